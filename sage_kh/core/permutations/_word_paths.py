"""The words that an automaton accepts, and their unimodal factorizations.

A *unimodal factorization* gives each letter of a word an index, weakly increasing in the order

    -1 < 1 < -2 < 2 < ...

Letters with one negative index decrease strictly, and letters with one positive index increase
strictly. The letters with the indices -k and k are the k-th *factor*. The factorizations of the
Hecke words of w are the monomials of G^C_w ([AHHP2025], Proposition 3.2).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from .._paths import Paths
from ._automata import Automaton, State
from ._cartan import C, Cartan


class WordPaths(Paths):
    """The accepted words of one length, in lexicographic order.

    A node is (state, number of letters still to come, the letter that may not come next).

    INPUT:

    - ``automaton`` -- the automaton that accepts the words
    - ``length`` -- the number of letters
    - ``repeats`` -- whether two consecutive letters may be equal
    """

    def __init__(self, automaton: Automaton, length: int, repeats: bool = True) -> None:
        super().__init__((automaton.start, length, None), automaton.budget)
        self.automaton, self._repeats = automaton, repeats
        self._extra_letters = length - automaton.depth
        self._tables: dict[State, list[int]] = {}

    def branches(self, node: Any) -> Iterator[tuple[int, Any]]:
        state, remaining, banned = node
        for letter, following in self.automaton.moves(state).items():
            if letter != banned and self.automaton.distance[following] < remaining:
                yield letter, (following, remaining - 1, None if self._repeats else letter)

    def is_final(self, node: Any) -> bool:
        state, remaining, _ = node
        return state == self.automaton.target and not remaining

    def _cardinality(self) -> int:
        """Return the number of words, keeping the counts of only two levels of states at a time."""
        if self._extra_letters < 0 or not self._repeats:
            return super()._cardinality()
        start = self.automaton.start
        if start not in self._tables:
            self._tables = self.automaton.count_words(self._extra_letters)
        return self._tables[start][-1]

    def _count(self, first: Any) -> int:
        # A list of counts for each state is much faster than a count for each node.
        if self._extra_letters < 0 or not self._repeats:
            return super()._count(first)
        state, remaining, _ = first
        if state not in self._tables:
            self._tables = self.automaton.count_words(self._extra_letters, keep_all=True)
        return self._tables[state][remaining - self.automaton.distance[state]]


class FactorizationPaths(Paths):
    """The unimodal factorizations of the accepted words, as tuples of (letter, index).

    A node is (state, index, last letter, number of letters still to come). With a weight, the last
    item counts only the letters of the present factor. With no size and no weight, it is None.

    INPUT:

    - ``automaton`` -- the automaton that accepts the words
    - ``factors`` -- the number of factors, some of which may be empty
    - ``size`` -- the number of letters, or None for any number
    - ``weight`` -- the number of letters of each factor, or None
    - ``cartan`` -- the type, which says which letters may have a negative or a positive index
    """

    def __init__(
        self,
        automaton: Automaton,
        factors: int,
        size: int | None = None,
        weight: tuple[int, ...] | None = None,
        cartan: Cartan = C,
    ) -> None:
        self.automaton, self._factors, self._cartan = automaton, factors, cartan
        self._weight = weight
        if weight is not None:
            # The number of letters after each factor.
            self._later = list(accumulate(reversed(weight), initial=0))[::-1]
        super().__init__(
            (automaton.start, 0, None, size if weight is None else 0), automaton.budget
        )

    def branches(self, node: Any) -> Iterator[tuple[Any, Any]]:
        """Yield an edge for each next letter with the present index, and then one to the next
        index.
        """
        state, index, last, remaining = node
        if index and remaining != 0:
            left = None if remaining is None else remaining - 1
            later = 0 if self._weight is None else self._later[abs(index)]
            is_in_half = self._cartan.may_fall if index < 0 else self._cartan.may_rise
            for letter, following in self.automaton.moves(state).items():
                if last is not None and (letter - last) * index <= 0:
                    continue
                if not is_in_half(letter):
                    continue
                if left is None or self.automaton.distance[following] <= left + later:
                    yield (letter, index), (following, index, letter, left)
        # A branch with no label moves on to the next index.
        if index < 0:
            yield None, (state, -index, None, remaining)
        elif index < self._factors and self._weight is None:
            yield None, (state, -index - 1, None, remaining)
        elif index < self._factors and self._weight is not None and not remaining:
            yield None, (state, -index - 1, None, self._weight[index])

    def is_final(self, node: Any) -> bool:
        state, index, _, remaining = node
        return state == self.automaton.target and index == self._factors and not remaining
