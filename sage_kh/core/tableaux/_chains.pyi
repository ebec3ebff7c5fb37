from .._budget import Budget
from ..permutations._cartan import C, Cartan

def count_chains(rank: int, budget: Budget, cartan: Cartan = C) -> int: ...
