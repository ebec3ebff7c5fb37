"""The subwords of a fixed word that have a given 0-Hecke product w.

Pipe dreams and excited diagrams are such subwords. For the word a_1 ... a_m, let N(p, u) count the
subwords of a_1 ... a_p whose 0-Hecke product is u. With o for that product,

    N(p, v) = N(p - 1, v) + sum of N(p - 1, u) over the u with u o a_p = v.

The *states* u are the elements below w in right weak order. A pair (p, u) is kept only if the rest
of the word can still take u to w.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .._budget import check_limits, count_work, require_entries
from .._paths import Paths
from ._automata import PrefixAutomaton, State
from ._cartan import Cartan
from ._signed import OneLine, Word, has_descent, inverse, multiply, reflect

_TOO_LATE = -1


class SubwordPaths(Paths):
    """The subwords with the 0-Hecke product w, each as the tuple of its positions from 0.

    A node is the number of letters that have been passed, with the product of the letters taken.

    INPUT:

    - ``w``, ``cartan`` -- a signed permutation, and the type of its group
    - ``word`` -- the word whose subwords are taken
    - ``reduced`` -- whether to take only reduced subwords
    """

    def __init__(self, w: OneLine, cartan: Cartan, word: Word, reduced: bool) -> None:
        self._automaton = PrefixAutomaton(w, cartan)
        super().__init__((0, self._automaton.start), self._automaton.budget)
        self._word, self._reduced = word, reduced
        self._deadlines = {w: len(word)}
        self._tables: list[dict[State, int]] = []

    def _deadline(self, state: State) -> int:
        """Return the last position from which the word has a subword that takes a state u to w.

        It is found by reading the word backwards, and taking each letter that shortens u^(-1) w.
        The result is ``_TOO_LATE`` if there is no such position.
        """
        if state not in self._deadlines:
            rest = list(multiply(inverse(state), self._automaton.target))
            length = self._automaton.distance[state]
            position = len(self._word)
            while length and position:
                position -= 1
                letter = self._word[position]
                if abs(letter) < len(rest) and has_descent(rest, letter):
                    reflect(rest, letter)
                    length -= 1
            self._deadlines[state] = _TOO_LATE if length else position
        return self._deadlines[state]

    def _after_taking(self, position: int, state: State) -> State | None:
        """Return the state after the letter at a position is taken, or None if w is then out of
        reach.
        """
        following = self._automaton.moves(state).get(self._word[position])
        if following is None or (self._reduced and following == state):
            return None
        return following if self._deadline(following) > position else None

    def branches(self, node: Any) -> Iterator[tuple[int | None, Any]]:
        """Yield the edge that takes the next letter, and then the edge that passes over it."""
        position, state = node
        if position == len(self._word):
            return
        if (following := self._after_taking(position, state)) is not None:
            yield position, (position + 1, following)
        if self._deadline(state) > position:
            yield None, (position + 1, state)

    def is_final(self, node: Any) -> bool:
        return node == (len(self._word), self._automaton.target)

    def _layers(self) -> Iterator[dict[State, int]]:
        """Yield {u: N(p, u)} for each position p, from 0 to the length of the word."""
        layer = {self._automaton.start: 1}
        yield layer
        for position in range(len(self._word)):
            require_entries(2 * len(layer))  # each state takes the letter, or passes over it
            count_work(100 * len(layer))
            following = {u: count for u, count in layer.items() if self._deadline(u) > position}
            for state, count in layer.items():
                if (longer := self._after_taking(position, state)) is not None:
                    following[longer] = following.get(longer, 0) + count
            layer = following
            yield layer

    def _cardinality(self) -> int:
        """Return the number of subwords, keeping the counts of only two positions at a time."""
        if self._tables:
            return self._count(self.start)
        for layer in self._layers():
            total = layer.get(self._automaton.target, 0)
        return total

    def _count(self, first: Any) -> int:
        # A table for each position is much faster and smaller than a count for each node.
        if not self._tables:
            self._tables = self._counts_to_the_end()
        position, state = first
        return self._tables[position][state]

    def _counts_to_the_end(self) -> list[dict[State, int]]:
        """Return for each position the number of paths from each state that is reached there."""
        tables = list(self._layers())
        tables[-1] = {u: 1 if u == self._automaton.target else 0 for u in tables[-1]}
        for position in reversed(range(len(self._word))):
            check_limits()
            later = tables[position + 1]
            tables[position] = {
                state: sum(later[u] for _, (_, u) in self.branches((position, state)))
                for state in tables[position]
            }
        return tables
