"""Hawkes's lattice tableaux, whose definition is in the manual.

His test reads the word backwards, and then forwards. Here one backward pass does both. The forward
count of i, at any letter, is the weight of i less the primed i from there on. So each refusal of
the second pass says that two parts of the weight are too close, and that is settled at the end.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from .._budget import Budget, check_limits, require_entries
from .._paths import Paths
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._cartan import Cartan
from ..permutations._shapes import Expansion, Shape, width, with_zeros
from ._set_valued import entry_order


class _LetterCounts(NamedTuple):
    """What the test needs to know of the letters so far. Place i is for the number i + 1."""

    unprimed: tuple[int, ...]
    primed: tuple[int, ...]
    least_gaps: tuple[int, ...]  # that the weight must have, from each part to the next
    last_unprimed: int  # a bit for each place whose latest letter has no prime

    def weight(self) -> tuple[int, ...]:
        return tuple(a + b for a, b in zip(self.unprimed, self.primed))

    def after(self, entry: int) -> _LetterCounts | None:
        """The seen with one more letter, or None if the first pass refuses it."""
        unprimed, primed, least_gaps, last_unprimed = self
        i = abs(entry) - 1
        if i and unprimed[i] == unprimed[i - 1]:
            return None
        # The second pass compares i with the next number, and i' with the one before.
        if entry > 0:
            unprimed = _replaced(unprimed, i, unprimed[i] + 1)
            last_unprimed |= 1 << i
            upper = i
        else:
            primed = _replaced(primed, i, primed[i] + 1)
            last_unprimed &= ~(1 << i)
            upper = i - 1
        if upper >= 0:
            gap = primed[upper] - primed[upper + 1] + 1
            least_gaps = _replaced(least_gaps, upper, max(least_gaps[upper], gap))
        return _LetterCounts(unprimed, primed, least_gaps, last_unprimed)

    def allows(self, weight: tuple[int, ...]) -> bool:
        """Whether the second pass would refuse nothing so far, in a tableau of this weight."""
        return all(a - b >= gap for (a, b), gap in zip(pairwise(weight), self.least_gaps))


def _replaced(numbers: tuple[int, ...], place: int, number: int) -> tuple[int, ...]:
    return (*numbers[:place], number, *numbers[place + 1 :])


class _PartialTableau(NamedTuple):
    """A tableau in the making. Entries are given by their places in the order 1' < 1 < 2' < ..."""

    filled: int  # the number of cells
    most: int  # that the next cell may hold, for the sake of its right neighbour
    least: tuple[int, ...]  # that the next cell of each column may hold
    seen: _LetterCounts


class LatticePaths(Paths):
    """The tableaux of Hawkes's rule for GQ in type C, or for GP in type B.

    Cells are filled from the top row down, each row from the right. A label is a row, and the
    entries of its next cell.
    """

    _entries_per_node = 4

    def __init__(
        self, outer: Shape, inner: Shape, cartan: Cartan, weight: tuple[int, ...] | None = None
    ) -> None:
        budget = Budget("counting tableaux")
        require_entries(sum(outer) - sum(inner), width=4, task=budget.task)
        self._cells = [
            (i, i + place)
            for i, (part, skipped) in enumerate(zip(outer, with_zeros(inner, len(outer))))
            for place in reversed(range(skipped, part))
        ]
        self._is_filled = set(self._cells)
        self._is_GQ = cartan.has_long_root
        # The first pass lets row i have no letter above i. One more place always counts 0.
        places = max(len(outer), len(weight or ())) + 1
        self._weight = None if weight is None else with_zeros(weight, places)
        self._any_entry = 2 * len(outer)
        zeros = (0,) * places
        seen = _LetterCounts(zeros, zeros, zeros, 0)
        super().__init__(_PartialTableau(0, self._any_entry, (0,) * width(outer), seen), budget)

    def _letters(self, node: _PartialTableau) -> list[int]:
        """What the next cell may hold, in the backward order: primed rising, unprimed falling."""
        row, column = self._cells[node.filled]
        numbers = range(1, row + 2)
        letters = [-number for number in numbers]
        if self._is_GQ or row != column:
            letters += reversed(numbers)
        return [a for a in letters if node.least[column] <= entry_order(a) <= node.most]

    def _may_reach_weight(self, seen: _LetterCounts) -> bool:
        if self._weight is None:
            return True
        fits = all(count <= part for count, part in zip(seen.weight(), self._weight))
        return fits and seen.allows(self._weight)

    def _fillings(self, node: _PartialTableau) -> list[tuple[tuple[int, ...], _LetterCounts]]:
        """Each set that the next cell may hold, with the seen after it."""
        found: list[tuple[tuple[int, ...], _LetterCounts]] = [((), node.seen)]
        for letter in self._letters(node):
            check_limits(2 * self._entries_per_node * len(found))  # the letter may double them
            for entries, seen in list(found):
                following = seen.after(letter)
                if following and self._may_reach_weight(following):
                    found.append(((*entries, letter), following))
        return found[1:]

    def branches(self, node: _PartialTableau) -> Iterator[tuple[Any, Hashable]]:
        """Each filling of the next cell, with the bounds that it sets for its neighbours."""
        if node.filled == len(self._cells):
            return
        row, column = self._cells[node.filled]
        for letters, seen in self._fillings(node):
            entries = tuple(sorted(letters, key=entry_order))
            first, last = entries[0], entries[-1]
            # A row may repeat only an unprimed entry, and a column only a primed one.
            most, least = self._any_entry, 0
            if (row, column - 1) in self._is_filled:
                most = entry_order(first) if first > 0 else entry_order(first) - 1
            if (row + 1, column) in self._is_filled:
                least = entry_order(last) if last < 0 else entry_order(last) + 1
            following = _PartialTableau(
                node.filled + 1, most, _replaced(node.least, column, least), seen
            )
            yield (row, entries), following

    def is_final(self, node: _PartialTableau) -> bool:
        """In GQ, the first letter of each number in the forward word must be primed."""
        if node.filled < len(self._cells) or (self._is_GQ and node.seen.last_unprimed):
            return False
        weight = node.seen.weight()
        return self._weight in (None, weight) and node.seen.allows(weight)

    def counts_by_weight(self) -> Expansion:
        """The number of tableaux of each weight. Only the nodes of two cells are kept at a time."""

        def successors(node: _PartialTableau) -> LinearCombination:
            return LinearCombination([(after, 1) for _, after in self.branches(node)])

        layer: LinearCombination[Any] = LinearCombination({self.start: 1})
        with self.budget:
            for _ in self._cells:
                layer = layer.map_linearly(successors)
            counts = LinearCombination(
                (tuple(filter(None, node.seen.weight())), count)
                for node, count in layer.items()
                if self.is_final(node)
            )
        return dict(counts)
