"""Double-slash and factorial functions."""

from itertools import permutations, product

import pytest
from reference import tableaux
from reference.series import PRIME, Point
from sage.combinat.partition import Partitions
from sage.rings.rational_field import QQ

from sage_kh import DualGPFunctions, GFunctions, GPFunctions, GQFunctions, LimitError


@pytest.mark.parametrize("ring", [GFunctions(), GPFunctions(), GQFunctions()], ids=str)
def test_double_slash_functions_split_the_variables(ring, random):
    shapes = tableaux.strict_partitions(5)
    if ring.prefix() == "G":
        shapes = [shape for size in range(6) for shape in Partitions(size, max_length=3)]
    both = Point.random(random, 6)
    first, second = (Point(x, both.beta) for x in (both.x[:3], both.x[3:]))
    for outer in shapes:
        terms = (
            first.value(ring(inner)) * second.value(ring.skew(outer, inner, double_slash=True))
            for inner in shapes
        )
        assert sum(terms) % PRIME == both.value(ring(outer))


@pytest.mark.parametrize("ring", [GQFunctions(beta=-1), DualGPFunctions()], ids=str)
def test_double_slash_functions_are_read_off_the_coproduct(ring):
    for outer, inner in product(tableaux.strict_partitions(5), repeat=2):
        terms = (c * ring(b) for (a, b), c in ring(outer).coproduct() if a == list(inner))
        assert ring.skew(outer, inner, double_slash=True) == ring.sum(terms)


def test_only_a_double_slash_allows_a_shape_that_does_not_fit():
    GQ = GQFunctions()
    assert GQ.skew([3], [2, 1], double_slash=True) == 0
    with pytest.raises(ValueError, match="does not fit"):
        GQ.skew([3], [2, 1])
    with pytest.raises(ValueError, match="not a strict partition"):
        GQ.skew([3], [1, 1], double_slash=True)
    with pytest.raises(LimitError, match="the sum over the corners"):
        GQ.skew(range(60, 0, -2), range(60, 0, -2), double_slash=True)


def ikeda_naruse(shape, x, b, beta, has_primed_diagonal):
    """Their factorial function, as a sum over ordered choices of variables."""

    def plus(s, t):
        return s + t + beta * s * t

    total = 0
    for chosen in permutations(x, len(shape)):
        term = 1
        for i, (y, part) in enumerate(zip(chosen, shape)):
            for t in ([y, *b] if has_primed_diagonal else b)[:part]:
                term *= plus(y, t)
            for z in set(x) - set(chosen[: i + 1]):
                term *= plus(y, z) * (1 + beta * z) / (y - z)
        total += term
    return total


@pytest.mark.parametrize("letter", "BCD")
def test_factorial_functions_are_those_of_ikeda_and_naruse(letter, random):
    beta, *numbers = map(QQ, random.sample(range(2, 10**6), 10))
    x, b = numbers[:4], numbers[4:]
    ring = GQFunctions(QQ, beta) if letter == "C" else GPFunctions(QQ, beta)
    for shape in tableaux.strict_partitions(4):
        f = ring.factorial(shape, letter + "5").expand(4)(*x)
        expected = ikeda_naruse(shape, x, [0, *b] if letter == "B" else b, beta, letter == "C")
        assert f(*[0] * 5)(*b[:5]) == f(*range(5))(*b[:5]) == expected


def test_a_factorial_function_keeps_to_its_ring():
    GP = GPFunctions()
    assert GP.factorial([2]) == GP.factorial([2], "B") != GP.factorial([2], "D")
    assert GP.factorial([]) == 1
    with pytest.raises(ValueError, match="functions of type C are GQ"):
        GP.factorial([1], "C")
    with pytest.raises(ValueError, match="needs rank 3"):
        GP.factorial([3], "B2")
