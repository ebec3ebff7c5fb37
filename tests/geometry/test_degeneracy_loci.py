"""Degeneracy loci, against push-forwards of zero loci and against the paper's functions."""

import pytest

from sage_kh import (
    FlagKTheory,
    GPFunctions,
    GQFunctions,
    GrassmannianKTheory,
    LimitError,
)


def with_kernels(e, n, k, **options):
    """Gr(e, n) and its bundle E, and the same on the flags with a subspace K of E."""
    X = FlagKTheory(f"Gr({e}, {n})", **options)
    flags = FlagKTheory(f"Fl({k}, {e}; {n})", **options) if k < e else X
    return X, flags.tautological_bundle(e), flags.tautological_bundle(k)


def top_class(E):
    return E.chern_class(E.rank())


OPTIONS = [{}, {"beta": 0}, {"equivariant": "characters"}]


@pytest.mark.parametrize("e, n, r", [(2, 4, 0), (2, 5, 1), (3, 5, 1), (3, 5, 2)])
@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_a_map_has_a_kernel_on_its_locus(e, n, r, options):
    X, _, kernel = with_kernels(e, n, e - r, **options)
    target = X.quotient_bundle() + (X.line_bundle(1) if r else 0)
    expected = top_class(kernel.dual() * target).pushforward(X)
    assert X.tautological_bundle().degeneracy_locus(target, r) == expected
    assert target.dual().degeneracy_locus(X.tautological_bundle().dual(), r) == expected


@pytest.mark.parametrize(
    "e, n, r", [(2, 5, 0), (2, 5, 1), (3, 6, 0), (3, 6, 1), (3, 5, 2), (4, 6, 2)]
)
@pytest.mark.parametrize("beta", [None, 0])
def test_a_form_has_a_kernel_on_its_locus(e, n, r, beta):
    X, whole, kernel = with_kernels(e, n, e - r, beta=beta)
    E, values = X.tautological_bundle(), X.line_bundle(1)
    forms = whole.dual().symmetric_power(2) - (whole - kernel).dual().symmetric_power(2)
    assert E.symmetric_degeneracy_locus(r, values) == top_class(forms * values).pushforward(X)
    if not r % 2:
        forms = whole.dual().exterior_power(2) - (whole - kernel).dual().exterior_power(2)
        assert E.skew_degeneracy_locus(r, values) == top_class(forms * values).pushforward(X)


@pytest.mark.parametrize("e, n", [(3, 7), (4, 8), (5, 8)])
def test_forms_give_gq_and_gp_of_staircases(e, n):
    X = GrassmannianKTheory(f"Gr({e}, {n})")
    E = X.tautological_bundle()
    for r in range(max(e - 4, 0), e):
        staircase = list(range(e - r, 0, -1))
        assert E.symmetric_degeneracy_locus(r) == X(GQFunctions()[staircase])
        if not r % 2:
            assert E.skew_degeneracy_locus(r) == X(GPFunctions()[staircase[1:]])


def test_known_hilbert_polynomials():
    def linear(n, rank):
        X = GrassmannianKTheory(f"P^{n}", beta=-1)
        return X.bundles()(rank), X.line_bundle(1)

    E, line = linear(3, 2)
    cubic = E.degeneracy_locus(3 * line, 1).hilbert_polynomial()
    t = cubic.parent().gen()
    assert cubic == 3 * t + 1
    E, line = linear(5, 3)
    assert E.symmetric_degeneracy_locus(1, line).hilbert_polynomial() == (t + 1) * (2 * t + 1)
    E, line = linear(4, 4)
    assert E.symmetric_degeneracy_locus(2, line).hilbert_polynomial() == 10 * t - 5
    E, line = linear(9, 5)
    pfaffian = E.skew_degeneracy_locus(2, line).hilbert_polynomial()
    assert [pfaffian(k) for k in range(3)] == [1, 10, 50]


def test_an_exceptional_space():
    """Two sections of a bundle of rank 2 are dependent on a divisor of its determinant."""
    X = FlagKTheory("G2/P2")
    E = X.irreducible_bundle([1, 0])
    assert X.bundles()(2).degeneracy_locus(E, 1) == E.determinant().chern_class(1)
    assert E.dual().symmetric_degeneracy_locus(0) == top_class(E.symmetric_power(2))


def test_whole_and_empty_loci():
    X = GrassmannianKTheory("Gr(2, 4)")
    S = X.tautological_bundle()
    assert S.degeneracy_locus(3, 2) == S.symmetric_degeneracy_locus(7) == 1
    assert (S + 1).skew_degeneracy_locus(2) == 1
    assert (10**6 * S).degeneracy_locus(10**6, 3) == 0


def test_refusals():
    X = GrassmannianKTheory("Gr(2, 4)")
    S = X.tautological_bundle()
    with pytest.raises(ValueError, match="needs a true bundle"):
        S.degeneracy_locus(S - 1, 0)
    with pytest.raises(ValueError, match="even rank"):
        S.skew_degeneracy_locus(1)
    with pytest.raises(ValueError, match="values in a line bundle"):
        S.symmetric_degeneracy_locus(1, S)
    with pytest.raises(TypeError, match="values in a line bundle"):
        S.symmetric_degeneracy_locus(1, 1)
    with pytest.raises(ValueError, match="nonnegative"):
        S.degeneracy_locus(S, -1)
    with pytest.raises(LimitError):
        GrassmannianKTheory("Gr(30, 60)").tautological_bundle().symmetric_degeneracy_locus(0)
