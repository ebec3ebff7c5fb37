"""Bounds for natural numbers that satisfy linear equations."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ..._budget import check_limits
from ...arithmetic._linear_combination import LinearCombination

Unknown = int  # its place in the lists of bounds
_Equation = tuple[dict[Unknown, int], int]  # the coefficients, and the value of the sum


class LinearSystem:
    """Each has a least value, and a greatest one or None."""

    def __init__(self) -> None:
        self.least: list[int] = []
        self.greatest: list[int | None] = []
        self._equations: list[_Equation] = []

    def new(self, least: int = 0, greatest: int | None = None) -> Unknown:
        self.least.append(least)
        self.greatest.append(greatest)
        return len(self.least) - 1

    def is_fixed(self, x: Unknown) -> bool:
        return self.least[x] == self.greatest[x]

    def add_equation(
        self, left: Iterable[Unknown], right: Iterable[Unknown], constant: int = 0
    ) -> None:
        """The sum on the left is that on the right plus the constant. An unknown may repeat."""
        check_limits(len(self._equations))
        coefficients = LinearCombination(Counter(left)) - Counter(right)
        self._equations.append((coefficients, constant))

    def add_inequality(self, smaller: Iterable[Unknown], larger: Iterable[Unknown]) -> None:
        self.add_equation([*smaller, self.new()], larger)

    def tighten(self) -> None:
        """Bound each unknown by the others of its equations, until nothing changes.

        Around a cycle a large bound might fall by 1 each time, so the rounds are limited.
        """
        for _ in range(len(self.least) + len(self._equations)):
            before = self.least.copy(), self.greatest.copy()
            for coefficients, value in self._equations:
                check_limits()
                self._bound_from_above(coefficients, value)
                self._bound_from_above({x: -c for x, c in coefficients.items()}, -value)
            if before == (self.least, self.greatest):
                break
        for least, greatest in zip(self.least, self.greatest):
            assert greatest is None or least <= greatest, "the equations have no solution"

    def _bound_from_above(self, coefficients: dict[Unknown, int], value: int) -> None:
        """Use that the sum is at most the value. Each term is at most what the others leave."""
        extremes = {
            x: self.least[x] if c > 0 else self.greatest[x] for x, c in coefficients.items()
        }
        lowest = {
            x: coefficients[x] * extreme for x, extreme in extremes.items() if extreme is not None
        }
        unbounded = extremes.keys() - lowest.keys()
        if len(unbounded) > 1:
            return
        slack = value - sum(lowest.values())
        for x in unbounded or coefficients:
            c, room = coefficients[x], slack + lowest.get(x, 0)
            if c < 0:
                self.least[x] = max(self.least[x], -(room // -c))
            elif (greatest := self.greatest[x]) is None or room // c < greatest:
                self.greatest[x] = room // c
