"""Exact products of GQ or GP functions, at beta = 1. The manual has the proof."""

from __future__ import annotations

from itertools import groupby, product
from math import prod

from .._budget import Budget
from .._progress import Progress
from ..limits import LimitError
from ..permutations._shapes import Expansion, Shape, contains
from ._crew import Crew
from ._pieri import Multiplication, TooFewLimbs

_WIDEST = 2**29  # rows are C integers


def multiply(left: Shape, right: Shape, basis: str) -> Expansion:
    return multiply_sums({left: 1}, {right: 1}, basis)


def multiply_sums(
    left: Expansion,
    right: Expansion,
    basis: str,
    inside: Shape | None = None,
    largest_size: int | None = None,
) -> Expansion:
    """The terms of a product that fit inside a shape and a size, where those are given."""
    if inside is not None:
        left, right = ({a: c for a, c in f.items() if contains(inside, a)} for f in (left, right))
    if not left or not right:
        return {}
    # The work grows with the number of shapes inside the lower rows of the left factor.
    left, right = sorted(
        (left, right), key=lambda f: max(((sum(a[1:]), a) for a in f), default=(0, ()))
    )
    constant, left = left.get((), 0), {a: c for a, c in left.items() if a and c}
    terms = _without_constant(left, right, basis == "GQ", inside, largest_size) if left else {}
    for shape, c in right.items() if constant else ():
        if largest_size is None or sum(shape) <= largest_size:
            terms[shape] = terms.get(shape, 0) + constant * c
    return {a: c for a, c in terms.items() if c} if constant else terms


def _without_constant(
    left: Expansion, right: Expansion, is_GQ: bool, inside: Shape | None, largest_size: int | None
) -> Expansion:
    lowest = min(map(sum, left)) + min(map(sum, right))
    spare = 2**60 if largest_size is None else largest_size - lowest
    if spare < 0:
        return {}
    width = max(left)[0] + max(max(right), default=0) + is_GQ
    if width > _WIDEST:
        raise LimitError(f"a product may have at most {_WIDEST} columns, and not {width}")
    # Each row of a factor adds at most one row.
    box = tuple(range(width, 0, -1)[: max(map(len, left)) + max(map(len, right))])
    box = box if inside is None else tuple(map(min, box, inside))
    limbs = max(map(abs, [*left.values(), *right.values()])).bit_length() // 64 + 1
    with Progress("product", "shapes") as progress:
        while True:
            context = Budget("the product"), progress, (crew := Crew())
            try:
                return Multiplication(right, is_GQ, box, spare, limbs, *context).times(left)
            except TooFewLimbs:
                limbs *= 2
            finally:
                crew.finish()


def structure_constant(left: Shape, right: Shape, shape: Shape, basis: str) -> int:
    return multiply_sums({left: 1}, {right: 1}, basis, shape, sum(shape)).get(shape, 0)


def GQ_in_GP(shape: Shape) -> Expansion:
    """The expansion of Chiu and Marberg: add at most one cell to each row."""
    # Rows that end in one column grow from the top.
    columns = [[part for _, part in rows] for _, rows in groupby(enumerate(shape), key=sum)]
    Budget("the expansion in GP").require(200 * prod(len(rows) + 1 for rows in columns))
    terms = {}
    for added in product(*[range(len(rows) + 1) for rows in columns]):
        grown = tuple(
            part + (i < count) for rows, count in zip(columns, added) for i, part in enumerate(rows)
        )
        cells = sum(added)
        terms[grown] = (-1) ** (cells + sum(map(bool, added))) * 2 ** (len(shape) - cells)
    return terms
