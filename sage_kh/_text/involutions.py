"""Reading the involutions that index orthogonal and symplectic Hecke words.

An involution is a permutation z of the positive integers with z(z(i)) = i. In the orthogonal case
it agrees with the identity at all large i. In the symplectic case it has no fixed point, and agrees
with (1, 2)(3, 4)(5, 6)... at all large i.
"""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._involutions import shortened
from ..core.permutations._signed import OneLine
from .normalization import normalized
from .objects import is_set_partition
from .one_line_forms import entries_from_text
from .permutations import read_permutation
from .reading import is_sequence, read_natural, shown

_CYCLES = re.compile(r"(\( *[0-9]+ *([, ] *[0-9]+ *)*\) *\*? *)+")


def _cycles(data: Any) -> list[Any] | None:
    """Return the cycles of an involution that is given in cycle notation, as pairs or as a
    matching.

    Return None for other input, such as a one-line form.
    """
    if isinstance(data, str):
        text = normalized(data)
        if is_list := text.startswith("[("):  # as Sage prints a matching
            text = re.sub(r"\) *,", ")", text[1:].removesuffix("]"))
        if not _CYCLES.fullmatch(text):
            return None
        # With no separator, as in (13)(24), each digit is a point.
        has_numbers = "0" in text or re.search("[0-9][, ]+[0-9]", text)
        point = "[0-9]+" if has_numbers else "[0-9]"
        cycles = [re.findall(point, cycle) for cycle in re.findall(r"\(.*?\)", text)]
        # An involution has no 3-cycle, so a single bracket such as (1, 3, 2) is a one-line form.
        return cycles if is_list or len(cycles) > 1 or len(cycles[0]) <= 2 else None
    if isinstance(data, (list, tuple, set, frozenset)) or is_set_partition(data):
        items = list(data)
        if items and all(is_sequence(x) or isinstance(x, (set, frozenset)) for x in items):
            return items
    return None


def _from_cycles(cycles: list[Any]) -> OneLine:
    """Return the one-line form of the involution with the given cycles."""
    partner: dict[int, int] = {}
    for cycle in cycles:
        points = [read_natural(point, "a point", "rank") for point in cycle]
        if not 1 <= len(points) <= 2:
            raise ValueError(f"an involution has no cycle of length {len(points)}")
        for point, other in zip(points, reversed(points)):
            if not point:
                raise ValueError("the points of an involution start at 1")
            if point in partner:
                raise ValueError(f"the point {point} is repeated in the cycles")
            partner[point] = other
    return tuple(partner.get(i, i) for i in range(1, max(partner) + 1))


def read_involution(data: Any, is_symplectic: bool) -> OneLine:
    """Return the shortest one-line form of an involution.

    INPUT:

    - ``data`` -- a one-line form, text in cycle notation, a list of pairs, or a ``PerfectMatching``
    - ``is_symplectic`` -- boolean; whether the involution must have no fixed point
    """
    cycles = _cycles(data)
    if cycles is not None:
        z = _from_cycles(cycles)
    else:
        z = entries_from_text(data) if isinstance(data, str) else read_permutation(data)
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
