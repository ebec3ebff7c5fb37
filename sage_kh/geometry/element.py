r"""
Classes

An element of a K-theory ring is a finite sum of Schubert classes. It has the methods of Sage's
algebras with basis, such as ``support`` and ``monomial_coefficients``.

EXAMPLES::

    sage: from sage_kh import *
    sage: L = GrassmannianKTheory(['C', 2])
    sage: f = L[1]^2; f
    2*X[2] + beta*X[2, 1]
    sage: f.specialize(-1).euler_characteristic()
    1
"""

from __future__ import annotations

from typing import Any

from ..core._budget import Budget
from ..core.geometry._polynomials import restriction
from ..functions._beta_element import BetaElement
from .polynomials import _functions, _polynomial


class KTheoryClass(BetaElement):
    r"""
    An element of ``FlagKTheory`` or ``GrassmannianKTheory``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: K = FlagKTheory('C')
        sage: (K[[-1]] * K[[2, 1]])[-1, -2]
        beta^2
    """

    def polynomial(self) -> Any:
        r"""
        Return the sum of the Grothendieck polynomials, which are double if there is a torus.

        The ring converts it back.

        EXAMPLES::

            sage: from sage_kh import *
            sage: K = FlagKTheory('C')
            sage: K[[2, 1]].polynomial()
            a1*GQ[] + (beta*a1+1)*GQ[1]
            sage: K(_^2) == K[[2, 1]]^2
            True
        """
        ring, space = self.parent(), self.parent()._space
        terms = {ring._element_of(key): c for key, c in self._terms().items()}
        rank = max(map(len, terms), default=0) if space.rank is None else space.rank
        scalars = self.base_ring()
        if space.equivariant and hasattr(scalars, "ring"):  # keep to polynomials where they serve
            has_fractions = any(c.denominator() != 1 for c in (ring.beta(), *terms.values()))
            scalars = scalars if has_fractions else scalars.ring()
        beta = scalars(ring.beta())
        functions = _functions(space.cartan, scalars, beta, rank, space.equivariant)
        return functions.linear_combination(
            (_polynomial(w, space.cartan, space.equivariant, functions), scalars(c))
            for w, c in terms.items()
        )

    def restriction(self, point: Any) -> Any:
        r"""
        Return the value at a fixed point of the torus, which is named like a class.

        A Schubert class vanishes at the points that are not above it in Bruhat order. Without a
        torus, the value is the constant term.

        EXAMPLES::

            sage: from sage_kh import *
            sage: K = FlagKTheory(['B', 2], equivariant=True)
            sage: K[[-1]].restriction([-1, 2])
            (-b1)/(beta*b1 + 1)
            sage: K[[-1]].restriction([2, 1])
            0
        """
        ring = self.parent()
        v, space = ring._fixed_point(point), ring._space
        if not space.equivariant:
            return self._constant()
        total = self.base_ring().zero()
        for key, c in self._terms().items():
            w = ring._element_of(key)
            value = restriction(w, v, space.cartan, Budget("the restriction", w, w))
            total += c * ring._scalars.fraction(value, ring._size(key))
        return total

    def euler_characteristic(self) -> Any:
        r"""
        Return the push-forward to a point, in a ring of one rank.

        A Schubert variety of dimension `d` gives `(-\beta)^d`. So at `\beta = -1` this is the Euler
        characteristic of a sheaf, and at `\beta = 0` it is the integral.

        EXAMPLES::

            sage: from sage_kh import *
            sage: L = GrassmannianKTheory(['C', 4], beta=0)
            sage: (L[1]^10).euler_characteristic()
            768
        """
        ring = self.parent()
        top, factor = ring.variety_dimension(), -ring.beta()
        return self.base_ring().sum(
            c * factor ** (top - ring._size(key)) for key, c in self._terms().items()
        )

    def is_unit(self) -> bool:
        r"""
        Return whether this has an inverse in its own ring.

        EXAMPLES::

            sage: from sage_kh import *
            sage: L = GrassmannianKTheory(['C', 2])
            sage: (1 + L[1]).is_unit(), L[1].is_unit()
            (True, False)
            sage: ~(1 + L[1])
            X[] - X[1] + 2*X[2] + (beta-2)*X[2, 1]
        """
        ring = self.parent()
        if not ring.is_equivariant() or ring._space.rank is None:
            return super().is_unit()
        return all(self.restriction(point).is_unit() for point in ring.indices().list())

    def inverse_of_unit(self) -> KTheoryClass:
        r"""
        Return the inverse in the same ring.

        EXAMPLES::

            sage: from sage_kh import *
            sage: L = GrassmannianKTheory(['C', 1], equivariant=True)
            sage: (1 + L.beta() * L[1]).inverse_of_unit().restriction([1])
            beta^2*b1^2 + 2*beta*b1 + 1
        """
        ring = self.parent()
        if not ring.is_equivariant() or ring._space.rank is None or not self.is_unit():
            return super().inverse_of_unit()
        return ring._exact_quotient(ring.one(), self)
