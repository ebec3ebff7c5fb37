"""The values of equivariant classes at fixed points, as sums over subwords."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from ..._budget import count_work
from ...arithmetic._coefficients import Vector, exactly
from ...arithmetic._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ...arithmetic._packed_monomials import inverse_character
from ...weyl._weyl_group import Element, WeylGroup
from ..varieties._scope import budget_for
from ..varieties._variety import Variety


def restrictor(group: WeylGroup, ring: LaurentRing) -> Callable[[Vector, Element], Polynomial]:
    """The function that gives the value of a sum of classes at a point."""
    left_step = cache(group.left_step)
    length = cache(group.length)

    def value_at(vector: Vector, point: Element) -> Polynomial:
        """What is left at the end of the word, at the identity, is the value."""
        word = group.reduced_word(point)
        total = VectorBuilder(ring)
        for w, coefficient in vector.items():
            total.add(w, ring.polynomial(coefficient))
        # Each letter of the point's word may be the first letter of what is left of a class.
        for used, (letter, root) in enumerate(zip(word, group.inverted_roots(word))):
            q = inverse_character(root)
            count_work(100 * len(total.totals))
            for w in list(total.totals):
                if length(w) > len(word) - used:
                    total.pop(w)
            for w in [w for w in total.totals if left_step(w, letter)[1]]:
                polynomial = total.pop(w)
                shorter = left_step(w, letter)[0]
                # X_w becomes q X_w + (q - 1) X_sw. This loop is hot, so its sums are fused.
                total.add(w, polynomial, shift=q)
                total.add(shorter, polynomial, shift=q)
                total.add(shorter, polynomial, factor=-1)
        return total.pop(())

    return value_at


def restriction(w: Element, point: Element, variety: Variety) -> Polynomial:
    """The value of one class."""
    group, budget = variety.group, budget_for("the restriction", variety, w, w)
    count = group.smallest_with(point).torus_rank or 0
    return exactly(lambda ring: restrictor(group, ring)({w: 1}, point), budget, 0, count)
