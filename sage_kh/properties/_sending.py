"""Sending a user's function to other processes, with all that it uses."""

from __future__ import annotations

import pickle
import sys
import sysconfig
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, cached_property, lru_cache
from io import BytesIO
from typing import Any

import cloudpickle
from sage.misc.cachefunc import CachedFunction, cached_function
from sage.misc.lazy_import import LazyImport

LRU_CACHE = type(cache(abs))
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")


def is_installed(module_name: Any) -> bool:
    """Whether a module is a library's, and so no part of what the user has written."""
    if module_name == "__main__" or module_name not in sys.modules:
        return False
    if module_name.partition(".")[0] in ("sage", "sage_kh"):
        return True
    path = getattr(sys.modules[module_name], "__file__", None)
    return path is None or "-packages" in path or path.startswith(_STANDARD_LIBRARY)


@contextmanager
def _with_users_files() -> Iterator[None]:
    """Send what the user's own files define as it is now, like what was typed at the prompt.

    A worker that imported them would miss a variable that was set since, or read an edited file.
    """
    already = cloudpickle.list_registry_pickle_by_value()
    with ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            if "." in name or name == "__main__" or name in already or is_installed(name):
                continue
            is_one_file = not hasattr(module, "__path__") and module.__name__ == name
            if is_one_file and str(module.__file__).endswith(".py"):
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        yield


def _is_sent_whole(function: Any) -> bool:
    return function.__module__ in {"__main__", *cloudpickle.list_registry_pickle_by_value()}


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
        if type(value) is CachedFunction and _is_sent_whole(value.f):
            return _with_sages_cache, (value.f,)
        if type(value) is LRU_CACHE and _is_sent_whole(value):
            return _with_lru_cache, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


class Parcel:
    """A function that plain ``pickle`` can send. It is packed once, and unpacked once a process."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self.function = function

    @cached_property
    def packed(self) -> bytes:
        stream = BytesIO()
        with _with_users_files():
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
