"""The index sets of the bases of symmetric functions."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.partition import Partition, Partitions
from sage.misc.prandom import randrange
from sage.structure.parent import Parent

from .._rings.algebras import require_terms
from .._rings.indices import Indices, Key
from .._rings.partitions import to_partition
from .._text.reading import read_natural
from .._text.shapes import read_partition, read_shape
from ..core._budget import check_limits, within_budget
from ..core.permutations._shapes import partitions

_PARTITIONS = Partitions()


class AllPartitions(Indices):
    """The indices of the functions of type A."""

    _strict = False

    def __init__(self) -> None:
        Parent.__init__(self, facade=_PARTITIONS, category=InfiniteEnumeratedSets())
        self._read = read_shape if self._strict else read_partition

    def _repr_(self) -> str:
        return "Strict partitions" if self._strict else "Partitions"

    def __contains__(self, data: Any) -> bool:
        return data in _PARTITIONS and super().__contains__(data)

    def _keys(self) -> Iterator[Key]:
        return (shape for size in count() for shape in sorted(partitions(size, self._strict)))

    @within_budget("the list")
    def _keys_of_degree(self, degree: int) -> list[Key]:
        shapes = []
        for shape in partitions(read_natural(degree, "the degree", "word_length"), self._strict):
            shapes.append(shape)
            check_limits()
            require_terms(len(shapes))  # each partition will index an element
        return shapes

    def random_element(self) -> Partition:
        """A small partition, for the algebras' ``random_element``."""
        return to_partition(tuple(part for part in range(5, 0, -1) if randrange(2)))


class StrictPartitions(AllPartitions):
    _strict = True
