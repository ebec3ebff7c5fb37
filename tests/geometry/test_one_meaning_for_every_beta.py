"""Integrals, Euler characteristics and Hilbert polynomials are the geometric ones, or refused."""

from itertools import permutations

import pytest
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory

pytestmark = pytest.mark.touches_sage

Gr, Fl = GrassmannianKTheory, FlagKTheory
t = QQ["t"].gen()
SPACES = ["Gr(2, 5)", "LG(3, 6)", "OG(2, 7)", "Fl(1, 3; 4)", "B2", "G2/P1", "A1xA2/P1,2"]
UNDETERMINED = "does not determine"


def divisor(X):
    return sum(X.basis(1))


@pytest.mark.parametrize("torus", [False, True, "roots", "characters"])
def test_the_elliptic_quintic(torus):
    for beta in (None, -1):
        assert (Gr("Gr(2, 5)", torus, beta=beta)[1] ** 5).hilbert_polynomial() == 5 * t


@pytest.mark.parametrize("name", SPACES)
def test_a_complete_intersection_has_the_hilbert_polynomial_of_its_koszul_complex(name):
    X = Fl(name)
    nodes = X.marked_nodes()
    ample = [int(node in nodes) for node in X.cartan_type().index_set()]
    L = X.line_bundle(ample)
    for k in range(1, X.variety_dimension() + 1):
        intersection = L.chern_class(1) ** k
        koszul = (1 - L.dual()) ** k
        assert intersection.hilbert_polynomial() == koszul.hilbert_polynomial()
        assert intersection.specialize(-1).hilbert_polynomial() == koszul.hilbert_polynomial()
        assert intersection.chern_character() == koszul.chern_character()
        assert intersection.degree_of_variety() == X.one().degree_of_variety()


@pytest.mark.parametrize("beta", [0, 1, 2])
@pytest.mark.parametrize("name", SPACES)
def test_other_values_of_beta_determine_only_schubert_classes_and_points(name, beta):
    X, K = Fl(name, beta=beta), Fl(name, beta=-1)
    for w in X.indices():
        assert X[w].hilbert_polynomial() == K[w].hilbert_polynomial()
        assert X[w].chern_character() == K[w].chern_character()
    points = 3 * X.point()
    assert points.hilbert_polynomial() == points.euler_characteristic() == points.integral() == 3
    assert X.zero().euler_characteristic() == 0
    for f in (2 * X.one(), X.one() + X.point()):
        for method in (f.hilbert_polynomial, f.chern_character):
            with pytest.raises(ValueError, match=f"{UNDETERMINED}.*beta=-1"):
                method()
    with pytest.raises(ValueError, match=f"{UNDETERMINED} the Euler characteristic"):
        X.one().euler_characteristic()


@pytest.mark.parametrize("name", SPACES)
def test_the_integral_of_the_chern_class_counts_the_cells(name):
    for beta in (None, 0):
        X = Fl(name, beta=beta)
        assert X.tangent_bundle().total_chern_class().integral() == X.dimension()
    for beta in (-1, 2):
        X = Fl(name, beta=beta)
        with pytest.raises(ValueError, match=f"{UNDETERMINED} the integral.*beta=0"):
            X.tangent_bundle().total_chern_class().integral()
        top = X.tangent_bundle().chern_class(X.variety_dimension())
        assert top.integral() == top.euler_characteristic() == X.dimension()


@pytest.mark.parametrize("torus", [True, "roots"])
def test_an_integral_with_a_torus_is_that_of_equivariant_cohomology(torus):
    X, H = Gr("Gr(2, 4)", torus), Gr("Gr(2, 4)", torus, beta=0)
    for k in (3, 4, 5, 6):
        assert (X[1] ** k).integral() == (H[1] ** k).integral()
    assert (H[1] ** 4).integral() == 2


@pytest.mark.parametrize("torus", [True, "roots"])
def test_with_a_torus_a_number_of_points_is_free_of_the_torus(torus):
    for beta, name in ((-1, "integral"), (2, "integral"), (0, "euler_characteristic")):
        X = Gr("P^2", torus, beta=beta)
        assert getattr(2 * X.point(), name)() == 2
        assert getattr(Gr("P^2", True, beta=beta).fixed_point_class([1]), name)() == 1
        with pytest.raises(ValueError, match=f"{UNDETERMINED}.*depends on the torus"):
            getattr(X.point() ** 2, name)()


