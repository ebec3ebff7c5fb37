"""Bott's theorem, for the whole group and for its Levi subgroups.

A weight is a tuple of its labels here, in the order of the group's letters. A reflection acts on
the weight plus rho. For a Levi subgroup, the same steps split a character into irreducible ones.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from operator import add
from typing import NamedTuple

from ..._budget import check_limits
from ...arithmetic._linear_combination import LinearCombination
from ...weyl._weyl_group import Sparse, WeylGroup
from ..varieties._variety import Variety
from . import _characters
from ._characters import Character

Labels = tuple[int, ...]
Multiset = dict[Labels, int]  # of weights, or of the highest weights of irreducible modules


class BottReduction(NamedTuple):
    """Where reflections take a weight."""

    labels: Labels
    reflections: int  # the degree of its one group of cohomology
    added_roots: Labels  # the multiple of each simple root that was added


def listed(labels: Sparse, group: WeylGroup) -> Labels:
    return tuple(labels.get(letter, 0) for letter in group.letters)


def by_letter(labels: Labels, group: WeylGroup) -> Sparse:
    return {letter: label for letter, label in zip(group.letters, labels) if label}


def each_by_letter(weights: Multiset, group: WeylGroup) -> list[tuple[Sparse, int]]:
    return [(by_letter(labels, group), count) for labels, count in weights.items()]


def places_of(letters: Collection[int], group: WeylGroup) -> list[int]:
    return [place for place, letter in enumerate(group.letters) if letter in letters]


@lru_cache(maxsize=16)
def _roots(group: WeylGroup) -> list[list[tuple[int, int]]]:
    """The places and labels of each simple root."""
    place = {letter: i for i, letter in enumerate(group.letters)}
    return [[(place[b], c) for b, c in group.root_labels(a).items()] for a in group.letters]


def dominant(labels: Labels, places: Sequence[int], group: WeylGroup) -> BottReduction | None:
    """By the reflections at some places, or None if the weight plus rho lies on a wall."""
    check_limits()
    roots = _roots(group)
    moved = list(labels)
    added_roots = [0] * len(labels)
    reflections = 0
    while (place := next((i for i in places if moved[i] < 0), None)) is not None:
        step = -1 - moved[place]
        if not step:
            return None
        for other, entry in roots[place]:
            moved[other] += step * entry
        added_roots[place] += step
        reflections += 1
    return BottReduction(tuple(moved), reflections, tuple(added_roots))


def weights_of(character: Character, group: WeylGroup) -> Multiset:
    """The weights of the group, so a torus is forgotten."""
    return character.map_keys(lambda weight: listed(_characters.labels(weight, group), group))


def is_invariant(weights: Multiset, group: WeylGroup) -> bool:
    return all(
        weights.get(listed(group.reflected(by_letter(labels, group), letter), group), 0) == count
        for labels, count in weights.items()
        for letter in group.letters
    )


def highest_weights(weights: Iterable[tuple[Labels, int]], variety: Variety) -> Multiset:
    """Those of the Levi factor's modules, in a character that its Weyl group fixes."""
    group = variety.group
    places = places_of(variety.unmarked_letters, group)
    found: LinearCombination[Labels] = LinearCombination()
    for labels, count in weights:
        if highest := dominant(labels, places, group):
            found.add_term(highest.labels, (-1) ** highest.reflections * count)
    return found


def composition_factors(character: Character, variety: Variety) -> Multiset:
    """Return the highest weights of the irreducible bundles by which a bundle is filtered."""
    return highest_weights(weights_of(character, variety.group).items(), variety)


def composition_factors_of_product(left: Multiset, weights: Multiset, variety: Variety) -> Multiset:
    """Return the composition factors of E (x) F, from the factors of E and the weights of F."""
    _characters.require_weights(len(left) * len(weights), variety.group)
    sums = ((tuple(map(add, a, b)), m * n) for a, m in left.items() for b, n in weights.items())
    return highest_weights(sums, variety)
