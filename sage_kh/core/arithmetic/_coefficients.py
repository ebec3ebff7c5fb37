"""Exact computations with the coefficients of equivariant classes.

In equivariant K-theory at beta = 1, a coefficient is a Laurent polynomial in the characters
z_i = 1 + b_i of the torus. In equivariant cohomology it is a polynomial in the b_i, and without a
torus it is an integer. A *vector* is a dictionary from basis elements to nonzero coefficients.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from .._budget import Budget
from ._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ._linear_combination import LinearCombination
from ._overflow import retry_on_overflow
from ._packed_monomials import b_variable

# A coefficient is a number, a dictionary of packed monomials, or a polynomial.
Coefficient = Any
Vector = Mapping[Any, Coefficient]
SignedTerms = Iterable[tuple[Any, Coefficient, int]]  # a class, its coefficient, and a sign
Result = TypeVar("Result")

# The width of the field of one exponent. At first, nine fields share a machine word.
_FIRST_BITS = 7


def exactly(
    compute: Callable[..., Result],
    budget: Budget,
    a_count: int,
    z_count: int,
    is_graded: bool = False,
    **sizes: int,
) -> Result:
    """Return ``compute(ring, **sizes)`` within a budget, for a ring in which nothing overflows.

    The first ring has ``a_count`` variables a_i and ``z_count`` variables b_i. After an overflow,
    ``compute`` starts again with more variables, wider exponents, unbounded coefficients, or a
    larger value of one of its own ``sizes``.
    """

    def attempt(a_count: int, z_count: int, bits: int, limbs: int, **sizes: int) -> Result:
        # A coefficient that passes one limb becomes one of Python's integers.
        ring = LaurentRing(a_count, z_count, is_graded, bits, limbs > 1)
        with budget:
            return compute(ring, **sizes)

    return retry_on_overflow(
        attempt, a_count=a_count, z_count=z_count, bits=_FIRST_BITS, limbs=1, **sizes
    )


def rewritten(polynomial: Polynomial, compute: Callable[[Polynomial], Result]) -> Result:
    """Return ``compute(polynomial)``, after moving the polynomial to a ring where all fits."""
    counts = polynomial.ring.a_count, polynomial.ring.z_count
    budget = Budget("the coefficient")
    return exactly(lambda ring: compute(ring.polynomial(polynomial)), budget, *counts)


def sum_of(terms: SignedTerms, has_torus: bool) -> Vector:
    """Return the vector that is the sum of sign * c * e_w over the triples (w, c, sign)."""
    if not has_torus:
        return LinearCombination((w, sign * c) for w, c, sign in terms)
    listed = list(terms)
    z_count = max((c.ring.z_count for _, c, _ in listed if isinstance(c, Polynomial)), default=0)

    def add(ring: LaurentRing) -> Vector:
        total = VectorBuilder(ring)
        for w, c, sign in listed:
            total.add(w, ring.polynomial(c), factor=sign)
        return total.vector()

    return exactly(add, Budget("the sum"), 0, z_count)


def without_torus(vector: Vector) -> Vector:
    """Return the integer vector that results from setting every character z_i to 1."""
    return LinearCombination((w, c.value_at_one()) for w, c in vector.items())


def as_polynomial(terms: dict[int, Any]) -> Polynomial:
    """Return the Laurent polynomial in the z_i that is given as {packed monomial: coefficient}."""
    return exactly(lambda ring: ring.polynomial(terms), Budget("the coefficient"), 0, 1)


def without_inverses(polynomial: Polynomial) -> tuple[Polynomial, dict[int, int]]:
    """Write a Laurent polynomial as g / prod z_i^k_i in lowest terms, and return (g, {i: k_i})."""
    powers = {i: -low for i, (low, _) in polynomial.bounds("b").items() if low}
    denominator = polynomial.ring.monomial(
        sum(power * b_variable(i) for i, power in powers.items())
    )
    return polynomial * denominator, powers


def as_fraction(polynomial: Polynomial, *most: int) -> tuple[Polynomial, dict[int, int]]:
    """Write a Laurent polynomial in the z_i as g(b) / prod (1 + b_i)^k_i, and return (g, {i: k_i}).

    If a degree ``most`` is given, the terms of g of higher degree are left out.
    """

    def compute(f: Polynomial) -> tuple[Polynomial, dict[int, int]]:
        numerator, powers = without_inverses(f)
        return numerator.translated(1, *most), powers

    return rewritten(polynomial, compute)
