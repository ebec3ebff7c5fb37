"""A checkpoint of a user's function is used only on request, and never for another function."""

import importlib
import json
import os
import shutil
import sys
from pathlib import Path

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.misc.persist import dumps, loads

from sage_kh import HeckeWords, HyperoctahedralGroup, Report, VerificationError, verify_property

pytestmark = pytest.mark.touches_sage

FIXTURES = Path(__file__).parents[1] / "fixtures"


def is_short(w):
    return w.length() < 9


def test_a_folder_with_work_needs_resume_and_the_report_says_what_was_read(tmp_path):
    whole = verify_property(is_short, 3, checkpoint=tmp_path, resume=True)
    assert not whole.resumed and "read" not in repr(whole)
    with pytest.raises(VerificationError, match="already holds work .* resume=True"):
        verify_property(is_short, 3, checkpoint=tmp_path)
    (tmp_path / "shard-000002.json").unlink()
    report = verify_property(is_short, 3, checkpoint=tmp_path, resume=True)
    assert report == whole and report.resumed == 40
    for twin in (report, loads(dumps(report)), Report.from_dict(report.to_dict())):
        assert "40 of 48 elements were read from the checkpoint, and not run" in repr(twin)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_file_that_the_function_reads_is_watched(tmp_path, jobs):
    def test(w):
        with open(tmp_path / "log", "a") as log:
            print(w, file=log)
        return w.length() < int((tmp_path / f"bound-{len(w)}").read_text())

    def check(bound):
        (tmp_path / "bound-2").write_text(bound)
        return verify_property(test, 2, checkpoint=tmp_path / "kept", resume=True, jobs=jobs)

    assert check("5") and check("5").resumed == 8
    assert check("6").resumed == 0
    with pytest.raises(VerificationError, match="bound-2', which has changed.* differs"):
        check("2")


def test_the_environment_is_watched(tmp_path, monkeypatch):
    def check(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return verify_property(
            lambda w: w.length() < int(os.environ.get("BOUND", 5)),
            2,
            checkpoint=tmp_path,
            resume=True,
        )

    assert check() and check(UNRELATED="1").resumed == 8
    with pytest.raises(VerificationError, match="os.environ.* differs"):
        check(BOUND="2")


def test_sages_options_are_watched(tmp_path):
    s = Permutation([2, 1, 3])

    def test(w):
        return (w * s)(1) == s(w(1))

    assert verify_property(test, 2, "A", checkpoint=tmp_path)
    Permutations.options.mult = "r2l"
    try:
        with pytest.raises(VerificationError, match="global options.* differs"):
            verify_property(test, 2, "A", checkpoint=tmp_path, resume=True)
    finally:
        Permutations.options.mult = "l2r"


@pytest.mark.parametrize("folder", ["my-packages", "site-packages"])
def test_an_edited_module_is_another_function(tmp_path, monkeypatch, folder):
    def test(w):
        import edited

        return edited.test(w)

    def check(bound):
        (tmp_path / folder / "edited.py").write_text(f"def test(w): return w.length() < {bound}")
        importlib.invalidate_caches()
        try:
            return verify_property(test, 2, checkpoint=tmp_path / "kept", resume=True)
        finally:
            del sys.modules["edited"]

    (tmp_path / folder).mkdir()
    monkeypatch.syspath_prepend(tmp_path / folder)
    assert check(50) and check(50).resumed == 8
    with pytest.raises(VerificationError, match="another function"):
        check(2)


def test_other_words_of_one_element_are_another_check(tmp_path):
    first, second = HeckeWords([-2, 3, 1], 3)
    assert verify_property(bool, [first], checkpoint=tmp_path)
    with pytest.raises(VerificationError, match="holds the work of another"):
        verify_property(bool, [second], checkpoint=tmp_path, resume=True)


def test_a_released_checkpoint_of_a_long_list_is_migrated(tmp_path):
    folder = shutil.copytree(FIXTURES / "checkpoint-1-property-list", tmp_path / "resumed")
    members = list(HyperoctahedralGroup(4))
    with pytest.raises(VerificationError, match="resume=True"):
        verify_property(is_short, members, checkpoint=folder)
    report = verify_property(is_short, members, checkpoint=folder, resume=True)
    assert report == verify_property(is_short, members) and report.counterexamples
    assert verify_property(is_short, members, checkpoint=folder, resume=True).resumed == 384


def test_stored_work_of_the_second_checkpoint_format_opens(tmp_path):
    folder = shutil.copytree(FIXTURES / "checkpoint-2-property", tmp_path / "resumed")
    report = verify_property(is_short, 3, checkpoint=folder, resume=True)
    stored = Report.from_dict(json.loads((FIXTURES / "report-3.json").read_text()))
    assert report == stored and stored.resumed == 32
