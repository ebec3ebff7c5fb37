"""The stable Grothendieck functions G at beta = 1: products, skew functions and monomials."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import comb, prod

from .._budget import Budget, check_limits, require_entries
from ..arithmetic._overflow import retry_on_overflow
from ..limits import LimitError, limits
from ..permutations._shapes import Expansion, Shape, conjugate, contains, with_zeros
from ..permutations._signed import OneLine, inverse, multiply
from ._buch_rule import BuchTableauCounter
from ._monomial_coefficients import branching_monomials

_MOST_CELLS = 2**30  # which C's integers hold


def grassmannian_permutation(shape: Shape, descent: int) -> OneLine:
    """The permutation of a shape, whose only descent is at the given position."""
    rank = descent + max(shape, default=0)
    limits._check("rank", rank, "the rank that this shape needs")
    first = [part + i for i, part in enumerate(reversed(with_zeros(shape, descent)), 1)]
    return (*first, *sorted(set(range(1, rank + 1)) - set(first)))


def _count_tableaux(
    bound: Shape, start: Shape, shape: Shape, inner: Shape, max_beta_power: int, budget: Budget
) -> Expansion:
    """Return the terms of ``BuchTableauCounter.product``, with as many limbs as their coefficients need."""
    # The compiled search recurses on each entry of a row.
    limits._check("rank", shape[0] + len(bound), "the number of entries in a row of a tableau")
    with budget:
        return retry_on_overflow(
            lambda limbs: BuchTableauCounter(bound, limbs).product(
                start, shape, inner, max_beta_power
            ),
            limbs=1,
        )


def _conjugated(terms: Expansion) -> Expansion:
    return {conjugate(shape): c for shape, c in terms.items()}


def multiply_G(
    left: Shape,
    right: Shape,
    largest_size: int | None = None,
    box: tuple[int | None, int | None] = (None, None),
    budget: Budget | None = None,
    inside: Shape | None = None,
) -> Expansion:
    """Return the terms of a product, within each of the bounds that are given.

    The bounds are a size, the rows and columns of a box, and a shape to lie ``inside``.
    """
    # The rule fills the second shape.
    if sum(left) < sum(right):
        left, right = right, left
    lowest = sum(left) + sum(right)
    if largest_size is not None and lowest > largest_size:
        return {}
    if inside is not None and not (contains(inside, left) and contains(inside, right)):
        return {}
    if not right:
        return {left: 1}
    # The degree in one variable bounds the width, and by transposing, the height.
    most_rows, most_columns = box if inside is None else (len(inside), inside[0])
    rows = min(len(left) + len(right), most_rows or lowest)
    width = min(left[0] + right[0], most_columns or lowest)
    if rows > width:
        # The work grows with the rows, and transposing all three shapes keeps a coefficient.
        bounds = largest_size, (width, rows), budget, inside and conjugate(inside)
        return _conjugated(multiply_G(conjugate(left), conjugate(right), *bounds))
    if rows * width > _MOST_CELLS:
        raise LimitError(f"a product may span at most {_MOST_CELLS} cells, and not {rows * width}")
    max_beta_power = min(rows * width, largest_size or _MOST_CELLS) - lowest
    if max_beta_power < 0:
        return {}
    bound = (width,) * rows if inside is None else tuple(min(a, width) for a in inside[:rows])
    return _count_tableaux(bound, left, right, (), max_beta_power, budget or Budget("the product"))


def skew_schur(outer: Shape, inner: Shape) -> Expansion:
    """Return a skew Schur function in Schur functions, by the Littlewood-Richardson rule."""
    if not inner or inner == outer:
        return {() if inner else outer: 1}
    if len(outer) > outer[0]:
        return _conjugated(skew_schur(conjugate(outer), conjugate(inner)))
    return _count_tableaux(outer, (), outer, inner, 0, Budget("the skew function"))


def littlewood_richardson(left: Shape, right: Shape, shape: Shape) -> int:
    """Return the coefficient of a shape in a product of Schur functions. It must contain both."""
    content, inner = sorted((left, right), key=sum)
    if not content:
        return int(shape == inner)
    if len(shape) > shape[0]:
        content, inner, shape = conjugate(content), conjugate(inner), conjugate(shape)
    return _count_tableaux(content, (), shape, inner, 0, Budget("the coefficient")).get(content, 0)


def skew_element(outer: Shape, inner: Shape) -> OneLine:
    """The permutation whose function is the skew function."""
    u, v = (grassmannian_permutation(shape, len(outer)) for shape in (outer, inner))
    return multiply(u, inverse(v))


def G_monomials(
    shapes: list[Shape], degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """A variable fills a horizontal strip, and may join the corners that the strip leaves open."""

    def step(inner: Shape, outer: Shape) -> dict[tuple[Shape, int], int]:
        ends = [range(a, min(b, c) + 1) for a, b, c in zip(inner, outer, (*outer[:1], *inner))]
        require_entries(prod(map(len, ends)), len(inner))
        ways: dict[tuple[Shape, int], int] = {}
        for grown in product(*ends):
            check_limits(len(ways))
            cells = sum(grown) - sum(inner)
            corners = sum(part > below for part, below in zip(inner, (*grown[1:], 0)))
            for joined in range(min(corners, degree - sum(grown)) + 1):
                ways[grown, cells + joined] = comb(corners, joined)
        return ways

    return branching_monomials(shapes, step, degree, variables)
