"""A flag variety G/P: a Weyl group with marked letters.

Its classes are the elements whose descents are all marked. Let lambda be the sum of the marked
fundamental weights. The class of w is known by its *weight* w(lambda). Where a label of that is
positive, the letter times w is a longer class. Where it is negative, it is a shorter one. Where it
is zero, it is in the coset of w. So nothing here lists the group.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from math import prod

from ..._budget import Budget, check_limits, require_entries
from ...weyl._weyl_group import Element, Sparse, WeylGroup

# Up to the middle the numbers of classes rise, so this length will do to refuse a longer one.
QUICKLY_COUNTED_LENGTH = 200

# A listed class takes the room of this many entries: its element and its weight, in two levels.
_ENTRIES_PER_CLASS = 6
_LISTING = Budget("the list of classes")


@dataclass(frozen=True)
class Variety:
    """Make one with ``flag_variety``, so that what it has found is found once."""

    group: WeylGroup
    marked: frozenset[int] | None  # None only for the complete flags of all ranks

    @cached_property
    def marked_letters(self) -> frozenset[int]:
        assert self.marked is not None
        return self.marked

    @cached_property
    def last_marked_position(self) -> int:
        """In a classical type, no one-line form of a class has a descent after this position."""
        return max([0, *self.marked_letters])

    @cached_property
    def unmarked_letters(self) -> frozenset[int]:
        """Those of the Levi factor."""
        return frozenset(self.group.letters) - self.marked_letters

    @cached_property
    def is_complete(self) -> bool:
        if self.marked is None:
            return True
        return self.group.rank is not None and len(self.marked) == len(self.group.letters)

    def marked_nodes(self) -> tuple[int, ...]:
        return tuple(sorted(map(self.group.node, self.marked_letters)))

    def with_marked(self, letters: Iterable[int]) -> Variety:
        return flag_variety(self.group, letters)

    def smallest_with(self, elements: Iterable[Element]) -> Variety:
        """The variety from which all these classes are pulled back."""
        return self.with_marked(letter for w in elements for letter in self.group.descents(w))

    def projects_to(self, other: Variety) -> bool:
        """Whether the other variety has the same group, and some of these marked letters."""
        if self.group is not other.group:
            return False
        return self.marked is None or (other.marked is not None and other.marked <= self.marked)

    def unmarked_descent(self, w: Element) -> int | None:
        """A letter that keeps an element from being a class."""
        if self.is_complete:
            return None
        return next((a for a in self.group.descents(w) if a not in self.marked_letters), None)

    def shortest(self, w: Element) -> Element:
        """The class in the coset of an element."""
        return w if self.is_complete else self.group.shortest(w, self.marked_letters)

    def opposite(self, w: Element) -> Element:
        """The class that is dual to this one in cohomology."""
        return self.shortest(self.group.product(self.group.longest(), w))

    @cached_property
    def point(self) -> Element:
        return self.opposite(())

    @cached_property
    def _degrees(self) -> tuple[list[int], list[int]]:
        """Those of the group and of the parabolic subgroup, less the ones that they share."""
        whole = Counter(self.group.degrees(frozenset(self.group.letters)))
        parabolic = Counter(self.group.degrees(self.unmarked_letters))
        return [*(whole - parabolic).elements()], [*(parabolic - whole).elements()]

    @cached_property
    def dimension(self) -> int:
        whole, parabolic = self._degrees
        return sum(whole) - sum(parabolic)

    @cached_property
    def class_count(self) -> int:
        whole, parabolic = self._degrees
        return prod(whole) // prod(parabolic)

    @property
    def generator_lengths(self) -> list[int]:
        """Those of the generators of its cohomology. In a product of types, some may be missing."""
        _, parabolic = self._degrees
        return parabolic

    def counts_up_to(self, length: int) -> list[int]:
        """The number of classes of each length: the product of (1 - t^d) / (1 - t^e)."""
        series = [1] + [0] * length
        for d, e in zip(*self._degrees, strict=True):
            for k in range(length, d - 1, -1):
                series[k] -= series[k - d]
            for k in range(e, length + 1):
                series[k] += series[k - e]
        return series

    def weight(self, w: Element) -> Sparse:
        weight = dict.fromkeys(self.marked_letters, 1)
        for letter in reversed(self.group.reduced_word(w)):
            weight = self.group.reflected(weight, letter)
        return weight

    def letters_to_point(self, w: Element) -> list[int]:
        """Letters that each lengthen the class from the left, until it is the point."""
        weight, letters = self.weight(w), []
        while rising := [letter for letter, label in weight.items() if label > 0]:
            letters.append(min(rising))
            weight = self.group.reflected(weight, min(rising))
        return letters

    def children(self, w: Element, weight: Sparse) -> Iterator[tuple[int, Element, Sparse]]:
        """Each letter s, class sw and weight, for which s is the first letter that shortens sw.

        So each class but the identity is the child of one other.
        """
        for letter in sorted(letter for letter, label in weight.items() if label > 0):
            moved = self.group.reflected(weight, letter)
            if letter == min(other for other, label in moved.items() if label < 0):
                yield letter, self.group.left_step(w, letter)[0], moved

    def levels(self) -> Iterator[dict[Element, Sparse]]:
        """The classes of each length, with their weights."""
        level: dict[Element, Sparse] = {(): self.weight(())}
        while level:
            yield level
            longer: dict[Element, Sparse] = {}
            with _LISTING:
                for w, weight in level.items():
                    for _, child, moved in self.children(w, weight):
                        longer[child] = moved
                    check_limits(_ENTRIES_PER_CLASS * len(longer))
            level = longer

    def level(self, length: int) -> list[Element]:
        """The classes of one length. The longest are found as the opposites of the shortest."""
        if self.group.rank is not None:
            if length > self.dimension:
                return []
            if 2 * length > self.dimension:
                return [self.opposite(w) for w in self.level(self.dimension - length)]
            at_least = self.counts_up_to(min(length, QUICKLY_COUNTED_LENGTH))[-1]
            require_entries(_ENTRIES_PER_CLASS * at_least, task=_LISTING.task)
        with _LISTING:
            return list(next(islice(self.levels(), length, None), ()))


_remembered = lru_cache(maxsize=1024)(Variety)


def flag_variety(group: WeylGroup, marked: Iterable[int] | None = None) -> Variety:
    """By default, the complete flags."""
    if marked is None and group.rank is not None:
        marked = group.letters
    return _remembered(group, None if marked is None else frozenset(marked))
