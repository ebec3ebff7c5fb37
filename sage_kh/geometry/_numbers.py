"""The numbers of a class: its Euler characteristic, its degree and its Hilbert polynomial."""

from __future__ import annotations

from itertools import count
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings import towers
from .._rings.arithmetic import occurring, raised
from .._rings.basis import OfElements
from .._rings.element import BasisElement
from .._rings.scalar_maps import carried, with_rationals
from ..core.geometry._hilbert import degrees_of_classes, differences_of_classes
from ..core.geometry._weyl_group import Element as GroupElement
from ._riemann_roch import require_rationals
from ._weights import read_polarization

HILBERT_POLYNOMIALS = PolynomialRing(QQ, "t")


def from_differences(differences: list[int]) -> Element:
    """The Hilbert polynomial that the core gives by its coefficients on the binomials of -t."""
    t = HILBERT_POLYNOMIALS.gen()
    total = HILBERT_POLYNOMIALS.zero()
    for j, difference in reversed(list(enumerate(differences))):
        total = difference + total * (-t - j) / (j + 1)
    return total


def _with_least_scalars(f: BasisElement) -> tuple[Parent, dict[GroupElement, Element]]:
    """A ring and the coefficients in it. Where they are all numbers, an answer is one too."""
    terms = f.parent()._by_element(f)
    scalars = f.base_ring()
    if not any(map(occurring, terms.values())):
        scalars = towers.without_variables(scalars, towers.names(scalars))
    return scalars, {w: carried(c, scalars) for w, c in terms.items()}


class HasNumbers(OfElements):
    """The methods of a class that push it forward to a point."""

    def euler_characteristic(self) -> Element:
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
        top = ring.variety_dimension()
        factor = -ring.beta()
        return self.base_ring().sum(
            c * raised(factor, top - ring._degree(key)) for key, c in self._terms().items()
        )

    def integral(self) -> Element:
        r"""
        Return the push-forward to a point. This is another name for :meth:`euler_characteristic`.

        At `\beta = 0` it is the coefficient of the point.

        EXAMPLES::

            sage: from sage_kh import *
            sage: (GrassmannianKTheory('Gr(2, 4)', beta=0)[1]^4).integral()
            2
        """
        return self.euler_characteristic()

    def degree_of_variety(self, polarization: Any = None) -> Element:
        r"""
        Return the degree of a Schubert variety. Of a sum, only the least codimension counts.

        A torus is forgotten. The method ``degree`` gives a codimension.

        INPUT:

        - ``polarization`` -- (default: the sum of the Schubert divisors) an ample line bundle, or
          its weight as ``line_bundle`` takes it

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('E7/P7').one().degree_of_variety()
            13110
            sage: X = GrassmannianKTheory('Gr(2, 5)')
            sage: X[2].degree_of_variety(), (X[1]^2).degree_of_variety()
            (3, 5)
            sage: X.one().degree_of_variety(X.canonical_bundle().dual())
            78125
        """
        ample = read_polarization(polarization, self.parent())
        f = self._without_torus()
        scalars, lowest = _with_least_scalars(f.homogeneous_component(f.valuation()) if f else f)
        degrees = degrees_of_classes(lowest, ample, f.parent()._variety)
        return scalars.sum(c * degrees[w] for w, c in lowest.items())

    def hilbert_polynomial(self, polarization: Any = None) -> Element:
        r"""
        Return the Hilbert polynomial of a Schubert variety, for every `\beta`, extended linearly.

        Its variable is `t`, unless a coefficient's ring has one of that name. A torus is forgotten,
        and the ``polarization`` is that of :meth:`degree_of_variety`.

        .. WARNING::

            A sum is the class of a sheaf only at `\beta = -1`. At `\beta = 0`, the class of a
            subvariety fixes only the leading term of its Hilbert polynomial.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(3, 6)', beta=-1)
            sage: h = X[2, 1].hilbert_polynomial(); h
            2/3*t^3 + 5/2*t^2 + 17/6*t + 1
            sage: [h(k) for k in range(5)]
            [1, 7, 22, 50, 95]
            sage: (X[1]^5).hilbert_polynomial()  # a canonical curve of genus 9
            16*t - 8
        """
        ample = read_polarization(polarization, self.parent())
        require_rationals(self.parent(), "a Hilbert polynomial")
        f = self._without_torus()
        scalars, terms = _with_least_scalars(f)
        scalars = with_rationals(scalars)
        names = ("t" + "_" * k for k in count())
        polynomials = PolynomialRing(
            scalars, next(x for x in names if x not in towers.names(scalars))
        )
        differences = differences_of_classes(terms, ample, f.parent()._variety)
        return polynomials.sum(
            carried(c, scalars) * polynomials(from_differences(differences[w]).list())
            for w, c in terms.items()
        )
