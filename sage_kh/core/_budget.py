"""Accounting for the memory of one computation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import Any, TypeVar

from ._machine import resident_memory
from .limits import limits

# A search reaches either of these in well under a second.
TRIAL_BYTES = 32 * 2**20
TRIAL_WORK = 3 * 10**8
# Asking the system for the memory takes as long as a small product, and this time changes little.
_FRESH_SECONDS = 0.003


Result = TypeVar("Result")


class _OneCall:
    """What the budgets of one call share."""

    def __init__(self) -> None:
        self.results: dict[Any, Any] = {}
        self._start = resident_memory()
        self._gained = 0
        self._due = 0.0

    def gained(self) -> int:
        """The bytes that the process has gained since the call began."""
        if self._start and monotonic() > self._due:
            self._gained = max(resident_memory() - self._start, 0)
            self._due = monotonic() + _FRESH_SECONDS
        return self._gained


_call: ContextVar[_OneCall | None] = ContextVar("call", default=None)


@contextmanager
def one_call() -> Iterator[None]:
    """Charge all that the process gains in this block to each budget that starts within it.

    So a call of many steps has one limit, which counts the Sage objects that it keeps.
    """
    token = _call.set(_call.get() or _OneCall())
    try:
        yield
    finally:
        _call.reset(token)


def once_per_call(function: Callable[..., Result]) -> Callable[..., Result]:
    """Keep the results until the block ``one_call`` ends. Nobody may change them."""

    def remembered(*arguments: Any) -> Result:
        call = _call.get()
        key = function, arguments
        if call is None:
            return function(*arguments)
        if key not in call.results:
            call.results[key] = function(*arguments)
        return call.results[key]

    return remembered


def moved_entries(w: Sequence[int]) -> int:
    """The number of entries that are not fixed points."""
    return sum(value != i for i, value in enumerate(w, 1))


class Budget:
    """Counts estimated bytes, and refuses to pass ``limits.memory``.

    No formula tells a small answer from an astronomical one. So an ``element`` that moves
    more than ``limits.dense_rank`` entries gets only a trial, which ends quickly.
    The entries of an ``other`` factor count too. Another kind of input says how many it is worth.
    """

    def __init__(
        self, task: str, element: Sequence[int] = (), other: Sequence[int] = (), moved: int = 0
    ) -> None:
        self._task = task
        if moved:
            self._subject = "it counts as moving"
        else:
            self._subject = "its two sides move" if other else "the element moves"
        if element or other:
            moved += moved_entries(element) + moved_entries(other)
        self._moved = moved
        call = _call.get()
        self._used = self._held = call.gained() if call else 0
        self._work = 0
        self._read_limits()

    @classmethod
    def trial(cls, task: str) -> Budget:
        """For what is worth having only if it is quick."""
        return cls(task, moved=limits.dense_rank + 1)

    def _read_limits(self) -> None:
        """Set the bytes allowed, which are fewer for a computation on trial."""
        # Each small product makes a budget, and ``_value`` is quicker than an attribute.
        self._allowed = limits._value("memory")
        self._on_trial = self._moved > limits._value("dense_rank") and self._allowed > TRIAL_BYTES
        if self._on_trial:
            self._allowed = min(self._held + TRIAL_BYTES, self._allowed)

    def spend(self, size: int) -> None:
        """Count bytes taken, or given back if negative."""
        if self._used + size > self._allowed:
            self._read_limits()  # a cached table may outlive a raised limit
            if self._used + size > self._allowed:
                self._refuse()
        self._used += size

    def remaining(self) -> int:
        """The bytes that compiled tables may take, which they count for themselves."""
        return min(max(self._allowed - self._used, 0), 2**62)

    def work(self, steps: int) -> None:
        """Count steps that take no memory. Only a trial limits them."""
        self._work += steps
        if self._work > TRIAL_WORK and self._moved > limits.dense_rank:
            self._on_trial = True
            self._refuse()

    def restart_work(self) -> None:
        """Begin a new trial, for a search that has given a result."""
        self._work = 0

    def require(self, size: int) -> None:
        """Refuse now if this many more bytes will not fit."""
        self.spend(size)
        self.spend(-size)

    @contextmanager
    def temporarily(self) -> Iterator[None]:
        """Give back what the block spends."""
        used = self._used
        try:
            yield
        finally:
            self._used = used

    def _refuse(self) -> None:
        """Raise the error that names the limit that was passed."""
        if self._on_trial:
            raise limits._error(
                "dense_rank",
                f"{self._task} is large, and {self._subject} {self._moved} entries, "
                f"past the limit of {limits.dense_rank} for large computations",
            )
        raise limits._error(
            "memory", f"{self._task} needs more memory than the limit of {limits.memory} bytes"
        )
