"""A row of the quantum table, as the one operator that commutes with Chevalley's.

This is the recursion of Knutson and Mihalcea. It needs a torus, and without one it runs on a
subgroup of rank one. The file ``_equations.pyx`` has the equations, and the manual the proof.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from functools import lru_cache, partial
from math import log2

from ..._budget import check_limits
from ..._progress import Progress
from ...arithmetic._coefficients import exactly
from ...arithmetic._laurent_polynomials import LaurentRing
from ...arithmetic._primes import from_residues, primes_for
from ...weyl._weyl_group import Element
from .._method_choice import power_of_two
from .._table_cache import table_bytes
from ..localization._restrictions import restrictor
from ..products._chevalley_walks import inverted_characters
from ..varieties._curve_degrees import Degree
from ..varieties._scope import Scope
from ._one_parameter_subgroup import divisor_values, restriction_to, separating_heights
from ._quantum_chevalley import divisor_in_cohomology, times_divisor
from ._recursion_equations import ChevalleyTerm, RecursionEquations, RecursionScalars
from ._relation_products import CLASS_BITS
from ._scalars_in_one_variable import ScalarsInOneVariable
from ._scalars_modulo_prime import ScalarsModuloPrime
from ._scalars_with_torus import ScalarsWithTorus
from ._table_rows import (
    ROW_BUDGET,
    NumberedTerms,
    QuantumRing,
    RowEstimate,
    TableRows,
    as_float,
    method_by_rows,
    rule_seconds,
)

# The estimate is fitted to the timings of random products.
_SECONDS_PER_ENTRY = 9e-7  # over all degrees
_SECONDS_PER_POWER = 4e-8  # of one variable, in an entry
_SECONDS_PER_CHARACTER = 2e-6  # of the whole torus
_TORUS_BITS_PER_LETTER = 1.0


class RowsByRecursion(TableRows):
    """All classes are numbered first, by rising length."""

    _equations: RecursionEquations | None = None

    @staticmethod
    @lru_cache(maxsize=4096)
    def estimate(quantum_ring: QuantumRing, length: int, other_length: int) -> RowEstimate:
        """There is an entry for each pair of classes, which grows with the length of the row's."""
        variety = quantum_ring.variety
        classes = as_float(variety.class_count)
        divisors = len(variety.marked_letters)
        terms = 0.0  # of an entry
        if quantum_ring.has_torus:
            terms = power_of_two(_TORUS_BITS_PER_LETTER * length)
        elif not quantum_ring.is_cohomology:
            # With many divisors, small heights tell the classes apart.
            terms = length * classes ** (1 / max(divisors, 1)) / 4
        per_term = _SECONDS_PER_CHARACTER if quantum_ring.has_torus else _SECONDS_PER_POWER
        row_seconds = classes**2 * (_SECONDS_PER_ENTRY * divisors + per_term * terms)
        filled = min(length / max(variety.dimension, 1), 1) / 4  # the share that is not zero
        # Each divisor brings at least one more degree whose columns are still needed.
        words_per_entry = divisors * (1 + filled * (10 + terms))
        least_bytes = table_bytes(words=classes**2 * words_per_entry)
        return RowEstimate(classes * rule_seconds(quantum_ring), row_seconds, least_bytes)

    def is_prepared(self, other_length: int) -> bool:
        return self._equations is not None

    def product(self, u: Element, v: Element) -> list[NumberedTerms]:
        if self._equations is None:
            self._equations = self._new_equations()
        return super().product(u, v)

    def _new_equations(self) -> RecursionEquations:
        """List the classes, choose the subgroup, and apply Chevalley's rule to each class."""
        self._words: list[tuple[int, ...]] = []
        self._roots: list[list[int]] = []
        for w in (w for level in self.variety.levels() for w in level):
            check_limits(self.number(w))
            self._words.append(self.group.reduced_word(w))
            self._roots.append(inverted_characters(self._words[-1], self.group))
        self.size += table_bytes(words=sum(self.lengths) * (8 + len(self.group.letters)))
        heights = separating_heights(self.variety, self._words, self._roots)
        power = restriction_to(heights, self.group)
        self._heights = [list(map(power, roots)) for roots in self._roots]
        values = [value for values in self._values(self._heights) for value in values]

        steps = {0: 0}  # the place of each degree
        self._terms: list[list[list[ChevalleyTerm]]] = [[] for _ in self.degrees.letters]
        with Progress("Chevalley's rule", "classes", len(self.elements)) as progress:
            for u in self.elements:
                progress.advance()
                for letter, terms in zip(self.degrees.letters, self._terms):
                    found = [
                        ChevalleyTerm(
                            self.numbers[y], steps.setdefault(d, len(steps)), c, m, power(m)
                        )
                        for y, d, c, m in self._off_diagonal(u, letter)
                    ]
                    self.size += table_bytes(terms=2 * len(found))  # listed from both ends
                    terms.append(found)
        return RecursionEquations(self.lengths, list(steps), self._terms, array("q", values))

    def _values(self, roots: list[list[int]]) -> list[list[int]]:
        """L(u) for each divisor and each class, given the roots that each class inverts."""
        letters = self.degrees.letters
        at_classes = (divisor_values(*pair, letters) for pair in zip(self._words, roots))
        return list(map(list, zip(*at_classes)))

    def _off_diagonal(self, u: Element, letter: int) -> Iterator[tuple[Element, Degree, int, int]]:
        """The class, degree, number and monomial of each term of D X_u, but for that of X_u."""
        if self.quantum_ring.is_cohomology:
            for (y, d), c in divisor_in_cohomology(u, letter, self.variety).items():
                yield y, d, c, 0
            return
        compute = partial(times_divisor, {u: 1}, letter, self.variety, Scope(has_torus=True))
        for (y, d), f in exactly(compute, ROW_BUDGET, 0, self.group.torus_rank or 0).items():
            if (y, d) != (u, 0):
                yield from ((y, d, c, monomial) for monomial, c in f.to_dict().items())

    def _new_products(
        self, row: dict[int, list[NumberedTerms]], u: int, v: int
    ) -> dict[int, list[NumberedTerms]]:
        assert self._equations is not None
        if self.quantum_ring.has_torus:
            count = self.group.torus_rank or 0
            products = exactly(partial(self._with_whole_torus, u), ROW_BUDGET, 0, count)
        elif self.quantum_ring.is_cohomology:
            products = self._modulo_primes(u)
        else:
            products = self._solve(u, ScalarsInOneVariable(self._equations, self._heights))
        return {other: [terms] for other, terms in enumerate(products)}

    def _solve(self, v: int, scalars: RecursionScalars) -> list[NumberedTerms]:
        assert self._equations is not None
        with Progress("quantum product", "columns") as progress:
            return self._equations.solve(v, scalars, self.degrees.weight, CLASS_BITS, progress)

    def _with_whole_torus(self, v: int, ring: LaurentRing) -> list[NumberedTerms]:
        value_at = partial(restrictor(self.group, ring), {self.elements[v]: 1})
        values = self._values(self._roots)
        scalars = ScalarsWithTorus(values, self._roots, lambda w: value_at(self.elements[w]), ring)
        return self._solve(v, scalars)

    def _modulo_primes(self, v: int) -> list[NumberedTerms]:
        assert self._equations is not None
        primes = primes_for(self._bits_in_cohomology(v))
        rows = [
            self._solve(v, ScalarsModuloPrime(self._equations, self._heights, p)) for p in primes
        ]
        row = []
        for residues in zip(*rows):
            check_limits()
            row.append(from_residues(residues, primes))
        return row

    def _bits_in_cohomology(self, v: int) -> float:
        """The logarithm of a bound for the coefficients of a row. They count curves, so none is
        negative.

        Let H be the sum of the divisors, and let its power of v's length have the term a X_v. Then
        a X_v X_u is at most that power times X_u.
        """
        times_H = [
            [(term.other, term.count) for terms in by_divisor for term in terms]
            for by_divisor in zip(*self._terms)
        ]
        in_power = [1] + [0] * (len(self.elements) - 1)
        for u in range(v):
            for y, count in times_H[u]:
                if self.lengths[y] == self.lengths[u] + 1:
                    in_power[y] += count * in_power[u]
        totals = [1] * len(self.elements)  # of the coefficients of a power times each class
        for _ in range(self.lengths[v]):
            check_limits()
            totals = [sum([count * totals[y] for y, count in terms]) for terms in times_H]
        return log2(max(totals)) - log2(in_power[v])


RECURSION = method_by_rows(RowsByRecursion, "recursion", "nothing", lambda _: True)
