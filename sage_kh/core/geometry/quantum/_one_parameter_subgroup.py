"""A subgroup of rank one in the torus, on which the divisors still tell all fixed points apart."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache

from ..._budget import check_limits
from ...arithmetic._packed_monomials import factors
from ...weyl._weyl_group import Sparse, WeylGroup
from ..varieties._variety import Variety

Word = Sequence[int]
_FIELD_BITS = 40  # for one coefficient of a sum of roots, or for one value of a divisor


def divisor_values(word: Word, roots: Iterable[int], letters: Sequence[int]) -> list[int]:
    """For each letter, the sum of the roots that it inverts in a word. That is the power L."""
    values = dict.fromkeys(letters, 0)
    for letter, root in zip(word, roots):
        if letter in values:
            values[letter] += root
    return list(values.values())


def separating_heights(
    variety: Variety, words: Sequence[Word], characters: Sequence[list[int]]
) -> Sparse:
    """A small positive number for each simple root, at which no two classes have the same values.

    Each class is given by a word, and the characters that its letters invert. The numbers start so
    far apart that the roots are independent. One by one, each is then lowered as far as it can be.
    """
    group, marked = variety.group, sorted(variety.marked_letters)
    shifts = {letter: _FIELD_BITS * len(marked) * i for i, letter in enumerate(group.letters)}
    heights = {letter: 1 << shift for letter, shift in shifts.items()}
    packed = []  # the values of all divisors at a class, as one number
    power = restriction_to(heights, group)
    for word, inverted in zip(words, characters):
        check_limits()
        values = divisor_values(word, map(power, inverted), marked)
        packed.append(sum(value << _FIELD_BITS * i for i, value in enumerate(values)))

    # The values at the heights that have been chosen, in the lowest field, beside the others.
    field = 1 << _FIELD_BITS * len(marked)
    chosen = [0] * len(words)
    for letter in group.letters:
        own = [value % field for value in packed]
        packed = [value // field for value in packed]
        others = [value * field + known for value, known in zip(packed, chosen)]
        heights[letter] = 1
        while len({rest + heights[letter] * n for rest, n in zip(others, own)}) < len(words):
            check_limits()
            heights[letter] += 1
        chosen = [known + heights[letter] * n for known, n in zip(chosen, own)]
    return heights


def restriction_to(heights: Sparse, group: WeylGroup) -> Callable[[int], int]:
    """The function that gives the power of a character of the root lattice, from its monomial."""
    rows, denominator = group.root_coordinates(group.torus_rank or 0)
    # In type A, the first coordinate is no root.
    listed = [heights[letter] for letter in reversed(group.letters)]
    on_coordinates = [sum(map(int.__mul__, listed, reversed(row))) for row in rows]

    @cache
    def power(monomial: int) -> int:
        return -sum(k * on_coordinates[i - 1] for _, i, k in factors(monomial)) // denominator

    return power
