"""Sending a user's function to other processes, with all that it uses."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from functools import cache, cached_property, lru_cache
from io import BytesIO
from typing import Any

import cloudpickle
from sage.misc.cachefunc import CachedFunction, cached_function
from sage.misc.lazy_import import LazyImport

LRU_CACHE = type(cache(abs))


def _itself(value: Any) -> Any:
    return value


def _with_sages_cache(function: Callable[..., Any]) -> Any:
    return cached_function(function)


def _with_lru_cache(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return lru_cache(**options)(function)


class _Pickler(cloudpickle.Pickler):
    """A cached function pickles as its name, which no other process knows if it was typed in."""

    def reducer_override(self, value: Any) -> Any:
        if type(value) is LazyImport:
            return _itself, (value._get_object(),)
        if type(value) is CachedFunction and value.f.__module__ == "__main__":
            return _with_sages_cache, (value.f,)
        if type(value) is LRU_CACHE and value.__module__ == "__main__":
            return _with_lru_cache, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


class Parcel:
    """A function that plain ``pickle`` can send. It is packed once, and unpacked once a process."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self.function = function

    @cached_property
    def packed(self) -> bytes:
        stream = BytesIO()
        _Pickler(stream).dump(self.function)
        return stream.getvalue()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpacked, (self.packed,)


@lru_cache(maxsize=1)
def _unpacked(packed: bytes) -> Parcel:
    """The shards of a job share one copy, so that the function keeps its own caches."""
    parcel = Parcel(pickle.loads(packed))
    parcel.packed = packed
    return parcel
