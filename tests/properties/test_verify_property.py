"""A user's own conjecture, on groups, lists and samples, and wherever it runs."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest
from reference import groups
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc.latex import latex
from sage.rings.integer import Integer

from sage_kh import (
    DemihyperoctahedralGroup,
    HeckeWord,
    HeckeWords,
    HyperoctahedralGroup,
    LimitError,
    Report,
    StrictDecompositionTableaux,
    VerificationError,
    k_stanley,
    verify_property,
)
from sage_kh.jobs import _running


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


def test_a_false_property_has_the_same_counterexamples_in_workers_and_after_a_resume(tmp_path):
    test = false_property()
    report = verify_property(test, 4, jobs=1)
    assert found(report) == sorted(tuple(w) for w in HyperoctahedralGroup(4) if not test(w))
    assert not report and verify_property(test, 4, jobs=2, checkpoint=tmp_path) == report
    for path in sorted(tmp_path.glob("shard-*"))[::2]:
        path.unlink()
    assert verify_property(test, 4, checkpoint=tmp_path, resume=True) == report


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
            if w[0] == 3 and sys.argv[3] == "die":
                os.kill(os.getpid(), signal.SIGKILL)
            if w[0] == 1 and sys.argv[3] == "resume":
                raise ValueError("done before")
            return factorial(len(k_stanley(w))) <= bound()
        jobs, folder = int(sys.argv[1]), sys.argv[2]
        report = verify_property(test, 4, jobs=jobs, checkpoint=folder, resume=True)
        print(report.resumed, report.elements, report.counterexamples, report.left_out)
    """

    def session(jobs, folder, mode, padding="", **variables):
        command = [sys.executable, "-c", padding + script, jobs, str(tmp_path / folder), mode]
        return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)

    assert session("1", "killed", "die", PYTHONHASHSEED="1").returncode == -9
    resumed = session("2", "killed", "resume", "\n\n", PYTHONHASHSEED="2")
    assert resumed.stdout.startswith("192 384 [Counterexample"), resumed.stderr
    assert resumed.stdout.split()[1:] == session("1", "whole", "").stdout.split()[1:]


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


def test_control_characters_in_an_error_are_escaped():
    def test(w):
        raise ValueError("a\x1b[2Jb\x00c\x9b")

    report = verify_property(test, 1)
    stored = Report.from_dict(
        {**report.to_dict(), "left_out": [{"permutation": [], "reason": "\x1b"}]}
    )
    assert report.left_out[0].reason == r"ValueError: a\x1b[2Jb\x00c\x9b"
    for text in (repr(report), latex(report), repr(stored), latex(stored)):
        assert "x1b" in text and text.replace("\n", "").isprintable()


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
    assert parents([Permutation([2, 1, 3])]) == {Permutations()}
    assert parents([[2, 1, 3]], "A") == {Permutations(3)}
    assert parents([HyperoctahedralGroup(2, "B").one(), [2, 1]]) == {HyperoctahedralGroup(2, "B")}


@pytest.mark.parametrize("letter", "ABCD")
def test_the_function_computes_in_the_type_of_the_check(letter):
    bases = set()
    assert verify_property(lambda w: not bases.add(k_stanley(w).parent()), 2, letter)
    assert bases == {k_stanley([1], letter).parent()}
    report = verify_property(lambda w: k_stanley(w) == k_stanley(w.inverse()), 3, letter)
    assert ((2, 3, 1, 4) in found(report)) if letter == "A" else report.holds


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_members_of_a_list_stay_as_they_are(jobs):
    words = HeckeWords([-2, 3, 1], 4)
    assert verify_property(lambda a: len(a) == 4, words.list(), jobs=jobs)
    report = verify_property(lambda a: a[0] != a[1], words, jobs=jobs)
    assert [c.note for c in report.counterexamples] == [repr(a) for a in words if a[0] == a[1]]
    assert "[1, 1, 2, 0] is a counterexample" in repr(report)
    sages = [WeylGroup("B2"), SignedPermutations(2), SymmetricGroup(3)]
    members = [g for group in sages for g in group]
    assert verify_property(lambda g: g.parent() in sages, members, jobs=jobs)
    converted = verify_property(
        lambda w: w.parent() is HyperoctahedralGroup(2), WeylGroup("B2"), "C"
    )
    assert converted.holds


@pytest.mark.parametrize("letter", "ABCD")
@pytest.mark.parametrize("length", [None, 0, 2])
def test_a_sample_has_distinct_elements(letter, length):
    seen = []
    report = verify_property(
        lambda w: not seen.append(tuple(w)), 3, letter, count=99, length=length
    )
    group = groups.group(4 if letter == "A" else 3, letter)
    assert sorted(seen) == sorted(w for w in group if length in (None, groups.length(w, letter)))
    assert report.elements == len(seen)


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
        ([bool, StrictDecompositionTableaux([2, 1])], {}, TypeError, "not the tableau"),
        ([bool, 2], {"resume": True}, ValueError, "needs the folder"),
        ([bool, 2], {"resume": "no"}, TypeError, "True or False"),
        ([bool, [HeckeWord([1])], "B"], {}, ValueError, r"HeckeWord\(a, 'B'\)"),
        ([bool, 2], {"fingerprint": True}, TypeError, "no option 'fingerprint'"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, options, error, cause):
    with pytest.raises(error, match=cause):
        verify_property(*arguments, **options)
