"""In every polynomial that the package returns, beta and the b_i are scalars."""

from copy import deepcopy
from itertools import permutations

import pytest
from sage.combinat.permutation import Permutation
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.persist import dumps, loads
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import sage_kh as kh
from sage_kh import FlagKTheory, PipeDreams, grothendieck_polynomial

pytestmark = pytest.mark.touches_sage

FLAT = ZZ["beta, a1, a2, a3, a4, b1, b2, b3, b4"]
S4 = [list(w) for w in permutations([1, 2, 3, 4])]
SIGNED = [("B", [2, -3, 1]), ("C", [3, -1, 2]), ("D", [3, -1, -2])]
FUNCTIONS = ["G", "GP", "GQ", "DualG", "DualGP", "DualGQ", "DualJP", "DualJQ"]


def by_divided_differences(w, double):
    """The polynomial of type A from that of the longest element, in Sage's own flat ring."""
    beta, a, b = FLAT.gen(), FLAT.gens()[1:5], [x * double for x in FLAT.gens()[5:]]
    i = next((i for i in range(3) if w[i] < w[i + 1]), None)
    if i is None:
        cells = [(a[i], b[j]) for i in range(3) for j in range(3 - i)]
        return FLAT.prod(x + y + beta * x * y for x, y in cells)
    f = by_divided_differences([*w[:i], w[i + 1], w[i], *w[i + 2 :]], double)
    f *= 1 + beta * a[i + 1]
    exchanged = f(beta, *a[:i], a[i + 1], a[i], *a[i + 2 :], *FLAT.gens()[5:])
    return (f - exchanged) // (a[i] - a[i + 1])


def exponents_in(f, names):
    """The exponents of some variables in a polynomial, read from its text."""
    ring = ZZ[", ".join(FLAT.variable_names() + ("x0", "x1"))]
    places = [ring.variable_names().index(x) for x in names]
    return {tuple(e[i] for i in places) for e in ring(str(f)).exponents()}


def assert_variables_are(f, names):
    exponents = exponents_in(f, names)
    degrees = set(map(sum, exponents))
    assert f.parent().variable_names() == names
    assert (f.degree(), f.is_homogeneous()) == (max(degrees), len(degrees) == 1)
    assert {tuple(m.exponents()[0]) for m in f.monomials()} == exponents
    assert set(map(str, f.variables())) == {x for e in exponents for x, k in zip(names, e) if k}
    assert all(c.parent() is f.base_ring() for c in f.coefficients())
    assert sum(c * m for c, m in zip(f.coefficients(), f.monomials())) == f
    value = f(*[1] * len(names))
    assert value == sum(f.coefficients()) and value.parent() is f.base_ring()


@pytest.mark.parametrize("double", [False, True])
def test_type_A_has_the_variables_a(double):
    for w in S4:
        f, expected = grothendieck_polynomial(w, "A", double), by_divided_differences(w, double)
        assert f == expected == f and FLAT(f) == expected and f.parent()(expected) == f
        assert_variables_are(f, ("a1", "a2", "a3", "a4"))
        assert f.subs(beta=0).degree() == Permutation(w).length()
    assert grothendieck_polynomial([1, 4, 3, 2], "A", double).degree() == 5


@pytest.mark.parametrize("double", [False, True])
@pytest.mark.parametrize("letter, w", SIGNED)
def test_the_coefficients_in_the_signed_types(letter, w, double):
    f = grothendieck_polynomial(w, letter, double)
    of_class = FlagKTheory(f"{letter}3", double)[w].polynomial()
    assert of_class == f
    for g in (f, of_class, f * f[1], f / 2 * 2, f.subs(beta=-1), f.change_ring(QQ)):
        for c in g.coefficients():
            assert_variables_are(c, ("a1", "a2", "a3"))
    assert_variables_are(f.expand(2), ("x0", "x1"))
    assert f.parent().from_polynomial(f.expand(3)) == f


def test_other_sources_of_polynomials():
    for double in (False, True):
        X = FlagKTheory("A3", double)
        assert_variables_are((X[1, 3, 2] + X[2, 3, 1]).polynomial(), ("a1", "a2", "a3", "a4"))
    for D in PipeDreams([1, 3, 2], 0, "A", double=True):
        assert_variables_are(D.weight(), ("a1", "a2", "a3"))
        assert D.weight().degree() == len(D)
    for D in PipeDreams([-1, 2], 2, "C", double=True):
        assert_variables_are(D.weight(), ("x0", "x1"))
    assert_variables_are(kh.multipeak_function([2], 3, 4).expand(2), ("x0", "x1"))
    for ring in (kh.GQFunctions(), kh.GPFunctions()):
        assert {c.degree() for c in ring.factorial([3, 1]).coefficients()} == {0}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_in_finitely_many_variables(name):
    rings = getattr(kh, f"{name}Functions")
    f = rings()[2, 1].expand(2)
    assert_variables_are(f, ("x0", "x1"))
    assert f.subs(beta=-1) == f(beta=-1) == rings(beta=-1)[2, 1].expand(2) != f
    assert f != rings()[2, 1].expand(2, "y") and f == rings()[2, 1].expand(3).subs(x2=0)
    assert SymmetricFunctions(ZZ["beta"]).from_polynomial(f).expand(2) == f


