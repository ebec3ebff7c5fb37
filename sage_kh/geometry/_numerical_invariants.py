"""The numbers of a class: its Euler characteristic, its degree and its Hilbert polynomial."""

from __future__ import annotations

from itertools import count
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.basis import OfElements
from .._rings.element import BasisElement
from .._rings.scalars import towers
from .._rings.scalars.maps import convert, substituted, with_rationals
from .._rings.scalars.operations import occurring, raised
from .._text.degrees import quantum_names
from .._text.reading import shown
from ..core.geometry.bundles._hilbert_polynomials import degrees_of_classes, differences_of_classes
from ..core.weyl._weyl_group import Element as GroupElement
from .bundles._riemann_roch import require_rationals
from .torus._weights import read_polarization

HILBERT_POLYNOMIALS = PolynomialRing(QQ, "t")


def from_differences(differences: list[int]) -> Element:
    """Return the sum of ``differences[j] * binomial(-t, j)``."""
    t = HILBERT_POLYNOMIALS.gen()
    total = HILBERT_POLYNOMIALS.zero()
    for j, difference in reversed(list(enumerate(differences))):
        total = difference + total * (-t - j) / (j + 1)
    return total


def _with_least_scalars(f: BasisElement) -> tuple[Parent, dict[GroupElement, Element]]:
    """Return the base ring, without its variables if none occurs, and the coefficients in it."""
    terms = f.parent()._by_element(f)
    scalars = f.base_ring()
    if not any(map(occurring, terms.values())):
        scalars = towers.without_variables(scalars, towers.names(scalars))
    return scalars, {w: convert(c, scalars) for w, c in terms.items()}


def _variables_in(f: BasisElement) -> set[str]:
    return set().union(*map(occurring, f.coefficients()))


