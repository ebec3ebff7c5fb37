"""The series that omega and its kin return: they compare rightly, are saved, and have methods."""

from copy import deepcopy
from itertools import product

import pytest
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.persist import dumps, loads
from sage.rings import lazy_series_ring
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from sage_kh import GFunctions, GPFunctions, GQFunctions

Lazy = getattr(lazy_series_ring, "LazySymmetricFunctions", None)
pytestmark = [
    pytest.mark.touches_sage,
    pytest.mark.skipif(Lazy is None, reason="this Sage has no lazy series"),
]

G, GP, GQ = GFunctions(), GPFunctions(), GQFunctions()
RINGS = pytest.mark.parametrize("ring", [G, GP, GQ, GQFunctions(beta=-1)], ids=str)
Sym = SymmetricFunctions(QQ["beta"])
s, p, beta = Sym.s(), Sym.p(), G.beta()
RING_MAPS = {
    "omega": lambda f: f.omega(),
    "antipode": lambda f: f.antipode(),
    "negation": lambda f: f.degree_negation(),
    "frobenius": lambda f: f.adams_operator(2),
    "theta": lambda f: f.theta(3),
    "several": lambda f: f.omega().adams_operator(2).degree_negation().antipode().omega(),
}
SERIES = {
    **RING_MAPS,
    "itself": lambda f: f.lazy_symmetric_function(),
    "exp": lambda f: f.exp(),
    "log": lambda f: (1 + f).log(),
    "root": lambda f: (1 + f).nth_root(3),
    "sin": lambda f: f.sin(),
    "revert": lambda f: f.revert(),
    "inverse": lambda f: ~(1 + f.omega()),
    "skew": lambda f: f.skew_by(s[1]),
    "kronecker": lambda f: f.itensor(f),
    "verschiebung": lambda f: f.verschiebung(2),
    "plethysm": lambda f: f(f),
    "outer plethysm": lambda f: s[2](f.omega()),
    "plethysm that fixes beta": lambda f: f.plethysm(f, exclude=[beta]),
    "mixed product": lambda f: f * s[1] - f.omega() * f,
    "other scalars": lambda f: QQ["t"].gen() * f.exp().subs(beta=2),
}


def terms_of(f, degree):
    """The monomial coefficients up to a degree, of a finite function or of a series."""
    g = f.symmetric_function(degree) if hasattr(f, "symmetric_function") else f
    return {a: c for a, c in g.parent().realization_of().m()(g) if sum(a) <= degree}


def low_terms(polynomial, degree):
    return {tuple(e): c for e, c in polynomial.dict().items() if sum(e) <= degree}


@RINGS
@pytest.mark.parametrize("name", RING_MAPS)
def test_images_under_one_map_of_rings_compare_exactly(ring, name):
    image, f, g = RING_MAPS[name], ring[1], ring[2] - 3
    assert image(f) * image(f) == image(f * f)
    assert (image(f) * image(f) != image(f * f)) is False
    assert (1 + 2 * image(f)) ** 2 * image(g) / 3 == image((1 + 2 * f) ** 2 * g / 3)
    assert len({image(f) * image(g), image(f * g)}) == 1
    difference = image(f) * image(g) - image(f * g)
    assert not difference and difference == 0 and difference.valuation() == Infinity
    assert image(f) != image(g) and image(f) != 0 and image(f) != f
    assert terms_of(image(f * g), 4) == terms_of(image((f * g).truncate(5)), 4)
    if name != "theta":  # which is not known to be injective
        assert image(f) != image(f + ring[40])


@RINGS
def test_an_involution_gives_the_function_back(ring):
    f = ring[2, 1] + 5
    assert f.omega().omega() == f.antipode().antipode() == f
    assert f.omega().omega().parent() is ring and ring(f.omega().antipode().degree_negation()) == f
    assert f.omega().antipode() == f.degree_negation()


