"""The three forms of the scalars of a torus."""

from itertools import permutations, product

import pytest
from reference import fixed_points
from reference.series import PRIME
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory

pytestmark = pytest.mark.touches_sage

FORMS = (True, "roots", "characters")
SPACES = ["SL(3)/B", "Fl(2; 4)", "SO(5)/B", "IF(2; 6)", "OF(1; 7)", "SO(6)/B", "OF(4; 8)"]


def pairs(random, ring, count):
    classes = ring.indices().list()
    return [random.choices(classes[: len(classes) // 2 + 1], k=2) for _ in range(count)]


@pytest.mark.parametrize("name", SPACES)
@pytest.mark.parametrize("form", FORMS[1:])
def test_products_restrict_to_products(random, name, form):
    K = FlagKTheory(name, form)
    letter, rank = K.cartan_type()
    torus = fixed_points.Torus(random, letter, rank, -1 if form == "characters" else None)
    points = [tuple(map(int, w)) for w in K.indices()]
    for u, v in pairs(random, K, 8):
        one, other, both = (torus.restrictions(f, points) for f in (K[u], K[v], K[u] * K[v]))
        assert both == [a * b % PRIME for a, b in zip(one, other)]
        assert [torus.scalar(K[u].restriction(w)) for w in points] == one


@pytest.mark.parametrize("name", SPACES)
def test_no_coefficient_in_the_roots_is_negative(random, name):
    K = FlagKTheory(name, "roots")
    scalars = [c for u, v in pairs(random, K, 30) for c in (K[u] * K[v]).coefficients()]
    assert min(k for c in scalars for k in c.coefficients()) > 0
    assert any(c.degree() > 1 for c in scalars)


@pytest.mark.parametrize("name", SPACES[:4] + SPACES[5:6])
@pytest.mark.parametrize("beta", [None, -1, 0, 2])
def test_conversions_respect_products(random, name, beta):
    rings = [FlagKTheory(name, form, beta=beta) for form in FORMS[: 2 + (beta == -1)]]
    plain = FlagKTheory(name, beta=beta)
    for (K, L), (u, v) in product(permutations(rings, 2), pairs(random, plain, 3)):
        f = K[u] * K[v]
        assert L(f) == L[u] * L[v] and plain(f) == plain[u] * plain[v]
        assert K(f.polynomial()) == f


def test_known_values():
    K = FlagKTheory("B2", "roots")
    beta, r0, r1 = K.base_ring().gens()
    assert K[[-1]] ** 2 == r0 * K[[-1]] + (1 + beta * r0) * K[-2, 1]
    Z = FlagKTheory("B2", "characters")
    z1, z2 = Z.base_ring().gens()
    assert Z[[-1]] ** 2 == (1 - ~z1) * Z[[-1]] + ~z1 * Z[-2, 1] == Z(K[[-1]] ** 2)
    L, y = GrassmannianKTheory("LG(2, 4)", "roots"), 1 + beta * r0
    assert (
        L[1] ** 2 == r0 * L[1] + y * (2 + beta * r1) * L[2] + beta * y * (1 + beta * r1) * L[2, 1]
    )
    assert FlagKTheory("A2", "roots").base_ring().variable_names() == ("beta", "r1", "r2")


@pytest.mark.parametrize("form", FORMS[1:])
def test_other_scalars_commute_with_products(form):
    K = FlagKTheory("C2", form)
    name, f = K.base_ring().variable_names()[-1], K[2, 1] + K[[-1]]
    for moved in (
        lambda g: g.subs({name: 3}),
        lambda g: g.change_ring(GF(5)),
        lambda g: g * QQ["t"].one(),
        lambda g: FlagKTheory("C1", form)(g.subs({name: 1})),
    ):
        assert moved(f) ** 2 == moved(f**2) != 0
    trivial = dict.fromkeys(set(K.base_ring().variable_names()) - {"beta"}, int(form != "roots"))
    assert f.subs(trivial).parent() is FlagKTheory("C2", beta=None if form == "roots" else -1)
    assert K(FlagKTheory("C", form)[2, 1] ** 2) == K[2, 1] ** 2


def test_the_roots_say_what_they_cannot_hold():
    for name, beta in product(("A1", "C1"), (None, 0)):
        B = FlagKTheory(name, True, beta=beta)
        with pytest.raises(ValueError, match="no polynomial in the roots"):
            FlagKTheory(name, "roots", beta=beta)(B(B.base_ring().gens()[-1]))
    B, H = (FlagKTheory("C1", form, QQ, 0) for form in FORMS[:2])
    assert H(B(B.base_ring().gen())) == -H.base_ring().gen() / 2
    with pytest.raises(ValueError, match="need beta = -1"):
        FlagKTheory("C2", "characters", beta=0)
    with pytest.raises(TypeError, match="'roots' or 'characters'"):
        FlagKTheory("C2", "weights")
    with pytest.raises(TypeError):
        FlagKTheory("C2", "roots")[2, 1] * FlagKTheory("C2", True)[2, 1]


@pytest.mark.parametrize("name", ["A2", "B2", "C2", "D3", "G2"])
@pytest.mark.parametrize("prime", [2, 3])
def test_duals_and_chern_classes_in_the_roots_in_any_characteristic(name, prime):
    H, reduced = (FlagKTheory(name, "roots", ring, 0) for ring in (None, GF(prime)))
    for f in (H.point(), sum(H.basis(1)) ** 2):
        assert reduced(f).dual() == reduced(f.dual()) and reduced(f).dual().dual() == reduced(f)
    assert reduced.tangent_bundle().chern_class(2) == reduced(H.tangent_bundle().chern_class(2))


@pytest.mark.parametrize("scalars", [QQ["q"], QQ["beta"], GF(3)["q"], QQ["s, t"]], ids=str)
@pytest.mark.parametrize("beta", [-1, 0])
def test_conversions_over_other_variables(scalars, beta):
    B, K = (FlagKTheory("C2", form, scalars, beta) for form in (True, "roots"))
    assert K(scalars.gen() * B[2, 1] ** 2) == scalars.gen() * K[2, 1] ** 2
    assert B(K[2, 1] ** 2) == B[2, 1] ** 2


def test_the_value_of_a_parameter_brings_its_ring():
    half, t = QQ((1, 2)), QQ["t"].gen()
    for value in (half, t):
        Q = GrassmannianKTheory("Gr(2, 4)", quantum=True, parameters={"q": value})
        assert Q[2, 2] ** 2 == value**2
        for form, name in zip(FORMS, ("b1", "r1", "z1")):
            expected = (FlagKTheory("A1", form)[2, 1] ** 2).subs({name: value})
            assert FlagKTheory("A1", form, parameters={name: value})[2, 1] ** 2 == expected
    with pytest.raises(ValueError, match="q = 1/2 is not in"):
        GrassmannianKTheory("P^1", base_ring=GF(2), quantum=True, parameters={"q": half})


@pytest.mark.parametrize("scalars", [None, QQ["t"], GF(3)], ids=str)
def test_ideals_over_characters(scalars):
    C = GrassmannianKTheory("Gr(1, 3)", "characters", scalars)
    z = C.base_ring().gen()
    assert C[1].divides(C[1] ** 2) and (z * C[1]).divides(C[1]) and C[1].divides(C[2])
    assert not ((1 - z) * C[1]).divides(C[1]) and not C[2].divides(C[1])
    ideal = C.ideal(C[2])
    assert ideal.reduce(C[1] + C[2] ** 2 / z) == ideal.reduce(C[1]) != 0
    assert C[1] / z - ideal.reduce(C[1] / z) in ideal
