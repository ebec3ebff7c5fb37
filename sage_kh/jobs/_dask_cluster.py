"""Connecting to a Dask cluster, and monitoring it while a job runs.

Where other executors raise an error, Dask waits for ever: if the cluster has no worker, if its
scheduler lacks this package, or if a worker is paused for want of memory. ``ClusterMonitor`` turns
each of these cases into an error or a warning.
"""

from __future__ import annotations

import sys
import time
import warnings
from collections.abc import Hashable
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any

from ..core.limits import LimitError
from . import _worker_tables
from ._job import Job
from ._package_digest import PACKAGE_DIGEST
from .reports import VerificationError

_POLL_SECONDS = 5  # seconds between polls of the cluster
_DIGEST_NAME = "sage_kh.jobs._package_digest:PACKAGE_DIGEST"
_ADVICE = "install the same sage_kh there, and restart it"


def connect(address: str) -> Any:
    """Return a Dask client for the scheduler at an address."""
    try:
        from distributed import Client
    except ImportError as error:
        raise ImportError("a scheduler needs Dask: `pip install distributed`") from error
    return Client(address, timeout=2 * _POLL_SECONDS)


def dask_client_of(executor: Any) -> Any:
    """Return the Dask client that an executor belongs to, or None for any other executor."""
    module = sys.modules.get("distributed.cfexecutor")
    return executor._client if module and isinstance(executor, module.ClientExecutor) else None


def require_same_code(code: str, who: str) -> None:
    """Raise ``VerificationError`` unless ``code`` is the digest of this process's package.

    ``who`` names the worker that reported the digest.
    """
    if code != PACKAGE_DIGEST:
        raise VerificationError(
            f"{who} has other code than the caller ({code} against {PACKAGE_DIGEST}); {_ADVICE}"
        )


class ClusterMonitor:
    """A monitor that checks the scheduler of a cluster at once, and each worker when it joins."""

    def __init__(self, client: Any, job: Job) -> None:
        self._client, self._job = client, job
        self._accepted: set[str] = set()
        self._next_poll = 0.0
        self._warned = False
        try:
            client.run_on_scheduler(resolve_name, _DIGEST_NAME)
        except (ImportError, AttributeError) as error:
            raise missing_package_error("the scheduler", error) from None
        self.poll()

    def poll(self) -> None:
        """Check the package digest and the memory limit of each new worker, if a poll is due.

        A worker that Dask has paused is told to free its tables, since it would never resume
        otherwise.
        """
        if time.monotonic() < self._next_poll:
            return
        self._next_poll = time.monotonic() + _POLL_SECONDS
        workers = set(self._client.nthreads())
        if not workers and not self._warned:
            warnings.warn("the cluster has no worker; the check waits for one", stacklevel=2)
        self._warned = not workers
        for worker, code in self._call_on(
            workers - self._accepted, resolve_name, _DIGEST_NAME
        ).items():
            if isinstance(code, Exception):
                raise missing_package_error(f"the worker {worker}", code)
            require_same_code(code, f"the worker {worker}")
        for worker, memory in self._call_on(
            workers - self._accepted, _worker_memory, self._job.key
        ).items():
            if isinstance(memory, tuple):
                self._require_memory(worker, *memory)
                self._accepted.add(worker)
        if self._job.build_tables:
            self._call_on(workers & self._accepted, _release_if_paused, self._job.key)

    def release_tables(self) -> None:
        """Ask the workers to free the job's tables."""
        with suppress(Exception):  # the cluster may be gone, and then so are its tables
            self._call_on(
                self._accepted & set(self._client.nthreads()), _worker_tables.release, self._job.key
            )

    def _call_on(self, workers: set[str], *call: Any) -> dict[str, Any]:
        """Call a function on some workers, and return its value or error for each of them.

        ``call`` is the function and its arguments. Workers that have left the cluster are omitted.
        """
        answers = (
            self._client.run(*call, workers=list(workers), on_error="return") if workers else {}
        )
        return {name: answer for name, answer in answers.items() if not isinstance(answer, OSError)}

    def _require_memory(self, worker: str, used: int, limit: int, fraction: float) -> None:
        """Raise ``LimitError`` if Dask would pause a worker before the job's tables are built.

        The worker holds ``used`` bytes, and is paused at ``fraction`` of its ``limit``.
        """
        tables = self._job.worker_bytes + self._job.shared_bytes
        if tables and limit and used + tables > fraction * limit:
            raise LimitError(
                f"the worker {worker} has a memory limit of {limit / 1e9:.2f} GB, and Dask stops "
                f"it at {fraction:.0%} of that; this check needs a limit of "
                f"{(used + tables) / fraction / 1e9 + 0.05:.2f} GB for each worker"
            )


def missing_package_error(who: str, error: Exception) -> VerificationError:
    """Return the error for a worker or scheduler, named ``who``, that cannot import sage_kh."""
    return VerificationError(f"{who} lacks sage_kh, or has an older one ({error}); {_ADVICE}")


def _worker_memory(key: Hashable, dask_worker: Any) -> tuple[int, int, float]:
    """Return the bytes that a worker uses, its limit, and the fraction at which Dask pauses it.

    The tables of the job with this key are not counted, because a worker that joins late has begun
    to build them before it is polled.
    """
    manager = dask_worker.memory_manager
    used = _worker_tables.memory_without(key)
    return used, manager.memory_limit or 0, manager.memory_pause_fraction or 0.95


def _release_if_paused(key: Hashable, dask_worker: Any) -> None:
    """Free the tables of the job with this key, if Dask has paused this worker."""
    if dask_worker.status.name == "paused":
        _worker_tables.release(key)
