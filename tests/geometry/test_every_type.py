"""The exceptional types and products of types, against the definition and known values."""

import re
from itertools import combinations_with_replacement, product

import pytest
from reference import root_systems
from reference.series import PRIME
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GQFunctions, GrassmannianKTheory, LimitError

SPACES = ["G2/B", "F4/P4", "F4/P1", "E6/P1", "A1xB2/B", "C2xA2/P1,3"]
FORMS = (True, "roots", "characters")


def some_pairs(random, ring, count, longest=5):
    short = [w for w in ring.indices() if 0 < len(w) <= longest]
    return [(short[0], random.choice(short)), *(random.choices(short, k=2) for _ in range(count))]


def typed(text, ring):
    """Read a sum such as 2[21] - [121]."""
    terms = re.findall(r"([-+]?) ?([0-9]*)\[([0-9]*)\]", text)
    return ring.sum(int(sign + (count or "1")) * ring[word] for sign, count, word in terms)


@pytest.mark.parametrize("name", SPACES)
def test_each_method_restricts_to_the_product_at_every_fixed_point(random, name):
    Z, K, H = FlagKTheory(name, "characters"), FlagKTheory(name), FlagKTheory(name, beta=0)
    torus, points = root_systems.Torus(random, Z.cartan_type().cartan_matrix(), -1), [*Z.indices()]
    assert K.product_algorithms() == ["chevalley", "fixed points", "left action"]
    for u, v in some_pairs(random, Z, 3):
        one, other = torus.restrictions(Z[u], points), torus.restrictions(Z[v], points)
        assert [torus.scalar(Z[u].restriction(w)) for w in points] == one
        for algorithm in Z.product_algorithms(Z[u], Z[v]):
            f = Z.product(Z[u], Z[v], algorithm)
            assert torus.restrictions(f, points) == [a * b % PRIME for a, b in zip(one, other)]
            plain = K.product(K[u], K[v], algorithm)
            assert plain.specialize(-1) == FlagKTheory(name, beta=-1)(f)
            assert H.product(H[u], H[v], algorithm) == H(plain)
        w = random.choice(f.support())
        assert Z.structure_constant(u, v, w) == f[w] and K.structure_constant(u, v, w) == plain[w]


@pytest.mark.parametrize("name", SPACES[:5])
@pytest.mark.parametrize("beta", [None, -1, 0])
def test_the_forms_of_the_torus_agree(random, name, beta):
    rings = [FlagKTheory(name, form, beta=beta) for form in FORMS if beta == -1 or form != FORMS[2]]
    for (K, L), (u, v) in product(product(rings, repeat=2), some_pairs(random, rings[0], 1, 2)):
        assert L(K[u] * K[v]) == L[u] * L[v]
    if beta != 0:
        K = rings[0]
        torus, points = root_systems.Torus(random, K.cartan_type().cartan_matrix(), beta), [u, v]
        assert [torus.scalar(K[u].restriction(w)) for w in points] == torus.restrictions(
            K[u], points
        )


@pytest.mark.parametrize("name", ["G2/B", "F4/P4", "F4/P2", "E6/P2", "E7/P7", "E8/P8"])
def test_no_coefficient_in_the_roots_is_negative(random, name):
    K = FlagKTheory(name, "roots")
    scalars = [c for u, v in some_pairs(random, K, 3, 3) for c in (K[u] * K[v]).coefficients()]
    assert min(k for c in scalars for k in c.coefficients()) > 0
    assert any(c.degree() > 1 for c in scalars)


@pytest.mark.parametrize(
    "name, count, beta, left, right, expected",
    [
        (
            *("G2/B", 12, -1, "2", "21"),
            "3[121] + [212] - 3[1212] - 4[2121] + 5[12121] + 4[21212] - 5[121212]",
        ),
        (
            *("F4/P4", 24, -1, "234", "234"),
            "2[213234] + 3[143234] - [3213234] - 5[2143234] + 2[43213234] + 3[32143234]"
            "- 3[432143234] - [232143234] + [4232143234]",
        ),
        (
            *("E6/P1", 27, -1, "2431", "2431"),
            "[13425431] + [34265431] + [54265431] - [134265431] - [354265431]",
        ),
        (
            *("E7/P7", 56, -1, "24567", "24567"),
            "2[3154234567] + 2[1654234567] - [43154234567] - 3[31654234567] + [431654234567]",
        ),
        (
            *("E8/P8", 240, 0, "245678", "245678"),
            "2[453413245678] + 4[653413245678] + 2[765413245678] + [876543245678]",
        ),
    ],
)
def test_known_values(name, count, beta, left, right, expected):
    X = FlagKTheory(name, beta=beta)
    assert X.dimension() == len(X.indices().list()) == count
    for algorithm in X.product_algorithms(X[left], X[right]):
        assert X.product(X[left], X[right], algorithm) == typed(expected, X)


@pytest.mark.parametrize("name, node, length", [("F4/B", 2, 17), ("E7/P2", 2, 30)])
def test_chevalleys_rule_on_long_classes(random, name, node, length):
    X = FlagKTheory(name)
    for f in random.sample(list(X.basis(max(length, X.variety_dimension() - 12))), 2):
        assert X.product(f, X[node], "chevalley") == X.product(f, X[node], "fixed points")


def test_a_known_value_with_a_torus():
    X = FlagKTheory("G2", "roots")
    beta, r1, _ = X.base_ring().gens()
    assert X[1] ** 2 == r1 * X[1] + (1 + beta * r1) * X[2, 1]


