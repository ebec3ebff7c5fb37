"""Cartan types, in any of the spellings that Sage takes."""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._cartan import TYPES, B, C, Cartan, D
from ..core.permutations._signed import OneLine, trimmed
from .objects import (
    is_group_element,
    sage_cartan_type,
    sage_classical_type,
)
from .permutations import read_permutation
from .reading import read_natural, read_optional, shown


class TypedOneLine(tuple[int, ...]):
    """A one-line form that keeps its Cartan type, where there is no Sage to make an element."""

    _cartan: Cartan

    def __reduce__(self) -> tuple[Any, ...]:
        return with_cartan_type, (tuple(self), str(self._cartan))


def with_cartan_type(w: OneLine, letter: str) -> TypedOneLine:
    """Return a one-line form of the type with this letter. Pickles name this function."""
    typed = TypedOneLine(w)
    typed._cartan = TYPES[letter]
    return typed


def own_cartan_type(data: Any) -> Any:
    return data.cartan_type() if hasattr(data, "cartan_type") else data


def parse_cartan_type(data: Any, families: str) -> tuple[Cartan, int | None] | None:
    if type(data) is Cartan and data in families:
        return data, None
    description = own_cartan_type(data)
    if structure := sage_cartan_type(description):
        description = structure.simple
    elif isinstance(description, str):
        match = re.fullmatch(r"\s*([A-Za-z])[ _]?([0-9]{1,9})?\s*", description)
        description = match.groups() if match else None
    if isinstance(description, (list, tuple)) and len(description) in (1, 2):
        letter = description[0]
        rank = description[1] if len(description) == 2 else None
        if isinstance(letter, str) and len(letter) == 1 and letter.upper() in families:
            return TYPES[letter.upper()], read_optional(rank, "the rank", "rank")
    return None


def read_cartan_type(data: Any, families: str = "BCD") -> tuple[Cartan, int | None]:
    if parsed := parse_cartan_type(data, families):
        return parsed
    *others, last = map(repr, families)
    names = f"{', '.join(others)} or {last}" if others else last
    raise ValueError(f"the Cartan type must be {names}, with or without a rank, not {shown(data)}")


def read_group(
    rank: Any, cartan_type: Any, families: str, limit: str | None = None
) -> tuple[int, Cartan]:
    """Return the rank and the type of a group. If the type has a rank too, the two must agree."""
    rank = read_natural(rank, "the rank", limit)
    cartan, named = read_cartan_type(cartan_type, families)
    if named not in (None, rank):
        raise ValueError(f"the rank is {rank}, but the Cartan type has rank {named}")
    return rank, cartan


def check_rank(w: OneLine, cartan: Cartan, rank: int | None) -> None:
    """Refuse an element that is outside this type, or this rank if one is given."""
    cartan.check(w)
    needed = len(trimmed(w)) - cartan.entries(0)
    if rank is not None and needed > rank:
        raise ValueError(f"{shown(list(w))} needs rank {needed}, so it is not in {cartan}{rank}")


def type_of(data: Any) -> Cartan | None:
    """Return the Cartan type of an element, a word or a tableau, or None for a bare list or text.

    A ``Permutation`` is of type A, and an element of one of Sage's Weyl groups or Coxeter groups
    is of the type of that group. The answer is None also for a Coxeter group of type B that has no
    root system, such as ``SignedPermutations``, since it is equally of type C.
    """
    if isinstance(own := getattr(data, "_cartan", None), Cartan):
        return own
    return sage_classical_type(data)


def default_type(data: Any) -> Cartan:
    """Return the type in which to take an element if the user names none: its own, or else C."""
    own = type_of(data)
    if own is None and is_group_element(data):
        raise ValueError(
            f"{shown(data.parent())} has no root system, so it is the Weyl group of both type B "
            "and type C; give cartan_type='B' or cartan_type='C'"
        )
    return own or C


def group_type(data: Any) -> Cartan:
    """Return the type of the group of signed permutations that holds an element: B, C or D."""
    own = type_of(data)
    return own if own and own.has_signs else C


def refuse_types_B_and_C(left: Any, right: Any) -> None:
    """Refuse a product with one factor of type B and one of type C, which could be of either."""
    if {type_of(left), type_of(right)} == {B, C}:
        raise TypeError(
            f"{shown(left)} is of type {type_of(left)} and {shown(right)} is of type "
            f"{type_of(right)}, so their product could be of either; convert one factor, as "
            "signed_permutation(w, 'B') or signed_permutation(w, 'C'), or for a word "
            "HeckeWord(a, 'B') or HeckeWord(a, 'C')"
        )


def read_typed_element(data: Any, cartan_type: Any) -> tuple[OneLine, Cartan]:
    """Read an element and a Cartan type, which by default is the element's own, and otherwise C."""
    w = read_permutation(data)
    named = default_type(data) if cartan_type is None else cartan_type
    cartan, rank = read_cartan_type(named, "ABCD")
    check_rank(w, cartan, rank)
    return w, cartan


def read_outside_type_D(data: Any, what: str) -> OneLine:
    """Read an element, for a notion that is defined with the letter 0."""
    if type_of(data) == D:
        raise TypeError(
            f"{shown(data)} is of type D, which has no {what}; "
            "for the same entries in type C, pass them as a list"
        )
    return read_permutation(data)
