"""The tables that one process keeps from shard to shard of a job."""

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
    """The tables of one job, with a lock, and the timer that frees them when idle."""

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
    """The tables of a job for one shard. They are built if this process has none."""
    entry = _entries.setdefault(key, _Entry())
    with entry.lock:
        if entry.timer:
            entry.timer.cancel()
        # The tables are taken out while in use, so that an interruption discards them.
        tables, entry.tables = entry.tables or build(), None
        yield tables
        entry.tables = tables


def memory_without(key: Hashable) -> int:
    """The memory of this process, less what it took since it began a job."""
    entry = _entries.get(key)
    return entry.memory_before if entry else resident_memory()


def store(key: Hashable, tables: Any) -> None:
    """Keep tables that a parent process has built."""
    _entries.setdefault(key, _Entry()).tables = tables


def release(key: Hashable) -> None:
    """Free the tables of a job."""
    if _entries.pop(key, None):
        # Else glibc would keep the pages, and Dask would count them against the next job.
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).malloc_trim(0)


def release_when_idle(key: Hashable) -> None:
    """For the workers of an executor, who are not told when their job ends."""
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
