from concurrent.futures import Executor

from .._progress import Progress
from ..permutations._cartan import Cartan

class Frontier:
    def __init__(
        self,
        element: tuple[int, ...],
        cartan: Cartan,
        spare: int | None,
        limbs: int,
        threads: int,
        weight: int = 1,
    ) -> None: ...
    def run(self, pool: Executor | None, progress: Progress, most: int = ...) -> int | None: ...
    def result(self) -> dict[tuple[int, ...], int]: ...
