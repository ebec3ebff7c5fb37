"""A process whose main thread runs the shards that an executor has given to another thread.

Sage can be loaded only in a main thread, and PARI crashes in any other. Dask runs every task in
another, and its workers may not use ``multiprocessing``.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import threading
import weakref
from collections.abc import Callable
from queue import SimpleQueue

from ._job import Outcome
from ._subprocess_pipes import private_streams, send, start_interpreter


class SageSubprocess:
    """The process lives as long as this object, so it loads Sage once for many shards."""

    def __init__(self) -> None:
        self._process = start_interpreter(_serve)
        weakref.finalize(self, _stop, self._process)

    def run(self, shard: Callable[[], Outcome]) -> Outcome:
        """The outcome of a shard. Its error is raised here."""
        assert self._process.stdout
        try:
            send(self._process.stdin, pickle.dumps(shard))
            answer = pickle.load(self._process.stdout)
        except (EOFError, BrokenPipeError, pickle.UnpicklingError):
            raise ChildProcessError("the process that ran it died") from None
        if isinstance(answer, Exception):
            raise answer
        return answer


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.communicate()


def _serve() -> None:
    """The new process: answer each shard, and exit as soon as the caller's pipe closes."""
    incoming, outgoing = private_streams()
    waiting: SimpleQueue[bytes] = SimpleQueue()

    def receive() -> None:
        try:
            while True:
                waiting.put(pickle.load(incoming))
        finally:
            os._exit(1)

    threading.Thread(target=receive, daemon=True).start()
    while True:
        shard = waiting.get()
        try:
            send(outgoing, pickle.loads(shard)())
        except Exception as error:
            send(outgoing, error)
