"""Large changes of basis and presentations show their progress, and keep to the memory limit."""

from fractions import Fraction

import pytest

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, limits
from sage_kh.core import _progress_bars
from sage_kh.core._budget import Budget
from sage_kh.core.arithmetic._coefficients import as_polynomial
from sage_kh.core.arithmetic._linear_combination import LinearCombination
from sage_kh.core.arithmetic._packed_monomials import inverse_character
from sage_kh.core.geometry._table_cache import forget
from sage_kh.core.geometry.varieties._variety import Variety


@pytest.fixture
def shown(monkeypatch):
    """The tasks of the bars and lines that a call would show, if each of its loops were long."""
    tasks = set()
    monkeypatch.setattr(_progress_bars, "QUIET_SECONDS", 0)
    monkeypatch.setattr(_progress_bars, "open_bar", lambda *_, desc, **__: tasks.add(desc))
    monkeypatch.setattr(_progress_bars, "show_activity", lambda task, *_: tasks.add(task))
    return tasks


def in_schubert_classes(f):
    return f.parent().schubert_classes()(f)


def test_a_presentation_shows_each_stage(shown):
    GrassmannianKTheory("Gr(2, 5)", beta=7, quantum=True).presentation()
    assert {"the presentation", "generators", "monomials", "inverse matrix"} <= shown


def test_a_presentation_does_not_list_the_classes_again_for_each_degree(monkeypatch):
    X, calls, levels = GrassmannianKTheory("P^41", beta=0), [], Variety.levels
    monkeypatch.setattr(Variety, "levels", lambda self: calls.append(self) or levels(self))
    R = X.presentation()
    assert R.defining_ideal().gens() == [R.cover_ring().gen() ** 42]
    assert len(calls) < 10


@pytest.mark.parametrize(
    "name, basis", [("P^40", "csm_classes"), ("P^18", "motivic_chern_classes")]
)
def test_the_cell_of_a_hyperplane_shows_progress_within_the_limit(shown, name, basis):
    f = getattr(GrassmannianKTheory(name), basis)()[1]
    forget()
    with limits.override(memory=2**18), pytest.raises(LimitError):
        in_schubert_classes(f)
    assert in_schubert_classes(f).valuation() == 1
    assert {"the change of basis", "cells", "cell"} <= shown


def test_one_term_with_a_slow_coefficient_reaches_the_periodic_check(shown):
    with Budget("the sum"):
        LinearCombination({(): Fraction(1, 2)})
    assert shown == {"the sum"}


@pytest.mark.parametrize("torus", ["characters", True])
def test_a_large_opposite_class_is_refused_before_any_coefficient_is_converted(monkeypatch, torus):
    opposite = FlagKTheory("E7/P7", torus).opposite_classes()
    scalars = opposite.schubert_classes()._data.torus
    monkeypatch.setattr(scalars, "value", lambda *_: pytest.fail("a coefficient was converted"))
    with limits.override(memory=2**28):
        point = opposite[[]]  # to name it is not to expand it
        with pytest.raises(LimitError):
            in_schubert_classes(point)


@pytest.mark.parametrize("beta", [None, -1])
def test_a_large_denominator_is_refused_before_it_is_expanded(beta):
    data = FlagKTheory("G2", "roots", beta=beta).opposite_classes().schubert_classes()._data
    both_roots = sum(inverse_character(data.group.root(s)) for s in data.group.letters)
    with limits.override(memory=2**20):
        small = data.torus.value(as_polynomial({-3 * both_roots: 1}), 0)
        assert small.denominator().number_of_terms() == 16
        with pytest.raises(LimitError):
            data.torus.value(as_polynomial({-150 * both_roots: 1}), 0)
