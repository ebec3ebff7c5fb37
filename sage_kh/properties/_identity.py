"""A digest that tells one function from another, and is the same in every session.

It covers the code, and the values of the variables that the code reads, with the user's other
functions among them. It leaves out files and line numbers. What an installed library defines
is known by its name. A pickle would not do, since it has those places, and depends on the order of
sets and on what Sage has cached.
"""

from __future__ import annotations

import copyreg
import dis
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.unique_representation import CachedRepresentation

from ._sending import LRU_CACHE, is_installed

_PLAIN = (type(None), bool, float, complex, str, bytes)
_PROTOCOL = 4  # of pickles, whose parts describe all other objects
# What Python and Sage store in an object or a class for their own use.
_BOOKKEEPING = {"_hash", "_abc_impl", "__dict__", "__weakref__", "__slotnames__", "__firstlineno__"}

# The digest of a function after a check, and the one that it had before.
_before_own_changes: dict[str, str] = {}


@contextmanager
def identity(function: Any) -> Iterator[str]:
    """The digest of a function, for a block that runs it.

    A function may change its own variables, such as a table of results. It is still the same one.
    """
    digest = _digest_of(function)
    digest = _before_own_changes.get(digest, digest)
    try:
        yield digest
    finally:
        with suppress(ValueError):
            _before_own_changes[_digest_of(function)] = digest


def _digest_of(function: Any) -> str:
    try:
        return _Digests().of(function)
    except RecursionError:
        raise ValueError(
            "the data that the function reads is nested too deeply for a checkpoint to know it"
        ) from None


def _library_name(module_name: Any, name: str) -> list[Any]:
    """The package and the name alone, since a later release may move it to another module."""
    return [str(module_name).partition(".")[0], name]


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Those of a function, and of the functions and comprehensions inside it."""
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)


def _variables_read(function: FunctionType) -> dict[str, Any]:
    """The global variables that a function reads, and what it takes from the user's modules."""
    instructions = list(_instructions(function.__code__))
    names = {step.argval for step in instructions if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
    attributes = {step.argval for step in instructions if step.opcode in dis.hasname}
    # Functions that call each other must be met in the same order in every session.
    found = {
        name: function.__globals__[name] for name in sorted(names & function.__globals__.keys())
    }
    waiting = list(found.values())
    while waiting:
        module = waiting.pop()
        if type(module) is ModuleType and not is_installed(module.__name__):
            for attribute in sorted(attributes & vars(module).keys()):
                if (name := f"{module.__name__}.{attribute}") not in found:
                    found[name] = vars(module)[attribute]
                    waiting.append(found[name])
    return found


def _is_bookkeeping(key: Any, value: Any) -> bool:
    is_cached_method = type(value).__name__.startswith("CachedMethodCaller")
    return is_cached_method or (type(key) is str and key in _BOOKKEEPING)


def _parts_of_pickle(value: Any) -> list[Any]:
    """What a pickle of an object would hold, or else how it prints."""
    try:
        reducer = copyreg.dispatch_table.get(type(value))
        reduced = reducer(value) if reducer else value.__reduce_ex__(_PROTOCOL)
    except Exception:
        return [re.sub("0x[0-9a-f]+", "", repr(value))]
    if isinstance(reduced, str):
        return _library_name(getattr(value, "__module__", None), reduced)
    constructor, arguments, *state = reduced
    if isinstance(value, CachedRepresentation):
        return [constructor, arguments]  # its state is what it has computed so far
    return [constructor, arguments, *(list(x) if isinstance(x, Iterator) else x for x in state)]


class _Digests:
    """The digests of the objects met so far."""

    def __init__(self) -> None:
        # Each object is kept too, so that no other one gets its id.
        self._known: dict[int, tuple[Any, str]] = {}

    def of(self, value: Any) -> str:
        if type(value) is int:
            return hex(value)
        if type(value) in _PLAIN:
            return repr(value)
        if id(value) not in self._known:
            # An object that contains itself is known there by its name, if it has one.
            name = value.__qualname__ if type(value) is FunctionType else ""
            self._known[id(value)] = value, f"again {name}"
            text = repr(self._description(value))
            self._known[id(value)] = value, sha256(text.encode()).hexdigest()
        _, digest = self._known[id(value)]
        return digest

    def _description(self, value: Any) -> list[Any]:
        """The kind of an object, and the digests of its parts."""
        if type(value) is LazyImport:
            return self._description(value._get_object())
        if type(value) in (set, frozenset):
            return ["set", sorted(map(self.of, value))]
        if type(value) is dict:
            items = (item for item in value.items() if not _is_bookkeeping(*item))
            return ["dict", sorted((self.of(key), self.of(entry)) for key, entry in items)]
        return [type(value).__name__, *map(self.of, _parts(value))]


def _parts(value: Any) -> list[Any]:
    """The objects that decide what an object is."""
    if type(value) in (list, tuple):
        return list(value)
    if isinstance(value, CodeType):
        handlers = getattr(value, "co_exceptiontable", None)
        return [value.co_code, value.co_consts, value.co_names, value.co_varnames, handlers]
    if isinstance(value, FunctionType):
        return _parts_of_function(value)
    if isinstance(value, CellType):
        try:
            return [value.cell_contents]
        except ValueError:  # it has no value yet
            return []
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, type):
        if is_installed(value.__module__):
            return _library_name(value.__module__, value.__qualname__)
        return [value.__bases__, dict(vars(value))]
    if type(value) is CachedFunction:
        return [value.f]
    if type(value) in (LRU_CACHE, staticmethod, classmethod):
        return [value.__wrapped__]
    if type(value) is property:
        return [value.fget]
    return _parts_of_pickle(value)


def _parts_of_function(function: FunctionType) -> list[Any]:
    """A function that a library makes as it runs has its data, or the user's, in its closure."""
    if is_installed(function.__module__) and "<" not in function.__qualname__:
        return _library_name(function.__module__, function.__qualname__)
    if is_installed(home := function.__globals__.get("__name__")):
        return [*_library_name(home, function.__qualname__), function.__closure__]
    return [
        function.__code__,
        function.__defaults__,
        function.__kwdefaults__,
        function.__closure__,
        vars(function),
        _variables_read(function),
    ]
