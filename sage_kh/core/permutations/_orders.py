"""Reflections, the Bruhat order and the weak order of the classical Weyl groups.

Everything is read from the one-line form, continued to negative positions by w(-i) = -w(i). A
reflection is a pair (i, j) of positions with |i| <= j and i < j. It belongs to the positive root in
the direction of e_j - e_i, where e_(-i) = -e_i. On the right it exchanges the entries at i and j,
and so also the entries at -i and -j. For a reflection t,

    wt covers w in the Bruhat order    exactly when    l(wt) = l(w) + 1.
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
    """Return whether u <= v in the Bruhat order of the type ``cartan``.

    The tableau criterion decides in types A, B and C. Type D also needs the subword property.
    """
    if not passes_tableau_criterion(u, v):
        return False
    return not cartan.has_even_signs or _is_subword(padded(u, len(v)), cartan.reduced_word(v))


def _is_subword(u: OneLine, word: Word) -> bool:
    """Return whether a reduced word has a reduced word of u as a subword.

    It is enough to read the word from the right, and to take each letter that is a descent.
    """
    rest = list(u)
    for letter in reversed(word):
        if has_descent(rest, letter):
            reflect(rest, letter)
    return not trimmed(rest)


def right_weak_le(u: Sequence[int], v: Sequence[int], cartan: Cartan) -> bool:
    """Return whether u <= v in right weak order: some reduced word of v starts with one of u."""
    return cartan.length(u) + cartan.length(multiply(inverse(u), v)) == cartan.length(v)


def times_reflection(w: Sequence[int], reflection: Reflection) -> OneLine:
    """Return w t, for the reflection t = (i, j)."""
    i, j = reflection
    result = list(w)
    sign = 1 if i > 0 else -1
    result[abs(i) - 1], result[j - 1] = sign * w[j - 1], sign * w[abs(i) - 1]
    return tuple(result)


def covers(
    w: Sequence[int], upward: bool, cartan: Cartan, least_j: int = 1
) -> Iterator[Reflection]:
    """Yield the reflections t = (i, j) for which the length of wt differs by 1 from that of w.

    No entry between the positions i and j may have a value between w(i) and w(j), except for the
    negative of w(i) or of w(j). Outside type D, t must not negate two entries of one sign.

    INPUT:

    - ``w`` -- a signed permutation; only reflections within its entries are tried
    - ``upward`` -- whether wt is to be longer than w, or shorter
    - ``cartan`` -- the type of the group
    - ``least_j`` -- a lower bound for j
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
    """Yield some inversions t = (i, j) of w with j > letter, among them all with l(wt) = l(w) -
    l(t).

    For such a t, the entries between the positions i and j have values between w(j) and w(i). One
    may lie above and one below, since the negatives of w(i) and w(j) are no obstacle.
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
    """Yield the reflections t with l(wt) < l(w), as a reduced word meets them from the right."""
    positions = list(range(1, len(w) + 1))
    for letter in reversed(cartan.reduced_word(w)):
        i, j = (entry(positions, value) for value in exchanged_values(letter))
        yield (i, j) if abs(i) <= j else (-j, -i)
        reflect(positions, letter)


def as_reflection(w: Sequence[int]) -> Reflection | None:
    """Return the pair (i, j) if w is a reflection, and otherwise None."""
    moved = [(value, position) for position, value in enumerate(w, 1) if value != position]
    if moved and tuple(w) == times_reflection(range(1, len(w) + 1), moved[-1]):
        return moved[-1]
    return None


def root_coordinates(reflection: Reflection, coroot: bool, cartan: Cartan) -> dict[int, int]:
    """Return the positive root or coroot of a reflection, as {letter: coefficient}.

    INPUT:

    - ``reflection`` -- a pair (i, j)
    - ``coroot`` -- whether to write the coroot in the simple coroots, or the root in the simple
      roots
    - ``cartan`` -- the type of the group
    """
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
    """Return the least number of reflections whose product is w.

    That is the number of entries, less the number of cycles with an even number of signs.
    """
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
