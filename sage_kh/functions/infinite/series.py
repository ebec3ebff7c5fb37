r"""
Infinite series

A method such as ``omega`` or ``exp`` takes a sum of `G`, `GP` or `GQ` functions to a formal sum

.. MATH::

    f = f_0 + f_1 + f_2 + \cdots,

where `f_d` is a symmetric function that is homogeneous of degree `d`. In general this is no finite
sum of `G` functions. The result is one of Sage's lazy symmetric functions, which need SageMath 9.8
or later, and which compute each `f_d` when it is first needed. It has the methods of both lazy
series and symmetric functions, and it can be saved.

Two series compare exactly if both are images of finite sums under one map of rings: ``omega``,
``antipode``, ``degree_negation``, ``frobenius``, ``theta``, or several of these in a row. Sums and
products of such images count too. Any other two are equal if they were made by equal calls, and
unequal if their first terms differ. Otherwise the comparison raises an error.

EXAMPLES::

    sage: from sage_kh import *
    sage: G = GFunctions()
    sage: f = G[1]
    sage: f.omega() * f.omega() == (f * f).omega()  # needs recent_sage (optional in 9.5)
    True
    sage: G[2, 1].omega().omega()  # needs recent_sage (optional in 9.5)
    G[2, 1]
    sage: G[1].exp().log() == G[1]  # needs recent_sage (optional in 9.5)
    Traceback (most recent call last):
    ...
    NotImplementedError: whether these infinite series are equal is undecided: they agree in all
    degrees below 7; call f.truncate(d) == g.truncate(d) to compare the degrees below d
"""

from __future__ import annotations

import operator
from functools import cached_property, partial
from typing import Any

from sage.combinat.partition import Partition
from sage.rings import lazy_series_ring
from sage.rings.integer_ring import ZZ
from sage.structure.category_object import normalize_names
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from ..._framework.forwarding import forward
from ..._framework.patches import InnerFunctions, MapIntoSage, MapsIntoSage
from ..._rings.construction import is_scalar_ring
from ..._rings.partitions import to_shape
from ..._rings.scalars import towers
from ..._rings.scalars.maps import common_ring, convert, substituted
from ..._rings.substitution import read_values
from ..._text.reading import read_integer, read_natural
from ...core._budget import within_budget
from .. import _sage_methods
from ..conversions._function_classes import LazySymmetricFunction, class_in_sage
from ..conversions._sage_bases import (
    convert_to_basis,
    from_monomial_coefficients,
    monomial_basis,
    sage_basis_of,
)
from ..element import SymmetricElement
from . import _lazy_series
from ._calls import Call
from ._components import _Components, lazy_completion, series
from ._substitutions import IDENTITY, PlethysticSubstitution, SubstitutionImage, substitution_of

LazySymmetricFunctions: Any = class_in_sage(lazy_series_ring, "LazySymmetricFunctions")

_RING_OPERATIONS = {"_add_": operator.add, "_sub_": operator.sub, "_mul_": operator.mul}


def _image_of(x: Element) -> SubstitutionImage | None:
    """Return a series or one of our functions as an image under a substitution, or else None."""
    return x._image if isinstance(x, SymmetricSeries) else SubstitutionImage(IDENTITY, x)


def _image_under_operation(
    name: str, series: SymmetricSeries, *arguments: Any
) -> SubstitutionImage | None:
    """Return the result of Sage's method ``name`` of ``series`` as an image, or else None.

    The series must be an image of a finite sum under a substitution. A substitution is a map of
    rings, so it commutes with sums, products, scalar multiples and nonnegative powers.
    """
    image = series._image
    assert image is not None
    substitution, f = image
    if (
        name in _RING_OPERATIONS
        and (other := arguments[0]._image)
        and image.has_same_substitution(other)
    ):
        function = _RING_OPERATIONS[name](f, other.function)
        return SubstitutionImage(substitution or other.substitution, function)
    if name == "_neg_":
        return SubstitutionImage(substitution, -f)
    if name == "_acted_upon_":
        return SubstitutionImage(substitution, arguments[0] * f)
    if name == "__pow__" and arguments[0] in ZZ and arguments[0] >= 0:
        return SubstitutionImage(substitution, f ** ZZ(arguments[0]))
    return None


def _substituted(substitution: PlethysticSubstitution, f: Element) -> Element:
    """Return the image of the symmetric function ``f`` under ``substitution``."""
    scale, sign, power = substitution
    if scale != 1:
        f = f.antipode() if scale == -1 else f.theta(scale)
    if sign < 0:
        f = f.degree_negation()
    return getattr(f, _sage_methods.ADAMS)(power) if power > 1 else f


