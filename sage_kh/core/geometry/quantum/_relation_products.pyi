from collections.abc import Mapping, Sequence

from ..._progress import Progress

CLASS_BITS: int

_Product = list[dict[int, int]]

class QuantumRelation:
    v: int
    classes: set[int]
    def __init__(
        self, v: int, products: Sequence[tuple[Mapping[int, _Product], dict[int, int]]]
    ) -> None: ...

def add_products(
    products: dict[int, _Product], relations: list[QuantumRelation], progress: Progress
) -> None: ...
