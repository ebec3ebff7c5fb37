r"""The arguments of a method of symmetric functions, converted to one of Sage's bases.

A symmetric function is the sum of its homogeneous components,

.. MATH::

    f = f_0 + f_1 + f_2 + \cdots,

where `f_d` has degree d in the variables, and beta counts as a scalar. Each `f_d` is an element of
Sage's ``SymmetricFunctions``, even if the sum is infinite. This module gives one way to read the
components of our functions, of Sage's finite functions, of lazy series and of scalars.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.element import BasisElement
from .._rings.indices import BasisCoefficients
from .._rings.partitions import to_shape
from .._rings.scalars.maps import common_ring, with_rationals
from .._rings.scalars.operations import CONVERSION_ERRORS
from .._text.reading import shown
from .conversions._function_classes import (
    FiniteFunction,
    KTheoreticFunction,
    LazySymmetricFunction,
    is_symmetric_function,
)
from .conversions._sage_bases import convert_to_basis, converted_by_sage, monomial_basis
from .conversions._truncations import terms_in_degrees, top_degree
from .infinite._components import lazy_completion, series


class Operand:
    """A symmetric function or a scalar ``value``, read degree by degree in Sage's basis ``basis``.

    The attribute ``top_degree`` is a degree above which the function has no term, or None if the
    function is an infinite series.
    """

    def __init__(self, value: Any, basis: Parent) -> None:
        self.basis = basis
        if isinstance(value, LazySymmetricFunction):
            with suppress(ValueError):  # if it is not known to be finite
                value = value.symmetric_function()
        self.top_degree: int | None
        if isinstance(value, LazySymmetricFunction):
            self.top_degree = None
        elif isinstance(value, KTheoreticFunction):
            self.top_degree = top_degree(value)
        else:
            value = convert_to_basis(value, basis)
            self.top_degree = value.degree()
        self.value = value

    @property
    def is_finite(self) -> bool:
        return self.top_degree is not None

    def terms_in_degrees(self, least: int, most: int) -> Element:
        """Return the sum of the terms of degree at least ``least`` and at most ``most``."""
        if isinstance(self.value, KTheoreticFunction):
            return terms_in_degrees(self.value, least, most, self.basis)
        if isinstance(self.value, LazySymmetricFunction):
            terms = (self.value[n] for n in range(max(least, 0), most + 1))
            return self.basis.sum(convert_to_basis(term, self.basis) for term in terms)
        return self.basis.sum_of_terms((a, c) for a, c in self.value if least <= sum(a) <= most)

    def homogeneous_component(self, degree: int) -> Element:
        """Return the sum of the terms of the given degree."""
        return self.terms_in_degrees(degree, degree)

    def as_finite_function(self, name: str) -> Element:
        """Return the function in Sage's basis. If it is infinite, refuse the method ``name``."""
        if self.top_degree is None:
            raise TypeError(
                f"{name} needs a finite symmetric function, and this one is an infinite series; "
                "call f.truncate(d) first, for the degrees below d, or take beta = 0"
            )
        return self.terms_in_degrees(0, self.top_degree)

    def as_series(self) -> Element:
        """Return the function as a lazy series over Sage's basis."""
        if self.top_degree is not None:
            return lazy_completion(self.basis)(self.terms_in_degrees(0, self.top_degree))
        if isinstance(self.value, KTheoreticFunction):
            return series(self.value, self.basis)
        return lazy_completion(self.basis)(self.value)


def operands(f: BasisElement, *others: Any) -> list[Operand]:
    """Return an ``Operand`` for ``f`` and for each of ``others``, all in one monomial basis.

    The base ring contains the scalars of every argument. In characteristic zero it also contains
    the rationals, since Sage's methods compute in power sums.
    """
    others = tuple(map(py_scalar_to_element, others))
    ring = f.base_ring()
    for x in others:
        if not isinstance(x, Element):
            raise TypeError(f"a symmetric function is needed, not {shown(x)}")
        ring = common_ring(ring, x.base_ring() if is_symmetric_function(x) else x.parent())
    basis = monomial_basis(with_rationals(ring))
    return [Operand(x, basis) for x in (f, *others)]


def operand(f: BasisElement, *parameters: Any) -> Operand:
    """Return an ``Operand`` for ``f``, over a base ring that also contains the ``parameters``."""
    first, *_ = operands(f, *parameters)
    return first


def highest_degree(g: Any) -> int | None:
    """Return a degree above which the symmetric function ``g`` has no term, or None if unknown."""
    if isinstance(g, KTheoreticFunction):
        return top_degree(g)
    if isinstance(g, LazySymmetricFunction):
        with suppress(ValueError):  # if it is not known to be finite
            return int(g.symmetric_function().degree())
        return None
    return int(g.degree())


def read_symmetric_function(g: Any, ring: Parent) -> Element:
    """Return ``g`` if it is a symmetric function, and for a scalar the constant over ``ring``."""
    if is_symmetric_function(g):
        return g
    try:
        return convert_to_basis(g, monomial_basis(ring))
    except CONVERSION_ERRORS:
        raise TypeError(
            f"a symmetric function is needed, not {shown(g)}; "
            "for a symmetric polynomial, call from_polynomial"
        ) from None


def coefficients_up_to(
    g: Element, degree: int, basis_over: Callable[[Parent], Parent]
) -> BasisCoefficients:
    """Return the coefficients of the symmetric function ``g`` in Sage's basis, up to ``degree``.

    The function ``basis_over`` takes a base ring to the wanted basis over that ring.
    """
    if not isinstance(g, FiniteFunction):
        g = g.symmetric_function(degree)
    g = converted_by_sage(g, basis_over(g.base_ring()))
    return {to_shape(a): c for a, c in g if sum(a) <= degree}
