"""The elements on which a check runs, if they are a user's list or a random sample."""

from __future__ import annotations

from itertools import islice
from typing import Any, NamedTuple

from .._text.cartan import check_rank, default_type, read_cartan_type, type_of
from .._text.objects import is_group_element
from .._text.permutations import read_permutation
from .._text.reading import read_natural, read_optional, read_sequence
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine
from ._checkpoints import digest
from ._job import type_parameter
from ._random_elements import draws, require_sample, sample


class Cases(NamedTuple):
    """Elements in one-line form, their Cartan type, and the parameters of a job on them."""

    elements: list[OneLine]
    cartan: Cartan
    parameters: dict[str, Any]


def cases_with_digest(elements: list[OneLine], cartan: Cartan, given: dict[str, Any]) -> Cases:
    """Return the cases whose parameters are ``given``, the type, and a digest of the elements.

    The digest distinguishes the checkpoints of different lists.
    """
    return Cases(elements, cartan, {**given, "digest": digest(elements), **type_parameter(cartan)})


def ordered_list(elements: Any) -> list[Any]:
    """Return a user's elements as a list. A set is sorted, since a checkpoint needs an order."""
    is_set = isinstance(elements, (set, frozenset))
    given = read_sequence(list(elements) if is_set else elements, "the elements", "word_length")
    if not given:
        raise ValueError("there are no elements to check")
    return sorted(given, key=lambda w: (read_permutation(w, True), repr(w))) if is_set else given


def common_type(elements: list[Any]) -> Cartan:
    """Return the Cartan type that all the elements have, or raise ``ValueError``.

    Plain lists have no type of their own. If no element has a type, the result is type C.
    """
    types = {default_type(w) for w in elements if type_of(w) or is_group_element(w)}
    if len(types) > 1:
        names = " and ".join(sorted(types))
        raise ValueError(f"the elements are of types {names}; give the cartan_type to check")
    return types.pop() if types else C


def read_list(elements: Any, cartan_type: Any, families: str) -> Cases:
    """Return the cases for a user's list of elements.

    INPUT:

    - ``elements`` -- a list or a set of signed permutations, in any accepted form
    - ``cartan_type`` -- their type, or None for the type that they have, which is C for plain lists
    - ``families`` -- the letters of the allowed types, such as ``"BCD"``
    """
    given = ordered_list(elements)
    cases = list(map(read_permutation, given))
    if cartan_type is None and (cartan_type := common_type(given)) not in families:
        raise ValueError(
            f"the elements are of type {cartan_type}, in which the conjecture is not stated; "
            "give cartan_type='C' to check them as signed permutations"
        )
    cartan, rank = read_cartan_type(cartan_type, families)
    for w in cases:
        check_rank(w, cartan, rank)
    return cases_with_digest(cases, cartan, {})


def read_sample(rank: int, cartan: Cartan, length: Any, count: Any, seed: Any) -> Cases:
    """Return the cases for a random sample of distinct elements of a Weyl group.

    INPUT:

    - ``rank``, ``cartan`` -- the rank and the type of the group
    - ``length`` -- the user's Coxeter length for the elements, or None for any length
    - ``count``, ``seed`` -- the user's size of the sample and seed for the random generator
    """
    length = read_optional(length, "the length")
    count = read_natural(count, "the count")
    seed = read_natural(seed, "the seed")
    if not count:
        raise ValueError("the count must be at least 1")
    given = {"rank": rank, "length": length, "count": count, "seed": seed}
    return cases_with_digest(sample(rank, length, count, seed, cartan), cartan, given)


def legacy_cases(cases: Cases) -> Cases:
    """Return the cases that version 0.2.0 chose for the same parameters, to read its checkpoints.

    That version sampled with replacement. A user's own list is returned as it is.
    """
    given = cases.parameters
    if "seed" not in given:
        return cases
    require_sample(given["count"], given["rank"])
    _, elements = draws(given["rank"], given["length"], given["seed"], cases.cartan)
    return cases_with_digest(list(islice(elements, given["count"])), cases.cartan, given)
