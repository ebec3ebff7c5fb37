"""Pieri tableaux and lattice tableaux, against their definitions and against the rings."""

import pytest
from reference import rules, tableaux

from sage_kh import (
    GPFunctions,
    GQFunctions,
    ShiftedSetValuedTableau,
    ShiftedSetValuedTableaux,
    lattice_tableaux,
    pieri_tableaux,
)

RINGS = {"GQ": GQFunctions(), "GP": GPFunctions()}


def total(ring, shapes, degree):
    return ring.sum(ring.beta() ** (sum(shape) - degree) * ring(shape) for shape in shapes)


@pytest.mark.parametrize("basis", RINGS)
def test_pieri_tableaux_are_those_of_the_definition(basis):
    for outer, inner in tableaux.skew_shapes(8):
        for size in range(4 if sum(outer) - sum(inner) <= 4 else 0):
            listed = [
                {(i, i + j): T[i][j][0]._entry / 2 for i, j in T.cells()}
                for T in pieri_tableaux(inner, size, outer, basis)
            ]
            defined = list(rules.pieri_labellings(outer, inner, size, basis))
            assert len(listed) == len(defined) and all(T in listed for T in defined)


@pytest.mark.parametrize("basis", RINGS)
def test_pieri_tableaux_add_up_to_the_product(basis):
    ring = RINGS[basis]
    for left in tableaux.strict_partitions(7):
        for size in range(5):
            shapes = [T.outer_shape() for T in pieri_tableaux(left, size, basis=ring)]
            assert total(ring, shapes, sum(left) + size) == ring(left) * ring([size])


def test_a_large_set_of_pieri_tableaux_is_counted_and_sampled():
    left, shape = range(90, 0, -3), range(92, 2, -3)
    found = pieri_tableaux(left, 45, shape)
    assert found.cardinality() > 10**15
    T = found.random_element()
    assert T in found and found[found.rank(T)] == T and T.outer_shape() == list(shape)


def test_a_long_row_has_its_one_pieri_tableau():
    assert pieri_tableaux([], 5000, basis="GP").list() == [[list(range(1, 5001))]]


@pytest.mark.parametrize("shape", [[2], [5, 4], [4, 3, 2, 1], [9, 1]])
def test_a_shape_that_is_not_in_the_product_has_no_pieri_tableaux(shape):
    assert pieri_tableaux([3, 1], 2, shape).is_empty()


@pytest.mark.parametrize("basis", RINGS)
def test_lattice_tableaux_are_those_of_the_definition(basis):
    for outer, inner in tableaux.skew_shapes(6):
        if sum(outer) - sum(inner) <= 4 - len(outer) // 3:
            defined = map(ShiftedSetValuedTableau, rules.lattice_tableaux(outer, inner, basis))
            assert sorted(lattice_tableaux(outer, inner, basis=basis)) == sorted(defined)


@pytest.mark.parametrize("basis", RINGS)
def test_lattice_tableaux_add_up_to_the_skew_function(basis):
    ring = RINGS[basis]
    for outer, inner in tableaux.skew_shapes(9):
        weights = [T.weight() for T in lattice_tableaux(outer, inner, basis=basis)]
        skew = ring.skew(outer, inner)
        assert total(ring, weights, sum(outer) - sum(inner)) == skew
        for shape, c in skew:
            assert lattice_tableaux(outer, inner, shape, basis).cardinality() == c(1)


@pytest.mark.parametrize(
    "members", [pieri_tableaux([2], 2, [3, 1]), lattice_tableaux([3, 1], [2], basis="GP")], ids=str
)
def test_membership_is_that_of_the_listing(members):
    candidates = ShiftedSetValuedTableaux([3, 1], 3, [2])
    assert sorted(T for T in candidates if T in members) == sorted(members) != []
    assert [members.rank(T) for T in members] == list(range(members.cardinality()))


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: pieri_tableaux([2, 2], 1), "not a strict partition"),
        (lambda: pieri_tableaux([2], -1), "length of the row must be nonnegative"),
        (lambda: pieri_tableaux([2], 1, basis="G"), "'GQ' or 'GP'"),
        (lambda: lattice_tableaux([2], [3]), "does not fit"),
        (lambda: lattice_tableaux([3, 1], [1], [1, 2]), "must decrease"),
        (lambda: lattice_tableaux([2], weight=[2])([[1, 2]]), "its weight is"),
        (lambda: lattice_tableaux([2])([[1]]), "its shape is"),
        (lambda: lattice_tableaux([2])([[1, 1]]), "the rule refuses it"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
