"""The quantum rings of all flag varieties, against their laws and against known values."""

from itertools import combinations_with_replacement

import pytest
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, limits
from sage_kh.core.geometry._table_cache import kept_bytes
from sage_kh.core.geometry.quantum._by_recursion import RowsByRecursion

SMALL = ["A2", "Fl(1, 3; 4)", "B2", "OG(2, 7)", "IG(2, 6)", "G2/P2", "A1xA1"]
LARGER = ["A3", "OF(1, 3; 7)", "IG(3, 8)", "OG(3, 8)", "G2", "F4/P1", "E6/P2", "E7/P7"]


def quantum(name, *arguments, **options):
    return FlagKTheory(name, *arguments, **options, quantum=True)


def by_each_method(f, g):
    Q = f.parent()
    return [Q.product(f, g, name) for name in Q.product_algorithms(f, g)]


@pytest.mark.parametrize(
    "name", ["Gr(2, 5)", "LG(3, 6)", "OG(3, 7)", "OG(4, 8)", "OG(1, 7)", "OG(1, 8)"]
)
@pytest.mark.parametrize("form, beta", [(False, 0), (False, -1), ("characters", -1), ("roots", 0)])
def test_all_methods_agree_with_the_curves(random, name, form, beta):
    Q = GrassmannianKTheory(name, form, beta=beta, quantum=True)
    classes = list(Q.basis())
    pairs = [random.choices(classes, k=2) for _ in range(6)]
    for f, g in [*pairs, (Q[1], Q.point()), (2 * Q[1] - 3, Q[2] + 10**30 * classes[-2])]:
        assert set(Q.product_algorithms(f, g)) >= {"curves", "recursion"}
        expected = Q.product(f, g, "curves")
        assert all(found == expected for found in by_each_method(f, g))


@pytest.mark.parametrize(
    "name, form", [*((name, False) for name in SMALL + LARGER), *((x, "characters") for x in SMALL)]
)
def test_products_associate_sum_to_one_and_deform_the_classical_ones(random, name, form):
    Q, X = quantum(name, form, beta=-1), FlagKTheory(name, form, beta=-1)
    classes = list(Q.basis())
    for _ in range(2):
        f, g, h = random.choices(classes[1:], k=3)
        assert (f * g) * h == f * (g * h)
        assert sum((f * g).subs(q=1).coefficients()) == 1
        assert X(f * g) == X(f) * X(g) == (f * g).subs(q=0)
    assert Q.one().subs(q=0).parent() is X


@pytest.mark.parametrize("name", ["A2", "IG(2, 6)", "G2/P2"])
def test_each_beta_and_each_torus_agree(random, name):
    R = quantum(name, "roots")
    others = [quantum(name, True), quantum(name, "characters"), quantum(name, "roots", beta=0)]
    others += [quantum(name, beta=beta) for beta in (None, 0, -1, 3)]
    others.append(quantum(name, base_ring=GF(2), beta=0))
    for _ in range(2):
        f, g = random.choices(list(R.basis())[1:], k=2)
        for ring in others:
            assert ring(f * g) == ring(f) * ring(g)


@pytest.mark.parametrize("name", ["Fl(2; 4)", "Fl(1, 2; 4)", "IG(2, 6)", "G2/P1"])
def test_the_complete_flags_map_onto_each_variety(name):
    """Kato's map, at beta = -1. The two sides share only the walks."""
    Q = quantum(name, beta=-1)
    flags = quantum(Q.cartan_type(), beta=-1)
    X, F = FlagKTheory(name, beta=-1), FlagKTheory(Q.cartan_type(), beta=-1)
    values = [Q.q(i) if i in Q.marked_nodes() else 1 for i in flags.marked_nodes()]
    for u, v in combinations_with_replacement(list(Q.indices())[2::2], 2):
        terms = flags.product(flags[u], flags[v], "generators")
        image = Q.sum(c(*values) * Q[F[w].pushforward(X).leading_support()] for w, c in terms)
        assert image == Q.product(Q[u], Q[v], "recursion")


@pytest.mark.parametrize(
    "name, other", [("G2/P1", "Q^5"), ("IG(1, 6)", "P^5"), ("Gr(2, 4)", "Q^4"), ("C2/P2", "Q^3")]
)
def test_one_variety_under_two_groups(name, other):
    one, two = (list(quantum(x).basis()) for x in (name, other))
    Q = two[0].parent()
    for (f, same_f), (g, same_g) in combinations_with_replacement(zip(one, two), 2):
        assert Q.from_vector((f * g).to_vector()) == same_f * same_g


@pytest.mark.parametrize(
    "name, left, right, expected",
    [
        ("A2", 1, 1, "W(21) + q(1) * (1 - W(2))"),
        ("C2", 12, 21, "W(1212) + q(1) * q(2) * (1 - W(2))"),
        ("C2", 1212, 1212, "q(1) * q(2)**2 * (W(21) + q(1) * (1 - W(2)))"),
        (
            "G2/P2",
            12,
            12,
            "2*W(1212) - W(21212) + q() * (W(2) - 2*W(12) + W(212)) + q()**2 * (1 - W(2))",
        ),
        ("E6/P1", 13452431, 56452431, "q() * W(2431)"),
    ],
)
def test_known_values(name, left, right, expected):
    Q = quantum(name, beta=-1)

    def W(digits):
        return Q.from_reduced_word(list(map(int, str(digits))))

    expected = eval(expected, {"W": W, "q": Q.q})
    assert all(found == expected for found in by_each_method(W(left), W(right)))


