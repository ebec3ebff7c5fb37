"""The base class of the tableaux of a shifted skew shape lambda/mu whose entries increase.

The restriction of such a tableau to its entries up to n is again a tableau, of some shape
lambda_n/mu. These outer shapes form a chain

    mu = lambda_0 <= lambda_1 <= lambda_2 <= ... <= lambda

of strict partitions, ordered by containment.
"""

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
    """A tableau of a shifted skew shape. Its ``_data`` is the filling (rows, inner shape).

    A subclass defines ``_read_filling``, which checks a user's rows; ``_trusted``, which makes a
    tableau from a filling without a check; and ``_restricted``, which returns the filling by the
    entries up to a bound.
    """

    @classmethod
    def _read_with_inner(cls, rows: Any, inner: Any) -> Any:
        """Return the filling of a user's rows, checked to have the inner shape if one is given."""
        filling = cls._read_filling(rows, inner)
        if inner is not None and read_shape(inner) != filling[1]:
            raise ValueError(
                f"the rows have the inner shape {list(filling[1])}, not {shown(inner)}"
            )
        return filling

    def _with_filling(self, filling: Any) -> Any:
        """Return the tableau of this class with another filling, which is not checked."""
        return self._trusted(filling)

    def _padded_rows(self, convert: Callable[[Any], Any]) -> list[list[Any]]:
        """Return the rows with each cell converted, and None for each cell of the inner shape."""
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
        Return the outer shape `\lambda` of this tableau of shape `\lambda/\mu`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).outer_shape()
            [2, 1]
        """
        return Partition(_entries.outer_shape(self._data))

    def inner_shape(self) -> Partition:
        r"""
        Return the inner shape `\mu` of this tableau of shape `\lambda/\mu`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).inner_shape()
            [1]
        """
        return Partition(self._data[1])

    def restrict(self, n: Any) -> AbstractSkewShiftedTableau:
        r"""
        Return the tableau that consists of the entries at most ``n``.

        INPUT:

        - ``n`` -- nonnegative integer; the largest entry to keep. For a set-valued tableau it may
          be primed, as in ``"3'"``

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("102010")[1].restrict(4)
            [[{1}, {2}, {3}], [{4}]]
        """
        return self._with_filling(self._restricted(n))

    def restriction_shape(self, n: Any) -> Partition | SkewPartition:
        r"""
        Return the shape of the tableau that consists of the entries at most ``n``.

        INPUT:

        - ``n`` -- nonnegative integer; the largest entry to keep. For a set-valued tableau it may
          be primed, as in ``"3'"``

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("102010")[1].restriction_shape(5)
            [3, 1]
        """
        return self.restrict(n).shape()

    def restriction_outer_shape(self, n: Any) -> Partition:
        r"""
        Return the outer shape of the tableau that consists of the entries at most ``n``.

        INPUT:

        - ``n`` -- nonnegative integer; the largest entry to keep. For a set-valued tableau it may
          be primed, as in ``"3'"``

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[None, 1], [2]]).restriction_outer_shape(1)
            [2]
        """
        return Partition(_entries.outer_shape(self._restricted(n)))

    def to_chain(self, max_entry: Any = None) -> list[Partition]:
        r"""
        Return the list of the outer shapes of the restrictions to the entries up to `0, 1, \ldots`.

        A shape is repeated for each number that is not the least entry of any cell.

        INPUT:

        - ``max_entry`` -- nonnegative integer (default: the largest entry); the last bound

        EXAMPLES::

            sage: from sage_kh import *
            sage: kraskiewicz_hecke("1002")[1].to_chain()
            [[], [1], [2], [2], [3]]
        """
        last = self.max_entry() if max_entry is None else max_entry
        bounds = range(read_natural(last, "max_entry", "word_length") + 1)
        return [self.restriction_outer_shape(n) for n in bounds]
