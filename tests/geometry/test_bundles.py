"""Bundles against Sage's characters, the theorems that they obey, and classical counts."""

from math import comb, prod

import pytest
from reference import fixed_points
from reference.series import PRIME
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError
from sage_kh.core.geometry.varieties import _subspaces

SPACES = ["Fl(2; 5)", "Fl(3; 4)", "Fl(1, 3; 4)", "SL(3)/B", "IF(1; 6)", "IF(3; 6)", "Sp(4)/B"]
SPACES += ["OF(2; 7)", "OF(3; 7)", "OF(1; 8)", "OF(2; 6)", "OF(4; 8)", "SO(4)/B"]
EVERY_SPACE = pytest.mark.parametrize("name", SPACES)


def dimensions(ring):
    return _subspaces.dimensions(ring._data.variety)


def some_weight(random, ring, low, high):
    letter, rank = ring.cartan_type()
    nodes = {*dimensions(ring), *[rank] * (letter == "D" and rank - 1 in dimensions(ring))}
    return [random.randint(low, high) * (i in nodes) for i in range(1, rank + 1)]


def some_bundles(random, ring):
    d, line = dimensions(ring)[-1], ring.line_bundle(some_weight(random, ring, -1, 1))
    return ring.tautological_bundle(d).dual() * line, ring.quotient_bundle(dimensions(ring)[0])


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D3", "D4"])
def test_borel_and_weil(random, name):
    characters, F = WeylCharacterRing(name, style="coroots"), FlagKTheory(name, beta=-1)
    for _ in range(3):
        labels = [random.randint(0, 1 + (name != "D4")) for _ in range(int(name[1]))]
        expected = characters(*labels).degree()
        for lattice in (RootSystem(name).weight_lattice(), RootSystem(name).ambient_space()):
            weight = lattice.sum(k * lattice.fundamental_weight(i) for i, k in enumerate(labels, 1))
            assert F.line_bundle(weight).euler_characteristic() == expected
        assert F(F.line_bundle(labels)).euler_characteristic() == expected


@pytest.mark.parametrize(
    "name, labels", [("A2", (2, 1)), ("B3", (0, 0, 1)), ("C2", (1, 1)), ("D3", (0, 1, 0))]
)
def test_borel_and_weil_with_a_torus(name, labels):
    F, module = FlagKTheory(name, "characters"), WeylCharacterRing(name, style="coroots")(*labels)
    z, top = F.base_ring().gens(), module.highest_weight()
    # Sage numbers the coordinates from the other end. In type A, its diagram is ours.
    variables = z[::-1] if name[0] != "A" else [~x for x in z]
    expected = sum(
        count * prod(x ** ZZ(k) for x, k in zip(variables, (top - weight).to_vector()))
        for weight, count in module.weight_multiplicities().items()
    )
    assert F.line_bundle(labels).euler_characteristic() == expected


@EVERY_SPACE
def test_classes_restrict_to_their_characters(random, name):
    T, K = FlagKTheory(name, True), FlagKTheory(name)
    (letter, rank), d = T.cartan_type(), dimensions(T)[-1]
    torus, points = (
        fixed_points.Torus(random, letter, rank),
        [tuple(map(int, w)) for w in T.indices()],
    )
    fibres = [
        [torus.character(j) for j in ([-i for i in v[:d]] if letter == "A" else v[-d:])]
        for v in points
    ]
    S, inverse = T.tautological_bundle(d), pow(torus.beta, -1, PRIME)
    assert torus.restrictions(T(S), points) == [sum(fibre) % PRIME for fibre in fibres]
    top = [prod((x - 1) * inverse for x in fibre) % PRIME for fibre in fibres]
    assert torus.restrictions(S.dual().chern_class(d), points) == top
    T, K = FlagKTheory(name, "characters"), FlagKTheory(name, beta=-1)
    for E, plain in zip(*[(*some_bundles(type(random)(1), R), R.tangent_bundle()) for R in (T, K)]):
        assert K(T(E)) == K(plain) == K(E) and K(E.chern_class(2)) == plain.chern_class(2)
        assert T(E.dual()) == T(E).dual() and K(plain.dual()) == K(plain).dual()
        assert T(E).euler_characteristic() == E.euler_characteristic()


