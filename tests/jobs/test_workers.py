"""Sweeps on real processes, threads and Dask clusters, when something is amiss."""

import json
import multiprocessing
import os
import re
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest
from clusters import dask

import sage_kh
from sage_kh import (
    LimitError,
    Report,
    VerificationError,
    limits,
    verify_conjecture,
    verify_elements,
)
from sage_kh.cli import main
from sage_kh.conjectures import _statements, _sweep
from sage_kh.core.permutations._cartan import TYPES
from sage_kh.jobs import _dask_cluster, _executors, _running, _worker_tables
from sage_kh.jobs._checkpoints import Checkpoint
from sage_kh.jobs._package_digest import PACKAGE_DIGEST

LARGE = (3, -1, 5, 4, 8, 2, 7, 6)


@contextmanager
def started(script, folder):
    """A process of our own, which first looks for packages in the folder."""
    process = subprocess.Popen([sys.executable, "-c", script], cwd=folder, stdout=subprocess.PIPE)
    try:
        yield process
    finally:
        process.kill()
        process.communicate()


def dask_script(node):
    return f"""if True:
        import asyncio, distributed
        async def serve():
            async with distributed.{node} as node:
                print(node.address, flush=True)
                await node.finished()
        asyncio.run(serve())
    """


LOOPBACK = "host='127.0.0.1', dashboard=False, dashboard_address='127.0.0.1:0'"


@pytest.fixture
def other_code(tmp_path):
    shutil.copytree(Path(sage_kh.__file__).parent, tmp_path / "other" / "sage_kh")
    with (tmp_path / "other/sage_kh/functions/stanley.py").open("a") as source:
        source.write("\nk_stanley = lambda *_: 0\n")
    return tmp_path / "other"


@pytest.fixture
def no_package(tmp_path):
    (tmp_path / "sage_kh.py").write_text("raise ModuleNotFoundError('No module named sage_kh')")
    return tmp_path


@pytest.mark.parametrize("folder, cause", [("other_code", "other code"), ("no_package", "lacks")])
def test_a_late_dask_worker_with_the_wrong_package_is_refused(request, folder, cause):
    with dask(0) as client:
        script = dask_script(f"Worker({client.scheduler.address!r}, {LOOPBACK})")
        with (
            started(f"import time; time.sleep(1)\n{script}", request.getfixturevalue(folder)),
            pytest.warns(UserWarning, match="no worker"),
            pytest.raises(VerificationError, match=cause),
        ):
            verify_conjecture(4, executor=client.get_executor())


def test_a_scheduler_without_the_package_is_refused(no_package, capsys):
    with started(dask_script(f"Scheduler(port=0, {LOOPBACK})"), no_package) as scheduler:
        address = scheduler.stdout.readline().decode().strip()
        assert main(["verify", "4", "--scheduler", address]) == 2
    assert "the scheduler lacks sage_kh" in capsys.readouterr().err


def test_any_executor_with_other_code_is_refused(other_code, monkeypatch):
    monkeypatch.syspath_prepend(other_code)
    with (
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool,
        pytest.raises(VerificationError, match="has other code than the caller"),
    ):
        verify_conjecture(3, executor=pool)


def test_dask_memory_restarts_and_tables(monkeypatch, tmp_path):
    cached_tables = "len(__import__('sage_kh.jobs._worker_tables').jobs._worker_tables._entries)"
    with dask(memory_limit="500MB") as client:
        with pytest.raises(LimitError, match=r"needs a limit of [0-9.]+ GB"):
            verify_conjecture(7, executor=client.get_executor())
        with pytest.raises(LimitError, match=r"needs a limit of [0-9.]+ GB"):
            verify_conjecture(7, executor=client)
        assert verify_conjecture(4, executor=client) == verify_conjecture(4)

        def interrupt(*_):
            raise KeyboardInterrupt

        for _ in range(2):
            with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
                patch.setattr(_running, "_outcome_of_shard", interrupt)
                verify_conjecture(6, executor=client.get_executor())
        assert verify_conjecture(6, executor=client.get_executor(), checkpoint=tmp_path).holds
        assert list(client.run(eval, cached_tables).values()) == [0]
    assert json.loads((tmp_path / "shard-000000.json").read_text())["code"] == PACKAGE_DIGEST


def test_idle_tables_are_freed(monkeypatch):
    monkeypatch.setattr(_worker_tables, "_IDLE_SECONDS", 0.01)
    with _worker_tables.tables_in_use("a job", lambda: [1]):
        pass
    _worker_tables.release_when_idle("a job")
    deadline = time.monotonic() + 60
    while "a job" in _worker_tables._entries:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_forking_while_another_thread_sweeps(monkeypatch):
    inside, go_on, parent, honest = (
        threading.Event(),
        threading.Event(),
        os.getpid(),
        _sweep.TableauSweep,
    )

    def held(*arguments):
        if os.getpid() == parent and threading.current_thread() is not threading.main_thread():
            inside.set()
            go_on.wait(120)
        return honest(*arguments)

    monkeypatch.setattr(_sweep, "TableauSweep", held)
    with ThreadPoolExecutor(1) as thread:
        other = thread.submit(verify_conjecture, 5, jobs=1)
        inside.wait(120)
        ours = verify_conjecture(5, jobs=2)
        assert not other.done()
        go_on.set()
        assert other.result() == ours


def test_a_sweep_runs_inside_a_pools_worker():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(verify_conjecture, (4,)) == pool.apply(
            verify_conjecture, (4,), {"jobs": 2}
        )


