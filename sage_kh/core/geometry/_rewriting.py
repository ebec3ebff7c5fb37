"""Between Schubert classes, and classes of increasing elements with coefficients in y.

Both ways use the transition equation of arXiv:2512.19045. Let w cover v by exchanging position r,
after which neither has a descent, with a later one. Then

    X_w + X_v = y_r z_v(r) (X_v + the sum of X_u over the chains from v),

where a chain that starts with type B's own reflection has no factor z. Without a torus, z is 1.
"""

from __future__ import annotations

from bisect import bisect
from heapq import heappop, heappush

from .._budget import Budget
from .._progress import Progress
from ..permutations._signed import OneLine, padded, trimmed
from ._cells import last_descent
from ._chains import chains
from ._laurent import Polynomial, Sum, Vector, exponent, factors, first, second
from ._spaces import Space


def _exchanged(w: OneLine, r: int, s: int) -> OneLine:
    result = list(padded(w, s))
    result[r - 1], result[s - 1] = result[s - 1], result[r - 1]
    return trimmed(result)


def _entry(w: OneLine, r: int) -> int:
    return w[r - 1] if r <= len(w) else r


def _smaller_after(w: OneLine, r: int) -> int:
    return bisect(w, w[r - 1], r) - r if r < len(w) else 0


def _chains(v: OneLine, r: int, size: int, space: Space, budget: Budget) -> list:
    steps = None if space.longest is None else space.longest - size
    return chains(v, r, space.cartan, space.rank, steps, budget)


def to_grassmannians(classes: Vector, space: Space, budget: Budget) -> Vector:
    total = Sum(budget, max(map(len, classes), default=0))
    queue: list[tuple[int, int, OneLine]] = []

    def add(w: OneLine, polynomial: Polynomial, shift: int = 0, factor: int = 1) -> None:
        if w not in total.vector and (r := last_descent(w)):
            heappush(queue, (-r, -w[r - 1], w))
        total.add(w, polynomial, shift, factor)

    for w, polynomial in classes.items():
        add(w, polynomial)
    while queue:
        r, _, w = heappop(queue)
        r, polynomial = -r, total.pop(w)
        if not polynomial:
            continue
        v = _exchanged(w, r, r + _smaller_after(w, r))
        y, z = first(r), second(_entry(v, r)) * space.equivariant
        budget.work(100 * len(w))
        add(v, polynomial, y + z)
        add(v, polynomial, 0, -1)
        size = 0 if space.longest is None else space.cartan.length(v)
        for u, _, is_own in _chains(v, r, size, space, budget):
            add(u, polynomial, y if is_own else y + z)
    return total.vector


class NoFiniteSum(ValueError):
    pass


def from_grassmannians(
    vector: Vector, space: Space, budget: Budget, give_up_rank: int | None = None
) -> Vector:
    """Remove every y. Each step is an identity, so a result is its own certificate."""
    monomials = {monomial for polynomial in vector.values() for monomial in polynomial}
    positions = {i for m in monomials for alphabet, i, _ in factors(m) if alphabet == "a"}
    with Progress("Schubert classes", "steps") as progress:
        for r in sorted(positions):
            vector = _Level(r, space, budget, give_up_rank).clear(vector, progress)
    return vector


class _Level:
    """Removes y_r from classes that have no descent at r or after it.

    A term is y_r^p X_v, where v has j smaller entries after position r. Terms go in the order of
    falling p + j, then rising j, then rising length. Each is then met once, after all that could
    cancel it, so the work ends whenever a finite sum exists.
    """

    def __init__(self, r: int, space: Space, budget: Budget, give_up_rank: int | None) -> None:
        self._r, self._space, self._budget, self._give_up_rank = r, space, budget, give_up_rank
        self._waiting, self._result = Sum(budget, r), Sum(budget, r)
        self._queue: list[tuple[int, int, int, OneLine]] = []
        self._known_chains: dict[OneLine, list] = {}

    def _add(
        self,
        v: OneLine,
        j: int,
        size: int,
        power: int,
        polynomial: Polynomial,
        shift: int,
        sign: int,
    ) -> None:
        if not power:
            self._result.add(v, polynomial, shift, sign)
            return
        if (v, power) not in self._waiting.vector:
            heappush(self._queue, (-power - j, j, size, v))
        self._waiting.add((v, power), polynomial, shift, sign)

    def clear(self, vector: Vector, progress: Progress) -> Vector:
        y = first(self._r)
        for v, polynomial in vector.items():
            by_power: dict[int, Polynomial] = {}
            for monomial, c in polynomial.items():
                power = exponent(monomial, y)
                by_power.setdefault(power, {})[monomial - power * y] = c
            for power, part in by_power.items():
                self._add(v, 0, self._space.cartan.length(v), power, part, 0, 1)
        with self._budget.temporarily():
            while self._queue:
                diagonal, j, size, v = heappop(self._queue)
                if polynomial := self._waiting.pop((v, -diagonal - j)):
                    self._rewrite(v, j, size, -diagonal - j, polynomial)
                    progress.advance()
        return self._result.vector

    def _rewrite(self, v: OneLine, j: int, size: int, power: int, polynomial: Polynomial) -> None:
        r, space = self._r, self._space
        if self._give_up_rank is not None and len(v) > self._give_up_rank:
            raise NoFiniteSum(f"this is no sum of Schubert classes of rank up to {len(v) - 1}")
        z = second(_entry(v, r)) * space.equivariant
        w = _exchanged(v, r, r + j + 1)
        if (space.rank is None or len(w) <= space.rank) and size != space.longest:
            self._add(w, j + 1, size + 1, power - 1, polynomial, -z, 1)
        self._add(v, j, size, power - 1, polynomial, -z, 1)
        found = self._known_chains.get(v)
        if found is None:
            found = self._known_chains[v] = [
                (u, _smaller_after(u, r), size + steps, -z * is_own)
                for u, steps, is_own in _chains(v, r, size, space, self._budget)
            ]
            self._budget.spend((1 + len(found)) * (200 + 8 * len(v)))
        for u, smaller, longer, shift in found:
            self._add(u, smaller, longer, power, polynomial, shift, -1)
