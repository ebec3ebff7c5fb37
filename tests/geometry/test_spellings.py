"""An object keeps its meaning, and a spelling with two readings is refused."""

import subprocess
import sys

import pytest
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.root_system.weyl_group import WeylGroup

from sage_kh import (
    DemihyperoctahedralGroup,
    FlagKTheory,
    GQFunctions,
    GrassmannianKTheory,
    HeckeWord,
    HyperoctahedralGroup,
    PipeDreams,
    SignedDecompositionTableaux,
    StrictDecompositionTableaux,
    kraskiewicz_hecke,
    kraskiewicz_hecke_inverse,
    signed_permutation,
)

pytestmark = pytest.mark.touches_sage

Gr, Fl = GrassmannianKTheory, FlagKTheory


def test_a_partition_is_a_shape():
    X = Gr("Gr(2, 4)")
    E = X.irreducible_bundle(Partition([2, 1, 1]))
    assert E.rank() == 4 and X.irreducible_bundle([1, 0, 1]) == E
    assert X.irreducible_bundle([2, 1, 1]).rank() == 6
    for shape in Partitions(4, max_length=2):
        assert X.irreducible_bundle(shape) == X.tautological_bundle().dual().schur_functor(shape)
    assert X.line_bundle(Partition([3, 3])) == X.line_bundle(3)


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D4"])
def test_the_line_bundle_of_a_shape_has_the_sections_of_that_highest_weight(name):
    characters = WeylCharacterRing(name)
    for shape in Partitions(4, max_length=3):
        weight = [*shape, *[0] * (characters.space().dimension() - len(shape))]
        dimension = characters(*weight).degree()
        assert Fl(name).line_bundle(shape).euler_characteristic() == dimension


def test_a_shape_is_no_list_of_nodes_dimensions_or_degrees():
    shape, Q = Partition([2, 1]), Fl("A2", quantum=True)
    for call in (
        lambda: Fl("G2").line_bundle(shape),
        lambda: Fl("A3", nodes=shape),
        lambda: Fl("A3", dimensions=shape),
        lambda: Fl("G2").from_reduced_word(shape),
        lambda: Q.gromov_witten_invariant(Q.point(), Q.point(), degree=shape),
    ):
        with pytest.raises(TypeError, match="shape"):
            call()


@pytest.mark.parametrize("name", ["B3", "C3", "D5", "A4", "F4"])
def test_a_relabelled_type_is_refused(name):
    with pytest.raises(ValueError, match=f"relabelled.*'{name}'"):
        Fl(CartanType(name).relabel(lambda node: {1: 3, 3: 1}.get(node, node)))


def test_a_symmetry_of_the_diagram_is_no_relabelling():
    assert Fl(CartanType("A3").relabel({1: 3, 2: 2, 3: 1})) is Fl("A3")


@pytest.mark.parametrize("name", ["P^3", "A", "C", "C3", "Fl(1, 3; 4)", "Q^6"])
@pytest.mark.parametrize("one", [1, "1"])
def test_one_number_is_no_permutation(name, one):
    with pytest.raises(ValueError, match=r"ambiguous.*\[\] for the identity.*Schubert divisor"):
        Fl(name)[one]
    assert Fl(name)[[]] == Fl(name)[[1]] == 1


def test_one_number_is_a_shape_or_a_word():
    assert Gr("P^3")[1].degree() == Fl("E6/P1")[1].degree() == 1


@pytest.mark.parametrize("beta", [0, -1])
def test_a_number_is_not_taken_for_a_class(beta):
    Q = Gr("P^2", beta=beta, quantum=True)
    for call in (
        lambda: Q.gromov_witten_invariant(1, Q.point(), Q.point(), degree=1),
        lambda: Q.gromov_witten_invariant(Q.point(), "1", degree=1),
        lambda: Q.multiplication_table([1, 2]),
    ):
        with pytest.raises(ValueError, match=r"ambiguous.*X\(1\).*X\[1\]"):
            call()
    assert Q.gromov_witten_invariant(Q[1], Q.point(), Q.point(), degree=1) == 1
    assert Q.gromov_witten_invariant(Q(1), Q.point(), Q.point(), degree=1) == -beta


def test_digits_that_could_be_one_part_or_two_are_refused():
    X = Gr("Gr(3, 26)")
    for ring in (X, X.ideal_sheaves(), Gr("LG(21, 42)"), GQFunctions()):
        with pytest.raises(ValueError, match=r"\[2, 1\].*\[21\]"):
            ring["21"]
    assert X["2,1"] == X[2, 1] and X["12"] == X[12]


@pytest.mark.parametrize("name", ["B3", "C3", "D4"])
def test_a_divided_difference_needs_a_keyword_where_letters_are_not_nodes(name):
    X, W = Fl(name), WeylGroup(name)
    rank = X.cartan_type().rank()
    with pytest.raises(ValueError, match=r"node=1.*letter=1"):
        X.point().divided_difference(1)
    for node in W.index_set():
        f = X.from_reduced_word([node])
        letter = "1'" if name == "D4" and node == rank else rank - node
        assert f.divided_difference(node=node) == f.divided_difference(letter=letter) == 1
        assert f.divided_difference(W.simple_reflection(node)) == 1
    with pytest.raises(TypeError, match="exactly one"):
        X.point().divided_difference(node=1, letter=1)


def test_a_divided_difference_elsewhere():
    assert Fl("A2")[2, 1].divided_difference(1) == 1
    assert Fl("G2")[1].divided_difference(1) == Fl("G2")[1].divided_difference(node=1) == 1
    assert Fl("C")[[-1]].divided_difference(letter=0) == 1
    with pytest.raises(ValueError, match="letter="):
        Fl("C")[[-1]].divided_difference(node=1)


