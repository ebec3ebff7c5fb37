from concurrent.futures import Executor

from .._budget import Budget
from .._progress import Progress
from ..permutations._cartan import Cartan

class TooFewLimbs(ArithmeticError): ...
class TooFewPositions(ArithmeticError): ...

class Frontier:
    def __init__(
        self,
        element: tuple[int, ...],
        cartan: Cartan,
        spare: int | None,
        limbs: int,
        threads: int,
        budget: Budget,
        weight: int = 1,
    ) -> None: ...
    def run(self, pool: Executor | None, progress: Progress, most: int = ...) -> int | None: ...
    def result(self) -> dict[tuple[int, ...], int]: ...
