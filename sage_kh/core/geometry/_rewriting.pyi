from typing import Any

from ._one_line_group import OneLineGroup
from ._scope import Scope
from ._shape_products import Constants
from ._sparse import Polynomial, Ring

_Vector = dict[tuple[int, ...], Polynomial]

class NoFiniteSum(ValueError): ...

def to_increasing(
    classes: dict[tuple[int, ...], Any], group: OneLineGroup, scope: Scope, ring: Ring
) -> _Vector: ...
def times_constants(
    left: _Vector,
    right: _Vector,
    constants: Constants,
    longest: int,
    ring: Ring,
) -> _Vector: ...
def from_increasing(
    vector: _Vector, group: OneLineGroup, scope: Scope, ring: Ring, give_up_rank: int | None = None
) -> _Vector: ...
