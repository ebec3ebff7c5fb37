"""Sending a user's function to other processes, with all that it uses."""

from __future__ import annotations

import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property, lru_cache
from io import BytesIO
from types import ModuleType
from typing import Any

import cloudpickle
from sage.misc.cachefunc import CachedFunction, CachedMethod, cached_function
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.lazy_import import LazyImport

from ._decorators import LRU_CACHE, decorated_function
from ._dependencies import Dependencies
from ._libraries import is_installed
from ._session_state import SessionState

# What a worker needs of a module in order to import its other submodules.
_IMPORT_ATTRIBUTES = ("__file__", "__package__", "__path__")


@contextmanager
def _with_users_modules() -> Iterator[None]:
    """Send the functions and classes of the user's modules whole, like those typed at the prompt.

    A worker that imported them would miss a variable that was set since, or read an edited file.
    """
    already = cloudpickle.list_registry_pickle_by_value()
    with ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            if "." in name or name == "__main__" or name in already or is_installed(name):
                continue
            if isinstance(module, ModuleType) and module.__name__ == name:
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        yield


def _itself(value: Any) -> Any:
    return value


def _with_sages_cache(function: Callable[..., Any]) -> Any:
    return cached_function(function)


def _with_lru_cache(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return lru_cache(**options)(function)


def _new_module(name: str) -> ModuleType:
    return ModuleType(name)


class _Pickler(cloudpickle.Pickler):
    """Pickles the user's modules and cached functions whole, where a name would stand for them."""

    def __init__(self, stream: BytesIO, dependencies: Dependencies) -> None:
        super().__init__(stream)
        self._survey = dependencies

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        if kind is LazyImport:
            return _itself, (value._get_object(),)
        if id(value) in self._survey.modules:
            state = {name: vars(value)[name] for name in _IMPORT_ATTRIBUTES if name in vars(value)}
            if "__path__" in state:
                state["__path__"] = list(state["__path__"])
            return _new_module, (value.__name__,), state | self._survey.attributes(value)
        function = decorated_function(value)
        if function is not None and not is_installed(getattr(function, "__module__", "builtins")):
            if kind is CachedFunction:
                return _with_sages_cache, (function,)
            if kind is LRU_CACHE:
                return _with_lru_cache, (function, value.cache_parameters())
            if issubclass(kind, (CachedMethod, lazy_attribute)):
                return kind, (function,)
        return super().reducer_override(value)


class PortableFunction:
    """A function that plain ``pickle`` can send. It is packed once, and unpacked once a process.

    A copy that was unpacked has the caller's ``session``, and the original has None.
    """

    def __init__(self, function: Callable[[Any], Any], session: SessionState | None = None) -> None:
        self.function, self.session = function, session
        self.file_digests: dict[str, str] = {}  # of the files that it has read in this process

    @cached_property
    def dependencies(self) -> Dependencies:
        return Dependencies(self.function)

    @cached_property
    def pickled(self) -> bytes:
        dependencies, stream = self.dependencies, BytesIO()
        session = SessionState.current(
            dependencies.environment(), list(dependencies.modules.values())
        )
        with _with_users_modules():
            _Pickler(stream, dependencies).dump((self.function, session))
        return stream.getvalue()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self.pickled,)


@lru_cache(maxsize=1)
def _unpickled(pickled: bytes) -> PortableFunction:
    """The shards of a job share one copy, so that the function keeps its own caches."""
    portable = PortableFunction(*pickle.loads(pickled))
    portable.pickled = pickled
    return portable
