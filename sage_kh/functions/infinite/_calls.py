"""The record of the call that made an infinite series.

Equality of two series cannot be decided from finitely many terms, and a series cannot be saved term
by term. But a series is determined by the function and the arguments that made it. So that call is
what a pickle holds, and two series that were made by equal calls are equal.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.structure.element import Element

_COMMUTATIVE = ("_add_", "_mul_")


class Call(NamedTuple):
    """The call ``function(*arguments, **dict(options))``, which returns a series.

    Pickles name the function, so it must keep its module, its name and its arguments.
    """

    function: Callable[..., Element]
    arguments: tuple[Any, ...]
    options: tuple[tuple[str, Any], ...] = ()

    def run(self) -> Element:
        """Make the call again, and return its series."""
        return self.function(*self.arguments, **dict(self.options))


class RecordsItsCall:
    """The base class of the series that keep the call that made them."""

    _call: Call | None = None  # None for a finite sum, and for a series that the user made
    _is_same: Callable[[Any], bool]  # whether another series was made in the same way


def are_same(x: Any, y: Any) -> bool:
    """Return whether two calls, or two arguments of calls, are known to be equal.

    No term of a series is computed, so False does not show that they differ. The order of the
    operands of a sum or of a product does not matter.
    """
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
