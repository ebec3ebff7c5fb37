"""A substitution is carried out or refused, and never passed over."""

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

import sage_kh as kh

pytestmark = pytest.mark.touches_sage

t = QQ["t"].gen()
RINGS = {
    "GQ": kh.GQFunctions,
    "g": kh.DualGFunctions,
    "Gr(2, 5)": lambda beta: kh.GrassmannianKTheory("Gr(2, 5)", beta=beta),
    "roots": lambda beta: kh.GrassmannianKTheory("LG(2, 4)", "roots", beta=beta),
    "quantum": lambda beta: kh.GrassmannianKTheory("P^1", beta=beta, quantum=True),
}


@pytest.mark.parametrize("make", RINGS.values(), ids=RINGS)
def test_beta_with_a_value_takes_no_other(make):
    f = make(beta=-1)[1] ** 2
    for call in (lambda: f.subs(beta=0), lambda: f.subs({"beta": t}), lambda: f.specialize(0)):
        with pytest.raises(ValueError, match="beta is -1 already"):
            call()
    assert f.subs(beta=-1) is f
    assert (make(beta=t)[1] ** 2).subs(beta=-1) == f == (make(beta=t)[1] ** 2).subs(t=-1, beta=-1)


def test_other_parameters_with_values_take_no_other():
    f = kh.GrassmannianKTheory("P^1", "roots", quantum=True)[1] ** 2
    for name in ("q", "r1"):
        assert f.subs({name: 2}).subs({name: 2}) == f.subs({name: 2})
        with pytest.raises(ValueError, match=f"{name} is 2 already"):
            f.subs({name: 2}).subs({name: 3})
    with pytest.raises(ValueError, match="beta is -1 already"):
        kh.FlagKTheory("A1", "characters")[2, 1].subs(beta=0)


@pytest.mark.parametrize("values", [{"beta": 0}, {"beta": 2, "b1": 1}, {"b1": 0, "b2": 0}])
def test_a_bundle_moves_with_its_ring(values):
    X = kh.GrassmannianKTheory("LG(2, 4)", True)
    E = X.tangent_bundle()
    assert E.subs(values).chern_class(2) == E.chern_class(2).subs(values)
    assert E.subs(values).chern_class(2).parent() is X.one().subs(values).parent()


def test_a_fraction_moves_with_its_ring():
    GQ, Q = kh.GQFunctions(), kh.GQFunctions(beta=0)
    moved = (GQ[3] / GQ[2]).subs(beta=0)
    assert moved == Q[3] / Q[2] and moved.parent() is Q.fraction_field()
    assert (GQ[2] / GQ[1]).subs(beta=0) * 2 == Q[1]
    with pytest.raises(ValueError, match="beta is 0 already"):
        (Q[3] / Q[2]).subs(beta=1)


def test_a_residue_class_is_not_passed_over():
    X = kh.GrassmannianKTheory("Gr(2, 4)")
    with pytest.raises(TypeError, match=r"lift\(\)"):
        X.quotient(X[2])(X[1] ** 2).subs(beta=0)


@pytest.mark.parametrize("numbers", [ZZ, QQ, GF(5)])
def test_a_variable_named_x_is_not_the_number_one(numbers):
    x = numbers["x"].gen()
    for ring in (kh.GQFunctions(numbers), kh.GrassmannianKTheory("P^2", base_ring=numbers)):
        assert repr(x * ring[1]) == f"x*{ring[1]}" and (x * ring[1]).subs(x=3) == 3 * ring[1]
    f = kh.grothendieck_polynomial([2, -1], base_ring=numbers).expand(1)
    assert (f * f.base_ring().gen()).degree() == 3
