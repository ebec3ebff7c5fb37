from itertools import combinations_with_replacement, permutations

import pytest
from reference import tableaux
from reference.series import PRIME, Point
from sage.combinat.partition import Partitions
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from sage_kh import (
    GFunctions,
    GPFunctions,
    GQFunctions,
    k_stanley,
    k_stanley_coefficient,
    limits,
    stanley_symmetric_function,
)
from sage_kh.core.functions._shifted_in_G import shifted_in_G
from sage_kh.core.functions._stable_grothendieck import grassmannian_permutation

G, GP, GQ, s = GFunctions(), GPFunctions(), GQFunctions(), SymmetricFunctions(QQ).s()
beta = G.beta()
SHAPES = [tuple(shape) for size in range(5) for shape in Partitions(size)]


def test_type_a_is_its_defining_product(random):
    point = Point.random(random, 5)
    expected = point.defining_product(5, "A")
    for w in permutations(range(1, 6)):
        assert point.value(k_stanley(w, "A")) == expected[w]
    assert k_stanley_coefficient([2, 1, 4, 3], [2, 1], "A") == beta


def test_monomials_are_the_determinants(random):
    point = Point.random(random, 3)
    for shape in (*SHAPES[:-1], (3, 3, 1), (4, 2, 2)):
        total = 0
        for exponents, c in G[shape].expand(3).dict().items():
            term = point.coefficient(c)
            for x, power in zip(point.x, exponents):
                term *= x ** int(power)
            total += term
        assert total % PRIME == point.basis_function("G", shape)


def test_products_and_coproducts_at_random_points(random):
    point = Point.random(random, 8)
    halves = Point(point.x[:4], point.beta), Point(point.x[4:], point.beta)
    for first, second in combinations_with_replacement(SHAPES, 2):
        f = G[first] * G[second]
        assert point.value(f) == point.value(G[first]) * point.value(G[second]) % PRIME
        assert f / G[first] == G[second]
        for shape in (*f.support(), [9], [1] * 9):
            assert G.structure_constant(first, second, shape) == f[shape]
    for shape in (*SHAPES, (3, 2, 2)):
        total = sum(
            point.coefficient(c) * halves[0].value(G[a]) * halves[1].value(G[b])
            for (a, b), c in G[shape].coproduct()
        )
        assert total % PRIME == point.value(G[shape])
    assert G.skew([3, 1], [1]) == G[2] * G[1]


@pytest.mark.parametrize(
    "left, right", [((4, 3, 2, 1), (3, 2, 1)), ((2, 2, 2, 1, 1), (2, 1, 1)), ((70, 3), (66,))]
)
def test_buchs_rule_is_the_function_of_two_permutations_side_by_side(left, right):
    u, v = (grassmannian_permutation(shape, len(shape)) for shape in (left, right))
    with limits.override(dense_rank=200):
        assert G[left] * G[right] == k_stanley([*u, *(value + len(u) for value in v)], "A")


@pytest.mark.parametrize("ring", [GP, GQ], ids=["GP", "GQ"])
def test_shifted_functions_expand_exactly(random, ring):
    point = Point.random(random, 8)
    for shape in tableaux.strict_partitions(6) + [(4, 3, 1), (5, 3, 1)]:
        f = G(ring[shape])
        assert point.value(f) == point.value(ring[shape]) and ring(f) == ring[shape]
        assert shifted_in_G(shape, ring is GQ, extra_variables=2) == shifted_in_G(shape, ring is GQ)
    with pytest.raises(ValueError, match="no finite sum"):
        ring(G[2])


def test_known_values():
    assert (k_stanley([3, 1, 2], "A"), k_stanley([2, 3, 1], "A")) == (G[2], G[1, 1])
    assert k_stanley([2, 1, 4, 3], "A") == GP[2] == G[2] + G[1, 1] + beta * G[2, 1]
    assert GQ[1] == 2 * G[1] + beta * (G[2] + G[1, 1]) + beta**2 * G[2, 1] and GP[2, 1] == G[2, 1]
    lowest = G[3, 1] + G[2, 2] + G[2, 1, 1]
    assert GP[3, 1] == lowest + beta * (G[3, 2] + G[3, 1, 1] + G[2, 2, 1]) + beta**2 * G[3, 2, 1]


def test_at_zero_they_are_sages():
    G0 = GFunctions(QQ, 0)
    assert s(G0[2, 1] * G0[2, 2]) == s[2, 1] * s[2, 2] and G0(s[3, 1]) == G0[3, 1]
    assert s(G0.skew([4, 3, 1], [2, 1])) == s[4, 3, 1].skew_by(s[2, 1])
    for w in WeylGroup(["A", 3]):
        assert stanley_symmetric_function(w, "A") == s(w.stanley_symmetric_function())


def test_the_methods_of_a_series():
    f = G[2] + G[1, 1]
    assert (
        f.valuation() == 2
        and f.scalar(s[2]) == 1
        and G.from_symmetric_function(f.truncate(6), 5) == f
    )
    assert (GQ[1] * G[1]).truncate(5) == (GQ[1].truncate(5) * G[1].truncate(5)).restrict_degree(
        4, False
    )
