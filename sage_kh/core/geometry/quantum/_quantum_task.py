"""A quantum product that is to be found."""

from __future__ import annotations

from collections.abc import Mapping

from ...arithmetic._coefficients import Coefficient, Vector
from ...weyl._root_coordinates import lowest_forms
from ...weyl._weyl_group import Element
from ..products._product_task import Factor, ProductTask, as_factor
from ..varieties._curve_degrees import Degree, degrees_of
from ..varieties._scope import Scope
from ..varieties._variety import Variety

# A quantum product: the sum of classes that goes with each power of q.
Parts = dict[Degree, Vector]


class QuantumProduct(ProductTask):
    """A power of q counts towards the length of the scope. Neither factor is zero.

    A pull-back does not respect this product, so the variety is the ring's own.
    """

    def __init__(
        self, left: Vector | Factor, right: Vector | Factor, variety: Variety, scope: Scope
    ) -> None:
        group = variety.group
        super().__init__(as_factor(left, group), as_factor(right, group), variety, scope)
        self.degrees = degrees_of(variety)
        self.is_cohomology = scope.is_truncated

    def parts_from_k_theory(self, parts: Parts) -> Parts:
        """Return the product in the coefficients of its scope, from those of K-theory."""
        if not (self.scope.has_torus and self.scope.is_cohomology):
            return parts
        group, weight = self.variety.group, self.degrees.weight
        return {d: lowest_forms(f, self.degree - weight(d), group) for d, f in parts.items()}


def by_degree(terms: Mapping[tuple[Element, Degree], Coefficient]) -> Parts:
    """Collect the classes that go with each power of q."""
    parts: dict[Degree, dict[Element, Coefficient]] = {}
    for (w, d), c in terms.items():
        parts.setdefault(d, {})[w] = c
    return dict(parts)
