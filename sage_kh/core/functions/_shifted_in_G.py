"""GQ and GP as sums of stable Grothendieck functions, one row at a time. The manual has the proof.

The work is at beta = -1, where the rules have the fewest signs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, product
from math import comb

from .._budget import check_limits, within_budget
from .._progress import Progress
from ..permutations._shapes import Expansion, Shape, with_zeros


@within_budget("the expansion in G")
def shifted_in_G(shape: Shape, is_GQ: bool, spare_rows: int = 0) -> Expansion:
    """The expansion at beta = 1. Spare rows only cost time, and let a test see that."""
    terms: Expansion = {(): 1}
    straightening = _Straightening()
    with Progress("expansion in G", "shapes") as progress:
        for part in reversed(shape):
            # No shape is taller than the degree in one variable.
            variables = (part + 1 if is_GQ else part) + spare_rows
            sequences: Counter[tuple[int, Shape]] = Counter()  # a first entry, and a partition
            for inner, count in terms.items():
                progress.advance()
                for grown, cells, columns in _strips(inner, variables - 1):
                    for power, factor in enumerate(_row_factor(columns, is_GQ)):
                        sequences[part - cells + power, grown] += count * factor
                    check_limits(len(sequences))
            total: Counter[Shape] = Counter()
            for (first, rest), count in sequences.items():
                if count:
                    for outer, sign in straightening.prepend(first, rest).items():
                        total[outer] += count * sign
            terms = {outer: count for outer, count in total.items() if count}
    return {outer: count * (-1) ** (sum(outer) - sum(shape)) for outer, count in terms.items()}


def _row_factor(columns: int, is_GQ: bool) -> list[int]:
    """The coefficients of (1 - x)^columns, times 2 - x in GQ."""
    plain = [comb(columns, power) * (-1) ** power for power in range(columns + 1)]
    return [2 * a - b for a, b in zip([*plain, 0], [0, *plain])] if is_GQ else plain


def _strips(inner: Shape, height: int) -> Iterator[tuple[Shape, int, int]]:
    """The ways to add a vertical strip within a height, with its cells and its columns."""
    blocks = [(part, len(list(rows))) for part, rows in groupby(with_zeros(inner, height))]
    for added in product(*[range(rows + 1) for _, rows in blocks]):
        parts = (
            part + 1 if i < count else part
            for (part, rows), count in zip(blocks, added)
            for i in range(rows)
        )
        yield tuple(filter(None, parts)), sum(added), len(added) - added.count(0)


class _Straightening:
    """Keeps what it has found, since the same sequences recur in each row."""

    def __init__(self) -> None:
        self._known: dict[tuple[int, Shape], Expansion] = {}

    def prepend(self, first: int, rest: Shape) -> Expansion:
        """G of a sequence whose first entry may be too small, as a sum over partitions."""
        if not rest:
            return {(first,) if first > 0 else (): 1}
        if first >= rest[0]:
            return {(first, *rest): 1}
        if (first, rest) not in self._known:
            total: Counter[Shape] = Counter()
            second = rest[0]
            for middle in range(first + 1, second + 1):
                for lower, sign in self.prepend(middle, rest[1:]).items():
                    total[(second, *lower)] += sign
                    if middle < second:
                        for outer, other in self.prepend(second - 1, lower).items():
                            total[outer] -= sign * other
            self._known[first, rest] = {outer: sign for outer, sign in total.items() if sign}
            check_limits(len(self._known))
        return self._known[first, rest]
