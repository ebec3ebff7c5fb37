"""A program in a process of its own, which times the calls that it is sent.

Two of them can take turns call by call, so that a change in the machine's speed meets both.
Usage: served.py [FOLDER]
"""

import json
import subprocess
import sys
from contextlib import closing
from importlib import import_module
from select import select
from time import perf_counter
from typing import Any

START_OF_PACKAGE = """
import sage_kh as kh
Fl, Gr = kh.FlagKTheory, kh.GrassmannianKTheory
Fl("C2")[2, 1] ** 2  # Sage starts here
"""
_COUNT_OF_TERMS = "len(result) if hasattr(result, 'support') else None"


class Timer:
    """Runs the statements ``start`` in a new Python, with a folder first on its path."""

    def __init__(self, folder: str | None, start: str, python: str) -> None:
        self._command, self._start = [python, __file__, *filter(None, [folder])], start
        self._process: Any = None

    def __call__(
        self, setup: str, call: str, summary: str = _COUNT_OF_TERMS, patience: float | None = None
    ) -> tuple[float, Any]:
        """Return the seconds for the expression ``call``, and a summary of its value ``result``.

        A call that outlasts the patience ends the process, and raises ``TimeoutError``. One that
        passes a limit of the package has the summary "refused".
        """
        if self._process is None:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
            self._process = subprocess.Popen(self._command, **pipes, text=True)
            self(self._start, "None")
        print(json.dumps([setup, call, summary]), file=self._process.stdin, flush=True)
        self._process.stdout.readline()  # the setup has ended
        print(file=self._process.stdin, flush=True)  # so that no line waits unseen in a buffer
        if not select([self._process.stdout], [], [], patience)[0]:
            self.close()
            raise TimeoutError
        seconds = float(self._process.stdout.readline())
        print(file=self._process.stdin, flush=True)
        return seconds, json.loads(self._process.stdout.readline())

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.communicate()
            self._process = None


def served(
    folder: str | None = None, start: str = START_OF_PACKAGE, python: str = sys.executable
) -> closing[Timer]:
    """By default the package in a folder, or the installed one, for a ``with`` block."""
    return closing(Timer(folder, start, python))


def serve() -> None:
    names = {"terms": import_module("terms")}
    while line := sys.stdin.readline():
        setup, call, summary = json.loads(line)
        exec(setup, names)
        code = compile(call, "<call>", "eval")
        print(flush=True)
        sys.stdin.readline()
        start = perf_counter()
        try:
            names["result"] = eval(code, names)
        except ValueError as error:
            if type(error).__name__ != "LimitError":
                raise
            summary = "'refused'"
        print(perf_counter() - start, flush=True)
        sys.stdin.readline()
        print(json.dumps(eval(summary, names)), flush=True)
        names.pop("result", None)  # or the collector would count it in the next time


if __name__ == "__main__":
    sys.path[:0] = sys.argv[1:]
    serve()
