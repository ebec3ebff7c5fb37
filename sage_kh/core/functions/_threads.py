"""A pool of threads for one computation, which is started only if the computation is large."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._budget import for_other_thread
from .._machine import usable_cores

if TYPE_CHECKING:
    from concurrent.futures import Future, ThreadPoolExecutor

_MOST_THREADS = 8


def thread_count() -> int:
    """Return the number of threads that one computation may use, counting the calling thread."""
    return min(usable_cores("SAGE_NUM_THREADS"), _MOST_THREADS)


class LazyThreadPool:
    """A pool of threads that starts with its first task, and runs each in the caller's budget."""

    LEAST_TERMS = 200  # a product with fewer terms is faster on one thread
    _pool: ThreadPoolExecutor | None = None

    @cached_property
    def size(self) -> int:
        """Return the number of threads, counting the calling thread."""
        return thread_count()

    def submit(self, call: Callable[..., Any], *arguments: Any) -> Future[Any]:
        """Start ``call(*arguments)`` on another thread, and return its future."""
        from concurrent.futures import ThreadPoolExecutor

        self._pool = self._pool or ThreadPoolExecutor(self.size - 1)
        return self._pool.submit(for_other_thread(call), *arguments)

    def finish(self) -> None:
        """Wait for all tasks, and end the threads."""
        pool, self._pool = self._pool, None
        if pool:
            pool.shutdown()
