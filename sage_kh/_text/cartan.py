"""Cartan types, in any of the spellings that Sage takes."""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._cartan import TYPES, Cartan
from ..core.permutations._signed import OneLine, trimmed
from .reading import read_optional, read_permutation, shown, warn_once


def read_cartan_type(data: Any, families: str = "BCD") -> tuple[Cartan, int | None]:
    """Return the type, and the rank if one is given."""
    spelled = data.cartan_type() if hasattr(data, "cartan_type") else data
    if hasattr(spelled, "is_irreducible") and spelled.is_finite() and spelled.is_irreducible():
        spelled = spelled.type(), spelled.rank()
    elif isinstance(spelled, str):
        match = re.fullmatch(r"\s*([A-Za-z])[ _]?([0-9]{1,9})?\s*", spelled)
        spelled = match.groups() if match else None
    if isinstance(spelled, (list, tuple)) and len(spelled) in (1, 2):
        letter, rank = (*spelled, None)[:2]
        if isinstance(letter, str) and len(letter) == 1 and letter.upper() in families:
            return TYPES[letter.upper()], read_optional(rank, "the rank", "rank")
    names = ", ".join(map(repr, families[:-1])) + f" or {families[-1]!r}"
    raise ValueError(f"the Cartan type must be {names}, with or without a rank, not {shown(data)}")


def check_rank(w: OneLine, cartan: Cartan, rank: int | None) -> None:
    cartan.check(w)
    needed = len(trimmed(w)) - cartan.entries(0)
    if rank is not None and needed > rank:
        raise ValueError(f"{shown(list(w))} needs rank {needed}, so it is not in {cartan}{rank}")


def read_typed_element(
    data: Any, cartan_type: Any, families: str = "BCD", default: str = "C"
) -> tuple[OneLine, Cartan]:
    """Read an element with its type. None stands for the default."""
    if cartan_type is None and getattr(data, "_is_of_type_D", False):
        cartan_type = "D"
    if cartan_type is None:
        cartan_type = default
        group = data.parent() if hasattr(data, "reduced_word") else None
        own = re.match(r"\['([BD])'", repr(getattr(group, "cartan_type", str)()))
        if own and own[1] != default:
            warn_once(
                "type",
                f"this element is from a Weyl group of type {own[1]}, but it is taken in type "
                f"{default}; write cartan_type='{own[1]}' or cartan_type='{default}' to choose",
            )
    letter, rank = read_cartan_type(cartan_type, families)
    w = read_permutation(data)
    check_rank(w, letter, rank)
    return w, letter
