r"""
Chern classes of cells

The open cell in the Schubert variety of `X_w` has a Chern–Schwartz–MacPherson class in cohomology,
and a motivic Chern class in K-theory, which is a polynomial in `y`. The classes of all cells add up
to

.. MATH::

    \sum_w \mathrm{CSM}_w = c(T), \qquad \sum_w \mathrm{MC}_w = \sum_p y^p\, \Omega^p,

where `T` is the tangent bundle and `\Omega^p` is the bundle of `p`-forms. The *Segre* class of a
cell is its class divided by this sum. The classes are computed by the recursions of [AMSS2019]_ and
[MNS2020]_.

EXAMPLES::

    sage: from sage_kh import *
    sage: X = GrassmannianKTheory('Gr(2, 4)', beta=0)
    sage: C = X.csm_classes(); C
    Cohomology of Gr(2, 4), in CSM classes, over Integer Ring with beta = 0
    sage: X(C[[]])
    X[] + 3*X[1] + 4*X[1, 1] + 4*X[2] + 4*X[2, 1] + X[2, 2]
    sage: sum(C.basis()) == X.tangent_bundle().total_chern_class()
    True

A basis may need a larger base ring than ``X`` has. The method ``schubert_classes()`` of the basis
returns the Schubert basis over that larger ring::

    sage: M = GrassmannianKTheory('P^2').motivic_chern_classes()
    sage: X = M.schubert_classes()
    sage: [factor(c) for c in X(M[[]]).coefficients()]
    [(y + 1)^2, (-1) * (y + 1) * (3*y + 1), y * (3*y + 2)]
"""

from __future__ import annotations

from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._rings.basis import Basis, abstract_method
from ..._rings.elimination import NotInSpan
from ..._rings.indices import Key
from ..._rings.scalars import operations, towers
from ...core._budget import once_per_call, within_budget
from ...core.geometry._method_choice import by_cheapest
from ...core.geometry.bases._cell_classes import CSM_METHODS, MOTIVIC_METHODS, SchubertCell
from ..element import KTheoryClass
from ._other_basis import InOtherBasis, OtherBasis


def _field_with(ring: Parent, variables: list[str]) -> Parent:
    """Return the field of fractions of ``ring``, with any missing ``variables`` adjoined."""
    if not operations.is_domain(ring):
        raise TypeError(f"this basis needs fractions, and {ring} is not an integral domain")
    own = towers.names(ring)
    added = [x for x in variables if x not in own]
    has_laurent_top = towers.ring_type(ring) is towers.RingType.LAURENT_POLYNOMIALS
    if not (added or has_laurent_top) or towers.has_level(ring, towers.RingType.SERIES):
        return towers.with_variables(ring, added).fraction_field()
    return PolynomialRing(towers.ground_ring(ring), [*own, *added]).fraction_field()


class _ClassesOfCells(OtherBasis):
    """The base class for characteristic classes of cells. Each kind needs one value of beta."""

    _required_beta: int

    @abstract_method
    def _class_of_cell(self, cell: SchubertCell) -> KTheoryClass:
        """Return the CSM class or the motivic Chern class of a cell, in Schubert classes."""

    @abstract_method
    def _class_of_variety(self, ring: Basis) -> KTheoryClass:
        """Return the sum of the classes of all cells, in ``ring``, which is not quantum."""

    @classmethod
    def _classes_for(cls, classes: Basis) -> Basis:
        """Return the ring ``classes`` at the value of beta that this basis needs.

        If beta is a variable, it is set to that value. A different value raises ``ValueError``.
        """
        if classes.beta() == cls._required_beta:
            return classes
        if towers.variable_name(classes.beta()) is None:
            raise ValueError(
                f"{cls._description} need beta = {cls._required_beta}, and this ring has beta = "
                f"{classes.beta()}"
            )
        return classes.zero().specialize(cls._required_beta).parent()

    @once_per_call
    def _expansion(self, key: Key) -> KTheoryClass:
        data = self._classes._data
        return self._class_of_cell(SchubertCell(data.element_of(key), data.variety, data.has_torus))

    @within_budget("the change of basis")
    def _from_classes(self, f: KTheoryClass) -> InOtherBasis:
        """Return the expansion of a sum of Schubert classes in this basis, by one elimination."""
        try:
            return self._from_terms(self._by_elimination(f._terms()))
        except NotInSpan:
            raise ZeroDivisionError(
                f"at these values of the variables, the {self._description} are no basis"
            ) from None


class _SegreClasses(_ClassesOfCells):
    """The base class that divides the class of each cell by the class of the whole variety."""

    @cached_method
    def _inverse_class_of_variety(self) -> KTheoryClass:
        """Return the inverse of the class of the whole variety, for the classical product."""
        return self._class_of_variety(self._classes._without_q()).inverse_of_unit()

    @once_per_call
    def _expansion(self, key: Key) -> KTheoryClass:
        """Return the Segre class of the cell with this key, as a sum of Schubert classes."""
        inverse = self._inverse_class_of_variety()
        chern_class = super()._expansion(key)._mapped(inverse.parent())
        return (chern_class * inverse)._mapped(self._classes)


