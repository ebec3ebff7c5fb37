r"""The category of the commutative algebras with a basis and a parameter beta.

Such an algebra is a free module over a ring R of scalars, with a basis `(B_\lambda)` and products

.. MATH::

    B_\lambda B_\mu = \sum_\nu c_{\lambda\mu}^\nu B_\nu.

The structure constants `c_{\lambda\mu}^\nu` depend on *parameters* in R: beta, and perhaps the
equivariant or the quantum variables. Every algebra of this package is in this category, and
supplies its abstract methods. A *key* is an index `\lambda` as a tuple of integers.
"""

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
from ..core._budget import check_limits, require_bytes, within_budget
from ..core.arithmetic._linear_combination import LinearCombination
from . import construction
from .basis import Basis, OfElements, OfParents, abstract_method
from .element import BasisElement
from .indices import Key
from .quotients import Quotient
from .scalars import towers
from .scalars.maps import Images, coerces_to, common_ring, convert, read_ring
from .scalars.towers import variable_name

TERM_BYTES = 600  # of one term of an element: its index, a small coefficient and their entry


def require_terms(count: int, task: str | None = None) -> None:
    """Refuse now if an element with ``count`` terms will not fit in the memory limit."""
    require_bytes(TERM_BYTES * count, task)


class BetaAlgebras(Category_over_base_ring):
    """The category of commutative algebras with a basis, whose products depend on beta.

    Each index has a degree, so each algebra is a filtered module. Whether the product respects that
    filtration depends on the parameters, and ``Basis._with_grading`` decides it.
    """

    def super_categories(self) -> list[Category]:
        """Return the categories of commutative algebras and of filtered modules, with bases."""
        ring = self.base_ring()
        return [AlgebrasWithBasis(ring).Commutative(), FilteredModulesWithBasis(ring)]

    class ParentMethods(OfParents):
        @abstract_method
        def _title(self) -> str:
            """Return the name of the algebra, without its scalars."""

        @abstract_method
        def _family(self) -> Any:
            """Return a hashable value that identifies the algebra up to scalars and parameters."""

        @abstract_method
        def _with(self, ring: Parent, parameters: Images) -> Basis:
            """Return the algebra of this family over ``ring``, with the given parameters."""

        @abstract_method
        def _without_parameters(self) -> Basis:
            """Return the graded algebra with these indices and scalars, and all parameters 0."""

        @abstract_method
        def _contains(self, source: Basis) -> bool:
            """Return whether ``source`` coerces into this algebra, provided that its scalars do."""

        @abstract_method
        def _convert(self, x: Element) -> BasisElement:
            """Return a function, a class or a bundle as an element, or raise an error."""

        @abstract_method
        def _from_scalar(self, x: Any) -> BasisElement:
            """Return the element for ``x``, which is no index, function, class or bundle."""

        @abstract_method
        def _product(self, left: BasisElement, right: BasisElement) -> BasisElement:
            """Return the product of two elements of this algebra."""

        @abstract_method
        def _structure_constant(self, left: Key, right: Key, key: Key) -> Element:
            """Return the coefficient of ``key`` in the product of two basis elements."""

        @abstract_method
        def _exact_quotient(self, top: BasisElement, bottom: BasisElement) -> BasisElement | None:
            """Return ``top / bottom`` if it is in the algebra, or None. ``bottom`` is no scalar."""

        @abstract_method
        def _is_nilpotent(self, f: BasisElement) -> bool:
            """Return whether some power of ``f`` is zero."""

        @abstract_method
        def _is_unit(self, f: BasisElement) -> bool:
            """Return whether ``f`` has an inverse in this algebra."""

        def _over(self, ring: Parent, images: Images | None = None) -> Basis:
            """Return this algebra over ``ring``, with its parameters converted to that ring.

            Each variable that is named in ``images`` is replaced by its value there.
            """
            parameters = {x: convert(c, ring, images) for x, c in self._parameters.items()}
            return self._with(ring, parameters)

        def _images_for(self, ring: Parent, wanted: Images) -> Images:
            """Return the substitution that gives the parameters the ``wanted`` values in ``ring``.

            A parameter that is a variable can take any value. Any other parameter must have the
            wanted value already, or else this raises a ValueError.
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
            """Return whether the scalars of ``source`` coerce to ours, and its parameters too.

            Each parameter of ``source`` must be sent to this algebra's parameter of the same name.
            """
            ring = self.base_ring()
            if not coerces_to(self._scalars_among(source.base_ring()), ring):
                return False
            theirs = source._parameters.items()
            return all(convert(c, ring) == self._parameters.get(x) for x, c in theirs)

        def _with_own_names(self, values: dict[str, Any]) -> dict[str, Any]:
            """Return the arguments of ``subs``, with each synonym of a parameter resolved."""
            return values

        def _scalars_among(self, ring: Parent) -> Parent:
            """Return ``ring`` without the variables that are not scalars of this algebra."""
            return ring

        def _before_arithmetic(self, other: Any) -> None:
            """Raise an error that explains why, if arithmetic with ``other`` is not allowed.

            It is called whenever Sage looks for an action of the parent ``other``.
            """

        def _pushout_(self, other: Parent) -> Parent | None:
            """Return a common parent of this algebra and ``other``, or None to let Sage decide."""
            return construction.common_parent(self, other)

        @within_budget("the sum")
        def _budgeted_sum(self, sums: Iterator[BasisElement]) -> BasisElement:
            """Return the sum of elements of this algebra, within the memory limit."""
            total: LinearCombination[Element] = LinearCombination()
            total.update(next(sums, self.zero())._monomial_coefficients)
            for f in sums:
                total += f._monomial_coefficients
            return self.element_class(self, dict(total))

        @within_budget("the power")
        def _power(self, f: BasisElement, count: int) -> BasisElement:
            """Return ``f`` to the power ``count``, a natural number.

            Repeated multiplication by the short factor ``f`` is cheaper than squaring. In finite
            rank the powers stop growing, and so large exponents are reached by squaring.
            """
            if count > 2 * self._indices.cardinality():
                half = self._power(f, count // 2)
                check_limits()
                return half * half * f ** (count % 2)
            power = self.one()
            for _ in range(count):
                power *= f
                check_limits()
                if not power:
                    break
            return power

        def product(self, left: Any, right: Any) -> BasisElement:
            r"""
            Return the product of two elements, with no term left out.

            The manual's page on algorithms has the method for each algebra.

            INPUT:

            - ``left``, ``right`` -- elements that coerce into this algebra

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

            INPUT:

            - ``left``, ``right`` -- indices of the basis, such as partitions or permutations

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

            INPUT:

            - ``left``, ``right`` -- the indices of the two factors
            - ``index`` -- the index of the basis element whose coefficient is wanted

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

            INPUT:

            - ``index`` -- an index of the basis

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
            Return whether this is the field of rationals or a field of prime order.

            Sage's polynomial rings ask this of their base ring.

            EXAMPLES::

                sage: from sage_kh import *
                sage: GQFunctions().is_prime_field()
                False
            """
            return self.is_field() and self.base_ring().is_prime_field()

        def quotient(self, I: Any, names: Any = None, **options: Any) -> Parent:  # noqa: E741
            r"""
            Return the quotient by an ideal, or by its generators. This needs a finite rank.

            INPUT:

            - ``I`` -- an ideal, a generator, or a list of generators
            - ``names``, ``options`` -- passed on to Sage's quotient ring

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

            INPUT:

            - ``shape`` -- an index of the basis, or a basis element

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

            INPUT:

            - ``sort`` -- ignored; the coefficients are always in that order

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

            INPUT:

            - ``options`` -- may have ``key``, a sorting key on the indices

            EXAMPLES::

                sage: from sage_kh import *
                sage: k_stanley([-2, 3, 1]).leading_support()
                [3, 1]
            """
            return max(self._monomial_coefficients, key=self._key_among(options))

        def trailing_support(self, **options: Any) -> Element:
            r"""
            Return the first index of :meth:`support`, or the smallest by a ``key``.

            INPUT:

            - ``options`` -- may have ``key``, a sorting key on the indices

            EXAMPLES::

                sage: from sage_kh import *
                sage: sum(FlagKTheory('C2').basis()).trailing_support()
                [1, 2]
            """
            return min(self._monomial_coefficients, key=self._key_among(options))

        def _key_among(self, options: dict[str, Any]) -> Callable[[Element], Any]:
            """Return ``options['key']`` if it is given, or else the algebra's sorting key."""
            return options.get("key") or self.parent()._sorting_key

        def change_ring(self, base_ring: Any) -> BasisElement:
            r"""
            Return this element over another ring, with the variables that it needs adjoined.

            INPUT:

            - ``base_ring`` -- a commutative ring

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
            Return this element with a value for `\beta`, in the coefficients and in the basis.

            INPUT:

            - ``beta`` -- a number, or an element of a commutative ring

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

            INPUT:

            - ``other`` -- an element that has a common parent with this one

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
            Return an inverse modulo an ideal. Only the units of the whole algebra are inverted.

            INPUT:

            - ``ideal`` -- an ideal of the algebra, or its generators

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
