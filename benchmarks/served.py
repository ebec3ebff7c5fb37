"""One copy of the package in a process of its own, which times the calls that it is sent.

Two of them can take turns call by call, so that a change in the machine's speed meets both.
Usage: served.py [FOLDER]
"""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from time import perf_counter

# From some statements and an expression, to the seconds and the terms of the expression.
Timer = Callable[[str, str], tuple[float, int | None]]


@contextmanager
def served(folder: str | None = None) -> Iterator[Timer]:
    """The package in a folder, or by default the installed one."""
    command = [sys.executable, __file__, *filter(None, [folder])]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, **pipes, text=True) as process:

        def timer(setup: str, call: str) -> tuple[float, int | None]:
            print(json.dumps([setup, call]), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield timer


def serve() -> None:
    package = import_module("sage_kh")
    names = {"kh": package, "Fl": package.FlagKTheory, "Gr": package.GrassmannianKTheory}
    package.FlagKTheory("C2")[2, 1] ** 2  # Sage starts here
    for line in sys.stdin:
        setup, call = json.loads(line)
        exec(setup, names)
        start = perf_counter()
        result = eval(call, names)
        seconds = perf_counter() - start
        terms = len(result) if hasattr(result, "support") else None
        del result  # or the collector would count it in the next time
        print(json.dumps([seconds, terms]), flush=True)


if __name__ == "__main__":
    sys.path[:0] = sys.argv[1:]
    serve()
