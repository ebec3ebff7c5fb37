"""The default executor: a pool of local processes that fits the machine."""

from __future__ import annotations

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import Any

from ..core._machine import available_memory, usable_cores
from ..core.limits import LimitError

_writers: set[Connection] = set()  # of all open pools, since a worker inherits them all


def worker_count(requested: int | None, worker_bytes: int, shared_bytes: int = 0) -> int:
    """All cores by default, or as many as fit in memory."""
    if multiprocessing.current_process().daemon:
        requested = 1  # a pool's worker may have no children
    available = available_memory()
    fitting = (available - shared_bytes) // max(worker_bytes, 1)
    # Sage's launcher sets the second variable to 1 by default, and the first for parallel work.
    cores = usable_cores("SAGE_NUM_THREADS_PARALLEL", "SAGE_NUM_THREADS")
    count = requested or max(min(cores, fitting), 1)
    needed = shared_bytes + count * worker_bytes
    if needed > available:
        workers = "1 worker" if count == 1 else f"{count} workers"
        raise LimitError(
            f"this needs about {needed / 1e9:.1f} GB of memory for {workers}, "
            f"and {available / 1e9:.1f} GB is available; try fewer "
            "jobs, fingerprints (fingerprint=True, --fingerprint), a cluster (executor=, "
            "--scheduler) or a sample (verify_random, --random)"
        )
    return count


def start_method() -> str:
    """Forked workers share their tables. But on macOS, system libraries do not survive a fork."""
    return "spawn" if sys.platform == "darwin" else "fork"


def has_other_threads() -> bool:
    """Whether any would be running at a fork.

    Python does not know of those that libraries start, such as a notebook's ZeroMQ.
    """
    import psutil

    if threading.active_count() == 1 < psutil.Process().num_threads():
        # OpenBLAS, which Sage loads, stops its threads before any fork. This one is safe, since it
        # goes straight on to another program. Without a preexec_fn it would be no true fork.
        subprocess.run([sys.executable, "-S", "-c", ""], preexec_fn=int, check=False)
    return psutil.Process().num_threads() > 1


@contextmanager
def local_pool(count: int, method: str, initialize: Callable[[], None]) -> Iterator[Executor]:
    """Workers exit when a pipe closes: at the end of the block, or if this process is killed.

    Each first calls ``adopt``, which a forked one inherits with all that it refers to.
    """
    context: Any = multiprocessing.get_context(method)
    reader, writer = context.Pipe(duplex=False)
    _writers.add(writer)
    pool = ProcessPoolExecutor(
        count, context, initializer=_start_worker, initargs=(reader, initialize)
    )
    try:
        yield pool
    except BaseException:
        writer.close()
        raise
    finally:
        pool.shutdown()
        _writers.discard(writer)
        writer.close()
        reader.close()


def _start_worker(reader: Connection, initialize: Callable[[], None]) -> None:
    """Leave Ctrl-C to the parent, and exit as soon as the parent's pipe closes."""
    os.setsid()  # away from the terminal; to ignore SIGINT would disable Sage's alarm too
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # Sage has a handler of its own
    for writer in _writers:
        writer.close()

    def exit_with_parent() -> None:
        reader.poll(None)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    initialize()