def _in_ring(ring: Parent, x: Element) -> SymmetricSeries:
    """Return the lazy series ``x`` in ``ring``, which may have another basis or other scalars.

    Pickles name this function.
    """
    basis = sage_basis_of(ring)
    call = Call(_in_ring, (ring, x))
    if sage_basis_of(x.parent()) is basis:
        # A series of ours that passed through Sage's own ring has its call in its stream.
        components = getattr(x._coeff_stream, "get_coefficient", None)
        if isinstance(components, _Components):
            call = components._definition
        return ring._from_stream(call, x._coeff_stream)
    if _lazy_series.Series._is_finite(x):
        return ring(convert_to_basis(x.symmetric_function(), basis))
    lowest = x._coeff_stream._approximate_order
    return ring._from_components(call, lambda n: convert_to_basis(x[n], basis), lowest)


class SymmetricSeries(_lazy_series.Series, LazySymmetricFunction):
    r"""
    A symmetric function that may have terms in all degrees. ``f[d]`` is its part of degree ``d``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: GPFunctions()[1].omega()[2]  # needs recent_sage (optional in 9.5)
        beta*m[1, 1] + beta*m[2]
    """

    @cached_property
    def _image(self) -> SubstitutionImage | None:
        """Return this series as the image of a finite sum under a substitution, or else None.

        The answer is read off the call that made the series, and no term is computed.
        """
        if self._is_finite():
            finite = self.symmetric_function()
            return None if finite.degree() else SubstitutionImage(None, finite.counit())
        if self._call is None:
            return None
        function, arguments, options = self._call
        if function is _lazy_series.operation and not options:
            is_image = all(earlier._image for earlier in self._first_operands())
            return _image_under_operation(*arguments) if is_image else None
        if function is series:
            image: SubstitutionImage | None = SubstitutionImage(IDENTITY, arguments[0])
        elif function is _in_ring and isinstance(arguments[1], SymmetricSeries):
            image = arguments[1]._image
        elif function is _sage_methods.graded:
            name, f, *given = arguments
            outer = substitution_of(name, *given, **dict(options))
            inner = outer and _image_of(f)
            return inner.under(outer) if inner and outer else None
        else:
            return None
        # Functions that differ over the integers may be equal in another characteristic.
        is_reduced = (
            image and image.function.parent().characteristic() != self.parent().characteristic()
        )
        one = self.base_ring().one()
        return image._replace(function=one * image.function) if image and is_reduced else image

    def _exactly_equals(self, other: Any) -> bool | None:
        """Return whether this series equals ``other``, or None if only their terms could tell.

        Two images under one substitution are compared through their finite sums.
        """
        own, theirs = self._image, other._image
        if own and theirs and own.has_same_substitution(theirs):
            if own.function == theirs.function:
                return True
            if own.is_injective() and theirs.is_injective():
                return False
        return super()._exactly_equals(other)

    def __hash__(self) -> int:
        """Return the hash of the leading partition, as for a finite sum of our functions."""
        lowest = convert_to_basis(self._lowest_term(), monomial_basis(self.base_ring()))
        if self._image and self._image.substitution in (None, IDENTITY):
            return hash(self._image.function)
        return hash(max(map(to_shape, lowest.support()), default=()))

    @within_budget("the series")
    def __getitem__(self, degree: Any) -> Any:
        """Return the homogeneous component of a degree, or the components of a slice of degrees."""
        if isinstance(degree, (list, tuple, Partition)):
            raise TypeError(
                "a series is indexed by degrees; for the coefficient of a partition a, convert "
                "f[sum(a)] to one of Sage's bases and call its coefficient(a)"
            )
        return super().__getitem__(degree)

    def _terms_in_degrees(self, least: int, most: int) -> Element:
        """Return the sum of the terms of degree at least ``least`` and at most ``most``."""
        return sage_basis_of(self.parent()).sum(self[max(least, 0) : most + 1])

    def plethysm(self, x: Any, include: Any = None, exclude: Any = None) -> Element:
        r"""
        Return the plethysm `f[x]` of this series `f` with ``x``. The short form is ``f(x)``.

        INPUT:

        - ``x`` -- a symmetric function, which has no constant term if this series is infinite
        - ``include`` -- (optional) a list of the only variables of the base ring that have degree
          one
        - ``exclude`` -- (optional) a list of the variables of the base ring that are constants

        EXAMPLES::

            sage: from sage_kh import *
            sage: p = SymmetricFunctions(QQ).power()
            sage: GFunctions()[1].omega().plethysm(p[2])[2]  # needs recent_sage (optional in 9.5)
            m[2]
        """
        if parent(x) is self.parent() and include is None and exclude is None:
            return _lazy_series.operation("plethysm", self, x)
        return _sage_methods.plethysm(self, x, include, exclude)

    __call__ = plethysm

    def expand(self, n: Any, alphabet: Any = "x") -> Element:
        r"""
        Return the value in ``n`` variables. Nothing is truncated.

        For the image of a finite sum under ``omega`` or ``antipode``, that is a rational function.
        Under ``frobenius`` or ``degree_negation`` it is a polynomial, and in general it is a lazy
        power series.

        INPUT:

        - ``n`` -- a nonnegative integer, the number of variables
        - ``alphabet`` -- (default: ``'x'``) the names of the variables, or their common prefix

        EXAMPLES::

            sage: from sage_kh import *
            sage: G = GFunctions(beta=-1)
            sage: G[1].omega().expand(2)  # needs recent_sage (optional in 9.5)
            (x0*x1 + x0 + x1)/(x0*x1 + x0 + x1 + 1)
            sage: G[1].exp().expand(2)[2]  # needs recent_sage (optional in 9.5)
            1/2*x0^2 + 1/2*x1^2
        """
        n = read_natural(n, "the number of variables", "rank")
        if self._is_finite() or not n:
            return self.symmetric_function().expand(n, alphabet) if n else self.counit()
        if self._image and self._image.is_injective():
            return self._image.expand(n, alphabet)
        ring = _lazy_series.PowerSeriesRing(self.base_ring(), normalize_names(n, alphabet))

        def component(degree: int) -> Element:
            polynomial = self[degree].expand(n, alphabet)
            return polynomial if n > 1 else polynomial[degree]

        return ring._from_components(Call(SymmetricSeries.expand, (self, n, alphabet)), component)

    def subs(self, in_dict: Any = None, **values: Any) -> Element:
        r"""
        Return this series with values substituted for variables of the base ring.

        INPUT:

        - ``in_dict`` -- (optional) a dictionary from variables to their values
        - ``values`` -- further values, by the names of the variables

        EXAMPLES::

            sage: from sage_kh import *
            sage: GFunctions()[2].omega().subs(beta=0)  # needs recent_sage (optional in 9.5)
            m[1, 1]
        """
        values = read_values(in_dict, values)
        if self._image and self._image.substitution:
            return _substituted(self._image.substitution, self._image.function.subs(values))
        images = {x: c for x, c in values.items() if x in towers.names(self.base_ring())}
        old = monomial_basis(self.base_ring())
        scalars = substituted(self.base_ring(), images)

        def moved(g: Element) -> Element:
            terms = convert_to_basis(g, old)
            images_of_terms = ((to_shape(a), convert(c, scalars, images)) for a, c in terms)
            return from_monomial_coefficients(scalars, images_of_terms)

        ring = lazy_completion(monomial_basis(scalars))
        if self._is_finite():
            return ring(moved(self.symmetric_function()))
        call = Call(SymmetricSeries.subs, (self,), tuple(sorted(images.items())))
        return ring._from_components(call, lambda degree: moved(self[degree]))

    substitute = subs

    def change_ring(self, ring: Parent) -> SymmetricSeries:
        r"""
        Return this series with coefficients in another ring, in the monomial basis.

        INPUT:

        - ``ring`` -- a commutative ring, to which the variables of the present base ring are
          adjoined

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = GQFunctions()[1]
            sage: f.omega().change_ring(GF(3))[1]  # needs recent_sage (optional in 9.5)
            2*m[1]
        """
        scalars = towers.with_variables(ring, towers.names(self.base_ring()))
        return _in_ring(lazy_completion(monomial_basis(scalars)), self)

    def homogeneous_component(self, n: Any) -> Element:
        r"""
        Return the sum of the terms of degree ``n``.

        INPUT:

        - ``n`` -- an integer

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = GFunctions()[1]
            sage: f.omega().homogeneous_component(1)  # needs recent_sage (optional in 9.5)
            m[1]
        """
        return self[read_integer(n, "the degree")]

    def degree(self) -> Element:
        r"""
        Return the highest degree of a term, if that is known.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GFunctions()[1].omega().degree()  # needs recent_sage (optional in 9.5)
            +Infinity
        """
        if self._is_finite():
            return self.symmetric_function().degree()
        if self._image and self._image.substitution and self._image.is_injective():
            return self._image.substitution.power * self._image.function.degree()
        raise NotImplementedError(
            "whether this series ends is undecided; call f.truncate(d).degree() for the highest "
            "degree below d"
        )


