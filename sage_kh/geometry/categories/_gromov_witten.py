"""Gromov-Witten invariants of the elements of a quantum ring."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import wraps
from itertools import product
from math import prod
from typing import Any, Protocol

from sage.structure.element import Element, parent

from ..._rings.construction import has_functions
from ..._rings.element import BasisElement
from ..._rings.summands import HomogeneousSummand, homogeneous_summands
from ...core.geometry.quantum._invariants import invariant, two_point_invariant
from ...core.geometry.varieties._curve_degrees import degrees_of
from .._multiplication_tables import RingWithIndices, basis_element
from .._ring_data import HasRingData, RingData


class QuantumRing(HasRingData, RingWithIndices, Protocol):
    """What an invariant needs from the quantum ring."""

    coerce: Callable[[Any], BasisElement]

    def quantize(self, f: Any) -> BasisElement: ...


def with_checked_class_count(method: Callable[..., Element]) -> Callable[..., Element]:
    """Explain a wrong number of classes. Python would refuse a fourth as a second degree."""

    @wraps(method)
    def checked(ring: QuantumRing, *arguments: Any, **keywords: Any) -> Element:
        has_class_as_degree = any(isinstance(x, BasisElement) for x in arguments[3:])
        class_count = len(arguments[:3]) + len(keywords.keys() - {"degree"})
        if has_class_as_degree or class_count < 2 or len(arguments) + len(keywords) > 4:
            raise TypeError(
                "the invariants are those of two or three classes, and then a degree, as in "
                "gromov_witten_invariant(f, g, h, degree=1); none of more classes is offered"
            )
        return method(ring, *arguments, **keywords)

    return checked


def _class_of(ring: QuantumRing, x: Any) -> BasisElement:
    """An invariant is linear in its classes, so they may be classical ones."""
    return ring.coerce(ring.quantize(x)) if has_functions(parent(x)) else basis_element(ring, x)


def _dimension_of_stable_maps(data: RingData, point_count: int, entries: list[int]) -> int:
    """The dimension of the space of stable maps of the degree ``entries``, with marked points."""
    weight = sum(map(int.__mul__, entries, degrees_of(data.variety).of_q))
    return data.variety.dimension + weight + (point_count - 3 if weight else 0)


def _invariant_of_homogeneous_sums(
    data: RingData, factors: Sequence[HomogeneousSummand], entries: list[int]
) -> Element:
    """The invariant of two or three homogeneous_summands, without their scalars."""
    expected = _dimension_of_stable_maps(data, len(factors), entries)
    find = two_point_invariant if len(factors) == 2 and any(entries) else invariant
    degree = sum(f.degree for f in factors)
    # In cohomology the degrees must add up, unless a torus has the rest.
    if not data.beta and (degree < expected or (degree > expected and not data.has_torus)):
        return data.scalars.zero()
    sums = [data.by_element(f.expansion) for f in factors]
    found = find(sums, entries, data.variety, data.scope(degree))
    return data.torus.value(found, degree - expected) if found else data.scalars.zero()


def invariant_of(ring: QuantumRing, given: Sequence[Any], entries: list[int]) -> Element:
    """That of some classes or indices, in a degree with an entry for each marked node."""
    data = ring._data
    classes = [_class_of(ring, x) for x in given]
    if data.beta and not data.has_euler_characteristics:
        codimension = sum(f.valuation() for f in classes)
        if codimension < _dimension_of_stable_maps(data, len(classes), entries):
            raise data.undetermined("the invariant of an infinite family of curves", beta=-1)
    total = data.scalars.zero()
    for factors in product(*map(homogeneous_summands, classes)):
        total += prod(f.scalar for f in factors) * _invariant_of_homogeneous_sums(
            data, factors, entries
        )
    return total
