"""Increasing shifted tableaux, and their K-theoretic jeu de taquin [CTY2014].

An increasing tableau fills a skew shifted shape with positive integers that increase strictly along
rows and down columns. A *slide* puts holes in some corners of the inner shape. Then, for each value
k = 1, 2, ... in turn, each hole next to a k becomes k, and each k next to a hole becomes a hole. At
the end no hole has an entry to its right or below it, and the holes are removed.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from math import inf
from typing import Any

from .._budget import Budget
from .._paths import Paths
from ..permutations._shapes import Shape, ends_in_corner, part_at, with_zeros
from ._decomposition import Rows

Cell = tuple[int, int]  # a row and a column of the shifted diagram, from 0
Filling = tuple[Rows, Shape]  # the rows, and the inner shape


def by_cell(filling: Filling) -> dict[Cell, int]:
    """Return {cell: entry} for a filling."""
    rows, inner = filling
    gaps = with_zeros(inner, len(rows))
    return {(i, j): a for i, row in enumerate(rows) for j, a in enumerate(row, i + gaps[i])}


def from_cells(entries: dict[Cell, int], inner: Iterable[int]) -> Filling:
    """Return the filling that has the given {cell: entry} and the given inner shape."""
    inner = tuple(filter(None, inner))
    rows: list[list[int]] = [[] for _ in range(max([len(inner), *(i + 1 for i, _ in entries)]))]
    for (i, _), a in sorted(entries.items()):
        rows[i].append(a)
    return tuple(map(tuple, rows)), inner


def check_increasing(filling: Filling) -> None:
    """Raise a ``ValueError`` unless the entries are positive and increase in rows and columns."""
    entries = by_cell(filling)
    for (i, j), a in entries.items():
        if a < 1:
            raise ValueError(f"the entries start at 1, and row {i + 1} has {a}")
        if (left := entries.get((i, j - 1), 0)) >= a:
            raise ValueError(f"row {i + 1} does not increase: {a} is right of {left}")
        if (above := entries.get((i - 1, j), 0)) >= a:
            raise ValueError(
                f"rows {i} and {i + 1} do not increase down a column: {a} is under {above}"
            )


def corner_rows(shape: Shape) -> list[int]:
    """Return the rows, from 0, whose last cell can be removed from a shifted shape."""
    return [i for i, is_corner in enumerate(ends_in_corner(shape)) if is_corner]


def growing_rows(shape: Shape) -> list[int]:
    """Return the rows, from 0, to which a cell can be added. A new row may be among them."""
    return [i for i, part in enumerate((*shape, 0)) if not i or shape[i - 1] > part + 1]


def _move_holes(entries: dict[Cell, int], holes: set[Cell], step: int) -> set[Cell]:
    """Exchange the holes with each value in turn, in place, and return the cells where they end.

    If ``step`` is 1, the holes move right and down, past increasing values. If it is -1, they move
    left and up, past decreasing values.
    """

    def beside(cell: Cell) -> list[Cell]:
        i, j = cell
        return [x for x in ((i, j + step), (i + step, j)) if x in entries]

    passed = -inf  # the last value, times the step
    while True:
        pairs = [(hole, x) for hole in holes for x in beside(hole) if step * entries[x] > passed]
        if not pairs:
            return holes
        passed = min(step * entries[x] for _, x in pairs)
        moves = [(hole, x, entries[x]) for hole, x in pairs if step * entries[x] == passed]
        for hole, x, value in moves:
            entries[hole] = value
            entries.pop(x, None)
        holes = holes - {hole for hole, _, _ in moves} | {x for _, x, _ in moves}


def slide(filling: Filling, rows: Iterable[int]) -> Filling:
    """Return the filling after a slide into the corners of the inner shape that end these rows."""
    entries = by_cell(filling)
    _, old_inner = filling
    inner = list(old_inner)
    holes = set()
    for i in rows:
        inner[i] -= 1
        holes.add((i, i + inner[i]))
    _move_holes(entries, holes, 1)
    return from_cells(entries, inner)


def reverse_slide(filling: Filling, holes: set[Cell]) -> Filling:
    """Return the filling after a reverse slide into ``holes``, just outside the outer shape."""
    entries = by_cell(filling)
    rows, old_inner = filling
    inner = list(with_zeros(old_inner, len(rows) + 1))
    for i, _ in _move_holes(entries, holes, -1):
        inner[i] += 1
    return from_cells(entries, inner)


class IncreasingPaths(Paths):
    """The increasing shifted tableaux of a shape, with bounded entries.

    They are the paths of a graph, as in ``core/_paths.py``. The values 1, 2, ... are placed in
    turn, each from the lowest row up. The label of an edge is (value, row in which it is placed). A
    node is (shape filled so far, present value, lowest row in which that value may still be put).

    INPUT:

    - ``outer`` -- the outer shape, or None for any
    - ``inner`` -- the inner shape
    - ``largest`` -- the upper bound for the entries
    """

    def __init__(self, outer: Shape | None, inner: Shape, largest: int) -> None:
        super().__init__((inner, 1, len(inner)), Budget("counting tableaux"))
        self._outer, self._largest = outer, largest

    def _may_grow(self, shape: Shape, i: int) -> bool:
        """Return whether a cell can be added to row i, within the outer shape."""
        part = part_at(shape, i)
        is_inside = self._outer is None or part < part_at(self._outer, i)
        return is_inside and (not i or shape[i - 1] > part + 1)

    def branches(self, node: Any) -> Iterator[tuple[Any, Hashable]]:
        """Yield an edge for each row that can take the present value, then one to the next."""
        shape, value, lowest = node
        if value <= self._largest and shape != self._outer:
            for i in filter(lambda i: self._may_grow(shape, i), range(lowest + 1)):
                grown = (*shape[:i], part_at(shape, i) + 1, *shape[i + 1 :])
                yield (value, i), (grown, value, i - 1)
            yield None, (shape, value + 1, len(shape))

    def is_final(self, node: Any) -> bool:
        shape, value, _ = node
        return value > self._largest if self._outer is None else shape == self._outer

    @staticmethod
    def to_rows(path: Iterable[tuple[int, int]], inner: Shape) -> Rows:
        """Return the rows of the tableau of a path."""
        rows, _ = from_cells({(i, value): value for value, i in path}, inner)
        return rows

    @staticmethod
    def to_path(rows: Rows) -> tuple[tuple[int, int], ...]:
        """Return the labels of the path of a tableau, in their order."""
        labels = ((value, i) for i, row in enumerate(rows) for value in row)
        return tuple(sorted(labels, key=lambda label: (label[0], -label[1])))
