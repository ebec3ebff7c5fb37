"""What tableaux of a skew shape share. Their data is the rows and the inner shape."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition

from .._text.reading import read_natural, shown
from .._text.shapes import read_shape
from ..core.permutations._shapes import with_zeros
from . import _entries
from ._diagrams import AbstractShiftedTableau


class AbstractSkewShiftedTableau(AbstractShiftedTableau):
    """A subclass gives ``_read_filling``, ``_trusted`` and ``_restricted``."""

    @classmethod
    def _read_with_inner(cls, rows: Any, inner: Any) -> Any:
        filling = cls._read_filling(rows, inner)
        if inner is not None and read_shape(inner) != filling[1]:
            raise ValueError(
                f"the rows have the inner shape {list(filling[1])}, not {shown(inner)}"
            )
        return filling

    def _with_filling(self, filling: Any) -> Any:
        """The tableau of this kind with another filling, which is not checked."""
        return self._trusted(filling)

    def _padded_rows(self, convert: Callable[[Any], Any]) -> list[list[Any]]:
        """The rows with each cell converted, and with None for each cell of the inner shape."""
        rows, inner = self._data
        gaps = with_zeros(inner, len(rows))
        return [[*[None] * gap, *map(convert, row)] for row, gap in zip(rows, gaps)]

    def __len__(self) -> int:
        return len(self._data[0])

    def shape(self) -> Partition | SkewPartition:
        r"""
        Return the shape, which is a skew partition if there is an inner shape.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[1, 1], [2]]).shape()
            [2, 1]
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).shape()
            [2, 1] / [1]
        """
        outer, inner = _entries.outer_shape(self._data), self._data[1]
        return SkewPartition([outer, inner]) if inner else Partition(outer)

    def outer_shape(self) -> Partition:
        r"""
        Return the shape with the inner shape filled in.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).outer_shape()
            [2, 1]
        """
        return Partition(_entries.outer_shape(self._data))

    def inner_shape(self) -> Partition:
        r"""
        Return the inner shape.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).inner_shape()
            [1]
        """
        return Partition(self._data[1])

    def restrict(self, n: Any) -> AbstractSkewShiftedTableau:
        r"""
        Return the tableau of the entries up to ``n``, which may be primed if the entries are.

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("102010")[1].restrict(4)
            [[{1}, {2}, {3}], [{4}]]
        """
        return self._with_filling(self._restricted(n))

    def restriction_shape(self, n: Any) -> Partition | SkewPartition:
        r"""
        Return the shape of :meth:`restrict`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("102010")[1].restriction_shape(5)
            [3, 1]
        """
        return self.restrict(n).shape()

    def restriction_outer_shape(self, n: Any) -> Partition:
        r"""
        Return the outer shape of :meth:`restrict`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).restriction_outer_shape(1)
            [2]
        """
        return Partition(_entries.outer_shape(self._restricted(n)))

    def to_chain(self, max_entry: Any = None) -> list[Partition]:
        r"""
        Return the outer shapes of the restrictions to `0, 1, \ldots`, up to the largest entry.

        A shape comes twice where an entry starts no cell.

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("1002")[1].to_chain()
            [[], [1], [2], [2], [3]]
        """
        last = self.max_entry() if max_entry is None else max_entry
        bounds = range(read_natural(last, "max_entry", "word_length") + 1)
        return [self.restriction_outer_shape(n) for n in bounds]
