"""Kraśkiewicz–Hecke insertion of whole words, and its inverse."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..permutations._signed import Word
from ..tableaux._decomposition import Rows
from ..tableaux._set_valued import SetRows
from ._insertion import WorkingTableau


def insert_word(word: Word) -> tuple[Rows, SetRows]:
    tableau = WorkingTableau()
    # A list for every cell would keep Python's collector busy, so only crowded cells get one.
    cells: list[list[tuple[int, ...]]] = []
    crowded: dict[tuple[int, int], list[int]] = {}
    for step, letter in enumerate(word, 1):
        row, grew = tableau.insert(letter)
        if row == len(cells):
            cells.append([])
        if grew:
            cells[row].append((step,))
        else:
            # The last cell is a corner: an entry under it would have made (R3) go on.
            crowded.setdefault((row, len(cells[row]) - 1), []).append(step)
    for (row, place), steps in crowded.items():
        cells[row][place] += tuple(steps)
    return tableau.to_rows(), tuple(map(tuple, cells))


def _endings(recording: SetRows) -> Iterator[tuple[int, bool]]:
    """For each step, last first: the row where it ended, and whether it added a cell."""
    steps = {
        step: (i, step == cell[0])
        for i, row in enumerate(recording)
        for cell in row
        for step in cell
    }
    return (steps[step] for step in range(len(steps), 0, -1))


def recover_word(rows: Sequence[Word], recording: SetRows) -> list[int]:
    tableau = WorkingTableau(rows)
    return [tableau.uninsert(row, grew) for row, grew in _endings(recording)][::-1]
