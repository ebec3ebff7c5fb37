from collections.abc import Sequence

from ...core.permutations._cartan import C, Cartan

class TransitionSweep:
    def __init__(
        self, point: Sequence[int] | None, cache_bytes: int, cartan: Cartan = C
    ) -> None: ...
    def answer(self, element: tuple[int, ...]) -> bytes: ...
