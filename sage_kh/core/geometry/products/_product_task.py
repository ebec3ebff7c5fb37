"""The description of a product of two sums of Schubert classes, which every method receives."""

from __future__ import annotations

from functools import cached_property, lru_cache
from math import log2

from ..._budget import Budget
from ...arithmetic._coefficients import Vector, without_torus
from ...weyl._root_coordinates import lowest_forms
from ...weyl._weyl_group import Element, WeylGroup
from ..varieties._scope import Scope, budget_for
from ..varieties._variety import Variety


@lru_cache(maxsize=4096)
def _length_and_descents(w: Element, group: WeylGroup) -> tuple[int, frozenset[int]]:
    """Return the length and the right descents of w. In a loop, the same factors recur."""
    return group.length(w), frozenset(group.descents(w))


class Factor:
    """A sum of Schubert classes, with the lengths and the descents of the classes that occur.

    One ``Factor`` may serve in many products.
    """

    def __init__(self, classes: Vector, group: WeylGroup) -> None:
        self.classes = classes
        self._group = group
        outlines = [_length_and_descents(w, group) for w in classes]
        lengths = [length for length, _ in outlines] or [0]
        self.shortest = min(lengths)
        self.longest = max(lengths)
        self.descents = frozenset[int]().union(*(descents for _, descents in outlines))
        self.entries = max(map(len, classes), default=0)  # the most entries in the tuple of a class

    def up_to(self, length: int) -> Factor:
        """Return the sum of the terms whose classes have at most the given length."""
        group = self._group
        kept = {w: c for w, c in self.classes.items() if group.length(w) <= length}
        return Factor(kept, group)

    @cached_property
    def moved_entries(self) -> int:
        """The greatest size of a class, in the measure that ``limits.dense_rank`` bounds."""
        return max(map(self._group.moved_entries, self.classes), default=0)


def as_factor(classes: Vector | Factor, group: WeylGroup) -> Factor:
    """Return a sum of Schubert classes as a ``Factor``, unless it is one already."""
    return classes if type(classes) is Factor else Factor(classes, group)  # type: ignore[arg-type]


class ProductTask:
    """A product that is to be found: two factors, a variety that has both, and a scope.

    The ``Scope`` says which terms are wanted, and in which ring of coefficients. For a product that
    is not quantum, the variety is the smallest from which both factors are pulled back, and
    ``scope.longest`` is at most the dimension of that variety.
    """

    def __init__(self, left: Factor, right: Factor, variety: Variety, scope: Scope) -> None:
        self.left, self.right, self.variety, self.scope = left, right, variety, scope
        self.lowest = left.shortest + right.shortest  # without a torus, no term is shorter
        self.extra_degrees = scope.longest - self.lowest  # wanted above the lowest degree
        self.pairs = len(left.classes) * len(right.classes)
        # The length of a factor is the greatest length of its classes.
        self.shorter_length = min(left.longest, right.longest)
        self.degree = left.longest + right.longest

    @property
    def likely_extra_degrees(self) -> int:
        """An estimate of the number of degrees above the lowest in which the product has terms.

        It is at most ``degree``, since few products have terms longer than twice ``degree``.
        """
        return max(min(self.extra_degrees, self.degree), 0)

    @property
    def class_bits(self) -> float:
        """An estimate of the binary logarithm of the number of classes that a method reaches."""
        if self.variety.group.rank is None:
            return self.degree
        return min(log2(self.variety.class_count), self.degree)

    def shorter_first(self) -> tuple[Factor, Factor]:
        """Return the two factors, in increasing order of the length of their longest classes."""
        if self.left.longest <= self.right.longest:
            return self.left, self.right
        return self.right, self.left

    def budget(self) -> Budget:
        """Return the budget for the product, which depends on the largest class of each factor."""
        moved = self.left.moved_entries + self.right.moved_entries
        return budget_for("the product", self.variety, moved=moved)

    def from_k_theory(self, classes: Vector) -> Vector:
        """Return the product with the coefficients that the scope asks for.

        ``classes`` is the product in K-theory, with Laurent polynomials in the characters z_i as
        its coefficients. Without a torus each z_i becomes 1. In equivariant cohomology only the
        part of the degree ``degree`` is kept.
        """
        if not self.scope.has_torus:
            return without_torus(classes)
        if self.scope.is_cohomology:
            return lowest_forms(classes, self.degree, self.variety.group)
        return classes

    def torus_rank(self) -> int:
        """Return the number of coordinates of the torus that the result is likely to need."""
        group = self.variety.group
        reach = (
            group.subgroup_containing(max(f.classes, key=len)) for f in (self.left, self.right)
        )
        count = sum(subgroup.torus_rank or 0 for subgroup in reach)
        return min(count, group.torus_rank or count)
