r"""Triangular elimination, which serves every change of basis and every exact quotient.

Let the basis `(B_k)` be totally ordered, and let `v_k = p_k B_k + (\text{later terms})` be vectors
with distinct first terms. To write f as `\sum_k x_k v_k`, take the first term `c B_k` of f, put
`x_k = c / p_k`, and go on with `f - x_k v_k`. The *pivot* `p_k` must divide c in the ring of
scalars. A *key* is an index k as a tuple of integers.
"""

from __future__ import annotations

from collections.abc import Callable
from heapq import heappop, heappush
from typing import Any

from sage.structure.element import Element

from ..core._budget import within_budget
from ..core.arithmetic._linear_combination import LinearCombination
from .indices import BasisCoefficients, Key
from .scalars.operations import quotient


class NotInSpan(ArithmeticError):
    """The error that the first term of a remainder cannot be eliminated.

    That term has the index ``key`` and the coefficient ``value``. The ``pivot`` does not divide the
    coefficient, and is None if no vector starts at that index.
    """

    def __init__(self, key: Key, value: Element, pivot: Element | None) -> None:
        self.key, self.value, self.pivot = key, value, pivot


@within_budget("the elimination")
def eliminate(
    terms: BasisCoefficients,
    order: Callable[[Key], Any],
    vector_at: Callable[[Key], tuple[Key, BasisCoefficients] | None],
) -> BasisCoefficients:
    """Return the coefficients of an element in a triangular family of vectors, by their labels.

    This raises ``NotInSpan`` if the element is not a combination of the vectors.

    INPUT:

    - ``terms`` -- the coefficients of the element, by key
    - ``order`` -- a sorting key on the keys
    - ``vector_at`` -- a function that takes a key to the label and the coefficients of the vector
      whose first term has that key, or to None if there is no such vector
    """
    remainder = LinearCombination(terms)
    result = {}
    queue = sorted((order(key), key) for key in remainder)
    while queue:
        _, key = heappop(queue)
        if key in remainder:
            label, vector = vector_at(key) or (key, {})
            factor = quotient(remainder[key], vector[key]) if key in vector else None
            if factor is None:
                raise NotInSpan(key, remainder[key], vector.get(key))
            result[label] = factor
            for other in vector:
                if other not in remainder:
                    heappush(queue, (order(other), other))
            remainder.add_multiple(vector, -factor)
            remainder.pop(key, None)  # inexact scalars may leave a rounding error
    return result