@pytest.mark.parametrize("rival_rank", [3, 4])
def test_two_runs_on_one_new_folder(tmp_path, monkeypatch, rival_rank):
    honest = Checkpoint._write

    def overtaken(*arguments, **options):
        monkeypatch.setattr(Checkpoint, "_write", honest)
        assert verify_conjecture(rival_rank, checkpoint=tmp_path, jobs=1)
        honest(*arguments, **options)

    monkeypatch.setattr(Checkpoint, "_write", overtaken)
    if rival_rank == 3:
        assert verify_conjecture(3, checkpoint=tmp_path) == verify_conjecture(3)
    else:
        with pytest.raises(VerificationError, match="another job"):
            verify_conjecture(3, checkpoint=tmp_path)
    assert verify_conjecture(rival_rank, checkpoint=tmp_path) == verify_conjecture(rival_rank)


def test_an_element_past_a_limit_is_left_out(tmp_path, capsys):
    elements = [(2, 1), LARGE, (-2, 3, 1)]
    (tmp_path / "list").write_text(json.dumps(elements))
    with limits.override(memory=20_000):
        report = verify_elements(elements, checkpoint=tmp_path / "kept")
        assert main(["verify", "--file", str(tmp_path / "list")]) == 2
    assert "UNDECIDED" in capsys.readouterr().out and "holds" not in repr(report)
    assert not report and report.elements == 2 and report.left_out[0].permutation == LARGE
    assert Report.from_dict(report.to_dict()) == report and report.to_dict()["format"] == 2
    assert verify_elements(elements, checkpoint=tmp_path / "kept") == verify_elements(elements)


def test_a_wrong_total_is_caught_by_the_second_count(monkeypatch):
    monkeypatch.setattr(_sweep, "count_chains", lambda *_: 63)
    with pytest.raises(VerificationError, match="counted 64 tableaux, but there are 63"):
        verify_conjecture(3)


def test_the_kept_reports_load_and_have_the_right_totals():
    paths = sorted((Path(__file__).parents[2] / "doc/reports").glob("*.json"))
    assert len(paths) >= 6
    for path in paths:
        data = json.loads(path.read_text())
        report = Report.from_dict(data)
        if report.statement == "main":
            letter = report.parameters.get("cartan_type", "C")
            job = _sweep.sweep_job(report.rank, True, 0, TYPES[letter])
            assert report.rank > 8 or report.tableaux == job.count_tableaux()
        else:
            job = _statements.statement_job(report.statement, report.parameters)
        assert report.holds and report.elements == job.elements
        assert "sage-kh verify" in data["command"]
        assert re.fullmatch("[0-9a-f]{40}", data["commit"])


def test_a_process_with_threads_never_forks(monkeypatch):
    monkeypatch.setattr("os.fork", None)
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(verify_conjecture, 6, jobs=2).result() == verify_conjecture(6, jobs=1)
        with limits.override(memory=20_000):
            report = thread.submit(verify_elements, [[2, 1], LARGE], jobs=2).result()
    assert [x.permutation for x in report.left_out] == [LARGE]


def test_a_thread_that_python_does_not_know_prevents_a_fork(tmp_path):
    script = """if True:
        import os, threading, zmq, sage_kh
        from sage_kh.jobs._local_pool import has_other_threads
        print(has_other_threads())
        socket = zmq.Context().socket(zmq.PAIR)
        os.fork = None
        print(threading.active_count(), sage_kh.verify_conjecture(6, jobs=2).holds)
    """
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.split() == ["False", "1", "True"]


def test_threads_that_stop_for_a_fork_do_not_prevent_it():
    script = """if True:
        import numpy
        from sage_kh.jobs._local_pool import has_other_threads
        numpy.ones((500, 500)) @ numpy.ones((500, 500))
        print(has_other_threads())
    """
    variables = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    output = subprocess.check_output([sys.executable, "-c", script], env=variables, text=True)
    assert output.split() == ["False"]


def test_workers_are_spawned_on_macos(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "darwin")
        assert _executors.start_method() == "spawn"
    monkeypatch.setattr(_executors, "start_method", lambda: "spawn")
    monkeypatch.setattr("os.fork", None)
    assert verify_conjecture(6, jobs=2) == verify_conjecture(6, jobs=1)


@pytest.mark.parametrize("ending", ["", "_running._outcome_of_shard = lambda *_: sys.exit()"])
def test_spawned_workers_leave_no_semaphores(ending):
    script = f"""if True:
        import sys, sage_kh
        from sage_kh.jobs import _executors, _running
        _executors.start_method = lambda: "spawn"
        print("started")
        {ending}
        assert sage_kh.verify_conjecture(5, jobs=2)
    """
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (result.returncode, result.stdout, result.stderr) == (0, "started\n", "")


def test_a_progress_bar_leaves_the_process_as_it_was():
    script = """if True:
        import multiprocessing, threading, sage_kh
        assert sage_kh.verify_conjecture(4, jobs=1, progress=True)
        multiprocessing.set_start_method("spawn")
        print(threading.active_count())
    """
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "1\n" and "shard" in result.stderr


def test_a_late_workers_tables_are_counted_once():
    worker = SimpleNamespace(
        memory_manager=SimpleNamespace(memory_limit=0, memory_pause_fraction=0.8)
    )
    size = 10**8
    with _worker_tables.tables_in_use("a job", lambda: b"1" * size):
        used, _, _ = _dask_cluster._worker_memory("a job", worker)
        with_tables, _, _ = _dask_cluster._worker_memory("another job", worker)
    _worker_tables.release("a job")
    assert with_tables - used > size // 2
