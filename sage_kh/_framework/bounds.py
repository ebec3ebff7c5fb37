"""Bounds on the entries of set-valued tableaux and on the indices of unimodal factorizations.

Both kinds of object carry a list of nonzero integers, called *indices* here, in which -i stands for
a primed or barred i. The *size* of the object is the number of its indices. Its *weight* is the
list whose part i counts the indices i and -i.
"""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple

from .._text.reading import read_natural, read_optional, read_sequence
from .sets import PathSet


class IndexBounds(NamedTuple):
    """The largest index, the size and the weight that a set requires. None means no condition."""

    max_entry: int | None
    size: int | None
    weight: tuple[int, ...] | None

    @classmethod
    def read(cls, max_entry: Any, size: Any, weight: Any, least_size: int) -> IndexBounds:
        """Return the bounds that a user gave. A weight determines the size and the largest index.

        INPUT:

        - ``max_entry`` -- the largest absolute value of an index, or None
        - ``size`` -- the number of indices, or None
        - ``weight`` -- sequence of nonnegative integers, or None
        - ``least_size`` -- integer; the least size of an object of the given shape or permutation
        """
        max_entry = read_optional(max_entry, "max_entry", "word_length")
        size = read_optional(size, "the size", "word_length")
        if weight is not None:
            parts = read_sequence(weight, "the weight", "word_length")
            weight = tuple(read_natural(part, "a part of the weight") for part in parts)
            total = read_natural(sum(weight), "the size", "word_length")
            if size not in (None, total) or max_entry not in (None, len(weight)):
                raise ValueError("the weight disagrees with size or max_entry; give it alone")
            return cls(len(weight), total, weight)
        if max_entry is None and (not least_size or (size is not None and size < least_size)):
            max_entry = 0  # no object has an index, so the set is finite
        return cls(max_entry, size, None)

    def describe(self) -> str:
        """Return the words that state the bounds in the name of a set, such as ``" of size 3"``."""
        if self.weight is not None:
            return f" of weight {list(self.weight)}"
        size = "" if self.size is None else f" of size {self.size}"
        return size + ("" if self.max_entry is None else f" with entries up to {self.max_entry}")

    def excludes(self, indices: list[int]) -> str | None:
        """Return the reason why a list of indices violates the bounds, or None if it satisfies
        them.

        INPUT:

        - ``indices`` -- list of nonzero integers
        """
        largest = max(map(abs, indices), default=0)
        if self.max_entry is not None and largest > self.max_entry:
            return f"it has the entry {largest}"
        if self.size not in (None, len(indices)):
            return f"its size is {len(indices)}"
        if self.weight is not None and tuple(weight_of(indices, len(self.weight))) != self.weight:
            return f"its weight is {weight_of(indices)}"
        return None


def weight_of(indices: list[int], parts: int = 0) -> list[int]:
    """Return the list whose part i, counted from 1, is the number of indices equal to i or -i.

    INPUT:

    - ``indices`` -- list of nonzero integers
    - ``parts`` -- integer (default: 0); the least length of the list, which is padded with zeros
    """
    counts = Counter(map(abs, indices))
    parts = read_natural(max([parts, *counts]), "the length of the weight", "word_length")
    return [counts[index] for index in range(1, parts + 1)]


class IndexedSet(PathSet):
    """An enumerated set whose elements are paths labelled by pairs of a letter and an index.

    If the set is infinite, its finite subset ``_stage(n)`` has the indices of absolute value at
    most n.
    """

    def _mark(self, number: int) -> Any:
        """Return a test for the labels with the index ``number``, up to sign, or None for 0."""
        return (lambda pair: abs(pair[1]) == number) if number else None

    def _first_subset_of(self, data: Any) -> int:
        """Return the largest absolute value of an index of an element."""
        return max((abs(index) for _, index in self._to_path(data)), default=0)
