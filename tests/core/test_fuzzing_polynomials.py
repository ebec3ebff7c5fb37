"""The compiled polynomials against Python's integers, at random points."""

import os
from fractions import Fraction
from functools import partial
from math import prod

import pytest

from sage_kh.core._budget import Budget
from sage_kh.core.arithmetic._coefficients import as_fraction, exactly
from sage_kh.core.arithmetic._laurent_polynomials import VectorBuilder
from sage_kh.core.arithmetic._packed_monomials import factors, variable

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100")) // 10


def random_polynomial(random, alphabets, count, power, bits):
    names = [variable(x, i) for x in alphabets for i in range(1, count + 1)]
    monomials = (sum(random.randint(-power, power) * x for x in names) for _ in range(6))
    return {m: random.randrange(-(2**bits), 2**bits) for m in monomials}


def value(polynomial, point):
    return sum(c * prod(point[x, i] ** k for x, i, k in factors(m)) for m, c in polynomial.items())


def random_point(random, count):
    return {(x, i): Fraction(random.randint(2, 9)) for x in "ab" for i in range(1, count + 1)}


def product(left, right, ring):
    total = VectorBuilder(ring)
    total.add_product((), left, right)
    return total.pop(()).to_dict()


@pytest.mark.parametrize("count, power", [(1, 3), (4, 40), (12, 300)])
@pytest.mark.parametrize("bits", [4, 40, 100])
def test_no_exponent_or_coefficient_overflows(random, count, power, bits):
    for _ in range(ROUNDS):
        f, g = (random_polynomial(random, "ab", count, power, bits) for _ in "fg")
        found, point = (
            exactly(partial(product, f, g), Budget(""), count, 1),
            random_point(random, count),
        )
        assert value(found, point) == value(f, point) * value(g, point)


@pytest.mark.parametrize("count, power", [(1, 60), (3, 4)])
def test_a_laurent_polynomial_is_its_fraction(random, count, power):
    for _ in range(ROUNDS):
        f, b = random_polynomial(random, "b", count, power, 40), random_point(random, count)
        top, powers = as_fraction(
            exactly(lambda ring, f=f: ring.polynomial(f), Budget(""), 0, count)
        )
        bottom = prod((1 + b["b", i]) ** k for i, k in powers.items())
        assert value(top.to_dict(), b) / bottom == value(f, {x: 1 + c for x, c in b.items()})
