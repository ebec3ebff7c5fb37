"""Products by transitions in Sage: against lrcalc and the other methods, and at large sizes."""

from itertools import combinations_with_replacement, permutations

import pytest
from reference import groups
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.libs.lrcalc import lrcalc
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, grothendieck_polynomial, limits
from sage_kh.core.geometry.quantum._quantum_transitions import TRANSITIONS
from sage_kh.core.transitions._monk import EndlessRecurrence


def random_element(random, rank, letter):
    w = groups.random_element(random, rank, letter)
    return tuple(map(abs, w)) if letter == "A" else w


def from_lrcalc(X, u, v, rank=0):
    return X.sum_of_terms(lrcalc.mult_schubert(list(u), list(v), rank).items())


@pytest.mark.touches_sage
@pytest.mark.parametrize("n", [4, 6, 7])
def test_cohomology_is_lrcalcs(random, n):
    stable, flags = FlagKTheory("A", beta=0), FlagKTheory(["A", n], beta=0)
    for _ in range(8):
        u, v = (random_element(random, n, "A") for _ in "uv")
        assert stable[u] * stable[v] == from_lrcalc(stable, u, v) != 0
        assert flags[u] * flags[v] == from_lrcalc(flags, u, v, n + 1)


@pytest.mark.parametrize(
    "name, options, other",
    [
        *((name, {}, "fixed points") for name in ("A3", "B3", "C3", "D3")),
        *(
            (name, {"equivariant": "characters"}, "left action")
            for name in ("A3", "B2", "C2", "D3")
        ),
        ("A3", {"quantum": True}, "recursion"),
        ("A2", {"quantum": True, "equivariant": "characters"}, "recursion"),
    ],
)
def test_every_product_of_a_small_group(name, options, other):
    X = FlagKTheory(name, **options)
    for f, g in combinations_with_replacement(X.basis(), 2):
        assert X.product(f, g, "transitions") == X.product(f, g, other)


@pytest.mark.parametrize(
    "u, v, terms",
    [
        (
            [1, 2, 4, 3, 6, 7, 5, 8, 9, 10, 12, 11, 13, 14, 15, 17, 16, 18, 20, 19],
            [1, 3, 2, 4, 5, 6, 8, 7, 9, 11, 10, 12, 14, 13, 16, 15, 18, 17, 19, 20],
            32,
        ),
        (*[[1, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14]] * 2, 3810),
        ([3, 10, 2, 5, 1, 4, 6, 8, 11, 9, 7], [2, 8, 1, 7, 4, 5, 9, 10, 11, 6, 3], 2310),
    ],
)
def test_products_whose_polynomials_are_large(random, u, v, terms):
    X = FlagKTheory("A", beta=0)
    product = X[u] * X[v]
    assert len(product) == terms
    for w in random.sample(product.support(), 5):
        assert X.structure_constant(u, v, w) == product[w]


def test_large_quantum_products():
    Q = FlagKTheory("A5", True, beta=0, quantum=True)
    product = Q[3, 2, 1, 5, 4, 6] * Q[1, 2, 6, 3, 5, 4]
    plain = FlagKTheory("A5", beta=0, quantum=True)
    expected = plain.product(plain[3, 2, 1, 5, 4, 6], plain[1, 2, 6, 3, 5, 4], "generators")
    assert len(product) == 15 and plain(product) == expected
    # The cycle is Seidel's element, which permutes the classes up to powers of q.
    Q = FlagKTheory("Fl(7)", beta=-1, quantum=True)
    assert (Q[2, 3, 4, 5, 6, 7, 1] * Q[3, 6, 1, 7, 5, 2, 4]).support() == [[4, 7, 2, 1, 6, 3, 5]]


def test_another_method_runs_if_the_quantum_recurrence_does_not_end(monkeypatch):
    def endless(task):
        raise EndlessRecurrence("a cycle")

    Q = FlagKTheory("A3", quantum=True, base_ring=QQ)
    expected = Q.product(Q[3, 4, 2, 1], Q[4, 2, 3, 1], "transitions")
    monkeypatch.setattr(TRANSITIONS, "run", endless)
    assert Q[3, 4, 2, 1] * Q[4, 2, 3, 1] == expected