@pytest.mark.parametrize(
    "name, group",
    [
        ("B3", HyperoctahedralGroup(3, "B")),
        ("C3", HyperoctahedralGroup(3)),
        ("D4", DemihyperoctahedralGroup(4)),
    ],
)
def test_a_reduced_word_names_the_class_of_its_element(name, group):
    X = Fl(name)
    for w in group:
        assert X.from_reduced_word(w.reduced_word()) == X[w]
        assert X.from_reduced_word(X.reduced_word(w)) == X[w]
    with pytest.raises(TypeError, match="is in Sage's nodes"):
        group.from_reduced_word(X.reduced_word(group.simple_reflection(1)))
    w = group.long_element().apply_simple_reflection(1)
    assert X.from_reduced_word(HeckeWord(w.reduced_word())) == X[w]


def test_every_word_that_the_package_returns_names_the_class_of_its_element():
    X, w = Fl("C3"), signed_permutation([1, 3, 2])
    for word in (
        w.heap().word(),
        PipeDreams(w, 1, reduced=True)[0].word(),
        StrictDecompositionTableaux(w)[0].reading_word(),
        SignedDecompositionTableaux(w)[0].reading_word(),
        kraskiewicz_hecke_inverse(*kraskiewicz_hecke([2])),
        HeckeWord([2, 0])[:1],
        w.reduced_word().copy(),
        1 * w.reduced_word(),
    ):
        assert X.from_reduced_word(word) == X[word] == X[w]


def test_the_reduced_word_of_a_ring_is_no_index():
    A = Fl("A2")
    assert all(A[A.reduced_word(w)] == A[w] for w in A.indices())
    for X, index in ((Fl("C3"), [1, 3, 2]), (Gr("LG(3, 6)"), [1]), (Gr("Gr(2, 4)"), [1])):
        with pytest.raises(TypeError, match="is a word"):
            X[X.reduced_word(index)]


def test_digits_are_no_weight():
    with pytest.raises(TypeError, match="may be a degree or the coefficients"):
        Gr("Gr(2, 4)").irreducible_bundle("101")


def test_a_list_that_could_be_a_shape_is_no_fixed_point():
    X = Gr("Gr(2, 4)", "characters")
    with pytest.raises(ValueError, match=r"Permutation\(\[3, 2, 1\]\)"):
        X[1].restriction([3, 2, 1])
    assert X[1].restriction(Permutation([3, 2, 1])) == X[1].restriction([1, 1])


def test_a_slash_between_bundles_is_refused_where_it_could_be_a_quotient():
    F = Fl("Fl(1, 4; 10)")
    S1, S4 = F.tautological_bundle(1), F.tautological_bundle(4)
    with pytest.raises(ValueError, match=r"E - F.*E \* F\^-1"):
        S4 / S1
    assert (S4 - S1).rank() == 3 and (S4 * S1**-1).rank() == 4
    assert S4.determinant() / S1 == S4.determinant() * S1.dual()


def test_a_degeneracy_locus_needs_enough_maps():
    P = Gr("P^3", beta=-1)
    L = P.line_bundle(1)
    for call, codimension in (
        (lambda **options: L.degeneracy_locus(1, 0, **options), 1),
        (lambda **options: (2 * L).symmetric_degeneracy_locus(0, **options), 3),
        (lambda **options: (2 * L).skew_degeneracy_locus(0, **options), 1),
    ):
        with pytest.raises(ValueError, match=r"globally generated.*virtual=True"):
            call()
        with pytest.raises(TypeError, match="True or False"):
            call(virtual="no")
        virtual = call(virtual=True)
        assert virtual.valuation() == codimension and virtual.degree_of_variety() < 0
    assert L.dual().degeneracy_locus(1, 0) == P[1]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: Fl("A1xA2")[signed_permutation([2, 1])], "not in the Weyl group of A1xA2; give"),
        (lambda: Fl("F4", equivariant="Roots"), "equivariant must be .*, not 'Roots'"),
        (lambda: Fl("P^2 x P^2"), r"product of named spaces.*nodes=\[1, 3\]"),
        (lambda: Fl("A2~"), "affine"),
    ],
)
def test_a_refusal_names_its_cause(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


IN_THREADS = """
from concurrent.futures import ThreadPoolExecutor
import gc
from sage_kh import FlagKTheory

bundles = [FlagKTheory(name).tangent_bundle() for name in ("P^3", "Q^5", "E6/P1", "A1xB2/P1,2")]
with ThreadPoolExecutor(4) as pool:
    bounds = list(pool.map(lambda E: E.cohomology_bounds(), bundles))
print([by_degree[0][1].degree() for by_degree in bounds])
print(any(type(x).__name__.startswith("GapElement") for x in gc.get_objects()))
"""


def test_cohomology_starts_no_gap_and_runs_in_threads():
    run = subprocess.run([sys.executable, "-c", IN_THREADS], capture_output=True, text=True)
    assert run.stdout.splitlines() == ["[15, 21, 78, 13]", "False"], run.stderr


@pytest.mark.parametrize("name", ["A1", "A4", "B3", "C2", "D4", "D5", "E6", "G2", "A2xG2"])
def test_representations_are_in_sages_own_ring(name):
    X = Fl(name)
    rank = X.cartan_type().rank()
    sections = X.line_bundle([1] + [0] * (rank - 1)).cohomology()[0]
    ring = WeylCharacterRing(name, style="coroots")
    assert sections.parent() is ring
    if ring.cartan_type().is_irreducible():
        assert (sections * sections.dual()).multiplicity(ring.one()) == 1
    W = WeylGroup(name)
    assert W.from_reduced_word(ring._word) == W.long_element()
    assert ring.space().weyl_group().long_element() == W.long_element()
