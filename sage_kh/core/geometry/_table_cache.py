"""The tables that are kept from one call to the next, within a share of the memory limit."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol, TypeVar

from .._budget import available_bytes, require_bytes
from ..limits import limits

KEPT_SHARE = 1 / 4
# A table is kept, so a call is charged only this share of the time to make it.
CHARGED_SHARE = 1 / 10
# An estimate of the bytes that a call needs may be this many times too low.
_ROOM_FOR_ERROR = 4


def table_bytes(*, classes: float = 0, terms: float = 0, words: float = 0) -> float:
    """Return an estimate of the memory that a table holds, from the numbers of its entries.

    INPUT:

    - ``classes`` -- the number of Schubert classes that it lists and numbers
    - ``terms`` -- the number of terms in its linear combinations
    - ``words`` -- the number of machine words in its arrays and tuples
    """
    return 700 * classes + 110 * terms + 8 * words


class CachedTable(Protocol):
    @property
    def size(self) -> float:
        """The bytes that are held."""

    def shrink_to(self, size: float) -> object:
        """Drop what can be found again, until at most this many bytes are held or nothing can."""


Cached = TypeVar("Cached", bound=CachedTable)

# By their last use. One that is in use is not here, so no other thread or later call can see it
# half made.
_kept: dict[Hashable, Any] = {}
_keeping = threading.Lock()


def kept_bytes() -> float:
    return sum(tables.size for tables in _kept.values())


def peek(key: Hashable) -> Any:
    """What is kept under a key, or None. It is for estimates, and must not be changed."""
    return _kept.get(key)


def forget() -> None:
    with _keeping:
        _kept.clear()


def _keep_at_most(size: float) -> None:
    """Drop tables, from the oldest on, until they take at most this many bytes."""
    surplus = kept_bytes() - size
    while _kept and surplus > 0:
        key, oldest = next(iter(_kept.items()))
        room = oldest.size - surplus
        oldest.shrink_to(room)
        if oldest.size > room:
            del _kept[key]
        surplus = kept_bytes() - size


@contextmanager
def kept(key: Hashable, make: Callable[[], Cached], needed: float) -> Iterator[Cached]:
    """Borrow what is kept under a key, or make it. An error in the block drops it.

    Room is made for the bytes that are needed, or they are refused at once. The caller opens
    the budget.
    """
    require_bytes(needed)
    with _keeping:
        unneeded = max(available_bytes() - _ROOM_FOR_ERROR * needed, 0)
        _keep_at_most(min(KEPT_SHARE * limits.memory, unneeded))
        tables = _kept.pop(key, None)
    if tables is None:
        tables = make()
    yield tables
    with _keeping:
        _kept[key] = tables
        _keep_at_most(KEPT_SHARE * limits.memory)