@EVERY_SPACE
def test_hirzebruch_riemann_roch_and_serre_duality(random, name):
    K = FlagKTheory(name, beta=-1)
    todd, sign = K.tangent_bundle().todd_class(), (-1) ** K.variety_dimension()
    one, other = some_bundles(random, K)
    for E in (one.symmetric_power(2), other.exterior_power(2) - one, one * other):
        value = E.euler_characteristic()
        assert value == K(E).euler_characteristic() == (E.chern_character() * todd).integral()
        assert (E.dual() * K.canonical_bundle()).euler_characteristic() == sign * value
    assert K(one).chern_character() == one.chern_character()
    f, g = (K[w] for w in random.sample(K.indices().list(), 2))
    assert (f.chern_character() * todd).integral() == 1
    assert (f * g).chern_character() == f.chern_character() * g.chern_character()
    assert (
        f.dual().dual()
        == f
        == K(FlagKTheory(name, "characters")(f.leading_support()).dual()).dual()
    )


@EVERY_SPACE
@pytest.mark.parametrize("beta", [None, 0])
def test_whitneys_formula_and_the_number_of_cells(random, name, beta):
    K = FlagKTheory(name, beta=beta)
    E, F = some_bundles(random, K)
    assert (E + F).total_chern_class() == E.total_chern_class() * F.total_chern_class()
    assert (-E).total_chern_class() * E.total_chern_class() == 1
    if beta is None:
        assert K(E * F) == K(E) * K(F)
    else:
        assert (E * F).chern_character() == E.chern_character() * F.chern_character()
    assert K.tangent_bundle().chern_class(K.variety_dimension()) == K.dimension() * K.point()
    assert E.determinant() == E.exterior_power(E.rank()) and not F.exterior_power(F.rank() + 1)
    generic = FlagKTheory(name).bundles()(E).chern_class(1)
    assert K(generic) == E.chern_class(1) and K(generic.dual()) == E.dual().chern_class(1)


@pytest.mark.parametrize(
    "form, beta", [(True, 0), (True, None), ("roots", None), ("characters", -1)]
)
def test_each_form_of_the_torus_has_chern_classes(form, beta):
    X = GrassmannianKTheory("OG(2, 5)", form, beta=beta)
    assert X.line_bundle(1).chern_class(1) == X[1]
    if beta != 0:
        assert X(X.line_bundle(-1)) == 1 + X.beta() * X[1]
    E = X.line_bundle(1) + X.line_bundle(2)
    assert E.total_chern_class() == (1 + X[1]) * (1 + 2 * X[1] + X.beta() * X[1] ** 2)
    if form != "roots":
        assert X.tangent_bundle().chern_class(3).euler_characteristic() == 4


def test_known_values():
    X = GrassmannianKTheory("Gr(2, 4)", beta=-1)
    S = X.tautological_bundle()
    assert (X(S), X(S.dual())) == (2 - X[1] - X[1, 1], 2 + X[1] + X[2])
    assert S.dual().chern_class(1) == X[1] + X[1, 1]
    assert S.dual().symmetric_power(3).chern_class(4) == 27 * X[2, 2]
    X = GrassmannianKTheory("Gr(2, 5)", beta=-1)
    dual = X.tautological_bundle().dual()
    assert dual.symmetric_power(5).chern_class(6) == 2875 * X[3, 3]
    fano = dual.symmetric_power(3).chern_class(4)
    assert fano == 18 * X[3, 1] + 27 * X[2, 2] - 90 * X[3, 2] + 51 * X[3, 3]
    assert fano.euler_characteristic() == 6
    X = GrassmannianKTheory("LG(2, 4)", beta=-1)
    assert X(X.line_bundle(1)) == 1 + X[1] + 2 * X[2] + X[2, 1]
    X = GrassmannianKTheory("LG(3, 6)", beta=-1)
    dual, T = X.tautological_bundle().dual(), X.tangent_bundle()
    assert X(dual) == 3 + X[1] + X[2] + X[3] and dual.chern_class(2) == X[2] + 2 * X[3]
    assert X(T) == 6 + 4 * X[1] + 5 * X[2] + 6 * X[3] and T.chern_class(6) == 8 * X[3, 2, 1]


def test_large_spaces_need_no_fixed_points():
    """The lines on a hypersurface, by the formula of van der Waerden."""
    X, x = GrassmannianKTheory("Gr(2, 21)", beta=0), ZZ["x"].gen()
    expected = ((1 - x) * prod(37 - j + j * x for j in range(38)))[19]
    assert (
        X.tautological_bundle().dual().symmetric_power(37).chern_class(38) == expected * X.point()
    )
    assert (
        GrassmannianKTheory("Gr(2, 4)").tautological_bundle().symmetric_power(9999).rank() == 10**4
    )
    P = GrassmannianKTheory("Gr(20, 21)", beta=0)
    assert P.tangent_bundle().total_chern_class() == sum(comb(21, k) * P[1] ** k for k in range(21))
    F = FlagKTheory("C9")
    assert F.line_bundle([0] * 8 + [1]).chern_class(1) == F[[-1]]
    K = GrassmannianKTheory("LG(6, 12)", beta=-1)
    expected = WeylCharacterRing("C6", style="coroots")(0, 0, 0, 0, 0, 5).degree()
    assert K(K.line_bundle(5)).euler_characteristic() == expected


