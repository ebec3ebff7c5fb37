"""Work on Sage's symmetric functions keeps to the memory limit and shows its progress."""

import pytest
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from sage_kh import DualGPFunctions, GFunctions, GQFunctions, LimitError, limits
from sage_kh.core import _progress_bars

SYM = SymmetricFunctions(QQ)
SCHUR = GFunctions(QQ, beta=0)


@pytest.mark.parametrize(
    "task, compute",
    [
        ("the truncation", lambda: GQFunctions()[2, 1].truncate(6)),
        ("the polynomial", lambda: GQFunctions()[2, 1].expand(3)),
        ("the plethysm", lambda: SCHUR[2, 1](SYM.s()[2])),
        ("the coproduct", lambda: GQFunctions()[3, 1].coproduct()),
        ("the expansion", lambda: SCHUR.from_symmetric_function(SYM.p()[3, 1])),
        ("the antipode", lambda: DualGPFunctions()[3, 1].antipode()),
    ],
)
def test_a_long_call_shows_its_task(task, compute, monkeypatch):
    compute()  # which makes the rings and their coercions
    tasks = set()
    monkeypatch.setattr(_progress_bars, "QUIET_SECONDS", -1.0)
    monkeypatch.setattr(_progress_bars, "show_activity", lambda name, *_: tasks.add(name))
    compute()
    assert task in tasks


@pytest.mark.parametrize("basis", [SYM.s(), SYM.p(), SYM.e(), SYM.hall_littlewood(t=2).P()])
def test_a_conversion_in_pieces_agrees_with_sages(basis):
    f = GQFunctions(QQ, beta=-1)[2, 1]
    monomials = f.symmetric_function(7)
    assert len(monomials) == 26  # several pieces
    assert f.symmetric_function(7, basis=basis) == basis(monomials)


def test_a_plethysm_in_pieces_agrees_with_sages():
    s = SYM.s()
    assert SCHUR[6](SCHUR[1] + SCHUR[2]) == s[6](s[1] + s[2])


def test_a_polynomial_is_refused_before_its_terms_are_made():
    f = GQFunctions()[3, 1]
    with limits.override(memory=10**6), pytest.raises(LimitError, match="the polynomial"):
        f.expand(5)
    assert f.expand(5).degree() == 20
