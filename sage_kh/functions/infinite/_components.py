r"""Lazy series that are given by their homogeneous components.

A lazy symmetric function is a formal sum

.. MATH::

    f = f_0 + f_1 + f_2 + \cdots,

where `f_d` is a homogeneous element of degree d of one of Sage's bases, and is computed when it is
first needed. This module makes such a series from the map `d \mapsto f_d`, or from one of our
functions, and recovers our function from its series.

Pickles name ``series``, ``_Components``, ``_components_of`` and ``_PartOf``.
"""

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
    """Return our ring of lazy symmetric functions over Sage's ``basis``."""
    require_sage_basis(basis)
    lazy_series()  # refuses in a Sage that has none
    return _ring_of_series(basis)


def _ring_of_series(basis: Parent) -> Parent:
    """Return the ring of series over ``basis``. The import is late, to avoid a cycle."""
    from .series import SymmetricSeriesRing

    return SymmetricSeriesRing(basis)


class _Components:
    """The map from a degree to the homogeneous component of a series, with the call that made it.

    Sage calls two lazy series equal if their maps are equal. So two of these compare by their
    calls.
    """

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
        """Restore a pickle of version 0.2.0, whose component is always a ``_PartOf``."""
        self._component = saved = state["_component"]
        self._definition = Call(series, (saved._f, saved._basis))

    def __reduce__(self) -> tuple[Any, ...]:
        """Return the call for a pickle, since the map itself may be a closure."""
        return _components_of, (self._definition,)


def _components_of(call: Call) -> _Components:
    """Return the components of the series that ``call`` makes. Pickles name this function."""
    return _Components(call.run().__getitem__, call)


class _PartOf:
    """The map from a degree to the component of ``_f`` in ``_basis``, as version 0.2.0 saved it."""

    _f: BasisElement
    _basis: Parent

    def __call__(self, degree: int) -> Element:
        return terms_in_degrees(self._f, degree, degree, self._basis)


def series_from_components(
    basis: Parent, component: Callable[[int], Any], call: Call, valuation: int = 0
) -> Element:
    """Return the lazy series over Sage's ``basis`` whose part of degree d is ``component(d)``.

    The series records ``call`` as the call that makes it. It has no term of degree below
    ``valuation``.
    """
    return lazy_completion(basis)._from_components(call, component, valuation)


def series(f: BasisElement, basis: Parent) -> Element:
    """Return our function ``f`` as a lazy series over Sage's ``basis``."""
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
    """Return the finite function, or the function of ours, that the lazy series ``x`` equals.

    Anything but a lazy series is returned as it is. If no such function is known, this raises a
    TypeError with advice for the basis called ``name``.
    """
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