@pytest.mark.parametrize(
    "name, degree", [("F4/P4", 78), ("E6/P1", 78), ("E7/P7", 13110), ("E8/P8", 126937516885200)]
)
def test_known_degrees(name, degree):
    X = FlagKTheory(name, beta=0)
    (divisor,), half = X.basis(1), X.variety_dimension() // 2
    factors = divisor**half, divisor ** (X.variety_dimension() - half)
    assert X.product(*factors, "fixed points") == degree * X.point()


def test_g2_acts_on_the_quadric():
    X, Q = FlagKTheory("G2/P1"), GrassmannianKTheory("OG(1, 7)")

    def moved(f):
        return Q.sum_of_terms(([len(w)], c) for w, c in f)

    for f, g in combinations_with_replacement(X.basis(), 2):
        assert moved(f * g) == moved(f) * moved(g)


@pytest.mark.parametrize(
    "source, target, images",
    [
        ("E6/P1", "E6/P6", (6, 2, 5, 4, 3, 1)),
        ("E6/P2", "E6/P2", (6, 2, 5, 4, 3, 1)),
        ("D4/B", "D4/B", (3, 2, 4, 1)),
        ("D4/P1", "D4/P3", (3, 2, 4, 1)),
        ("D4/P1,3", "D4/P3,4", (3, 2, 4, 1)),
        ("D5/P4", "D5/P5", (1, 2, 3, 5, 4)),
        ("B3/B", "A1xB3/P2,3,4", (2, 3, 4)),
        ("C3/B", "C3xA1/P1,2,3", (1, 2, 3)),
    ],
)
def test_maps_of_dynkin_diagrams_carry_products_to_products(random, source, target, images):
    X, Y = FlagKTheory(source), FlagKTheory(target)

    def moved(f):
        words = (([images[i - 1] for i in X.reduced_word(w)], c) for w, c in f)
        return Y.sum(c * Y.from_reduced_word(word) for word, c in words)

    classes = list(X.basis())
    for _ in range(12):
        f, g = random.choices(classes[: len(classes) // 2], k=2)
        assert moved(f * g) == moved(f) * moved(g)


def test_a_product_of_types_multiplies_factor_by_factor():
    X = FlagKTheory("A1xA2", nodes=[1, 2])
    assert X.dimension() == 6 and X.variety_dimension() == 3
    assert X[1] ** 2 == 0 == X[2] ** 3 and X[1] * X[2] ** 2 == X.point() == X[3, 2, 1]


@pytest.mark.parametrize("above, below", [("G2/B", "G2/P2"), ("F4/P1,4", "F4/P4")])
@pytest.mark.parametrize("form", [False, "characters"])
def test_maps_and_the_dual_basis(random, above, below, form):
    F, X = FlagKTheory(above, form), FlagKTheory(below, form)
    for (u, _), (v, w) in zip(some_pairs(random, F, 2), some_pairs(random, X, 2)):
        assert (F[u] * X[v]).pushforward(X) == F[u].pushforward(X) * X[v] and X(F(X[v])) == X[v]
        for other in (v, w):
            assert (X.dual_basis()[v] * X[other]).euler_characteristic() == (other == v)
    assert F.point().pushforward(X) == X.point()


def test_a_divided_difference_is_a_push_and_a_pull():
    F, X = FlagKTheory("G2"), FlagKTheory("G2/P2")
    assert all(f.divided_difference(1) == F(f.pushforward(X)) for f in F.basis())
    assert F.point().divided_difference([1, 2]) == F[2, 1, 2, 1]


def test_inherited_methods_work():
    K = FlagKTheory("G2/P2", base_ring=QQ, beta=-1)
    f = 1 + K[2] - 2 * K[1, 2]
    assert f * ~f == 1 and (f * K[1, 2]) / f == K[1, 2] and K.from_vector(f.to_vector()) == f
    assert f.to_matrix().nrows() == 6 and len(K.radical_basis()) == 5 and K.random_element() in K
    assert f.support() == [(), (2,), (1, 2)] and K[2].is_nilpotent() and K[2].divides(K[2] ** 2)
    assert latex(K[1, 2]) == "X_{s_{1}s_{2}}" and "tabular" in latex(K.multiplication_table())
    assert K.structure_constants()[(2,), (1, 2)] == K[2] * K[1, 2]
    assert (K[2] ** 2).change_ring(GF(3)) == K[2].change_ring(GF(3)) ** 2
    assert (QQ["a1"].gen() * K[2]).support() == [(2,)]
    for call in (
        K[2].polynomial,
        lambda: K(GQFunctions()[1]),
        lambda: K(SymmetricFunctions(QQ).s()[1]),
    ):
        with pytest.raises(TypeError, match="needs type A, B, C or D"):
            call()


def test_no_step_lists_the_group():
    X, H = FlagKTheory("E8"), FlagKTheory("E8", beta=0)
    assert X.dimension() == 696729600 and X.variety_dimension() == 120 == X.point().valuation()
    assert X[1] * X[8] == X[1, 8] and len(X.basis(118)) == len(X.basis(2)) == 35
    assert X[1, 3] * X[4, 2] * X[5] == X[1, 3] * (X[4, 2] * X[5]) != 0
    assert H[4] ** 2 == H[2, 4] + H[3, 4] + H[5, 4] and X.point() * X[1, 3] == 0
    word = X.reduced_word(X.point())
    for call in (lambda: X[word[:45]] ** 2, X.multiplication_table, X.basis().list):
        with pytest.raises(LimitError):
            call()
