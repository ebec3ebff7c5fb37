"""The categories of the rings of Schubert classes with their classical product."""

from __future__ import annotations

from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.structure.element import Element, get_coercion_model
from sage.structure.parent import Parent

from ..core.geometry._laurent import Vector
from ..core.geometry._products import multiply_classes
from ..core.geometry._scope import Scope
from ..core.geometry._shape_products import multiply_shapes
from ..core.geometry._variety import Variety, flag_variety
from ..core.permutations._shapes import Expansion
from ..functions import _scalars
from ..functions._algebras import BetaAlgebras
from ..functions._basis import BasisElement, OfParents
from ..functions._indices import Key
from ..functions._layers import Layer


class SchubertBases(Category_over_base_ring):
    def super_categories(self) -> list[Category]:
        return [BetaAlgebras(self.base_ring())]

    class ParentMethods(OfParents):
        def _require_classical(self, what: str) -> None:
            """A quantum ring refuses here."""

        def _scalars_among(self, ring: Parent) -> Parent:
            """Each a_i is a class here, unless the user has made it a scalar."""
            classes = {x for x in _scalars.names(ring) if x[0] == "a" and _scalars.alphabet_of(x)}
            return _scalars.without_variables(ring, classes - set(_scalars.names(self.base_ring())))

        def _classes(
            self, left: Expansion, right: Expansion, variety: Variety, scope: Scope
        ) -> Vector:
            one, other = (
                {self._indices._element(a): c for a, c in f.items()} for f in (left, right)
            )
            return multiply_classes(one, other, variety, scope)

        def _layer_product(self, left: Layer, right: Layer) -> BasisElement:
            degree, scalar = left.degree + right.degree, left.scalar * right.scalar
            scope = self._scope(degree)
            if (
                not self._has_torus
                and self._indices._of_shapes
                and self._indices._grassmannian.has_stable_shapes
            ):
                return self._homogeneous(
                    multiply_shapes(
                        left.expansion, right.expansion, self._indices._grassmannian, scope.longest
                    ),
                    degree,
                    scalar,
                )
            f = self._from_classes(
                self._classes(left.expansion, right.expansion, self._variety, scope), degree
            )
            return f if scalar == 1 else scalar * f

        def _structure_constant(self, left: Key, right: Key, key: Key) -> Element:
            """Classes of a higher rank or a greater length are never computed."""
            w, degree = self._indices._element(key), self._degree(left) + self._degree(right)
            if not all(self._group.bruhat_le(self._indices._element(a), w) for a in (left, right)):
                return self.base_ring().zero()
            variety = flag_variety(self._group.smallest_with(w))
            scope = Scope(self._has_torus, self._degree(key))
            found = self._classes({left: 1}, {right: 1}, variety, scope).get(w)
            return self._from_classes({w: found} if found else {}, degree)[key]


class StableClasses(Category_over_base_ring):
    """The rings of all ranks, whose classes divide as their polynomials do."""

    def super_categories(self) -> list[Category]:
        return [SchubertBases(self.base_ring())]

    class ParentMethods(OfParents):
        def _is_nilpotent(self, f: BasisElement) -> bool:
            return not f if self._is_domain else f.polynomial().is_nilpotent()

        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            pair = get_coercion_model().canonical_coercion(top.polynomial(), bottom.polynomial())
            divide = (
                BasisElement._exact_quotient if self._group.cartan.has_signs else _scalars.quotient
            )
            quotient = divide(*pair)
            return None if quotient is None else self(quotient)
