r"""
Forbidden configurations and pseudo tableaux

By Lemma 4.4 of [AHHP2025]_ (arXiv:2503.16641), a shifted tableau with unimodal rows is a strict
decomposition tableau exactly when no two adjacent rows contain one of five configurations. In each,
the entries satisfy

.. MATH::

    a \le b < c \quad \text{and} \quad x < y \le z.

- (i): `a` starts the upper row, and `b` is in the lower row;
- (ii): `a` is above `c`, and `b` is right of `c`;
- (iii): `z` is above `x`, at or after the *dip* (the least entry) of its row, and `y` is right of
  `x`;
- (iv): `z` is above `x`, and `y` starts the upper row;
- (v): `z` is above `x`, and `y` is elsewhere left of `z`.

As printed in that paper, (iii) leaves out the dip, and so misses ``[[3, 1, 2], [0, 1]]``.

EXAMPLES::

    sage: from sage_kh import *
    sage: forbidden_configuration([[1, 0, 2], [1]])
    ('i', {'a': (0, 0), 'b': (1, 0)})
"""

from __future__ import annotations

from math import isqrt
from typing import Any

from .._framework.bounds import IndexBounds
from .._framework.sets import PathSet
from .._text.reading import read_optional
from .._text.tableaux import check_pseudo, read_rows
from ..core.tableaux import _decomposition
from ..core.tableaux._decomposition import Place, Rows
from ..core.tableaux._tableau_paths import PseudoPaths
from ._letter_tableau import LetterTableau


def forbidden_configuration(rows: Any) -> tuple[str, dict[str, Place]] | None:
    r"""
    Return a forbidden configuration in a shifted tableau, or ``None`` if it has none.

    INPUT:

    - ``rows`` -- the rows from the top, each a sequence of nonnegative integers

    OUTPUT: the name of the configuration, and a dictionary that gives for each of its entries the
    pair ``(i, j)`` for which the entry is ``rows[i][j]``

    EXAMPLES::

        sage: from sage_kh import *
        sage: forbidden_configuration([[3, 1, 2], [0]])
        sage: forbidden_configuration([[2, 0, 3], [0, 1]])
        ('iv', {'x': (1, 1), 'y': (0, 0), 'z': (0, 2)})
    """
    return next(_decomposition.configurations(read_rows(rows)), None)


class PseudoStrictDecompositionTableau(LetterTableau):
    r"""
    A shifted tableau with weakly unimodal rows and no forbidden configuration.

    Kraśkiewicz–Hecke insertion passes through such a tableau after its rule (R2).

    INPUT:

    - ``rows`` -- the rows from the top, each a sequence of nonnegative integers

    EXAMPLES::

        sage: from sage_kh import *
        sage: PseudoStrictDecompositionTableau([[3, 0, 0, 3], [0, 1]])
        [[3, 0, 0, 3], [0, 1]]
        sage: PseudoStrictDecompositionTableau([[1, 0, 0], [1]])
        Traceback (most recent call last):
        ...
        ValueError: rows 1 and 2 contain configuration (i)
    """

    _kind = "decomposition tableau"
    forbidden_configuration = staticmethod(forbidden_configuration)

    @staticmethod
    def __classcall_private__(cls: Any, rows: Any) -> PseudoStrictDecompositionTableau:
        return PseudoStrictDecompositionTableaux()(rows)  # type: ignore[call-arg]


class PseudoStrictDecompositionTableaux(PathSet):
    r"""
    The pseudo strict decomposition tableaux. The set is finite if both bounds are given.

    INPUT:

    - ``size`` -- (optional) the number of cells
    - ``max_entry`` -- (optional) the largest letter allowed

    EXAMPLES::

        sage: from sage_kh import *
        sage: [[2, 0, 0]] in PseudoStrictDecompositionTableaux()
        True
        sage: [[2, 0, 0]] in StrictDecompositionTableaux()
        False
        sage: PseudoStrictDecompositionTableaux(size=2, max_entry=1).list()
        [[[0, 0]], [[0, 1]], [[1, 0]], [[1, 1]]]

    TESTS::

        sage: TestSuite(PseudoStrictDecompositionTableaux()).run()
    """

    Element = PseudoStrictDecompositionTableau
    _group_rank = 0

    @staticmethod
    def __classcall_private__(
        cls: Any, size: Any = None, max_entry: Any = None
    ) -> PseudoStrictDecompositionTableaux:
        size = read_optional(size, "the size", "word_length")
        max_entry = 0 if size == 0 else read_optional(max_entry, "max_entry", "rank")
        return super().__classcall__(cls, size, max_entry)

    def __init__(self, size: int | None, max_entry: int | None) -> None:
        self._bounds = IndexBounds(max_entry, size, None)
        super().__init__(finite=None not in (size, max_entry))

    def _repr_(self) -> str:
        return f"Pseudo strict decomposition tableaux{self._bounds.describe()}"

    def _make_paths(self) -> PseudoPaths:
        return PseudoPaths(self._bounds.size or 0, self._bounds.max_entry or 0)

    def _stage_bounds(self, number: int) -> tuple[int, int]:
        """Return the size and the largest letter of the finite subset with the given number.

        If this set bounds neither, the subsets run through all pairs in the order of their sums.
        """
        max_entry, size, _ = self._bounds
        if size is not None:
            return size, number
        if max_entry is not None:
            return number, max_entry
        total = (isqrt(8 * number + 1) - 1) // 2
        max_entry = number - total * (total + 1) // 2
        return total - max_entry, max_entry

    def _stage(self, number: int) -> PseudoStrictDecompositionTableaux:
        return PseudoStrictDecompositionTableaux(*self._stage_bounds(number))

    def _mark(self, number: int) -> Any:
        """Return the test whether a row has the subset's largest letter, or None if unneeded."""
        largest = self._stage_bounds(number)[1]
        return (lambda row: largest in row) if largest and self._bounds.max_entry is None else None

    def _first_subset_of(self, rows: Rows) -> int:
        """Return the number of the first finite subset that contains a tableau."""
        size = sum(map(len, rows))
        largest = max(map(max, rows), default=0)
        if self._bounds.size is None and self._bounds.max_entry is None:
            # Cantor's pairing, so that every size and largest entry is reached.
            return (size + largest) * (size + largest + 1) // 2 + largest
        return size if self._bounds.size is None else largest

    def _an_element_(self) -> PseudoStrictDecompositionTableau:
        return self([[2, 0, 0]]) if [[2, 0, 0]] in self else super()._an_element_()

    def _read(self, data: Any) -> Rows:
        rows = read_rows(data)
        check_pseudo(rows)
        return rows

    def _excludes(self, rows: Rows) -> str | None:
        return self._bounds.excludes(list(_decomposition.reading_word(rows)))
