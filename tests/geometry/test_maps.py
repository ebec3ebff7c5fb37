"""Pulling back, pushing forward, divided differences, and the filtration by codimension."""

from itertools import product

import pytest
from sage.combinat.permutation import Permutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

from sage_kh import FlagKTheory, GrassmannianKTheory, grothendieck_polynomial

MAPS = [
    ("SL(4)/B", "Gr(2, 4)"),
    ("Fl(1, 3; 5)", "Gr(3, 5)"),
    ("IF(1, 2; 6)", "IG(2, 6)"),
    ("OF(1, 3; 7)", "OG(1, 7)"),
    ("OF(2; 6)", "OG(3, 6)"),
]


@pytest.mark.parametrize("above, below", MAPS)
@pytest.mark.parametrize("form", [False, "roots"])
def test_the_projection_formula(random, above, below, form):
    F, X = FlagKTheory(above, form), GrassmannianKTheory(below, form)
    for _ in range(8):
        f, g = F[random.choice(F.indices().list())], X[random.choice(X.indices().list())]
        assert (f * g).parent() is F and X(F(g)) == g
        assert (f * g).pushforward(X) == f.pushforward(X) * g
        assert f.pushforward(X).euler_characteristic() == f.euler_characteristic()
    assert F.point().pushforward(X) == X.point() and not X.has_coerce_map_from(F)


def test_divided_differences_act_on_polynomials():
    A = FlagKTheory("A3")
    for w, i in product(Permutations(4), (1, 2, 3)):
        f = grothendieck_polynomial(w, "A")
        beta, a = f.base_ring().gen(), f.parent().gens()
        g = (1 + beta * a[i]) * f
        expected = (g - g.subs({a[i - 1]: a[i], a[i]: a[i - 1]})) // (a[i - 1] - a[i])
        assert A[w].divided_difference(i).polynomial() == expected


@pytest.mark.parametrize(
    "name, letter, dimensions", [("C3", 0, [1, 2]), ("B3", 2, [2, 3]), ("D3", 2, [2])]
)
def test_a_divided_difference_is_a_push_and_a_pull(name, letter, dimensions):
    F, X = FlagKTheory(name), FlagKTheory(name, dimensions=dimensions)
    assert all(f.divided_difference(letter=letter) == F(f.pushforward(X)) for f in F.basis())
    assert GrassmannianKTheory("OG(3, 6)")[1].divided_difference("1'") == 1


@pytest.mark.parametrize("name", ["A3", "B3", "D4"])
def test_the_classes_of_each_codimension(name):
    F, lengths = FlagKTheory(name), [w.length() for w in WeylGroup(name)]
    degrees = range(-1, max(lengths) + 2)
    assert [len(F.basis(d)) for d in degrees] == [lengths.count(d) for d in degrees]
    counts = F._data.variety.counts_up_to(degrees[-1])
    assert counts == [lengths.count(d) for d in degrees[1:]]
    assert [f for d in degrees for f in F.basis(d)] == list(F.basis())
    assert list(F.basis(max(lengths))) == [F.point()] and F.zero().valuation() == Infinity
    f = F[2, 1] ** 2 * F[1, 3, 2]
    assert f.valuation() == 3 and sum(f.homogeneous_component(d) for d in degrees) == f
    assert list(f.truncate(4)) == list(f.specialize(0))
    assert len(FlagKTheory("C12").basis(143)) == 12


def test_what_has_no_map_is_refused():
    F = FlagKTheory("Fl(1, 3; 5)")
    for target in (
        GrassmannianKTheory("Gr(2, 5)"),
        GrassmannianKTheory("Gr(1, 4)"),
        FlagKTheory("A4"),
    ):
        with pytest.raises(TypeError, match="no projection"):
            F.one().pushforward(target)
    with pytest.raises(ValueError, match="no letter 0"):
        F.one().divided_difference(0)
    with pytest.raises(ValueError, match="needs one rank"):
        FlagKTheory("C").basis(1)
    S = SchubertPolynomialRing(ZZ)
    for call in (lambda: F(S([2, 1])), lambda: S(F[2, 1])):
        with pytest.raises(TypeError, match="beta = 0"):
            call()
