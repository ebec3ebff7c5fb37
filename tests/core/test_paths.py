"""A lazy enumeration has one budget for the search of each path, and none in between."""

import pytest

from sage_kh import LimitError, limits
from sage_kh.core._budget import Budget, available_bytes, count_work
from sage_kh.core._budget_checks import TRIAL_WORK
from sage_kh.core._paths import Paths


class CostlyPaths(Paths):
    """Ten paths of one edge, on trial. The search for each takes a third of the trial's work."""

    def __init__(self):
        super().__init__(None, Budget.trial("the search"))

    def branches(self, node):
        for label in range(10) if node is None else ():
            count_work(TRIAL_WORK // 3)
            yield label, label

    def is_final(self, node):
        return node is not None


def test_a_trial_restarts_with_each_result():
    assert list(CostlyPaths()) == [(label,) for label in range(10)]
    with pytest.raises(LimitError, match="the search is large"):
        CostlyPaths().cardinality()


def test_the_callers_loop_is_outside_the_budget():
    assert [available_bytes() for _ in CostlyPaths()] == [limits.memory] * 10


class DeadEnds(CostlyPaths):
    """Many paths, with a new dead end between each path and the next."""

    def branches(self, node):
        return ((label, label) for label in range(10**4 if node is None else 0))

    def is_final(self, node):
        return node is not None and node % 2 == 0


def test_the_tables_that_outlast_a_search_are_held_to_the_limit():
    with limits.override(memory=10**5), pytest.raises(LimitError, match="more memory"):
        list(DeadEnds())
    assert len(list(DeadEnds())) == 5000
