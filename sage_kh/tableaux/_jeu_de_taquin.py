"""K-theoretic jeu de taquin for increasing shifted tableaux, from [CTY2014]_.

A slide puts holes in some corners of the inner shape. For each value a = 1, 2, ... in turn, it
makes all at once the exchanges

    a hole next to a cell with a  ->  a,        a cell with a next to a hole  ->  a hole.

The holes end on the outer border, and are removed. One hole may have two such neighbours, so the
number of cells can change. To *rectify* a tableau is to slide until the inner shape is empty.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .._text.reading import read_integer
from .._text.tableaux import read_items
from ..core._budget import Budget, check_limits
from ..core.permutations._shapes import part_at
from ..core.tableaux import _increasing
from ..core.tableaux._increasing import Filling
from . import _entries


def _read_corners(corners: Any, own: list[tuple[int, int]], kind: str) -> set[Any]:
    """Return the set of the corners that a user chose, checked to be in the list ``own``.

    The argument ``corners`` is one cell, a list of cells, or None for the last cell of ``own``. The
    word ``kind`` is for the error message.
    """
    given = own[-1:] if corners is None else read_items(corners, "the corners", "rank")
    given = [given] if given and not isinstance(given[0], Iterable) else given
    cells = {tuple(read_integer(k, "a coordinate") for k in cell) for cell in given}
    if others := cells - set(own):
        raise ValueError(f"{min(others)} is no {kind} corner; those are {own}")
    return cells


class JeuDeTaquin:
    """The methods of an increasing shifted tableau for slides, reverse slides and rectification."""

    _data: Filling
    _with_filling: Any
    _read_filling: Any

    def inner_corners(self) -> list[tuple[int, int]]:
        r"""
        Return the corners of the inner shape, into which a slide can start.

        EXAMPLES::

            sage: from sage_kh import *
            sage: IncreasingShiftedTableau([[1], [2], [3]], inner=[3, 1]).inner_corners()
            [(0, 2), (1, 0)]
        """
        inner = self._data[1]
        return [(i, inner[i] - 1) for i in _increasing.corner_rows(inner)]

    def slide(self, corners: Any = None) -> Any:
        r"""
        Return the result of one slide of K-theoretic jeu de taquin.

        Holes start in some inner corners. For each value in increasing order, the holes trade
        places with all their neighbours of that value.

        INPUT:

        - ``corners`` -- (default: the lowest) one of the :meth:`inner_corners`, or a list of them

        EXAMPLES::

            sage: from sage_kh import *
            sage: T = IncreasingShiftedTableau([[None, None, 1], [1, 2]])
            sage: T.slide(), T.slide((0, 1)).slide()
            ([[None, 1, 2], [2]], [[1, 2]])
        """
        cells = _read_corners(corners, self.inner_corners(), "inner")
        return self._with_filling(_increasing.slide(self._data, (i for i, _ in cells)))

    def outside_corners(self) -> list[tuple[int, int]]:
        r"""
        Return the cells that can be added to the outer shape, where a reverse slide can start.

        EXAMPLES::

            sage: from sage_kh import *
            sage: IncreasingShiftedTableau([[1, 2, 3, 4], [3, 4]]).outside_corners()
            [(0, 4), (1, 2), (2, 0)]
        """
        outer = _entries.outer_shape(self._data)
        return [(i, part_at(outer, i)) for i in _increasing.growing_rows(outer)]

    def reverse_slide(self, corners: Any = None) -> Any:
        r"""
        Return the result of one reverse slide, which a :meth:`slide` undoes.

        Holes start in some outside corners. The values then move outwards, from the largest down,
        and the holes end in the inner shape.

        INPUT:

        - ``corners`` -- (default: the lowest) one of the :meth:`outside_corners`, or a list of them

        EXAMPLES::

            sage: from sage_kh import *
            sage: T = IncreasingShiftedTableau([[1, 2]])
            sage: T.reverse_slide(), T.reverse_slide([(0, 2), (1, 0)])
            ([[None, 1], [2]], [[None, 1, 2], [2]])
            sage: _[1].slide() == T
            True
        """
        cells = _read_corners(corners, self.outside_corners(), "outside")
        return self._with_filling(
            _increasing.reverse_slide(self._data, {(i, i + j) for i, j in cells})
        )

    def rectify(self, order: Any = None) -> Any:
        r"""
        Return the tableau of straight shape that a sequence of slides leads to.

        The result can depend on the order of the slides, unless it is the smallest increasing
        tableau of its shape.

        INPUT:

        - ``order`` -- (optional) an increasing tableau whose shape is the inner shape. Each slide
          starts in all its cells of one value, from the largest value down. By default each slide
          starts in the lowest inner corner

        EXAMPLES::

            sage: from sage_kh import *
            sage: T = IncreasingShiftedTableau([[1, 3], [1, 3, 5], [2, 4]], inner=[3, 1])
            sage: T.rectify(), T.rectify([[1, 2, 3], [3]])
            ([[1, 2, 3, 5], [4, 5]], [[1, 2, 3, 5], [4]])
        """
        filling, inner = self._data, self._data[1]
        slides = [[i] for i in reversed(range(len(inner))) for _ in range(inner[i])]
        if order is not None:
            order = self._with_filling(self._read_filling(order))
            if (_entries.outer_shape(order._data), order._data[1]) != (inner, ()):
                raise ValueError(
                    f"the order must have the shape {list(inner)}, not {order.shape()}"
                )
            values = sorted(set(order.entries()), reverse=True)
            slides = [[i for i, row in enumerate(order._data[0]) if a in row] for a in values]
        with Budget("the rectification"):
            for rows in slides:
                filling = _increasing.slide(filling, rows)
                check_limits()
        return self._with_filling(filling)
