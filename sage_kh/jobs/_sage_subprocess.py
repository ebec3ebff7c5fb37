"""A subprocess that runs shards in its main thread, for a worker that runs tasks in other threads.

Sage can be loaded only in the main thread of a process, and PARI crashes in any other thread. Dask
never runs a task in the main thread, and its workers may not use ``multiprocessing``.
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
    """A process that runs shards. It lives as long as this object, and so loads Sage only once."""

    def __init__(self) -> None:
        self._process = start_interpreter(_serve)
        weakref.finalize(self, _stop, self._process)

    def run(self, shard: Callable[[], Outcome]) -> Outcome:
        """Run a shard in the subprocess, and return its outcome or raise its error."""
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
    """Run the subprocess: reply to each shard with its outcome, until the caller's pipe closes."""
    incoming, outgoing = private_streams()
    waiting: SimpleQueue[bytes] = SimpleQueue()

    def receive() -> None:
        """Queue the incoming shards, and end the process when the caller's pipe closes."""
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
