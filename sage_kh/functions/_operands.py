"""The arguments of a method of symmetric functions, brought to one of Sage's bases."""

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
    """A function of any kind, read degree by degree in one of Sage's bases.

    It is one of this package's, one of Sage's finite ones, a lazy series or a scalar.
    """

    def __init__(self, value: Any, basis: Parent) -> None:
        self.basis = basis
        if isinstance(value, LazySymmetricFunction):
            with suppress(ValueError):  # if it is not known to be finite
                value = value.symmetric_function()
        self.top_degree: (
            int | None
        )  # a degree past which it vanishes, or None for an infinite series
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
        """The terms whose degree lies between two bounds, both included."""
        if isinstance(self.value, KTheoreticFunction):
            return terms_in_degrees(self.value, least, most, self.basis)
        if isinstance(self.value, LazySymmetricFunction):
            terms = (self.value[n] for n in range(max(least, 0), most + 1))
            return self.basis.sum(convert_to_basis(term, self.basis) for term in terms)
        return self.basis.sum_of_terms((a, c) for a, c in self.value if least <= sum(a) <= most)

    def homogeneous_component(self, degree: int) -> Element:
        return self.terms_in_degrees(degree, degree)

    def as_finite_function(self, name: str) -> Element:
        """All terms, for the method of this name, which needs a finite function."""
        if self.top_degree is None:
            raise TypeError(
                f"{name} needs a finite symmetric function, and this one is an infinite series; "
                "call f.truncate(d) first, for the degrees below d, or take beta = 0"
            )
        return self.terms_in_degrees(0, self.top_degree)

    def as_series(self) -> Element:
        """All terms, as a lazy series."""
        if self.top_degree is not None:
            return lazy_completion(self.basis)(self.terms_in_degrees(0, self.top_degree))
        if isinstance(self.value, KTheoreticFunction):
            return series(self.value, self.basis)
        return lazy_completion(self.basis)(self.value)


def operands(f: BasisElement, *others: Any) -> list[Operand]:
    """All of them in monomials, over one ring. That has the rationals, as Sage's methods need."""
    others = tuple(map(py_scalar_to_element, others))
    ring = f.base_ring()
    for x in others:
        if not isinstance(x, Element):
            raise TypeError(f"a symmetric function is needed, not {shown(x)}")
        ring = common_ring(ring, x.base_ring() if is_symmetric_function(x) else x.parent())
    basis = monomial_basis(with_rationals(ring))
    return [Operand(x, basis) for x in (f, *others)]


def operand(f: BasisElement, *parameters: Any) -> Operand:
    """One function, over scalars that also hold some parameters."""
    first, *_ = operands(f, *parameters)
    return first


def highest_degree(g: Any) -> int | None:
    """A degree past which any kind of symmetric function vanishes, or None if there is none."""
    if isinstance(g, KTheoreticFunction):
        return top_degree(g)
    if isinstance(g, LazySymmetricFunction):
        with suppress(ValueError):  # if it is not known to be finite
            return int(g.symmetric_function().degree())
        return None
    return int(g.degree())


def read_symmetric_function(g: Any, ring: Parent) -> Element:
    """A symmetric function of any kind. A scalar becomes one of Sage's, over the given ring."""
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
    """The coefficients of any kind of symmetric function, in one of Sage's bases."""
    if not isinstance(g, FiniteFunction):
        g = g.symmetric_function(degree)
    g = converted_by_sage(g, basis_over(g.base_ring()))
    return {to_shape(a): c for a, c in g if sum(a) <= degree}
