"""The methods that every tableau in Sage has."""

from __future__ import annotations

from typing import Any

from sage.combinat.words.word import Word
from sage.rings.integer import Integer

from .._framework.values import Value
from .._text.reading import read_flag


class TableauCells(Value):
    """A cell (i, j) is where ``T[i][j]`` stands."""

    def _entries_in(self, cell: Any) -> list[Any]:
        return [cell]

    def _by_cell(self) -> dict[tuple[int, int], list[Any]]:
        """The entries of each cell, by its row and its place in the row, from 0."""
        return {
            (i, j): self._entries_in(cell)
            for i, row in enumerate(self._listed())
            for j, cell in enumerate(row)
            if cell is not None
        }

    def _word(self, order: Any) -> Any:
        """The entries as a Sage word, with the cells sorted by the given key."""
        cells = self._by_cell()
        return Word([entry for cell in sorted(cells, key=order) for entry in cells[cell]])

    def __call__(self, *cell: Any) -> Any:
        return self.entry(cell[0] if len(cell) == 1 else cell)

    def cells(self, shifted: bool = False) -> list[tuple[int, int]]:
        r"""
        Return the pairs `(i, j)` for which ``T[i][j]`` is a cell.

        With ``shifted``, the second number is the column of the picture, from 0.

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
        Return the cells that hold an entry, from the last row up.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).cells_containing(2)
            [(0, 0), (0, 2)]
        """
        found = (cell for cell, entries in self._by_cell().items() if entry in entries)
        return sorted(found, key=lambda cell: (-cell[0], cell[1]))

    def entry(self, cell: Any) -> Any:
        r"""
        Return what a cell holds. The short form is ``T(i, j)``.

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
        Return Sage's ``Word`` of the rows, from the last to the first.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).to_word()
            word: 1202
        """
        return self._word(lambda cell: (-cell[0], cell[1]))

    to_word_by_row = to_word

    def to_word_by_column(self) -> Any:
        r"""
        Return Sage's ``Word`` of the columns, from left to right and each upwards.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).to_word_by_column()
            word: 2102
        """
        return self._word(lambda cell: (sum(cell), -cell[0]))

    def reading_word(self) -> list[Any]:
        r"""
        Return the rows one after another, from the last to the first, as a list.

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
