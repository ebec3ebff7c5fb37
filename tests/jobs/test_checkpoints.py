import errno
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from sage_kh import (
    Report,
    VerificationError,
    verify_conjecture,
    verify_elements,
    verify_random,
    verify_statement,
)
from sage_kh.conjectures import _sweep
from sage_kh.jobs._checkpoints import digest

pytestmark = pytest.mark.touches_sage

FIXTURES = Path(__file__).parents[1] / "fixtures"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def results(folder):
    """The records, without the digests of the code that made them."""
    return {
        name: {
            key: value for key, value in json.loads(data).items() if key not in ("code", "sha256")
        }
        for name, data in contents(folder).items()
    }


def test_a_finished_folder_needs_no_work(tmp_path, monkeypatch):
    report = verify_conjecture(4, checkpoint=tmp_path / "new" / "folder")
    monkeypatch.setattr(_sweep, "TableauSweep", None)
    assert verify_conjecture(4, checkpoint=tmp_path / "new" / "folder", jobs=1) == report


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:50],
        lambda data: b"\xff" + data,
        lambda data: b"[]",
        lambda data: data.replace(b'"tableaux": ', b'"tableaux": 1'),
        lambda data: data.replace(b'"rank": 4', b'"rank": 5'),
    ],
)
def test_a_damaged_shard_is_recomputed(tmp_path, damage):
    report = verify_conjecture(4, checkpoint=tmp_path)
    sound, shard = contents(tmp_path), tmp_path / "shard-000003.json"
    shard.write_bytes(damage(shard.read_bytes()))
    with pytest.warns(UserWarning, match="shard-000003.json is damaged"):
        assert verify_conjecture(4, checkpoint=tmp_path) == report
    assert contents(tmp_path) == sound


def test_a_shard_under_another_name_and_a_damaged_manifest(tmp_path):
    report = verify_conjecture(4, checkpoint=tmp_path)
    shutil.copy(tmp_path / "shard-000000.json", tmp_path / "shard-000001.json")
    (tmp_path / "job.json").write_text("{")
    with pytest.warns(UserWarning, match="is damaged") as caught:
        assert verify_conjecture(4, checkpoint=tmp_path) == report
    assert sum("is damaged" in str(warning.message) for warning in caught) == 2


def test_another_jobs_folder_is_refused_untouched(tmp_path):
    verify_conjecture(3, checkpoint=tmp_path)
    for missing in (None, "job.json"):
        if missing:
            (tmp_path / missing).unlink()
        before = contents(tmp_path)
        for arguments in ({"rank": 4}, {"rank": 3, "fingerprint": True}):
            with pytest.raises(VerificationError, match="another job"):
                verify_conjecture(**arguments, checkpoint=tmp_path)
        assert contents(tmp_path) == before


def test_a_later_format_is_refused(tmp_path):
    record = {"format": "sage_kh checkpoint", "version": 3, "job": {}}
    (tmp_path / "job.json").write_text(json.dumps({**record, "sha256": digest(record)}))
    with pytest.raises(VerificationError, match="upgrade"):
        verify_conjecture(3, checkpoint=tmp_path)


def test_a_full_disk_loses_nothing(tmp_path, monkeypatch):
    room = iter(range(4))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(VerificationError, match="No space left"):
        patch.setattr(os, "fsync", fsync)
        verify_conjecture(4, checkpoint=tmp_path)
    assert len(contents(tmp_path)) == 4
    assert verify_conjecture(4, checkpoint=tmp_path) == verify_conjecture(4)


