"""A user's own conjecture, on groups, lists and samples, and wherever it runs."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from clusters import dask
from reference import groups
from sage.combinat.permutation import Permutation
from sage.misc.latex import latex
from sage.rings.integer import Integer

from sage_kh import (
    DemihyperoctahedralGroup,
    HyperoctahedralGroup,
    LimitError,
    Report,
    VerificationError,
    k_stanley,
    verify_property,
)
from sage_kh.conjectures import _running


def found(report):
    return [counterexample.permutation for counterexample in report.counterexamples]


def false_property():
    """It prints and calls PARI, and only its code can go to a worker."""

    def one_term(w):
        print(Integer(2**32 + 1).factor())
        return len(k_stanley(w)) == 1

    return one_term


@pytest.mark.parametrize("letter", "ABCD")
@pytest.mark.parametrize("rank", range(5))
def test_each_element_of_the_group_is_tested_once(letter, rank):
    seen = []

    def is_short(w):
        seen.append(w)
        return w.length() < 3

    report = verify_property(is_short, rank, letter, jobs=1)
    group = sorted(groups.group(rank + 1 if letter == "A" else rank, letter))
    assert sorted(map(tuple, seen)) == group and report.elements == len(group)
    assert found(report) == [w for w in group if groups.length(w, letter) >= 3]
    assert isinstance(seen[0], Permutation) == (letter == "A")
    assert Report.from_dict(report.to_dict()) == report


def test_a_false_property_has_the_same_counterexamples_wherever_it_runs(tmp_path):
    test = false_property()
    report = verify_property(test, 4, jobs=1)
    assert found(report) == sorted(tuple(w) for w in HyperoctahedralGroup(4) if not test(w))
    assert not report and verify_property(test, 4, jobs=2, checkpoint=tmp_path) == report
    for path in sorted(tmp_path.glob("shard-*"))[::2]:
        path.unlink()
    assert verify_property(test, 4, jobs=1, checkpoint=tmp_path) == report
    with dask(2) as client:
        assert verify_property(test, 4, executor=client.get_executor()) == report
    with ThreadPoolExecutor(2) as threads:
        assert verify_property(test, 4, executor=threads) == report


def test_a_check_that_was_killed_resumes_in_another_session(tmp_path):
    script = """if True:
        import functools, os, signal, sys
        from sage_kh import k_stanley, verify_property
        from sage.misc.cachefunc import cached_function
        @cached_function
        def factorial(n):
            return n * factorial(n - 1) if n else 1
        @functools.cache
        def bound():
            return len({"a", "b"})
        def test(w):
            if w[0] == 3 and os.getenv("DIE"):
                os.kill(os.getpid(), signal.SIGKILL)
            if w[0] == 1 and os.getenv("RESUMED"):
                raise ValueError("done before")
            return factorial(len(k_stanley(w))) <= bound()
        print(verify_property(test, 4, jobs=int(sys.argv[1]), checkpoint=sys.argv[2]).to_dict())
    """

    def session(jobs, folder, padding="", **variables):
        command = [sys.executable, "-c", padding + script, jobs, str(tmp_path / folder)]
        return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)

    assert session("1", "killed", DIE="1", PYTHONHASHSEED="1").returncode == -9
    resumed = session("2", "killed", "\n\n", RESUMED="1", PYTHONHASHSEED="2")
    assert "'counterexamples': [{" in resumed.stdout, resumed.stderr
    assert resumed.stdout == session("1", "whole").stdout


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_is_reported_with_its_element(jobs):
    def test(w):
        if w == [2, 1]:
            raise KeyError("a_{1}^2 & 50%")
        if w == [-1, 2]:
            sys.exit()
        return True

    report = verify_property(test, 2, jobs=jobs)
    assert not report.holds and not report.counterexamples and report.elements == 6
    reasons = {element.permutation: element.reason for element in report.left_out}
    assert reasons == {(2, 1): "KeyError: 'a_{1}^2 & 50%'", (-1, 2): "SystemExit"}
    assert "UNDECIDED" in repr(report) and "holds" not in repr(report)
    assert r"a}\_\text{}\{\text{1}\}\text{}\hat{}\text{2 }\&\text{ 50}\%" in latex(report)


@pytest.mark.parametrize("answer", [None, 1, 0, "yes", [False], (x for x in [False])], ids=type)
def test_only_a_truth_value_is_an_answer(answer):
    report = verify_property(lambda w: answer, 1, jobs=1)
    assert not report and not report.counterexamples and len(report.left_out) == 2
    assert "must return True or False" in report.left_out[0].reason


def test_numpys_truth_values_are_answers():
    assert found(verify_property(lambda w: numpy.int64(w[0]) > 0, 1, jobs=1)) == [(-1,)]


def test_ctrl_c_is_no_error_of_the_function():
    def test(w):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        verify_property(test, 2, jobs=1)


def test_a_crash_gives_no_report():
    with pytest.raises(VerificationError, match="did not finish"):
        verify_property(lambda w: os._exit(1), 2, jobs=2)
    with ThreadPoolExecutor(1) as thread, pytest.raises(VerificationError, match="died"):
        verify_property(lambda w: os._exit(1), 1, executor=thread)


def test_lists_keep_their_type():
    def parents(*arguments, **options):
        seen = set()
        assert verify_property(lambda w: not seen.add(w.parent()), *arguments, jobs=1, **options)
        return seen

    W2, W3, D3 = HyperoctahedralGroup(2), HyperoctahedralGroup(3), DemihyperoctahedralGroup(3)
    assert parents(["-2,3,1", [2, 1]]) == parents(elements={(2, 1), (1, 2, 3)}) == {W2, W3}
    assert parents(D3) == parents([[-2, -1, 3]], "D") == {D3}
    (group,) = parents([Permutation([2, 1, 3])])
    assert group is parents([[2, 1, 3]], "A").pop() and group.cardinality() == 6


@pytest.mark.parametrize("letter", "ABCD")
def test_samples_are_seeded(letter):
    def sample(**options):
        report = verify_property(lambda w: False, 12, letter, count=5, jobs=1, **options)
        return found(report)

    assert sample() == sample(seed=0) != sample(seed=1) and len(sample()) == 5
    assert {groups.length(w, letter) for w in sample(length=9)} == {9}


def test_a_function_that_cannot_be_sent_runs_here():
    lock = threading.Lock()

    def test(w):
        with lock:
            return True

    with pytest.warns(UserWarning, match="cannot be sent.*lock"):
        assert verify_property(test, 2)
    with pytest.raises(ValueError, match="cannot be sent.*jobs=1"):
        verify_property(test, 2, jobs=2)


def test_too_many_counterexamples_are_refused(monkeypatch):
    monkeypatch.setattr(_running, "available_memory", lambda: 10_000)
    assert verify_property(lambda w: True, 3, jobs=1)
    with pytest.raises(LimitError, match="do not fit in memory"):
        verify_property(lambda w: False, 3, jobs=1)


@pytest.mark.parametrize(
    "arguments, options, error, cause",
    [
        ([3, bool], {}, TypeError, "must be a function"),
        ([bool], {}, ValueError, "either a rank or a list"),
        ([bool, 2], {"elements": [[1]]}, ValueError, "either a rank or a list"),
        ([bool, -1], {}, ValueError, "nonnegative"),
        ([bool, 2, "E"], {}, ValueError, "'A', 'B', 'C' or 'D'"),
        ([bool, 2, "C3"], {}, ValueError, "has rank 3"),
        ([bool, 11], {}, LimitError, "give a count"),
        ([bool, 10_000], {}, LimitError, "give a count"),
        ([bool, []], {}, ValueError, "no elements"),
        ([bool, [[-1]], "A"], {}, ValueError, "has signs"),
        ([bool, [[1]]], {"count": 2}, ValueError, "from a group"),
        ([bool, 2], {"length": 2}, ValueError, "count too"),
        ([bool, 2, "A"], {"length": 4, "count": 1}, ValueError, "the most is 3"),
        ([bool, 2], {"fingerprint": True}, TypeError, "no option 'fingerprint'"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, options, error, cause):
    with pytest.raises(error, match=cause):
        verify_property(*arguments, **options)
