"""Polynomials as sums of Schubert classes."""

from __future__ import annotations

from typing import Any

from sage.rings.fraction_field import FractionField_generic

from ..core.geometry._cells import last_descent
from ..core.geometry._laurent import Vector
from ..core.geometry._rewriting import NoFiniteSum
from ..core.geometry._rings import from_functions
from ..functions._coefficients import carried, variable_name
from ..functions._layers import _pieces
from ..functions.rings import GPFunctions, GQFunctions
from ._scalars import split_variables


def from_polynomial(ring: Any, f: Any) -> Any:
    """Convert a sum of GQ or GP functions, whose coefficients may have variables a_i and b_i."""
    space, beta = ring._space, ring.beta()
    functions = GQFunctions if space.cartan == "C" else GPFunctions
    f = functions(f.base_ring(), f.parent().beta())(f)
    denominator = _common_denominator(f) if space.equivariant else 1
    if denominator != 1:
        scale = carried(denominator, ring.base_ring())
        return from_polynomial(ring, f.base_ring()(denominator) * f) / scale
    name = variable_name(f.parent().beta())
    if not name and carried(f.parent().beta(), ring.base_ring()) != beta:
        raise ValueError(f"beta is {f.parent().beta()} already, so it cannot become {beta}")
    images = {name: beta} if name and name != repr(beta) else None
    total = ring.zero()
    for degree, vector in _by_degree(f, ring, images).items():
        try:
            classes = from_functions(vector, space._replace(longest=None if beta else degree))
        except NoFiniteSum as error:
            raise ValueError(f"{error}; a ring of one rank takes every polynomial") from None
        if ring._is_grassmannian and any(map(last_descent, classes)):
            raise ValueError("this comes from the flag variety, and not from the Grassmannian")
        total += ring._from_classes(classes, degree)
    return total


def _common_denominator(f: Any) -> Any:
    if not isinstance(f.base_ring(), FractionField_generic):
        return 1
    common = f.base_ring().ring().one()
    for _, c in f:
        common *= (c * common).denominator()
    return common


def _by_degree(f: Any, ring: Any, images: dict[str, Any] | None) -> dict[int, Vector]:
    """Homogeneous parts, at beta = 1. A number beta can be scaled to 1, and leaves one part."""
    scalars, beta = ring.base_ring(), ring.beta()
    name = variable_name(beta)
    parts: dict[int, Vector] = {}
    for shape, coefficient in f._terms().items():
        for monomial, degree, rest in split_variables(
            coefficient, "ab"[: 1 + ring.is_equivariant()]
        ):
            rest, degree = carried(rest, scalars, images), degree + sum(shape)
            power = _power_of(rest, name) if name else 0
            if power:
                rest, degree = scalars(rest / beta**power), degree - power
            elif beta and not name:
                rest, degree = rest / beta**degree, 0
            polynomial = parts.setdefault(degree, {}).setdefault(shape, {})
            polynomial[monomial] = polynomial.get(monomial, 0) + _plain(rest)
    return parts


def _power_of(value: Any, name: str) -> int:
    """The exponent of a variable in a value with one term, and otherwise 0."""
    top = value.numerator() if hasattr(value.parent(), "ring") else value
    pieces = list(_pieces(top))
    return pieces[0][1].get(name, 0) if len(pieces) == 1 else 0


def _plain(value: Any) -> Any:
    """Python's integers are much faster than constant polynomials."""
    try:
        return value if value.parent().characteristic() or value != int(value) else int(value)
    except (TypeError, ValueError, ArithmeticError):
        return value
