"""Every G/P, against restrictions to fixed points, Sage's own rules, and isomorphisms."""

from itertools import combinations_with_replacement, product
from math import comb

import pytest
from reference import fixed_points, groups
from reference.series import PRIME
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.integer_ring import ZZ

from sage_kh import (
    FlagKTheory,
    GFunctions,
    GQFunctions,
    GrassmannianKTheory,
    LimitError,
    grothendieck_polynomial,
)

SMALL = [
    (letter, rank, dimensions)
    for letter, rank in product("ABCD", (1, 2, 3))
    for dimensions in fixed_points.all_dimensions(letter, rank)
]
SAMPLES = [
    ("A", 4, [1, 3]),
    ("A", 4, [2]),
    ("B", 4, [2]),
    ("C", 4, [1, 4]),
    ("D", 4, [3]),
    ("D", 4, [2]),
]
GRASSMANNIANS = [
    (letter, rank, d)
    for letter, rank in product("ABCD", (2, 3, 4))
    for d in range(1, rank + 1)
    if (letter, d) != ("D", rank - 1)
]


@pytest.mark.parametrize("letter, rank, dimensions", SMALL + SAMPLES)
def test_products_restrict_to_products_at_every_fixed_point(random, letter, rank, dimensions):
    T, K = (FlagKTheory([letter, rank], torus, dimensions=dimensions) for torus in (True, False))
    points, torus = (
        fixed_points.classes(letter, rank, dimensions),
        fixed_points.Torus(random, letter, rank),
    )
    assert sorted(tuple(w) for w in K.indices()) == sorted(points) and K.dimension() == len(points)
    for _ in range(6 if rank < 4 else 3):
        u, v = sorted(
            random.choices(points, k=3 if rank < 4 else 9), key=lambda w: groups.length(w, letter)
        )[:2]
        f = T[u] * T[v]
        expected = [torus.at(p).get(u, 0) * torus.at(p).get(v, 0) % PRIME for p in points]
        assert torus.restrictions(f, points) == expected
        assert K(f) == K[u] * K[v]
        w = random.choice(points)
        assert torus.scalar(T[u].restriction(w)) == torus.at(w).get(u, 0)
        assert T.structure_constant(u, v, w) == f[w] and K.structure_constant(u, v, w) == K(f)[w]
        assert rank > 3 or T(f.polynomial()) == f


@pytest.mark.parametrize("letter, rank, d", GRASSMANNIANS)
def test_shapes_name_the_classes_of_a_grassmannian(random, letter, rank, d):
    X, F = GrassmannianKTheory([letter, rank], dimension=d), FlagKTheory([letter, rank])
    elements = {a: tuple(X.weyl_group_element(a)) for a in X.indices()}
    assert sorted(elements.values()) == sorted(fixed_points.classes(letter, rank, [d]))
    assert all(sum(a) == groups.length(w, letter) and X.shape(w) == a for a, w in elements.items())
    assert all(X(a) == X[a] and F(X.weyl_group_element(a)) == X[a] for a in elements)
    assert GrassmannianKTheory(repr(X).split(" of ")[1].split(" over ")[0]) is X
    size = 2 * rank + (letter == "B")
    box = Partitions(d + 1, max_part=size, max_length=d + 1)
    assert [a for a in box if a in X.indices()] == [a for a in box if a in elements]
    for a, b in (random.choices([*elements], k=2) for _ in range(8)):
        assert F(X[a] * X[b]) == F[elements[a]] * X[b]


@pytest.mark.parametrize("letter, rank, dimensions", [*SAMPLES[:4], ("D", 3, [2]), ("A", 2, [1])])
@pytest.mark.parametrize("torus", [False, True])
def test_the_dual_basis_is_dual(random, letter, rank, dimensions, torus):
    K = FlagKTheory([letter, min(rank, 3)], torus, dimensions=[min(d, 3) for d in dimensions])
    for v in random.sample(K.indices().list(), 3):
        pairings = [(K.dual_basis()[v] * K[w]).euler_characteristic() for w in K.indices()]
        assert pairings == [w == v for w in K.indices()]


