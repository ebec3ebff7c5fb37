"""Listing for an enumerated set, and indexing and slicing for one that can ``unrank`` quickly."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.infinity import Infinity
from sage.sets.family import LazyFamily

from .._text.reading import read_integer
from ..core._budget import Budget


class Listing:
    """Iterates lazily, but refuses at once to become a list that cannot fit.

    Python's ``list`` asks for an iterator and then for the length, within one instruction of its
    caller. That tells it from a call of ``len``, which must still answer.
    """

    cardinality: Any
    _members: Any
    _member_bytes = 200
    _iterated_at: tuple[int, int] | None = None

    def __iter__(self) -> Iterator[Any]:
        self._iterated_at = _instruction_of_caller()
        return self._members()

    def __len__(self) -> int:
        if (size := self.cardinality()) is Infinity:
            raise NotImplementedError(f"{self} is infinite, so it has no length and no list")
        if self._iterated_at == _instruction_of_caller():
            Budget("the list").require(self._member_bytes * int(size))
        return int(size)

    def list(self) -> Any:
        r"""
        Return the members of a finite set, if they fit in memory.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 3).list()
            [[1, 0, 2], [1, 2, 0]]
            sage: list(HyperoctahedralGroup(12))
            Traceback (most recent call last):
            ...
            LimitError: the list needs more memory than the limit ...
        """
        if (size := self.cardinality()) is Infinity:
            raise NotImplementedError(f"{self} is infinite, so it cannot be listed")
        Budget("the list").require(self._member_bytes * int(size))
        return [*self._members()]


def _instruction_of_caller() -> tuple[int, int]:
    frame = sys._getframe(1).f_back
    return (id(frame.f_code), frame.f_lasti) if frame else (0, 0)


class LazyBasis(Listing, LazyFamily):
    _member_bytes = 1000

    def cardinality(self) -> Any:
        return self.set.cardinality()  # Sage's asks for the length, which overflows

    def _members(self) -> Iterator[Any]:
        return map(self.function, self.set)


class Indexing(Listing):
    unrank: Any

    def _places(self, start: Any, stop: Any, step: Any) -> Any:
        start, stop, step = (
            None if x is None else read_integer(x, "an index") for x in (start, stop, step)
        )
        size = self.cardinality()
        if size is not Infinity:
            return range(int(size))[start:stop:step]
        if min(start or 0, stop or 0) < 0 or (start is None and (step or 1) < 0):
            raise IndexError(f"{self} is infinite, so it has no end to count from")
        if stop is None and (step or 1) > 0:
            return count(start or 0, step or 1)
        return range(max(start or 0, stop or 0) + 1)[start:stop:step]

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        index = read_integer(index, "the index")
        if index < 0 and self.cardinality() is not Infinity and index + self.cardinality() >= 0:
            index += int(self.cardinality())
        return self.unrank(index)

    def iterator_range(
        self, start: Any = None, stop: Any = None, step: Any = None
    ) -> Iterator[Any]:
        r"""
        Iterate over a slice of the listing.

        EXAMPLES::

            sage: from sage_kh import *
            sage: next(HeckeWords([-1]).iterator_range(3))
            [0, 0, 0, 0]
        """
        return map(self.unrank, self._places(start, stop, step))

    def unrank_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Any:
        r"""
        Return a slice of the listing, as ``S[start:stop:step]`` does.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 4)[-2:]
            [[1, 2, 0, 2], [1, 2, 2, 0]]
        """
        places = self._places(start, stop, step)
        if not isinstance(places, range):
            raise NotImplementedError(f"{self} is infinite, so a slice of it needs an end")
        Budget("the slice").require(200 * ((places.stop - places.start) // places.step))
        return [self.unrank(place) for place in places]

    def last(self) -> Any:
        r"""
        Return the last element of a finite set.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 12).last()
            [1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 0]
        """
        size = self.cardinality()
        if size is Infinity:
            raise NotImplementedError(f"{self} is infinite, so it has no last element")
        if not size:
            raise EmptySetError(f"{self} is empty")
        return self.unrank(size - 1)
