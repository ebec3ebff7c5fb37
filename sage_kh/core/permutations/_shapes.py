"""Strict partitions and shifted skew shapes, as tuples."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, product

Shape = tuple[int, ...]
Expansion = dict[Shape, int]


def _least_drop(strict: bool) -> int:
    """From one part to the next."""
    return 1 if strict else 0


def term_order(shape: Shape) -> tuple[int, Shape]:
    """The key that sorts shapes as they print: by size, and then as tuples."""
    return sum(shape), shape


def partitions(size: int, strict: bool, largest: int | None = None) -> Iterator[Shape]:
    """The partitions of a size, in decreasing lexicographic order."""
    if not size:
        yield ()
    drop = _least_drop(strict)
    for first in range(size if largest is None else min(size, largest), 0, -1):
        if strict and first * (first + 1) < 2 * size:
            return  # even the staircase is too small
        for rest in partitions(size - first, strict, first - drop):
            yield (first, *rest)


def partitions_up_to(size: int, strict: bool) -> Iterator[Shape]:
    """The partitions of each size up to this one, by rising size."""
    for total in range(size + 1):
        yield from partitions(total, strict)


def compositions(size: int) -> Iterator[Shape]:
    """The sequences of positive parts with this sum."""
    if not size:
        yield ()
    for first in range(1, size + 1):
        yield from ((first, *rest) for rest in compositions(size - first))


def subshapes(outer: Shape, largest: int | None = None, strict: bool = True) -> Iterator[Shape]:
    """The strict partitions, or all partitions, inside a partition."""
    yield ()
    if outer:
        for first in range(1, (outer[0] if largest is None else min(outer[0], largest)) + 1):
            for rest in subshapes(outer[1:], first - _least_drop(strict), strict):
                yield (first, *rest)


def supershapes(
    inner: Shape, size: int, height: int, largest: int | None = None, strict: bool = True
) -> Iterator[Shape]:
    """The strict partitions, or all partitions, around one, up to a size and a height."""
    if not inner:
        yield ()
    if height:
        most = size - sum(inner[1:])
        for first in range(
            max(inner, default=1), min(most, most if largest is None else largest) + 1
        ):
            for rest in supershapes(
                inner[1:], size - first, height - 1, first - _least_drop(strict), strict
            ):
                yield (first, *rest)


def subshape_count(outer: Shape, strict: bool = True) -> int:
    """The number of ``subshapes``, without listing them."""
    up_to = [1]  # the choices for the rows so far, from the last, by a bound on their largest part
    for part in reversed(outer):
        below = up_to + up_to[-1:] * (part + 1 - len(up_to))
        # The choices below a row of each length from 1 on.
        by_length = below[:part] if strict else below[1 : part + 1]
        up_to = list(accumulate(by_length, initial=1))
    return up_to[-1]


def is_k_strict(shape: Shape, k: int) -> bool:
    """Whether no part above k repeats."""
    return not any(part == below > k for part, below in zip(shape, shape[1:]))


def ends_in_corner(shape: Shape, strict: bool = True) -> list[bool]:
    """For each row, whether its last cell can be removed."""
    drop = _least_drop(strict)
    return [not below or part - drop > below for part, below in zip(shape, (*shape[1:], 0))]


def without_corners(shape: Shape, strict: bool = True) -> Iterator[Shape]:
    """The shapes that come from removing any set of corners."""
    corners = ends_in_corner(shape, strict)
    choices = [(part, part - 1) if corner else (part,) for part, corner in zip(shape, corners)]
    for parts in product(*choices):
        yield tuple(part for part in parts if part)


def contains(outer: Shape, inner: Shape) -> bool:
    return len(inner) <= len(outer) and all(a <= b for a, b in zip(inner, outer))


def conjugate(shape: Shape) -> Shape:
    """The lengths of the columns."""
    columns: list[int] = []
    for height in range(len(shape), 0, -1):
        columns += [height] * (shape[height - 1] - len(columns))
    return tuple(columns)


def part_at(shape: Shape, row: int) -> int:
    """The length of a row, from 0. A row outside the shape has length 0."""
    return shape[row] if 0 <= row < len(shape) else 0


def width(shape: Shape) -> int:
    return shape[0] if shape else 0


def with_zeros(shape: Shape, height: int) -> Shape:
    """The parts, filled up to a number of rows."""
    return shape + (0,) * (height - len(shape))


def check_trapezoid(a: int, b: int) -> None:
    if not 0 < a <= b:
        raise ValueError(f"a trapezoid needs 0 < a <= b, not a = {a} and b = {b}")


def trapezoid(a: int, b: int) -> Shape:
    """The shape (a + b - 1, a + b - 3, ...), which has a rows."""
    check_trapezoid(a, b)
    return tuple(range(a + b - 1, b - a, -2))


def shifted_copy(partition: Shape, offset: int = 0) -> tuple[Shape, Shape]:
    """The shifted skew shape with an ordinary partition's diagram and least content ``offset``."""
    staircase = range(offset + len(partition) - 1, offset - 1, -1)
    outer = tuple(part + step for part, step in zip(partition, staircase))
    return outer, tuple(step for step in staircase if step)
