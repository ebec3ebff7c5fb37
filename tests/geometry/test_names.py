"""How spaces and classes are named: by nodes, by Sage's types and elements, and by words."""

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.coxeter_group import CoxeterGroup
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer_ring import ZZ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, signed_permutation

pytestmark = pytest.mark.touches_sage

Fl, Gr = FlagKTheory, GrassmannianKTheory


def marked(name, *nodes):
    return CartanType(name).marked_nodes(nodes)


def test_every_spelling_gives_one_ring():
    for first, *others in [
        (Fl("E6/P1"), Fl("E6", nodes=[1]), Fl(marked("E6", 1)), Fl(["E", 6], nodes=1), Gr("e6/p1")),
        (Fl("E6/P1,6"), Fl("E6/P_{6, 1}"), Fl(marked("E6", 1, 6).dynkin_diagram())),
        (Fl("G2"), Fl("G2/B"), Fl("G2", nodes=[2, 1]), Fl(WeylGroup("G2")), Fl(CartanType("G2"))),
        (Fl("A1xA2"), Fl(["A1", "A2"]), Fl([["A", 1], ["A", 2]]), Fl(CartanType("A1xA2"))),
        (
            Fl("A1xA2/P2"),
            Fl(marked("A1xA2", 2)),
            Fl(CartanType([CartanType("A1"), marked("A2", 1)])),
        ),
        (Gr("IG(1, 6)"), Gr(marked("C3", 1)), Gr("C3", node=1), Gr("C3/P1")),
        (Gr("LG(3, 6)"), Gr(marked("C3", 3)), Gr("C3"), Gr("C3", node=3)),
        (Fl("IF(2; 8)"), Fl("C4", nodes=[2]), Fl(marked("C4", 2)), Fl("C4/P2")),
        (Fl("OG(3, 8)"), Fl("D4", nodes=[3, 4])),
        (Gr("Gr(1, 5)"), Gr("P^4"), Gr("P4"), Gr(marked("A4", 1))),
        (Gr("OG(1, 7)"), Gr("Q5"), Gr("Q^5")),
        (Fl("A3"), Fl("Fl(4)"), Fl("A3/B"), Fl(CartanType("A3").relabel({1: 3, 2: 2, 3: 1}))),
        (Fl("C3"), Fl("IF(6)")),
        (Fl("D2"), Fl(Fl("D2").cartan_type()), Fl("Q2")),
    ]:
        assert all(other is first for other in others), first


@pytest.mark.parametrize(
    "ring, name",
    [(Fl, name) for name in ("E7/P2,7", "F4/B", "F4/G", "A1xG2/P1,3", "D4/P3", "D5/P1,4")]
    + [(Gr, name) for name in ("D4/P3", "Gr(0, 3)", "Gr(3, 3)", "IG(0, 6)")],
)
def test_a_ring_prints_a_name_that_builds_it(ring, name):
    X = ring(name)
    assert repr(X).startswith(f"K-theory of {name} over")
    if X.marked_nodes():
        assert ring(X.cartan_type().marked_nodes(X.marked_nodes())) is X
    else:
        assert list(X.basis()) == [X.one()] == [X.point()] and X.one() ** 2 == 1


def test_both_families_of_maximal_isotropic_subspaces_have_shapes():
    X, Y, F = Gr("D5", node=4), Gr("D5", node=5), Fl("D5")
    assert (
        X is not Y and F(X[1]) == F.from_reduced_word([4]) and F(Y[1]) == F.from_reduced_word([5])
    )
    for a, b in [([2], [3, 1]), ([2, 1], [3])]:
        assert list(X[a] * X[b]) == list(Y[a] * Y[b]) and F(X[a] * X[b]) == F(X[a]) * F(X[b])
    P, Q = (Gr("D5", beta=0, quantum=True, node=node) for node in (4, 5))
    assert list(P[4, 2] * P[3, 1]) == list(Q[4, 2] * Q[3, 1])


@pytest.mark.parametrize(
    "X",
    [
        Gr("Gr(2, 5)"),
        Gr("LG(3, 6)"),
        Gr("OG(2, 8)"),
        Fl("B3"),
        Fl("D4/P3"),
        Fl("D2"),
        Fl("F4/P4"),
        Fl("A1xC2"),
    ],
    ids=str,
)
def test_sages_elements_and_words_name_classes(X):
    kind = X.cartan_type()
    others = [i for i in kind.index_set() if i not in X.marked_nodes()]
    for W in (WeylGroup(kind), RootSystem(kind).root_lattice().weyl_group(), CoxeterGroup(kind)):
        for f in list(X.basis())[::3]:
            w = W.from_reduced_word(X.reduced_word(f))
            assert X[w] == X(w) == X.from_reduced_word(w.reduced_word()) == f
            assert w.length() == f.valuation() and w == w.coset_representative(others)


@pytest.mark.parametrize("X", [Fl("G2"), Fl("E6/P1"), Gr("D4/P3"), Fl("B2")], ids=str)
def test_the_indices_are_one_of_sages_sets(X):
    SageTestSuite(X.indices()).run(raise_on_failure=True)


