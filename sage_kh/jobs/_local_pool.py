"""The default executor: a pool of local processes, as many as the cores and the memory allow.

Where possible the workers are forked. They then start at once, with Sage loaded if the parent has
it, and share the tables that the parent has built. No worker outlives its parent.
"""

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

_writers: set[Connection] = set()  # the pipes of all open pools; a forked worker inherits them


def worker_count(requested: int | None, worker_bytes: int, shared_bytes: int = 0) -> int:
    """Return the number of local workers to start, or raise ``LimitError`` if they do not fit.

    INPUT:

    - ``requested`` -- the user's number, or None for one on each core, as far as memory allows
    - ``worker_bytes`` -- the memory that each worker needs for itself
    - ``shared_bytes`` -- the memory of the tables that all workers share
    """
    if multiprocessing.current_process().daemon:
        requested = 1  # a pool's worker may have no children
    available = available_memory()
    fitting = (available - shared_bytes) // max(worker_bytes, 1)
    # Sage's launcher sets SAGE_NUM_THREADS to 1 by default, so the other variable comes first.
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
    """Return the start method for ``multiprocessing``, which is ``"fork"`` except on macOS.

    Forked workers share their tables, but the system libraries of macOS do not survive a fork.
    """
    return "spawn" if sys.platform == "darwin" else "fork"


def has_other_threads() -> bool:
    """Return whether another thread would be running during a fork, which makes a fork unsafe.

    The operating system is asked, because Python does not know of the threads that libraries start,
    such as those of ZeroMQ in a notebook.
    """
    import psutil

    if threading.active_count() == 1 < psutil.Process().num_threads():
        # OpenBLAS, which Sage loads, stops its threads before any fork. So fork once before
        # counting. That fork is safe, because the child at once executes another program. The
        # preexec_fn makes subprocess call fork and not vfork.
        subprocess.run([sys.executable, "-S", "-c", ""], preexec_fn=int, check=False)
    return psutil.Process().num_threads() > 1


@contextmanager
def local_pool(count: int, method: str, initialize: Callable[[], None]) -> Iterator[Executor]:
    """Return a context manager for an executor with ``count`` worker processes.

    INPUT:

    - ``count`` -- the number of workers
    - ``method`` -- the start method for ``multiprocessing``
    - ``initialize`` -- a function that each worker calls first. A forked worker inherits it and its
      data without a copy

    The workers exit when a pipe closes: at the end of the block, or when this process is killed.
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
    """Prepare a new worker: it leaves Ctrl-C to the parent, and exits when ``reader`` closes."""
    os.setsid()  # away from the terminal; to ignore SIGINT would disable Sage's alarm too
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # Sage has a handler of its own
    for writer in _writers:
        writer.close()

    def exit_with_parent() -> None:
        reader.poll(None)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    initialize()
