"""Opposite classes, against Bruhat order."""

from itertools import product
from math import prod

import pytest
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.sage_unittest import TestSuite as SageTestSuite

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError

RINGS = {
    "Gr(2, 5)": lambda: GrassmannianKTheory("Gr(2, 5)"),
    "Gr(2, 4)": lambda: GrassmannianKTheory("Gr(2, 4)", True),
    "A2": lambda: FlagKTheory("A2", "roots"),
    "OG(1, 6)": lambda: GrassmannianKTheory("OG(1, 6)", "characters"),
    "OG(3, 8)": lambda: FlagKTheory("OG(3, 8)", beta=-1),
    "C2": lambda: FlagKTheory("C2", "roots", beta=0),
    "G2/P2": lambda: FlagKTheory("G2/P2", "characters"),
    "E6/P1": lambda: FlagKTheory("E6/P1", beta=-1),
}
every_ring = pytest.mark.parametrize("make", RINGS.values(), ids=RINGS)


@every_ring
def test_the_pairing_with_schubert_classes_is_bruhat_order(make):
    opposite = make().opposite_classes()
    X = opposite.schubert_classes()
    group = WeylGroup(X.cartan_type(), implementation="permutation")
    elements = {a: group.from_reduced_word(X.reduced_word(a)) for a in X.get_order()}
    for (a, u), (b, w) in product(elements.items(), repeat=2):
        f = X[a] * opposite[b]
        pairing = f.euler_characteristic() if X.beta() else f.integral()
        if u.bruhat_le(w):
            assert pairing == prod([-X.beta()] * (w.length() - u.length()))
        else:
            assert not f


@pytest.mark.parametrize(
    "make", [*RINGS.values(), lambda: GrassmannianKTheory("P^2", True, quantum=True)]
)
def test_the_changes_of_basis_are_inverse(make):
    opposite = make().opposite_classes()
    X = opposite.schubert_classes()
    assert all(X(opposite(f)) == f for f in X.basis())
    assert all(opposite(X(f)) == f for f in opposite.basis())


def test_it_is_a_ring_with_values():
    X = GrassmannianKTheory("LG(2, 4)", True, beta=0)
    opposite = X.opposite_classes()
    SageTestSuite(opposite).run(raise_on_failure=True)
    square = (opposite[2] ** 2).subs(b1=2, b2=5)
    assert square == opposite[2].subs(b1=2, b2=5) ** 2 == (X(opposite[2]) ** 2).subs(b1=2, b2=5)


def test_large_spaces():
    X = GrassmannianKTheory("Gr(20, 40)")
    assert X.opposite_classes()[[]] == X.point()
    for X in (FlagKTheory("E8", "characters"), FlagKTheory("E8/P8", "characters")):
        with pytest.raises(LimitError):
            X(X.opposite_classes()[[]])
        with pytest.raises(LimitError):
            X.fixed_point_class([])
