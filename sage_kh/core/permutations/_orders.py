"""Bruhat order and reflections, read from the one-line form.

A reflection is a pair (i, j) of signed positions with |i| <= j and i < j. On the right it
exchanges the entries at i and j, and so also those at -i and -j.
"""

from __future__ import annotations

from bisect import insort
from collections.abc import Iterator, Sequence

from ._cartan import C
from ._signed import OneLine, inverse, multiply, padded, reflect

Reflection = tuple[int, int]


def bruhat_le(u: Sequence[int], v: Sequence[int]) -> bool:
    """Each suffix of u, once sorted, must be at least that of v."""
    upper: list[int] = []
    lower: list[int] = []
    for a, b in zip(reversed(padded(u, len(v))), reversed(padded(v, len(u)))):
        insort(upper, a)
        insort(lower, b)
        if any(map(int.__lt__, upper, lower)):
            return False
    return True


def right_weak_le(u: Sequence[int], v: Sequence[int]) -> bool:
    return C.length(u) + C.length(multiply(inverse(u), v)) == C.length(v)


def times_reflection(w: Sequence[int], reflection: Reflection) -> OneLine:
    (i, j), result = reflection, list(w)
    sign = 1 if i > 0 else -1
    result[abs(i) - 1], result[j - 1] = sign * w[j - 1], sign * w[abs(i) - 1]
    return tuple(result)


def covers(w: Sequence[int], upward: bool) -> Iterator[Reflection]:
    """The reflections that change the length by one: no entry lies between their two.

    The fixed point 0 counts as an entry, except for a change of sign.
    """
    sign = 1 if upward else -1
    full = {0: 0, **{s * i: s * sign * a for i, a in enumerate(w, 1) for s in (1, -1)}}
    for j in range(1, len(w) + 1):
        nearest = nearest_but_zero = -len(w) - 1
        for i in range(j - 1, -j - 1, -1):
            if (nearest_but_zero if i == -j else nearest) < full[i] < full[j]:
                nearest = full[i]
                if i:
                    yield i, j
            if i and nearest_but_zero < full[i] < full[j]:
                nearest_but_zero = full[i]


def inversions(w: Sequence[int]) -> Iterator[Reflection]:
    """The reflections that shorten w, as its reduced word meets them from the right."""
    positions = list(range(1, len(w) + 1))
    for letter in reversed(C.reduced_word(w)):
        i, j = positions[letter - 1] if letter else -positions[0], positions[letter]
        yield (i, j) if abs(i) <= j else (-j, -i)
        reflect(positions, letter)


def as_reflection(w: Sequence[int]) -> Reflection | None:
    moved = [(value, position) for position, value in enumerate(w, 1) if value != position]
    if moved and tuple(w) == times_reflection(range(1, len(w) + 1), moved[-1]):
        return moved[-1]
    return None


def root_coordinates(reflection: Reflection, coroot: bool) -> dict[int, int]:
    """The positive root e_j - e_i in the simple roots 2 e_1, e_2 - e_1, ..., or its coroot."""
    i, j = reflection
    if i > 0:
        return dict.fromkeys(range(i, j), 1)
    if coroot and i == -j:
        return dict.fromkeys(range(j), 1)
    return {0: 1 + coroot, **{letter: 1 + (letter < -i) for letter in range(1, j)}}


def absolute_length(w: Sequence[int]) -> int:
    """The rank, less the number of cycles with an even number of signs."""
    unseen, even = set(range(1, len(w) + 1)), 0
    while unseen:
        position, sign = unseen.pop(), 1
        while True:
            sign, position = sign * (1 if w[position - 1] > 0 else -1), abs(w[position - 1])
            if position not in unseen:
                break
            unseen.remove(position)
        even += sign > 0
    return len(w) - even
