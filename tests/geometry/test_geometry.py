"""Polynomials and products against the defining product, at random points."""

from itertools import combinations_with_replacement, product

import pytest
from reference import groups, tableaux
from reference.series import PRIME, Point
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_kh import (
    FlagKTheory,
    GPFunctions,
    GQFunctions,
    GrassmannianKTheory,
    LimitError,
    grothendieck_polynomial,
    k_stanley,
    signed_permutation,
)

TYPES = pytest.mark.parametrize("letter", "BCD")
TORUS = pytest.mark.parametrize("torus", [False, True])


def residues(random, count):
    return [random.randrange(2, PRIME) for _ in range(count)]


def scalar(c, beta, a=(), b=()):
    values = {"beta": beta}
    values |= {f"{name}{i}": t for name, ts in (("a", a), ("b", b)) for i, t in enumerate(ts, 1)}

    def at(p):
        names = p.parent().variable_names()
        total = 0
        for exponents, k in p.dict().items():
            term = int(k) if k in QQ else at(k)
            for name, power in zip(
                names, exponents if hasattr(exponents, "__len__") else [exponents]
            ):
                term *= pow(values[name], int(power), PRIME) if power else 1
            total += term
        return total

    return at(c.numerator()) * pow(
        at(c.denominator()) if hasattr(c.parent(), "ring") else 1, -1, PRIME
    )


def value(f, point, a, b):
    basis = f.parent().prefix()
    terms = (
        scalar(c, point.beta, a, b) * point.basis_function(basis, shape)
        for shape, c in f
        if len(shape) <= len(point.x)
    )
    return sum(terms) % PRIME


@TYPES
@TORUS
def test_polynomials_are_the_defining_product(random, letter, torus):
    for rank, count in ((3, None), (4, 8)):
        point, a, b = (
            Point.random(random, 5),
            residues(random, rank),
            residues(random, rank * torus),
        )
        expected, elements = (
            point.defining_product(rank, letter, a, b),
            [*groups.group(rank, letter)],
        )
        for w in random.sample(elements, count) if count else elements:
            assert value(grothendieck_polynomial(w, letter, torus), point, a, b) == expected[w]


def test_known_polynomials():
    f = grothendieck_polynomial([2, 1], "B", double=True)
    beta, a1, b1 = map(f.base_ring(), ("beta", "a1", "b1"))
    GP, GQ = f.parent(), GQFunctions(f.base_ring())
    assert grothendieck_polynomial([2, 1]) == a1 + (1 + beta * a1) * GQ[1]
    assert grothendieck_polynomial([2, -1]) == a1 * GQ[1] + (1 + beta * a1) * GQ[2]
    assert f.subs(b1=0) == a1 + (1 + beta * a1) * (2 * GP[1] + beta * GP[2])
    assert grothendieck_polynomial([-2, 1], double=True) == b1 * GQ[1] + (1 + beta * b1) * GQ[2]
    w = [-2, 3, 1]
    assert grothendieck_polynomial(w).subs(a1=0, a2=0) == k_stanley(w)
    for number in (0, -1, 3):
        assert grothendieck_polynomial(w, beta=number) == grothendieck_polynomial(w).specialize(
            number
        )


def test_known_products():
    K = FlagKTheory("C")
    beta = K.beta()
    expected = K[2, -1] + K[-2, 1] + beta * (K[1, -2] + K[-2, -1]) + beta**2 * K[-1, -2]
    assert K[[-1]] * K[[2, 1]] == expected
    K = FlagKTheory(["B", 3], equivariant=True)
    beta, b1, *_ = K.base_ring().gens()
    assert K[[-1]] ** 2 == (K[-2, 1] - b1 * K[[-1]]) / (1 + beta * b1)


@TYPES
@TORUS
def test_products_in_all_ranks_are_products_of_polynomials(random, letter, torus):
    K, rank = FlagKTheory(letter, torus), 5
    point, a, b = Point.random(random, 3), residues(random, rank), residues(random, rank * torus)
    values, checked = point.defining_product(rank, letter, a, b), 0
    elements = [w + (4, 5) for w in groups.group(3, letter)]
    for u, v in random.sample(list(product(elements, repeat=2)), 25):
        terms = [(c, (*w, *range(len(w) + 1, rank + 1))) for w, c in K[u] * K[v]]
        if all(len(w) == rank for _, w in terms):
            total = sum(scalar(c, point.beta, b=b) * values.get(w, 0) for c, w in terms)
            assert total % PRIME == values[u] * values[v] % PRIME
            checked += 1
    assert checked >= 3


