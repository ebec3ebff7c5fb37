"""The dual functions gp, gq and g at beta = 1. The manual says why no term is missed.

An argument ``partner`` is the type whose stable functions they are dual to: C for gp, B for gq,
and A for g.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import product, zip_longest
from math import prod

from .._budget import Budget, check_limits, require_entries, within_budget
from .._progress import Progress
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._cartan import Cartan
from ..permutations._shapes import (
    Expansion,
    Shape,
    subshape_count,
    subshapes,
    supershapes,
    without_corners,
)
from ._expansion import coefficient
from ._monomial_coefficients import branching_monomials
from ._shifted_products import rows_by_last_column, strip_coefficient
from ._stable import skew_element, structure_constant


def dual_constant(left: Shape, right: Shape, shape: Shape, partner: Cartan) -> int:
    """The coefficient of left (x) right in the partner's coproduct of a shape around both."""
    return sum(
        coefficient(skew_element(shape, inner, partner), right, partner)
        for inner in without_corners(left, partner.has_signs)
        if sum(shape) - sum(inner) <= sum(right)
    )


def multiply_duals(left: Shape, right: Shape, partner: Cartan) -> Expansion:
    """The product of two dual functions: try each shape within the manual's bounds."""
    if not left or not right:
        return {left or right: 1}
    left, right = sorted((left, right), key=sum, reverse=True)  # which keeps the skew shapes small
    union = tuple(map(max, zip_longest(left, right, fillvalue=0)))
    size = sum(left) + sum(right)
    height = len(left) + len(right)
    terms = {}
    with Budget("the product"), Progress("product", "shapes") as progress:
        for shape in supershapes(union, size, height, None, partner.has_signs):
            progress.advance()
            if count := dual_constant(left, right, shape, partner):
                terms[shape] = count
                check_limits(len(terms))
    return terms


@within_budget("the skew function")
def skew_dual(outer: Shape, inner: Shape, partner: Cartan) -> Expansion:
    """Its coefficient at a shape is that of the outer in the partner's product with the inner."""
    require_entries(subshape_count(outer, partner.has_signs), len(outer))
    return LinearCombination(
        (shape, structure_constant(inner, shape, outer, partner))
        for shape in subshapes(outer, None, partner.has_signs)
    )


@within_budget("the expansion in gp")
def gq_in_gp(shape: Shape) -> Expansion:
    """The transpose of GQ in GP: take at most one cell from each row, and empty none."""
    # Rows that end in one column shrink from the bottom.
    columns = rows_by_last_column(shape)
    choices = [range(len(rows) + 1 if rows[-1] > 1 else 1) for rows in columns]
    require_entries(prod(map(len, choices)), len(shape))
    terms = {}
    for taken in product(*choices):
        check_limits()
        shrunk = tuple(
            part - 1 if i >= len(rows) - count else part
            for rows, count in zip(columns, taken)
            for i, part in enumerate(rows)
        )
        terms[shrunk] = strip_coefficient(len(shape), taken)
    return terms


def dual_monomials(
    shapes: list[Shape], partner: Cartan, degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """A primed letter counts once for each of its rows, and a plain one for each of its columns."""
    largest = max(map(sum, shapes), default=0)

    @cache
    def add_entries(inner: Shape, outer: Shape, primed: bool) -> list[tuple[Shape, int]]:
        """The shapes after one letter, each with the letter's weight."""
        found: list[tuple[Shape, int]] = [((), 0)]
        for i, (least, most) in enumerate(zip(inner, outer)):
            if not least and not primed and partner.has_long_root:
                most = 0  # gp has only primed letters on the diagonal
            require_entries(len(found) * (most - least + 1), i)
            room, longer = largest - sum(inner[i + 1 :]), []
            for rows, weight in found:
                check_limits()
                end = min(most, room - sum(rows), max(rows[-1] - 1, 0) if rows else most)
                for part in range(least, end + 1):
                    # A column is new unless the row above has this letter in it too.
                    last_new = min(part, max(inner[i - 1] - 1, 0)) if i else part
                    added = min(part - least, 1) if primed else max(last_new - least, 0)
                    longer.append(((*rows, part), weight + added))
            found = longer
        return found

    def step(inner: Shape, outer: Shape) -> dict[tuple[Shape, int], int]:
        weights: LinearCombination[tuple[Shape, int]] = LinearCombination()
        size = sum(inner)
        for middle, rows in add_entries(inner, outer, True):
            for grown, columns in add_entries(middle, outer, False):
                # Each cell that does not add to the exponent gives a factor -beta.
                other_cells = sum(grown) - size - rows - columns
                weights.add_term((grown, rows + columns), -1 if other_cells % 2 else 1)
        return weights

    return branching_monomials(shapes, step, min(degree, largest), variables)
