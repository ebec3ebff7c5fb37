"""Classes, Chern classes, duals and Chern characters from the fixed points, without a torus.

Each is a function on the points that is easy to write down. The bounds on its coefficients are
Cauchy's, and the manual derives them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import comb, e, factorial, log2

from ..._budget import check_limits, require_entries
from ...arithmetic._coefficients import Vector
from ...weyl._weyl_group import Element, Sparse, WeylGroup
from ..localization import _fixed_points
from ..localization._fixed_points import FixedPoints, Window, fixed_points, window_of
from ..localization._residue_tables import Table, Values
from ..varieties._variety import Variety, flag_variety
from . import _characters
from ._characters import Character

# For each weight, its count, and twice its height at each point.
_WeightHeights = list[tuple[int, list[int]]]
_USUAL_BITS_PER_LETTER = 9  # of these bounds

# These times are fitted to timings, and only choose a method.
_SECONDS_PER_PRODUCT = 5e-7  # of two series, beside their arithmetic
_SECONDS_PER_ROOT = 3e-6


def _height_drops(word: tuple[int, ...], heights: list[int]) -> Counter[int]:
    """For each fundamental weight, how far a word lowers its height."""
    check_limits()
    drops = Counter[int]()
    for letter, height in zip(word, heights):
        drops[letter] += height
    return drops


@lru_cache(maxsize=16)
def _doubled_heights(group: WeylGroup) -> Counter[int]:
    """Those of the fundamental weights. The longest element negates a height."""
    word = group.reduced_word(group.longest())
    return _height_drops(word, group.inverted_heights(word))


def doubled_heights_at(word: tuple[int, ...], group: WeylGroup) -> Sparse:
    """Those of the fundamental weights, after an element has moved them."""
    drops = _height_drops(word, group.inverted_heights(word))
    return {letter: start - 2 * drops[letter] for letter, start in _doubled_heights(group).items()}


def height_of(labels: Sparse, heights: Sparse) -> int:
    """That of a weight, from those of the fundamental weights."""
    return sum(label * heights[letter] for letter, label in labels.items())


def _weight_heights(character: Character, points: FixedPoints, window: Window) -> _WeightHeights:
    """For each weight, its multiplicity, and the exponent of its value at each point."""
    group, numbers = points.variety.group, points.points(window)
    # A Python integer and its place in a list take as much as five numbers of a key.
    require_entries(len(character), width=5 * len(numbers), task="the values of the bundle")
    drops = [_height_drops(points.words[point], points.heights(point)) for point in numbers]
    weights = []
    for weight, count in character.items():
        row = [0] * len(numbers)
        for letter, label in _characters.labels(weight, group).items():
            start = _doubled_heights(group)[letter]
            row = [height + label * (start - 2 * drop[letter]) for height, drop in zip(row, drops)]
        weights.append((count, row))
    return weights


def _greatest_height(group: WeylGroup, weights: _WeightHeights) -> int:
    """That of a root or of a weight, rounded up."""
    of_roots = max([1, *group.degrees(frozenset(group.letters))])
    return max([of_roots, *(max(map(abs, row)) // 2 + 1 for _, row in weights)])


def _series_bits(window: Window, height: int) -> float:
    """The coefficients of a class are at most 2^this times its values on the circle of 1/height."""
    return window.longest * log2(8 * height)


def seconds(variety: Variety, window: Window, terms: int, products: int) -> float:
    """An estimate, for a function that takes so many products of series at each point."""
    bits = _USUAL_BITS_PER_LETTER * window.longest
    points = _fixed_points.estimate(variety, window).classes
    primes = 1 + bits / 60
    nanoseconds_for_each_prime = 5 + terms**2 / 4
    for_each = _SECONDS_PER_PRODUCT + primes * nanoseconds_for_each_prime * 1e-9
    roots = flag_variety(variety.group).dimension
    return (
        _fixed_points.seconds(variety, window, bits, terms)
        + points * (products + 1) * for_each
        + _SECONDS_PER_ROOT * roots
    )


def bundle_class(character: Character, variety: Variety, longest: int) -> Vector:
    """A weight of height h at a point has the value exp(h t) there."""
    window = window_of(variety, 0, longest, longest + 1)
    with fixed_points(variety, window) as points:
        weights = _weight_heights(character, points, window)

        def values(table: Table) -> list[Values]:
            total = Values(table, 0, len(points.points(window)), 0, longest + 1)
            for count, row in weights:
                total.add_exponential(row, count)
            return [total]

        size = log2(1 + sum(map(abs, character.values()))) + log2(e)
        bits = size + _series_bits(window, _greatest_height(variety.group, weights))
        (found,) = points.classes(values, window, bits)
    return found


class _ChernRoots:
    """The 1/L - 1 for the weights L of a bundle, to as many terms as its Chern classes need."""

    def __init__(
        self, weights: _WeightHeights, table: Table, count: int, terms: int, longest: int
    ) -> None:
        self._weight_heights, self._table, self._count = weights, table, count
        self._terms, self._longest = terms, longest

    def _zero(self, k: int) -> Values:
        """The zero at every point, as series that start in degree k."""
        return Values(self._table, 0, self._count, k, min(self._terms, self._longest - k + 1))

    def power_sums(self, last: int) -> dict[int, Values]:
        """The values of the power sums of the roots, by degree from 1 to the last."""
        sums = {k: self._zero(k) for k in range(1, last + 1)}
        for count, row in self._weight_heights:
            root = power = self._zero(1)
            root.add_exponential([-height for height in row], 1)
            for k in sums:
                sums[k].add_multiple(power, count)
                if k < last:
                    power = power.times(root, self._longest)
        return sums

    def elementary(self, last: int) -> dict[int, Values]:
        """By Newton's identities, which hold for a difference of bundles too."""
        sums = self.power_sums(last)
        found: dict[int, Values] = {}
        for k in sums:
            total = self._zero(k)
            inverse = pow(k, -1, self._table.prime)
            for i in range(1, k + 1):
                term = sums[i].times(found[k - i], self._longest) if i < k else sums[k]
                total.add_multiple(term, inverse if i % 2 else -inverse)
            found[k] = total
        return found


