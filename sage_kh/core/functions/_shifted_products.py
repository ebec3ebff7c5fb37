"""Exact products of GQ or GP functions, at beta = 1. The manual has the proof."""

from __future__ import annotations

from itertools import groupby, product
from math import prod

from .._budget import Budget, check_limits, require_entries, within_budget
from .._progress import Progress
from ..arithmetic._linear_combination import LinearCombination
from ..arithmetic._overflow import retry_on_overflow
from ..limits import LimitError
from ..permutations._shapes import Expansion, Shape, contains, width
from ._pieri import PieriMultiplication
from ._threads import LazyThreadPool

_WIDEST = 2**29  # rows are C integers
_ANY_SIZE = 2**60


def multiply(left: Shape, right: Shape, basis: str) -> Expansion:
    """The product of two basis functions."""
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
        left = {a: c for a, c in left.items() if contains(inside, a)}
        right = {a: c for a, c in right.items() if contains(inside, a)}
    if not left or not right:
        return {}
    left, right = sorted((left, right), key=_work_as_left_factor)
    constant = left.get((), 0)
    left = {a: c for a, c in left.items() if a and c}
    terms = _without_constant(left, right, basis == "GQ", inside, largest_size) if left else {}
    if not constant:
        return terms
    total = LinearCombination(terms)
    for shape, c in right.items():
        if largest_size is None or sum(shape) <= largest_size:
            total.add_term(shape, constant * c)
    return total


def _work_as_left_factor(f: Expansion) -> tuple[int, Shape]:
    """It grows with the number of shapes inside the lower rows."""
    return max((sum(a[1:]), a) for a in f)


def _without_constant(
    left: Expansion, right: Expansion, is_GQ: bool, inside: Shape | None, largest_size: int | None
) -> Expansion:
    """The same, where the left factor has no empty shape."""
    lowest = min(map(sum, left)) + min(map(sum, right))
    max_beta_power = _ANY_SIZE if largest_size is None else largest_size - lowest
    if max_beta_power < 0:
        return {}
    # The manual proves these two bounds on the shapes of a product.
    most_columns = width(max(left)) + width(max(right)) + (1 if is_GQ else 0)
    most_rows = max(map(len, left)) + max(map(len, right))
    if most_columns > _WIDEST:
        raise LimitError(f"a product may have at most {_WIDEST} columns, and not {most_columns}")
    box = tuple(range(most_columns, 0, -1)[:most_rows])
    if inside is not None:
        box = tuple(map(min, box, inside))

    largest_coefficient = max(map(abs, [*left.values(), *right.values()]))

    def attempt(limbs: int) -> Expansion:
        pool = LazyThreadPool()
        try:
            return PieriMultiplication(
                right, is_GQ, box, max_beta_power, limbs, progress, pool
            ).times(left)
        finally:
            pool.finish()

    with Budget("the product"), Progress("product", "shapes") as progress:
        return retry_on_overflow(attempt, limbs=largest_coefficient.bit_length() // 64 + 1)


def structure_constant(left: Shape, right: Shape, shape: Shape, basis: str) -> int:
    """One coefficient. Only the shapes inside this one are ever made."""
    return multiply_sums({left: 1}, {right: 1}, basis, shape, sum(shape)).get(shape, 0)


def rows_by_last_column(shape: Shape) -> list[list[int]]:
    """The parts of a strict partition, in runs that end in one column of its shifted diagram."""
    return [[part for _, part in rows] for _, rows in groupby(enumerate(shape), key=sum)]


def strip_coefficient(rows: int, cells_by_column: tuple[int, ...]) -> int:
    """The coefficient in GQ of a shape with so many rows, at the GP with these cells more."""
    cells = sum(cells_by_column)
    columns = len(cells_by_column) - cells_by_column.count(0)
    return (-1) ** (cells + columns) * 2 ** (rows - cells)


@within_budget("the expansion in GP")
def GQ_in_GP(shape: Shape) -> Expansion:
    """The expansion of Chiu and Marberg: add at most one cell to each row."""
    # Rows that end in one column grow from the top.
    columns = rows_by_last_column(shape)
    require_entries(prod(len(rows) + 1 for rows in columns), len(shape))
    terms = {}
    for added in product(*[range(len(rows) + 1) for rows in columns]):
        check_limits()
        grown = tuple(
            part + 1 if i < count else part
            for rows, count in zip(columns, added)
            for i, part in enumerate(rows)
        )
        terms[grown] = strip_coefficient(len(shape), added)
    return terms
