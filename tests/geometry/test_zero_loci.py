"""The numbers of zero loci."""

from itertools import product

import pytest
from sage.misc.persist import dumps, loads
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError
from sage_kh.core.geometry.bundles import _hodge


def diamond(Z):
    """The numbers that are fixed, and the bounds of the others."""
    degrees = range(Z.dimension() + 1)
    pairs = [[Z.hodge_bounds(p, q) for q in degrees] for p in degrees]
    return [[least if least == most else (least, most) for least, most in row] for row in pairs]


def hirzebruch(degrees, dimension):
    """The Hodge numbers of a complete intersection, from the series of the primitive ones."""
    a, b = PolynomialRing(QQ, "a, b").gens()
    series = PowerSeriesRing(QQ, "a, b", default_prec=dimension + 1)
    total = series(1)
    for k in degrees:
        top = ((1 + a) ** k - (1 + b) ** k) // (a - b)
        bottom = (a * (1 + b) ** k - b * (1 + a) ** k) // (a - b)
        total *= series(top) * ~series(bottom)
    primitive = ((total - 1) * ~series((1 + a) * (1 + b))).polynomial()
    indices = range(dimension + 1)
    return [
        [(p == q) + (primitive[p, q] if p + q == dimension else 0) for q in indices]
        for p in indices
    ]


@pytest.mark.parametrize("degrees", [[2], [3], [5], [2, 2], [2, 3], [1, 4], [2, 2, 3]], ids=str)
@pytest.mark.parametrize("uses_lefschetz", [True, False])
def test_complete_intersections(degrees, uses_lefschetz, monkeypatch):
    """The exact sequences must find the numbers without Lefschetz's theorem too."""
    if not uses_lefschetz:
        monkeypatch.setattr(_hodge, "is_ample", lambda *_: False)
    for dimension in range(5):
        X = GrassmannianKTheory(f"P^{dimension + len(degrees)}")
        Z = sum(map(X.line_bundle, degrees)).zero_locus()
        assert diamond(Z) == hirzebruch(degrees, dimension)


def bundles():
    X = GrassmannianKTheory("Gr(2, 5)", beta=-1)
    yield X.tautological_bundle().dual().symmetric_power(3)
    yield X.quotient_bundle() + X.line_bundle(2)
    X = FlagKTheory("Fl(1, 3; 4)", beta=-1)
    yield X.line_bundle([2, 0, 0]) + X.line_bundle([1, 0, 2])
    yield FlagKTheory("OG(3, 7)", beta=-1).tautological_bundle().dual().twist(1)
    yield FlagKTheory("Q^6", beta=-1).irreducible_bundle([1, 0, 0, 1])
    yield FlagKTheory("G2/P2", beta=-1).irreducible_bundle([1, 1])
    yield FlagKTheory("IG(2, 6)", beta=-1).quotient_bundle()
    yield FlagKTheory("A1xG2/P1,2", beta=-1).line_bundle([1, 2, 0])


@pytest.mark.parametrize("E", list(bundles()), ids=repr)
def test_the_numbers_against_k_theory(E):
    """There, the structure sheaf is the top Chern class, and the forms are exterior powers."""
    X, Z, sheaf = E._ring, E.zero_locus(), E.chern_class(E.rank())
    forms = X.cotangent_bundle() - E.dual()
    twists = [sheaf * forms.exterior_power(p) for p in range(Z.dimension() + 1)]
    chi = [twist.euler_characteristic() for twist in twists]
    assert [Z.chi(p) for p in range(Z.dimension() + 1)] == chi
    assert Z.euler_number() == sum((-1) ** p * value for p, value in enumerate(chi))
    weight = [i * (i in X.marked_nodes()) for i in X.cartan_type().index_set()]
    assert Z.hilbert_polynomial(weight) == sheaf.hilbert_polynomial(weight)
    assert Z.degree(weight) == sheaf.degree_of_variety(weight)
    assert Z.dimension() == Z.hilbert_polynomial().degree()
    for p, q in product(range(Z.dimension() + 1), repeat=2):
        assert 0 <= Z.hodge_bounds(p, q)[0] <= Z.hodge_bounds(q, p)[1]


@pytest.mark.parametrize(
    "space, make, zeros",
    [
        ("Gr(2, 5)", lambda X: X.tautological_bundle().dual(), "Gr(2, 4)"),
        ("Gr(2, 5)", lambda X: X.quotient_bundle(), "P^3"),
        ("Gr(3, 6)", lambda X: X.tautological_bundle().dual().exterior_power(2), "LG(3, 6)"),
        ("Gr(2, 7)", lambda X: X.quotient_bundle().dual().twist(1), "G2/P2"),
        ("Gr(2, 7)", lambda X: X.tautological_bundle().dual().symmetric_power(2), "OG(2, 7)"),
        ("OG(2, 7)", lambda X: X.irreducible_bundle([0, 0, 1]), "G2/P2"),
        ("A2xA2/P1,3", lambda X: X.line_bundle([1, 0, 1, 0]), "A2"),
        ("IG(2, 6)", lambda X: X.bundles().zero(), "IG(2, 6)"),
    ],
)
def test_zeros_that_are_homogeneous(space, make, zeros):
    Z, Y = make(FlagKTheory(space)).zero_locus(), FlagKTheory(zeros)
    assert Z.hilbert_polynomial() == Y.one().hilbert_polynomial()
    betti = Y.betti_numbers()
    assert diamond(Z) == [[b * (p == q) for q in range(len(betti))] for p, b in enumerate(betti)]


