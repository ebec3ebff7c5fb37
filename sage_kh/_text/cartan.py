"""Reading a classical Cartan type A, B, C or D, and finding the type of an element.

A type is typed as ``'C'``, ``'C3'``, ``['C', 3]`` or one of Sage's Cartan types. The Weyl groups of
types B and C are both the group of signed permutations, but their Schubert classes differ. So
elements and words remember their type, and a plain list is taken to be of type C.
"""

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
    """A one-line form that remembers its Cartan type, for processes that run without Sage."""

    _cartan: Cartan

    def __reduce__(self) -> tuple[Any, ...]:
        return with_cartan_type, (tuple(self), str(self._cartan))


def with_cartan_type(w: OneLine, letter: str) -> TypedOneLine:
    """Return a one-line form that remembers a Cartan type. Pickles name this function.

    INPUT:

    - ``w`` -- the one-line form of a signed permutation
    - ``letter`` -- ``"A"``, ``"B"``, ``"C"`` or ``"D"``
    """
    typed = TypedOneLine(w)
    typed._cartan = TYPES[letter]
    return typed


def own_cartan_type(data: Any) -> Any:
    """Return ``data.cartan_type()`` for a group, a ring or a root system, and otherwise ``data``.

    INPUT:

    - ``data`` -- any object
    """
    return data.cartan_type() if hasattr(data, "cartan_type") else data


def parse_cartan_type(data: Any, families: str) -> tuple[Cartan, int | None] | None:
    """Return a classical Cartan type and its rank, or None if the input is no type that is allowed.

    The rank is None if the input gives none.

    INPUT:

    - ``data`` -- a Cartan type as text, as a list or as Sage's object, or an object that has one
    - ``families`` -- string; the letters of the types that are allowed, such as ``"BCD"``
    """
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
    """Return a classical Cartan type and its rank, which is None if the input gives none.

    INPUT:

    - ``data`` -- a Cartan type as text, as a list or as Sage's object, or an object that has one
    - ``families`` -- string; the letters of the types that are allowed, such as ``"BCD"``
    """
    if parsed := parse_cartan_type(data, families):
        return parsed
    *others, last = map(repr, families)
    names = f"{', '.join(others)} or {last}" if others else last
    raise ValueError(f"the Cartan type must be {names}, with or without a rank, not {shown(data)}")


def read_group(
    rank: Any, cartan_type: Any, families: str, limit: str | None = None
) -> tuple[int, Cartan]:
    """Return the rank and the Cartan type of a Weyl group.

    INPUT:

    - ``rank`` -- nonnegative integer
    - ``cartan_type`` -- a Cartan type; if it has a rank, that must equal ``rank``
    - ``families`` -- string; the letters of the types that are allowed, such as ``"BCD"``
    - ``limit`` -- the name of an attribute of ``limits`` that bounds the rank, or None for no bound
    """
    rank = read_natural(rank, "the rank", limit)
    cartan, named = read_cartan_type(cartan_type, families)
    if named not in (None, rank):
        raise ValueError(f"the rank is {rank}, but the Cartan type has rank {named}")
    return rank, cartan


def check_rank(w: OneLine, cartan: Cartan, rank: int | None) -> None:
    """Raise an error unless a signed permutation lies in the Weyl group of a given type and rank.

    INPUT:

    - ``w`` -- the one-line form of a signed permutation
    - ``cartan`` -- a Cartan type A, B, C or D
    - ``rank`` -- nonnegative integer, or None to allow every rank
    """
    cartan.check(w)
    needed = len(trimmed(w)) - cartan.entries(0)
    if rank is not None and needed > rank:
        raise ValueError(f"{shown(list(w))} needs rank {needed}, so it is not in {cartan}{rank}")


def type_of(data: Any) -> Cartan | None:
    """Return the Cartan type of an element, a word or a tableau, or None for a plain list or text.

    A ``Permutation`` is of type A, and an element of one of Sage's Weyl groups or Coxeter groups is
    of the type of that group. The answer is None also for a Coxeter group of type B that has no
    root system, such as ``SignedPermutations``, since it is equally of type C.

    INPUT:

    - ``data`` -- any object
    """
    if isinstance(own := getattr(data, "_cartan", None), Cartan):
        return own
    return sage_classical_type(data)


def default_type(data: Any) -> Cartan:
    """Return the Cartan type to use if the user names none: the element's own type, or else C.

    An element of a Coxeter group that is equally of types B and C is refused.

    INPUT:

    - ``data`` -- a signed permutation, as the user gave it
    """
    own = type_of(data)
    if own is None and is_group_element(data):
        raise ValueError(
            f"{shown(data.parent())} has no root system, so it is the Weyl group of both type B "
            "and type C; give cartan_type='B' or cartan_type='C'"
        )
    return own or C


def group_type(data: Any) -> Cartan:
    """Return the type B, C or D of a group of signed permutations that contains an element.

    The answer is C for an element of type A or of no type.

    INPUT:

    - ``data`` -- a signed permutation or a word, as the user gave it
    """
    own = type_of(data)
    return own if own and own.has_signs else C


def refuse_types_B_and_C(left: Any, right: Any) -> None:
    """Raise an error if one factor of a product is of type B and the other is of type C.

    INPUT:

    - ``left`` -- the first factor, an element or a word
    - ``right`` -- the second factor
    """
    if {type_of(left), type_of(right)} == {B, C}:
        raise TypeError(
            f"{shown(left)} is of type {type_of(left)} and {shown(right)} is of type "
            f"{type_of(right)}, so their product could be of either; convert one factor, as "
            "signed_permutation(w, 'B') or signed_permutation(w, 'C'), or for a word "
            "HeckeWord(a, 'B') or HeckeWord(a, 'C')"
        )


def read_typed_element(data: Any, cartan_type: Any) -> tuple[OneLine, Cartan]:
    """Return the one-line form of a Weyl group element, and its Cartan type.

    INPUT:

    - ``data`` -- anything that ``read_permutation`` accepts
    - ``cartan_type`` -- a classical Cartan type, or None for the element's own type, and C if it
      has none
    """
    w = read_permutation(data)
    named = default_type(data) if cartan_type is None else cartan_type
    cartan, rank = read_cartan_type(named, "ABCD")
    check_rank(w, cartan, rank)
    return w, cartan


def read_outside_type_D(data: Any, what: str) -> OneLine:
    """Return the one-line form of an element, and refuse an element of type D.

    INPUT:

    - ``data`` -- anything that ``read_permutation`` accepts
    - ``what`` -- string; the notion that needs the letter 0, which type D lacks, for the error
      message
    """
    if type_of(data) == D:
        raise TypeError(
            f"{shown(data)} is of type D, which has no {what}; "
            "for the same entries in type C, pass them as a list"
        )
    return read_permutation(data)
