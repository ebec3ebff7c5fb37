"""The functions g at beta = 1, in monomials and in Schur functions, after Lam and Pylyavskyy."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from .._budget import check_limits, within_budget
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._shapes import Expansion, Shape, with_zeros
from ._monomial_coefficients import branching_monomials


def _shapes_between(inner: Shape, outer: Shape, cells: int) -> list[Shape]:
    """Those with at most this many cells more than the inner. All three have their final zeros."""
    found: list[tuple[Shape, int]] = [((), cells)]
    for least, most in zip(inner, outer):
        longer: list[tuple[Shape, int]] = []
        for rows, cells_left in found:
            check_limits(len(longer))
            above = rows[-1] if rows else most
            for part in range(least, min(most, above, least + cells_left) + 1):
                longer.append(((*rows, part), cells_left - (part - least)))
        found = longer
    return [rows for rows, _ in found]


def g_monomials(
    shapes: list[Shape], degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """In a reverse plane partition, a letter fills any skew shape and counts once in a column."""
    largest = max(map(sum, shapes), default=0)

    def step(inner: Shape, outer: Shape) -> dict[tuple[Shape, int], int]:
        ways: dict[tuple[Shape, int], int] = {}
        for grown in _shapes_between(inner, outer, largest - sum(inner)):
            check_limits(len(ways))
            columns = len({j for start, end in zip(inner, grown) for j in range(start, end)})
            ways[grown, columns] = (-1) ** (sum(grown) - sum(inner) - columns)
        return ways

    return branching_monomials(shapes, step, degree, variables)


@within_budget("the expansion in Schur functions")
def g_in_schur(shape: Shape) -> Expansion:
    """Up to sign, the coefficient of a smaller shape counts the elegant fillings of the rest.

    Those are semistandard, with entries below i in row i. So the entries k, from the largest, are
    a horizontal strip that spares the first k rows.
    """
    ways = {with_zeros(shape, len(shape) + 1): 1}
    for k in range(len(shape) - 1, 0, -1):
        smaller: LinearCombination[Shape] = LinearCombination()
        for outer, count in ways.items():
            lower_rows = (range(below, part + 1) for part, below in zip(outer[k:], outer[k + 1 :]))
            for parts in product(*lower_rows):
                smaller.add_term((*outer[:k], *parts, 0), count)
        ways = smaller
    return {
        tuple(filter(None, inner)): (-1) ** (sum(shape) - sum(inner)) * count
        for inner, count in ways.items()
    }
