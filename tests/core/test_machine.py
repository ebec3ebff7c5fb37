"""Control groups, from files laid out as the kernel has them; and progress bars."""

import fcntl
import os
import pty
import struct
import subprocess
import sys
import termios

import pytest

from sage_kh.core import _machine
from sage_kh.core.functions._threads import thread_count
from sage_kh.core.limits import Limits
from sage_kh.jobs._local_pool import worker_count

GB = 10**9
V2 = {
    "cgroup": "0::/user/project",
    "mountinfo": "1 0 0:1 / ROOT/two rw - cgroup2 cgroup2 rw",
    "two/user/cpu.max": "250000 100000",
    "two/user/memory.max": "max",
    "two/user/project/cpu.max": "max 100000",
    "two/user/project/memory.max": GB,
    "two/user/project/memory.current": 7 * GB // 10,
    "two/user/project/memory.stat": f"anon 5\ninactive_file {3 * GB // 10}",
}
V1 = {
    "cgroup": "4:cpu,cpuacct:/docker/a/job\n3:memory:/docker/a",
    "mountinfo": "1 0 0:1 /docker/a ROOT/c\\040pu rw - cgroup cgroup rw,cpu,cpuacct\n"
    "2 0 0:2 /docker/a ROOT/memory rw shared:1 - cgroup cgroup rw,memory",
    "c pu/cpu.cfs_quota_us": -1,
    "c pu/cpu.cfs_period_us": 100000,
    "c pu/job/cpu.cfs_quota_us": 300000,
    "c pu/job/cpu.cfs_period_us": 100000,
    "memory/memory.limit_in_bytes": GB,
    "memory/memory.usage_in_bytes": GB // 2,
    "memory/memory.stat": f"total_inactive_file {GB // 10}",
}


@pytest.mark.parametrize("files", [V1, V2], ids=["v1", "v2"])
def test_workers_follow_the_quota_and_the_memory_left(tmp_path, monkeypatch, files):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n".replace("ROOT", str(tmp_path)))
    monkeypatch.setattr(_machine, "_PROCESS", tmp_path)
    monkeypatch.delenv("SAGE_NUM_THREADS", raising=False)
    monkeypatch.delenv("SAGE_NUM_THREADS_PARALLEL", raising=False)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64))
    assert (_machine.available_cores(), _machine.available_memory()) == (3, 6 * GB // 10)
    assert [worker_count(None, size) for size in (0, GB // 4, GB // 2)] == [3, 2, 1]

    monkeypatch.delenv("SAGE_KH_MAX_MEMORY", raising=False)
    monkeypatch.setattr("sage_kh.core.limits.resident_memory", lambda: GB // 10)
    assert Limits().memory == 6 * GB // 10
    monkeypatch.setenv("SAGE_KH_MAX_MEMORY", str(3 * GB))
    assert Limits().memory == 3 * GB


def test_a_long_call_shows_progress_at_a_terminal_alone():
    script = """if True:
        from sage_kh.core import _progress_bars
        from sage_kh.core.functions._k_stanley import by_transitions
        _progress_bars.QUIET_SECONDS = 0
        by_transitions((3, -1, 5, 4, 8, 2, 7, 6))
    """
    command = [sys.executable, "-c", script]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    screen, terminal = pty.openpty()
    try:
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        subprocess.run(command, stderr=terminal, check=True)
        os.write(terminal, b"done")
        assert b"transitions" in os.read(screen, 10_000)
    finally:
        os.close(screen)
        os.close(terminal)


def test_the_soft_limit_on_memory_counts(tmp_path, monkeypatch):
    for name, text in {**V2, "two/user/project/memory.high": GB // 2}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n".replace("ROOT", str(tmp_path)))
    monkeypatch.setattr(_machine, "_PROCESS", tmp_path)
    assert _machine.available_memory() == GB // 10


@pytest.fixture
def four_cores(monkeypatch):
    monkeypatch.setattr(_machine, "available_cores", lambda: 4)


@pytest.mark.parametrize(
    "threads, parallel, expected",
    [
        ("", "", (4, 4)),
        ("1", "", (1, 1)),
        ("1", "3", (1, 3)),
        ("0", "", (4, 4)),
        ("x", "9", (4, 4)),
    ],
)
def test_sages_variables_bound_threads_and_workers(
    monkeypatch, four_cores, threads, parallel, expected
):
    monkeypatch.setenv("SAGE_NUM_THREADS", threads)
    monkeypatch.setenv("SAGE_NUM_THREADS_PARALLEL", parallel)
    assert (thread_count(), worker_count(None, 0)) == expected and worker_count(2, 0) == 2


@pytest.mark.parametrize("early_import", ["", "import sage_kh.core._machine"])
def test_a_child_of_sages_parallel_uses_one_core(early_import):
    script = f"""if True:
        from sage_kh._framework.features import start_sage
        start_sage()
        {early_import}
        from sage.parallel.decorate import parallel
        def is_worker(_):
            from sage_kh.core._machine import is_worker, usable_cores
            return is_worker() and usable_cores() == 1
        print([(inside, is_worker(0)) for _, inside in parallel(2)(is_worker)([1, 2])])
    """
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.strip() == "[(True, False), (True, False)]"
