"""A new process with one thread, which can fork a pool safely, and relays the pool's results."""

from __future__ import annotations

import os
import pickle
import signal
import subprocess
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import ExitStack, suppress
from typing import IO

from ._job import Outcome
from ._subprocess_pipes import private_streams, send, start_interpreter
from .reports import VerificationError

_SECONDS_TO_EXIT = 5

Results = Iterator[tuple[int, Callable[[], Outcome]]]


def from_new_process(
    start: Callable[[ExitStack], Results], stack: ExitStack, is_spawning: bool
) -> Results:
    """Run ``start`` in a new process, which ends with the stack, and yield its results here."""
    process = start_interpreter(_serve)
    stack.enter_context(process)
    stack.callback(process.kill)
    if is_spawning:
        stack.callback(_let_exit, process)
    send(process.stdin, start)
    assert process.stdout
    return _received(process.stdout)


def _let_exit(process: subprocess.Popen[bytes]) -> None:
    """A pool of spawned workers has named semaphores, which only an orderly exit removes."""
    with suppress(subprocess.TimeoutExpired):
        process.communicate(timeout=_SECONDS_TO_EXIT)  # which first closes the process's input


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
    """The new process: read the call, send each result, and then None or an error."""
    incoming, outgoing = private_streams()
    signal.signal(signal.SIGINT, signal.default_int_handler)

    def stop_with_caller() -> None:
        os.read(incoming.fileno(), 1)
        signal.pthread_kill(main_thread, signal.SIGINT)

    main_thread = threading.get_ident()
    index = 0
    with suppress(KeyboardInterrupt, BrokenPipeError):
        last = None
        try:
            with ExitStack() as stack:
                results = pickle.load(incoming)(stack)
                threading.Thread(target=stop_with_caller, daemon=True).start()  # after the forks
                for index, result in results:
                    send(outgoing, (index, result()))
        except Exception as error:
            last = index, error
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # the pool is closed
        send(outgoing, last)
