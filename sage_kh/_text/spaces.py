"""The names of flag varieties and Grassmannians, and the indices of their classes."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from ..core.geometry import _subspaces
from ..core.geometry._grassmannians import Grassmannian, grassmannian
from ..core.geometry._one_line_group import OneLineGroup, one_line_group
from ..core.geometry._quantum import is_cominuscule
from ..core.geometry._subspaces import classical_group, maximal_grassmannian, with_dimensions
from ..core.geometry._variety import Variety, flag_variety
from ..core.permutations._cartan import A, B, C, Cartan, D
from ..core.permutations._shapes import Shape
from ..core.permutations._signed import OneLine, trimmed
from .cartan import check_rank, read_cartan_type
from .reading import (
    _cleaned,
    _fields,
    _unbracketed,
    read_natural,
    read_partition,
    read_permutation,
    read_sequence,
    read_shape,
    shown,
)

# For each family: its Grassmannians, its partial flags, and its group.
_WORDS = {
    A: ("Gr", "Fl", "SL"),
    C: ("IG", "IF", "Sp"),
    B: ("OG", "OF", "SO"),
    D: ("OG", "OF", "SO"),
}


def ambient_dimension(cartan: Cartan, entries: int) -> int:
    return entries * (1 + cartan.has_signs) + cartan.has_short_root


def space_name(variety: Variety, of_shapes: bool) -> str:
    group = classical_group(variety)
    cartan, (of_subspaces, of_flags, of_group) = group.cartan, _WORDS[group.cartan]
    if group.entries is None and (cartan.has_signs or variety.marked is None):
        return f"the {'Grassmannians' if of_shapes else 'flag varieties'} of type {cartan}"
    size = "n" if group.entries is None else ambient_dimension(cartan, group.entries)
    dimensions = _subspaces.dimensions(variety)
    if of_shapes:
        is_lagrangian = cartan.has_long_root and not grassmannian(variety).k
        return f"{'LG' if is_lagrangian else of_subspaces}({dimensions[0]}, {size})"
    if variety.is_complete:
        return f"{of_group}({size})/B"
    return f"{of_flags}({', '.join(map(str, dimensions))}; {size})"


def _named(text: str) -> tuple[OneLineGroup, list[int] | None] | None:
    """The group and the dimensions that a name such as IG(2, 8) or Sp(6)/B stands for."""
    match = re.fullmatch(
        r"([a-z]{2})\((?:([0-9,]*)[,;])?([0-9]+|n)\)(/b)?", "".join(text.lower().split())
    )
    if not match:
        return None
    word, dimensions = match[1], [*map(int, re.findall("[0-9]+", match[2] or ""))]
    size = None if match[3] == "n" else int(match[3])
    for cartan, words in _WORDS.items():
        entries = None if size is None else size // (1 + cartan.has_signs)
        if entries is not None and ambient_dimension(cartan, entries) != size:
            continue
        known = [x.lower() for x in words] + ["lg"] * (
            cartan.has_long_root and dimensions == [entries]
        )
        is_group = word == words[2].lower()
        if word in known and is_group == (match[2] is None) == bool(match[4]):
            rank = None if entries is None else entries - cartan.entries(0)
            group = one_line_group(*read_cartan_type((cartan, rank), "ABCD"))
            return group, None if is_group else dimensions
    raise ValueError(
        f"there is no space {shown(text)}; names are like Gr(3, 6), IG(2, 8), LG(4, 8), OG(2, 9), "
        "Fl(1, 3; 5), IF(1, 3; 8), OF(1, 2; 7) and Sp(6)/B"
    )


def names_a_grassmannian(text: str) -> bool:
    return text.strip()[:2].lower() in ("gr", "ig", "lg", "og")


def read_space(data: Any, dimensions: Any, of_shapes: bool) -> Variety:
    """Read a Cartan type with dimensions, or a name. A Grassmannian has one dimension."""
    group, given = isinstance(data, str) and _named(data) or (None, None)
    group = group or one_line_group(*read_cartan_type(data, "ABCD"))
    if dimensions is not None:
        if given is not None:
            raise ValueError(f"{shown(data)} has its dimensions already")
        if isinstance(dimensions, str):
            dimensions = _fields(_unbracketed(_cleaned(dimensions)))
        is_one = not hasattr(dimensions, "__iter__")
        listed = [dimensions] if is_one else read_sequence(dimensions, "the dimensions", "rank")
        given = [read_natural(d, "a dimension") for d in listed]
    if of_shapes:
        return _grassmannian(group, given)
    if given is None:
        return flag_variety(group)
    if len(set(given)) < len(given):
        raise ValueError(f"the dimensions {shown(given)} repeat")
    return with_dimensions(group, given)


def _grassmannian(group: OneLineGroup, dimensions: list[int] | None) -> Variety:
    if dimensions is None and not group.cartan.has_signs:
        raise ValueError("a Grassmannian of type A needs a dimension, as in 'Gr(2, 4)'")
    if dimensions is None or dimensions == [group.entries] and group.cartan.has_signs:
        return maximal_grassmannian(group)
    if len(dimensions) != 1:
        raise ValueError(f"a Grassmannian has one dimension, not {dimensions}; use FlagKTheory")
    space = with_dimensions(group, dimensions)
    if len(space.marked_letters) > 1:
        raise ValueError(
            f"{space_name(space, True)} has two Schubert divisors, so its classes have no shapes; "
            "use FlagKTheory"
        )
    return space


def check_descents(w: OneLine, space: Variety, of_shapes: bool) -> None:
    if (letter := space.unmarked_descent(w)) is not None:
        raise ValueError(
            f"{shown(list(w))} has a descent at the letter {abs(letter)}{chr(39) * (letter < 0)}, "
            f"so its class comes from the flag variety, and not from {space_name(space, of_shapes)}"
        )


def read_point(data: Any, group: OneLineGroup) -> OneLine:
    """Any element of the Weyl group."""
    w = trimmed(read_permutation(data))
    check_rank(w, group.cartan, group.rank)
    return w


def read_class_shape(data: Any, space: Grassmannian) -> Shape:
    k, (rows, width) = space.k, space.box()
    if isinstance(data, str):
        data = _fields(_unbracketed(_cleaned(data)))
    elif hasattr(data, "__next__"):
        data = read_sequence(data, "a shape", "rank")
    shape = read_partition(data) if k else read_shape(data)
    name = space_name(space.variety, True)
    if width is not None and shape[:1] > (width,):
        cause = f"is too wide for {name}, whose shapes have parts up to {width}"
    elif rows is not None and len(shape) > rows:
        cause = f"is too tall for {name}, whose shapes have up to {rows} rows"
    elif space.cartan.has_signs and any(a == b > k for a, b in pairwise(shape)):
        cause = f"is not {k}-strict: in {name}, no part above {k} may repeat"
    else:
        has_twin = space.cartan.has_even_signs and k in shape and hasattr(data, "__len__")
        return (*shape, 0) if has_twin and len(data) > len(shape) else shape
    raise ValueError(f"{shown(list(shape))} {cause}")


def check_quantum_product(space: Variety, of_shapes: bool) -> None:
    if not (of_shapes and is_cominuscule(grassmannian(space))):
        raise ValueError(
            f"there is no quantum product here for {space_name(space, of_shapes)}; there is one "
            "for the Grassmannians Gr(m, n), LG(n, 2n), OG(n, 2n), OG(n, 2n+1) and the quadrics "
            "OG(1, n)"
        )
