"""The checks themselves must be able to fail."""

import struct
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from reference import groups, tableaux
from reference.series import PRIME, Point

import sage_kh
from sage_kh import (
    Counterexample,
    LimitError,
    VerificationError,
    verify_conjecture,
    verify_elements,
    verify_random,
    verify_statement,
)
from sage_kh.cli import main
from sage_kh.conjectures import _statements, _sweep
from sage_kh.conjectures._kernels.cosets import coset_count
from sage_kh.conjectures._kernels.tableaux import TableauSweep
from sage_kh.conjectures._kernels.transitions import TransitionSweep
from sage_kh.conjectures._statements import BY_SIZE
from sage_kh.core.permutations._cartan import TYPES, C
from sage_kh.core.tableaux import _counting
from sage_kh.jobs import _executors
from sage_kh.jobs._random_elements import sample

VICTIM = (-2, 3, 1)


@pytest.mark.parametrize("fingerprint", [False, True])
@pytest.mark.parametrize("rank, count", list(enumerate([1, 2, 8, 64, 1052, 35360, 2434190])))
def test_the_conjecture_holds(rank, count, fingerprint):
    report = verify_conjecture(rank, fingerprint=fingerprint)
    assert report.holds and report.counterexamples == []
    assert (report.elements, report.tableaux) == (len(list(groups.group(rank))), count)
    assert (0 < report.error_bound < 1e-17) == (fingerprint and rank > 0)


def test_each_side_of_the_sweep_gives_the_filtered_counts():
    expected = {w: Counter() for w in groups.group(5)}
    for rows in tableaux.strict_decomposition_tableaux(5):
        expected[groups.hecke(tableaux.reading_word(rows), 5)][tuple(map(len, rows))] += 1
    counting, expanding = TableauSweep(5, None), TransitionSweep(None, 2**30)
    for index in range(coset_count(5)):
        for w, answer in zip(*counting.shard(index)[:2]):
            assert (
                _sweep._unpacked(answer) == _sweep._unpacked(expanding.answer(w)) == expected.pop(w)
            )
    assert not expected


def test_shards_of_several_lower_cosets_are_disjoint_and_right(random):
    counting = TableauSweep(7, None)
    seen = set()
    for index in random.sample(range(coset_count(7)), 4):
        elements, answers, _ = counting.shard(index)
        seen.update(elements)
        for w, answer in random.sample(list(zip(elements, answers)), 50):
            assert _sweep._unpacked(answer) == _statements.by_whole_search(w, C)
    assert len(seen) == 4 * 3840


def bumped(answer):
    return struct.pack("=Q", struct.unpack_from("=Q", answer)[0] + 1) + answer[8:]


class WrongTableaux:
    def __init__(self, *arguments):
        self.sweep = TableauSweep(*arguments)

    def shard(self, index):
        elements, answers, count = self.sweep.shard(index)
        return elements, [bumped(a) if w == VICTIM else a for w, a in zip(elements, answers)], count


class WrongTransitions:
    def __init__(self, *arguments):
        self.sweep = TransitionSweep(*arguments)

    def answer(self, w):
        return bumped(self.sweep.answer(w)) if w == VICTIM else self.sweep.answer(w)


def plant(monkeypatch, name, applies=lambda *arguments: arguments[0] == VICTIM):
    """Add 1 to the first coefficient that a function of the statements returns."""
    honest = getattr(_statements, name)

    def wrong(*arguments):
        result = dict(honest(*arguments))
        if result and applies(*arguments):
            result[min(result)] += 1
        return result

    monkeypatch.setattr(_statements, name, wrong)
    monkeypatch.setattr(_executors, "has_other_threads", bool)  # only a fork has the planted fault


@pytest.mark.parametrize(
    "side, wrong, function, numbers",
    [
        ("TableauSweep", WrongTableaux, "by_whole_search", (2, 1)),
        ("TransitionSweep", WrongTransitions, "by_transitions", (1, 2)),
    ],
)
def test_a_planted_count_is_reported(monkeypatch, capsys, side, wrong, function, numbers):
    expected = [Counterexample(VICTIM, (2, 1), *numbers)]
    monkeypatch.setattr(_sweep, side, wrong)
    monkeypatch.setattr(_executors, "has_other_threads", bool)  # only a fork has the planted fault
    report = verify_conjecture(3, jobs=1)
    assert not report.holds and not report and report.counterexamples == expected
    assert main(["verify", "3", "--jobs", "2"]) == 1 and "FAILS" in capsys.readouterr().out
    with pytest.raises(VerificationError, match="differ, but its coefficients agree"):
        verify_conjecture(3, fingerprint=True, jobs=1)
    plant(monkeypatch, function)
    assert verify_conjecture(3, fingerprint=True, jobs=1).counterexamples == expected
    assert verify_elements([[1], VICTIM], jobs=1).counterexamples == expected


