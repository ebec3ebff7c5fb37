"""K-Stanley functions (sections 3, 6 and 7)."""

from itertools import product
from math import factorial

import pytest
from reference import groups, tableaux
from reference.series import Point
from sage.combinat.partition import Partitions
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from sage_kh import (
    GQ_GS_rule_tableaux,
    GQFunctions,
    GS_rule_tableaux,
    HyperoctahedralGroup,
    StandardShiftedSetValuedTableaux,
    StrictDecompositionTableaux,
    grassmannian_signed_permutation,
    k_stanley,
    k_stanley_truncation,
    limits,
    rectangle_signed_permutation,
    shifted_trapezoid,
    signed_permutation,
    skew_rule_tableaux,
    stanley_symmetric_function,
    trapezoid_rule_tableaux,
)
from sage_kh.core.tableaux._shape_counts import count_by_shape

GQ = GQFunctions()
beta = GQ.beta()
RANK_10 = [-5, -2, -1, 3, 4, 8, 9, 10, 6, 7]


def at_one(f):
    return {tuple(shape): c(1) for shape, c in f}


def test_known_values():
    W = HyperoctahedralGroup(3)
    assert k_stanley([-2, 3, 1]) == GQ[3] + GQ[2, 1] + beta * GQ[3, 1]
    assert k_stanley(W.from_hecke_word("1021")) == GQ[3, 1]
    assert k_stanley(W.from_hecke_word("10210")) == GQ[3, 2]
    assert k_stanley([-1, 3, 2]) == 2 * GQ[2] + beta * (GQ[2, 1] + GQ[3]) + beta**2 * GQ[3, 1]
    assert at_one(k_stanley([-2, 3, 1], "B")) == {(2, 1): 2, (3,): 1, (3, 1): 2}
    assert at_one(k_stanley([-2, 3, -1], "D")) == {(2,): 1}
    terms = at_one(k_stanley(RANK_10))
    assert (len(terms), sum(terms.values()), terms[10, 3, 2]) == (161, 3991, 2)
    assert k_stanley(RANK_10) == k_stanley(RANK_10, algorithm="tableaux") == GQ[5, 2, 1] * GQ[4, 2]


def test_the_tableaux_of_section_7():
    assert sorted(StrictDecompositionTableaux([-2, 3, 1])) == [
        [[1, 0, 2]],
        [[2, 0], [1]],
        [[2, 0, 2], [1]],
    ]
    W = HyperoctahedralGroup(3)
    assert StrictDecompositionTableaux(W.from_hecke_word("1021")).list() == [[[2, 0, 1], [1]]]
    assert StrictDecompositionTableaux(W.from_hecke_word("10210")).list() == [[[2, 1, 0], [1, 0]]]


def test_transitions_equal_tableau_counts_on_rank_5():
    for w in groups.group(5):
        assert k_stanley(w) == k_stanley(w, algorithm="tableaux")


@pytest.mark.parametrize("cartan_type, rank", list(product("BCD", (2, 3, 4, 5))))
def test_transitions_equal_the_defining_product(random, cartan_type, rank):
    point = Point.random(random, rank + 1)
    expected = point.defining_product(rank, cartan_type)
    for w in groups.group(rank, cartan_type):
        assert point.value(k_stanley(w, cartan_type)) == expected[w]


def test_beta_zero_is_sages_stanley_function():
    m = SymmetricFunctions(QQ).monomial()
    for g in WeylGroup(["B", 3]):
        w = signed_permutation(g, "C")
        if w.length() <= 5:
            theirs, signs = m(g.stanley_symmetric_function()), sum(value < 0 for value in w)
            assert k_stanley(w).specialize(0).symmetric_function(6, basis=m) == 2**signs * theirs
            assert m(w.stanley_symmetric_function()) == 2**signs * theirs
            assert m(w.stanley_symmetric_function("B")) == theirs
            assert m(signed_permutation(g).stanley_symmetric_function()) == theirs


@pytest.mark.parametrize("cartan_type", "BCD")
def test_stanley_functions_are_the_lowest_terms(cartan_type):
    for w in groups.group(4, cartan_type):
        lowest = k_stanley(w, cartan_type).specialize(0)
        assert dict(stanley_symmetric_function(w, cartan_type)) == dict(lowest)


