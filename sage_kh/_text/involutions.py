"""Reading involutions."""

from __future__ import annotations

from typing import Any

from ..core.permutations._involutions import shortened
from ..core.permutations._signed import OneLine
from .reading import read_permutation, shown


def read_involution(data: Any, is_symplectic: bool) -> OneLine:
    z = read_permutation(data)
    for i, value in enumerate(z, 1):
        if value < 0:
            raise ValueError(f"{shown(list(z))} has signs, and an involution here has none")
        if z[value - 1] != i:
            raise ValueError(f"{shown(list(z))} is no involution: it moves {i} and not back")
        if is_symplectic and value == i:
            raise ValueError(
                f"a symplectic involution has no fixed point, and {shown(list(z))} fixes {i}"
            )
    return shortened(z, is_symplectic)
