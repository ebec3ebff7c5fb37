"""Listing, indexing and slicing for enumerated sets that may be huge or infinite.

Sage's defaults often build the list of all elements first. Here ``S[i]`` and ``S[i:j]`` call
``S.unrank``, which computes the element at one position of the enumeration.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.infinity import Infinity
from sage.sets.family import LazyFamily

from .._text.reading import read_integer
from ..core._budget import Budget, check_limits, require_entries


def _listed(task: str, members: Iterable[Any], size: int, width: int) -> list[Any]:
    """Return the list of ``members``, or refuse at once if ``size`` of this width will not fit."""
    listed = []
    with Budget(task):
        require_entries(size, width)
        for member in members:
            check_limits()
            listed.append(member)
    return listed


class Listing:
    """A base class that gives an enumerated set ``iter(S)``, ``len(S)`` and ``S.list()``.

    A subclass defines ``cardinality()`` and the iterator ``_members()``. ``S.list()`` refuses at
    once a set that cannot fit in memory. Python's ``list(S)`` makes no such check.
    """

    cardinality: Any
    _members: Any
    _member_width = 4  # a member is as large as a table entry whose key has this many numbers

    def __iter__(self) -> Iterator[Any]:
        yield from self._members()

    def __len__(self) -> int:
        if (size := self.cardinality()) is Infinity:
            raise NotImplementedError(f"{self} is infinite, so it has no length and no list")
        return int(size)

    def list(self) -> Any:
        r"""
        Return the members of a finite set, if they fit in memory.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 3).list()
            [[1, 0, 2], [1, 2, 0]]
            sage: HyperoctahedralGroup(12).list()
            Traceback (most recent call last):
            ...
            LimitError: the list needs more memory than the limit ...
        """
        if self.cardinality() is Infinity:
            raise NotImplementedError(f"{self} is infinite, so it cannot be listed")
        return _listed("the list", self, int(self.cardinality()), self._member_width)


class LazyBasis(Listing, LazyFamily):
    """The basis of a free module, as a family whose elements are built when they are used."""

    _member_width = 104

    def cardinality(self) -> Any:
        """Return the number of basis elements, which may be infinite."""
        return self.set.cardinality()  # Sage's version calls len, which may overflow

    def _members(self) -> Iterator[Any]:
        return map(self.function, self.set)


class Indexing(Listing):
    """A base class that gives ``S[i]``, ``S[i:j:k]`` and ``S.last()`` to a set with ``unrank``."""

    unrank: Any

    def _slice_positions(self, start: Any, stop: Any, step: Any) -> Any:
        """Return the positions that a slice selects: a ``range``, or an endless iterator."""
        start, stop, step = (
            None if x is None else read_integer(x, "an index") for x in (start, stop, step)
        )
        size = self.cardinality()
        if size is not Infinity:
            return range(int(size))[start:stop:step]
        goes_back = step is not None and step < 0
        if min(start or 0, stop or 0) < 0 or (start is None and goes_back):
            raise IndexError(f"{self} is infinite, so it has no end to count from")
        if stop is None and not goes_back:
            return count(start or 0, step or 1)
        # Any finite set that reaches both ends has the same slice.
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
        Return an iterator over the elements of the slice ``S[start:stop:step]``.

        INPUT:

        - ``start`` -- integer or None (default); the first position, as in a slice of a list
        - ``stop`` -- integer or None (default); the position before which to stop
        - ``step`` -- integer or None (default); the difference between successive positions

        EXAMPLES::

            sage: from sage_kh import *
            sage: next(HeckeWords([-1]).iterator_range(3))
            [0, 0, 0, 0]
        """
        return map(self.unrank, self._slice_positions(start, stop, step))

    def unrank_range(self, start: Any = None, stop: Any = None, step: Any = None) -> Any:
        r"""
        Return the list ``S[start:stop:step]``.

        INPUT:

        - ``start`` -- integer or None (default); the first position, as in a slice of a list
        - ``stop`` -- integer or None (default); the position before which to stop
        - ``step`` -- integer or None (default); the difference between successive positions

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 4)[-2:]
            [[1, 2, 0, 2], [1, 2, 2, 0]]
        """
        positions = self._slice_positions(start, stop, step)
        if not isinstance(positions, range):
            raise NotImplementedError(f"{self} is infinite, so a slice of it needs an end")
        size = (positions.stop - positions.start) // positions.step  # len would overflow
        return _listed("the slice", map(self.unrank, positions), size, Listing._member_width)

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
