"""Quantum products against their laws, Sage's lrcalc, and values from the literature."""

from itertools import combinations_with_replacement, product

import pytest
from sage.libs.lrcalc import lrcalc
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GQFunctions, GrassmannianKTheory, LimitError, limits

SPACES = {
    **{"Gr(1, 3)": 3, "Gr(2, 4)": 4, "Gr(3, 5)": 5, "LG(1, 2)": 2, "LG(2, 4)": 3, "LG(3, 6)": 4},
    **{"OG(4, 8)": 6, "OG(1, 3)": 2, "OG(3, 7)": 6, "OG(1, 5)": 3, "OG(1, 6)": 4, "OG(1, 7)": 5},
    "OG(1, 8)": 6,
}
LARGER = {"Gr(3, 6)": 6, "LG(4, 8)": 5, "OG(5, 10)": 8, "OG(4, 9)": 8, "OG(1, 10)": 8}


def quantum(name, *arguments, **options):
    return GrassmannianKTheory(name, *arguments, **options, quantum=True)


def sample(random, ring, size, count):
    classes = list(ring.basis())
    return [random.choices(classes, k=size) for _ in range(count)]


@pytest.mark.parametrize("name", SPACES)
@pytest.mark.parametrize("form, beta", [(False, None), ("characters", -1), ("roots", 0)])
def test_products_are_associative_and_deform_the_classical_ones(random, name, form, beta):
    Q, X = quantum(name, form, beta=beta), GrassmannianKTheory(name, form, beta=beta)
    for f, g, h in sample(random, Q, 3, 3 if form else 12):
        assert (f * g) * h == f * (g * h)
        assert X(f * g) == X(f) * X(g) == (f * g).subs(q=0)
    assert Q.one().subs(q=0).parent() is X


@pytest.mark.parametrize("name, degree", (SPACES | LARGER).items())
def test_signs_alternate_and_coefficients_sum_to_one(name, degree):
    K, generic, H = (quantum(name, beta=beta) for beta in (-1, None, 0))
    for a, b in combinations_with_replacement(K.indices(), 2):
        f = K[a] * K[b]
        assert sum(c(1) for c in f.coefficients()) == 1
        for shape, c in f:
            for d, k in c.dict().items():
                assert k * (-1) ** abs(sum(shape) + d * degree - sum(a) - sum(b)) > 0
        g = generic[a] * generic[b]
        assert g.specialize(-1) == f and g.specialize(0) == H[a] * H[b]


@pytest.mark.parametrize("name", ["Gr(2, 4)", "LG(2, 4)", "OG(2, 5)", "OG(1, 5)", "OG(1, 6)"])
def test_the_forms_of_the_torus_agree(random, name):
    B, R, Z, H = (
        quantum(name, True),
        quantum(name, "roots"),
        quantum(name, "characters"),
        quantum(name, True, beta=0),
    )
    plain = quantum(name)
    for f, g in sample(random, R, 2, 6):
        for ring in (B, Z, H, plain):
            assert ring(f * g) == ring(f) * ring(g)
        assert R(B(f) * B(g)) == f * g
        assert sum((Z(f) * Z(g)).subs(q=1).coefficients()) == 1
        assert min(k for c in (f * g).coefficients() for k in c.coefficients()) > 0


@pytest.mark.parametrize("m, n", [(1, 4), (2, 5), (3, 6), (4, 6)])
def test_type_a_is_lrcalcs(m, n):
    H, K = (quantum(f"Gr({m}, {n})", beta=beta) for beta in (0, -1))
    for a, b in combinations_with_replacement(H.indices(), 2):
        theirs = lrcalc.mult(a, b, maxrows=m, level=n - m, quantum=H.q())
        assert H[a] * H[b] == H.sum_of_terms(theirs.items())
    for f in K.basis():
        ((_, c),) = K.point() * f
        assert c.is_monomial()


@pytest.mark.parametrize(
    "name, left, right, expected",
    [
        ("Gr(2, 4)", [1], [2, 1], "X[2,2] + q - q*X[1]"),
        (
            "Gr(3, 6)",
            [2, 1],
            [2, 1],
            "X[2,2,2] + 2*X[3,2,1] + X[3,3] - 2*X[3,2,2] - 2*X[3,3,1] + X[3,3,2]"
            "+ q*(1 - 2*X[1] + X[1,1] + X[2] - X[2,1])",
        ),
        ("LG(2, 4)", [1], [2], "X[2,1] + q - q*X[1]"),
        ("LG(3, 6)", [3, 1], [2], "X[3,2,1] + q*(2*X[2] - 2*X[2,1] - X[3] + X[3,1])"),
        (
            "LG(4, 8)",
            [4, 2],
            [3, 1],
            "X[4,3,2,1] + q*(3*X[3,2] + 3*X[4,1] - 3*X[3,2,1] - 7*X[4,2] + 4*X[4,2,1] + 2*X[4,3]"
            "- 2*X[4,3,1]) + q**2*(1 - 3*X[1] + 4*X[2] - 2*X[2,1] - 2*X[3] + 2*X[3,1])",
        ),
        ("OG(5, 10)", [4, 2], [3, 1], "X[4,3,2,1] + q*(2*X[2] - 2*X[2,1] - X[3] + X[3,1])"),
        ("OG(1, 7)", [3], [3], "q*X[1]"),
        ("OG(1, 8)", [3], [3, 0], "X[6]"),
        ("OG(1, 8)", [3], [3], "q"),
    ],
)
def test_known_values(name, left, right, expected):
    X = quantum(name, beta=-1)
    f = X[left] * X[right]
    assert f == eval(expected, {"X": X, "q": X.q()})
    assert all(X.structure_constant(left, right, a) == f[a] for a in X.indices())


