from collections.abc import Sequence

from ...core._budget import Budget
from ...core.permutations._cartan import C, Cartan

class TableauSweep:
    def __init__(
        self, rank: int, point: Sequence[int] | None, budget: Budget, cartan: Cartan = C
    ) -> None: ...
    def shard(self, index: int) -> tuple[list[tuple[int, ...]], list[bytes], int]: ...
