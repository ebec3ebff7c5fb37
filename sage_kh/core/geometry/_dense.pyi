from collections.abc import Callable
from typing import Any

from ._spaces import Space
from ._sparse import Polynomial, Ring

_Vector = dict[tuple[int, ...], Polynomial]

def box_for(left: _Vector, right: _Vector, space: Space, ring: Ring) -> list[int] | None: ...

class DenseProduct:
    def __init__(self, sides: list[int], space: Space, ring: Ring) -> None: ...
    def multiply(self, left: _Vector, right: _Vector, constants_of: Callable[..., Any]) -> None: ...
    def classes(self) -> dict[tuple[int, ...], int]: ...
