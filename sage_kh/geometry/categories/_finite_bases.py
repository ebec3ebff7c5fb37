"""The category of the classical rings of one rank, where multiplication is triangular."""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.structure.element import Element

from ..._rings.basis import OfParents
from ..._rings.element import BasisElement
from ..._rings.elimination import NotInSpan, eliminate
from ..._rings.finite_rank import FiniteRankAlgebras
from ..._rings.indices import BasisCoefficients, Key
from ..._rings.scalars import operations
from ..._text.reading import shown
from ._schubert_bases import SchubertBases


class FiniteBases(Category_over_base_ring):
    """A product with a class has no class below it, so quotients are found by elimination."""

    def super_categories(self) -> list[Category]:
        return [SchubertBases(self.base_ring()), FiniteRankAlgebras(self.base_ring())]

    class ParentMethods(OfParents):
        def _eigenvalues(self, f: BasisElement) -> Iterator[Element]:
            """Multiplication is triangular, with the restrictions on the diagonal."""
            points = self._indices.list() if self._has_torus else [()]
            return (self._restricted(f, self._indices._element(self._read(a))) for a in points)

        def _is_nilpotent(self, f: BasisElement) -> bool:
            return all(map(operations.is_nilpotent, self._eigenvalues(f)))

        def _is_unit(self, f: BasisElement) -> bool:
            return all(value.is_unit() for value in self._eigenvalues(f))

        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            if not all(operations.is_regular(value) for value in self._eigenvalues(bottom)):
                raise ZeroDivisionError(
                    f"{shown(bottom)} is a zero divisor, so quotients are not unique"
                )

            def multiple_at(key: Key) -> tuple[Key, BasisCoefficients]:
                return key, (self.term(key) * bottom)._terms()

            try:
                return self._from_terms(eliminate(top._terms(), self._degree, multiple_at))
            except NotInSpan:
                return None
