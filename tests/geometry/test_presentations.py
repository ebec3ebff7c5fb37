"""Generators and relations, against Singular's Gröbner bases."""

import pytest
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError

pytestmark = pytest.mark.touches_sage

RINGS = {
    "Gr(3, 6)": {"beta": 0},
    "Gr(2, 5)": {},
    "Q^6": {"beta": -1},
    "B3": {"beta": 0},
    "A1xG2": {"beta": -1},
    "F4/P4": {"beta": 0, "quantum": True},
    "E6/P1": {"beta": -1},
    "Fl(1, 2; 4)": {"beta": 0, "quantum": True},
    "LG(3, 6)": {"beta": -1, "quantum": True},
    "A2": {"quantum": True},
    "IG(2, 6)": {"beta": 0, "equivariant": "roots"},
    "Gr(2, 4)": {"equivariant": "characters"},
    "P^2": {"equivariant": True, "quantum": True},
    "G2/P1": {"equivariant": "roots", "beta": -1},
}
every_ring = pytest.mark.parametrize("name", RINGS)


@every_ring
def test_the_maps_are_inverse_maps_of_rings(name, random):
    X = FlagKTheory(name, **RINGS[name])
    R = X.presentation()
    assert isinstance(R, QuotientRing_generic)
    assert all(X(R(f)) == f for f in X.basis())
    f, g = (X[a] + 2 for a in random.sample(X.get_order(), 2))
    assert R(R(f).lift() * R(g).lift()) == R(f * g) == R(f) * g
    assert all(len(X(x)) == 1 for x in R.gens())


@every_ring
def test_the_relations_hold_and_suffice(name):
    """At some values of the scalars' variables, Singular counts the dimension of the quotient."""
    X = FlagKTheory(name, **RINGS[name])
    R = X.presentation()
    classes, relations = R.schubert_classes(), R.defining_ideal().gens()
    generators = [classes(x) for x in R.gens()]
    for relation in relations:
        terms = relation.dict().items()
        assert not classes.sum(c * classes.prod(map(pow, generators, m)) for m, c in terms)

    def at_numbers(c):
        if c.parent() is QQ:
            return c
        return QQ(c(*map(QQ, range(2, 2 + c.parent().ngens()))))

    plain = PolynomialRing(QQ, R.ngens(), "x", order=R.term_order())
    ideal = plain.ideal([plain({m: at_numbers(c) for m, c in f.dict().items()}) for f in relations])
    assert ideal.vector_space_dimension() == X.dimension()


@pytest.mark.parametrize(
    "name, generators, relations",
    [
        ("Gr(3, 7)", [1, 2, 3], [5, 6, 7]),
        ("A3", [1, 1, 1], [2, 3, 4]),
        ("Q^6", [1, 3], [4, 6]),
        ("F4/P1", [1, 4], [8, 12]),
        ("E6/P1", [1, 4], [9, 12]),
        ("E7/P7", [1, 5, 9], [10, 14, 18]),
    ],
)
def test_the_degrees_are_those_of_the_invariants(name, generators, relations):
    R = FlagKTheory(name, beta=0).presentation()
    assert [x.lift().degree() for x in R.gens()] == generators
    assert [f.degree() for f in R.defining_ideal().gens()] == relations


@pytest.mark.parametrize("name", ["Gr(2, 5)", "Q^6", "Gr(2, 4)", "A2"])
def test_sages_own_methods(name):
    X = FlagKTheory(name, **RINGS[name])
    R = X.presentation()
    x = R.gen(0)
    SageTestSuite(R).run(raise_on_failure=True)
    assert loads(dumps(R)) is R and loads(dumps(x**2)) == x**2
    assert R.cover()(x.lift() ** 7) == x**7 == X(x) ** 7 and R.retract(R.lift(x)) == x
    assert hash(x**3) == hash(R(X(x) ** 3)) and x / 2 + x / 2 == x
    assert all(f in R.defining_ideal() for f in loads(dumps(R.defining_ideal())).gens())
    assert R(X.ideal_sheaves()(X.point())) == X.point()


def test_division_and_ideals():
    X = GrassmannianKTheory("Gr(2, 4)", beta=-1)
    R = X.presentation()
    x, y = R.gens()
    assert ~(1 - x) == X.line_bundle(1) and y / (1 - x) * (1 - x) == y and x.is_nilpotent()
    assert R.quotient(x).defining_ideal().vector_space_dimension() == 2
    with pytest.raises(ArithmeticError):
        _ = ~x
    with pytest.raises(TypeError):
        X(x / 2)


def test_a_point_and_scalars_with_the_same_names():
    point = FlagKTheory("A0", beta=0).presentation()
    assert point.ngens() == 0 and point(2) * point(3) == 6
    R = GrassmannianKTheory("P^1", base_ring=QQ["x1"], beta=0).presentation()
    assert R.variable_names() == ("x_1",)


def test_refusals():
    with pytest.raises(TypeError, match="needs the rationals"):
        FlagKTheory("A2", base_ring=GF(5)).presentation()
    with pytest.raises(ValueError, match="needs one rank"):
        FlagKTheory("A").presentation()
    with pytest.raises(LimitError):
        FlagKTheory("E6").presentation()