@pytest.mark.parametrize(
    "statement, bounds, cases, function",
    [
        ("skew", {"size": 7}, len(list(tableaux.skew_shapes(7))), "by_whole_search"),
        ("lattice", {"size": 9}, len(list(tableaux.skew_shapes(9))), "by_transitions"),
        ("lattice-GP", {"size": 9}, len(list(tableaux.skew_shapes(9))), "by_transitions"),
        ("GS", {"size": 6}, 30, "by_transitions"),
        ("trapezoid", {"size": 4}, 12, "multiply"),
        ("GQ-GS", {"size": 3}, 15, "multiply"),
        ("words", {"rank": 3, "degree": 8}, 48, "target_monomials"),
    ],
)
def test_the_other_conjectures(monkeypatch, statement, bounds, cases, function):
    report = verify_statement(statement, **bounds)
    assert report.holds and report.elements == cases
    plant(monkeypatch, function, lambda *_: True)
    assert not verify_statement(statement, **bounds, jobs=1).holds


def test_the_two_term_statement_is_false(random):
    report = verify_statement("two-term", rank=3)
    assert (-1, 3, 2) in [found.permutation for found in report.counterexamples]
    assert VICTIM not in [found.permutation for found in report.counterexamples]
    # The witness, from the definitions alone.
    point = Point.random(random, 3)
    terms = {(2,): 2, (2, 1): point.beta, (3,): point.beta, (3, 1): point.beta**2}
    value = sum(c * point.basis_function("GQ", shape) for shape, c in terms.items())
    assert value % PRIME == point.defining_product(3)[-1, 3, 2]


@pytest.mark.parametrize("length", [None, 3])
def test_samples_of_type_A_are_uniform(length):
    wanted = {w for w in groups.group(4, "A") if length in (None, groups.length(w))}
    counts = Counter(sample(3, length, 1, seed, TYPES["A"])[0] for seed in range(100 * len(wanted)))
    assert set(counts) == wanted and 60 < min(counts.values()) <= max(counts.values()) < 140


def test_samples_are_seeded_and_uniform():
    counts = Counter(w for seed in range(800) for w in sample(3, 4, 2, seed))
    assert set(counts) == {w for w in groups.group(3) if groups.length(w) == 4}
    assert all(150 < count < 250 for count in counts.values())
    assert {groups.length(w) for w in sample(12, 70, 20, seed=5)} == {70}
    first = verify_random(12, 9, 4, seed=3)
    assert first.holds and first == verify_random(12, 9, 4, seed=3, jobs=1) != verify_random(
        12, 9, 4
    )
    with pytest.raises(ValueError, match="the most is 9"):
        verify_random(3, 10)


def test_a_sample_counts_no_element_twice():
    assert verify_random(2, count=1000).elements == 8
    assert verify_random(3, count=1000).tableaux == verify_conjecture(3).tableaux
    assert len(set(sample(4, None, 300, seed=0))) == 300


@pytest.mark.parametrize("statement", BY_SIZE)
def test_the_advice_past_the_largest_size_names_the_statements_own_rule(statement):
    with pytest.raises(LimitError, match=f"'{statement}' stops at size 30") as refusal:
        verify_statement(statement, size=31)
    given = {"outer": [3, 1], "inner": [1], "partition": [1], "shape": [2], "a": 1, "b": 1}
    call = str(refusal.value).partition("the tableaux of ")[2]
    assert ("lattice" in call) == ("lattice" in statement)
    tableaux = eval(call, {name: getattr(sage_kh, name) for name in sage_kh.__all__}, given)
    # The sums of the coefficients of GQ[3, 1]/[1], GP[3, 1]/[1], GS[1] and GQ[2] * GQ[1].
    counts = {"skew": 3, "lattice": 3, "skew-GP": 5, "lattice-GP": 5}
    counts |= {"GS": 1, "trapezoid": 7, "GQ-GS": 7}
    assert len(tableaux.list()) == counts[statement]


def test_every_executor_gives_the_same_report(capsys):
    def reports(**options):
        return verify_conjecture(5, **options), verify_statement("two-term", rank=4, **options)

    serial = reports(jobs=1)
    assert reports(jobs=2) == serial and serial[1].counterexamples
    with ThreadPoolExecutor(3) as threads:
        assert reports(executor=threads) == serial
    settings = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": None}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, scheduler_kwargs=scheduler, **settings
        ) as cluster,
        Client(cluster) as client,
    ):
        assert reports(executor=client.get_executor()) == serial
        assert main(["verify", "5", "--scheduler", cluster.scheduler_address]) == 0
        assert capsys.readouterr().out == f"{serial[0]}\n"
        loaded = client.run(eval, "'sage' in __import__('sys').modules")
        assert list(loaded.values()) == [False, False]


def test_progress_is_shown_only_when_wanted(capsys):
    verify_conjecture(3, jobs=1)
    assert capsys.readouterr().err == ""
    verify_conjecture(3, jobs=1, progress=True)
    assert "/6" in capsys.readouterr().err


def test_a_check_assumes_nothing_of_vexillary_elements(monkeypatch):
    monkeypatch.setattr(_counting, "has_one_reduced_tableau", None)
    assert verify_elements([[*range(2, 21), 1]], jobs=1).holds


def test_a_report_counts_in_the_singular():
    assert ": 1 element and 1 tableau, " in repr(verify_elements([[-1]], jobs=1))
    assert ": 2 elements and 2 tableaux, " in repr(verify_elements([[-1], [2, 1]], jobs=1))
