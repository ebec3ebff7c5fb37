"""The monomials of jp and jq at beta = 1, from the shifted bar tableaux of Lewis and Marberg.

Such a tableau is semistandard, and each run of one entry in a row or a column is cut into bars. A
bar has the weight x, and each of its further cells -1. So a run of m cells weighs x (x - 1)^(m-1).
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import comb

from .._budget import check_limits, require_entries
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._cartan import Cartan
from ..permutations._shapes import Expansion, Shape
from ._monomial_coefficients import branching_monomials

Strip = tuple[Shape, int]  # the shape with the cells of one letter, and the number of their runs


def _primed_strips(inner: Shape, outer: Shape, on_diagonal: bool) -> list[Strip]:
    """A primed letter has at most one cell in a row, so its runs go down the columns."""
    found: list[Strip] = [((), 0)]
    for i, (part, most) in enumerate(zip(inner, outer)):
        require_entries(2 * len(found), i)
        longer = []
        for rows, runs in found:
            longer.append(((*rows, part), runs))
            has_room = part < most and (not i or part + 1 < rows[-1])
            if has_room and (part or on_diagonal):
                continues_run = i and inner[i - 1] == part + 1
                longer.append(((*rows, part + 1), runs if continues_run else runs + 1))
        found = longer
    return found


def _unprimed_strips(inner: Shape, outer: Shape) -> list[Strip]:
    """An unprimed letter has at most one cell in a column, so its runs go along the rows."""
    found: list[Strip] = [((), 0)]
    for i, (part, most) in enumerate(zip(inner, outer)):
        end = min(most, max(inner[i - 1] - 1, 0)) if i else most
        require_entries(len(found) * (end - part + 1), i)
        found = [
            ((*rows, longer), runs + 1 if longer > part else runs)
            for rows, runs in found
            for longer in range(part, end + 1)
        ]
    return found


def conjugate_monomials(
    shapes: list[Shape], partner: Cartan, degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """Each partition with its monomial's coefficients: in jp for the partner C, and in jq for B."""
    largest = max(map(sum, shapes), default=0)
    unprimed_strips = cache(_unprimed_strips)

    def step(inner: Shape, outer: Shape) -> dict[tuple[Shape, int], int]:
        weights: LinearCombination[tuple[Shape, int]] = LinearCombination()
        for middle, columns in _primed_strips(inner, outer, not partner.has_long_root):
            check_limits()
            for grown, rows in unprimed_strips(middle, outer):
                if sum(grown) <= largest:
                    runs = columns + rows
                    joins = sum(grown) - sum(inner) - runs
                    # The terms of x^runs (x - 1)^joins.
                    for cuts in range(joins + 1):
                        coefficient = (-1) ** (joins - cuts) * comb(joins, cuts)
                        weights.add_term((grown, runs + cuts), coefficient)
        return weights

    return branching_monomials(shapes, step, min(degree, largest), variables)
