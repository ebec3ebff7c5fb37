"""The cache of the tables that are kept from one call to the next.

Examples are the restrictions of all Schubert classes to the fixed points, and the rows of a quantum
multiplication table. Between calls the tables hold at most ``KEPT_SHARE`` of the memory limit. The
least recently used table is shrunk or dropped first.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol, TypeVar

from .._budget import available_bytes, require_bytes
from ..limits import limits

KEPT_SHARE = 1 / 4  # of ``limits.memory``, which all the cached tables may hold together
# A table serves later calls too, so an estimate counts only this share of the time to make it.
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
    """What the cache needs of a table."""

    @property
    def size(self) -> float:
        """The number of bytes that the table holds, which may be an estimate."""

    def shrink_to(self, size: float) -> object:
        """Drop parts that can be recomputed, until at most ``size`` bytes or none remain."""


Cached = TypeVar("Cached", bound=CachedTable)

# The tables, with the least recently used first. A table is taken out while it is in use, so that
# no other thread or later call can see it half made.
_kept: dict[Hashable, Any] = {}
_keeping = threading.Lock()


def kept_bytes() -> float:
    """Return the total size of the tables in the cache."""
    return sum(tables.size for tables in _kept.values())


def peek(key: Hashable) -> Any:
    """Return the table that is cached under a key, or None. The caller must not change it."""
    return _kept.get(key)


def forget() -> None:
    """Empty the cache."""
    with _keeping:
        _kept.clear()


def _keep_at_most(size: float) -> None:
    """Shrink or drop tables, the least recently used first, to at most ``size`` bytes in all."""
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
    """Lend a cached table for one ``with`` block, and then put it back in the cache.

    An error in the block drops the table. The caller must have opened a ``Budget``.

    INPUT:

    - ``key`` -- the key of the table in the cache
    - ``make`` -- a function that returns a new table, if none is cached
    - ``needed`` -- the least number of bytes that the block will need; other tables are dropped to
      make room for them, and if they pass the memory limit the call is refused at once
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