@pytest.mark.parametrize("cartan_type", "BCD")
def test_inverses_and_shifts_change_nothing(random, cartan_type):
    for _ in range(10):
        w = signed_permutation(groups.random_element(random, 7, cartan_type))
        assert k_stanley(w, cartan_type) == k_stanley(~w, cartan_type)
    near, far = (HyperoctahedralGroup(k + 2).from_hecke_word([1, k, k + 1, k]) for k in (3, 3000))
    assert k_stanley(near, cartan_type) == k_stanley(far, cartan_type)


def test_the_definitions_as_algorithms():
    for w in HyperoctahedralGroup(3):
        expected = k_stanley_truncation(w, 7)
        assert k_stanley_truncation(w, 7, "product") == expected
        assert k_stanley_truncation(w, 5, "factorizations") == k_stanley_truncation(w, 5)
        for p in range(w.length(), 8):
            count = 2**p * w.hecke_words(p).cardinality()
            assert expected.coefficient(Partitions(p)([1] * p)) == count * beta ** (p - w.length())


def test_commuting_factors_multiply():
    for u, v in product(
        groups.group(2), [(1, 2, *(a + 2 for a in v)) for v in groups.group(3) if min(v) > 0]
    ):
        assert k_stanley(signed_permutation(u) * signed_permutation(v)) == k_stanley(u) * k_stanley(
            v
        )


def test_grassmannian_elements_and_trapezoids():
    for shape in [*tableaux.strict_partitions(8), (30, 25, 17, 9, 4), (3000, 1)]:
        assert k_stanley(grassmannian_signed_permutation(shape)) == GQ[shape]
    for a, b, k in product(range(1, 4), range(3, 5), range(5)):
        w, trapezoid = rectangle_signed_permutation(a, b, k), GQ[shifted_trapezoid(a, b)]
        assert k_stanley(w) == trapezoid
        for shape in tableaux.strict_partitions(k):
            assert k_stanley(grassmannian_signed_permutation(shape) * w) == GQ[shape] * trapezoid
    assert k_stanley(HyperoctahedralGroup(30).long_element()) == GQ[range(59, 0, -2)]


def test_coefficients_past_64_bits():
    """The lowest terms of GQ_1^k count standard shifted tableaux."""
    k = 31
    w = HyperoctahedralGroup(2 * k).from_reduced_word(range(1, 2 * k, 2))
    with limits.override(dense_rank=2 * k):
        f = stanley_symmetric_function(w)
    assert max(f.coefficients()) > 2**64
    assert sum(c * c * QQ(2) ** (len(shape) - k) for shape, c in f) == factorial(k)
    shape, c = max(f, key=lambda term: term[1])
    assert c == 2 ** (k - len(shape)) * StandardShiftedSetValuedTableaux(shape, k).cardinality()
    counts = count_by_shape(tuple(RANK_10), 2**63)
    assert counts == {shape: c << 63 for shape, c in at_one(k_stanley(RANK_10)).items()}


def test_the_conjectural_rules_match_the_rings():
    def check(rule, f):
        assert rule(None).cardinality() == sum(at_one(f).values())
        assert all(rule(shape).cardinality() == c for shape, c in at_one(f).items())

    check(lambda shape: skew_rule_tableaux([5, 3, 1], [2], shape), GQ.skew([5, 3, 1], [2]))
    check(lambda shape: GS_rule_tableaux([3, 3, 1], shape), GQ.GS([3, 3, 1]))
    check(lambda shape: trapezoid_rule_tableaux([3, 1], 2, 2, shape), GQ[3, 1] * GQ[3, 1])
    check(lambda shape: GQ_GS_rule_tableaux([2, 1], [2, 1], shape), GQ[2, 1] * GQ.GS([2, 1]))


@pytest.mark.parametrize(
    "arguments, message",
    [
        (([-1, 2], "D"), "odd number of signs"),
        (([1], "E"), "'B', 'C' or 'D'"),
        (([-1], "A"), "has signs, so it is not in type A"),
        (([1], "A", "tableaux"), "not for type A"),
        (([1], "C", "guess"), "'transitions' or 'tableaux'"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        k_stanley(*arguments)
