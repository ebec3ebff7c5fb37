"""Ideals of the algebras, with normal forms in finite rank.

If the algebra has a finite basis `(B_j)` over R, the ideal with generators `f_i` is the R-module
spanned by the products `f_i B_j`. The normal form of an element is the remainder of its coordinate
vector modulo that module. It comes from an echelon form if R is a Euclidean domain, and from a
Groebner basis of the module if R is a polynomial ring. Sage's generic ideals reduce nothing, and so
would give wrong answers.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sage.categories.euclidean_domains import EuclideanDomains
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.modules.free_module_element import FreeModuleElement, vector
from sage.rings.ideal import Ideal_generic, Ideal_principal
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_LT, op_NE
from sage.structure.sequence import Sequence

from ..core._budget import require_entries
from .scalars import towers
from .scalars.maps import convert
from .scalars.operations import divided, scalar_terms
from .scalars.towers import RingType

Reduction = Callable[[FreeModuleElement], FreeModuleElement]


def _by_echelon_form(ring: Parent, spanning: list[FreeModuleElement]) -> Reduction:
    """Return the function that reduces a vector modulo a span, over a Euclidean domain."""
    echelon = matrix(ring, spanning).echelon_form()

    def reduce(v: FreeModuleElement) -> FreeModuleElement:
        for row, column in zip(echelon, echelon.pivots()):
            v = v - v[column].quo_rem(row[column])[0] * row
        return v

    return reduce


class _FlatRing:
    """A ring of scalars written as one polynomial ring over ZZ or a field, for Singular.

    The inverse of each variable of a Laurent polynomial ring is one more variable.
    """

    def __init__(self, scalars: Parent) -> None:
        """Build the polynomial ring, or raise NotImplementedError if Singular has none."""
        self._scalars = scalars
        names = towers.names(scalars)
        ground_ring = towers.without_variables(scalars, names)
        self._inverses = {
            x: f"{x}_inverse" for x in towers.names(scalars, RingType.LAURENT_POLYNOMIALS)
        }
        every_name = [*names, *self._inverses.values()]
        self.ring = PolynomialRing(ground_ring, len(every_name), every_name)

        has_good_ground_ring = ground_ring is ZZ or (
            ground_ring.is_field() and ground_ring.is_exact()
        )
        has_other_levels = any(
            towers.has_level(scalars, x) for x in (RingType.FRACTIONS, RingType.SERIES)
        )
        is_singulars = hasattr(self.ring.zero(), "_singular_init_")
        if has_other_levels or not has_good_ground_ring or not is_singulars:
            raise NotImplementedError(
                "ideals need scalars that are a field, the integers, or polynomials or Laurent "
                f"polynomials over one of these, and not {scalars}; call change_ring"
            )

    def relations(self) -> list[Element]:
        """Return the polynomials x * x_inverse - 1, one for each invertible variable x."""
        return [self.ring(x) * self.ring(inverse) - 1 for x, inverse in self._inverses.items()]

    def flattened(self, c: Element) -> Element:
        """Return a scalar as a polynomial, with a new variable for each inverse.

        INPUT:

        - ``c`` -- an element of the ring of scalars
        """
        if not self._inverses:
            return convert(c, self.ring)
        total = self.ring.zero()
        for number, powers, cofactor in scalar_terms(c):
            term = self.ring(number if cofactor is None else number * cofactor)
            for x, power in powers.items():
                name = x if power > 0 else self._inverses[x]
                term *= towers.variable(self.ring, name) ** abs(power)
            total += term
        return total

    def restored(self, c: Element) -> Element:
        """Return the scalar that a polynomial stands for.

        INPUT:

        - ``c`` -- an element of the polynomial ring
        """
        one = self._scalars.one()
        images = {
            inverse: divided(one, towers.variable(self._scalars, x))
            for x, inverse in self._inverses.items()
        }
        return convert(c, self._scalars, images)


def _by_groebner_basis(ring: Parent, spanning: list[FreeModuleElement]) -> Reduction:
    """Return the function that reduces a vector modulo a span, over a polynomial ring."""
    from sage.libs.singular.function import singular_function

    flat_ring = _FlatRing(ring)
    flat = flat_ring.ring
    rank = len(spanning[0])

    def flattened(v: FreeModuleElement) -> FreeModuleElement:
        return vector(flat, list(map(flat_ring.flattened, v)))

    vanishing = [c * e for c in flat_ring.relations() for e in (flat**rank).basis()]
    found = singular_function("std")(Sequence([*map(flattened, spanning), *vanishing]))
    # Singular drops the final zeros of a vector.
    basis = [vector(flat, [*v, *[0] * (rank - len(v))]) for v in found]
    # The column and the term with which each vector of the basis starts.
    leads = [next(iter(singular_function("lead")(v).dict().items())) for v in basis]

    def reduce(v: FreeModuleElement) -> FreeModuleElement:
        """Return the remainder of ``v``, in which no leading term divides any further."""
        # Singular's own remainders are not unique over the integers.
        v = flattened(v)
        before = None
        while v != before:
            before = v
            for (column, lead), row in zip(leads, basis):
                multiples = ((c, m) for c, m in v[column] if flat.monomial_divides(lead.lm(), m))
                factor = flat.sum(c.quo_rem(lead.lc())[0] * (m // lead.lm()) for c, m in multiples)
                v -= factor * row
        return vector(ring, list(map(flat_ring.restored, v)))

    return reduce


class Ideal(Ideal_generic):
    """An ideal of an algebra. In finite rank it has normal forms, and so a test of membership."""

    def _spanning_vectors(self) -> list[FreeModuleElement]:
        """Return the vectors of the generators times the basis elements, which span the ideal."""
        algebra = self.ring()
        if not algebra.indices().is_finite():
            raise NotImplementedError(f"{algebra} has infinite rank, so no normal form is known")
        require_entries(self.ngens() * int(algebra.dimension()) ** 2, task="the ideal")
        return [(f * b).to_vector() for f in self.gens() for b in algebra.basis()]

    @cached_method
    def _reduction(self) -> Reduction:
        """Return the function that takes a coordinate vector to its normal form."""
        ring = self.ring().base_ring()
        if ring in EuclideanDomains() and ring.is_exact():
            return _by_echelon_form(ring, self._spanning_vectors())
        return _by_groebner_basis(ring, self._spanning_vectors())

    def _rank(self) -> int:
        """Return the dimension of the ideal as a vector space. The scalars must be a field."""
        return matrix(self.ring().base_ring(), self._spanning_vectors()).rank()

    def reduce(self, f: Element) -> Element:
        """Return the normal form of an element modulo this ideal.

        INPUT:

        - ``f`` -- an element of the algebra

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('P^2')
            sage: X.ideal(X[2]).reduce(X[1] + X[2])
            X[1]
        """
        f = self.ring()(f)
        return f if self.is_zero() else self.ring().from_vector(self._reduction()(f.to_vector()))

    def _contains_(self, f: Element) -> bool:
        return not f or f in self.gens() or not self.reduce(f)

    def _richcmp_(self, other: Ideal, op: int) -> bool:
        """Return the result of the comparison ``op``, where ideals are ordered by inclusion."""
        is_inside = all(f in other for f in self.gens())
        is_around = all(f in self for f in other.gens())
        return {
            op_LE: is_inside,
            op_GE: is_around,
            op_EQ: is_inside and is_around,
            op_NE: not (is_inside and is_around),
            op_LT: is_inside and not is_around,
            op_GT: is_around and not is_inside,
        }[op]

    def __hash__(self) -> int:
        return hash(self.ring())

    def is_trivial(self) -> bool:
        """Return whether this is the zero ideal or the whole ring."""
        return self.is_zero() or self.ring().one() in self

    def subs(self, in_dict: Any = None, **values: Any) -> Ideal:
        r"""
        Return this ideal with values for some variables, in the ring and in the generators.

        INPUT:

        - ``in_dict`` -- a dictionary from variables, or their names, to values (optional)
        - ``values`` -- values by the names of the variables

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(2, 4)')
            sage: X.ideal(X[1]^2).subs(beta=0).gens()
            (2*X[2],)
        """
        generators = [f.subs(in_dict, **values) for f in self.gens()]
        return generators[0].parent().ideal(generators)

    substitute = subs

    def free_resolution(self, *arguments: Any, **options: Any) -> NoReturn:
        r"""
        Raise NotImplementedError. Sage's method would assume that no generator is a zero divisor.

        INPUT:

        - ``arguments``, ``options`` -- ignored

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('P^2')
            sage: X.ideal(X[1]).free_resolution()
            Traceback (most recent call last):
            ...
            NotImplementedError: resolutions are not known here
        """
        raise NotImplementedError("resolutions are not known here")

    graded_free_resolution = free_resolution

    def radical(self) -> Ideal:
        r"""
        Return the radical. The algebra must be of finite rank over a field.

        The algebra modulo its nilradical is a product of fields, whose ideals are all radical. So
        the radical of an ideal is its sum with the nilradical.

        EXAMPLES::

            sage: from sage_kh import *
            sage: H = GrassmannianKTheory('P^2', beta=0, base_ring=QQ)
            sage: H.ideal(H[2]).radical() == H.ideal(H[1])
            True
        """
        algebra = self.ring()
        if not (algebra.indices().is_finite() and algebra.base_ring().is_field()):
            raise NotImplementedError("a radical needs a ring of one rank, over a field")
        return algebra.ideal([*self.gens(), *algebra.radical_basis()])


class PrincipalIdeal(Ideal, Ideal_principal):
    """An ideal with one generator.

    Sage's ``Ideal_principal`` tests membership by ``divides``, which needs no finite rank.
    """