class CSMClasses(_ClassesOfCells):
    r"""
    Cohomology in the basis of the cells' Chern–Schwartz–MacPherson classes. Get it as
    ``X.csm_classes()``.

    The integral of the CSM class of a union of cells is the Euler number of that union. With a
    torus, the scalars are fractions.

    EXAMPLES::

        sage: from sage_kh import *
        sage: C = FlagKTheory('G2/P2').csm_classes()
        sage: C.schubert_classes()(C[[]]).coefficients()
        [1, 2, 7, 10, 10, 1]
        sage: sum(C.basis()).integral()
        6

    TESTS::

        sage: TestSuite(C).run()
    """

    _basis_name = "CSM"
    _description = "CSM classes"
    _required_beta = 0

    @classmethod
    def _classes_for(cls, classes: Basis) -> Basis:
        """Return the ring at beta = 0, over a field of fractions if it has a torus."""
        classes = super()._classes_for(classes)
        if not classes._data.has_torus:
            return classes
        return classes._over(_field_with(classes.base_ring(), []))

    def _class_of_cell(self, cell: SchubertCell) -> KTheoryClass:
        parts = by_cheapest(CSM_METHODS, cell).items()
        return self._classes.sum(self._classes._from_classes(part, k) for k, part in parts)

    def _class_of_variety(self, ring: Basis) -> KTheoryClass:
        """Return c(T), the total Chern class of the tangent bundle."""
        return ring.tangent_bundle().total_chern_class()


class SegreMacPhersonClasses(_SegreClasses, CSMClasses):
    r"""
    Cohomology in the basis of the CSM classes of the cells, each divided by `c(T)`. Get it as
    ``X.csm_classes(segre=True)``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: X = GrassmannianKTheory('P^2', beta=0)
        sage: S = X.csm_classes(segre=True)
        sage: X(S[[]]), sum(S.basis()) == 1
        (X[] - X[1] + X[2], True)

    TESTS::

        sage: TestSuite(S).run()
    """

    _basis_name = "SSM"
    _description = "Segre-MacPherson classes"


class MotivicChernClasses(_ClassesOfCells):
    r"""
    K-theory in the basis of the cells' motivic Chern classes. Get it as
    ``X.motivic_chern_classes()``.

    The Euler characteristic of the motivic Chern class of a union of cells is the `\chi_y` genus of
    that union. The scalars are fractions in `y`.

    EXAMPLES::

        sage: from sage_kh import *
        sage: M = GrassmannianKTheory('LG(2, 4)').motivic_chern_classes()
        sage: [f.euler_characteristic() for f in M.basis()]
        [-y^3, y^2, -y, 1]

    TESTS::

        sage: TestSuite(M).run()
    """

    _basis_name = "MC"
    _description = "motivic Chern classes"
    _required_beta = -1
    _own_parameters = ("y",)

    @classmethod
    def _own_scalars(cls, ring: Parent, variables: list[str]) -> Parent:
        return _field_with(ring, variables)

    def __init__(self, classes: Basis, values: Any) -> None:
        """Initialize the basis, unless y = -1, where the change of basis has no inverse."""
        if dict(values).get("y") == -1:
            raise ZeroDivisionError(
                f"at y = -1 the {self._description} are no basis; first convert to the ring "
                "schubert_classes(), and give y its value there"
            )
        super().__init__(classes, values)

    def _class_of_cell(self, cell: SchubertCell) -> KTheoryClass:
        classes, y = self._classes, self.y()
        parts = by_cheapest(MOTIVIC_METHODS, cell).items()
        return classes.sum(operations.raised(y, p) * classes._from_classes(f, 0) for p, f in parts)

    def _class_of_variety(self, ring: Basis) -> KTheoryClass:
        """Return the sum of the y^p Omega^p, where Omega^p is the bundle of p-forms."""
        cotangent = ring.cotangent_bundle()
        y = self.y()
        powers = range(ring.variety_dimension() + 1)
        return ring.sum(operations.raised(y, p) * ring(cotangent.exterior_power(p)) for p in powers)

    def y(self) -> Element:
        r"""
        Return the parameter `y`, an element of the base ring.

        EXAMPLES::

            sage: from sage_kh import *
            sage: M = GrassmannianKTheory('P^1').motivic_chern_classes()
            sage: M(1) == (M[[]] + (1 + 2 * M.y()) * M[1]) / (1 + M.y())
            True
        """
        return self._parameters["y"]


class MotivicSegreClasses(_SegreClasses, MotivicChernClasses):
    r"""
    K-theory in the basis of the motivic Chern classes of the cells, each divided by
    `\sum_p y^p\, \Omega^p`. Get it as ``X.motivic_chern_classes(segre=True)``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: S = GrassmannianKTheory('P^1').motivic_chern_classes(segre=True)
        sage: S.schubert_classes()(S[1]).coefficients(), sum(S.basis()) == 1
        ([1/(y + 1)], True)

    TESTS::

        sage: TestSuite(S).run()
    """

    _basis_name = "MS"
    _description = "motivic Segre classes"