@TYPES
@TORUS
def test_a_product_of_higher_rank_misses_no_term(letter, torus):
    K = FlagKTheory(letter, torus)
    left, right = K[3, -2, -1], (K[-2, -1] if torus else K[-2, -3, 1]) + K.beta() * K[2, 1] - 3
    assert (left * right).polynomial() == left.polynomial() * right.polynomial()


@TYPES
def test_products_restrict_to_products_at_every_fixed_point(random, letter):
    K = FlagKTheory([letter, 3], equivariant=True)
    (beta,), b, elements = residues(random, 1), residues(random, 3), [*groups.group(3, letter)]
    opposite = [-t * pow(1 + beta * t, -1, PRIME) % PRIME for t in b]
    at = {}
    for v in elements:
        x = [opposite[-i - 1] for i in v if i < 0]
        a = [b[-i - 1] if i < 0 else opposite[i - 1] for i in v]
        at[v] = Point(x, beta).defining_product(3, letter, a, b)
    for v, w in random.sample(list(product(elements, repeat=2)), 150):
        restricted = K[w].restriction(v)
        assert scalar(restricted, beta, b=b) % PRIME == at[v].get(w, 0)
        assert bool(restricted) == signed_permutation(w, letter).bruhat_le(v)
    for u, w in random.sample(list(product(elements, repeat=2)), 12):
        terms = [(tuple(index), scalar(c, beta, b=b)) for index, c in K[u] * K[w]]
        for here in at.values():
            total = sum(c * here.get(index, 0) for index, c in terms)
            assert (total - here.get(u, 0) * here.get(w, 0)) % PRIME == 0


@TYPES
def test_the_maps_between_rings_respect_products(random, letter):
    stable, K, KT = FlagKTheory(letter), FlagKTheory([letter, 3]), FlagKTheory([letter, 3], True)
    K0, KT0 = FlagKTheory([letter, 3], beta=0), FlagKTheory([letter, 3], True, beta=0)
    for _ in range(8):
        u, v = (groups.random_element(random, 3, letter) for _ in "uv")
        plain, equivariant = K[u] * K[v], KT[u] * KT[v]
        assert plain == K(stable[u] * stable[v]) == K(equivariant)
        assert K0(plain) == K0[u] * K0[v] and KT0(equivariant) == KT0[u] * KT0[v]
        for ring, f in ((K, plain), (KT, equivariant)):
            w = random.choice([*f.support(), u])
            assert ring.structure_constant(u, v, w) == f[w]
    L, LT = GrassmannianKTheory([letter, 3]), GrassmannianKTheory([letter, 3], True)
    functions = GQFunctions() if letter == "C" else GPFunctions()
    for first, second in combinations_with_replacement(L.indices(), 2):
        f = L[first] * L[second]
        assert f == L(functions[first] * functions[second]) == L(LT[first] * LT[second])
        assert K(f) == K(L[first]) * K(L[second]) == L[first] * K(L[second])


@TYPES
def test_brions_signs_alternate(random, letter):
    K = FlagKTheory([letter, 4], beta=-1)
    terms = 0
    for _ in range(30):
        u, v = (groups.random_element(random, 4, letter) for _ in "uv")
        degree = groups.length(u, letter) + groups.length(v, letter)
        for w, c in K[u] * K[v]:
            assert c * (-1) ** (groups.length(tuple(w), letter) - degree) > 0
            terms += 1
    assert terms > 30


def rim_labellings(outer, inner, count):
    """Buch and Ravikumar's KOG tableaux, by listing."""
    inner = (*inner, *[0] * len(outer))
    cells = [(i, j) for i, part in enumerate(outer) for j in range(i + inner[i], i + part)]
    total = 0
    for labels in product(range(count), repeat=len(cells)):
        T = dict(zip(cells, labels))
        pairs = list(product(cells, repeat=2))
        in_line = all(T[p] < T[q] for p, q in pairs if p < q and (p[0] == q[0] or p[1] == q[1]))
        south_west = {p: [T[q] for q in cells if q[0] >= p[0] and q[1] <= p[1]] for p in cells}
        extreme = all(T[p] in (min(south_west[p]), max(south_west[p])) for p in cells)
        is_rim = not any((i + 1, j + 1) in T for i, j in cells)
        total += in_line and extreme and is_rim and len(set(labels)) == count
    return total


def test_the_pieri_rule_of_buch_and_ravikumar():
    L = GrassmannianKTheory(["B", 4], beta=1)
    for inner, row in product(L.indices(), (1, 2, 3)):
        f = L[inner] * L[row]
        for outer in L.indices():
            if outer.contains(inner) and sum(outer) - sum(inner) <= 5:
                assert f[outer] == rim_labellings(list(outer), list(inner), row)