def test_known_values():
    def dual_subspace(name):
        return GrassmannianKTheory(name).tautological_bundle().dual()

    hyperkahler = [
        [1, 0, 1, 0, 1],
        [0, 21, 0, 21, 0],
        [1, 0, 232, 0, 1],
        [0, 21, 0, 21, 0],
        [1, 0, 1, 0, 1],
    ]
    Z = dual_subspace("Gr(2, 6)").symmetric_power(3).zero_locus()
    assert diamond(Z) == hyperkahler and Z.degree() == 108
    Z = dual_subspace("Gr(6, 10)").exterior_power(3).zero_locus()
    assert [Z.chi(p) for p in range(5)] == [3, -42, 234, -42, 3]
    assert diamond(Z) == hyperkahler
    Z = dual_subspace("Gr(2, 5)").symmetric_power(3).zero_locus()
    assert (Z.degree(), Z.chi(0), diamond(Z)[1]) == (45, 6, [5, 25, 5])
    Z = (7 * dual_subspace("Gr(2, 7)").determinant()).zero_locus()
    assert diamond(Z)[1] == [0, 1, 50, 0]
    S = dual_subspace("Gr(2, 5)")
    assert diamond((S.twist(1) + S.determinant() ** 2).zero_locus())[1] == [0, 1, 59, 0]


def test_a_number_that_is_not_fixed_stands_as_its_bounds():
    """Two quadrics in P^5 meet in a threefold with h21 = 2. This is a P^1 x P^1 bundle on it."""
    Z = FlagKTheory("A3").line_bundle([0, 2, 0]).zero_locus()
    for p, q, truth in [(1, 1, 3), (2, 1, 2), (2, 2, 4), (3, 2, 4)]:
        least, greatest = Z.hodge_bounds(p, q)
        assert least <= truth <= greatest
    assert Z.hodge_bounds(2, 2) == (3, 5) and str(Z.hodge_diamond()).count("3..5") == 4


def test_several_components_and_none():
    S = GrassmannianKTheory("Gr(2, 4)").tautological_bundle()
    rulings = S.dual().symmetric_power(2).zero_locus()
    assert diamond(rulings) == [[2, 0], [0, 2]]
    for E in (S.dual() + 1, 3 * S.dual(), 3 * FlagKTheory("A2").line_bundle([1, 0])):
        Z = E.zero_locus()
        assert Z.dimension() == -1 and Z.hodge_bounds(0, 0) == (0, 0)
        assert Z.degree() == Z.euler_number() == Z.chi(0) == Z.hilbert_polynomial() == 0


def test_a_torus_is_forgotten_and_a_locus_is_saved():
    Z = GrassmannianKTheory("Gr(2, 5)", True).quotient_bundle().twist(1).zero_locus()
    plain = GrassmannianKTheory("Gr(2, 5)").quotient_bundle().twist(1).zero_locus()
    assert diamond(Z) == diamond(plain) == diamond(loads(dumps(Z)))
    assert loads(dumps(Z)) == Z != plain.bundle().determinant().zero_locus()


def test_an_interrupt_leaves_no_equations_behind(monkeypatch):
    def interrupted(unknowns, *_):
        unknowns.least.append(10**9)
        raise KeyboardInterrupt

    Z = GrassmannianKTheory("Gr(2, 5)").irreducible_bundle([3, 0, 0, 0]).zero_locus()
    Z._hodge_numbers()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(_hodge.LinearSystem, "new", interrupted)
        Z.hodge_bounds(1, 1)
    assert Z.hodge_bounds(1, 1) == (25, 25)


def test_refusals():
    X = GrassmannianKTheory("IG(2, 6)")
    S = X.tautological_bundle()
    with pytest.raises(ValueError, match=r"S \+ 1 is not one.*weight \[1, -1, 0\]"):
        (S + 1).zero_locus()
    with pytest.raises(ValueError, match="is not known to be one"):
        X.tangent_bundle().twist(-1).zero_locus()
    for E in (S.dual().schur_functor([1, -1]), X.line_bundle(1).adams_operator(-2)):
        with pytest.raises(ValueError, match="is not one"):
            E.zero_locus()
    with pytest.raises(ValueError, match="needs a true bundle"):
        (6 - S).zero_locus()
    assert X.tangent_bundle().zero_locus().degree() == 12
    for name in ("E8", "Gr(20, 40)", "P^2000"):
        with pytest.raises(LimitError):
            FlagKTheory(name).canonical_bundle().dual().zero_locus().chi(1)
