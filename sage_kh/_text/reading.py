"""Reading integers, booleans and sequences, and quoting a value in an error message.

Each reader takes an argument as the user gave it, and returns a plain Python value or raises an
error that names the argument.
"""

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
    """Return the ``repr`` of a value, shortened to at most 60 characters for an error message.

    INPUT:

    - ``value`` -- any object
    """
    text = repr(value)
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 3] + "..."


def is_sequence(data: Any) -> bool:
    """Return whether an object is an ordered collection of items.

    A list, an iterator and a vector are. A string, a set, a dictionary and a polynomial are not.

    INPUT:

    - ``data`` -- any object
    """
    if type(data) in (list, tuple):
        return True
    if isinstance(data, (Set, Mapping, bytes, str)):
        return False
    return is_iterable(data)


def is_one_number(data: Any) -> bool:
    """Return whether an object is a single scalar and not a sequence. It need not be an integer.

    INPUT:

    - ``data`` -- any object
    """
    return not is_sequence(data) and (hasattr(data, "__index__") or is_ring_element(data))


def read_integer(value: Any, what: str) -> int:
    """Return the ``int`` that a value equals. A float and a boolean are refused.

    INPUT:

    - ``value`` -- an integer of any class, a string of digits, or a constant polynomial
    - ``what`` -- string; the name of the argument, for error messages
    """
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
    """Return the nonnegative ``int`` that a value equals.

    INPUT:

    - ``value`` -- anything that ``read_integer`` accepts
    - ``what`` -- string; the name of the argument, for error messages
    - ``limit`` -- the name of an attribute of ``limits`` that bounds the result, or None for no
      bound
    """
    number = read_integer(value, what)
    if number < 0:
        raise ValueError(f"{what} must be nonnegative, not {number}")
    if limit:
        limits._check(limit, number, what)
    return number


def read_flag(value: Any, name: str) -> bool:
    """Return the ``bool`` that a value equals, and refuse all but ``True``, ``False``, 1 and 0.

    INPUT:

    - ``value`` -- the argument as the user gave it
    - ``name`` -- string; the name of the argument, for error messages
    """
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def read_optional(value: Any, what: str, limit: str | None = None) -> int | None:
    """Return the nonnegative ``int`` that a value equals, or None if the value is None.

    INPUT:

    - ``value`` -- None, or anything that ``read_integer`` accepts
    - ``what`` -- string; the name of the argument, for error messages
    - ``limit`` -- the name of an attribute of ``limits`` that bounds the result, or None for no
      bound
    """
    return None if value is None else read_natural(value, what, limit)


def read_sequence(data: Any, what: str, limit: str) -> list[Any]:
    """Return the items of a sequence as a list. An endless iterator is refused at the limit.

    INPUT:

    - ``data`` -- a list, a tuple, an iterator or another ordered collection
    - ``what`` -- string; the name of the argument, for error messages
    - ``limit`` -- the name of the attribute of ``limits`` that bounds the number of items
    """
    if not is_sequence(data):
        hint = "; put digits in quotes or in a list" if hasattr(data, "__index__") else ""
        raise TypeError(f"{what} must be a sequence, not {shown(data)}{hint}")
    most = limits._value(limit)
    items = list(islice(data, most + 1))
    if len(items) > most:
        raise limits._error(limit, f"{what} has more entries than the limit of {most}")
    return items


def split_fields(text: str) -> list[str]:
    """Return the pieces of a text between its commas, semicolons and white space.

    Separators at the end are ignored. An empty piece, as in ``1,,2``, is refused.

    INPUT:

    - ``text`` -- string
    """
    text = text.rstrip(",; \t\r\n")
    fields = [word for cell in re.split("[,;]", text) for word in cell.split() or [""]]
    if text and "" in fields:
        raise ValueError(f"entry {fields.index('') + 1} of {shown(text)} is empty")
    return fields if text else []
