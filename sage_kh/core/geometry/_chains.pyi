from .._budget import Budget
from ..permutations._cartan import Cartan

def chains(
    v: tuple[int, ...],
    r: int,
    cartan: Cartan,
    most_rank: int | None,
    most_steps: int | None,
    budget: Budget,
) -> list[tuple[tuple[int, ...], int, bool]]: ...
