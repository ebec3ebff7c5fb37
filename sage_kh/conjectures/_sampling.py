"""Seeded uniform samples of permutations, signed or not."""

from __future__ import annotations

from itertools import accumulate
from random import Random

from ..core._budget import Budget
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine


def sample(
    rank: int, length: int | None, count: int, seed: int, cartan: Cartan = C
) -> list[OneLine]:
    """Independent uniform elements of a rank, and of a length unless that is None."""
    budget = Budget("the sample")
    random = Random(seed)
    n = cartan.entries(rank)
    budget.spend(count * (100 + 40 * n))
    if length is None:
        found = [C.unrank(n, random.randrange(C.order(n))) for _ in range(count)]
    else:
        most = cartan.length(cartan.longest(n))
        if length > most:
            raise ValueError(f"no element of rank {rank} has length {length}; the most is {most}")
        budget.spend(n * (length + 1) * (40 + n))
        counts = _counts_by_length(n, length, cartan)
        places = [random.randrange(counts[n][length]) for _ in range(count)]
        found = [_element(counts, place, cartan.has_even_signs) for place in places]
    return list(map(cartan.with_allowed_signs, found))


def _counts_by_length(n: int, length: int, cartan: Cartan) -> list[list[int]]:
    """Inserting k into W_(k-1) adds 0..k-1 to the length. Inserting -k adds k, or k - 1, more."""
    counts = [[1] + [0] * length]
    for k in range(1, n + 1):
        sums = list(accumulate(counts[-1], initial=0))
        plain = [sums[i + 1] - sums[max(i + 1 - k, 0)] for i in range(length + 1)]
        negated = [0] * (k - 1 if cartan.has_even_signs else k) + plain
        counts.append([a + b for a, b in zip(plain, negated)] if cartan.has_signs else plain)
    return counts


def _element(counts: list[list[int]], index: int, even: bool) -> OneLine:
    """The element at this place among those of the last length in the counts."""
    remaining = len(counts[0]) - 1
    choices = []  # for each k from the rank down: one of k places for k, and then of k for -k
    for k in range(len(counts) - 1, 0, -1):
        for choice in range(2 * k):
            gain = choice - 1 if even and choice >= k else choice
            if index < counts[k - 1][remaining - gain]:
                break
            index -= counts[k - 1][remaining - gain]
        remaining -= gain
        choices.append(choice)
    w: list[int] = []
    for k, choice in enumerate(reversed(choices), 1):
        if choice < k:
            w.insert(k - 1 - choice, k)
        else:
            w.insert(choice - k, -k)
    return tuple(w)