@pytest.mark.parametrize("letter", "BC")
def test_cohomology_is_sages_schur_p_and_q(letter):
    L, P = (
        GrassmannianKTheory([letter, 4], beta=0),
        SymmetricFunctions(QQ).hall_littlewood(t=-1).P(),
    )
    for first, second in combinations_with_replacement(tableaux.strict_partitions(4), 2):
        rows = len(first) + len(second)
        expected = {
            shape: c * QQ(2) ** ((rows - len(shape)) * (letter == "C"))
            for shape, c in P[list(first)] * P[list(second)]
            if max(shape, default=0) <= 4
        }
        assert (L[first] * L[second]).monomial_coefficients() == expected


@TYPES
@TORUS
@pytest.mark.parametrize("ring, rank", [(FlagKTheory, 2), (GrassmannianKTheory, 3)])
def test_the_dual_basis_is_dual(ring, rank, letter, torus):
    K = ring([letter, rank], torus)
    for v, w in product(K.indices(), repeat=2):
        assert (K.dual_basis()[v] * K[w]).euler_characteristic() == (v == w)


@TYPES
@TORUS
@pytest.mark.parametrize("scalars", [{}, {"beta": 0}, {"beta": -1}, {"beta": 2}, {"base_ring": QQ}])
def test_polynomials_convert_back(letter, torus, scalars):
    for K in (FlagKTheory([letter, 3], torus, **scalars), FlagKTheory(letter, torus, **scalars)):
        f = K[-2, -1] * K[2, 1] + 3 * K[1, 3, 2] - K.beta() * K[2, -3, -1] + 1
        assert K(f.polynomial()) == f


def test_a_polynomial_outside_the_span_is_refused():
    f = grothendieck_polynomial([2, 1])
    a1 = f.parent()(f.base_ring().gen(0))
    with pytest.raises(ValueError, match="no sum of Schubert classes"):
        FlagKTheory("C")(a1)
    K = FlagKTheory(["C", 2])
    assert K(a1) * (1 + K.beta() * K[[-1]]) == K[2, 1] - K[[-1]]
    with pytest.raises(ValueError, match="flag variety"):
        GrassmannianKTheory(["C", 2])(f)


def test_inherited_methods_work():
    K = FlagKTheory(["C", 2], base_ring=QQ, beta=-1)
    f = 1 + K[2, 1] - 2 * K[[-1]]
    assert f * ~f == 1 and (f * K[2, -1]) / f == K[2, -1] and K.from_vector(f.to_vector()) == f
    assert f.to_matrix().nrows() == K.dimension() == 8 and len(K.radical_basis()) == 7
    assert K[2, 1].is_nilpotent() and not K.is_integral_domain() and K.random_element() in K
    assert "X_{" in latex(f) and "tabular" in latex(K.multiplication_table())
    assert FlagKTheory("C", base_ring=GF(2), beta=0)[[-1]] ** 2 == 0
    assert FlagKTheory("D", base_ring=ZZ, beta=2)[2, 1].leading_support() == signed_permutation(
        [2, 1]
    )


def test_large_ranks_are_lazy_and_bad_input_is_refused():
    K, L = FlagKTheory(["C", 20]), GrassmannianKTheory(["C", 20], equivariant=True)
    last = [*range(1, 19), 20, 19]
    # By Chevalley's rule, each cover of s_0 counts as often as its coroot has the last letter.
    assert (K[last] * K[[-1]]).specialize(0) == K[[-1, *last[1:]]].specialize(0)
    small = GrassmannianKTheory(["C", 5], equivariant=True)
    assert repr(L[2] * L[1]) == repr(small[2] * small[1])
    dense = [(-1) ** i * (8 * i % 21) for i in range(1, 21)]
    for call in (
        lambda: K[dense] * K[[*map(abs, dense)]],
        K.multiplication_table,
        K.indices().list,
        lambda: grothendieck_polynomial(dense, double=True),
    ):
        with pytest.raises(LimitError):
            call()
    for call, cause in [
        (lambda: FlagKTheory(["C", 2])[1, 3, 2], "needs rank 3"),
        (lambda: FlagKTheory("D")[[-1]], "odd number of signs"),
        (lambda: GrassmannianKTheory(["D", 3])[3], "too wide"),
        (lambda: FlagKTheory("E"), "must be 'A', 'B', 'C' or 'D'"),
        (lambda: FlagKTheory("C").one().euler_characteristic(), "needs one rank"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(TypeError):
        FlagKTheory(["B", 2])[[-1]] * FlagKTheory(["C", 2])[[-1]]
