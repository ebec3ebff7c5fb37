from ._budget import Budget
from ._shapes import Expansion
from ._signed import OneLine

def count_by_shape(element: OneLine, budget: Budget, weight: int = ...) -> Expansion: ...