def test_names_build_their_spaces():
    for ring, name in [
        (FlagKTheory("A3"), "SL(4)/B"),
        (FlagKTheory("B3", dimensions=[3, 1, 2]), "SO(7)/B"),
        (FlagKTheory("C3"), "Sp(6)/B"),
        (FlagKTheory("D4", dimensions=[1, 2, 3]), "SO(8)/B"),
        (FlagKTheory("A4", dimensions=[1, 3]), "Fl(1, 3; 5)"),
        (FlagKTheory("A", dimensions=[2]), "Fl(2; n)"),
        (FlagKTheory("C4", dimensions=[]), "IF(; 8)"),
        (FlagKTheory("D4", dimensions=[3, 4]), "OF(3; 8)"),
        (GrassmannianKTheory("C4", dimension=4), "LG(4, 8)"),
        (GrassmannianKTheory("A", dimension=2), "Gr(2, n)"),
    ]:
        assert repr(ring).startswith(f"K-theory of {name} over")
        assert ring._reduction[0](name) is ring
    assert GrassmannianKTheory("IG(4,8)") is GrassmannianKTheory("C4")
    assert FlagKTheory("OG(3, 8)") is FlagKTheory("D4", dimensions=[3])


def test_known_values():
    for name in ("IG(2, 8)", "OG(2, 9)"):
        X = GrassmannianKTheory(name, beta=-1)
        assert X[2, 1] * X[3] == X[4, 2] + 2 * X[5, 1] + X[6] - 2 * X[5, 2] - 2 * X[6, 1] + X[6, 2]
        assert [X.weyl_group_element(a) for a in ([2, 1], [3])] == [[2, 4, 1, 3], [2, 3, -1, 4]]
    X = GrassmannianKTheory("OG(2, 8)", beta=-1)
    assert X[2] * X[2, 0] == X[3, 1] and X[2] ** 2 == X[2, 2] + X[4] - X[4, 1]
    assert X["2, 0"] == X[X[2, 0].leading_support()] != X[2] and X[1, 0] == X[1]
    F = FlagKTheory("C3", beta=-1, dimensions=[1, 3])
    expected = F[2, 3, -1] + F[-2, 3, 1] - F[1, 3, -2] - F[-2, 3, -1] + F[-1, 3, -2]
    assert F[-1, 3, 2] * F[1, 3, 2] == expected and F.dimension() == 24
    A = FlagKTheory("A3", beta=-1)
    plus, minus = "2341 2413 3142 4123 3421 4231 4312", "2431 3241 3412 4132 4213 4321"
    assert A["2143"] * A["1324"] == sum(A[w] for w in plus.split()) - sum(
        A[w] for w in minus.split()
    )


def test_type_a_polynomials_are_the_defining_product(random):
    beta, *a = (random.randrange(2, 50) for _ in range(5))
    b, total = [random.randrange(2, 50) for _ in range(4)], {groups.identity(4): 1}
    for i, j in [(1, 3), (1, 2), (1, 1), (2, 3), (2, 2), (3, 3)]:
        x = a[i - 1] + b[j - i] + beta * a[i - 1] * b[j - i]
        for w, c in list(total.items()):
            v = max(w, groups.times(w, j), key=groups.length)
            total[v] = total.get(v, 0) + c * x * (beta if v == w else 1)
    for w, expected in total.items():
        double = grothendieck_polynomial(w, "A", double=True)
        assert double(*a, beta=beta, **dict(zip(["b1", "b2", "b3", "b4"], b))) == expected
        for ring in (FlagKTheory("A3", "characters"), FlagKTheory("A", True, beta=0)):
            assert ring(double) == ring[w]
        assert grothendieck_polynomial(w, "A")(*a) == double(*a, b1=0, b2=0, b3=0, b4=0)


def test_type_a_is_sages_schubert_calculus(random):
    S, H, H4 = SchubertPolynomialRing(ZZ), FlagKTheory("A", beta=0), FlagKTheory("A3", beta=0)
    for u, v in (random.choices(Permutations(4).list(), k=2) for _ in range(25)):
        theirs = [(w, c) for w, c in S(u) * S(v)]
        assert H[u] * H[v] == H.sum_of_terms(theirs)
        assert S(H[u] * H[v]) == S(u) * S(v) and H4(S(u) * S(v)) == H4[u] * H4[v]
        assert H4[u] * H4[v] == H4.sum_of_terms((w, c) for w, c in theirs if len(w) <= 4)
        x, expanded = [2, 3, 5, 7], S(u).expand()
        assert grothendieck_polynomial(u, "A", beta=0)(*x) == expanded(
            *x[: expanded.parent().ngens()]
        )
    assert type(H4[2, 1].leading_support()) is type(Permutation([2, 1, 3, 4]))
    assert H4[WeylGroup("A3").from_reduced_word([1, 2])] == H4[2, 3, 1]