@pytest.mark.parametrize("victim, status", [("parent", -9), ("worker", 2), ("ctrl-c", 130)])
def test_a_killed_run_resumes_to_the_same_report(tmp_path, victim, status):
    arguments = ["verify", "7", "--fingerprint", "--jobs", "2", "--json", "--checkpoint", tmp_path]
    start = "signal.signal(2, signal.default_int_handler); sys.exit(cli.main())"
    command = [sys.executable, "-c", f"import signal, sys; from sage_kh import cli; {start}"]
    process = subprocess.Popen([*command, *arguments], stdout=subprocess.PIPE)
    try:
        while not any(tmp_path.glob("shard-*")):
            assert process.poll() is None
            time.sleep(0.002)
        process.send_signal(signal.SIGSTOP)  # so that it cannot finish first
        workers = psutil.Process(process.pid).children()
        if victim == "worker":
            workers[0].kill()
        else:
            process.send_signal(signal.SIGKILL if victim == "parent" else signal.SIGINT)
        process.send_signal(signal.SIGCONT)
        # The pipe closes only when the workers are gone too.
        assert process.communicate(timeout=120)[0] == b"" and process.returncode == status
    finally:
        process.kill()
    assert 0 < len(list(tmp_path.glob("shard-*"))) < 168
    resumed = subprocess.run([*command, *arguments], capture_output=True, check=True)
    assert Report.from_dict(json.loads(resumed.stdout)) == verify_conjecture(7, fingerprint=True)
    assert resumed.stderr == b""


@pytest.mark.parametrize(
    "name, check",
    [
        ("checkpoint-1-sweep", lambda **options: verify_conjecture(3, **options)),
        ("checkpoint-1-cases", lambda **options: verify_statement("two-term", rank=4, **options)),
    ],
)
def test_unfinished_checkpoints_of_format_1_resume(tmp_path, recwarn, name, check):
    shutil.copytree(FIXTURES / name, tmp_path / "resumed")
    assert check(checkpoint=tmp_path / "resumed") == check(checkpoint=tmp_path / "fresh")
    assert results(tmp_path / "resumed") == results(tmp_path / "fresh")
    assert not [warning for warning in recwarn if "damaged" in str(warning.message)]


def test_stored_work_with_an_element_left_out(tmp_path):
    elements = [(2, 1), (3, -1, 5, 4, 8, 2, 7, -6)]
    report = Report.from_dict(json.loads((FIXTURES / "report-2.json").read_text()))
    assert not report.holds and [element.permutation for element in report.left_out] == elements[1:]
    shutil.copytree(FIXTURES / "checkpoint-1-left-out", tmp_path / "resumed")
    resumed = verify_elements(elements, cartan_type="D", checkpoint=tmp_path / "resumed")
    assert resumed == verify_elements(elements, cartan_type="D")


def rewrite(path, **changes):
    record = {**json.loads(path.read_text()), **changes}
    del record["sha256"]
    path.write_text(json.dumps({**record, "sha256": digest(record)}))


def test_shards_of_other_code_are_run_again(tmp_path):
    report = verify_conjecture(5, jobs=1, checkpoint=tmp_path)
    sound = contents(tmp_path)
    for path in sorted(tmp_path.glob("shard-*"))[:5]:
        rewrite(path, code="0123456789abcdef")
    assert verify_conjecture(5, jobs=1, checkpoint=tmp_path) == report
    assert contents(tmp_path) == sound


FALSE = {"permutation": [2, 1], "shape": [1], "conjectured": 2, "proved": 1, "note": ""}


@pytest.mark.parametrize(
    "change, cause",
    [({"counterexamples": [FALSE]}, r"counterexample at \[2, 1\]"), ({"tableaux": 1}, "numbers")],
)
@pytest.mark.parametrize("code", ["0123456789abcdef", ""])
def test_a_shard_of_other_code_that_differs_is_an_error(tmp_path, code, change, cause):
    verify_conjecture(4, jobs=1, checkpoint=tmp_path)
    rewrite(tmp_path / "shard-000002.json", code=code, **change)
    before = contents(tmp_path)
    with pytest.raises(VerificationError, match=f"shard 2 .* other code .* differs: .*{cause}"):
        verify_conjecture(4, jobs=1, checkpoint=tmp_path)
    assert contents(tmp_path) == before


def test_a_released_sample_with_repeats_is_migrated(tmp_path):
    folder = shutil.copytree(FIXTURES / "checkpoint-1-sample", tmp_path / "resumed")
    rewrite(folder / "shard-000003.json", tableaux=99)
    with pytest.raises(VerificationError, match="shard 3 .* differs"):
        verify_random(2, count=12, checkpoint=folder, jobs=1)
    shutil.copy(FIXTURES / "checkpoint-1-sample/shard-000003.json", folder)
    for _ in range(2):
        report = verify_random(2, count=12, checkpoint=folder, jobs=1)
        assert (report.holds, report.elements, report.tableaux) == (True, 8, 8)