@pytest.mark.parametrize("name", ["Gr(2, 5)", "LG(3, 6)", "OG(3, 7)", "OG(1, 6)"])
@pytest.mark.parametrize("form, beta", [(False, 0), (False, -1), ("characters", -1)])
def test_invariants_are_the_euler_characteristic_of_the_product(random, name, form, beta):
    """The series of the invariants is that Euler characteristic over 1 - q, by Buch and Chung."""
    Q = quantum(name, form, beta=beta)
    q = Q.q()
    for f, g, h in sample(random, Q, 3, 4):
        values = [0, *(Q.gromov_witten_invariant(f, g, h, d) for d in range(6))]
        series = sum(q**d * (values[d + 1] + beta * values[d]) for d in range(6))
        assert series == ((f * g * h).euler_characteristic() if beta else (f * g * h).integral())


def test_units_and_nilpotents_are_those_of_the_quantum_product():
    Q = quantum("Gr(1, 3)", beta=0)
    h, q = Q[1], Q.q()
    assert not h.is_nilpotent() and not h.is_unit() and not (1 + h).is_unit() and Q(q) // h == h**2
    assert h.divides(Q(q)) and not h.divides(Q.one())
    one = h.subs(q=1)
    assert one.is_unit() and ~one == one**2 == one**-1 and not (one - 1).is_unit()
    with pytest.raises(ZeroDivisionError, match="zero divisor"):
        one // (one - 1)
    assert (one - 1).divides(one**2 - 1)
    for scalars in (Zmod(3), Zmod(9)):
        assert (one.change_ring(scalars) - 1).is_nilpotent()
    Q = quantum("Gr(2, 4)", base_ring=QQ, beta=0)
    x = Q[1].subs(q=1).to_matrix().charpoly()
    assert x == x.parent().gen() ** 6 - 4 * x.parent().gen() ** 2
    assert Q[1].subs(q=1).parent().radical_basis() == ()
    with pytest.raises(NotImplementedError, match="not decided"):
        Q.is_integral_domain()


def test_what_is_only_classical_is_refused():
    Q, X = quantum("LG(2, 4)", "roots"), GrassmannianKTheory("LG(2, 4)", "roots")
    for call in (
        Q.dual_basis,
        Q[1].polynomial,
        lambda: Q[1].restriction([1]),
        lambda: Q[1].pushforward(X),
        lambda: X[1].pushforward(Q),
        lambda: Q[1].divided_difference(0),
        lambda: Q(X[1]),
        lambda: Q(GQFunctions()[1]),
        lambda: Q(quantum("LG(3, 6)", "roots")[1]),
    ):
        with pytest.raises(TypeError, match="classical product"):
            call()
    for f, other in product([Q[1]], (X[1], FlagKTheory("C2", "roots")[2, 1], GQFunctions()[1])):
        with pytest.raises(TypeError):
            f * other
    for ring in (FlagKTheory, GrassmannianKTheory):
        with pytest.raises(ValueError, match="needs one rank"):
            ring("C", quantum=True)


def test_numbers_settle_most_questions_of_units_and_nilpotents():
    divisor = quantum("Gr(4, 8)")[1]
    assert not divisor.is_nilpotent() and not divisor.is_unit() and not (1 + divisor).is_unit()
    assert quantum("Gr(7, 14)").zero().is_nilpotent()
    # On IG(2, 6), the quantum cohomology has a nilpotent.
    Q = quantum("IG(2, 6)", base_ring=QQ, beta=0)
    (radical,) = Q[1].subs(q=1).parent().radical_basis()
    top = radical.leading_support().size()
    f = Q.sum(c * Q.q() ** ((top - a.size()) // 5) * Q[a] for a, c in radical)
    assert f.is_nilpotent() and (1 + f).is_unit() and not (f + Q.q() * Q[1]).is_nilpotent()
    # A value of q may make an element nilpotent, or no unit.
    Q = quantum("P^1", beta=0)
    assert not (Q.q() * (Q.q() - 2) * Q[1]).is_nilpotent()
    assert Q[1].change_ring(Q.base_ring().fraction_field()).is_unit()


def test_a_power_with_huge_coefficients_is_refused_before_they_are_multiplied():
    f = 1 + quantum("Gr(2, 4)")[1]
    with limits.override(memory=2**22), pytest.raises(LimitError, match="of the coefficients"):
        f**2000
