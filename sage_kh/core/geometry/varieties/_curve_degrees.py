"""The degrees of curves in a flag variety, which are the exponents of its parameters q."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from operator import lshift

from ...arithmetic._linear_combination import LinearCombination
from ...weyl._weyl_group import Sparse
from ._variety import Variety

# A number for each marked node, packed in one integer. So degrees add as integers do, and a sum
# is greater than its parts. With one marked node, it is the number itself.
Degree = int
_BITS = 32


def _degree_of_q(letter: int, variety: Variety) -> int:
    """The first Chern class of the variety, on the line that belongs to a marked letter.

    That is 1 more than the greatest height to which the unmarked letters move the letter's coroot.
    """
    group, marked = variety.group, variety.marked_letters
    labels, height = LinearCombination(group.coroot_labels(letter)), 1
    while rising := [a for a, label in labels.items() if label < 0 and a not in marked]:
        label = labels[rising[0]]
        labels.add_multiple(group.coroot_labels(rising[0]), -label)
        height -= label
    return height + 1


class CurveDegrees:
    """Those of one variety. Their entries are in the order of Sage's nodes."""

    def __init__(self, variety: Variety) -> None:
        self.letters = sorted(variety.marked_letters, key=variety.group.node)
        self.of_q = [_degree_of_q(letter, variety) for letter in self.letters]
        self._places = {letter: _BITS * i for i, letter in enumerate(self.letters)}
        self.weight = lru_cache(maxsize=4096)(self.weight)  # type: ignore[method-assign]

    def of_coroot(self, coroot: Sparse) -> Degree:
        return sum(c << self._places[a] for a, c in coroot.items() if a in self._places)

    def packed(self, entries: Sequence[int]) -> Degree:
        return sum(map(lshift, entries, self._places.values()))

    def entries(self, d: Degree) -> list[int]:
        return [(d >> place) % 2**_BITS for place in self._places.values()]

    def weight(self, d: Degree) -> int:
        """What q^d counts for beside the length of a class."""
        return sum(map(int.__mul__, self.entries(d), self.of_q))


degrees_of = lru_cache(maxsize=256)(CurveDegrees)
