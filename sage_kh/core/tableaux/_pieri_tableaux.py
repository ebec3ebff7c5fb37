"""Buch and Ravikumar's labellings of a rim, whose definition is in the manual."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple

from .._budget import Budget
from .._paths import Paths
from ..permutations._cartan import Cartan
from ..permutations._shapes import Shape, contains, part_at
from ._set_valued import entry_order


class _Node(NamedTuple):
    """A labelling in the making. Each entry is 0 while there is none."""

    row: int
    part: int  # the length of that row so far
    least: int
    greatest: int
    neighbour: int  # the entry left of the next cell, or else the one below it

    def numbers_used(self) -> int:
        """Each new entry is an extreme, so a number that is passed over would never come."""
        return abs(self.greatest) - abs(self.least) + 1 if self.least else 0


class PieriPaths(Paths):
    """The tableaux of a product by one row: for GQ in type C, and for GP in type B.

    Cells are filled from south-west to north-east. A label is a row, and the entries of its next
    cell, of which there is one.
    """

    def __init__(self, inner: Shape, size: int, outer: Shape | None, cartan: Cartan) -> None:
        super().__init__(_Node(len(inner), 0, 0, 0, 0), Budget("counting tableaux"))
        self._inner, self._size, self._outer = inner, size, outer
        self._has_primes = cartan.has_long_root
        self._is_possible = outer is None or (
            contains(outer, inner) and len(outer) <= len(inner) + 1
        )

    def _has_room(self, node: _Node) -> bool:
        """Whether the row may grow. In a rim, it ends no further out than the next one starts."""
        if self._outer is not None and node.part >= part_at(self._outer, node.row):
            return False
        return not node.row or node.part < self._inner[node.row - 1]

    def _may_end_row(self, node: _Node) -> bool:
        """A row must pass the one below it, and reach the outer shape."""
        if node.neighbour and node.part == part_at(self._inner, node.row):
            return False
        return self._outer is None or node.part == part_at(self._outer, node.row)

    def _candidates(self, node: _Node) -> list[int]:
        """The entries that are extremes in the way that the rule asks, in rising order."""
        if not node.least:
            low = high = set(range(1, self._size + 1))
        else:
            low = {abs(node.least) - 1, abs(node.least)} - {0}
            high = {abs(node.greatest), abs(node.greatest) + 1} - {self._size + 1}
        if self._has_primes:
            is_diagonal = not node.part
            low = set() if is_diagonal else {-number for number in low}
        return sorted(low | high, key=entry_order)

    def _fits_neighbour(self, node: _Node, entry: int) -> bool:
        """Rows and columns increase strictly."""
        if not node.neighbour:
            return True
        if node.part > part_at(self._inner, node.row):
            return entry_order(node.neighbour) < entry_order(entry)
        return entry_order(entry) < entry_order(node.neighbour)

    def branches(self, node: _Node) -> Iterator[tuple[Any, Hashable]]:
        """One more cell in this row, or else the row above."""
        if not self._is_possible:
            return
        if self._has_room(node):
            for entry in self._candidates(node):
                if self._fits_neighbour(node, entry):
                    least = min(node.least or entry, entry, key=entry_order)
                    greatest = max(node.greatest or entry, entry, key=entry_order)
                    following = _Node(node.row, node.part + 1, least, greatest, entry)
                    yield (node.row, (entry,)), following
        if node.row and self._may_end_row(node):
            start = self._inner[node.row - 1]
            below = node.neighbour if node.part == start else 0
            yield None, node._replace(row=node.row - 1, part=start, neighbour=below)

    def is_final(self, node: _Node) -> bool:
        is_whole = self._is_possible and not node.row and self._may_end_row(node)
        return is_whole and node.numbers_used() == self._size
