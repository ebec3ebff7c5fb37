"""Gromov-Witten invariants at beta = 1, from quantum products."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._budget import within_budget
from ...arithmetic._coefficients import Coefficient, SignedTerms, Vector, sum_of
from ..varieties._curve_degrees import Degree, degrees_of
from ..varieties._scope import Scope
from ..varieties._variety import Variety
from ._by_curves import invariant_by_curves, is_cominuscule
from ._quantum_product import quantum_product
from ._quantum_task import Parts, QuantumProduct


def _times(
    parts: Parts, f: Vector, variety: Variety, scope: Scope
) -> Iterator[tuple[Degree, Vector]]:
    """The product of a quantum class and a sum, as parts whose degrees may repeat."""
    for d, g in parts.items():
        if g:
            task = QuantumProduct(g, f, variety, scope)
            if task.is_cohomology:
                task = QuantumProduct(g, f, variety, scope.up_to(task.lowest))
            yield from ((d + e, h) for e, h in quantum_product(task).items())


@within_budget("the invariant")
def _by_products(
    factors: Sequence[Vector], entries: Sequence[int], variety: Variety, scope: Scope
) -> Coefficient:
    """The Euler characteristic of the product, summed over the powers of q up to the degree."""
    degrees = degrees_of(variety)
    first, second, *others = factors
    parts = list(_times({0: first}, second, variety, scope))
    for third in others:
        parts = list(_times(dict(parts), third, variety, scope))
    expected = variety.dimension + sum(map(int.__mul__, entries, degrees.of_q))

    def terms() -> SignedTerms:
        for e, f in parts:
            if all(map(int.__le__, degrees.entries(e), entries)):
                for w, c in f.items():
                    lacking = expected - degrees.weight(e) - variety.group.length(w)
                    yield (), c, -1 if lacking % 2 else 1

    return sum_of(terms(), scope.has_torus).get(())


def invariant(
    factors: Sequence[Vector], entries: Sequence[int], variety: Variety, scope: Scope
) -> Coefficient:
    """That of three sums, and a degree with an entry for each marked node. It may be None for 0.

    With two sums, the third is 1. The scope of cohomology ends at the sum of their lengths.
    """
    if is_cominuscule(variety):
        (d,) = entries
        return invariant_by_curves(factors, d, variety, scope.has_torus)
    return _by_products(factors, entries, variety, Scope(True) if scope.has_torus else scope)


def two_point_invariant(
    factors: Sequence[Vector], entries: Sequence[int], variety: Variety, scope: Scope
) -> Coefficient:
    """That of two sums and a degree that is not 0.

    Forgetting a third point has lines as its fibres. So in K-theory that point may have the class
    1, which brings a factor -beta. In cohomology it has a divisor, which brings its degree.
    """
    if scope.has_torus or not scope.is_truncated:
        first, second = factors
        negated = {w: -c for w, c in first.items()}
        return invariant([negated, second], entries, variety, Scope(scope.has_torus))
    degrees = degrees_of(variety)
    count, letter = max(zip(entries, degrees.letters))
    divisor = {variety.group.right_step((), letter): 1}
    found = invariant([*factors, divisor], entries, variety, Scope(False, scope.longest + 1))
    return found and found // count
