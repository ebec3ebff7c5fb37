"""Progress bars, for a terminal or a notebook and never for a doctest or a pipe."""

from __future__ import annotations

import sys
import threading
import time
from functools import cache
from typing import Any

from ._machine import is_worker

_QUIET_SECONDS = 2.0


@cache
def _bar_class() -> type:
    """Return a subclass of ``tqdm`` that leaves the process as it finds it.

    The lock of ``tqdm`` itself fixes the start method of ``multiprocessing``, and its monitor is a
    thread, which makes a later fork unsafe.
    """
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0

    Bar.set_lock(threading.RLock())
    return Bar


def progress_bar(wanted: bool | None, unit: str, total: Any, done: int = 0, **style: Any) -> Any:
    """A bar to update and close, or None. By default there is one where a person would see it."""
    ipython = sys.modules.get("IPython")
    in_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    if wanted is None:
        in_doctest = getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False)
        in_terminal = sys.stderr is not None and sys.stderr.isatty()
        wanted = not in_doctest and (in_notebook or in_terminal)
    if not wanted:
        return None
    # A text bar, because a widget breaks where Sage's ipywidgets is older than the notebook's.
    file = sys.stdout if in_notebook else sys.stderr
    return _bar_class()(
        total=total, initial=done, unit=unit, leave=False, file=file, miniters=1, **style
    )


class Progress:
    """Counts the steps of one call, and shows them once the call has proved long."""

    shown: Progress | None = None  # one bar at a time

    def __init__(self, task: str, unit: str, total: int | None = None) -> None:
        self._task, self._unit, self._total = task, unit, total
        self._due = time.monotonic() + _QUIET_SECONDS
        self._done = 0
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            Progress.shown = None
            self._bar.close()

    def advance(self, steps: int = 1) -> None:
        """Count steps. After the quiet time, decide once whether to show a bar."""
        self._done += steps
        if self._bar is not None:
            self._bar.update(steps)
        elif time.monotonic() > self._due:
            self._due = float("inf")
            in_main = threading.current_thread() is threading.main_thread()
            if in_main and not is_worker() and not Progress.shown:
                style = {"desc": self._task, "unit_scale": True}
                self._bar = progress_bar(None, f" {self._unit}", self._total, self._done, **style)
                Progress.shown = None if self._bar is None else self
