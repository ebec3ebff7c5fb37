"""Progress bars, for a terminal or a notebook and never for a doctest or a pipe.

A call that has run for two seconds shows one bar. That is the count of a ``Progress`` if one has
run so long, and otherwise a line with the task, its time and its memory.
"""

from __future__ import annotations

import sys
import threading
from functools import cache
from typing import Any

from ._machine import is_worker

QUIET_SECONDS = 2.0

_ACTIVITY = object()  # the owner of the line that shows a task, its time and its memory
# {owner: bar} for the one bar that is open. The bar is None where nobody would see it.
_shown: dict[object, Any] = {}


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
    """Return a bar to update and close, or None.

    If ``wanted`` is None, there is a bar only at a terminal or in a notebook.
    """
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


def open_bar(owner: object, unit: str, total: int | None, done: int, **style: Any) -> Any:
    """Return a new bar, or None if another count is shown or if this thread may not show one."""
    if threading.current_thread() is not threading.main_thread():
        return None
    close_bar(_ACTIVITY)
    if _shown:
        return None
    _shown[owner] = None if is_worker() else progress_bar(None, unit, total, done, **style)
    return _shown[owner]


def close_bar(owner: object) -> None:
    """Close the bar of this owner, if it has one."""
    if threading.current_thread() is threading.main_thread():
        bar = _shown.pop(owner, None)
        if bar is not None:
            bar.close()


def show_activity(task: str, seconds: float, size: int) -> None:
    """Show that a task is at work and holds ``size`` bytes, or redraw the count that is shown."""
    if threading.current_thread() is not threading.main_thread():
        return
    if not _shown:
        open_bar(_ACTIVITY, "", None, 0, bar_format="{desc}")
    ((owner, bar),) = _shown.items()
    if bar is None:
        return
    if owner is _ACTIVITY:
        bar.set_description_str(f"{task}: {seconds:.0f} s, {size >> 20} MiB")
    else:
        bar.refresh()


def hide_activity() -> None:
    """Remove the line that ``show_activity`` drew."""
    close_bar(_ACTIVITY)