@pytest.mark.parametrize("beta", [None, -1, 0, 2])
def test_a_class_with_a_power_of_q_has_no_degree(beta):
    Q = Gr("Gr(2, 4)", beta=beta, quantum=True)
    assert Q[1].degree_of_variety() == 2
    for method in ((Q[1] ** 5).degree_of_variety, (Q[1] ** 5).hilbert_polynomial):
        with pytest.raises(ValueError, match="has a power of q"):
            method()


def test_an_euler_characteristic_keeps_its_powers_of_beta():
    X = Gr("P^3")
    assert X.one().euler_characteristic() == -(X.beta() ** 3)
    assert X(X.line_bundle(2)).euler_characteristic() == -10 * X.beta() ** 3
    assert X.one().integral() == 0


def test_the_other_bases_and_the_quantum_rings_refuse_too():
    H = Gr("Gr(2, 4)", beta=0)
    for ring in (H.ideal_sheaves(), H.opposite_classes(), H.csm_classes()):
        assert ring(H[1] ** 4).integral() == 2
        with pytest.raises(ValueError, match=UNDETERMINED):
            ring(H[1] ** 2).hilbert_polynomial()
        with pytest.raises(ValueError, match=UNDETERMINED):
            ring(H[1]).euler_characteristic()
    with pytest.raises(ValueError, match=UNDETERMINED):
        H.ideal_sheaves()[1].hilbert_polynomial()
    with pytest.raises(ValueError, match=UNDETERMINED):
        Gr("Gr(2, 4)", beta=0, quantum=True).one().euler_characteristic()
    Q = Gr("P^2", beta=2, quantum=True)
    assert Q.gromov_witten_invariant([1], [2], [2], degree=1) == 1
    with pytest.raises(ValueError, match=UNDETERMINED):
        Q.gromov_witten_invariant([1], [1], [2], degree=1)


@pytest.mark.parametrize("torus", [False, "roots"])
@pytest.mark.parametrize("name", ["Gr(2, 5)", "G2/P1"])
def test_a_bundle_is_no_class_in_cohomology(name, torus):
    H = Fl(name, torus, beta=0)
    L, D = H.line_bundle(1), divisor(H)
    for left, right in permutations([L, H.one(), H.line_bundle(2)], 2):
        assert (left == right, left != right) == (False, True)
    for call in (
        lambda: D * L,
        lambda: L * D,
        lambda: D + L,
        lambda: L - D,
        lambda: H(L),
        lambda: H.ideal_sheaves()(L),
        lambda: H.ideal_sheaves()(D) * L,
        lambda: Fl(name, torus, beta=0, quantum=True).quantize(L),
    ):
        with pytest.raises(TypeError, match=r"chern_character.*rank"):
            call()


def test_a_twisted_divisor_has_the_euler_characteristic_of_its_sheaf():
    K = Gr("Gr(2, 5)", beta=-1)
    assert (K[1] * K.line_bundle(2)).euler_characteristic() == 40
    H = Gr("Gr(2, 5)", beta=0)
    character = H[1].chern_character() * H.line_bundle(2).chern_character()
    assert (character * H.tangent_bundle().todd_class()).integral() == 40


@pytest.mark.parametrize("torus", [False, "characters"])
def test_a_bundle_and_its_class_have_one_hash(torus):
    X = Gr("Gr(2, 4)", torus, beta=-1)
    S = X.tautological_bundle()
    for E in (S, S - 2, X.line_bundle(1), X.bundles()(3), S - S):
        assert X(E) == E and hash(X(E)) == hash(E) == hash(X.ideal_sheaves()(E))


def test_cohomology_is_called_cohomology():
    assert repr(Gr("Gr(2, 5)", beta=0)).startswith("Cohomology of Gr(2, 5) ")
    assert repr(Fl("C", beta=0)).startswith("Cohomology of ")
    assert repr(Fl("G2", beta=0, quantum=True)).startswith("Quantum cohomology of G2")
    assert repr(Fl("B2", True, beta=0)).startswith("Equivariant cohomology of ")
    assert repr(Gr("P^2", base_ring=GF(2), beta=2)).startswith("Cohomology of ")
    assert repr(Gr("P^2").change_ring(QQ)).startswith("K-theory of ")
    H = Gr("Gr(2, 4)", beta=0)
    for parent in (H, H.bundles(), H.ideal_sheaves(), H.csm_classes(), H.opposite_classes()):
        assert "K-theory" not in repr(parent)
    assert latex(H).startswith("H^{*}")
