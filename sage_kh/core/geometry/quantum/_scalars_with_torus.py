"""The scalars of the recursion with a torus: Laurent polynomials in all of its characters."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from ...arithmetic._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ._recursion_equations import ChevalleyTerm, ColumnEquations, InexactDivision, RecursionScalars

TorusEntry = Polynomial | None


class ScalarsWithTorus(RecursionScalars):
    """Characters are packed monomials: L(u) for each divisor, and the roots that a class inverts.

    ``restricted`` gives the value of the factor X_v at a class.
    """

    def __init__(
        self,
        values: list[list[int]],
        roots: list[list[int]],
        restricted: Callable[[int], Polynomial],
        ring: LaurentRing,
    ) -> None:
        super().__init__(ring.polynomial(1))
        self._values, self._roots, self._restricted = values, roots, restricted
        self._sum = VectorBuilder(ring)
        self._character = cache(ring.monomial)

    def add(self, entry: Polynomial, term: ChevalleyTerm) -> None:
        self._sum.add((), entry, shift=term.monomial, factor=term.count)

    def total(self) -> TorusEntry:
        return (self._sum.pop(()) or None) if self._sum.totals else None

    def quotient(self, k: int, w: int, u: int) -> TorusEntry:
        dividend = self.total()
        if dividend is None:
            return None
        at_w, at_u = self._values[k][w], self._values[k][u]
        found = dividend.over_binomial(at_w - at_u) * self._character(-at_u)
        if found * (self._character(at_w) - self._character(at_u)) - dividend:
            raise InexactDivision
        return found

    def _times_own_value(self, f: TorusEntry, w: int) -> TorusEntry:
        """The product with X_w(w)."""
        if f is not None:
            for root in self._roots[w]:
                f *= self._character(root) - 1
        return f

    def solve(self, column: ColumnEquations) -> list[TorusEntry]:
        """The classical entry at w is a restriction, and most others are 0."""
        w = column.w
        guess = self._restricted(w) if column.is_classical else None
        if entries := column.attempt(self, guess or None):
            return entries
        # X_w(w) clears every denominator, and the remainder is then the entry at w.
        cleared = [self._times_own_value(source, w) for source in column.sources]
        diagonal = column.remainder(self, column.descend(self, cleared, None))
        return column.descend(self, column.sources, diagonal)

    def coefficient(self, entry: Polynomial, beta_power: int) -> Polynomial:
        return entry
