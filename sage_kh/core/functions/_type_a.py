"""The stable Grothendieck functions G at beta = 1: products, skew functions and monomials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import product
from math import comb, prod

from .._budget import Budget
from ..limits import limits
from ..permutations._cartan import A
from ..permutations._shapes import Expansion, Shape, with_zeros
from ..permutations._signed import OneLine, inverse, multiply
from ._monomials import branching_monomials
from ._recurrence import run_transitions


def grassmannian_permutation(shape: Shape, descent: int) -> OneLine:
    rank = descent + max(shape, default=0)
    limits._check("rank", rank, "the rank that this shape needs")
    first = [part + i for i, part in enumerate(reversed(with_zeros(shape, descent)), 1)]
    return (*first, *sorted(set(range(1, rank + 1)) - set(first)))


def multiply_G(left: Shape, right: Shape, spare: int | None = None) -> Expansion:
    """Permutations side by side have the product of their functions."""
    if not left or not right:
        return {left or right: 1}
    # The recurrence takes the second factor apart, one cell at a time.
    left, right = sorted((left, right), key=sum, reverse=True)
    u, v = (grassmannian_permutation(shape, len(shape)) for shape in (left, right))
    w = (*u, *(value + len(u) for value in v))
    limits._check("rank", len(w), "the rank that these shapes need")
    return run_transitions(w, A, spare, Budget("the product"))


def skew_element(outer: Shape, inner: Shape) -> OneLine:
    u, v = (grassmannian_permutation(shape, len(outer)) for shape in (outer, inner))
    return multiply(u, inverse(v))


def G_monomials(
    shapes: list[Shape], degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """A variable fills a horizontal strip, and may join the corners that the strip leaves open."""

    def step(inner: Shape, outer: Shape) -> dict[tuple[Shape, int], int]:
        ends = [range(a, min(b, c) + 1) for a, b, c in zip(inner, outer, (*outer[:1], *inner))]
        Budget("the monomials").require(200 * prod(map(len, ends)))
        ways: Counter[tuple[Shape, int]] = Counter()
        for grown in product(*ends):
            cells = sum(grown) - sum(inner)
            corners = sum(part > below for part, below in zip(inner, (*grown[1:], 0)))
            for joined in range(min(corners, degree - sum(grown)) + 1):
                ways[grown, cells + joined] = comb(corners, joined)
        return ways

    return branching_monomials(shapes, step, degree, variables)
