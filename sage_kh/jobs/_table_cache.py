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


class _Shelf:
    """The tables of one job, with a lock, and the timer that frees them when idle."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.tables: Any = None
        self.timer: threading.Timer | None = None
        self.memory_before = resident_memory()  # of the process, without these tables


_shelves: dict[Hashable, _Shelf] = {}
# Another thread may hold a lock at the moment of a fork, and is not there to give it back.
os.register_at_fork(after_in_child=_shelves.clear)


@contextmanager
def borrowed(key: Hashable, build: Callable[[], Any]) -> Iterator[Any]:
    """The tables of a job for one shard. They are built if this process has none."""
    shelf = _shelves.setdefault(key, _Shelf())
    with shelf.lock:
        if shelf.timer:
            shelf.timer.cancel()
        # The tables are taken out while in use, so that an interruption discards them.
        tables, shelf.tables = shelf.tables or build(), None
        yield tables
        shelf.tables = tables


def memory_without(key: Hashable) -> int:
    """The memory of this process, less what it took since it began a job."""
    shelf = _shelves.get(key)
    return shelf.memory_before if shelf else resident_memory()


def adopt(key: Hashable, tables: Any) -> None:
    """Keep tables that a parent process has built."""
    _shelves.setdefault(key, _Shelf()).tables = tables


def release(key: Hashable) -> None:
    """Free the tables of a job."""
    if _shelves.pop(key, None):
        # Else glibc would keep the pages, and Dask would count them against the next job.
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).malloc_trim(0)


def release_when_idle(key: Hashable) -> None:
    """For the workers of an executor, who are not told when their job ends."""
    shelf = _shelves.get(key)
    if shelf and shelf.lock.acquire(blocking=False):
        try:
            if shelf.timer:
                shelf.timer.cancel()
            shelf.timer = threading.Timer(_IDLE_SECONDS, release, (key,))
            shelf.timer.daemon = True
            shelf.timer.start()
        finally:
            shelf.lock.release()
