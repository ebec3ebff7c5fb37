"""Polynomials as sums of Schubert classes."""

from __future__ import annotations

from math import prod

from sage.rings.fraction_field import FractionField_generic
from sage.structure.element import Element

from .._rings import arithmetic, towers
from .._rings.basis import Basis
from .._rings.element import BasisElement
from .._rings.indices import Key
from .._rings.scalar_maps import carried
from .._rings.towers import variable, variable_name
from ..core.geometry import _monomials
from ..core.geometry._laurent import Coefficient
from ..core.geometry._rings import NoFiniteSum, as_classes
from ..core.limits import LimitError


def from_polynomial(ring: Basis, f: BasisElement) -> BasisElement:
    """Convert a sum of stable functions, whose coefficients may have variables a_i and b_i."""
    ring._require_classical("the class of a polynomial")
    if (in_b := ring._with_fractions()) is not ring:
        return ring(from_polynomial(in_b, f))
    for _, _, rest in (piece for c in f.coefficients() for piece in arithmetic.pieces(c)):
        if rest is not None and isinstance(rest.parent(), FractionField_generic):
            denominator = f.parent()(rest.denominator())
            return from_polynomial(ring, denominator * f) // from_polynomial(ring, denominator)
    total = ring.zero()
    for degree, vector in _by_degree(f, ring).items():
        scope = ring._product_scope(degree)
        try:
            classes = as_classes(vector, ring._group, scope)
        except NoFiniteSum as error:
            raise ValueError(f"{error}; a ring of one rank takes every polynomial") from None
        total += ring._from_classes(classes, degree, scope.is_cohomology)
    return total


def _is_packed(name: str, ring: Basis) -> bool:
    """Whether a variable is one of a polynomial's own, and not a scalar of the ring."""
    if name in ring._parameters and name != "beta":
        return repr(ring._parameters[name]) == name or variable(ring.base_ring(), name) is None
    return towers.alphabet_of(name) is not None and name[0] == "a"


def _by_degree(f: BasisElement, ring: Basis) -> dict[int, dict[Key, Coefficient]]:
    """Homogeneous parts, at beta = 1. A number beta can be scaled to 1, and leaves one part."""
    scalars = ring.base_ring()
    beta = ring.beta()
    own = f.base_ring()
    images = f.parent()._images_for(scalars, {"beta": beta})
    name = variable_name(beta)
    source_name = variable_name(f.parent().beta()) if name else None
    parts: dict[int, dict[Key, Coefficient]] = {}
    for shape, c in f._terms().items():
        for number, powers, rest in arithmetic.pieces(c):
            monomial, degree = 0, sum(shape) - powers.pop(source_name or "", 0)
            for x in [x for x in powers if _is_packed(x, ring)]:
                if not 0 < powers[x] <= _monomials.LARGEST_EXPONENT:
                    raise LimitError(f"an exponent must be from 1 to {_monomials.LARGEST_EXPONENT}")
                monomial += powers[x] * _monomials.variable(x[0], int(x[1:]))
                degree += powers.pop(x)
            factors = [variable(own, x) ** power for x, power in powers.items()]
            value = prod(carried(x, scalars, images) for x in (number, rest or 1, *factors))
            if beta and not name:
                value, degree = value / beta**degree, 0
            polynomial = parts.setdefault(degree, {}).setdefault(shape, {})
            polynomial[monomial] = polynomial.get(monomial, 0) + _plain(value)
    return parts


def _plain(value: Element) -> Element | int:
    """Python's integers are much faster than constant polynomials."""
    try:
        return value if value.parent().characteristic() or value != int(value) else int(value)
    except arithmetic.CONVERSION_ERRORS:
        return value


def from_functions(ring: Basis, f: BasisElement) -> BasisElement:
    """The same, but in type A a function G is a class only of a Grassmannian."""
    if ring._cartan("a symmetric function").has_signs or f._is_constant():
        return from_polynomial(ring, f)
    if not ring._has_functions():
        raise TypeError("in type A, only a Grassmannian with no torus takes symmetric functions")
    functions = f.parent()
    shapes = ring.indices()
    return ring.sum(from_polynomial(ring, functions(c)) * ring[a] for a, c in f if a in shapes)
