from typing import Any

from ._shape_products import Constants
from ._spaces import Space
from ._sparse import Polynomial, Ring

_Vector = dict[tuple[int, ...], Polynomial]

class NoFiniteSum(ValueError): ...

def to_increasing(classes: dict[tuple[int, ...], Any], space: Space, ring: Ring) -> _Vector: ...
def times_constants(
    left: _Vector,
    right: _Vector,
    constants: Constants,
    longest: int,
    ring: Ring,
) -> _Vector: ...
def from_increasing(
    vector: _Vector, space: Space, ring: Ring, give_up_rank: int | None = None
) -> _Vector: ...
