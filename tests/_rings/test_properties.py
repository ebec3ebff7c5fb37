"""Laws that hold in every ring, over scalars with a user's own variables."""

import operator
import re
from functools import partial
from itertools import islice

import pytest
from sage.categories.tensor import tensor
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import sage_kh as kh

LAURENT = LaurentPolynomialRing(ZZ, "t1, t2")
t1, t2 = LAURENT.gens()
RINGS = {
    "GQ": kh.GQFunctions,
    "GP": kh.GPFunctions,
    "G": kh.GFunctions,
    "gp": kh.DualGPFunctions,
    "gq": kh.DualGQFunctions,
    "jp": kh.DualJPFunctions,
    "jq": kh.DualJQFunctions,
    "g": kh.DualGFunctions,
    "all flags": lambda ring: kh.FlagKTheory("B", base_ring=ring),
    "flags": lambda ring: kh.FlagKTheory("D3", base_ring=ring),
    "torus": lambda ring: kh.FlagKTheory("C2", True, ring),
    "Grassmannian": lambda ring: kh.GrassmannianKTheory("C3", base_ring=ring),
    "Grassmannian, torus": lambda ring: kh.GrassmannianKTheory("B2", True, ring),
    "all flags of type A": lambda ring: kh.FlagKTheory("A", base_ring=ring),
    "partial flags, roots": lambda ring: kh.FlagKTheory("Fl(1, 3; 4)", "roots", ring),
    "characters": lambda ring: kh.GrassmannianKTheory("IG(1, 6)", "characters", ring),
    "twin shapes": lambda ring: kh.GrassmannianKTheory("OG(1, 6)", base_ring=ring),
    "quantum": lambda ring: kh.GrassmannianKTheory("Gr(2, 4)", base_ring=ring, quantum=True),
    "quantum, torus": lambda ring: kh.GrassmannianKTheory("Gr(1, 5)", "roots", ring, quantum=True),
}
SCALARS = {
    "ZZ": ZZ,
    "GF(2)": GF(2),
    "polynomials": PolynomialRing(QQ, "t2, t1"),
    "Laurent": LAURENT,
}
every_ring = pytest.mark.parametrize("make", RINGS.values(), ids=RINGS)
all_scalars = pytest.mark.parametrize("scalars", SCALARS.values(), ids=SCALARS)


def variables(ring):
    return set(re.findall(r"\w+", repr(ring)))


def sample(random, ring):
    base, indices = ring.base_ring(), list(islice(ring.indices(), 5))
    names = [x for x in ("beta", "t1", "t2", "b1", "r1", "z1", "q") if x in variables(base)]
    values = [base(x) for x in names] + [base(1), base(3)]
    terms = ((a, random.choice(values) + random.choice(values)) for a in random.sample(indices, 3))
    return ring.sum_of_terms(terms) + ring[indices[1]]


def maps(ring):
    u = PolynomialRing(ZZ, "u").gen()
    values = (-1,) if ring.beta() == -1 else (0, -1, u)
    yield from (lambda f, x=x: f.specialize(x) for x in values)
    yield lambda f: f.subs(q=u, r1=-1, z1=-1)
    yield lambda f: f.subs(t1=1 + u, t2=-1)
    yield lambda f: f.subs(b1=u, b2=0)
    yield lambda f: f.subs(beta=-1).subs(b1=1 - t2, b2=1 - t1)
    if not ring.characteristic():
        yield lambda f: f.change_ring(GF(5))


@every_ring
@all_scalars
def test_substitution_and_base_change_are_maps_of_rings(random, make, scalars):
    ring = make(scalars)
    f, g = sample(random, ring), sample(random, ring)
    total, product = f + g, f * g
    for move in maps(ring):
        assert move(total) == move(f) + move(g) and move(product) == move(f) * move(g)


@every_ring
@all_scalars
def test_a_users_scalars_keep_their_names(random, make, scalars):
    ring = make(scalars)
    f, s = sample(random, ring), LaurentPolynomialRing(ZZ, "s, t2").gens()
    for c in (t1, 1 / t2, s[0] * s[1], PolynomialRing(ZZ, "x, y").gen(1)):
        assert c * f == f * c == (f + c) * c - c * c
        for index, value in c * f:
            text = f"({c}) * ({f[index]})"
            names = {x: value.parent()(x) for x in re.findall(r"[a-z]\w*", text)}
            assert value == eval(text.replace("^", "**"), names)


