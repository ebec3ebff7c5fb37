"""The call that made an infinite series. It is what is saved, and what proves two series equal."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.structure.element import Element

_COMMUTATIVE = ("_add_", "_mul_")


class Call(NamedTuple):
    """Pickles name the function, so each that is used here must stay where it is."""

    function: Callable[..., Element]
    arguments: tuple[Any, ...]
    options: tuple[tuple[str, Any], ...] = ()

    def run(self) -> Element:
        return self.function(*self.arguments, **dict(self.options))


class RecordsItsCall:
    """The base class of the series that keep the call that made them."""

    _call: Call | None = None  # None for a finite sum, and for a series that the user made
    _is_same: Callable[[Any], bool]  # whether another series was made in the same way


def are_same(x: Any, y: Any) -> bool:
    """Whether two calls or their arguments are known to be equal, with no term computed."""
    if isinstance(x, Call) and isinstance(y, Call) and x.function == y.function:
        name, *operands = x.arguments
        is_commutative = isinstance(name, str) and name in _COMMUTATIVE
        if is_commutative and are_same((name, *reversed(operands)), y.arguments):
            return True
    if isinstance(x, tuple) or isinstance(y, tuple):
        are_alike = type(x) is type(y) and len(x) == len(y)
        return are_alike and all(map(are_same, x, y))
    if isinstance(x, RecordsItsCall) or isinstance(y, RecordsItsCall):
        return type(x) is type(y) and x._is_same(y)
    return bool(x == y)
