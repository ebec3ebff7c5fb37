"""Seeded uniform samples of permutations, signed or not."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, repeat
from random import Random

from ..core._budget import Budget
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine


def sample(
    rank: int, length: int | None, count: int, seed: int, cartan: Cartan = C
) -> list[OneLine]:
    """Return distinct uniformly random elements of a rank, and of a length unless that is None.

    If there are fewer such elements than ``count``, the sample has them all.
    """
    population, elements = draws(rank, length, seed, cartan)
    count = min(count, population)
    Budget("the sample").require(count * (200 + 40 * cartan.entries(rank)))
    found: dict[OneLine, None] = {}
    while len(found) < count:
        found[next(elements)] = None
    return list(found)


def draws(
    rank: int, length: int | None, seed: int, cartan: Cartan
) -> tuple[int, Iterator[OneLine]]:
    """Return the number of elements of a rank and a length, and endless independent draws."""
    random = Random(seed)
    n = cartan.entries(rank)
    if length is None:
        population = cartan.order(n)
        indices = map(random.randrange, repeat(C.order(n)))
        elements = (C.unrank(n, index) for index in indices)
    else:
        most = cartan.length(cartan.longest(n))
        if length > most:
            raise ValueError(f"no element of rank {rank} has length {length}; the most is {most}")
        Budget("the sample").require(n * (length + 1) * (40 + n))
        counts = _counts_by_length(n, length, cartan)
        # In type D, the counts include each element twice, with either sign on the entry 1.
        population = counts[n][length] // (2 if cartan.has_even_signs and n else 1)
        indices = map(random.randrange, repeat(counts[n][length]))
        elements = (_unrank_by_length(counts, index, cartan.has_even_signs) for index in indices)
    return population, map(cartan.with_allowed_signs, elements)


def _counts_by_length(n: int, length: int, cartan: Cartan) -> list[list[int]]:
    """Inserting k into W_(k-1) adds 0..k-1 to the length. Inserting -k adds k, or k - 1, more."""
    counts = [[1] + [0] * length]
    for k in range(1, n + 1):
        sums = list(accumulate(counts[-1], initial=0))
        plain = [sums[i + 1] - sums[max(i + 1 - k, 0)] for i in range(length + 1)]
        negated = [0] * (k - 1 if cartan.has_even_signs else k) + plain
        counts.append([a + b for a, b in zip(plain, negated)] if cartan.has_signs else plain)
    return counts


def _unrank_by_length(counts: list[list[int]], index: int, has_even_signs: bool) -> OneLine:
    """The element at this place among those of the last length in the counts."""
    remaining = len(counts[0]) - 1
    choices = []  # for each k from the rank down: one of k places for k, and then of k for -k
    for k in range(len(counts) - 1, 0, -1):
        for choice in range(2 * k):
            gain = choice - 1 if has_even_signs and choice >= k else choice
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
