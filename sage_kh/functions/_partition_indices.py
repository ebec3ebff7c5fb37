r"""The index sets of the bases of symmetric functions.

A *partition* is a sequence `\lambda_1 \ge \lambda_2 \ge \cdots \ge \lambda_l > 0` of integers, and
its degree is its size `|\lambda| = \lambda_1 + \cdots + \lambda_l`. It is *strict* if its parts are
distinct. The bases G and g are indexed by all partitions, and the other bases by the strict ones.
"""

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
    """The set of all partitions, which index the bases G and g."""

    _strict = False

    def __init__(self) -> None:
        Parent.__init__(self, facade=_PARTITIONS, category=InfiniteEnumeratedSets())
        self._read = read_shape if self._strict else read_partition

    def _repr_(self) -> str:
        return "Strict partitions" if self._strict else "Partitions"

    def __contains__(self, data: Any) -> bool:
        return data in _PARTITIONS and super().__contains__(data)

    def _keys(self) -> Iterator[Key]:
        """Return an iterator over the partitions as tuples, by size and then lexicographically."""
        return (shape for size in count() for shape in sorted(partitions(size, self._strict)))

    @within_budget("the list")
    def _keys_of_degree(self, degree: int) -> list[Key]:
        """Return the list of the partitions of size ``degree``, as tuples."""
        shapes = []
        for shape in partitions(read_natural(degree, "the degree", "word_length"), self._strict):
            shapes.append(shape)
            check_limits()
            require_terms(len(shapes))  # each partition will index an element
        return shapes

    def random_element(self) -> Partition:
        """Return a random strict partition with parts at most 5, for a ring's random elements."""
        return to_partition(tuple(part for part in range(5, 0, -1) if randrange(2)))


class StrictPartitions(AllPartitions):
    """The set of strict partitions, which index the bases GP, GQ, gp, gq, jp and jq."""

    _strict = True
