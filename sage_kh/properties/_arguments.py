"""The arguments that a user's function is tried on: a whole group, or a list."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby
from math import perm
from typing import Any, NamedTuple

from sage.combinat.permutation import Permutation, Permutations

from .._text.cartan import check_rank, read_cartan_type, type_of
from .._text.objects import is_group_element, is_word
from .._text.permutations import read_permutation
from .._text.reading import shown
from ..core.limits import LimitError
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine
from ..jobs._element_lists import Cases, cases_with_digest, common_type, ordered_list
from ..jobs._job import MOST_SHARDS, type_parameter
from ..permutations.element import HyperoctahedralElement
from ..permutations.group import _group_of

FAMILIES = "ABCD"
_MOST_ELEMENTS = C.order(10)
# The elements of a shard start with the same absolute values. With this many, W_6 has 120 shards.
_SHARED_ENTRIES = 3


@lru_cache(maxsize=32)
def _element_maker(cartan: Cartan, n: int) -> Callable[[OneLine], Any]:
    """Return the map from one-line forms with n entries to the elements of their group."""
    if cartan.has_signs:
        group = _group_of(cartan, n)
        return partial(group.element_class, group)
    symmetric_group = Permutations(n)
    return lambda w: symmetric_group(list(w))


def report_label(member: Any) -> tuple[OneLine, str]:
    """Return how a report names a member: a one-line form, and its printed form if that differs."""
    if isinstance(member, (HyperoctahedralElement, Permutation)):
        return tuple(map(int, member)), ""
    w = read_permutation(member, asked_to_convert=True)
    text = repr(member)
    return w, "" if "\n" in text or text == repr(list(w)) else text


class Block:
    """Consecutive elements of a group, whose first entries are equal up to sign."""

    def __init__(self, cartan: Cartan, n: int, first: int, size: int) -> None:
        self._cartan, self._n, self._first, self._size = cartan, n, first, size

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, position: int) -> Any:
        w = self._cartan.unrank(self._n, self._first + position)
        return _element_maker(self._cartan, self._n)(w)

    def __iter__(self) -> Iterator[Any]:
        start = tuple(map(abs, self._cartan.unrank(self._n, self._first)[:_SHARED_ENTRIES]))
        return map(_element_maker(self._cartan, self._n), self._cartan.elements(self._n, start))


class ShardedArguments(NamedTuple):
    """The arguments of a check, in shards, and what a report and a checkpoint say about them."""

    shards: Sequence[Block | list[Any]]
    parameters: dict[str, Any]


def whole_group(rank: int, cartan: Cartan) -> ShardedArguments:
    n = cartan.entries(rank)
    if cartan.order(n) > _MOST_ELEMENTS:
        raise LimitError(
            f"a check of a whole group stops at {_MOST_ELEMENTS:,} elements, and {cartan}{rank} "
            "has more; give a count, for a random sample"
        )
    size = cartan.order(n) // perm(n, min(n, _SHARED_ENTRIES))
    blocks = [Block(cartan, n, first, size) for first in range(0, cartan.order(n), size)]
    return ShardedArguments(blocks, {"rank": rank, **type_parameter(cartan)})


def elements_of(cases: Cases) -> list[Any]:
    """Return the group elements that some one-line forms stand for."""
    return [_element_maker(cases.cartan, len(w))(w) for w in cases.elements]


def consecutive_shards(members: list[Any], parameters: dict[str, Any]) -> ShardedArguments:
    """Cut a list into consecutive shards, so that one process meets it in its own order."""
    count = min(len(members), MOST_SHARDS)
    ends = [len(members) * i // count for i in range(count + 1)]
    return ShardedArguments([members[a:b] for a, b in zip(ends, ends[1:])], parameters)


def argument_types(members: list[Any]) -> list[tuple[str, int]]:
    """Return what the one-line forms of a list do not tell: its classes, types and words."""
    texts = (f"{type(x).__name__} {type_of(x)} {x if is_word(x) else ''}" for x in members)
    return [(text, len(list(run))) for text, run in groupby(texts)]


def round_robin_shards(cases: Cases) -> ShardedArguments:
    """Return the shards of a list as the checkpoints of version 0.2.0 have them."""
    members = elements_of(cases)
    count = min(len(members), MOST_SHARDS)
    return ShardedArguments([members[first::count] for first in range(count)], cases.parameters)


def read_members(elements: Any, cartan_type: Any) -> tuple[list[Any], Cases]:
    """Return the arguments for a user's list, and the one-line forms that they stand for.

    A member stays as it is, unless it is a bare one-line form, or a group element for which the
    user has named a Cartan type.
    """
    given = ordered_list(elements)
    is_bare = [not (type_of(x) or is_word(x) or is_group_element(x)) for x in given]
    if cartan_type is not None:
        cartan, rank = read_cartan_type(cartan_type, FAMILIES)
    elif any(is_bare):
        cartan, rank = common_type(given), None
    else:
        types = set(map(type_of, given))
        cartan, rank = (len(types) == 1 and types.pop()) or C, None

    members, forms = [], []
    for x, bare in zip(given, is_bare):
        is_converted = bare or (cartan_type is not None and not is_word(x))
        if is_word(x) and cartan_type is not None and type_of(x) not in (None, cartan):
            raise ValueError(
                f"the word {shown(x)} is of type {type_of(x)}, and not {cartan}; give no "
                f"cartan_type, or convert each word a with HeckeWord(a, '{cartan}')"
            )
        if hasattr(x, "shape") and hasattr(x, "cells"):
            raise TypeError(f"the members must be group elements or words, not the tableau {x}")
        w = read_permutation(x, asked_to_convert=not is_converted)
        if is_converted:
            check_rank(w, cartan, rank)
        members.append(_element_maker(cartan, len(w))(w) if is_converted else x)
        forms.append(w)
    return members, cases_with_digest(forms, cartan, {})