class HasNumbers(OfElements):
    """The methods of a class that push it forward to a point."""

    def _point_coefficient(self) -> Element:
        ring = self.parent()
        point = ring._index(ring._checked(ring._variety.point))
        return self._monomial_coefficients.get(point, self.base_ring().zero())

    def _is_multiple_of_point(self) -> bool:
        """Whether only the class of the point has a coefficient other than zero."""
        ring = self.parent()
        return all(ring._degree(key) == ring._variety.dimension for key in self._terms())

    def _pushed_to_point(self) -> Element:
        """The push-forward, in which a Schubert variety of dimension d gives (-beta)^d."""
        ring = self.parent()
        top = ring.variety_dimension()
        factor = -ring.beta()
        return self.base_ring().sum(
            c * raised(factor, top - ring._degree(key)) for key, c in self._terms().items()
        )

    def _counts_points(self) -> bool:
        """Whether the push-forward to a point is a number of points, whatever beta is.

        With a torus, the class must be a multiple of the point non-equivariantly, as the class of
        a fixed point is, and its push-forward must not involve the torus.
        """
        if not (self and self.parent()._has_torus):
            return self._is_multiple_of_point()
        try:
            f = self._without_torus()
        except (TypeError, ArithmeticError):  # a variable has a value, or is in a denominator
            return False
        return f._is_multiple_of_point() and self._pushed_to_point() == f._point_coefficient()

    def _not_points(self) -> str:
        """The clause of an error that says why this is not the class of finitely many points."""
        if self._is_multiple_of_point():
            return "whose coefficient depends on the torus"
        return "which is not a multiple of the point"

    def _as_subvariety(self, what: str) -> BasisElement:
        """The class with no torus, or an error if it has a power of q, as no subvariety does."""
        ring = self.parent()
        if ring._is_quantum and not _variables_in(self).isdisjoint(quantum_names(ring._space)):
            raise ValueError(
                f"{shown(self)} has a power of q, so it is the class of no subvariety and has no "
                f"{what}; call q_coefficient(d) for the classical class of one degree"
            )
        return self._without_torus()

    def _as_sheaf(self, what: str) -> BasisElement:
        """The class in K-theory at beta = -1 with no torus, or an error if it is not determined."""
        f = self._as_subvariety(what)
        ring = f.parent()
        if towers.variable_name(ring.beta()):
            return f.specialize(-1)
        if ring.beta() == -1:
            return f
        if f.coefficients() != [1] and not f._is_multiple_of_point():
            raise ring._undetermined(
                f"the {what} of {shown(self)}, which is not a single Schubert class", beta=-1
            )
        return f._mapped(ring._classical(False, ring.base_ring(), -1))

    def euler_characteristic(self) -> Element:
        r"""
        Return the Euler characteristic of a class of sheaves, on a variety of finite rank.

        At `\beta = -1`, each Schubert class has Euler characteristic 1. While `\beta` is a
        variable, a Schubert variety of dimension `d` gives `(-\beta)^d`, so the Euler
        characteristic of the sheaf is the value of the result at `\beta = -1`.

        Any other value of `\beta` determines the Euler characteristic only for a multiple of the
        point, and other classes raise an error. In cohomology, see :meth:`integral`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: curve = GrassmannianKTheory('Gr(2, 5)')[1]^5; curve
            5*X[3, 2] + 5*beta*X[3, 3]
            sage: curve.euler_characteristic()
            0
            sage: GrassmannianKTheory('P^3')[1].euler_characteristic()
            beta^2
            sage: GrassmannianKTheory('P^3', beta=-1)[1].euler_characteristic()
            1
            sage: GrassmannianKTheory('P^3', beta=0)[1].euler_characteristic()
            Traceback (most recent call last):
            ...
            ValueError: cohomology does not determine the Euler characteristic of X[1], ...
        """
        ring = self.parent()
        ring._require_rank("an Euler characteristic")
        if not (ring._has_euler_characteristics or self._counts_points()):
            raise ring._undetermined(
                f"the Euler characteristic of {shown(self)}, {self._not_points()}",
                beta=-1,
                other="" if ring.beta() else "integral() for the coefficient of the point",
            )
        return self._pushed_to_point()

    def integral(self) -> Element:
        r"""
        Return the integral over the variety, which is the coefficient of the point in cohomology.

        A variable `\beta` is set to 0. A value of `\beta` other than 0 determines the integral
        only for a multiple of the point, and other classes raise an error. In K-theory, see
        :meth:`euler_characteristic`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: (GrassmannianKTheory('LG(4, 8)', beta=0)[1]^10).integral()
            768
            sage: GrassmannianKTheory('Gr(2, 4)').tangent_bundle().total_chern_class().integral()
            6
            sage: K = GrassmannianKTheory('Gr(2, 4)', beta=-1)
            sage: (K[1]^4).integral()
            2
            sage: (K[1]^3).integral()
            Traceback (most recent call last):
            ...
            ValueError: K-theory with beta = -1 does not determine the integral of ...
        """
        ring = self.parent()
        ring._require_rank("an integral")
        if name := towers.variable_name(ring.beta()):
            at_zero = {name: ZZ.zero()}
            return convert(self._point_coefficient(), substituted(ring.base(), at_zero), at_zero)
        if ring.beta() and not self._counts_points():
            other = "euler_characteristic() for the Euler characteristic"
            raise ring._undetermined(
                f"the integral of {shown(self)}, {self._not_points()}",
                beta=0,
                other=other if ring._has_euler_characteristics else "",
            )
        return self._pushed_to_point()

    def degree_of_variety(self, polarization: Any = None) -> Element:
        r"""
        Return the degree of a subvariety or a sheaf, from its terms of least codimension.

        A torus is forgotten, and a variable `\beta` is set to `-1`. The method ``degree``, which
        every graded module of Sage has, gives a codimension.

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
        f = self._as_subvariety("degree")
        if towers.variable_name(f.parent().beta()) in _variables_in(f):
            f = f.specialize(-1)
        scalars, lowest = _with_least_scalars(f.homogeneous_component(f.valuation()) if f else f)
        degrees = degrees_of_classes(lowest, ample, f.parent()._variety)
        return scalars.sum(c * degrees[w] for w, c in lowest.items())

    def hilbert_polynomial(self, polarization: Any = None) -> Element:
        r"""
        Return the Hilbert polynomial of a class of sheaves.

        A torus is forgotten, and a variable `\beta` is set to `-1`. Any other value of `\beta`, as
        in cohomology, determines the Hilbert polynomial only for a single Schubert class or a
        multiple of the point, and other classes raise an error.

        The variable is ``t``, or ``t_`` if the coefficients have a variable ``t``.

        INPUT:

        - ``polarization`` -- an ample line bundle, as for :meth:`degree_of_variety`

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(3, 6)')
            sage: h = X[2, 1].hilbert_polynomial(); h
            2/3*t^3 + 5/2*t^2 + 17/6*t + 1
            sage: [h(k) for k in range(5)]
            [1, 7, 22, 50, 95]
            sage: (X[1]^5).hilbert_polynomial()  # a canonical curve of genus 9
            16*t - 8
            sage: (X[1]^5).specialize(0).hilbert_polynomial()
            Traceback (most recent call last):
            ...
            ValueError: cohomology does not determine the Hilbert polynomial of 16*X[3, 2], ...
        """
        ample = read_polarization(polarization, self.parent())
        require_rationals(self.parent(), "a Hilbert polynomial")
        f = self._as_sheaf("Hilbert polynomial")
        scalars, terms = _with_least_scalars(f)
        scalars = with_rationals(scalars)
        names = ("t" + "_" * k for k in count())
        polynomials = PolynomialRing(
            scalars, next(x for x in names if x not in towers.names(scalars))
        )
        differences = differences_of_classes(terms, ample, f.parent()._variety)
        return polynomials.sum(
            convert(c, scalars) * polynomials(from_differences(differences[w]).list())
            for w, c in terms.items()
        )
