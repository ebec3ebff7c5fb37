"""Degrees, Hilbert polynomials and Betti numbers."""

from collections import Counter
from math import factorial

import pytest
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError

POLARIZED = {
    "Gr(2, 5)": [0, 1, 0, 0],
    "Fl(1, 3; 4)": [2, 0, 1],
    "LG(3, 6)": [0, 0, 1],
    "OG(2, 7)": [0, 1, 0],
    "OG(3, 7)": [0, 0, 1],
    "OG(3, 8)": [0, 0, 1, 1],
    "B2": [1, 2],
    "G2": [1, 1],
    "F4/P4": [0, 0, 0, 1],
    "A1xG2/P1,3": [1, 0, 1],
}


def demazure_dimension(X, index, weight):
    """The Schubert variety of a class is that of the longest element times it, in Sage's sense."""
    group = WeylGroup(X.cartan_type(), implementation="permutation")
    element = group.long_element() * group.from_reduced_word(X.reduced_word(index))
    unmarked = set(group.index_set()) - set(X.marked_nodes())
    word = element.coset_representative(unmarked).reduced_word()
    characters = WeylCharacterRing(X.cartan_type(), style="coroots")
    module = characters.demazure_character(tuple(weight), word)
    return sum(module.coefficients())


@pytest.mark.parametrize("name, weight", POLARIZED.items(), ids=POLARIZED)
def test_hilbert_polynomials_count_sages_demazure_modules(name, weight, random):
    X = FlagKTheory(name)
    for index in random.sample(X.get_order(), 6):
        polynomial = X[index].hilbert_polynomial(weight)
        for k in range(3):
            assert polynomial(k) == demazure_dimension(X, index, [k * c for c in weight])


@pytest.mark.parametrize("name, weight", POLARIZED.items(), ids=POLARIZED)
def test_a_degree_is_an_integral_and_a_leading_coefficient(name, weight):
    X = FlagKTheory(name, beta=0)
    hyperplane = X.line_bundle(weight).chern_class(1)
    for f in X.basis():
        dimension = X.variety_dimension() - f.valuation()
        polynomial = f.hilbert_polynomial(weight)
        degree = f.degree_of_variety(weight)
        assert degree == (f * hyperplane**dimension).integral()
        assert polynomial.degree() == dimension
        assert degree == factorial(dimension) * polynomial.leading_coefficient()


@pytest.mark.parametrize("name, weight", POLARIZED.items(), ids=POLARIZED)
def test_the_hilbert_polynomial_of_a_sum_gives_its_twists(name, weight, random):
    X = FlagKTheory(name, beta=-1)
    f = X.sum_of_terms((a, random.randint(-3, 3)) for a in random.sample(X.get_order(), 4))
    line = X.line_bundle(weight)
    for k in (-2, 1):
        assert f.hilbert_polynomial(line)(k) == (f * X(line**k)).euler_characteristic()


@pytest.mark.parametrize("options", [{}, {"beta": 0}, {"equivariant": "roots"}, {"quantum": True}])
def test_known_hilbert_polynomials(options):
    X = GrassmannianKTheory("LG(3, 6)", **options)
    assert [X[2].hilbert_polynomial()(k) for k in range(5)] == [1, 10, 42, 120, 275]
    assert [X[2, 1].hilbert_polynomial()(k) for k in range(5)] == [1, 7, 22, 50, 95]


@pytest.mark.parametrize(
    "name, degree", [("F4/P4", 78), ("E6/P1", 78), ("E7/P7", 13110), ("E8/P8", 126937516885200)]
)
def test_known_degrees(name, degree):
    X = FlagKTheory(name)
    (divisor,) = X.basis(1)
    assert X.one().degree_of_variety() == divisor.degree_of_variety() == degree


@pytest.mark.parametrize("name", [*POLARIZED, "A0", "E6/P2"])
def test_betti_numbers_count_the_classes(name):
    X = FlagKTheory(name)
    counts = Counter(len(X.reduced_word(a)) for a in X.get_order())
    assert X.betti_numbers() == [counts[k] for k in range(len(counts))]


def test_zero_a_point_and_scalars_with_a_t():
    X = GrassmannianKTheory("P^2", base_ring=QQ["t"], beta=-1)
    assert X.zero().degree_of_variety() == 0 == X.zero().hilbert_polynomial()
    assert str((X.base_ring().gen() * X[1]).hilbert_polynomial()) == "t*t_ + t"
    assert FlagKTheory("A0").one().hilbert_polynomial() == 1
    plane = GrassmannianKTheory("P^2").one()
    assert plane.hilbert_polynomial().parent() is QQ["t"]
    assert len(range(plane.degree_of_variety(2))) == 4


def test_refusals():
    X = FlagKTheory("A2")
    with pytest.raises(ValueError, match="must be ample"):
        X.one().hilbert_polynomial([1, 0])
    with pytest.raises(ValueError, match="no line bundle"):
        X.one().degree_of_variety(X.tangent_bundle())
    with pytest.raises(TypeError, match="needs the rationals"):
        X.change_ring(GF(5)).one().hilbert_polynomial()
    with pytest.raises(ValueError, match="one rank"):
        FlagKTheory("C").one().hilbert_polynomial()
    with pytest.raises(LimitError):
        FlagKTheory("E8")[[1]].hilbert_polynomial()
