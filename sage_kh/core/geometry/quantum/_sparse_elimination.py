"""Each class of one length as a short combination of given sums, by a sparse elimination."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from heapq import heapify, heappop, heappush
from math import gcd
from typing import Any

from ..._budget import check_limits
from ...arithmetic._linear_combination import LinearCombination


class EliminationRow:
    """A combination of the given sums, with the coefficients that it has on the open classes.

    The price says how dear the dearest of those sums is to use.
    """

    def __init__(self, name: Hashable, classes: dict[int, int], longest_generator: int) -> None:
        self.multiples: LinearCombination[Any] = LinearCombination({name: 1})
        self.classes, self.longest_generator = LinearCombination(classes), longest_generator

    def priority(self) -> tuple[int, int, int]:
        """The least goes first, which keeps the combinations cheap and short."""
        return self.longest_generator, len(self.classes), len(self.multiples)

    def eliminate(self, w: int, pivot: EliminationRow) -> None:
        """Add a multiple of another equation, so that a class drops out.

        If that has no other open class, the class is known now, and may stay in the combination.
        """
        if len(pivot.classes) == 1:
            del self.classes[w]
            return
        own, theirs = self.classes[w], pivot.classes[w]
        classes = theirs * self.classes - own * pivot.classes
        multiples = theirs * self.multiples - own * pivot.multiples
        common = gcd(*multiples.values())
        self.classes, self.multiples = _divided(classes, common), _divided(multiples, common)
        self.longest_generator = max(self.longest_generator, pivot.longest_generator)


def _divided(vector: LinearCombination[Any], divisor: int) -> LinearCombination[Any]:
    """Return the quotient of a combination by an integer that divides all its coefficients."""
    if divisor == 1:
        return vector
    return LinearCombination({key: c // divisor for key, c in vector.items()})


def triangular_combinations(
    classes: Iterable[int], equations: list[EliminationRow]
) -> Iterator[tuple[int, dict[Any, int] | None]]:
    """Each class with a combination that has it, and otherwise only classes that came before.

    A class that is not in the span of the sums and of those classes comes with None.
    """
    still_open = set(classes)
    waiting: list[tuple[int, dict[Any, int]]] = []  # for classes that were not alone at their turn
    unused = dict(enumerate(equations))
    may_have: dict[int, set[int]] = defaultdict(set)  # the numbers of the equations for each class
    for number, equation in unused.items():
        for w in equation.classes:
            may_have[w].add(number)
    queue = [(equation.priority(), number) for number, equation in unused.items()]
    heapify(queue)

    while queue and still_open:
        priority, number = heappop(queue)
        if number not in unused or unused[number].priority() != priority:
            continue  # it has changed, and is in the queue again
        pivot = unused.pop(number)
        if not pivot.classes:
            continue
        w = min(pivot.classes, key=lambda w: abs(pivot.classes[w]))
        still_open.remove(w)
        if len(pivot.classes) == 1:
            yield w, pivot.multiples
        else:
            waiting.append((w, pivot.multiples))
        for other in sorted(may_have.pop(w)):
            if other in unused and w in unused[other].classes:
                unused[other].eliminate(w, pivot)
                heappush(queue, (unused[other].priority(), other))
                for y in pivot.classes:
                    may_have[y].add(other)
        check_limits(len(queue))
    yield from ((w, None) for w in sorted(still_open))
    yield from reversed(waiting)