@every_ring
@all_scalars
def test_one_order_and_one_hash(random, make, scalars):
    ring = make(scalars)
    f, g = sample(random, ring), sample(random, ring)
    h = f * g + g
    support, values = h.support(), h.coefficients()
    assert values == [h[a] for a in support] == h.coefficients(sort=False)
    assert list(h) == list(h.items()) == list(zip(support, values))
    assert h.terms() == list(map(operator.mul, values, h.monomials())) and sum(h.terms()) == h
    assert repr(h).replace(" - ", " + -") == " + ".join(map(repr, h.terms())).replace(" - ", " + -")
    assert (h.trailing_support(), h.leading_support()) == (support[0], support[-1])
    assert (h.trailing_coefficient(), h.leading_term()) == (values[0], h.terms()[-1])
    degrees = list(map(ring.degree_on_basis, support))
    assert degrees == sorted(degrees) and len({h, g * (f + 1), ring.sum(h.terms()[::-1])}) == 1


@every_ring
def test_print_options(make):
    ring = make(GF(101))
    index = [*islice(ring.indices(), 3)][-1]
    f, name = ring[index] + 2, ring.prefix()
    text, typeset, square = repr(f), latex(f), f**2
    try:
        ring.print_options(prefix="O", scalar_mult=" ")
        assert repr(f) == text.replace(name, "O").replace("*", " ") and f**2 == square
        assert latex(ring[index]) == latex(make(GF(103))[index]).replace(name, "O")
        ring.print_options(latex_prefix=r"\mathcal{O}", sorting_reverse=True)
        assert latex(f).startswith(r"\mathcal{O}_") and repr(f).endswith("2 O[]")
    finally:
        ring.print_options(prefix=name, scalar_mult="*", latex_prefix=None, sorting_reverse=False)
    assert (repr(f), latex(f)) == (text, typeset)


def test_polynomials_of_different_ranks():
    G = kh.grothendieck_polynomial
    assert G([-2, 1], double=True).subs(b1=0, b2=0) == G([-2, 1, 3]) == G([-2, 1])
    assert G([2, 1], double=True) == G([2, 1, 3], double=True) != G([2, 1, 3])
    product = G([-1], double=True) * G([1, 3, 2])
    assert product == G([1, 3, 2]) * G([-1, 2, 3], double=True) == G([-1]) * G([1, 3, 2])
    assert product.base_ring() == ZZ["beta, b1"]["a1, a2, a3"]


def test_a_variable_with_a_value_leaves_the_ring():
    g, t = kh.grothendieck_polynomial([2, 1]), QQ["t"].gen()
    assert repr(SchubertPolynomialRing(ZZ)(g.specialize(0)[[]])) == "X[2, 1]"
    assert g.specialize(t).base_ring() == PolynomialRing(QQ, 1, "t")["a1, a2"]
    assert g.change_ring(QQ).base_ring() == QQ["beta"]["a1, a2"] and g.change_ring(QQ) == g
    a1, a2 = g.base_ring().gens()
    assert g.subs(a1=a2).base_ring().variable_names() == ("a2",) and g.subs(a1=a1 + 1)[[]] == a1 + 1
    square = kh.FlagKTheory("B2", equivariant=True, beta=-1)[[-1]] ** 2
    assert square.subs(b1=1 - t1, b2=1 - t2)[[-1]] == 1 - 1 / t1
    assert square.subs(b1=0, b2=0) == kh.FlagKTheory("B2", beta=-1)[-2, 1]
    with pytest.raises(ZeroDivisionError):
        square.subs(b1=1)


def test_functions_and_classes_are_no_scalars():
    g, GQ, F = kh.grothendieck_polynomial([2, -1]), kh.GQFunctions(), kh.FlagKTheory("C2")
    beta, (a1, a2) = g.parent().beta(), g.base_ring().gens()
    assert g.subs(a1=GQ[1]) == GQ[1] ** 2 + (1 + beta * GQ[1]) * GQ[2]
    assert g.subs(a1=GQ[1]).base_ring() == PolynomialRing(ZZ["beta"], 1, "a2")
    assert F(a1) * (1 + F.beta() * F[[-1]]) == F[2, 1] - F[[-1]]
    assert F[[-1]] * a1 == a1 * F[[-1]] == F[[-1]] * F(a1) and F[[-1]] + a2 == F[[-1]] + F(a2)
    assert (beta * F[[-1]]).parent() is F and F[[-1]] * g == F[[-1]] * F[2, -1]
    with pytest.raises(ValueError, match="flag variety"):
        kh.GrassmannianKTheory("C2")[1] * a1
    with pytest.raises(TypeError, match="stay a scalar"):
        GQ[1].subs(beta=GQ[1])


