"""At beta = 0 each basis is Schur's s, P or Q, and only the lowest degree is computed."""

from math import comb

import pytest
from sage.libs.lrcalc import lrcalc

import sage_kh as kh
from sage_kh.core.functions._stable_grothendieck import littlewood_richardson
from sage_kh.core.permutations._shapes import subshapes

pytestmark = pytest.mark.touches_sage

BASES = ["G", "GP", "GQ", "DualG", "DualGP", "DualGQ", "DualJP", "DualJQ"]


def random_shape(random, rows, width):
    return sorted(random.choices(range(1, width + 1), k=rows), reverse=True)


def at_beta_0(f):
    return {index: c(0) for index, c in f.monomial_coefficients().items() if c(0)}


@pytest.mark.parametrize("name", BASES)
def test_each_basis_is_its_k_theory_at_beta_0(name):
    K, H = (getattr(kh, f"{name}Functions")(beta=beta) for beta in (None, 0))
    outer = (5, 3, 1)
    assert H[outer].coproduct().monomial_coefficients() == at_beta_0(K[outer].coproduct())
    for inner in subshapes(outer):
        for double_slash in (False, True):
            found = H.skew(outer, inner, double_slash).monomial_coefficients()
            assert found == at_beta_0(K.skew(outer, inner, double_slash))
    product = K[3, 1] * K[2, 1]
    assert (H[3, 1] * H[2, 1]).monomial_coefficients() == at_beta_0(product)
    for shape in [*product.support(), [7]]:
        assert K.structure_constant([3, 1], [2, 1], shape) == product[shape]
        assert H.structure_constant([3, 1], [2, 1], shape) == product[shape](0)


@pytest.mark.parametrize("rows, width", [(1, 4), (3, 12), (5, 5), (9, 3)])
def test_skew_schur_functions_and_coproducts_are_lrcalcs(random, rows, width):
    G = kh.GFunctions(beta=0)
    outer = random_shape(random, rows, width)
    inners = list(subshapes(tuple(outer), None, False))
    for inner in map(list, [(), outer, *random.choices(inners, k=20)]):
        terms = G.skew(outer, inner).monomial_coefficients()
        assert terms == lrcalc.skew(outer, inner)
        for shape, count in terms.items():
            assert G.structure_constant(inner, shape, outer) == count
            assert (
                littlewood_richardson(tuple(inner), tuple(map(int, shape)), tuple(outer)) == count
            )
    assert G[outer].coproduct().monomial_coefficients() == lrcalc.coprod(outer, all=1)


def test_large_littlewood_richardson_coefficients():
    G, factor, shape = kh.GFunctions(beta=0), (24, 18, 12, 6), (36, 30, 24, 18, 6, 6)
    assert G.structure_constant(factor, factor, shape) == 30348
    assert littlewood_richardson(factor, factor, shape) == 30348
    assert G.structure_constant([2], [1, 1], [4]) == G.structure_constant([2], [1, 1], [2, 2]) == 0
    with kh.limits.override(word_length=2**32), pytest.raises(kh.LimitError):
        G.structure_constant([2**31, 1], [2, 1], [2**31 + 1, 2, 1])
    # A skew staircase with n cells is the n-th power of s_1, so this counts standard tableaux.
    staircase, catalan = list(range(80, 0, -1)), comb(80, 40) // 41
    assert G.structure_constant(staircase[1:], [40, 40], staircase) == catalan > 2**64
