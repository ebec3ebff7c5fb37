"""Conversions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._framework.features import lazy_series
from ..._rings.element import BasisElement
from ..._rings.scalars.maps import convert
from ...core._budget import check_limits, within_budget
from ..conversions._function_classes import LazySymmetricFunction
from ..conversions._sage_bases import require_sage_basis, sage_basis_of
from ..conversions._truncations import as_finite_function, terms_in_degrees, top_degree
from ._calls import Call, are_same
from ._substitutions import IDENTITY


def lazy_completion(basis: Parent) -> Parent:
    """The ring of lazy series over a basis."""
    require_sage_basis(basis)
    lazy_series()  # refuses in a Sage that has none
    return _ring_of_series(basis)


def _ring_of_series(basis: Parent) -> Parent:
    """Its module builds on this one, since the methods of a series make other series."""
    from .series import SymmetricSeriesRing

    return SymmetricSeriesRing(basis)


class _Components:
    """Sage calls two lazy series equal if these are, so they compare by what defines them."""

    __closure__ = None

    def __init__(self, component: Callable[[int], Any], definition: Call) -> None:
        self._component, self._definition = component, definition

    @within_budget("the series")
    def __call__(self, degree: Any) -> Element:
        check_limits()
        return self._component(int(degree))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Components) and are_same(self._definition, other._definition)

    def __hash__(self) -> int:
        return hash(_Components)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 0.2.0 saved only the series of a function itself."""
        self._component = saved = state["_component"]
        self._definition = Call(series, (saved._f, saved._basis))

    def __reduce__(self) -> tuple[Any, ...]:
        """Sage's own ring of series saves this, and the function may be a closure."""
        return _components_of, (self._definition,)


def _components_of(call: Call) -> _Components:
    """Pickles name this function, so it must stay here."""
    return _Components(call.run().__getitem__, call)


class _PartOf:
    """One degree of a function, in the series that version 0.2.0 saved."""

    _f: BasisElement
    _basis: Parent

    def __call__(self, degree: int) -> Element:
        return terms_in_degrees(self._f, degree, degree, self._basis)


def series_from_components(
    basis: Parent, component: Callable[[int], Any], call: Call, valuation: int = 0
) -> Element:
    """The lazy series with these homogeneous parts, which the call makes."""
    return lazy_completion(basis)._from_components(call, component, valuation)


def series(f: BasisElement, basis: Parent) -> Element:
    """The function as one of Sage's lazy series."""
    ring = lazy_completion(basis)
    if top_degree(f) is not None:
        return ring(as_finite_function(f, basis))
    for value in (f.parent().beta(), *f.coefficients()):
        convert(value, basis.base_ring())  # refuses now, and not when a term is first shown
    return series_from_components(
        basis,
        lambda n: terms_in_degrees(f, n, n, basis),
        Call(series, (f, basis)),
        int(f.valuation()),
    )


def function_behind_series(x: Element, name: str) -> Element:
    """For a lazy series, the finite function or the element of ours that it was made from."""
    if not isinstance(x, LazySymmetricFunction):
        return x
    with suppress(ValueError):
        return x.symmetric_function()
    image = lazy_completion(sage_basis_of(x.parent()))(x)._image
    if image and image.substitution == IDENTITY:
        return image.function
    raise TypeError(
        f"no finite number of terms shows that a series is a finite sum of {name} functions; "
        f"for its terms up to the degree d, call {name}.from_symmetric_function(f, max_degree=d)"
    )
