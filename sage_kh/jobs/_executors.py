"""Starting the shards of a job: in this process, in a local pool, or on a user's executor.

A shard that is sent to another process runs under the caller's limits, and only if that process has
the caller's version of the package.
"""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Executor, Future
from contextlib import ExitStack, suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any
from uuid import uuid4

from ..core.limits import limits
from . import _worker_tables
from ._dask_cluster import ClusterMonitor, dask_client_of
from ._job import Job, Outcome
from ._local_pool import has_other_threads, local_pool, start_method, worker_count
from ._package_digest import PACKAGE_DIGEST
from ._pool_relay import Results, from_new_process
from ._sage_subprocess import SageSubprocess
from .reports import VerificationError


def _run_and_record_digest(shard: Callable[[], Outcome]) -> Outcome:
    """Run a shard, and return its outcome with the digest of the package that ran it."""
    outcome = shard()
    outcome.code = PACKAGE_DIGEST
    return outcome


def _run_pickled(shard: bytes, limit_values: dict[str, int]) -> Outcome:
    """Return the outcome of a pickled shard, which runs under the given values of ``limits``."""
    with limits.override(**limit_values):
        return _run_and_record_digest(pickle.loads(shard))


def _run_remotely(
    code: str,
    shard: bytes,
    limit_values: dict[str, int],
    key: Hashable,
    _attempt: str,
    needs_sage: bool,
) -> Outcome:
    """Run a pickled shard on a worker, and return its outcome.

    INPUT:

    - ``code`` -- the caller's package digest. If the worker's differs, the shard is not unpickled,
      and the outcome holds only the worker's digest
    - ``shard`` -- the pickle of the shard
    - ``limit_values`` -- the caller's values of ``limits``
    - ``key`` -- the key of the job in ``_worker_tables``
    - ``_attempt`` -- a unique string. Dask names a task after its arguments, and would otherwise
      confuse this task with one from an earlier run of the job
    - ``needs_sage`` -- whether the shard must run in the main thread of a process
    """
    if code != PACKAGE_DIGEST:
        return Outcome(code=PACKAGE_DIGEST)
    call = partial(_run_pickled, shard, limit_values)
    try:
        if needs_sage and threading.current_thread() is not threading.main_thread():
            with _worker_tables.tables_in_use(key, SageSubprocess) as process:
                return process.run(call)
        return call()
    finally:
        _worker_tables.release_when_idle(key)


class _RemoteCall:
    """An object whose unpickling calls ``_run_remotely`` with the given arguments.

    A Dask worker that cannot unpickle a task dies without a message. So the task is
    ``pickle.loads`` of this object, and a missing package raises an ordinary error inside the task.
    """

    def __init__(self, *arguments: Any) -> None:
        self._arguments = arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_remotely, self._arguments


def start_shards(
    job: Job, pending: list[int], executor: Executor | None, jobs: int | None, stack: ExitStack
) -> Results:
    """Start some shards of a job, and return an iterator over their results as they finish.

    INPUT:

    - ``job`` -- the job
    - ``pending`` -- the indices of the shards to run
    - ``executor`` -- the user's executor, or None for local processes
    - ``jobs`` -- the number of local processes, or None for as many as the machine allows
    - ``stack`` -- the ``ExitStack`` whose exit stops the local workers and cancels unfinished
      shards

    Each result is the index of a shard, and a function that returns its outcome or raises its
    error.
    """
    if not pending:
        return iter(())
    if executor is not None:
        client = dask_client_of(executor)
        monitor = client and ClusterMonitor(client, job)
        if monitor:
            stack.callback(monitor.release_tables)
        futures: dict[Future[Outcome], int] = {}
        stack.callback(lambda: [future.cancel() for future in futures])  # the executor lives on
        return _submit(job, pending, executor, futures, job.key, monitor)

    method = start_method()
    requested = jobs and min(jobs, len(pending))
    if method == "fork":
        count = worker_count(requested, job.worker_bytes, job.shared_bytes)
    else:
        count = worker_count(requested, job.worker_bytes + job.shared_bytes)
    if min(count, len(pending)) == 1:
        return ((index, partial(_run_and_record_digest, job.shards[index])) for index in pending)
    in_pool = partial(_in_pool, job, pending, count, method, limits._values())
    # A lock that another thread holds would hang a forked worker. A spawned one would run the
    # caller's script again. A new process has neither threads nor a script.
    if method == "fork" and not has_other_threads():
        return in_pool(stack)
    return from_new_process(in_pool, stack, is_spawning=method == "spawn")


def _in_pool(
    job: Job,
    pending: list[int],
    count: int,
    method: str,
    limit_values: dict[str, int],
    stack: ExitStack,
) -> Results:
    """Start the pending shards on ``count`` child processes, and return an iterator of results.

    ``method`` is the start method of ``multiprocessing``. The pool closes when ``stack`` exits.
    """
    stack.enter_context(limits.override(**limit_values))
    # Forked workers share tables that are built first. Spawned ones each build their own.
    tables = job.build_tables() if job.build_tables and method == "fork" else None
    pool = stack.enter_context(
        local_pool(count, method, partial(_worker_tables.store, job.key, tables))
    )
    return _submit(job, pending, pool, {}, None, None)


def _submit(
    job: Job,
    pending: list[int],
    executor: Executor,
    futures: dict[Future[Outcome], int],
    key: Hashable,
    monitor: ClusterMonitor | None,
) -> Results:
    """Submit the pending shards to an executor, and return an iterator of results.

    ``futures`` is kept up to date with the unfinished futures and their indices, so that the caller
    can cancel them. The ``monitor`` of a Dask cluster is polled while the iterator waits.
    """
    limit_values = limits._values()
    attempt = uuid4().hex
    done: SimpleQueue[Future[Outcome]] = SimpleQueue()
    for index in pending:
        shard = pickle.dumps(job.shards[index])
        call = _RemoteCall(
            PACKAGE_DIGEST, shard, limit_values, key, f"{attempt} {index}", job.needs_sage
        )
        try:
            future = executor.submit(pickle.loads, pickle.dumps(call))
        except RuntimeError as error:
            raise VerificationError(f"the executor refused shard {index}: {error}") from error
        futures[future] = index
        future.add_done_callback(done.put)

    def results() -> Results:
        """Yield each result as it arrives, and poll the cluster between results."""
        while futures:
            if monitor:
                monitor.poll()
            with suppress(Empty):
                finished = done.get(timeout=1)
                yield futures.pop(finished), finished.result

    return results()
