"""The arguments on which a user's function is called, cut into shards.

The arguments are the elements of a whole Weyl group, or the members of a list. The shards are
consecutive, so a single process meets the arguments in the order of a plain loop.
"""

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
# The number of leading entries that agree up to sign within a shard. So W_6 has 120 shards.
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
    """Return the one-line form by which a report names an argument, and a note.

    The note is the printed form of the argument. It is empty for a permutation, and if it would
    repeat the one-line form or take several lines.
    """
    if isinstance(member, (HyperoctahedralElement, Permutation)):
        return tuple(map(int, member)), ""
    w = read_permutation(member, asked_to_convert=True)
    text = repr(member)
    return w, "" if "\n" in text or text == repr(list(w)) else text


class Block:
    """A shard of a whole group: ``size`` consecutive elements, starting at the index ``first``.

    The elements have ``n`` entries, and their first three entries agree up to sign. They are made
    only when they are needed.
    """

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
    """The arguments of a function in shards, and the parameters of a job on them."""

    shards: Sequence[Block | list[Any]]
    parameters: dict[str, Any]


def whole_group(rank: int, cartan: Cartan) -> ShardedArguments:
    """Return all elements of the Weyl group of a rank and a Cartan type, in shards."""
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
    """Return the elements of Sage's groups that have the one-line forms in ``cases``."""
    return [_element_maker(cases.cartan, len(w))(w) for w in cases.elements]


def consecutive_shards(members: list[Any], parameters: dict[str, Any]) -> ShardedArguments:
    """Return a list of arguments cut into consecutive shards, with the job's ``parameters``."""
    count = min(len(members), MOST_SHARDS)
    ends = [len(members) * i // count for i in range(count + 1)]
    return ShardedArguments([members[a:b] for a, b in zip(ends, ends[1:])], parameters)


def argument_types(members: list[Any]) -> list[tuple[str, int]]:
    """Return the class and the Cartan type of each argument, and the letters of each word.

    The one-line forms do not determine these, so they are part of the identity of a check. The
    result is run-length encoded, as pairs of a text and its number of consecutive occurrences.
    """
    texts = (f"{type(x).__name__} {type_of(x)} {x if is_word(x) else ''}" for x in members)
    return [(text, len(list(run))) for text, run in groupby(texts)]


def round_robin_shards(cases: Cases) -> ShardedArguments:
    """Return the elements in the shards of version 0.2.0, to read that version's checkpoints.

    With n shards, the element with index i is in shard i modulo n.
    """
    members = elements_of(cases)
    count = min(len(members), MOST_SHARDS)
    return ShardedArguments([members[first::count] for first in range(count)], cases.parameters)


def read_members(elements: Any, cartan_type: Any) -> tuple[list[Any], Cases]:
    """Return the arguments for a user's list of ``elements``, and their one-line forms as cases.

    A plain list, tuple or string is converted to a group element. If ``cartan_type`` is not None,
    each group element is converted to that type. Any other member is passed on as it is.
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