def chern_window(variety: Variety, degrees: range, lowest_degree: bool) -> tuple[Window, int]:
    """The window for some Chern classes, and the terms that they need."""
    if lowest_degree:
        return Window(0, degrees[-1], 1), 1
    terms = variety.dimension - max(degrees[0], 1) + 1
    return window_of(variety, 0, variety.dimension, terms), terms


def symmetric_functions(
    character: Character,
    variety: Variety,
    degrees: range,
    lowest_degree: bool,
    are_power_sums: bool,
) -> dict[int, Vector]:
    """The Chern classes of positive degrees, or the power sums of the Chern roots."""
    (window, terms), last = chern_window(variety, degrees, lowest_degree), degrees[-1]
    with fixed_points(variety, window) as points:
        weights = _weight_heights(character, points, window)

        def values(table: Table) -> list[Values]:
            roots = _ChernRoots(weights, table, len(points.points(window)), terms, window.longest)
            found = roots.power_sums(last) if are_power_sums else roots.elementary(last)
            return [found[k] for k in degrees]

        # Either has at most as many monomials in the roots as there are of its degree.
        monomial_bits = log2(comb(sum(map(abs, character.values())) + last, last))
        height = _greatest_height(variety.group, weights)
        if lowest_degree:
            bits = monomial_bits + last * log2(2 * height)
        else:
            bits = monomial_bits + last + _series_bits(window, height)
        return dict(zip(degrees, points.classes(values, window, bits)))


def class_window(f: dict[Element, int], variety: Variety) -> tuple[Window, int]:
    """The window for a map that keeps the classes above each class, and the terms that it needs."""
    shortest = min(map(variety.group.length, f))
    terms = variety.dimension - shortest + 1
    return window_of(variety, shortest, variety.dimension, terms), terms


def _class_bits(f: dict[Element, int], variety: Variety, window: Window) -> float:
    """On the circle, the value of a class grows by a factor e with each letter of the point."""
    size = log2(sum(map(abs, f.values()))) + window.longest * log2(e)
    return size + _series_bits(window, _greatest_height(variety.group, []))


def dual(f: dict[Element, int], variety: Variety) -> dict[Element, int]:
    """The dual of a sum of classes. At each point, it is the series with its variable negated."""
    window, terms = class_window(f, variety)
    with fixed_points(variety, window) as points:

        def values(table: Table) -> list[Values]:
            found = points.values(table, f, window, terms)
            found.negate_variable()
            return [found]

        (found,) = points.classes(values, window, _class_bits(f, variety, window))
    return found


def scaled_chern_character(f: dict[Element, int], variety: Variety) -> dict[Element, int]:
    """With the part of each degree m multiplied by m!, which makes it integral."""
    window, terms = class_window(f, variety)
    with fixed_points(variety, window) as points:

        def values(table: Table) -> Iterator[Values]:
            series = points.values(table, f, window, terms)
            for m in range(window.shortest, window.longest + 1):
                yield series.term(m, factorial(m))

        bits = _class_bits(f, variety, window) + log2(factorial(window.longest))
        parts = points.classes(values, window, bits)
    return {w: c for part in parts for w, c in part.items()}
