from .._budget import Budget
from ..permutations._cartan import C, Cartan

def count_by_shape(
    element: tuple[int, ...],
    budget: Budget,
    weight: int = 1,
    cartan: Cartan = C,
    reduced: bool = False,
) -> dict[tuple[int, ...], int]: ...
