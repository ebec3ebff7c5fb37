"""The description of a quantum product, which every method for it receives."""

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
QuantumSum = dict[Degree, Vector]


class QuantumProduct(ProductTask):
    """A quantum product that is to be found.

    INPUT:

    - ``left``, ``right`` -- sums of Schubert classes, which are not zero
    - ``variety`` -- the variety of the ring itself, since a pullback does not respect this product
    - ``scope`` -- unbounded in K-theory; in cohomology it ends at the degree of the product, where
      the term q^d X_w counts as length(w) + deg(q^d)
    """

    def __init__(
        self, left: Vector | Factor, right: Vector | Factor, variety: Variety, scope: Scope
    ) -> None:
        group = variety.group
        super().__init__(as_factor(left, group), as_factor(right, group), variety, scope)
        self.degrees = degrees_of(variety)
        self.is_cohomology = scope.is_truncated

    def parts_from_k_theory(self, parts: QuantumSum) -> QuantumSum:
        """Return the product with the coefficients that the scope asks for.

        In equivariant cohomology, ``parts`` has coefficients in K-theory, and only its part of the
        degree of the product is kept. In every other case ``parts`` is returned unchanged.
        """
        if not (self.scope.has_torus and self.scope.is_cohomology):
            return parts
        group, weight = self.variety.group, self.degrees.weight
        return {d: lowest_forms(f, self.degree - weight(d), group) for d, f in parts.items()}


def by_degree(terms: Mapping[tuple[Element, Degree], Coefficient]) -> QuantumSum:
    """Return the coefficient of each q^d, in a sum whose keys are pairs (class, degree)."""
    parts: dict[Degree, dict[Element, Coefficient]] = {}
    for (w, d), c in terms.items():
        parts.setdefault(d, {})[w] = c
    return dict(parts)
