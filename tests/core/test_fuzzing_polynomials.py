"""The compiled polynomials against Python's integers, at random points."""

import os
from fractions import Fraction
from functools import partial
from math import prod

import pytest

from sage_kh.core._budget import Budget
from sage_kh.core.arithmetic._coefficients import as_fraction, exactly
from sage_kh.core.arithmetic._laurent_polynomials import VectorBuilder
from sage_kh.core.arithmetic._linear_combination import LinearCombination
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


@pytest.mark.parametrize("bits", [4, 62, 100])
def test_the_operators_are_those_of_the_values(random, bits):
    def formula(f, g, n):
        return (n - f) * (g + 1) ** 2 - n * -g + (2 + f) * 3 - n

    for _ in range(ROUNDS):
        f, g = (random_polynomial(random, "ab", 3, 20, bits) for _ in "fg")
        n, point = random.randrange(2**bits), random_point(random, 3)

        def compute(ring, f=f, g=g, n=n):
            return formula(ring.polynomial(f), ring.polynomial(g), n)

        found = exactly(compute, Budget(""), 1, 1)
        assert value(found.to_dict(), point) == formula(value(f, point), value(g, point), n)


def test_polynomials_compare_and_print():
    def compute(ring):
        return ring.monomial(variable("a", 1)), ring.monomial(variable("b", -2))

    x, y = exactly(compute, Budget(""), 1, 2)
    other_x, _ = exactly(compute, Budget(""), 9, 9)
    assert x * (1 + y) == other_x + x * y != x and x == other_x
    assert x * LinearCombination({1: y}) == {1: x * y}
    assert x - x == 0 != x and x**0 == 1 != y
    assert repr(2 - 3 * x * y + x**2) == "-3*a1*b2^-1 + 2 + a1^2" and repr(y - y) == "0"


def test_linear_combinations_are_vectors(random):
    def dense(f):
        assert all(f.values())
        return [f[k] for k in range(5)]

    for _ in range(10 * ROUNDS):
        a, b = ([random.randint(-2, 2) for _ in range(5)] for _ in "ab")
        f, g = LinearCombination(enumerate(a)), LinearCombination(dict(enumerate(b)))
        assert dense(2 * f - g * 3 + -f) == [x - 3 * y for x, y in zip(a, b)]
        assert dense(f.map_keys(lambda k: k // 2)) == [a[0] + a[1], a[2] + a[3], a[4], 0, 0]
        assert dense(f.map_linearly(lambda k, g=g: k * g)) == [
            sum(k * x for k, x in enumerate(a)) * y for y in b
        ]
        assert (dense(f), dense(g)) == (a, b)
        f.add_shifted(f, 1, -1)
        assert dense(f) == [x - y for x, y in zip(a, [0, *a])]
        g -= g
        assert g == {}
