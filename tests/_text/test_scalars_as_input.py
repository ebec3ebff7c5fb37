"""A polynomial is no list, a constant is its value, and a vector is a list."""

import pytest
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

import sage_kh as kh

pytestmark = pytest.mark.touches_sage

Gr, Fl = kh.GrassmannianKTheory, kh.FlagKTheory
n = QQ["n"].gen()
VARIABLES = [n, ZZ["m, n"].gen(1), LaurentPolynomialRing(ZZ, "n").gen()]
VARIABLES += [PowerSeriesRing(QQ, "n").gen(), GF(5)["n"].gen()]
CALLS = {
    "shape": lambda x: Gr("LG(3, 6)")[x],
    "permutation": lambda x: Fl("C2")[x],
    "word of nodes": lambda x: Fl("G2")[x],
    "function": lambda x: kh.GQFunctions()[x],
    "skew": lambda x: kh.GFunctions().skew(x),
    "k_stanley": kh.k_stanley,
    "word": kh.kraskiewicz_hecke,
    "row": lambda x: kh.StrictDecompositionTableau([x]),
    "cell": lambda x: kh.ShiftedSetValuedTableau([[x]]),
    "weight": lambda x: Fl("A2").line_bundle(x),
    "degree": lambda x: Gr("LG(2, 4)").line_bundle(x),
    "Schur functor": lambda x: Gr("Gr(2, 4)").tautological_bundle().schur_functor(x),
    "nodes": lambda x: Fl("A3", nodes=x),
    "dimensions": lambda x: Fl("A3", dimensions=x),
    "tableaux": lambda x: kh.ShiftedSetValuedTableaux([2], weight=x),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_polynomial_is_not_the_list_of_its_coefficients(call):
    for variable in VARIABLES:
        with pytest.raises((TypeError, ValueError)):
            call(variable + 2)


def test_a_variable_degree_points_to_the_hilbert_polynomial():
    X = Gr("LG(2, 4)")
    with pytest.raises(ValueError, match="call E.hilbert_polynomial"):
        X.line_bundle(n)
    assert X.one().hilbert_polynomial()(n) == (n + 1) * (n + 2) * (2 * n + 3) / 6


@pytest.mark.parametrize("scalars", [ZZ, GF(2)])
def test_an_euler_characteristic_is_an_integer(scalars):
    chi = Gr("P^2", base_ring=scalars).line_bundle(1).euler_characteristic()
    assert type(chi) is Integer and len(range(chi)) == 3


def test_a_constant_counts_as_its_value():
    X = Gr("Gr(2, 4)")
    for ring in (ZZ["beta"], QQ["a, b"], ZZ["a, b"].fraction_field(), VARIABLES[2].parent()):
        assert X[1] ** ring(3) == X[1] ** 3 and X[ring(2)] == X[ring(2), ring(0)] == X[2]
        assert X.line_bundle(ring(-1)) == X.line_bundle(-1)
    with pytest.raises(ValueError, match="must be an integer, not 1/2"):
        X[1] ** QQ["a"](QQ((1, 2)))


def test_a_vector_is_a_list():
    assert Fl("A2").line_bundle(vector([1, 1])).euler_characteristic() == 8
    assert Fl("A2").line_bundle(vector(QQ, [1, 0], sparse=True)).euler_characteristic() == 3
    assert (
        Fl("A3", nodes=vector([1, 3])) is Fl("A3", dimensions=vector([1, 3])) is Fl("Fl(1, 3; 4)")
    )
    S = Gr("Gr(2, 4)").tautological_bundle()
    assert S.schur_functor(vector([1, -1])) == S.schur_functor([1, -1])
    assert kh.GFunctions().skew([vector([2, 2]), vector([1])]) == kh.GFunctions()[2, 1]


def test_digits_in_quotes():
    for ring, text in [
        *((Gr("Gr(2, 4)"), word) for word in ("0101", "1010", "1100", "21")),
        (Fl("A2"), "213"),
        (Fl("C2"), "-21"),
        (Fl("G2"), "121"),
        (kh.GQFunctions(), "31"),
    ]:
        with pytest.raises(ValueError, match="ambiguous"):
            ring(text)
    assert all(Gr("Gr(2, 4)")(text) == int(text) for text in ("3", "-3", "10", "100", "27"))
