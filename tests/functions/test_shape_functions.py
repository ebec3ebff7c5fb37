"""Double-slash and factorial functions."""

from itertools import product

import pytest
from reference import tableaux
from reference.series import PRIME, Point
from sage.combinat.partition import Partitions

from sage_kh import DualGPFunctions, GFunctions, GPFunctions, GQFunctions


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
