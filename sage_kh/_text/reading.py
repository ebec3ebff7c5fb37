"""Reading input: reading."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping, Set
from itertools import islice
from typing import Any

from ..core.limits import limits
from .normalization import normalized
from .objects import constant_value, is_float, is_iterable, is_ring_element

_LONGEST_SHOWN = 60  # characters of a value in a message


def shown(value: object) -> str:
    """A value for a message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 3] + "..."


def is_sequence(data: Any) -> bool:
    """Whether this stands for its items in order. Sage's vectors may have no ``__iter__``."""
    if type(data) in (list, tuple):
        return True
    if isinstance(data, (Set, Mapping, bytes, str)):
        return False
    return is_iterable(data)


def is_one_number(data: Any) -> bool:
    """Whether this is meant as a number where a list would do too. It may still be no integer."""
    return not is_sequence(data) and (hasattr(data, "__index__") or is_ring_element(data))


def read_integer(value: Any, what: str) -> int:
    """Read an integer of any class, or its digits. A float or a truth value is refused."""
    if type(value) is int:
        return value
    if isinstance(value, str):
        text = normalized(value)
        if re.fullmatch(r"[-+]?[0-9]{1,1000}", text):
            return int(text)
        if re.fullmatch(r"[-+]?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?", text):
            raise ValueError(f"{what} must be an integer, not the float {text}")
    elif not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            if (number := constant_value(value)) is not None:
                return number
    if is_float(value):
        raise ValueError(f"{what} must be an integer, not the float {shown(value)}")
    raise ValueError(f"{what} must be an integer, not {shown(value)}")


def read_natural(value: Any, what: str, limit: str | None = None) -> int:
    """Read a nonnegative integer, and check it against the named limit."""
    number = read_integer(value, what)
    if number < 0:
        raise ValueError(f"{what} must be nonnegative, not {number}")
    if limit:
        limits._check(limit, number, what)
    return number


def read_flag(value: Any, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def read_optional(value: Any, what: str, limit: str | None = None) -> int | None:
    return None if value is None else read_natural(value, what, limit)


def read_sequence(data: Any, what: str, limit: str) -> list[Any]:
    """List the items, and stop at the limit if they never end."""
    if not is_sequence(data):
        hint = "; put digits in quotes or in a list" if hasattr(data, "__index__") else ""
        raise TypeError(f"{what} must be a sequence, not {shown(data)}{hint}")
    most = limits._value(limit)
    items = list(islice(data, most + 1))
    if len(items) > most:
        raise limits._error(limit, f"{what} has more entries than the limit of {most}")
    return items


def split_fields(text: str) -> list[str]:
    """Split at commas, semicolons and white space. Separators may trail."""
    text = text.rstrip(",; \t\r\n")
    fields = [word for cell in re.split("[,;]", text) for word in cell.split() or [""]]
    if text and "" in fields:
        raise ValueError(f"entry {fields.index('') + 1} of {shown(text)} is empty")
    return fields if text else []