_lazy_series.wrap_sage_methods(SymmetricSeries, LazySymmetricFunction)


def _linear_operator(name: str, f: SymmetricSeries, *arguments: Any, **options: Any) -> Element:
    """Return the image of ``f`` under Sage's linear operator ``name``.

    If the operator undoes the substitution that made ``f``, the result is the original finite sum.
    """
    result = _element_method(name, f, *arguments, **options)
    image = result._image if isinstance(result, SymmetricSeries) else None
    return image.function if image and image.substitution == IDENTITY else result


def _element_method(name: str, f: SymmetricSeries, *arguments: Any, **options: Any) -> Element:
    """Return the result of the method ``name`` of ``SymmetricElement``, applied to a series."""
    return getattr(SymmetricElement, name)(f, *arguments, **options)


# The methods of Sage's finite symmetric functions, which its lazy ones lack.
for _names, _implementation in (
    (
        """adams_operator antipode bernstein_creation_operator degree_negation frobenius
        hl_creation_operator nabla omega omega_involution omega_qt theta theta_qt verschiebung""",
        _linear_operator,
    ),
    (
        """character_to_frobenius_image exponential_specialization factor inner_plethysm
        inner_tensor internal_coproduct internal_product is_schur_positive itensor
        kronecker_coproduct kronecker_product left_padded_kronecker_product
        reduced_kronecker_product scalar scalar_hl scalar_jack scalar_qt scalar_t skew_by""",
        _element_method,
    ),
    ("counit degree_zero_coefficient", lambda _, f: f[0].counit()),
    ("homogeneous_degree is_homogeneous restrict_degree", _element_method),
    ("coefficient", lambda _, f, n: f[n]),
    ("nth_root", lambda _, f, n: f ** (1 / ZZ(n))),
    ("maximal_degree", lambda _, f: f.degree()),
    ("specialize", lambda _, f, beta: f.subs(beta=beta)),
):
    forward(SymmetricSeries, _names.split(), _implementation, "Sage's ``{}``, for this series.", ())


