"""What the methods share that find a row of the table at once, and keep it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf
from typing import NamedTuple

from ..._budget import Budget
from ...arithmetic._coefficients import Coefficient, Vector, exactly
from ...arithmetic._laurent_polynomials import LaurentRing, VectorBuilder
from ...arithmetic._linear_combination import LinearCombination
from ...limits import LimitError, limits
from ...weyl._weyl_group import Element
from .._method_choice import Method
from .._table_cache import KEPT_SHARE, kept, peek, table_bytes
from ..products._product_task import Factor
from ..varieties._curve_degrees import Degree, degrees_of
from ..varieties._scope import Scope
from ..varieties._variety import Variety
from ._quantum_task import Parts, QuantumProduct
from ._relation_products import CLASS_BITS

# A sum of terms q^d X_w. A key has the degree, above the bits for the number of the class.
NumberedTerms = dict[int, Coefficient]

ROW_BUDGET = Budget("a row of the quantum table")

_MOST_REMEMBERED_USES = 20_000
_USES_FOR_ONE_MORE = 3  # with fewer, a handful of products paid for rows that they did not need

# These times are fitted to timings, and only choose a method.
_SECONDS_PER_PAIR = 2e-5  # to read a product that is kept
_RULE_SECONDS_IN_COHOMOLOGY = 1.5e-4
_RULE_SECONDS_IN_K_THEORY = 6e-4
_SECONDS_PER_ROOT = 3e-7  # in the search for edges

# How often each variety, and each of its classes, has been in a product.
_uses: Counter[Hashable] = Counter()


def note_use(task: QuantumProduct) -> None:
    if len(_uses) > _MOST_REMEMBERED_USES:
        _uses.clear()
    _uses[task.variety] += 1
    for w in {*task.left.classes, *task.right.classes}:
        _uses[task.variety, w] += 1


def _amortized(seconds: float, key: Hashable) -> float:
    """The part of some work that one product pays, since what was used often will be used again."""
    return seconds / max(_uses[key] / _USES_FOR_ONE_MORE, 1)


class QuantumRing(NamedTuple):
    """What a row is computed in. With a torus that is K-theory, whose terms include the others."""

    variety: Variety
    has_torus: bool
    is_cohomology: bool

    @staticmethod
    def of(variety: Variety, scope: Scope) -> QuantumRing:
        return QuantumRing(variety, scope.has_torus, scope.is_truncated and not scope.has_torus)


class RowEstimate(NamedTuple):
    """For one row. It only chooses a method, or refuses at once what cannot fit."""

    setup_seconds: float  # for what all rows share
    row_seconds: float
    least_bytes: float


def as_float(count: int) -> float:
    """For estimates, in which a number of classes may pass the range of floats."""
    return float(min(count, 10**30))


def rule_seconds(quantum_ring: QuantumRing) -> float:
    """An estimate for the products of one class with each divisor."""
    seconds = (
        _RULE_SECONDS_IN_COHOMOLOGY if quantum_ring.is_cohomology else _RULE_SECONDS_IN_K_THEORY
    )
    seconds += _SECONDS_PER_ROOT * len(quantum_ring.variety.group.letters) ** 2
    return seconds * len(quantum_ring.variety.marked_letters)


class TableRows(ABC):
    """Some classes of a variety with their numbers, and the products that have been found."""

    def __init__(self, quantum_ring: QuantumRing) -> None:
        self.quantum_ring, self.variety, self.group = (
            quantum_ring,
            quantum_ring.variety,
            quantum_ring.variety.group,
        )
        self.degrees = degrees_of(quantum_ring.variety)
        self.elements: list[Element] = []
        self.lengths: list[int] = []
        self.numbers: dict[Element, int] = {}
        # By their last use. Each product is the sum of a list.
        self._rows: dict[int, dict[int, list[NumberedTerms]]] = {}
        self._row_bytes: dict[int, float] = defaultdict(float)
        self.size = 0.0

    @staticmethod
    @abstractmethod
    def estimate(quantum_ring: QuantumRing, length: int, other_length: int) -> RowEstimate:
        """For the row of a class of one length, as far as its product with one of another."""

    @abstractmethod
    def is_prepared(self, other_length: int) -> bool:
        """Whether all that rows share is at hand, for a product with a class of this length."""

    @abstractmethod
    def _new_products(
        self, row: dict[int, list[NumberedTerms]], u: int, v: int
    ) -> dict[int, list[NumberedTerms]]:
        """More products for the row of u, among which is that with v."""

    def number(self, w: Element) -> int:
        """That of a class, which gets the next one if it has none."""
        if w not in self.numbers:
            if len(self.elements) >> CLASS_BITS:
                raise LimitError(f"a row needs more than 2^{CLASS_BITS} classes, the most that fit")
            self.size += table_bytes(classes=1, words=len(w))
            self.numbers[w] = len(self.elements)
            self.elements.append(w)
            self.lengths.append(self.group.length(w))
        return self.numbers[w]

    def known(self, u: Element, v: Element) -> list[NumberedTerms] | None:
        """The product of two classes, if the row of the first has it."""
        return self._rows.get(self.numbers.get(u, -1), {}).get(self.numbers.get(v, -1))

    def has(self, u: Element, others: Iterable[Element]) -> bool:
        return all(self.known(u, v) is not None for v in others)

    def product(self, u: Element, v: Element) -> list[NumberedTerms]:
        """The product of two classes, from the row of the first."""
        first = self.number(u)
        second = self.number(v)
        row = self._rows.pop(first, {})
        if second not in row:
            self.shrink_to(KEPT_SHARE * limits.memory)
            found = self._new_products(row, first, second)
            size = sum(self._bytes_of(terms) for product in found.values() for terms in product)
            self.size += size
            self._row_bytes[first] += size
            row |= found
        self._rows[first] = row
        return row[second]

    def _bytes_of(self, terms: NumberedTerms) -> float:
        size = table_bytes(terms=2 + len(terms))
        if self.quantum_ring.has_torus:
            size += sum(c.size_in_bytes() for c in terms.values())
        return size

    def shrink_to(self, size: float) -> None:
        """Drop the rows that were used longest ago, until at most ``size`` bytes are held."""
        while self._rows and self.size > size:
            oldest = next(iter(self._rows))
            del self._rows[oldest]
            self.size -= self._row_bytes.pop(oldest)

    def split(self, key: int) -> tuple[Element, Degree]:
        """The class and the degree of a term."""
        degree, number = divmod(key, 1 << CLASS_BITS)
        return self.elements[number], degree

    def multiply(self, fixed: Vector, other: Vector, longest: int) -> Parts:
        """The terms up to a length in the product of two sums, from the rows of the first."""
        if self.quantum_ring.has_torus:
            compute = partial(self._with_torus, fixed, other, longest)
            return self.parts([exactly(compute, ROW_BUDGET, 0, self.group.torus_rank or 0)])
        total: LinearCombination[int] = LinearCombination()
        for u, a in fixed.items():
            for v, b in other.items():
                for terms in self.product(u, v):
                    total.add_multiple(terms, a * b)
        return self.parts([total])

    def parts(self, sums: list[NumberedTerms]) -> Parts:
        """Some sums that have no term in common, by their degrees."""
        parts: dict[Degree, dict[Element, Coefficient]] = {}
        for key, c in (term for terms in sums for term in terms.items()):
            w, d = self.split(key)
            parts.setdefault(d, {})[w] = c
        return dict(parts)

    def _with_torus(
        self, fixed: Vector, other: Vector, longest: int, ring: LaurentRing
    ) -> NumberedTerms:
        """The same where the coefficients are polynomials."""
        total = VectorBuilder(ring)
        for u, a in fixed.items():
            times_other = VectorBuilder(ring)
            for v, b in other.items():
                for key, c in (term for terms in self.product(u, v) for term in terms.items()):
                    d, number = divmod(key, 1 << CLASS_BITS)
                    if self.lengths[number] + self.degrees.weight(d) <= longest:
                        times_other.add_product(key, c, b)
            for key, c in times_other.vector().items():
                total.add_product(key, c, a)
        return total.vector()


@contextmanager
def cached_rows(
    kind: type[TableRows], quantum_ring: QuantumRing, estimate: RowEstimate
) -> Iterator[TableRows]:
    """The rows that are kept, or new ones. What cannot fit is refused at once."""
    with (
        ROW_BUDGET,
        kept((kind, quantum_ring), partial(kind, quantum_ring), estimate.least_bytes) as rows,
    ):
        yield rows


def kept_product(kinds: Iterable[type[TableRows]], task: QuantumProduct) -> Parts | None:
    """That of two classes without a torus, if a row has it. In a loop, nearly all are such."""
    left, right = task.left.classes, task.right.classes
    if task.scope.has_torus or [*left.values(), *right.values()] != [1, 1]:
        return None
    (u,), (v,) = left, right
    quantum_ring = QuantumRing.of(task.variety, task.scope)
    for kind in kinds:
        rows: TableRows | None = peek((kind, quantum_ring))
        if rows and (sums := rows.known(u, v) or rows.known(v, u)):
            return rows.parts(sums)
    return None


class _RowPlan(NamedTuple):
    """A way to find a product, from the rows of one of its factors."""

    seconds: float
    fixed: Factor
    other: Factor
    estimate: RowEstimate


def _plan(
    kind: type[TableRows], quantum_ring: QuantumRing, fixed: Factor, other: Factor
) -> _RowPlan:
    """The cost of what is not kept yet, shared among the uses that are expected."""
    rows: TableRows | None = peek((kind, quantum_ring))
    seconds = _SECONDS_PER_PAIR * len(fixed.classes) * len(other.classes)
    lacking = [u for u in fixed.classes if not (rows and rows.has(u, other.classes))]
    if not lacking:
        return _RowPlan(seconds, fixed, other, RowEstimate(0, 0, 0))
    estimate = kind.estimate(quantum_ring, fixed.longest, other.longest)
    if estimate.least_bytes > limits.memory:
        return _RowPlan(inf, fixed, other, estimate)
    if not (rows and rows.is_prepared(other.longest)):
        seconds += _amortized(estimate.setup_seconds, quantum_ring.variety)
    for u in lacking:
        seconds += _amortized(estimate.row_seconds, (quantum_ring.variety, u))
    return _RowPlan(seconds, fixed, other, estimate)


def _best_plan(kind: type[TableRows], task: QuantumProduct) -> _RowPlan:
    quantum_ring = QuantumRing.of(task.variety, task.scope)
    plans = (
        _plan(kind, quantum_ring, task.left, task.right),
        _plan(kind, quantum_ring, task.right, task.left),
    )
    return min(plans, key=lambda plan: plan.seconds)


def _multiply(kind: type[TableRows], task: QuantumProduct) -> Parts:
    plan = _best_plan(kind, task)
    with cached_rows(kind, QuantumRing.of(task.variety, task.scope), plan.estimate) as rows:
        parts = rows.multiply(plan.fixed.classes, plan.other.classes, task.scope.longest)
    return task.parts_from_k_theory(parts)


def method_by_rows(
    kind: type[TableRows], name: str, needs: str, applies: Callable[[QuantumProduct], bool]
) -> Method[QuantumProduct, Parts]:
    def cost(task: QuantumProduct) -> float:
        return _best_plan(kind, task).seconds

    return Method(name, needs, applies, cost, partial(_multiply, kind))
