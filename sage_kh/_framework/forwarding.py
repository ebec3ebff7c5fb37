"""Defining many methods at once, each of which delegates to a method of the same name elsewhere."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from inspect import getdoc
from typing import Any


def forward(
    cls: type, names: Iterable[str], call: Callable[..., Any], meaning: str, models: Iterable[type]
) -> None:
    """Add methods to a class, so that ``x.name(...)`` returns ``call(name, x, ...)``.

    INPUT:

    - ``names`` -- the names of the methods
    - ``call`` -- the function that does the work of every method
    - ``meaning`` -- string; the first paragraph of each docstring, with ``{}`` for the method's
      name
    - ``models`` -- classes; the first that has a method of the same name supplies the rest of the
      docstring
    - ``cls`` -- the class that receives the methods
    """

    def make(name: str) -> Callable[..., Any]:
        """Return the method with the given name, with its docstring."""

        def method(self: Any, *arguments: Any, **options: Any) -> Any:
            return call(name, self, *arguments, **options)

        found = (getdoc(getattr(model, name)) for model in models if hasattr(model, name))
        method.__doc__ = f"{meaning.format(name)}\n\n{next(found, None) or ''}"
        method.__name__, method.__qualname__ = name, f"{cls.__name__}.{name}"
        return method

    for name in names:
        setattr(cls, name, make(name))
