"""The category of the rings of all ranks, whose classes divide as their polynomials do."""

from __future__ import annotations

from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.structure.element import get_coercion_model

from ..functions import _scalars
from ..functions._algebras import BetaAlgebras
from ..functions._basis import BasisElement, OfParents


class StableClasses(Category_over_base_ring):
    def super_categories(self) -> list[Category]:
        return [BetaAlgebras(self.base_ring())]

    class ParentMethods(OfParents):
        def _is_nilpotent(self, f: BasisElement) -> bool:
            return not f if self._is_domain else f.polynomial().is_nilpotent()

        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            pair = get_coercion_model().canonical_coercion(top.polynomial(), bottom.polynomial())
            divide = (
                BasisElement._exact_quotient if self._space.cartan.has_signs else _scalars.quotient
            )
            quotient = divide(*pair)
            return None if quotient is None else self(quotient)
