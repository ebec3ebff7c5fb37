from collections.abc import Sequence

from ._budget import Budget
from ._signed import OneLine

class TableauSweep:
    def __init__(self, rank: int, point: Sequence[int] | None, budget: Budget) -> None: ...
    def shard(self, index: int) -> tuple[list[OneLine], list[bytes], int]: ...