@pytest.mark.parametrize("form", [False, True, "roots"])
@pytest.mark.parametrize("beta", [None, 0])
@pytest.mark.parametrize(
    "name", ["A4", "B3", "C3", "D4", "Gr(3, 6)", "LG(4, 8)", "G2", "Fl(1, 3; 5)"]
)
def test_one_coefficient_is_that_of_the_product(random, name, form, beta):
    X = FlagKTheory(name, form, beta=beta)
    classes = X.indices().list()
    for _ in range(3):
        u, v = random.choices(classes[: len(classes) // 3], k=2)
        product = X[u] * X[v]
        for w in [*product.support()[:3], *product.support()[-2:], *random.sample(classes, 3)]:
            found = X.structure_constant(u, v, w)
            assert found == product[w] and found.parent() is X.base_ring()


@pytest.mark.parametrize("form", [True, "roots"])
@pytest.mark.parametrize("quantum", [False, True])
@pytest.mark.parametrize("name", ["A3", "B3/P2", "C3/P3", "C2", "D4/P1", "G2/P1", "Fl(1, 3; 4)"])
def test_equivariant_cohomology_is_k_theory_at_beta_0(random, name, form, quantum):
    K = FlagKTheory(name, form, quantum=quantum)
    H = FlagKTheory(name, form, beta=0, quantum=quantum)
    for _ in range(3):
        u, v = random.choices(K.indices().list()[:12], k=2)
        expected = H((K[u] * K[v]).subs(beta=0))
        for method in H.product_algorithms(H[u], H[v]):
            assert H.product(H[u], H[v], method) == expected != 0


@pytest.mark.parametrize("base_ring", [None, QQ, GF(2), GF(9, "t")])
@pytest.mark.parametrize("beta", [None, 0, -1])
@pytest.mark.parametrize("name, form", [("A", False), ("A3", True), ("C", False), ("B2", True)])
def test_a_product_of_polynomials_expands_to_the_product(random, name, form, beta, base_ring):
    X = FlagKTheory(name, form, base_ring, beta)
    u, v = (random_element(random, 4 if name[0] == "A" else 2, name[0]) for _ in "uv")
    f = X[u] + X.base_ring().base_ring().an_element() * X[2, 1]
    assert X(f.polynomial() * X[v].polynomial()) == f * X[v]


def test_a_variable_past_the_rank():
    a5 = grothendieck_polynomial([1, 2, 3, 4, 6, 5], "A", beta=0).parent().gen(4)
    assert FlagKTheory("A2", beta=0)(a5 + 3) == 3
    assert FlagKTheory("A2", beta=-1)(a5**2 + 3) == 3


def test_double_schubert_polynomials_are_the_lowest_forms(random):
    for letter, rank in [("A", 5), ("B", 3), ("C", 3), ("D", 3)]:
        w = random_element(random, rank, letter)
        whole = grothendieck_polynomial(w, letter, double=True)
        assert grothendieck_polynomial(w, letter, double=True, beta=0) == whole.subs(beta=0)


def test_a_rank_in_the_thousands():
    X, n = FlagKTheory("A", beta=0), 1500
    start = list(range(1, n))
    divisor = X[[*start, n + 1, n]]
    expected = X[[*start, n + 2, n, n + 1]] + X[[*start[:-1], n, n + 1, n - 1]]
    assert X.product(divisor, divisor, "transitions") == expected


@pytest.mark.touches_sage
def test_a_kept_basis_element_is_read_as_a_new_one():
    X, G = FlagKTheory("A4"), GrassmannianKTheory("Gr(2, 5)")
    assert X[2, 1] == X[[2, 1]] == X[Permutation([2, 1])] == X[ZZ(2), ZZ(1)] != X[1, 2]
    assert G[2, 1] == G[Partition([2, 1])] != G[Permutation([2, 1]).reverse()]
    for index in [(2, True), (2.0, 1.0), Partition([2, 1])]:
        with pytest.raises((TypeError, ValueError)):
            X[index]
    X[2, 1].rename("h")
    assert repr(X[2, 1]) == "X[2, 1]"
    with limits.override(rank=1), pytest.raises(LimitError):
        X[2, 1]


def test_a_factor_serves_in_many_products():
    X = FlagKTheory("A3")
    classes = [X[w] for w in permutations([1, 2, 3, 4])]
    f = 2 * classes[3] + X.beta() * classes[7]
    first = [f * g for g in classes]
    assert [f * g for g in classes] == first == [(f + 0) * g for g in classes]
    assert hash(f) == hash(f + 0)


def test_an_inexact_one_keeps_its_precision():
    series = PowerSeriesRing(QQ, "t")
    X = FlagKTheory("A2", base_ring=series, beta=0)
    product = X.term([2, 1], series.one().add_bigoh(3)) * X[2, 1]
    assert product[3, 1, 2].prec() == 3


@pytest.mark.touches_sage
def test_coefficients_in_another_order():
    X = GrassmannianKTheory("Gr(2, 4)", beta=0)
    f, order = X[1] + 2 * X[2, 1], X.get_order()
    assert f.dense_coefficient_list(order) == f.dense_coefficient_list() == [0, 1, 0, 0, 2, 0]
    assert f.dense_coefficient_list(order[::-1]) == [0, 2, 0, 0, 1, 0]
    assert f.dense_coefficient_list([[2, 1], "1"]) == [2, 1]
