"""Large computations with bundles are refused within the memory limit, and show their progress."""

import pytest

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, limits
from sage_kh.core import _progress_bars

Fl, Gr = FlagKTheory, GrassmannianKTheory
HUGE = 10**9


def trivial(rank, equivariant=False):
    return Gr("P^3", equivariant).bundles()(rank)


def test_a_determinant_of_high_order_is_refused_only_under_a_small_limit():
    X, order = Gr("P^3", beta=0), 10**4
    source = order * X.line_bundle(-1)
    with limits.override(memory=2**20), pytest.raises(LimitError, match="the degeneracy locus"):
        source.degeneracy_locus(order, order - 1)
    assert source.degeneracy_locus(order, order - 1) == order * X[1]


REFUSED = {
    "a map of corank 1": lambda: trivial(HUGE).degeneracy_locus(HUGE, HUGE - 1),
    "a symmetric form of corank 1": lambda: trivial(HUGE).symmetric_degeneracy_locus(HUGE - 1),
    "a skew form of corank 2": lambda: trivial(HUGE).skew_degeneracy_locus(HUGE - 2),
    "a map of low rank": lambda: trivial(HUGE, True).degeneracy_locus(HUGE, 2),
    "a symmetric form of low rank": lambda: trivial(HUGE**2, True).symmetric_degeneracy_locus(2),
    "a skew form of low rank": lambda: trivial(HUGE**2, True).skew_degeneracy_locus(2),
    "all Chern classes": lambda: trivial(HUGE, True).total_chern_class(),
    "a Todd class": lambda: Fl("E8/P1", beta=0).tangent_bundle().todd_class(),
    "a Chern character": lambda: Fl("E8/P1", beta=0).tangent_bundle().chern_character(),
    "a dual": lambda: Gr("P^200")[100].dual(),
    "Weyl's formula": lambda: Gr("P^1000").line_bundle(3).euler_characteristic(),
    "a Hilbert polynomial": lambda: Gr("P^1000").line_bundle(3).hilbert_polynomial(),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_does_not_fit_is_refused(name):
    with limits.override(memory=2**20), pytest.raises(LimitError, match="more memory"):
        REFUSED[name]()


@pytest.mark.parametrize(
    "subject, method, task",
    [
        ("bundle", "total_chern_class", "the Chern classes"),
        ("bundle", "todd_class", "the Todd class"),
        ("bundle", "chern_character", "the Chern character"),
        ("bundle", "euler_characteristic", "the Euler characteristic"),
        ("bundle", "hilbert_polynomial", "the Hilbert polynomial"),
        ("bundle", "cohomology", "the cohomology"),
        ("class", "dual", "the dual"),
        ("class", "chern_character", "the Chern character"),
        ("class", "hilbert_polynomial", "the Hilbert polynomial"),
        ("locus", "euler_number", "the integral over the zero locus"),
        ("locus", "hilbert_polynomial", "the Hilbert polynomial"),
        ("locus", "hodge_diamond", "the Hodge diamond"),
    ],
)
def test_a_long_call_shows_its_task(monkeypatch, subject, method, task):
    X = Gr("Gr(3, 6)", beta=-1)
    locus = X.line_bundle(2).zero_locus()
    subjects = {"bundle": X.tangent_bundle(), "class": X[2, 1], "locus": locus}
    shown = set()
    monkeypatch.setattr(_progress_bars, "QUIET_SECONDS", 0)
    monkeypatch.setattr(_progress_bars, "show_activity", lambda task, *_: shown.add(task))
    getattr(subjects[subject], method)()
    assert task in shown
