"""The state of the caller's Sage session, which a worker adopts while it runs a user's function.

The answer of a function can depend on this state. For example, a global option of Sage sets the
order in which permutations are multiplied.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, MutableMapping
from contextlib import ExitStack, contextmanager, suppress
from pkgutil import resolve_name
from types import ModuleType
from typing import Any, NamedTuple

from sage.structure.global_options import GlobalOptions


def _global_options() -> Iterator[tuple[str, GlobalOptions]]:
    """Yield each loaded ``GlobalOptions`` as a pair of its importable name and the object."""
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith("sage."):
            for name, value in list(getattr(module, "__dict__", {}).items()):
                if issubclass(type(value), type) and value.__module__ == module_name:
                    name, value = f"{name}.options", vars(value).get("options")
                if type(value) is GlobalOptions:
                    yield f"{module_name}:{name}", value


def changed_options() -> dict[tuple[str, str], Any]:
    """Return the value of each of Sage's global options that is not at its default."""
    return {
        (options._name, option): value
        for _, options in _global_options()
        for option, value in options._value.items()
        if value != options._default_value(option)
    }


@contextmanager
def _updated(mapping: MutableMapping[str, Any], values: dict[str, Any]) -> Iterator[None]:
    """Return a context manager that sets some entries of a mapping, and restores them afterwards.

    The value None removes an entry.
    """

    def update(values: dict[str, Any]) -> None:
        for key, value in values.items():
            if value is None:
                mapping.pop(key, None)
            else:
                mapping[key] = value

    before = {key: mapping.get(key) for key in values}
    try:
        update(values)
        yield
    finally:
        update(before)


class SessionState(NamedTuple):
    """Sage's global options, the working folder, some environment variables and some modules."""

    options: dict[str, dict[str, Any]]
    folder: str
    environment: dict[str, str | None]
    modules: dict[str, ModuleType]

    @classmethod
    def current(cls, environment: dict[str, str | None], modules: list[ModuleType]) -> SessionState:
        """Return the state of this session, with the given environment variables and modules."""
        options = {name: dict(options._value) for name, options in _global_options()}
        return cls(options, os.getcwd(), environment, {m.__name__: m for m in modules})

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Return a context manager that applies this state, and then restores the worker's."""
        with ExitStack() as stack:
            for name, values in self.options.items():
                options = resolve_name(name)
                for option, value in values.items():
                    if options._value[option] != value:
                        stack.callback(options.__setitem__, option, options._value[option])
                        options[option] = value
            with suppress(OSError):  # another machine may not have the folder
                stack.callback(os.chdir, os.getcwd())
                os.chdir(self.folder)
            stack.enter_context(_updated(os.environ, self.environment))
            stack.enter_context(_updated(sys.modules, self.modules))
            yield