def test_known_names_of_classes():
    assert Gr("LG(3, 6)")[WeylGroup("C3").simple_reflection(3)] == Gr("LG(3, 6)")[1]
    assert Gr("LG(3, 6)")[signed_permutation([-2, 1])] == Gr("LG(3, 6)")[2]
    assert Gr("Gr(2, 5)")[Permutation([2, 4, 1, 3, 5])] == Gr("Gr(2, 5)")[2, 1]
    assert Gr("Gr(2, 5)")[WeylGroup(marked("A4", 2)).simple_reflection(2)] == Gr("Gr(2, 5)")[1]
    X = Fl("E6/P1")
    assert (
        X[5, 2, 4, 3, 1] == X["25431"] == X["s2*s5*s4*s3*s1"]
        and repr(X["52431"]) == "X[2, 5, 4, 3, 1]"
    )
    point = WeylGroup("E6").from_reduced_word([1, 2])
    assert (
        Fl("E6/P1", "roots")[1].restriction(point) == Fl("E6/P1", "roots")[1].restriction([1]) != 0
    )


def test_divided_differences_take_elements():
    F, W = Fl("C3"), WeylGroup("C3")
    for node in W.index_set():
        s = W.simple_reflection(node)
        assert F[s].divided_difference(s) == F[s].divided_difference(letter=3 - node) == 1
    H, S = Fl("A", beta=0), SchubertPolynomialRing(ZZ)
    for w in Permutations(4):
        assert S(H[4, 2, 3, 1].divided_difference(w)) == S([4, 2, 3, 1]).divided_difference(w)


def test_a_conversion_is_a_restriction_or_is_refused():
    for target, source in [
        (Gr("IG(1, 4)"), Gr("IG(1, 6)")),
        (Gr("Gr(2, 3)"), Gr("Gr(3, 4)")),
        (Gr("OG(2, 7)"), Gr("OG(2, 11)")),
        (Fl("C2"), Gr("IG(1, 6)")),
        (Fl("Fl(1, 3; 4)"), Fl("Fl(3, 4; 5)")),
        (Gr("IG(2, 6)"), Gr("Gr(2, 6)")),
        (Fl("E6/P1"), Fl("E7/P1")),
    ]:
        with pytest.raises(TypeError, match=r"conversions are .* Gr\(d, n \+ 1\) to Gr\(d, n\)"):
            target(sum(source.basis(1)))
    for target, source in [
        ("Gr(2, 4)", "Gr(2, 5)"),
        ("IG(1, 4)", "IG(2, 6)"),
        ("OG(2, 7)", "OG(3, 9)"),
    ]:
        X, Y = Gr(target), Gr(source)
        assert X(Y[1]) == X[1] and X(Y[1] * Y[2]) == X[1] * X[2]
    assert Gr("LG(2, 4)")(sum(Fl("IF(1, 3; 6)").basis(1))) == Gr("LG(2, 4)")[1]


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: Fl("E6/P7"), "E6 has the nodes 1 to 6, and no node 7"),
        (lambda: Fl("C3", nodes=[0]), "no node 0"),
        (lambda: Gr("C3", node=4), "no node 4"),
        (lambda: Fl("G2", nodes=[1, 1]), "repeat"),
        (lambda: Fl("C", nodes=[1]), "needs one rank"),
        (lambda: Fl("C/P1"), "needs a rank"),
        (lambda: Fl("E6/P1", nodes=[1]), "its nodes already"),
        (lambda: Fl(marked("C3", 1), dimensions=[2]), "its nodes already"),
        (lambda: Fl("C3", dimensions=[1], nodes=[1]), "not both"),
        (lambda: Fl("E6", dimensions=[1]), "give its nodes"),
        (lambda: Gr("E6"), "one marked node"),
        (lambda: Gr(marked("C3", 1, 2)), "one marked node"),
        (lambda: Gr("G(2, 4)"), r"ambiguous: write 'Gr\(2, 4\)' .* 'Gr\(3, 5\)'"),
        (lambda: Fl(["A", 2, 1]), "affine"),
        (lambda: Fl("E6~"), "affine"),
        (lambda: Fl(CartanType(["G", 2, 1])), "affine"),
        (lambda: Fl("E9"), "unknown type"),
        (lambda: Fl("A1xH3"), "unknown type"),
        (lambda: Fl(CartanType("H3")), "unknown type"),
        (lambda: Fl(CartanType("F4").dual()), "relabelled"),
        (lambda: Fl(marked("C3", 1).relabel({1: 3, 2: 2, 3: 1})), "relabelled"),
        (lambda: Fl("C", quantum=True), "needs one rank"),
        (lambda: Fl("E6/P1")[3, 3, 1], "not reduced: its letter in position 2"),
        (lambda: Fl("E6/P1")[1, 3], "ends in the node 3, which is not marked"),
        (lambda: Fl("E6/P1")[2, 1], "ends in the node 2, which is not marked"),
        (lambda: Fl("E6/P1")[2431], "no node 2431"),
        (lambda: Fl("A5xA5")["10"], "ambiguous"),
        (lambda: Fl("E6")[WeylGroup("A6").simple_reflection(1)], "not in the Weyl group of E6"),
        (lambda: Fl("G2")[Permutation([2, 1])], "not in the Weyl group of G2"),
        (lambda: Fl("G2")[1].divided_difference(3), "no node 3"),
        (lambda: Gr("LG(3, 6)").from_reduced_word([3, 2]), "ends in the node 2"),
        (lambda: Gr("LG(3, 6)").from_reduced_word([3, 3]), "not reduced"),
        (lambda: Gr("LG(3, 6)")[WeylGroup("C3").simple_reflection(1)], "descent"),
        (lambda: Fl("C").from_reduced_word([1]), "needs one rank"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_huge_type_is_refused_at_once():
    for name in ("A9000xA9000", "A2000xG2", "P^100000"):
        with pytest.raises(LimitError):
            Fl(name)
