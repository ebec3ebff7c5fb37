"""The program ``sage-kh``: its entry point, and its handling of errors. It needs no Sage."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Sequence

from . import _commands
from ._arguments import parse


def main(arguments: Sequence[str] | None = None) -> int:
    r"""
    Run ``sage-kh``, and return its exit status.

    INPUT:

    - ``arguments`` -- (default: those in ``sys.argv``) a list of strings, without the program name

    The status is 0 for success, 1 for a counterexample, 2 for an error and 130 after Ctrl-C.

    EXAMPLES::

        sage: from sage_kh.cli import main
        sage: main(["expand", "-2", "3", "1"])
        GQ[2, 1] + GQ[3] + beta*GQ[3, 1]
        0
    """
    options = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _commands.print_diagnostic(
                "warning", message
            )
            status = getattr(_commands, options.command)(options)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        resumes = "; the same command resumes" if getattr(options, "checkpoint", None) else ""
        print(f"sage-kh: interrupted{resumes}", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # keeps the exit quiet
    except Exception as error:  # an uncaught one would exit with 1, as a counterexample does
        expected = isinstance(error, (ValueError, RuntimeError, OSError, ImportError))
        _commands.print_diagnostic("error", error if expected else repr(error))
    return _commands.ERROR
