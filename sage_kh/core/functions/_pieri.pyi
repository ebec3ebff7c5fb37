from .._progress import Progress
from ._threads import Crew

_Sum = dict[tuple[int, ...], int]

class Multiplication:
    def __init__(
        self,
        right: _Sum,
        is_GQ: bool,
        box: tuple[int, ...],
        spare: int,
        limbs: int,
        progress: Progress,
        crew: Crew,
    ) -> None: ...
    def times(self, left: _Sum) -> _Sum: ...