def test_sage_expands_them_in_schubert_polynomials():
    X = SchubertPolynomialRing(QQ["beta"])
    beta = X.base_ring().gen()
    assert X(grothendieck_polynomial([1, 3, 2], "A")) == X([1, 3, 2]) + beta * X([2, 3, 1])
    assert X(kh.GFunctions()[1].expand(2)) == X([1, 3, 2]) + beta * X([2, 3, 1])
    for double, ring in ((False, X), (True, SchubertPolynomialRing(ZZ["beta, b1, b2, b3, b4"]))):
        for w in S4:
            f = grothendieck_polynomial(w, "A", double)
            terms = ((list(v) + list(range(len(v) + 1, 5)), c) for v, c in ring(f))
            assert sum(c * by_divided_differences(v, False).subs(beta=0) for v, c in terms) == f
    with pytest.raises(TypeError, match="no variable beta"):
        SchubertPolynomialRing(QQ)(grothendieck_polynomial([1, 3, 2], "A"))


def test_scalars_take_values_by_name():
    f = grothendieck_polynomial([1, 3, 2], "A", double=True)
    flat, (a1, a2, a3), t = FLAT(f), f.parent().gens(), QQ["t"].gen()
    beta = f.base_ring().gen()
    assert f.subs(b1=0, b2=0) == grothendieck_polynomial([1, 3, 2], "A")
    assert f.subs({beta: 2}) == flat.subs(beta=2) and f.subs(beta=QQ(1) / 2).degree() == 2
    assert f.subs(beta=t) == grothendieck_polynomial([1, 3, 2], "A", True, beta=t)
    assert f.subs(a1=a3, a3=a1) == f(a3, a2, a1) == flat.subs(a1=FLAT(a3))
    assert f.coefficient({beta: 3}) == FLAT("a1*a2*b1*b2") and f.degree(beta) == 3
    assert f.derivative(beta) == flat.derivative(FLAT.gen())
    with pytest.raises(TypeError, match=r"one value for each of a1, a2, a3.*f\(beta=1\)"):
        f(1, 2, 3, 4)


def test_arithmetic_keeps_the_scalars():
    single = grothendieck_polynomial([1, 4, 3, 2], "A")
    double = grothendieck_polynomial([3, 2, 1], "A", double=True)
    a1, a2, a3, a4 = single.parent().gens()
    difference = single - single(a1, a3, a2, a4)
    for f, degree in [
        (single * double, 8),
        (double + single, 5),
        (single / 2, 5),
        (single.change_ring(GF(3)), 5),
        (single.change_ring(QQ).integral(a1), 6),
        (single**2, 10),
        (single.lt(), 5),
        (difference // (a2 - a3), 4),
        (single.parent()(difference / (a2 - a3)), 4),
        (loads(dumps(double)), 3),
        (deepcopy(double), 3),
    ]:
        assert f.degree() == degree and "beta" not in str(f.subs(beta=1))
    assert FLAT(single * double) == FLAT(single) * FLAT(double)
    assert [f.degree() for f, _ in double.factor()] == [
        1,
        1,
        1,
    ] and double.factor().value() == double
    assert (single * a1).gcd(double * a1) in (a1, -a1)


def test_equal_polynomials_of_two_ranks_are_equal_and_hash_alike():
    small, large = (grothendieck_polynomial(w, "A") for w in ([1, 3, 2], [1, 3, 2, 4]))
    assert len({small, large, FLAT(small), loads(dumps(small))}) == 1
    assert len({grothendieck_polynomial([1, 2], "A"), 1}) == 1
    assert small != grothendieck_polynomial([1, 3, 2], "A", beta=-1)


@pytest.mark.parametrize("letter, w", [("A", [2, 4, 1, 3]), *SIGNED])
def test_polynomials_in_a_flat_ring_are_still_classes(letter, w):
    X = FlagKTheory(f"{letter}3", equivariant=True)
    flat = grothendieck_polynomial(w, letter, True, base_ring=FLAT)
    assert (flat.parent() if letter == "A" else flat.base_ring()) is FLAT
    assert flat == grothendieck_polynomial(w, letter, True) == flat
    assert X(flat) == X(grothendieck_polynomial(w, letter, True)) == X[w]


@pytest.mark.parametrize(
    "call, name",
    [
        (lambda flag: grothendieck_polynomial([2, 1], double=flag), "double"),
        (lambda flag: PipeDreams([2, 1], 1, "C", double=flag), "double"),
        (lambda flag: PipeDreams([2, 1], 1, "C", reduced=flag), "reduced"),
        (lambda flag: kh.ExcitedDiagrams([1], [2], reduced=flag), "reduced"),
    ],
)
def test_a_flag_is_true_or_false(call, name):
    assert call(1) == call(True) != call(False)
    for flag in ("no", 2, None):
        with pytest.raises(TypeError, match=f"{name} must be True or False"):
            call(flag)


@pytest.mark.parametrize("numbers", [ZZ, QQ, QQ["t"]])
@pytest.mark.parametrize(
    "names", ["beta, a1, a2", "a2, a1, beta", "a1, a2, beta, z", "a2, a3, a1, beta"]
)
def test_sages_rings_take_the_variables_by_name(numbers, names):
    R = PolynomialRing(numbers, names)
    for w in map(Permutation, permutations([1, 2, 3])):
        f = grothendieck_polynomial(w)
        assert R(f) == R(repr(f)) == R.fraction_field()(f)
        assert [R(m) for m in f.monomials()] == [R(repr(m)) for m in f.monomials()]


def test_other_names_are_matched_in_order_if_there_are_as_many():
    f = grothendieck_polynomial([1, 3, 2], "A")
    for R in (QQ["beta, x, y, z"], QQ["x, y, beta, z"], QQ["beta"]["x, y, z"]):
        assert R(f) == R("beta") * R("x") * R("y") + R("x") + R("y")
    for R in (QQ["x, y, z"], QQ["b, x, y, z"], QQ["beta, a2, a3"]):
        with pytest.raises(TypeError, match="has no variable"):
            R(f)
    R = QQ["beta"]["x1, x2"]
    assert R(kh.GFunctions()[1].expand(2)) == R("beta") * R("x1") * R("x2") + R("x1") + R("x2")
