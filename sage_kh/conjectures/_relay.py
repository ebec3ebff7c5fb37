"""A new process with one thread, which can fork a pool safely, and relays the pool's results."""

from __future__ import annotations

import os
import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack
from typing import IO

from ._interpreter import private_streams, send, start_interpreter
from ._jobs import Outcome
from .reports import VerificationError

Results = Iterator[tuple[int, Callable[[], Outcome]]]


def from_new_process(start: Callable[[ExitStack], Results], stack: ExitStack) -> Results:
    """Run ``start`` in a new process, which ends with the stack, and yield its results here."""
    process = start_interpreter(_serve)
    stack.enter_context(process)
    stack.callback(process.kill)
    send(process.stdin, start)
    assert process.stdout
    return _received(process.stdout)


def _received(stream: IO[bytes]) -> Results:
    """Read the results from the pipe. A call raises the error of a shard that had one."""
    try:
        while message := pickle.load(stream):
            index, value = message
            future: Future[Outcome] = Future()
            if isinstance(value, Exception):
                future.set_exception(value)
            else:
                future.set_result(value)
            yield index, future.result
    except (EOFError, pickle.UnpicklingError):
        raise VerificationError("the process that runs the workers died; try fewer jobs") from None


def _serve() -> None:
    """The new process: read the call, send each result, and then None."""
    incoming, outgoing = private_streams()

    def exit_with_caller() -> None:
        os.read(incoming.fileno(), 1)
        os._exit(1)

    with ExitStack() as stack:
        index = 0
        try:
            results = pickle.load(incoming)(stack)
            threading.Thread(target=exit_with_caller, daemon=True).start()  # now, after the forks
            for index, result in results:
                send(outgoing, (index, result()))
        except Exception as error:
            send(outgoing, (index, error))
        send(outgoing, None)
