r"""The category of the algebras of finite rank, to which Sage's linear algebra applies.

An element `\sum_i c_i B_i` has the coordinate vector `(c_1, \ldots, c_n)`. Sage's methods do not
all number the basis alike, so the methods here make them use the algebra's ``get_order``.
"""

from __future__ import annotations

from operator import is_
from typing import Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.structure.element import Element

from .algebras import BetaAlgebras
from .basis import OfElements, OfParents
from .element import BasisElement


class FiniteRankAlgebras(Category_over_base_ring):
    """The category of the algebras with a parameter beta and a finite, ordered basis."""

    def super_categories(self) -> list[Category]:
        """Return the categories of algebras with beta and of finite-dimensional algebras."""
        ring = self.base_ring()
        return [BetaAlgebras(ring), AlgebrasWithBasis(ring).FiniteDimensional()]

    class ParentMethods(OfParents):
        def center_basis(self) -> tuple[BasisElement, ...]:
            r"""
            Return the whole basis, which spans the center since the ring is commutative.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GrassmannianKTheory('C1').center_basis()
                (X[], X[1])
            """
            return tuple(map(self.term, self.get_order()))

    class ElementMethods(OfElements):
        def dense_coefficient_list(self, order: Any = None) -> list[Element]:
            r"""
            Return the coefficients of all classes, in the order of the basis or the given one.

            INPUT:

            - ``order`` -- a list of indices (default: the order of the basis)

            EXAMPLES::

                sage: from sage_kh import *
                sage: FlagKTheory('C2')[[-1]].dense_coefficient_list()
                [0, 1, 0, 0, 0, 0, 0, 0]
            """
            own_order = self.parent().get_order()
            # For a matrix, Sage passes the ring's own indices, which need no reading.
            if order is not None:
                order = list(order)
                if len(order) != len(own_order) or not all(map(is_, order, own_order)):
                    return [self[index] for index in order]
            terms, zero = self._monomial_coefficients, self.base_ring().zero()
            return [terms.get(index, zero) for index in own_order]
