"""Reading the elements that a check is to run on: a group, a list or a sample."""

from __future__ import annotations

from typing import Any, NamedTuple

from .._text.cartan import check_rank, read_cartan_type, type_of
from .._text.reading import read_natural, read_optional, read_permutation, read_sequence
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine
from ._checkpoints import digest
from ._jobs import type_parameter
from ._sampling import sample


class Cases(NamedTuple):
    """A list of elements, and what a report and a checkpoint say about it."""

    elements: list[OneLine]
    cartan: Cartan
    parameters: dict[str, Any]


def _described(elements: list[OneLine], cartan: Cartan, given: dict[str, Any]) -> Cases:
    """The digest of the elements tells one list's checkpoint from another's."""
    return Cases(elements, cartan, {**given, "digest": digest(elements), **type_parameter(cartan)})


def read_list(elements: Any, cartan_type: Any, families: str) -> Cases:
    """A user's elements. Their type is by default their own, and otherwise C."""
    listed = list(elements) if isinstance(elements, (set, frozenset)) else elements
    given = read_sequence(listed, "the list of elements", "word_length")
    cases = list(map(read_permutation, given))
    types = set(filter(None, map(type_of, given)))
    if cartan_type is None and len(types) > 1:
        names = " and ".join(sorted(types))
        raise ValueError(f"the elements are of types {names}; give the cartan_type to check")
    if not cases:
        raise ValueError("there are no elements to check")
    if listed is not elements:
        cases.sort()  # a set has no order, and a checkpoint needs one
    if cartan_type is None:
        cartan_type = min(types, default=C)
        if cartan_type not in families:
            raise ValueError(
                f"the elements are of type {cartan_type}, in which the conjecture is not stated; "
                "give cartan_type='C' to check them as signed permutations"
            )
    cartan, rank = read_cartan_type(cartan_type, families)
    for w in cases:
        check_rank(w, cartan, rank)
    return _described(cases, cartan, {})


def read_sample(rank: int, cartan: Cartan, length: Any, count: Any, seed: Any) -> Cases:
    """The random elements that a user's arguments ask for."""
    length = read_optional(length, "the length")
    count = read_natural(count, "the count")
    seed = read_natural(seed, "the seed")
    if not count:
        raise ValueError("the count must be at least 1")
    given = {"rank": rank, "length": length, "count": count, "seed": seed}
    return _described(sample(rank, length, count, seed, cartan), cartan, given)
