"""Reading partitions, strict partitions and skew shapes.

A partition is returned as a weakly decreasing tuple of positive integers, and is strict if no part
is repeated. A skew shape is a pair of partitions, the outer and the inner.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import groupby
from typing import Any

from ..core.limits import limits
from ..core.permutations._shapes import Shape, contains
from .normalization import normalized, without_brackets
from .objects import SHAPE, kind_of, outer_and_inner
from .reading import (
    is_one_number,
    is_sequence,
    read_integer,
    read_natural,
    read_sequence,
    shown,
    split_fields,
)


def shape_from_text(text: str, read: Callable[[list[Any]], Shape]) -> Shape:
    """Return the shape that a text gives. Text such as ``21``, which may be one part or two, is
    refused.

    INPUT:

    - ``text`` -- string
    - ``read`` -- a function that checks a list of parts and returns the shape
    """
    shape = read(split_fields(without_brackets(normalized(text))))
    match = re.fullmatch(r"\(? *([0-9]{2,}) *\)?", normalized(text))
    if not match:
        return shape
    digits = list(map(int, match[1]))
    if digits[0] == 0:
        raise ValueError(
            f"{shown(text)} looks like a binary word; write the parts of a shape, as in [2, 1]"
        )
    try:
        is_ambiguous = list(read(digits)) == digits
    except ValueError:
        is_ambiguous = False
    if is_ambiguous:
        raise ValueError(
            f"{shown(text)} is ambiguous; write {','.join(match[1])} for the shape {digits}, "
            f"or {match[1]}, with the comma, for the shape {list(shape)}"
        )
    return shape


def read_partition(data: Any, what: str = "a partition") -> Shape:
    """Return a partition, without its parts 0.

    INPUT:

    - ``data`` -- a ``Partition``, a weakly decreasing sequence as a list or as text, or a single
      part
    - ``what`` -- string; the name of the argument, for error messages
    """
    if kind_of(data) not in (None, SHAPE):
        raise TypeError(f"{what} is needed, and {shown(data)} is a {kind_of(data)}")
    if pair := outer_and_inner(data):
        outer, inner = pair
        if inner:
            raise ValueError(f"{what} is needed, and {data} is a skew shape")
        data = outer
    if isinstance(data, str):
        return shape_from_text(data, lambda parts: read_partition(parts, what))
    if is_one_number(data):
        data = [data]
    part_name = f"a part of {what}"
    parts = [read_natural(part, part_name) for part in read_sequence(data, what, "rank")]
    if parts != sorted(parts, reverse=True):
        raise ValueError(f"{shown(parts)} is not {what}: its parts must decrease")
    limits._check("word_length", max(parts, default=0), "the largest part")
    return tuple(filter(None, parts))


def read_signed_parts(data: Any) -> tuple[int, ...]:
    """Return a partition, or more generally a dominant weight of GL(n), whose parts may be
    negative.

    INPUT:

    - ``data`` -- a partition, or a weakly decreasing sequence of integers as a list or as text
    """
    if isinstance(data, str):
        return shape_from_text(data, read_signed_parts)
    if kind_of(data) is not None or not is_sequence(data):
        return read_partition(data)
    parts = [read_integer(part, "a part") for part in read_sequence(data, "a partition", "rank")]
    least = min([0, *parts])
    if parts != sorted(parts, reverse=True):
        raise ValueError(f"{shown(parts)} is not a partition or a weight: its parts must decrease")
    limits._check("word_length", max(parts, default=0) - least, "the largest part")
    return tuple(parts)


def read_shape(data: Any) -> Shape:
    """Return a strict partition.

    INPUT:

    - ``data`` -- anything that ``read_partition`` accepts, with no positive part repeated
    """
    if isinstance(data, str):
        return shape_from_text(data, read_shape)
    shape = read_partition(data, "a strict partition")
    for part, equal in groupby(shape):
        if len(list(equal)) > 1:
            raise ValueError(f"{shown(list(shape))} is not a strict partition: {part} is repeated")
    return shape


def read_two_shapes(outer: Any, inner: Any, strict: bool = True) -> tuple[Shape, Shape]:
    """Return an outer and an inner shape, without requiring that the outer contains the inner.

    INPUT:

    - ``outer`` -- the outer shape, or both shapes: as a ``SkewPartition``, a pair, or text such as
      ``[3, 1] / [1]``
    - ``inner`` -- the inner shape, or None
    - ``strict`` -- boolean (default: ``True``); whether both partitions must be strict
    """
    pair: Any = outer_and_inner(outer)
    read: Any = read_shape if strict else read_partition
    if isinstance(outer, str) and "/" in outer:
        pair = tuple(outer.split("/", 1))
    elif type(outer) in (list, tuple) and len(outer) == 2:
        first, second = outer
        if is_sequence(first) and (is_sequence(second) or isinstance(second, str)):
            pair = outer
    if pair:
        own_outer, own_inner = pair
        if inner is not None and read(inner) not in ((), read(own_inner)):
            raise ValueError(f"{shown(outer)} has an inner shape already")
        outer, inner = own_outer, own_inner
    return read(outer), read(() if inner is None else inner)


def read_skew_shape(outer: Any, inner: Any, strict: bool = True) -> tuple[Shape, Shape]:
    """Return the outer and the inner shape of a skew shape. The outer must contain the inner.

    INPUT:

    - ``outer`` -- the outer shape, or both shapes: as a ``SkewPartition``, a pair, or text such as
      ``[3, 1] / [1]``
    - ``inner`` -- the inner shape, or None
    - ``strict`` -- boolean (default: ``True``); whether both partitions must be strict
    """
    outer, inner = read_two_shapes(outer, inner, strict)
    if not contains(outer, inner):
        raise ValueError(f"the inner shape {list(inner)} does not fit inside {list(outer)}")
    return outer, inner
