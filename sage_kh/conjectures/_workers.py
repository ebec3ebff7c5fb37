"""The default executor: a pool of local processes that fits the machine."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path

import psutil

from ..core.limits import LimitError

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def available_memory() -> int:
    available = psutil.virtual_memory().available
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            available = min(available, int(Path(path).read_text()))
    return available


def worker_count(requested: int | None, worker_bytes: int) -> int:
    """All cores by default, or as many as fit in memory."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    available = available_memory()
    count = requested or max(min(cores or 1, available // max(worker_bytes, 1)), 1)
    if count * worker_bytes > available:
        raise LimitError(
            f"this needs about {count * worker_bytes / 1e9:.1f} GB of memory for {count} "
            f"worker{'s' * (count > 1)}, and {available / 1e9:.1f} GB is available; try fewer "
            "jobs, fingerprints (fingerprint=True, --fingerprint), a cluster (executor=, "
            "--scheduler) or a sample (verify_random, --random)"
        )
    return count


@contextmanager
def local_pool(count: int) -> Iterator[Executor]:
    """Workers exit when a pipe closes: at the end of the block, or if this process is killed."""
    # Forking needs no importable main module, so it works at a prompt and in any script.
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, initializer=_start_worker, initargs=(reader, writer))
    try:
        yield pool
    except BaseException:
        writer.close()
        raise
    finally:
        pool.shutdown()
        writer.close()
        reader.close()


def _start_worker(reader: Connection, writer: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # Sage has a handler of its own
    writer.close()

    def exit_with_parent() -> None:
        reader.poll(None)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