def test_bundles_are_a_ring():
    X, F = GrassmannianKTheory("Gr(2, 4)"), FlagKTheory("A3")
    S, L = X.tautological_bundle(), X.line_bundle(1)
    SageTestSuite(X.bundles()).run(raise_on_failure=True)
    assert S.symmetric_power(3) + 2 * S.schur_functor([2, 1]) == S**3 and S.dual() == S * L
    assert L**-2 == X.line_bundle(-2) == 1 / L**2 and len({S * L, S.dual(), 2}) == 2
    assert F(S) == F(X(S)) == F(S.pullback(F)) and (S - F.tautological_bundle(1)).rank() == 1
    assert X[1] * S == X[1] * X(S) and X.bundles().sum([S, 1]) == S + 1 and not S.is_zero()
    assert repr((2 - S).dual() * L) == "Bundle (2 - S)^* * O(1) of rank 0 on Gr(2, 4)"
    assert latex(S + L) == r"S + \mathcal{O}(1)"
    X = GrassmannianKTheory("Gr(2, 4)", base_ring=GF(2), beta=1)
    assert X(S) == X[1] + X[1, 1] and X(S).dual() == X(S.dual())
    assert S.chern_character().parent() is GrassmannianKTheory("Gr(2, 4)", base_ring=QQ, beta=0)


@pytest.mark.parametrize("form", [False, "characters"])
def test_units_and_nilpotents_are_those_of_the_classes(form):
    X = GrassmannianKTheory("Gr(2, 4)", form, beta=-1)
    S, L = X.tautological_bundle(), X.line_bundle(1)
    for E in (S, S - 1, 1 - S, S - 2, -L, L - L, L + S - S.dual()):
        assert (E.is_unit(), E.is_nilpotent()) == (X(E).is_unit(), X(E).is_nilpotent())
        assert not E.is_unit() or X(~E) == ~X(E)
    for call in (X.bundles().ideal, X.bundles().quotient):
        with pytest.raises(NotImplementedError, match="no ideals"):
            call(S)


def test_bad_input_names_its_cause():
    X, F, R = (
        GrassmannianKTheory("Gr(2, 4)"),
        FlagKTheory("C3"),
        GrassmannianKTheory("Gr(2, 4)", "roots"),
    )
    S, T = X.tautological_bundle(), GrassmannianKTheory("Gr(4, 8)").tangent_bundle()
    for call, error, cause in [
        (lambda: S + T, TypeError, r"Gr\(2, 4\).*Gr\(4, 8\)"),
        (lambda: X(T), TypeError, r"Gr\(4, 8\).*Gr\(2, 4\)"),
        (lambda: T.symmetric_power(1000), LimitError, "this power"),
        (lambda: FlagKTheory("C9")(FlagKTheory("C9").line_bundle([1] * 9)), LimitError, "class"),
        (lambda: T**1000, LimitError, "this power"),
        (lambda: S.symmetric_power(10**9), LimitError, "past the limit"),
        (lambda: S.exterior_power(-1), ValueError, "negative"),
        (lambda: ~S, ArithmeticError, "line bundle"),
        (F.tautological_bundle, ValueError, "choose one"),
        (lambda: X.tautological_bundle(1), ValueError, "no subspace of dimension 1"),
        (lambda: F.line_bundle(1), ValueError, "3 Schubert divisors"),
        (lambda: X.line_bundle([1, 0, 0]), ValueError, "fundamental weight 1"),
        (lambda: F.line_bundle(RootSystem("B3").weight_lattice().rho()), ValueError, "no weights"),
        (lambda: F.line_bundle(RootSystem("C3").weight_space().rho() / 2), ValueError, "whole"),
        (lambda: R(R.tautological_bundle()), ValueError, "no polynomial in the roots"),
        ((-R.line_bundle(1)).total_chern_class, ValueError, "infinitely many"),
        (FlagKTheory("C").tangent_bundle, ValueError, "needs one rank"),
        (GrassmannianKTheory("Gr(2, 4)", quantum=True).tangent_bundle, TypeError, "classical"),
    ]:
        with pytest.raises(error, match=cause):
            call()
