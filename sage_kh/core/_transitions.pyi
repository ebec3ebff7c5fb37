from ._budget import Budget
from ._shapes import Expansion
from ._signed import OneLine

def expand(
    element: OneLine, cartan_type: str, lowest_degree: bool, budget: Budget
) -> Expansion: ...
