"""The category of the classical rings of one rank, where multiplication is triangular."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.structure.element import Element

from ..._rings.element import BasisElement
from ..._rings.elimination import NotInSpan, eliminate
from ..._rings.finite_rank import FiniteRankAlgebras
from ..._rings.indices import BasisCoefficients, Key
from ..._rings.scalars import operations
from ..._text.reading import shown
from .._ring_data import RingData
from ._schubert_bases import SchubertBases


class FiniteBases(Category_over_base_ring):
    """A product with a class has no class below it, so quotients are found by elimination."""

    def super_categories(self) -> list[Category]:
        return [SchubertBases(self.base_ring()), FiniteRankAlgebras(self.base_ring())]

    class ParentMethods:
        # What these methods need from the ring
        _data: RingData
        term: Callable[..., BasisElement]
        _read: Callable[[Any], Key]
        _from_terms: Callable[[BasisCoefficients], BasisElement]

        def _eigenvalues(self, f: BasisElement) -> Iterator[Element]:
            """Multiplication is triangular, with the restrictions on the diagonal."""
            data = self._data
            points = data.indices.list() if data.has_torus else [()]
            return (data.restriction(f, data.element_of(self._read(a))) for a in points)

        def _is_nilpotent(self, f: BasisElement) -> bool:
            return all(map(operations.is_nilpotent, self._eigenvalues(f)))

        def _is_unit(self, f: BasisElement) -> bool:
            return all(value.is_unit() for value in self._eigenvalues(f))

        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            """Return top/bottom if it is in the ring, and otherwise ``None``.

            X_w * bottom is a multiple of X_w plus longer classes, so the coefficients of the
            quotient are found in order of increasing length.
            """
            if not all(operations.is_regular(value) for value in self._eigenvalues(bottom)):
                raise ZeroDivisionError(
                    f"{shown(bottom)} is a zero divisor, so quotients are not unique"
                )

            def multiple_at(key: Key) -> tuple[Key, BasisCoefficients]:
                return key, (self.term(key) * bottom)._terms()

            try:
                quotient = eliminate(top._terms(), self._data.codimension, multiple_at)
            except NotInSpan:
                return None
            return self._from_terms(quotient)
