"""The cells and the reading words of a shifted tableau, under the names of Sage's ``Tableau``.

Rows and columns are counted from 0. The shifted diagram of a strict partition lambda is

    {(i, i + j) : 0 <= j < lambda[i]},

so row i starts in column i. As in Sage, the methods name a cell by the pair (i, j) for which it is
``T[i][j]``. Its column is then i + j, and its content is j.
"""

from __future__ import annotations

from typing import Any

from sage.combinat.words.word import Word
from sage.rings.integer import Integer

from .._framework.values import Value
from .._text.reading import read_flag


class TableauCells(Value):
    """The methods of a shifted tableau T that read its cells. The cell (i, j) is ``T[i][j]``."""

    def _entries_in(self, cell: Any) -> list[Any]:
        """Return the list of the entries in one cell. A set-valued tableau has several."""
        return [cell]

    def _by_cell(self) -> dict[tuple[int, int], list[Any]]:
        """Return the dictionary {(i, j): the list of the entries of ``T[i][j]``}."""
        return {
            (i, j): self._entries_in(cell)
            for i, row in enumerate(self._listed())
            for j, cell in enumerate(row)
            if cell is not None
        }

    def _word(self, order: Any) -> Any:
        """Return Sage's ``Word`` of the entries, with the cells sorted by the key ``order``."""
        cells = self._by_cell()
        return Word([entry for cell in sorted(cells, key=order) for entry in cells[cell]])

    def __call__(self, *cell: Any) -> Any:
        return self.entry(cell[0] if len(cell) == 1 else cell)

    def cells(self, shifted: bool = False) -> list[tuple[int, int]]:
        r"""
        Return the list of the pairs `(i, j)` for which ``T[i][j]`` is a cell of this tableau.

        INPUT:

        - ``shifted`` -- boolean (default: ``False``); whether to return instead the pairs
          `(i, i + j)`, which are the rows and columns in the shifted diagram, counted from 0

        EXAMPLES::

            sage: from sage_kh import *
            sage: T = StrictDecompositionTableau([[2, 0], [1]])
            sage: T.cells(), T.cells(shifted=True)
            ([(0, 0), (0, 1), (1, 0)], [(0, 0), (0, 1), (1, 1)])
        """
        shifted = read_flag(shifted, "shifted")
        return [(i, i + j if shifted else j) for i, j in self._by_cell()]

    def corners(self) -> list[tuple[int, int]]:
        r"""
        Return the cells with no cell to their right or below them.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).corners()
            [(0, 2), (1, 0)]
        """
        cells = self._by_cell()
        return [(i, j) for i, j in cells if (i, j + 1) not in cells and (i + 1, j - 1) not in cells]

    def cells_containing(self, entry: Any) -> list[tuple[int, int]]:
        r"""
        Return the list of the cells that contain an entry, from the last row to the first.

        INPUT:

        - ``entry`` -- the entry to look for

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).cells_containing(2)
            [(0, 0), (0, 2)]
        """
        found = (cell for cell, entries in self._by_cell().items() if entry in entries)
        return sorted(found, key=lambda cell: (-cell[0], cell[1]))

    def entry(self, cell: Any) -> Any:
        r"""
        Return the entry or entries in a cell. The short form is ``T(i, j)``.

        INPUT:

        - ``cell`` -- a pair `(i, j)`, which names ``T[i][j]``

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0], [1]]).entry((1, 0))
            1
        """
        i, j = cell
        if (i, j) not in self._by_cell():
            raise IndexError(f"{self} has no cell ({i}, {j})")
        return self[i][j]

    def entries(self) -> tuple[Any, ...]:
        r"""
        Return all entries, row by row from the top.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StandardShiftedSetValuedTableau([[1, {2, 3}], [4]]).entries()
            (1, 2, 3, 4)
        """
        return tuple(entry for entries in self._by_cell().values() for entry in entries)

    def height(self) -> Integer:
        r"""
        Return the number of rows.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0], [1]]).height()
            2
        """
        return Integer(len(self))

    def to_word(self) -> Any:
        r"""
        Return the row reading word, from the last row to the first, as Sage's ``Word``.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).to_word()
            word: 1202
        """
        return self._word(lambda cell: (-cell[0], cell[1]))

    to_word_by_row = to_word

    def to_word_by_column(self) -> Any:
        r"""
        Return the column reading word, from left to right and each column upwards, as a ``Word``.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).to_word_by_column()
            word: 2102
        """
        return self._word(lambda cell: (sum(cell), -cell[0]))

    def reading_word(self) -> list[Any]:
        r"""
        Return the list of the entries, from the last row to the first, and each row from the left.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).reading_word()
            [1, 2, 0, 2]
        """
        rows = reversed(self._listed())
        return [
            a for row in rows for cell in row if cell is not None for a in self._entries_in(cell)
        ]

    def size(self) -> Integer:
        r"""
        Return the number of entries.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[1, {1, 2}]]).size()
            3
        """
        return Integer(len(self.reading_word()))
