"""Triangular elimination, which serves every change of basis and every exact quotient."""

from __future__ import annotations

from collections.abc import Callable
from heapq import heappop, heappush
from typing import Any

from sage.structure.element import Element

from ..core._budget import Budget, one_call
from .indices import BasisCoefficients, Key
from .scalars.operations import quotient

_ENTRY_BYTES = 400  # of a term of the remainder, with its place in the queue


class NotInSpan(ArithmeticError):
    """A first term is left. The pivot that does not divide it is None if there is no vector."""

    def __init__(self, key: Key, value: Element, pivot: Element | None) -> None:
        self.key, self.value, self.pivot = key, value, pivot


@one_call()
def eliminate(
    terms: BasisCoefficients,
    order: Callable[[Key], Any],
    vector_at: Callable[[Key], tuple[Key, BasisCoefficients] | None],
) -> BasisCoefficients:
    """Write a sum in vectors, where ``vector_at`` gives the name and terms of one by its first."""
    rest = dict(terms)
    result = {}
    queue = sorted((order(key), key) for key in rest)
    while queue:
        _, key = heappop(queue)
        if rest[key]:
            name, vector = vector_at(key) or (key, {})
            factor = quotient(rest[key], vector[key]) if key in vector else None
            if factor is None:
                raise NotInSpan(key, rest[key], vector.get(key))
            result[name] = factor
            Budget("the elimination").require(_ENTRY_BYTES * len(vector))
            for other, c in vector.items():
                if other not in rest:
                    heappush(queue, (order(other), other))
                rest[other] = rest.get(other, 0) - factor * c
    return result
