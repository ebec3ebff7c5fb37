"""Starting a Python subprocess, and exchanging pickles with it through its standard streams."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import IO, Any


def start_interpreter(main: Callable[[], None]) -> subprocess.Popen[bytes]:
    """Return a new Python process that runs ``main``, a function at the top level of a module.

    The process has the caller's ``sys.path``, and pipes for its standard input and output.
    """
    variables = {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "OPENBLAS_NUM_THREADS": "1",  # or else loading Sage would start threads
    }
    return subprocess.Popen(
        [sys.executable, "-c", f"from {main.__module__} import {main.__name__} as main; main()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **variables},
        start_new_session=True,  # the caller answers Ctrl-C
    )


def private_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Return the pipes from and to the caller, in a process from ``start_interpreter``.

    Afterwards, printed text goes to the standard error, so that it cannot corrupt a message.
    """
    incoming = os.fdopen(os.dup(0), "rb")
    outgoing = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    return incoming, outgoing


def send(stream: IO[bytes] | None, message: Any) -> None:
    """Write the pickle of a message to a pipe, and flush the pipe."""
    assert stream is not None
    stream.write(pickle.dumps(message))
    stream.flush()
