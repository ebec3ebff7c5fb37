from .._progress import Progress
from ._threads import LazyThreadPool

_Sum = dict[tuple[int, ...], int]

class PieriMultiplication:
    def __init__(
        self,
        right: _Sum,
        is_GQ: bool,
        box: tuple[int, ...],
        max_beta_power: int,
        limbs: int,
        progress: Progress,
        pool: LazyThreadPool,
    ) -> None: ...
    def times(self, left: _Sum) -> _Sum: ...
