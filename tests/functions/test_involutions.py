"""The proved rules for GP."""

from collections import Counter
from itertools import product

import pytest
from reference import involutions, tableaux
from reference.series import Point
from sage.combinat.perfect_matching import PerfectMatching

from sage_kh import (
    GP_rule_tableaux,
    GPFunctions,
    IncreasingShiftedTableaux,
    LimitError,
    involution_k_stanley,
    involution_tableaux,
)


@pytest.mark.parametrize("n, symplectic, count", [(6, False, 76), (8, True, 105)])
def test_functions_are_the_sums_over_words(random, n, symplectic, count):
    point = Point.random(random, 4)
    values = involutions.functions(n, symplectic, point)
    assert len(values) == count
    for z, expected in values.items():
        f = involution_k_stanley(z, symplectic)
        assert point.value(f) == expected
        assert involution_k_stanley(z, symplectic, beta=0) == f.specialize(0)
        shapes = Counter(T.shape() for T in involution_tableaux(z, symplectic=symplectic))
        assert shapes == dict(f.specialize(1))


def test_known_values():
    GP = GPFunctions(beta=1)
    assert involution_k_stanley([2, 1, 5, 4, 3], beta=1) == GP[3] + GP[2, 1] + GP[3, 1]
    assert involution_k_stanley([4, 3, 2, 1, 6, 5], beta=1) == GP[3, 2] + GP[4, 1] + GP[4, 2]
    assert [involution_k_stanley("654321", x, 1) for x in (False, True)] == [GP[5, 3, 1], GP[4, 2]]
    shapes = ["".join(map(str, T.outer_shape())) for T in GP_rule_tableaux([3, 1], [2, 1])]
    assert sorted(shapes) == sorted(["421", "43", "52", "431", "521", "53", "531"])


def test_the_rule_gives_our_products():
    GP = GPFunctions(beta=1)
    for left, right in product(tableaux.strict_partitions(4), repeat=2):
        f = GP[left] * GP[right]
        assert Counter(T.outer_shape() for T in GP_rule_tableaux(left, right)) == dict(f)
        for shape in ([5, 3, 1], [4, 3], [1], []):
            assert GP_rule_tableaux(left, right, shape).cardinality() == f[shape]


@pytest.mark.parametrize(
    "left, shape", [([3, 1], [5, 3, 1]), ([2], [4, 2, 1]), ([3, 2], [5, 4, 2])]
)
def test_the_rule_lists_what_rectifies_to_the_smallest_tableau(left, shape):
    rectified, found = {T: T.rectify() for T in IncreasingShiftedTableaux(shape, 5, left)}, 0
    for right in tableaux.strict_partitions(5):
        smallest = [list(range(2 * i + 1, 2 * i + 1 + part)) for i, part in enumerate(right)]
        if max(map(max, smallest), default=0) <= 5:
            expected = {T for T, R in rectified.items() if smallest == R}
            assert set(GP_rule_tableaux(left, right, shape)) == expected
            found += len(expected)
    assert found > 2


def test_large_involutions_are_answered_or_refused(random):
    assert involution_k_stanley([1000, *range(2, 1000), 1]) == GPFunctions()[999]
    for symplectic in (False, True):
        staircase = range(39 - symplectic, 0, -2)
        assert involution_k_stanley(range(40, 0, -1), symplectic) == GPFunctions()[staircase]
    values, z = random.sample(range(1, 61), 60), [0] * 60
    for a, b in zip(values[::2], values[1::2]):
        z[a - 1], z[b - 1] = b, a
    with pytest.raises(LimitError):
        involution_k_stanley(z)


@pytest.mark.parametrize("symplectic", [False, True])
def test_an_involution_by_its_cycles(symplectic):
    matching = PerfectMatching([(1, 3), (2, 4)])
    expected = involution_k_stanley([3, 4, 1, 2], symplectic)
    for z in (
        "(1,3)(2,4)",
        "(3 1) (2 4)",
        [(1, 3), (2, 4)],
        [{1, 3}, [4, 2]],
        matching,
        str(matching),
    ):
        assert involution_k_stanley(z, symplectic) == expected
    assert involution_tableaux("(1,3)(2,4)").list() == involution_tableaux([3, 4, 1, 2]).list()


@pytest.mark.parametrize(
    "text, z",
    [
        *((text, [2, 1]) for text in ["(1,2)", "(1 2)", "(12)", "(2,1)", "(21)", "[(1, 2)]"]),
        ("(13)(24)", [3, 4, 1, 2]),
        ("(1,3,2)", [1, 3, 2]),
        ("(1,12)(3)(11)", [12, *range(2, 12), 1]),
        ((1, 2), []),
    ],
)
def test_text_in_brackets_is_cycles_where_it_can_be(text, z):
    assert involution_k_stanley(text) == involution_k_stanley(z)
    assert involution_tableaux(text).list() == involution_tableaux(z).list()


def test_symplectic_is_true_or_false():
    with pytest.raises(TypeError, match="symplectic must be True or False"):
        involution_k_stanley([2, 1], symplectic="no")


def test_one_cycle_and_bad_cycles():
    assert involution_k_stanley("(1,3)") == involution_k_stanley("(3,2,1)") != 1
    assert involution_k_stanley([(1, 3), (2,)]) == involution_k_stanley([3, 2, 1])
    for z, cause in [
        ("(1,2,3)(4,5)", "length 3"),
        ("[(1, 3, 2)]", "length 3"),
        ("(13)(34)", "repeated"),
        ([(1, 2), (2, 3)], "repeated"),
        ([(0, 1)], "at 1"),
    ]:
        with pytest.raises(ValueError, match=cause):
            involution_k_stanley(z)
