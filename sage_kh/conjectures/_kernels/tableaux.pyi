from collections.abc import Sequence

from ...core.permutations._cartan import C, Cartan

class TableauSweep:
    def __init__(self, rank: int, point: Sequence[int] | None, cartan: Cartan = C) -> None: ...
    def shard(self, index: int) -> tuple[list[tuple[int, ...]], list[bytes], int]: ...