@pytest.mark.parametrize("make", [kh.GQFunctions, kh.GFunctions, kh.DualGPFunctions])
def test_fractions(make):
    ring = make()
    assert ring(ring[2] / ring[1] * ring[1]) == ring[2]
    assert len({ring[1] / ring[2], (2 * ring[1]) / (2 * ring[2])}) == 1
    with pytest.raises(ArithmeticError, match="does not divide"):
        ring(ring[3] / ring[2])


def test_conversions_into_classes():
    L, GQ = kh.GrassmannianKTheory("C3"), kh.GQFunctions()
    H = kh.GrassmannianKTheory("C3", beta=0)
    assert H(kh.stanley_symmetric_function([-2, 1])) == H[2] == H(kh.DualGQFunctions(beta=0)[2])
    assert L(~(1 + GQ.beta() * GQ[1])) * (1 + L.beta() * L[1]) == 1
    assert L(kh.GFunctions()(GQ[2])) == L[2]
    assert str(L.multiplication_table([L[1], L[2]])) == str(L.multiplication_table([[1], [2]]))
    assert L.structure_constant(L[1], L[1], L[2]) == 2 == (L[1] ** 2)[L[2]]


def test_tensors_across_scalars():
    f, s = kh.GQFunctions()[1], SymmetricFunctions(QQ["beta"]).s()
    assert repr(tensor([f, s[1]])) == "GQ[1] # s[1]"
    assert repr(tensor([s[1], f.change_ring(QQ)])) == "s[1] # GQ[1]"
    assert repr(tensor([f, kh.GPFunctions(QQ)[2] / 2])) == "1/2*GQ[1] # GP[2]"
    with pytest.raises(TypeError, match="one base ring"):
        tensor([f, SymmetricFunctions(QQ).s()[1]])
    with pytest.raises(AttributeError, match="TensorProducts"):  # Sage's first factor decides
        tensor([s[1], f])


def test_errors_name_the_slip():
    w = kh.signed_permutation([-1])
    for owner in (kh.GQFunctions()[1], w, w.parent()):
        with pytest.raises(AttributeError, match="has no attribute 'omgea'"):
            owner.omgea()
    for call in (lambda: kh.GrassmannianKTheory(2, 4), lambda: kh.FlagKTheory("C", 3)):
        with pytest.raises(TypeError, match=r"KTheory\(\['C', \d\]"):
            call()
    with pytest.raises(TypeError, match="write beta=-1"):
        kh.GQFunctions(-1)


@pytest.mark.parametrize(
    "make", [kh.GQFunctions, kh.DualGFunctions, partial(kh.FlagKTheory, "A2", False)]
)
def test_beta_may_be_the_zero_polynomial_over_a_finite_field(make):
    ring, plain = make(GF(3)["t"], 0), make(GF(3), 0)
    (index,) = islice(ring.indices(), 1, 2)
    assert ring[index] ** 2 == ring(plain[index] ** 2) != 0 and ring.zero() ** 0 == 1
    for shape, c in plain[index] ** 2:
        assert ring.structure_constant(index, index, shape) == c


@every_ring
@all_scalars
def test_a_constant_hashes_as_its_scalar(make, scalars):
    ring = make(scalars)
    for c in (0, 1, ring.base_ring()(3), 1 + ring.beta()):
        assert ring(c) == c and hash(ring(c)) == hash(c)


def test_a_coercion_keeps_the_hash(random):
    Gr, Fl = kh.GrassmannianKTheory, kh.FlagKTheory
    for source, target in [
        (kh.GQFunctions(), kh.GPFunctions()),
        (kh.GQFunctions(), kh.GFunctions(QQ)),
        (kh.DualGQFunctions(), kh.DualGPFunctions()),
        (Gr("Gr(2, 4)"), Fl("A3")),
        (Gr("IG(2, 6)", "roots"), Fl("C3", "roots")),
        (Fl("G2/P1"), Fl("G2", base_ring=QQ)),
    ]:
        f = sample(random, source)
        assert len({f, target(f), target(f) + target.an_element()}) == 2


def test_equal_functions_of_two_bases_hash_alike():
    G, g = kh.GFunctions(beta=0), kh.DualGFunctions(beta=0)
    f = kh.GQFunctions(beta=0)[1] + kh.GQFunctions(beta=0)[3]
    assert len({G[1] + G[2], g[1] + g[2]}) == 1
    assert len({f, G(f), g(f), kh.DualGPFunctions(beta=0)(f), kh.DualJQFunctions(beta=0)(f)}) == 1
