"""Exact computations on sparse polynomials, in the smallest ring that holds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from .._budget import Budget
from ..limits import LimitError
from ._laurent_polynomials import LaurentRing, Polynomial, TooSmall, VectorBuilder
from ._packed_monomials import second

# A coefficient is a number, a dictionary of packed monomials, or a polynomial.
Coefficient = Any
Vector = Mapping[Any, Coefficient]
SignedTerms = Iterable[tuple[Any, Coefficient, int]]  # a class, its coefficient, and a sign
Result = TypeVar("Result")

# The width of the field of one exponent. At first, nine fields share a machine word.
_FIRST_BITS = 7
_MOST_BITS = 31


def exactly(
    compute: Callable[[LaurentRing], Result],
    budget: Budget,
    a_count: int,
    z_count: int,
    is_graded: bool = False,
) -> Result:
    """Start again with wider fields, more variables or Python's numbers, until all fits."""
    bits = _FIRST_BITS
    has_objects = False
    while True:
        ring = LaurentRing(a_count, z_count, is_graded, bits, has_objects, budget)
        try:
            return compute(ring)
        except TooSmall as error:
            (lack,) = error.args
        if lack == "variables":
            z_count += z_count // 2 + 1
        elif lack == "integers":
            has_objects = True
        elif ring.bits < _MOST_BITS:
            bits = 2 * ring.bits
        else:
            raise LimitError("an exponent passed 2^29, the most that fits")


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
