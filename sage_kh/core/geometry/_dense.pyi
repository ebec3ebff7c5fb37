from .._progress import Progress
from ._shape_products import Constants
from ._spaces import Space
from ._sparse import Polynomial, Ring

_Vector = dict[tuple[int, ...], Polynomial]

def box_for(left: _Vector, right: _Vector, space: Space, ring: Ring) -> list[int] | None: ...

class DenseProduct:
    def __init__(self, sides: list[int], space: Space, ring: Ring) -> None: ...
    def multiply(
        self, left: _Vector, right: _Vector, constants: Constants, progress: Progress
    ) -> None: ...
    def classes(self, progress: Progress) -> dict[tuple[int, ...], int]: ...