def test_images_from_two_rings_and_in_another_characteristic():
    assert GQ[2].omega() == GP(GQ[2]).omega() == G(GQ[2]).omega()
    assert GQ[2].omega() != GP[2].omega()
    assert (G[1] + 3 * G[2]).lazy_symmetric_function().change_ring(GF(3)) == GFunctions(GF(3))[1]


def test_an_undecided_comparison_raises_and_its_advice_works():
    for f, g in [
        (G[1].exp().log(), G[1]),
        ((G[1] + s[1]) * G[1], G[1] ** 2 + s[1] * G[1]),
        (G[1].exp().expand(2) ** 2, (2 * G[1]).exp().expand(2)),
    ]:
        for compare in (f.__eq__, f.__ne__, lambda g, f=f: bool(f - g)):
            with pytest.raises(NotImplementedError, match="undecided.*truncate"):
                compare(g)
        assert f.truncate(5) == (g + 0 * f).truncate(5)
    assert G[8].exp() != G[9].exp() and G[1] != s[1] and G[1].omega() * G[1] == G[1] * G[1].omega()
    assert G[1].plethysm(G[1], exclude=[beta]) != G[1].plethysm(G[1], include=[beta])


@pytest.mark.parametrize("name", SERIES)
def test_every_series_is_saved_and_is_a_symmetric_function(name):
    f = SERIES[name](GP[1])
    for twin in (loads(dumps(f)), deepcopy(f), SERIES[name](GP[1])):
        assert twin == f and terms_of(twin, 3) == terms_of(f, 3) and hash(twin) == hash(f)
    finite = f.symmetric_function(3)
    assert terms_of(f.omega(), 3) == terms_of(finite.omega(), 3)
    assert terms_of(f.antipode().antipode(), 3) == terms_of(finite, 3)
    assert f.scalar(s[2, 1]) == finite.parent().realization_of().s()(finite).coefficient([2, 1])
    assert loads(dumps(f.expand(2))) == f.expand(2)
    assert loads(dumps(f.truncate(3))) == f.truncate(3)


@RINGS
@pytest.mark.parametrize("name", [*RING_MAPS, "exp"])
def test_the_value_in_finitely_many_variables(ring, name):
    for shape, count in product([[2], [2, 1]], [1, 2]):
        f = SERIES[name](ring[shape])
        value, expected = f.expand(count), f.symmetric_function(6).expand(count)
        if name in ("theta", "exp"):
            assert value.polynomial(6) == expected.parent()(expected)
        else:
            top, bottom = value.numerator(), value.denominator()
            assert low_terms(top, 6) == low_terms(bottom * expected, 6)


def test_a_long_sum_is_saved():
    functions = [G[i] for i in range(1, 400)]
    assert loads(dumps(sum(f.omega() for f in functions))) == sum(functions).omega()


def test_scalars_take_values():
    assert G[2].omega().subs(beta=0) == s[1, 1]
    assert G[2].omega().frobenius(2).subs(beta=0) == s[1, 1](p[2])
    assert G[2].omega().specialize(-1) == GFunctions(beta=-1)[2].omega()
    assert terms_of(G[1].exp().subs(beta=2), 4) == terms_of(GFunctions(beta=2)[1].exp(), 4)


def test_sages_own_series_join_ours():
    L = Lazy(Sym.m())
    assert loads(dumps(L(G[1]))) == L(G[1]) and G(L(G[1])) == G[1]
    assert L(G[1]) * G[1].lazy_symmetric_function() == G[1] ** 2
    f = L.undefined(valuation=0)
    f.define(1 + G[1].omega() * f)
    assert terms_of(f, 3) == terms_of(~(1 - G[1].omega()), 3)


def test_a_series_is_not_indexed_by_partitions():
    f = G[1].omega()
    assert f.coefficient(2) == f[2] != 0
    for call in (lambda: f[1, 1], lambda: f.coefficient([1, 1])):
        with pytest.raises(TypeError, match="indexed by degrees"):
            call()
