"""A flag variety, a Grassmannian, or anything between: its classes and their order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count, islice, pairwise
from math import prod
from typing import NamedTuple

from .._budget import Budget
from ..functions._type_a import grassmannian_permutation
from ..permutations._cartan import A, Cartan
from ..permutations._shapes import Shape
from ..permutations._signed import (
    PRIMED_ONE,
    OneLine,
    has_descent,
    multiply,
    padded,
    reflect,
    trimmed,
)
from ._cells import left_step


@lru_cache(maxsize=256)
def _other_letters(cartan: Cartan, n: int, descents: frozenset[int]) -> tuple[int, ...]:
    return tuple(letter for letter in cartan.letters(n) if letter not in descents)


class Space(NamedTuple):
    """A ring of classes. Those past a rank, or past a length, span an ideal and are left out."""

    cartan: Cartan
    rank: int | None = None  # as Sage counts it, or None for all ranks at once
    equivariant: bool = False
    longest: int | None = None
    descents: frozenset[int] | None = None  # the letters that may descend, or None for all
    quantum: bool = False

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

    def fixed_letters(self, n: int) -> tuple[int, ...]:
        """The letters of the parabolic subgroup."""
        return () if self.descents is None else _other_letters(self.cartan, n, self.descents)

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
        letters = self.fixed_letters(len(w))
        cuts = [i for i in range(len(w) + 1) if not i or i not in letters]
        rest = [value for start, end in pairwise(cuts) for value in sorted(w[start:end])]
        letters = letters if letters and letters[0] < 1 else ()  # and only a sign is left to do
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

    def _degrees(self) -> tuple[list[int], list[int]]:
        """Those of the Weyl group, and as many of the parabolic subgroup."""
        assert self.entries is not None
        fixed = set(self.fixed_letters(self.entries))
        cuts = [0, *(i for i in range(1, self.entries) if i not in fixed), self.entries]
        first, *others = (end - start for start, end in pairwise(cuts))
        own = (self.cartan if self.cartan.first_letter in fixed else A).degrees(first)
        return self.cartan.degrees(self.entries), own + [d for n in others for d in A.degrees(n)]

    def count(self) -> int:  # type: ignore[override]
        """The number of classes."""
        whole, parabolic = self._degrees()
        return prod(whole) // prod(parabolic)

    def _count_of_length(self, length: int) -> int:
        series = [1] + [0] * length
        for top, bottom in zip(*self._degrees()):
            series = [c - (series[k - top] if k >= top else 0) for k, c in enumerate(series)]
            for k in range(bottom, length + 1):
                series[k] += series[k - bottom]
        return series[length]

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

    def level(self, length: int) -> set[OneLine]:
        """The classes of one length. The longest are opposite to the shortest."""
        if self.entries is None or 2 * length <= self.dimension():
            # Up to the middle the counts rise, so one of a length that is quick to count will do.
            least = self._count_of_length(min(length, 200)) if self.entries else 0
            Budget("the list of classes").require(1000 * least)
            return next(islice(self.levels(), length, None), set())
        longest, rest = self.cartan.longest(self.entries), self.dimension() - length
        return (
            {self.shortest(multiply(longest, w)) for w in self.level(rest)} if rest >= 0 else set()
        )

    def of_increasing_elements(self) -> Space:
        """The maximal Grassmannian, or in type A a point."""
        return self._replace(descents=frozenset(a for a in self.cartan.letters(2) if a < 1))

    def grassmannian_letter(self) -> int:
        """The descent of a Grassmannian, where 1' counts as 0."""
        return max([0, *(self.descents or ())])

    def has_stable_shapes(self) -> bool:
        """Whether the shapes multiply as G, GP or GQ functions, once the torus is forgotten."""
        if self.descents is None or len(self.descents) > 1:
            return False
        return not (self.cartan.has_signs and self.grassmannian_letter())

    def shape(self, w: OneLine) -> Shape:
        """The partition of a class of a Grassmannian. In type D, a final 0 tells two apart."""
        k, even = self.grassmannian_letter(), self.cartan.has_even_signs
        if self.cartan.has_signs and not k:
            return self.cartan.increasing_shape(w)
        head, tail = padded(w, k)[:k], w[k:]
        if not self.cartan.has_signs:
            return tuple(filter(None, (head[i] - i - 1 for i in reversed(range(k)))))
        parts = (k - even - a if a < 0 else sum(abs(b) > a for b in head) for a in tail)
        return (*filter(None, parts), *[0] * (head[0] < -1))

    def element(self, shape: Shape) -> OneLine:
        k, even = self.grassmannian_letter(), self.cartan.has_even_signs
        if not self.cartan.has_signs:
            return trimmed(grassmannian_permutation(shape, k))
        if not k:
            return self.cartan.increasing_element(shape)
        negative = [part - k + even for part in shape if part > k]
        small = [part for part in shape if 0 < part <= k]
        rest = sorted({*range(1, max([0, *negative]) + k + len(shape) + 1)} - {*negative})
        tail = [rest[i + k - part] for i, part in enumerate(small)]
        others = [value for value in rest if value not in tail]
        w = [*others[:k], *(-value for value in negative), *tail, *others[k:]]
        w[0] *= -1 if shape[-1:] == (0,) else 1
        return trimmed(self.cartan.with_allowed_signs(w))

    def box(self) -> tuple[int | None, int | None]:
        """The most rows and the most columns of a shape, where they are bounded."""
        k, n = self.grassmannian_letter(), self.entries
        if not self.cartan.has_signs:
            return k, n and n - k
        return (None, None) if n is None else (n - k, max(n + k - self.cartan.has_even_signs, 0))

    def dimensions(self) -> tuple[int, ...]:
        """Those of the subspaces. In type D, one of dimension n - 1 brings one of dimension n."""
        n = self.entries or 0
        letters = {*self.cartan.letters(n)} if self.descents is None else self.descents
        if self.cartan.has_even_signs and 1 in letters:
            letters = letters - {PRIMED_ONE}
        return tuple(sorted(self.cartan.node(letter, n) for letter in letters))

    def with_dimensions(self, dimensions: Iterable[int]) -> Space:
        cartan, n, descents = self.cartan, self.entries, set()
        for d in dimensions:
            if n is None and cartan.has_signs:
                raise ValueError(f"a dimension needs one rank; give a type such as ['{cartan}', 4]")
            if d < 1 or (self.rank is not None and d > self.rank):
                most = "" if self.rank is None else f" to {self.rank} in {cartan}{self.rank}"
                raise ValueError(f"a subspace has a dimension from 1{most}, and not {d}")
            letter = (n or 0) - d if cartan.has_signs else d
            descents |= {letter} if letter else {*cartan.letters(n or 0)[:1]}
            descents |= {PRIMED_ONE} if cartan.has_even_signs and letter == 1 else set()
        return self._replace(descents=frozenset(descents))
