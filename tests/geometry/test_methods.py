"""The methods for a product: how they are named and chosen, and that they agree."""

from itertools import combinations_with_replacement
from math import factorial

import pytest
from reference import fixed_points
from reference.series import PRIME

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, limits
from sage_kh.core.geometry._table_cache import kept_bytes

SPACES = ["SL(4)/B", "Fl(2; 5)", "Sp(6)/B", "IF(3; 6)", "OF(2; 7)", "OF(1, 3; 7)", "OF(2; 8)"]


def by_each_method(f, g):
    ring = f.parent()
    return {name: ring.product(f, g, algorithm=name) for name in ring.product_algorithms(f, g)}


def some_pairs(random, ring, count):
    """Of classes that are short enough to meet, and the first of which are divisors."""
    classes = list(ring.basis())
    short = classes[1 : len(classes) // 2 + 1]
    pairs = [(f, random.choice(short)) for f in ring.basis(1)]
    return pairs + [random.choices(short, k=2) for _ in range(count)]


@pytest.mark.parametrize("name", SPACES)
def test_each_method_restricts_to_the_product_at_every_fixed_point(random, name):
    T, K, H = FlagKTheory(name, "roots"), FlagKTheory(name), FlagKTheory(name, beta=0)
    torus, points = fixed_points.Torus(random, *T.cartan_type()), [*map(tuple, T.indices())]
    points = [tuple(map(int, w)) for w in points]
    used = set()
    for f, g in some_pairs(random, T, 3):
        values = zip(torus.restrictions(f, points), torus.restrictions(g, points))
        expected = [a * b % PRIME for a, b in values]
        for found in by_each_method(f, g).values():
            assert torus.restrictions(found, points) == expected
        for ring in (K, H):
            products = by_each_method(ring(f), ring(g))
            assert set(products.values()) == {ring(f * g)}
            used |= products.keys()
    assert used >= set(K.product_algorithms()) >= set(T.product_algorithms())


@pytest.mark.parametrize("letter", "ABCD")
@pytest.mark.parametrize("form", [False, "characters"])
def test_the_methods_agree_in_all_ranks(random, letter, form):
    ring, small = FlagKTheory(letter, form), FlagKTheory([letter, 3])
    assert ring.product_algorithms() == ["chevalley", "transitions", "left action"]
    for f, g in some_pairs(random, small, 2):
        first, *others = by_each_method(
            ring[f.leading_support()], ring[g.leading_support()]
        ).values()
        assert others and all(other == first for other in others)


@pytest.mark.parametrize("name", ["IG(2, 16)", "OG(2, 17)", "OG(1, 16)", "Gr(3, 7)", "OG(5, 10)"])
def test_the_methods_agree_on_sums(name):
    X = GrassmannianKTheory(name)
    first, *others = by_each_method(X[3] - X.beta() * X[3] * X[1] + 5, 10**30 * X[4]).values()
    assert len(others) >= 2 and all(other == first != 0 for other in others)


def test_the_quantum_methods_agree():
    Q = GrassmannianKTheory("Gr(3, 6)", beta=0, quantum=True)
    general = ["generators", "recursion"]
    special = ["chevalley", "rim hooks", "classical", "transitions", "curves"]
    assert Q.product_algorithms() == [*special, *general]
    for f, g in combinations_with_replacement(Q.basis(), 2):
        assert len({Q.product(f, g, name) for name in ("rim hooks", "transitions", "curves")}) == 1
    assert FlagKTheory("G2", quantum=True).product_algorithms() == ["chevalley", *general]


@pytest.mark.parametrize("options", [{}, {"equivariant": "roots"}, {"quantum": True}])
def test_a_table_has_each_product(options):
    X = GrassmannianKTheory("LG(3, 6)", **options)
    table = X.structure_constants()
    assert len(table) == 64 and all(f == X[u] * X[v] for (u, v), f in table.items())


def test_a_method_that_does_not_apply_says_why():
    X, stable = GrassmannianKTheory("IG(2, 8)"), FlagKTheory("C")
    for ring, f, name, cause in [
        (X, X[2], "chevalley", "needs a factor that is a sum of divisors; here, use '"),
        (X, X[2], "shapes", "maximal isotropic"),
        (X, X.one(), "magic", "no algorithm 'magic'; the algorithms are 'chevalley', "),
        (stable, stable[2, 1], "fixed points", "needs a ring of one rank"),
    ]:
        with pytest.raises(ValueError, match=cause):
            ring.product(f, f, algorithm=name)
    with pytest.raises(TypeError, match="both factors"):
        X.product_algorithms(X[1])


def test_small_spaces_of_high_rank():
    assert GrassmannianKTheory("IG(1, 26)")[12] ** 2 == GrassmannianKTheory("IG(1, 26)")[24]
    X = GrassmannianKTheory("OG(1, 26)", beta=0)
    assert X[12] ** 2 == X[24] and X[12] * X[12, 0] == 0
    X = GrassmannianKTheory("OG(1, 34)")
    assert X[25] * X[1] == X[26]
    X = GrassmannianKTheory("IG(2, 20)", beta=0)
    assert X[10, 7] * X[9, 7] == X[17, 16] + 2 * X[18, 15]
    X = GrassmannianKTheory("IG(1, 100)")
    assert X[47] * X[52] == X.point()
    # A linear space of the quadric is cut by hyperplanes, and h^k is 2 X[k] - X[k + 1].
    X = GrassmannianKTheory("OG(1, 61)", beta=-1)
    assert X[20] ** 2 == 2 * X[40] - X[41]


def test_a_divisor_multiplies_on_a_space_of_any_size():
    A = FlagKTheory("A")
    assert A[range(11, 0, -1)] * A[2, 1] == A[[12, *range(10, 0, -1), 11]]
    assert A[range(60, 0, -1)] * A[2, 1] == A[[61, *range(59, 0, -1), 60]]
    X, beta = GrassmannianKTheory("IG(30, 200)"), A.beta()
    assert X[[70] * 20] * X[1] == X.product(X[1], X[[70] * 20], "chevalley") != 0
    P, Q = GrassmannianKTheory("IG(1, 2000)"), GrassmannianKTheory("OG(1, 2000)")
    assert P[1500] * P[1] == P[1501] and Q[700] * Q[1] == Q[701]
    X = GrassmannianKTheory("Gr(40, 80)")
    shape, wider, taller = [30] * 30, [31] + [30] * 29, [30] * 30 + [1]
    expected = X[wider] + X[taller] + beta * X[[*wider, 1]]
    assert X[shape] * X[1] == X.product(X[shape], X[1], "chevalley") == expected


def test_a_long_permutation_with_a_short_polynomial():
    """These three polynomials are monomials, so their products are too."""
    A = FlagKTheory("A")
    longest = A[range(12, 0, -1)]
    assert longest * A[3, 1, 2] == A[[14, *range(11, 0, -1), 12, 13]]
    assert longest * A[2, 3, 1] == A[[13, 12, *range(10, 0, -1), 11]]


def test_coefficients_of_many_primes():
    """The degree of Gr(2, 24) is a Catalan number, and that of the flags is a factorial."""
    X = GrassmannianKTheory("Gr(2, 24)", beta=0)
    half = X[1] ** 22
    catalan = factorial(44) // (factorial(22) * factorial(23))
    assert X.product(10**40 * half, half, "fixed points") == 10**40 * catalan * X.point()
    F = FlagKTheory("C4", beta=-1)
    half = sum(F.basis(1)) ** 8
    assert F.product(half, -half, "fixed points") == -factorial(16) * F.point()


def test_kept_tables_stay_within_the_limit():
    X = GrassmannianKTheory("IG(3, 12)")
    expected = X.product(X[3, 1], X[4, 2], "transitions")
    answers = 0
    for memory in (2**30, 2**23, 2**21, 2**20, 2**19, 2**17):
        try:
            with limits.override(memory=memory):
                assert X.product(X[3, 1], X[4, 2], "fixed points") == expected
        except LimitError:
            continue
        answers += 1
        assert kept_bytes() <= memory / 4
    assert 2 < answers < 6 and X.product(X[3, 1], X[4, 2], "fixed points") == expected
    large = FlagKTheory("C9")
    with pytest.raises(LimitError, match="table of the fixed points"):
        large.product(large[-2, 3, 1, 5, 4], large[1, 2, 3, 4, 5, 9, 8, 7, 6], "fixed points")
