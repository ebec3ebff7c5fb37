"""Bruhat order and reflections, read from the one-line form.

A reflection is a pair (i, j) of signed positions with |i| <= j and i < j. On the right it
exchanges the entries at i and j, and so also those at -i and -j.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ._bruhat import passes_tableau_criterion
from ._cartan import Cartan
from ._signed import (
    PRIMED_ONE,
    OneLine,
    Word,
    entry,
    exchanged_values,
    has_descent,
    inverse,
    multiply,
    padded,
    reflect,
    trimmed,
)

Reflection = tuple[int, int]


def bruhat_le(u: Sequence[int], v: Sequence[int], cartan: Cartan) -> bool:
    """Each suffix of u, once sorted, must be at least that of v. Only type D asks for more."""
    if not passes_tableau_criterion(u, v):
        return False
    return not cartan.has_even_signs or _is_subword(padded(u, len(v)), cartan.reduced_word(v))


def _is_subword(u: OneLine, word: Word) -> bool:
    """Whether a word has a reduced word of u in it. Taking each descent that comes is enough."""
    rest = list(u)
    for letter in reversed(word):
        if has_descent(rest, letter):
            reflect(rest, letter)
    return not trimmed(rest)


def right_weak_le(u: Sequence[int], v: Sequence[int], cartan: Cartan) -> bool:
    """Whether a reduced word of v starts with one of u."""
    return cartan.length(u) + cartan.length(multiply(inverse(u), v)) == cartan.length(v)


def times_reflection(w: Sequence[int], reflection: Reflection) -> OneLine:
    """The product with a reflection on the right."""
    i, j = reflection
    result = list(w)
    sign = 1 if i > 0 else -1
    result[abs(i) - 1], result[j - 1] = sign * w[j - 1], sign * w[abs(i) - 1]
    return tuple(result)


def covers(
    w: Sequence[int], upward: bool, cartan: Cartan, least_j: int = 1
) -> Iterator[Reflection]:
    """The reflections that change the length by one: no entry lies between their two.

    The negative of one of the two is no obstacle, but outside type D two new signs cost length.
    """
    sign = 1 if upward else -1
    full = {s * i: s * sign * a for i, a in enumerate(w, 1) for s in (1, -1)}
    for j in range(least_j, len(w) + 1):
        largest = second = -len(w) - 1  # among the entries so far that are below entry j
        for i in filter(None, range(j - 1, -j - 1 if cartan.has_signs else 0, -1)):
            if full[i] > full[j]:
                continue
            adds_two_signs = -j < i < 0 and full[i] < 0 < full[j]
            is_allowed = i > -j if cartan.has_even_signs else not adds_two_signs
            if is_allowed and full[i] > (second if i < 0 and largest == -full[i] else largest):
                yield i, j
            second = max(second, min(full[i], largest))
            largest = max(full[i], largest)
            if second == full[j] - 2:
                break  # no entry is left between these two and entry j


def quantum_edge_candidates(w: Sequence[int], cartan: Cartan, letter: int) -> Iterator[Reflection]:
    """The inversions (i, j) past a letter, whose two entries enclose nearly all between them.

    One entry may lie above and one below, as the negatives of the two are no obstacle. Every
    reflection that takes its own length off w is among these.
    """
    for j in range(max(letter, 0) + 1, len(w) + 1):
        below = 0  # the number of entries so far that are below entry j
        largest = second = -len(w) - 1
        for i in filter(None, range(j - 1, -j - 1 if cartan.has_signs else 0, -1)):
            value = entry(w, i)
            if value < w[j - 1]:
                below += 1
                if below > 1:
                    break
            elif value > second and not (cartan.has_even_signs and i == -j):
                yield i, j
            second = max(second, min(value, largest))
            largest = max(value, largest)


def inversions(w: Sequence[int], cartan: Cartan) -> Iterator[Reflection]:
    """The reflections that shorten w, as its reduced word meets them from the right."""
    positions = list(range(1, len(w) + 1))
    for letter in reversed(cartan.reduced_word(w)):
        i, j = (entry(positions, value) for value in exchanged_values(letter))
        yield (i, j) if abs(i) <= j else (-j, -i)
        reflect(positions, letter)


def as_reflection(w: Sequence[int]) -> Reflection | None:
    """The reflection that this element is, or None."""
    moved = [(value, position) for position, value in enumerate(w, 1) if value != position]
    if moved and tuple(w) == times_reflection(range(1, len(w) + 1), moved[-1]):
        return moved[-1]
    return None


def root_coordinates(reflection: Reflection, coroot: bool, cartan: Cartan) -> dict[int, int]:
    """The positive root e_j - e_i in the simple roots, or its coroot in the simple coroots."""
    i, j = reflection
    if i > 0:
        return dict.fromkeys(range(i, j), 1)
    if cartan.has_even_signs:
        return Counter([PRIMED_ONE, *range(1, -i), *range(2, j)])
    # The coroots of type C are the roots of type B, and conversely.
    is_in_type_B = coroot == cartan.has_long_root
    if is_in_type_B and i == -j:
        return dict.fromkeys(range(j), 1)
    others = {letter: 2 if letter < -i else 1 for letter in range(1, j)}
    return {0: 2 if is_in_type_B else 1, **others}


def absolute_length(w: Sequence[int]) -> int:
    """The rank, less the number of cycles with an even number of signs."""
    unseen = set(range(1, len(w) + 1))
    even_cycles = 0
    while unseen:
        position = unseen.pop()
        is_even = True
        while True:
            if w[position - 1] < 0:
                is_even = not is_even
            position = abs(w[position - 1])
            if position not in unseen:
                break
            unseen.remove(position)
        if is_even:
            even_cycles += 1
    return len(w) - even_cycles
