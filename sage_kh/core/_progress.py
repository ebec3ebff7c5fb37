"""The count of the steps of a long loop, which is shown as a progress bar."""

from __future__ import annotations

import time
from typing import Any

from . import _progress_bars
from ._budget import check_limits


class Progress:
    """A context that counts the steps of one loop, and shows them once the loop has proved long."""

    def __init__(self, task: str, unit: str, total: int | None = None) -> None:
        self._task, self._unit, self._total = task, unit, total
        self._due = time.monotonic() + _progress_bars.QUIET_SECONDS
        self._is_long = False
        self._done = 0
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_long:
            _progress_bars.close_bar(self)

    def advance(self, steps: int = 1) -> None:
        """Count steps, and run the periodic check of the limits."""
        self._done += steps
        if self._bar is not None:
            self._bar.update(steps)
        elif not self._is_long and time.monotonic() > self._due:
            self._is_long = True
            self._bar = _progress_bars.open_bar(
                self, f" {self._unit}", self._total, self._done, desc=self._task, unit_scale=True
            )
        check_limits()
