"""A flag variety, a Grassmannian, or anything between: its classes and their order."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, pairwise
from math import factorial, prod
from typing import NamedTuple

from .._budget import Budget
from ..permutations._cartan import Cartan
from ..permutations._shapes import Shape
from ..permutations._signed import OneLine, has_descent, reflect, trimmed
from ._cells import left_step


class Space(NamedTuple):
    """A ring of classes. Those past a rank, or past a length, span an ideal and are left out."""

    cartan: Cartan
    rank: int | None = None  # as Sage counts it, or None for all ranks at once
    equivariant: bool = False
    longest: int | None = None
    descents: frozenset[int] | None = None  # the letters that may descend, or None for all

    @property
    def entries(self) -> int | None:
        return None if self.rank is None else self.cartan.entries(self.rank)

    def holds(self, w: OneLine) -> bool:
        return (self.entries is None or len(w) <= self.entries) and (
            self.longest is None or self.cartan.length(w) <= self.longest
        )

    def staircase(self) -> Shape | None:
        if self.rank is None:
            return None
        return self.cartan.increasing_shape(sorted(self.cartan.longest(self.rank)))

    def fixed_letters(self, n: int) -> list[int]:
        """The letters of the parabolic subgroup."""
        return [] if self.descents is None else sorted({*self.cartan.letters(n)} - self.descents)

    def forbidden_descent(self, w: OneLine) -> int | None:
        return next((a for a in self.fixed_letters(len(w)) if has_descent(w, a)), None)

    def covers(self, other: Space) -> bool:
        """Whether this space maps onto the other one of its rank, by forgetting subspaces."""
        if self.descents is None:
            return True
        if other.descents is None:
            return self.entries is not None and not self.fixed_letters(self.entries)
        return other.descents <= self.descents

    def shortest(self, w: OneLine) -> OneLine:
        """The element of w's coset that indexes a class."""
        rest, letters = list(w), self.fixed_letters(len(w))
        while descents := [letter for letter in letters if has_descent(rest, letter)]:
            for letter in descents:
                if has_descent(rest, letter):
                    reflect(rest, letter)
        return trimmed(rest)

    def point(self) -> OneLine:
        assert self.entries is not None
        return self.shortest(self.cartan.longest(self.entries))

    def dimension(self) -> int:
        return self.cartan.length(self.point())

    def count(self) -> int:  # type: ignore[override]
        """The number of classes."""
        assert self.entries is not None
        fixed = set(self.fixed_letters(self.entries))
        cuts = [0, *(i for i in range(1, self.entries) if i not in fixed), self.entries]
        first, *others = (end - start for start, end in pairwise(cuts))
        order = self.cartan.order if self.cartan.first_letter in fixed else factorial
        return self.cartan.order(self.entries) // (order(first) * prod(map(factorial, others)))

    def levels(self) -> Iterator[set[OneLine]]:
        """The classes of each length. Each is a letter times a shorter one."""
        level: set[OneLine] = {()}
        for length in count(1):
            yield level
            budget, longer = Budget("the list of classes"), set()
            n = self.entries or length + max(self.descents or [0]) + 1
            for w in level:
                steps = (left_step(w, letter) for letter in self.cartan.letters(n))
                longer |= {
                    v for v, falls in steps if not falls and self.forbidden_descent(v) is None
                }
                budget.require((len(level) + len(longer)) * (300 + 8 * n))
            if not (level := longer):
                return

    def name(self) -> str:
        cartan, n = self.cartan, self.entries
        if n is None:
            return f"the {'Grassmannians' if self.descents else 'flag varieties'} of type {cartan}"
        size = 2 * n + cartan.has_short_root
        if self.descents is None:
            return f"{'Sp' if cartan.has_long_root else 'SO'}({size})/B"
        return f"{'LG' if cartan.has_long_root else 'OG'}({n}, {size})"