def test_grassmannians_have_the_rule_of_littlewood_and_richardson():
    s, G = SymmetricFunctions(ZZ).schur(), GFunctions()
    H, K = GrassmannianKTheory("Gr(3, 6)", beta=0), GrassmannianKTheory("Gr(3, 6)")
    for a, b in combinations_with_replacement(H.indices(), 2):
        expected = {shape: c for shape, c in s[a] * s[b] if Partition([3] * 3).contains(shape)}
        assert (H[a] * H[b]).monomial_coefficients() == expected
        if sum(a) + sum(b) < 9:
            assert H(s[a] * s[b]) == H[a] * H[b] and K(G[a] * G[b]) == K[a] * G[b]


@pytest.mark.parametrize(
    "left, right, letter_of", [("B2", "C2", {0: 1, 1: 0}), ("D3", "A3", {-1: 1, 1: 3, 2: 2})]
)
def test_isomorphic_groups_have_one_ring(left, right, letter_of):
    K, L = FlagKTheory(left), FlagKTheory(right)

    def moved(f):
        def image(w):
            u = groups.identity(4 if right == "A3" else 2)
            for i in w.reduced_word():
                u = groups.times(u, letter_of[i])
            return u

        return L.sum_of_terms((image(w), c) for w, c in f)

    for f, g in combinations_with_replacement(K.basis(), 2):
        assert moved(f * g) == moved(f) * moved(g)


def test_a_product_never_lists_the_group():
    X = GrassmannianKTheory("IG(2, 60)", beta=0)
    assert X.dimension() == 4 * comb(30, 2) and X[1] * X[2, 1] == X[3, 1] + X[2, 2]
    stable = GrassmannianKTheory("Gr(2, n)")
    assert stable[7, 1] * stable[9] // stable[9] == stable[7, 1]
    large, staircase = GrassmannianKTheory("Gr(20, 40)"), range(15, 0, -1)
    mixed = [*range(1, 6), *(5 + 5 * i % 18 for i in range(1, 18))]
    for call in (
        FlagKTheory("A30").basis().list,
        lambda: large.basis(200),
        lambda: large[staircase] ** 2,
        lambda: FlagKTheory("A29")[mixed] ** 2,
    ):
        with pytest.raises(LimitError):
            call()


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: FlagKTheory("C3", dimensions=[4]), "from 1 to 3 in C3, and not 4"),
        (lambda: FlagKTheory("A3", dimensions=[0]), "and not 0"),
        (lambda: FlagKTheory("A3", dimensions=[1, 1]), "repeat"),
        (lambda: FlagKTheory("C", dimensions=[1]), "needs one rank"),
        (lambda: FlagKTheory("C3", dimensions=[1])[2, 1], "descent at the letter 1"),
        (lambda: FlagKTheory("A3")[-1, 2], "has signs"),
        (lambda: GrassmannianKTheory("A3"), "needs a dimension"),
        (lambda: GrassmannianKTheory("OG(3, 8)"), "two Schubert divisors"),
        (lambda: GrassmannianKTheory("IG(2, 7)"), "no space"),
        (lambda: GrassmannianKTheory("LG(2, 6)"), "no space"),
        (lambda: GrassmannianKTheory("Gr(5, 4)"), "and not 5"),
        (lambda: GrassmannianKTheory("Gr(2, 4)", dimension=1), "already"),
        (lambda: GrassmannianKTheory("Gr(2, 4)")[3], "too wide for Gr"),
        (lambda: GrassmannianKTheory("Gr(2, 4)")[1, 1, 1], "too tall"),
        (lambda: GrassmannianKTheory("IG(2, 8)")[3, 3], "not 2-strict"),
        (lambda: GrassmannianKTheory("IG(2, 8)").shape([2, 1]), "descent"),
        (lambda: GrassmannianKTheory("IG(2, 8)")(GQFunctions()[1]), "descent"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
