"""The arguments of a method of symmetric functions, brought to one of Sage's bases."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.element import BasisElement
from .._rings.scalars.maps import common_ring, with_rationals
from .._text.reading import shown
from . import _monomial_expansions


class Operand:
    """A function of any kind, read degree by degree in one of Sage's bases.

    It is one of this package's, one of Sage's finite ones, a lazy series or a scalar.
    """

    def __init__(self, value: Any, basis: Parent) -> None:
        self.basis = basis
        if _monomial_expansions.is_lazy(value):
            with suppress(ValueError):  # if it is not known to be finite
                value = value.symmetric_function()
        self.top: int | None  # a degree past which it vanishes, or None for an infinite series
        if _monomial_expansions.is_lazy(value):
            self.top = None
        elif _monomial_expansions.is_ours(value):
            self.top = _monomial_expansions.top_degree(value)
        else:
            value = _monomial_expansions.in_basis(value, basis)
            self.top = value.degree()
        self.value = value

    @property
    def is_finite(self) -> bool:
        return self.top is not None

    def part(self, least: int, most: int) -> Element:
        """The terms whose degree lies between two bounds, both included."""
        if _monomial_expansions.is_ours(self.value):
            return _monomial_expansions.part(self.value, least, most, self.basis)
        if _monomial_expansions.is_lazy(self.value):
            terms = (self.value[n] for n in range(max(least, 0), most + 1))
            return self.basis.sum(_monomial_expansions.in_basis(term, self.basis) for term in terms)
        return self.basis.sum_of_terms((a, c) for a, c in self.value if least <= sum(a) <= most)

    def component(self, degree: int) -> Element:
        return self.part(degree, degree)

    def whole(self, name: str) -> Element:
        """All terms, for the method of this name, which needs a finite function."""
        if self.top is None:
            raise TypeError(
                f"{name} needs a finite symmetric function, and this one is an infinite series; "
                "call f.truncate(d) first, for the degrees below d, or take beta = 0"
            )
        return self.part(0, self.top)

    def series(self) -> Element:
        """All terms, as a lazy series."""
        if self.top is not None:
            return _monomial_expansions.completion(self.basis)(self.part(0, self.top))
        if _monomial_expansions.is_ours(self.value):
            return _monomial_expansions.series(self.value, self.basis)
        return _monomial_expansions.completion(self.basis)(self.value)


def is_function(x: Any) -> bool:
    finite = isinstance(x, SymmetricFunctionAlgebra_generic.Element)
    return finite or _monomial_expansions.is_lazy(x) or _monomial_expansions.is_ours(x)


def operands(f: BasisElement, *others: Any) -> list[Operand]:
    """All of them in monomials, over one ring. That has the rationals, as Sage's methods need."""
    others = tuple(map(py_scalar_to_element, others))
    ring = f.base_ring()
    for x in others:
        if not isinstance(x, Element):
            raise TypeError(f"a symmetric function is needed, not {shown(x)}")
        ring = common_ring(ring, x.base_ring() if is_function(x) else x.parent())
    basis = _monomial_expansions.monomial_basis(with_rationals(ring))
    return [Operand(x, basis) for x in (f, *others)]


def operand(f: BasisElement, *parameters: Any) -> Operand:
    """One function, over scalars that also hold some parameters."""
    first, *_ = operands(f, *parameters)
    return first
