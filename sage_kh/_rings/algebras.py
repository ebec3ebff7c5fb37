"""The category of the bases with a parameter beta, which all rings of this package belong to."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.category import Category
from sage.categories.category_types import Category_over_base_ring
from sage.categories.filtered_modules_with_basis import FilteredModulesWithBasis
from sage.rings.integer import Integer
from sage.structure.element import Element, get_coercion_model
from sage.structure.parent import Parent

from .._text.reading import shown
from ..core._budget import Budget, one_call
from . import construction
from .basis import Basis, OfElements, OfParents, abstract_method
from .element import BasisElement
from .indices import Key
from .quotients import Quotient
from .scalars import towers
from .scalars.maps import Images, coerces_to, common_ring, convert, read_ring
from .scalars.towers import variable_name

TERM_BYTES = 600  # of one term of an element: its index, a small coefficient and their entry


class BetaAlgebras(Category_over_base_ring):
    """Commutative algebras with a basis, whose products depend on beta and perhaps more.

    Each index has a degree, so each is a filtered module. Whether the product keeps to that
    filtration depends on the parameters, and a ring says so for itself.
    """

    def super_categories(self) -> list[Category]:
        ring = self.base_ring()
        return [AlgebrasWithBasis(ring).Commutative(), FilteredModulesWithBasis(ring)]

    class ParentMethods(OfParents):
        @abstract_method
        def _title(self) -> str:
            """The ring's name, without its scalars."""

        @abstract_method
        def _family(self) -> Any:
            """What stays the same over other scalars. It can be compared and hashed."""

        @abstract_method
        def _with(self, ring: Parent, parameters: Images) -> Basis:
            """The algebra of the same kind with these scalars, and these parameters among them."""

        @abstract_method
        def _without_parameters(self) -> Basis:
            """The graded ring with these indices and these scalars."""

        @abstract_method
        def _contains(self, source: Basis) -> bool:
            """Whether another algebra coerces into this one, if its scalars do."""

        @abstract_method
        def _convert(self, x: Element) -> BasisElement:
            """Convert a function, a class or a bundle, or raise an error that says why not."""

        @abstract_method
        def _from_scalar(self, x: Any) -> BasisElement:
            """Convert anything else."""

        @abstract_method
        def _product(self, left: BasisElement, right: BasisElement) -> BasisElement:
            """The product of two elements of this ring."""

        @abstract_method
        def _structure_constant(self, left: Key, right: Key, key: Key) -> Element:
            """One coefficient of the product of two basis elements."""

        @abstract_method
        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            """The quotient by an element that is no scalar, or None if the ring lacks it."""

        @abstract_method
        def _is_nilpotent(self, f: BasisElement) -> bool:
            """Whether some power is zero."""

        @abstract_method
        def _is_unit(self, f: BasisElement) -> bool:
            """Whether the ring has an inverse of this element."""

        def _over(self, ring: Parent, images: Images | None = None) -> Basis:
            """The same algebra over other scalars, to which its parameters are carried."""
            parameters = {x: convert(c, ring, images) for x, c in self._parameters.items()}
            return self._with(ring, parameters)

        def _images_for(self, ring: Parent, wanted: Images) -> Images:
            """The substitution that gives the parameters the wanted values in this ring.

            A parameter that is a variable can take any value. Another must have it already.
            """
            own = {x: c for x, c in self._parameters.items() if x in wanted}
            images = {}
            for x, c in own.items():
                name = variable_name(c)
                if name and name != repr(wanted[x]):
                    images[name] = wanted[x]
            for x, c in own.items():
                if convert(c, ring, images) != wanted[x]:
                    raise ValueError(f"{x} is {c} already, so it cannot become {wanted[x]}")
            return images

        def _has_scalars_of(self, source: Basis) -> bool:
            """Whether the source's scalars fit here, and take its parameters to this ring's."""
            ring = self.base_ring()
            if not coerces_to(self._scalars_among(source.base_ring()), ring):
                return False
            theirs = source._parameters.items()
            return all(convert(c, ring) == self._parameters.get(x) for x, c in theirs)

        def _with_own_names(self, values: dict[str, Any]) -> dict[str, Any]:
            """Values for variables, where a parameter may have been given under another name."""
            return values

        def _scalars_among(self, ring: Parent) -> Parent:
            """The part of another ring that is scalars here."""
            return ring

        def _before_arithmetic(self, other: Any) -> None:
            """Sage calls this before any mixed arithmetic, so it can explain a refusal."""

        def _pushout_(self, other: Parent) -> Parent | None:
            return construction.common_parent(self, other)

        @one_call()
        def _budgeted_sum(self, sums: Iterator[BasisElement]) -> BasisElement:
            """Add up elements of this ring, and stop if the total passes the memory limit."""
            total = dict(next(sums, self.zero())._monomial_coefficients)
            for f in sums:
                Budget("the sum").require(TERM_BYTES // 2 * len(f))
                for index, c in f._monomial_coefficients.items():
                    if index in total:
                        c = total.pop(index) + c
                    if c:
                        total[index] = c
            return self.element_class(self, total)

        @one_call()
        def _power(self, f: BasisElement, count: int) -> BasisElement:
            """A short factor each time is cheaper than squaring, until the powers stop growing."""
            if count > 2 * self._indices.cardinality():
                half = self._power(f, count // 2)
                return half * half * f ** (count % 2)
            power = self.one()
            for _ in range(count):
                power *= f
                if not power:
                    break
            return power

        def product(self, left: Any, right: Any) -> BasisElement:
            r"""
            Return the product of two elements, with no term left out.

            The manual's page on algorithms has the method for each algebra.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GP = GPFunctions()
                sage: GP.product(1 + GP[1], GP[1])
                GP[1] + GP[2]
            """
            return self._product(self.coerce(left), self.coerce(right))

        def product_on_basis(self, left: Any, right: Any) -> BasisElement:
            r"""
            Return the product of two basis elements.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions(beta=1).product_on_basis([2], [2])
                2*GQ[3, 1] + 2*GQ[4] + GQ[3, 2] + 3*GQ[4, 1] + GQ[5] + GQ[4, 2] + GQ[5, 1]
            """
            return self._product(self.term(left), self.term(right))

        def structure_constant(self, left: Any, right: Any, index: Any) -> Element:
            r"""
            Return the coefficient of one basis element in the product of two others.

            This is faster than the whole product, since terms beyond ``index`` are not needed.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions().structure_constant([5, 2, 1], [4, 2], [10, 3, 2])
                2*beta
                sage: FlagKTheory('C').structure_constant([-1], [2, 1], [1, -2])
                beta
            """
            return self._structure_constant(*map(self._read, (left, right, index)))

        def degree_on_basis(self, index: Any) -> Integer:
            r"""
            Return the size of a shape, or the codimension of a class.

            Products are homogeneous if `\beta` has degree `-1`, or degree 1 in the dual bases.

            EXAMPLES::

                sage: from sage_kh import *
                sage: FlagKTheory('D').degree_on_basis([-2, -1])
                1
            """
            return Integer(self._degree(self._read(index)))

        def beta(self) -> Element:
            r"""
            Return the parameter `\beta`, an element of the base ring.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions().beta(), GQFunctions(GF(5), beta=-1).beta()
                (beta, 4)
            """
            return self._beta

        def characteristic(self) -> Integer:
            r"""
            Return the characteristic, which is that of the scalars.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions(GF(2)).characteristic()
                2
            """
            return self.base_ring().characteristic()

        def is_prime_field(self) -> bool:
            r"""
            Return whether this is the rationals or a field of prime order, as polynomial rings ask.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions().is_prime_field()
                False
            """
            return self.is_field() and self.base_ring().is_prime_field()

        def quotient(self, I: Any, names: Any = None, **options: Any) -> Parent:  # noqa: E741
            r"""
            Return the quotient by an ideal, or by its generators. This needs a finite rank.

            EXAMPLES::

                sage: from sage_kh import *
                sage: L = GrassmannianKTheory('C3', beta=0)
                sage: L.quotient(L[2])(L[1]^2 + L[1])
                X[1]
            """
            ideal = self.ideal(I)
            ideal.reduce(self.one())  # refuses now, if there are no normal forms
            return self if ideal.is_zero() else Quotient(self, ideal, names, **options)

    class ElementMethods(OfElements):
        def coefficient(self, shape: Any) -> Element:
            r"""
            Return the coefficient of a basis element. The short form is ``f[3, 1]``.

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-5, -2, -1, 3, 4, 8, 9, 10, 6, 7]).coefficient([10, 3, 2])
                2*beta
            """
            index = self.parent()._index(self.parent()._read(shape))
            return self._monomial_coefficients.get(index, self.base_ring().zero())

        def support(self) -> list[Element]:
            r"""
            Return the indices that occur, in the order of the basis, which is that of printing.

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-2, 3, 1]).support()
                [[2, 1], [3], [3, 1]]
            """
            return sorted(self._monomial_coefficients, key=self.parent()._sorting_key)

        def coefficients(self, sort: bool = True) -> list[Element]:
            r"""
            Return the coefficients, in the order of :meth:`support`.

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-2, 3, 1]).coefficients()
                [1, 1, beta]
            """
            return [c for _, c in self]

        def terms(self) -> list[BasisElement]:
            r"""
            Return the terms, in the order of :meth:`support`.

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-2, 3, 1]).terms()
                [GQ[2, 1], GQ[3], beta*GQ[3, 1]]
            """
            return [self.parent()._collected([term]) for term in self]

        def items(self) -> Any:
            r"""
            Return the pairs of an index and its coefficient, in the order of :meth:`support`.

            EXAMPLES::

                sage: from sage_kh import *
                sage: list(k_stanley([-2, 3, 1]).items())
                [([2, 1], 1), ([3], 1), ([3, 1], beta)]
            """
            return self.monomial_coefficients().items()

        def leading_support(self, **options: Any) -> Element:
            r"""
            Return the last index of :meth:`support`, or the largest by a ``key``.

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-2, 3, 1]).leading_support()
                [3, 1]
            """
            return max(self._monomial_coefficients, key=self._key_among(options))

        def trailing_support(self, **options: Any) -> Element:
            r"""
            Return the first index of :meth:`support`, or the smallest by a ``key``.

            EXAMPLES::

                sage: from sage_kh import *
                sage: sum(FlagKTheory('C2').basis()).trailing_support()
                [1, 2]
            """
            return min(self._monomial_coefficients, key=self._key_among(options))

        def _key_among(self, options: dict[str, Any]) -> Callable[[Element], Any]:
            """The sorting key among a method's options, or else the ring's own."""
            return options.get("key") or self.parent()._sorting_key

        def change_ring(self, base_ring: Any) -> BasisElement:
            r"""
            Return this element over other numbers. It keeps the variables that it needs.

            EXAMPLES::

                sage: from sage_kh import *
                sage: (GQFunctions()[1]^2).change_ring(GF(2))
                beta*GQ[2, 1] + beta*GQ[3] + beta^2*GQ[3, 1]
                sage: grothendieck_polynomial([2, -1]).change_ring(QQ).base_ring()
                Multivariate Polynomial Ring in a1, a2
                over Univariate Polynomial Ring in beta over Rational Field
            """
            try:
                return self._mapped(self.parent().change_ring(base_ring))
            except (TypeError, ArithmeticError):
                # A coefficient has a variable that the parameters lack, so keep the whole tower.
                numbers, _ = read_ring(base_ring, 0)
                own = towers.names(numbers)
                ring = towers.without_variables(self.base_ring(), own, base_ring)
                return self._mapped(self.parent()._over(ring))

        def specialize(self, beta: Any) -> BasisElement:
            r"""
            Give the variable `\beta` a value, in the coefficients and in the basis.

            EXAMPLES::

                sage: from sage_kh import *
                sage: f = k_stanley([-2, 3, 1]).specialize(0); f
                GQ[2, 1] + GQ[3]
                sage: f.parent()
                GQ functions over Integer Ring with beta = 0
            """
            algebra = self.parent()
            ring_of_beta, beta = read_ring(None, beta)
            if name := variable_name(algebra.beta()):
                return self.subs({name: beta})
            # Beta has a value, which may become the given one over other scalars.
            ring = common_ring(self.base_ring(), ring_of_beta)
            return self._mapped(algebra._over(ring), algebra._images_for(ring, {"beta": beta}))

        def divides(self, other: Any) -> bool:
            r"""
            Return whether ``other`` is a multiple of this element.

            Unless this is a zero divisor, the quotient is ``other // self``.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQ, L = GQFunctions(), GrassmannianKTheory('C3')
                sage: GQ[2].divides(GQ[1] * GQ[2]), GQ[2].divides(GQ[3])
                (True, False)
                sage: L[1].divides(L[1]^2), L[1].divides(L[2])
                (True, False)
            """
            left, right = get_coercion_model().canonical_coercion(self, other)
            if not isinstance(left, BasisElement):
                return left.divides(right)
            if not left or not right:
                return not right
            try:
                return right._exact_quotient(left) is not None
            except ZeroDivisionError:  # by a zero divisor
                return left.parent().ideal(left)._contains_(right)

        def is_nilpotent(self) -> bool:
            r"""
            Return whether some power is zero.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions()[1].is_nilpotent(), GQFunctions(GF(2), beta=0)[1].is_nilpotent()
                (False, True)
            """
            return self.parent()._is_nilpotent(self)

        def is_unit(self) -> bool:
            r"""
            Return whether this has an inverse in its own algebra.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQ = GQFunctions()
                sage: GQ.one().is_unit(), GQ(2).is_unit(), (1 + GQ[1]).is_unit()
                (True, False, False)
                sage: (1 + GrassmannianKTheory('C2')[1]).is_unit()
                True
            """
            return self.parent()._is_unit(self)

        def inverse_of_unit(self) -> BasisElement:
            r"""
            Return the inverse in the same algebra.

            EXAMPLES::

                sage: from sage_kh import *
                sage: (1 + 2 * GPFunctions(Zmod(8), beta=1)[1]).inverse_of_unit()
                GP[] + 6*GP[1] + 4*GP[2]
                sage: (1 + GrassmannianKTheory('C2')[1]).inverse_of_unit()
                X[] - X[1] + 2*X[2] + (beta-2)*X[2, 1]
            """
            if not self.is_unit():
                raise ArithmeticError(f"{shown(self)} is not a unit")
            return self.parent().one() // self

        def inverse_mod(self, ideal: Any) -> BasisElement:
            r"""
            Return an inverse modulo an ideal, as Sage's quotient rings ask.

            EXAMPLES::

                sage: from sage_kh import *
                sage: L = GrassmannianKTheory('C2')
                sage: ~L.quotient(L[2])(1 + L[1])
                X[] - X[1]
            """
            algebra = self.parent()
            if self.is_unit():
                return algebra.ideal(ideal).reduce(~self)
            if 1 not in algebra.ideal(ideal) + algebra.ideal(self):
                raise ArithmeticError(f"{shown(self)} has no inverse modulo this ideal")
            raise NotImplementedError("only the units of the whole ring are inverted")
