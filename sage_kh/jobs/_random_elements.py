r"""Uniformly random elements of the classical Weyl groups, of any length or of a given length.

An element of the group `W_k` of signed permutations arises in exactly one way by inserting `k` or
`-k` into the one-line form of an element of `W_{k-1}`. Inserting `k` adds one of `0, \dots, k-1` to
the length, and inserting `-k` adds one of `k, \dots, 2k-1`. So the generating function of the
length is

.. MATH::

    \sum_{w \in W_n} q^{\ell(w)} = \prod_{k=1}^n (1 + q + \dots + q^{k-1}) (1 + q^k).

In type A the factor `1 + q^k` is absent. With the length of type D it is `1 + q^{k-1}`. The
coefficients of the partial products number the elements of one length, and a random number then
selects a uniformly random element.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, repeat
from random import Random

from ..core._budget import require_entries
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine


def require_sample(count: int, n: int) -> None:
    """Refuse at once a sample of ``count`` signed permutations of n letters that cannot fit."""
    # Most entries of a one-line form are objects of their own, each as large as five numbers.
    require_entries(count, width=5 * n, task="the sample")


def sample(
    rank: int, length: int | None, count: int, seed: int, cartan: Cartan = C
) -> list[OneLine]:
    """Return a list of distinct, uniformly random elements of a Weyl group.

    INPUT:

    - ``rank``, ``cartan`` -- the rank and the type of the group
    - ``length`` -- the Coxeter length of the elements, or None for any length
    - ``count`` -- the size of the sample. If there are fewer elements, the sample has them all
    - ``seed`` -- the seed of the random generator
    """
    population, elements = draws(rank, length, seed, cartan)
    count = min(count, population)
    require_sample(count, cartan.entries(rank))
    found: dict[OneLine, None] = {}
    while len(found) < count:
        found[next(elements)] = None
    return list(found)


def draws(
    rank: int, length: int | None, seed: int, cartan: Cartan
) -> tuple[int, Iterator[OneLine]]:
    """Return the number of elements of a length, and an endless iterator of random ones.

    The draws are uniform and independent. They lie in the Weyl group of type ``cartan`` and of this
    ``rank``, and have any length if ``length`` is None.
    """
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
        # The table has n rows of counts, and a count has about n digits in base 256.
        require_entries(n, width=(length + 1) * (5 + n // 8), task="the sample")
        counts = _counts_by_length(n, length, cartan)
        # In type D, the counts include each element twice, with either sign on the entry 1.
        population = counts[n][length] // (2 if cartan.has_even_signs and n else 1)
        indices = map(random.randrange, repeat(counts[n][length]))
        elements = (_unrank_by_length(counts, index, cartan.has_even_signs) for index in indices)
    return population, map(cartan.with_allowed_signs, elements)


def _counts_by_length(n: int, length: int, cartan: Cartan) -> list[list[int]]:
    """Return the table whose entry ``[k][i]`` counts the elements on k letters of length i.

    Here k is at most ``n``, and i is at most ``length``. In type D the count includes the signed
    permutations with an odd number of signs.
    """
    counts = [[1] + [0] * length]
    for k in range(1, n + 1):
        sums = list(accumulate(counts[-1], initial=0))
        plain = [sums[i + 1] - sums[max(i + 1 - k, 0)] for i in range(length + 1)]
        negated = [0] * (k - 1 if cartan.has_even_signs else k) + plain
        counts.append([a + b for a, b in zip(plain, negated)] if cartan.has_signs else plain)
    return counts


def _unrank_by_length(counts: list[list[int]], index: int, has_even_signs: bool) -> OneLine:
    """Return the signed permutation with this index, among those that ``counts[-1][-1]`` counts.

    ``counts`` is a table from ``_counts_by_length``. ``has_even_signs`` selects the length of type
    D.
    """
    remaining = len(counts[0]) - 1
    choices = []  # for k = n, ..., 1: a choice below k inserts k, and any other inserts -k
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