def test_known_values_by_shapes():
    X = GrassmannianKTheory("IG(2, 6)", beta=-1, quantum=True)
    q = X.q()
    assert X[2] * X[2, 1] == X[3, 2] + 2 * X[4, 1] - 2 * X[4, 2] + q * (1 - 2 * X[1] + X[2])
    X = GrassmannianKTheory("OG(2, 7)", beta=-1, quantum=True)
    lines = X[1, 1] + 2 * X[2] - 4 * X[2, 1] - X[3] + 2 * X[3, 1] + X[4] - X[4, 1]
    assert X[2, 1] ** 2 == 2 * X[4, 2] - X[4, 3] + q * lines + q**2 * (1 - X[1])


def test_the_square_of_a_point_in_type_e():
    Q = quantum("E7/P7", beta=0)
    assert Q.point() ** 2 == Q.q() ** 3
    Q = quantum("E8/P8", beta=0)
    (line,) = Q.basis(56)
    assert all(found == 2 * Q.q() ** 2 * line for found in by_each_method(Q.point(), Q.point()))


def test_a_divisor_needs_no_table():
    with limits.override(memory=2**22):
        for name, shape in [("Gr(7, 14)", [6] * 6), ("Gr(2, 40)", [37]), ("Gr(30, 60)", [29] * 29)]:
            X = GrassmannianKTheory(name, quantum=True)
            assert X.point() * X[1] == X.q() * X[shape]
        for name in ("E8/P2", "IG(10, 40)", "OF(3, 8; 31)", "Fl(10, 20; 30)", "P^1000"):
            Q = quantum(name, beta=-1)
            divisor = Q.from_reduced_word(Q.marked_nodes()[:1])
            f = Q.point() * divisor
            assert sum(f.subs(q=1).coefficients()) == 1 and not f.subs(q=0)


def test_short_classes_of_a_large_variety_in_cohomology():
    Q, X = quantum("A11", beta=0), FlagKTheory("A11", beta=0)
    f, g = Q[2, 3, 1], Q[1, 4, 2, 3]
    assert (f * g) * Q[2, 1] == f * (g * Q[2, 1]) and X(f * g) == X(f) * X(g)
    Q = GrassmannianKTheory("IG(10, 40)", beta=0, quantum=True)
    assert Q[2, 1] * Q[3] == Q[5, 1] + Q[4, 2] + Q[4, 1, 1] + Q[3, 2, 1]


@pytest.mark.parametrize(
    "name, form", [("E8/P4", False), ("C6", False), ("A9", False), ("E8/P1", "roots")]
)
def test_what_is_too_large_is_refused(name, form):
    Q = quantum(name, form)
    with limits.override(memory=2**27), pytest.raises(LimitError, match="more memory than"):
        Q.point() ** 2


def test_a_loop_finds_each_row_once_and_keeps_to_the_limit(monkeypatch):
    rows, new_products = [], RowsByRecursion._new_products

    def counted(self, row, u, v):
        rows.append(u)
        return new_products(self, row, u, v)

    monkeypatch.setattr(RowsByRecursion, "_new_products", counted)
    Q = quantum("C3/P1,3", beta=-1)
    classes = list(Q.basis())
    table = [[Q.product(f, g, "recursion") for g in classes] for f in classes]
    assert 0 < len(rows) == len(set(rows))
    with limits.override(memory=2**21):
        assert [[Q.product(f, g, "generators") for g in classes] for f in classes] == table
        assert kept_bytes() <= 2**19


def test_each_marked_node_has_a_q():
    Q = quantum("C3", nodes=[3, 1], beta=0)
    assert Q.base_ring().variable_names() == ("q1", "q3") and Q.base_ring().gens()[1] == Q.q(3)
    assert (Q.degree_of_q(1), Q.degree_of_q(3)) == (3, 3)
    for node, cause in [(None, "give one of them"), (2, "2 is none of them")]:
        with pytest.raises(ValueError, match=cause):
            Q.q(node)
    f = Q.point() ** 2
    assert f.subs(q=2) == f.subs(q1=2).subs(q3=2) == f.subs(q=5, q1=2, q3=2)
    assert f.subs(q1=0).subs(q3=0).parent() is FlagKTheory("C3", nodes=[1, 3], beta=0)
    assert quantum("C3/P1,3", beta=0, parameters={"q": 2}).point() ** 2 == f.subs(q=2)

    P = quantum("E6/P2", beta=0)
    assert P.q() == P.q(2) == P.base_ring().gen() and P.base_ring().variable_names() == ("q",)
    assert P.one().subs(q2=1).parent() is P.one().subs(q=1).parent()
    point = GrassmannianKTheory("Gr(3, 3)", quantum=True)
    assert point.gromov_witten_invariant([], [], [], degree=0) == (1 + point.one()) ** 2 - 3


def test_the_two_rings_of_a_grassmannian_are_one():
    shapes, elements = GrassmannianKTheory("IG(2, 6)", quantum=True), quantum("IG(2, 6)")
    f, g = shapes[2, 1], shapes[4]
    assert f * elements(g) == elements(f * g) and shapes(elements(f)) == f


def test_cohomology_has_its_own_symbol_and_name():
    Q = quantum("G2", beta=0)
    assert latex(Q).startswith("QH^{*}") and repr(Q).startswith("Quantum cohomology of G2/B over")
    assert latex(quantum("G2", beta=-1)).startswith("QK^{(-1)}")
