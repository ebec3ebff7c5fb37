"""Tensor, exterior and symmetric powers of a character, and its Schur functors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from math import comb, perm, prod

from ..._budget import check_limits
from ...arithmetic._linear_combination import LinearCombination
from ...permutations._shapes import Shape, conjugate
from ...weyl._weyl_group import WeylGroup
from . import _characters
from ._characters import Character, Weight, binomial, scaled, times_term

EXTERIOR, SYMMETRIC = 1, -1  # the sign of each, in the product of the (1 + sign * t * weight)^sign
_ASTRONOMICAL = 300  # a number of bits, past which no count need be exact


def multiset_count(kinds: int, size: int) -> int:
    """How many there are of at most this size."""
    return comb(kinds + size, size) if min(kinds, size) < _ASTRONOMICAL else 2**_ASTRONOMICAL


def subset_count(size: int) -> int:
    """Return the number of subsets of a set of this size, or else an astronomical number."""
    return 2 ** min(size, _ASTRONOMICAL)


def _require_power(
    most: int, character: Character, k: int, group: WeylGroup, boxes: int = 1
) -> None:
    """Refuse at once a k-th power whose weights might not fit, with the digits of their counts."""
    bits = 0
    if len(character) > 2:
        bits = k * sum(map(abs, character.values())).bit_length()
    _characters.require_product(most, [(character, k)], group, bits, boxes)


def tensor_power(character: Character, k: int, group: WeylGroup) -> Character:
    """The character of the k-th tensor power, by repeated squaring."""
    _require_power(multiset_count(max(len(character) - 1, 0), k), character, k, group)
    power = _characters.trivial(1, group)
    for digit in f"{k:b}":
        power = _characters.tensor(power, power, group)
        if digit == "1":
            power = _characters.tensor(power, character, group)
    return power


def weights_of_series(character: Character, k: int, sign: int, is_last_enough: bool) -> int:
    """A bound for the weights that ``powers`` holds, on its way to the k-th power."""
    finite = [sign * count for count in character.values() if sign * count > 0]
    infinite = len(character) - len(finite)
    if is_last_enough and infinite:
        infinite -= 1  # the power of the last weight is fixed by those of the others
    from_finite = min(prod(m + 1 for m in finite[:_ASTRONOMICAL]), multiset_count(len(finite), k))
    return from_finite * multiset_count(infinite, k)


def powers(character: Character, wanted: range, sign: int, group: WeylGroup) -> list[Character]:
    """Exterior or symmetric powers, from their generating series."""
    # The weights with a negative exponent have infinite series, and go last.
    exponents = sorted(
        ((sign * count, weight) for weight, count in character.items()), reverse=True
    )
    top = wanted[-1]
    if all(exponent > 0 for exponent, _ in exponents):
        top = min(top, sum(exponent for exponent, _ in exponents))
        if top < wanted[0]:
            return [LinearCombination() for _ in wanted]
    most = weights_of_series(character, top, sign, len(wanted) == 1)
    _require_power(most, character, top, group, boxes=1 + top // 2)
    levels = {0: _characters.trivial(1, group)}
    for place, (exponent, weight) in enumerate(exponents, 1):
        following: dict[int, Character] = defaultdict(LinearCombination)
        least = wanted[0] if place == len(exponents) else 0
        for j, level in levels.items():
            last = min(top - j, exponent) if exponent > 0 else top - j
            for i in range(max(least - j, 0), last + 1):
                factor = sign**i * binomial(exponent, i)
                following[j + i].add_terms(times_term(level, factor, scaled(weight, i)))
        levels = following
    return [levels.get(j, LinearCombination()) for j in wanted]


def power(character: Character, k: int, sign: int, group: WeylGroup) -> Character:
    """The character of the k-th exterior or symmetric power, as the sign says."""
    rank = _characters.rank(character)
    if sign == EXTERIOR and _characters.is_effective(character) and k <= rank < 2 * k:
        # A high exterior power is the determinant times a low one of the dual.
        low = power(_characters.adams(character, -1), rank - k, sign, group)
        return times_determinant(low, character, 1, group)
    return powers(character, range(k, k + 1), sign, group)[0]


def times_determinant(character: Character, of: Character, k: int, group: WeylGroup) -> Character:
    """A character times the k-th power of the determinant of another."""
    determinant = scaled(_characters.product_of_weights(of, group), k)
    return _characters.tensor(character, LinearCombination({determinant: 1}), group)


def _long_product(factors: Iterable[int]) -> int:
    """Return the product of some integers, and run the periodic check after each."""
    total = 1
    for factor in factors:
        total *= factor
        check_limits()
    return total


def _schur_dimension(shape: Shape, count: int) -> int:
    """The hook content formula, row by row. It holds for a negative count too."""
    if shape and len(shape) > shape[0]:
        return (-1) ** sum(shape) * _schur_dimension(
            conjugate(shape), -count
        )  # which has fewer rows
    first_hooks = [part + len(shape) - i for i, part in enumerate(shape, 1)]
    contents = _long_product(binomial(count + part - i, part) for i, part in enumerate(shape, 1))
    differences = _long_product(a - b for a, b in combinations(first_hooks, 2))
    falling_factorials = _long_product(perm(a, a - part) for a, part in zip(first_hooks, shape))
    return contents * differences // falling_factorials


class _BranchingRule:
    """A sum of Schur functors of the weights that are left, whose coefficients are characters."""

    def __init__(self, shape: Shape, group: WeylGroup) -> None:
        self.terms = {shape: _characters.trivial(1, group)}

    def _without_strips(
        self, terms: dict[Shape, Character], weight: Weight, most_rows: int
    ) -> dict[Shape, Character]:
        """Take off each horizontal strip but the empty one, with a power of the weight."""
        found = terms
        for row in range(max(map(len, terms))):
            shorter: dict[Shape, Character] = defaultdict(LinearCombination)
            for shape, character in found.items():
                part = shape[row] if row < len(shape) else 0
                under = shape[row + 1] if row + 1 < len(shape) else 0
                for kept in range(under, part + 1 if row < most_rows else 1):
                    smaller = (*shape[:row], kept, *shape[row + 1 :]) if kept else shape[:row]
                    shorter[smaller].add_terms(
                        times_term(character, 1, scaled(weight, part - kept))
                    )
            found = shorter
        found = dict(found)
        for shape, character in terms.items():
            if len(shape) <= most_rows:
                found[shape] = found[shape] - character
        return {shape: character for shape, character in found.items() if character}

    def remove(self, weight: Weight, count: int, rank_left: int | None) -> None:
        """One copy of a weight takes off a horizontal strip, which is an operator 1 + N.

        Any number of copies, negative too, then gives the binomial series of N.
        """
        total: dict[Shape, Character] = defaultdict(LinearCombination)
        terms, j = self.terms, 0
        while terms and (factor := binomial(count, j)):
            for shape, character in terms.items():
                if rank_left is None or len(shape) <= rank_left:
                    total[shape].add_multiple(character, factor)
            j += 1
            # A shape with more rows than there are weights left has no functor.
            rows = max(map(len, terms)) if rank_left is None else rank_left + count - j
            terms = self._without_strips(terms, weight, rows) if binomial(count, j) else {}
        self.terms = total


def schur_functor(character: Character, shape: Shape, group: WeylGroup) -> Character:
    """By the branching rule, one weight after another."""
    rank = _characters.rank(character)
    size = sum(shape)
    if not shape:
        return _characters.trivial(1, group)
    # Each positive weight can fill at most a row, and each negative one a column.
    rows = sum(count for count in character.values() if count > 0)
    if len(shape) > rows and shape[rows] > rows - rank:
        return LinearCombination()
    most = multiset_count(len(character) - 1, size)
    if _characters.is_effective(character):
        most = min(most, _schur_dimension(shape, rank))
    _require_power(most, character, size, group)
    branching = _BranchingRule(shape, group)
    # The negative counts go first, so that the rank of the rest bounds the rows.
    *others, (last, last_count) = sorted(character.items(), key=lambda item: item[1])
    for weight, count in others:
        rank -= count
        branching.remove(weight, count, rank if count > 0 else None)
    total: Character = LinearCombination()
    for rest, part in branching.terms.items():
        dimension = _schur_dimension(rest, last_count)
        total.add_terms(times_term(part, dimension, scaled(last, sum(rest))))
    return total
