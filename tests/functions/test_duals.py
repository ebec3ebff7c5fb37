from collections import Counter
from itertools import combinations_with_replacement, product

import pytest
from reference import tableaux
from sage.categories.tensor import tensor
from sage.combinat.partition import Partitions
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_kh import DualGPFunctions, DualGQFunctions, GPFunctions, GQFunctions

gp, gq, GP, GQ = DualGPFunctions(), DualGQFunctions(), GPFunctions(), GQFunctions()
Sym = SymmetricFunctions(QQ["beta"])
s, m, beta = Sym.s(), Sym.m(), gp.beta()
DUALS = pytest.mark.parametrize("dual", [gp, gq], ids=["gp", "gq"])


@pytest.mark.parametrize("ring, dual", [(GQ, gp), (GP, gq)], ids=["gp", "gq"])
def test_the_cauchy_identity_to_degree_8(ring, dual):
    """The kernel is the exponential of the sum of (p_n(x) - p_n(x bar)) p_n(y) / n."""
    p, top = Sym.p(), 8

    def cut(f):
        return p.sum_of_terms((a, c) for a, c in f if sum(a) <= top)

    def generator(n):
        bar = p.sum(ZZ(-n).binomial(k) * beta**k * p[n + k] for k in range(top - n + 1))
        return p[n] - (-1) ** n * bar

    shapes = tableaux.strict_partitions(top)
    left, right = (
        {a: p(f(a)) for a in shapes} for f in (lambda a: ring[a].truncate(top + 1), dual.term)
    )
    for powers in (a for size in range(top + 1) for a in Partitions(size)):
        kernel = p.one()
        for n in powers:
            kernel = cut(kernel * generator(n))
        total = p.sum(left[a] * right[a][powers] for a in shapes)
        assert total * powers.centralizer_size() == kernel


@DUALS
def test_the_definition_by_reverse_plane_partitions(dual):
    for shape in tableaux.strict_partitions(6):
        weights = Counter(tableaux.reverse_plane_partition_weights(shape, 3, dual is gp))
        expected = {a: c * (-beta) ** (sum(shape) - sum(a)) for a, c in weights.items()}
        assert {tuple(a): c for a, c in dual[shape].expand(3).dict().items()} == expected


def test_known_values():
    assert (
        s(gp[2]) == s[2] + s[1, 1] - beta * s[1]
        and s(gq[2]) == 2 * s[2] + 2 * s[1, 1] - beta * s[1]
    )
    assert s(gp[2, 1]) == s[2, 1] - beta * s[2] and gq[2, 1] == 4 * gp[2, 1]
    assert gp(gq[3, 2]) == 4 * gp[3, 2] + 2 * beta * gp[3, 1] - beta**2 * gp[2, 1]
    assert gq[2] * gq[1] == 2 * gq[3] + gq[2, 1] + 2 * beta * gq[2]
    assert gp[2] * gp[2] == gp[4] + 2 * gp[3, 1] + beta * gp[3] + beta * gp[2, 1]


@DUALS
def test_the_hopf_structure_is_that_of_sage(dual):
    for first, second in combinations_with_replacement(tableaux.strict_partitions(4), 2):
        f = dual[first] * dual[second]
        assert s(f) == s(dual[first]) * s(dual[second]) and f / dual[first] == dual[second]
        assert all(dual.structure_constant(first, second, shape) == c for shape, c in f)
    for shape in tableaux.strict_partitions(6):
        f = dual[shape]
        pairs = [c * tensor([s(dual[a]), s(dual[b])]) for (a, b), c in f.coproduct()]
        assert sum(pairs[1:], pairs[0]) == s(f).coproduct()
        assert s(f.antipode()) == s(f).antipode() and f.antipode().parent() is dual
        assert s(f.omega()) == s(f).omega() and s(gp(f)) == s(f) and dual(s(f)) == dual(gp(f)) == f


def test_the_top_degree_is_schurs():
    family = SymmetricFunctions(QQ).hall_littlewood(t=-1)
    schur = SymmetricFunctions(QQ).s()
    for shape in tableaux.strict_partitions(6):
        P = schur(family.P()[list(shape)])
        assert schur(DualGPFunctions(QQ, 0)[shape]) == P == schur(gp[shape].specialize(0))
        assert schur(DualGQFunctions(QQ, 0)[shape]) == 2 ** len(shape) * P


def test_every_basis_of_sage_takes_them():
    f = gp[3, 1] - 2 * gq[2]
    for basis in (Sym.e(), Sym.h(), Sym.p(), Sym.f(), m, Sym.hall_littlewood(t=2).P(), Sym.st()):
        assert (
            basis.has_coerce_map_from(gp)
            and gp(basis(f)) == f
            and f + basis[1] == s(f) + s(basis[1])
        )
    with pytest.raises(ValueError, match="leaves the span of gp"):
        gp(s[2])
    with pytest.raises(ValueError, match="gq functions, this needs 1/2"):
        gq(gp[1])
    two = DualGQFunctions(GF(2), 1)
    assert two[1] ** 2 == two[1] and two[2].antipode() == two[2] + two[1]


def test_the_pairing():
    shapes = tableaux.strict_partitions(5)
    for a, b in product(shapes, repeat=2):
        assert GQ[a].pairing(gp[b]) == gp[b].pairing(GQ[a]) == GP[a].pairing(gq[b]) == (a == b)
        assert GQ[a].pairing(gq[b]) == GP(GQ[a]).pairing(gq[b])
    assert GP[2].pairing(gp[2]) == QQ(1) / 2
    with pytest.raises(TypeError, match="call scalar"):
        GQ[1].pairing(s[1])
    with pytest.raises(ValueError, match="beta = -1"):
        GQFunctions(beta=-1)[1].pairing(gp[1])
