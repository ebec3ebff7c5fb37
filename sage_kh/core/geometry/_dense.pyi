from .._progress import Progress
from ._one_line_group import OneLineGroup
from ._shape_products import Constants
from ._sparse import Polynomial, Ring

_Vector = dict[tuple[int, ...], Polynomial]

def box_for(left: _Vector, right: _Vector, group: OneLineGroup, ring: Ring) -> list[int] | None: ...

class DenseProduct:
    def __init__(self, sides: list[int], group: OneLineGroup, longest: int, ring: Ring) -> None: ...
    def multiply(
        self, left: _Vector, right: _Vector, constants: Constants, progress: Progress
    ) -> None: ...
    def classes(self, progress: Progress) -> dict[tuple[int, ...], int]: ...
