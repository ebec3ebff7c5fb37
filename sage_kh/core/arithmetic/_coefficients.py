"""Exact computations on sparse polynomials, in the smallest ring that holds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from .._budget import Budget
from ._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ._overflow import retry_on_overflow
from ._packed_monomials import second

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
    """The same for one polynomial that is at hand."""
    counts = polynomial.ring.a_count, polynomial.ring.z_count
    budget = Budget("the coefficient")
    return exactly(lambda ring: compute(ring.polynomial(polynomial)), budget, *counts)


def sum_of(terms: SignedTerms, has_torus: bool) -> Vector:
    """Collect the terms of each class."""
    if not has_torus:
        total: Counter[Any] = Counter()
        for w, c, sign in terms:
            total[w] += sign * c
        return {w: c for w, c in total.items() if c}
    listed = list(terms)
    z_count = max((c.ring.z_count for _, c, _ in listed if isinstance(c, Polynomial)), default=0)

    def add(ring: LaurentRing) -> Vector:
        total = VectorBuilder(ring)
        for w, c, sign in listed:
            total.add(w, ring.polynomial(c), 0, sign)
        return total.vector()

    return exactly(add, Budget("the sum"), 0, z_count)


def without_torus(vector: Vector) -> Vector:
    """Give every character the value 1."""
    return {w: value for w, c in vector.items() if (value := c.constant())}


def as_polynomial(terms: dict[int, Any]) -> Polynomial:
    """Read packed monomials in the second alphabet."""
    return exactly(lambda ring: ring.polynomial(terms), Budget("the coefficient"), 0, 1)


def without_inverses(polynomial: Polynomial) -> tuple[Polynomial, dict[int, int]]:
    """Write a Laurent polynomial in z as a polynomial, over a power of each z_i."""
    powers = {i: -low for i, (low, _) in polynomial.bounds("b").items() if low}
    total = VectorBuilder(polynomial.ring)
    total.add((), polynomial, sum(power * second(i) for i, power in powers.items()))
    return total.pop(()), powers


def as_fraction(polynomial: Polynomial, *most: int) -> tuple[Polynomial, dict[int, int]]:
    """The same in b, over powers of each 1 + b_i. The numerator may be cut off at a degree."""

    def compute(f: Polynomial) -> tuple[Polynomial, dict[int, int]]:
        numerator, powers = without_inverses(f)
        return numerator.translated(1, *most), powers

    return rewritten(polynomial, compute)
