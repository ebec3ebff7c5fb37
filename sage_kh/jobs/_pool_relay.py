"""Running a local pool from an intermediate process, for a caller that cannot start one itself.

A process with several threads, such as a notebook's kernel, cannot fork safely, and spawned workers
would import the caller's script again. So a new interpreter, with one thread and no script, starts
the pool and relays its results through a pipe.

Each message is a pair of a shard's index and its outcome or error. None marks the end.
"""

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

# The index of each finished shard, and a function that returns its outcome or raises its error.
Results = Iterator[tuple[int, Callable[[], Outcome]]]


def from_new_process(
    start: Callable[[ExitStack], Results], stack: ExitStack, is_spawning: bool
) -> Results:
    """Start a pool in a new process, and return an iterator over its results in this process.

    INPUT:

    - ``start`` -- a function that can be pickled, which starts the pool and returns its results
    - ``stack`` -- the ``ExitStack`` whose exit ends the new process
    - ``is_spawning`` -- whether the workers of the pool are spawned and not forked
    """
    process = start_interpreter(_serve)
    stack.enter_context(process)
    stack.callback(process.kill)
    if is_spawning:
        stack.callback(_let_exit, process)
    send(process.stdin, start)
    assert process.stdout
    return _received(process.stdout)


def _let_exit(process: subprocess.Popen[bytes]) -> None:
    """Close the input of a process, and wait a few seconds for it to exit.

    A pool of spawned workers has named semaphores, which only an orderly exit removes.
    """
    with suppress(subprocess.TimeoutExpired):
        process.communicate(timeout=_SECONDS_TO_EXIT)  # which first closes the process's input


def _received(stream: IO[bytes]) -> Results:
    """Yield each shard's index from a pipe, with a function that returns its outcome or raises."""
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
    """Run the intermediate process: start the pool, and send each of its results to the caller.

    The last message is None or an error. The pool is stopped as soon as the caller's pipe closes.
    """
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
