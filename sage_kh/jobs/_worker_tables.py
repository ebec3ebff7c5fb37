"""A cache for the tables that a job builds once in each process, and uses in all of its shards.

The cache is indexed by the ``key`` of the job. Its tables may be any object that is costly to make.
"""

from __future__ import annotations

import ctypes
import os
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ..core._machine import resident_memory

_IDLE_SECONDS = 10


class _Entry:
    """The cached tables of one job, with a lock, and the timer that frees them when idle."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.tables: Any = None
        self.timer: threading.Timer | None = None
        self.memory_before = resident_memory()  # of the process, without these tables


_entries: dict[Hashable, _Entry] = {}
# Another thread may hold a lock at the moment of a fork, and is not there to give it back.
os.register_at_fork(after_in_child=_entries.clear)


@contextmanager
def tables_in_use(key: Hashable, build: Callable[[], Any]) -> Iterator[Any]:
    """Return a context manager that gives one shard the sole use of the tables of a job.

    If the cache has no tables for the job's ``key``, they are made by calling ``build``.
    """
    entry = _entries.setdefault(key, _Entry())
    with entry.lock:
        if entry.timer:
            entry.timer.cancel()
        # The tables are taken out while in use, so that an interruption discards them.
        tables, entry.tables = entry.tables or build(), None
        yield tables
        entry.tables = tables


def memory_without(key: Hashable) -> int:
    """Return the bytes that this process holds without the tables of the job with this key."""
    entry = _entries.get(key)
    return entry.memory_before if entry else resident_memory()


def store(key: Hashable, tables: Any) -> None:
    """Cache the tables that a parent process has built, under the key of their job."""
    _entries.setdefault(key, _Entry()).tables = tables


def release(key: Hashable) -> None:
    """Free the tables of the job with this key, and return their memory to the system."""
    if _entries.pop(key, None):
        # Else glibc would keep the pages, and Dask would count them against the next job.
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).malloc_trim(0)


def release_when_idle(key: Hashable) -> None:
    """Free the tables of the job with this key, unless a shard uses them again soon.

    This is for the workers of a user's executor, which are not told when a job ends.
    """
    entry = _entries.get(key)
    if entry and entry.lock.acquire(blocking=False):
        try:
            if entry.timer:
                entry.timer.cancel()
            entry.timer = threading.Timer(_IDLE_SECONDS, release, (key,))
            entry.timer.daemon = True
            entry.timer.start()
        finally:
            entry.lock.release()