class SymmetricSeriesRing(
    MapsIntoSage, InnerFunctions, _lazy_series.SeriesRing, LazySymmetricFunctions
):
    r"""
    The parent of the series, over one of Sage's bases. Sage's own lazy series coerce into it.

    INPUT:

    - ``basis`` -- a basis of Sage's ``SymmetricFunctions``

    EXAMPLES::

        sage: from sage_kh import *
        sage: GFunctions(beta=1)[1].omega().parent()  # needs recent_sage (optional in 9.5)
        Lazy completion of Symmetric Functions over Rational Field in the monomial basis
    """

    Element = SymmetricSeries

    def _element_constructor_(self, x: Any = None, *arguments: Any, **options: Any) -> Any:
        if isinstance(x, LazySymmetricFunction) and not arguments and not options:
            return _in_ring(self, x)
        return super()._element_constructor_(x, *arguments, **options)

    def _coercion_into(self, target: Parent) -> MapIntoSage:
        """Forbid coercions into Sage's rings, so that a sum with Sage's series is one of ours."""
        return None if isinstance(target, SymmetricSeriesRing) else False

    def _conversion_into(self, target: Parent) -> MapIntoSage:
        """Return the conversion into a basis of Sage's finite symmetric functions, or else None."""
        if sage_basis_of(target) is not target:
            return None
        return partial(_as_finite_function, target)

    def _pushout_(self, other: Parent) -> Parent | None:
        """Return the ring of series over the scalars of both rings, matched by name, or None."""
        has_basis = sage_basis_of(other) is not None
        if not (has_basis or is_scalar_ring(other)):
            return None
        ring = common_ring(self.base_ring(), other.base_ring() if has_basis else other)
        return lazy_completion(monomial_basis(ring))

    def _plethysm_inside(self, outer: Any, *arguments: Any) -> Any:
        """Return the plethysm of Sage's function ``outer`` with a series of this ring inside."""
        return _sage_methods.plethysm(outer, *arguments)


def _as_finite_function(basis: Parent, f: SymmetricSeries) -> Element:
    """Return the series ``f`` in Sage's ``basis``, or raise a TypeError if it may be infinite."""
    if not f._is_finite():
        raise TypeError(
            "this is an infinite series, and Sage's symmetric functions are finite; call "
            "f.symmetric_function(d) for the degrees up to d"
        )
    return convert_to_basis(f.symmetric_function(), basis)
