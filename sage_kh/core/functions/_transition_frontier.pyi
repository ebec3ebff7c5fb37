from concurrent.futures import Executor

from .._progress import Progress
from ..permutations._cartan import Cartan

class TransitionFrontier:
    def __init__(
        self,
        element: tuple[int, ...],
        cartan: Cartan,
        max_beta_power: int | None,
        limbs: int,
        threads: int,
        weight: int = 1,
    ) -> None: ...
    def run(self, pool: Executor | None, progress: Progress, most: int = ...) -> int | None: ...
    def result(self) -> dict[tuple[int, ...], int]: ...
