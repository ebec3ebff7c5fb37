"""The characters of irreducible bundles by Demazure's formula, and push-forwards by Bott's."""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from math import prod
from operator import add

from ..._budget import count_work, within_budget
from ...arithmetic._linear_combination import LinearCombination
from ...weyl._weyl_group import Sparse, WeylGroup
from ..varieties._variety import Variety
from . import _bott, _characters
from ._characters import Character, Weight, scaled, weight_of


def _weight_with_labels(labels: Sparse, variety: Variety) -> Weight:
    """A weight with these labels, which is a character of the torus if there is one.

    A spin weight is such a character times the line bundle of one letter, marked if it can be.
    """
    group, marked = variety.group, variety.marked_letters
    # In type A, this makes the first and last fundamental weights give S^* and Q.
    idle = max(marked, default=0) + 1
    letters = sorted(group.letters, key=lambda letter: letter not in marked)
    for twist in ({}, *({letter: 1} for letter in letters)):
        coordinates = group.coordinates(LinearCombination(labels) - twist, idle)
        if coordinates is not None:
            (line,) = _characters.line_bundle(twist, group)
            return tuple(map(add, weight_of(coordinates, group), line))
    raise AssertionError("the characters have index 1 or 2 among the weights")


def _word_to_lowest(labels: Sparse, variety: Variety) -> tuple[list[int], int]:
    """The letters that lead to the lowest weight of a Levi module, and a bound on its weights."""
    group, unmarked = variety.group, variety.unmarked_letters
    word = []
    depths = Counter[int]()
    dimension = Fraction(1)
    rho = dict.fromkeys(unmarked, 1)
    while positive := [a for a, label in labels.items() if label > 0 and a in unmarked]:
        letter = min(positive)
        word.append(letter)
        depths[letter] += labels[letter]
        dimension *= 1 + Fraction(labels[letter], rho[letter])
        labels = group.reflected(labels, letter)
        rho = group.reflected(rho, letter)
    return word, min(int(dimension), prod(depth + 1 for depth in depths.values()))


def _demazure_operator(character: Character, letter: int, group: WeylGroup) -> Character:
    """Each weight becomes its string down to its reflection, or minus the inside of that up."""
    root = weight_of(group.root(letter), group)
    total: Character = LinearCombination()
    for weight, count in character.items():
        label = _characters.label(weight, letter, group)
        if label >= 0:
            multiples = range(-label, 1)
        else:
            multiples, count = range(1, -label), -count
        for k in multiples:
            total.add_term(tuple(map(add, weight, scaled(root, k))), count)
    return total


def _levi_character(highest: Weight, variety: Variety) -> Character:
    """The character of the Levi factor's irreducible module."""
    group = variety.group
    word, most = _word_to_lowest(_characters.labels(highest, group), variety)
    _characters.require_weights(most, group)
    character = LinearCombination({highest: 1})
    for letter in word:
        count_work(len(character) * (200 + 20 * len(highest)))
        character = _demazure_operator(character, letter, group)
    return character


@within_budget("the bundle")
def irreducible(labels: Sparse, variety: Variety) -> Character:
    """The fibre of the bundle of a weight that is dominant for the Levi factor."""
    return _levi_character(_weight_with_labels(labels, variety), variety)


def pushforward(character: Character, target: Variety) -> Character:
    """The alternating sum of the direct images, on a variety with fewer marked letters."""
    group = target.group
    places = _bott.places_of(target.unmarked_letters, group)
    highest: Character = LinearCombination()
    for weight, count in character.items():
        labels = _bott.listed(_characters.labels(weight, group), group)
        if found := _bott.dominant(labels, places, group):
            added_roots = LinearCombination(_bott.by_letter(found.added_roots, group))
            moved = tuple(map(add, weight, weight_of(added_roots.map_linearly(group.root), group)))
            highest.add_term(moved, (-1) ** found.reflections * count)
    return highest.map_linearly(lambda weight: _levi_character(weight, target))
