"""What the geometry asks of a Weyl group, and what follows from its roots alone.

A *letter* names a simple reflection. A weight's *labels* are its pairings with the simple coroots,
so they are its coefficients on the fundamental weights. The characters of the torus have
*coordinates* of their own, numbered from 1. All three kinds of vector are dictionaries.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from ..arithmetic._linear_combination import LinearCombination

UNBOUNDED = 2**29  # a length that no class has, and that C's integers hold

# An element of the group. The identity is the empty tuple.
Element = tuple[int, ...]
# A vector, without its zeros.
Sparse = dict[int, int]
Key = TypeVar("Key")


def plus_multiple(vector: dict[Key, int], factor: int, other: dict[Key, int]) -> dict[Key, int]:
    """The vector plus a multiple of the other, with no zero entries."""
    total = dict(vector)
    for key, value in other.items():
        total[key] = total.get(key, 0) + factor * value
        if not total[key]:
            del total[key]
    return total


class Edge(NamedTuple):
    """A step from w to the element w s_gamma, for a positive root gamma."""

    element: Element
    coroot: Sparse  # that of gamma, on the simple coroots
    moved_root: Sparse  # w(gamma), in coordinates


class RootCoordinates(NamedTuple):
    """Row i has the coordinate i + 1 on the simple roots, times the denominator."""

    rows: list[list[int]]
    denominator: int


class WeylGroup(ABC):
    """A Weyl group with its torus. There is one object for each group."""

    name: str  # such as E6, or a letter alone for all ranks at once
    rank: int | None
    torus_rank: int | None  # the number of coordinates
    first_root_number: int  # the i of the first variable r_i

    @property
    @abstractmethod
    def letters(self) -> tuple[int, ...]:
        """All of them, in a group of one rank."""

    @abstractmethod
    def node(self, letter: int) -> int:
        """Sage's number for a letter."""

    @abstractmethod
    def root(self, letter: int) -> Sparse:
        """The simple root, in coordinates."""

    @abstractmethod
    def coroot(self, letter: int) -> Sparse:
        """The pairing of each coordinate with the simple coroot."""

    @abstractmethod
    def root_labels(self, letter: int) -> Sparse:
        """The labels of the simple root: a column of the Cartan matrix."""

    @abstractmethod
    def root_coordinates(self, count: int) -> RootCoordinates:
        """At least the first ``count`` coordinates, on the simple roots."""

    @abstractmethod
    def coordinates(self, labels: Sparse, idle: int) -> Sparse | None:
        """A character with these labels, if there is one. Of many, its idle coordinate is 0."""

    @abstractmethod
    def degrees(self, letters: frozenset[int]) -> list[int]:
        """Those of the subgroup that some letters generate. Their product is its order."""

    @abstractmethod
    def holds(self, w: Element) -> bool:
        """Whether an element of a group of this type is within this rank."""

    @abstractmethod
    def smallest_with(self, w: Element) -> WeylGroup:
        """A subgroup that has all that is below w, and writes those elements as this one does."""

    @abstractmethod
    def length(self, w: Element) -> int: ...

    @abstractmethod
    def moved_entries(self, w: Element) -> int:
        """How much an element counts towards ``limits.dense_rank``."""

    @abstractmethod
    def reduced_word(self, w: Element) -> tuple[int, ...]: ...

    @abstractmethod
    def descents(self, w: Element) -> list[int]:
        """The letters that shorten w from the right."""

    @abstractmethod
    def left_step(self, w: Element, letter: int) -> tuple[Element, bool]:
        """The letter times w, and whether that is shorter."""

    @abstractmethod
    def right_step(self, w: Element, letter: int) -> Element: ...

    @abstractmethod
    def product(self, u: Element, v: Element) -> Element: ...

    @abstractmethod
    def longest(self) -> Element: ...

    @abstractmethod
    def shortest(self, w: Element, marked: frozenset[int]) -> Element:
        """The shortest element of w's coset for the subgroup of the letters that are not marked."""

    @abstractmethod
    def bruhat_le(self, u: Element, v: Element) -> bool: ...

    @abstractmethod
    def covers_below(self, w: Element) -> Iterable[Element]:
        """The elements just below w in Bruhat order."""

    @abstractmethod
    def covers_above(self, w: Element, letter: int) -> Iterable[Edge]:
        """Those just above w, whose coroot has the coroot of this letter in it."""

    @abstractmethod
    def falls(self, w: Element, letter: int) -> Iterable[Edge]:
        """The same for the steps that lose twice the height of their coroot, less 1, in length.

        With the covers, these are the edges of the quantum Bruhat graph.
        """

    def __repr__(self) -> str:
        return f"Weyl group of type {self.name}"

    def letter(self, node: int) -> int:
        """The inverse of ``node``."""
        return next(letter for letter in self.letters if self.node(letter) == node)

    def has_descent(self, w: Element, letter: int) -> bool:
        """Whether the letter shortens w from the right."""
        return letter in self.descents(w)

    def coroot_labels(self, letter: int) -> Sparse:
        """The pairing of each simple root with this coroot: a row of the Cartan matrix."""
        return {other: self.root_labels(other)[letter] for other in self.root_labels(letter)}

    def reflected(self, labels: Sparse, letter: int) -> Sparse:
        """A weight under a simple reflection, by its labels."""
        image = LinearCombination(labels)
        image.add_multiple(self.root_labels(letter), -image[letter])
        return image

    def inverted_roots(self, word: Sequence[int]) -> Iterator[Sparse]:
        """For each letter of a word, its root moved by the letters before it, in coordinates."""
        return _inversion_sequence(word, self.root, self.coroot_labels)

    def inverted_coroots(self, word: Sequence[int]) -> Iterator[Sparse]:
        """The coroots of ``inverted_roots``, on the simple coroots."""
        return _inversion_sequence(word, lambda letter: {letter: 1}, self.root_labels)

    def inverted_heights(self, word: Sequence[int], simple: Sparse | None = None) -> list[int]:
        """The heights of ``inverted_roots``, where the simple roots have 1 or the given heights."""
        moved = dict(simple or {})  # the height of each simple root, after the letters so far
        heights = []
        pairings = {letter: self.coroot_labels(letter).items() for letter in set(word)}
        for letter in word:
            height = moved.get(letter, 1)
            heights.append(height)
            for other, pairing in pairings[letter]:
                moved[other] = moved.get(other, 1) - pairing * height
        return heights


def _inversion_sequence(
    word: Sequence[int], simple: Callable[[int], Sparse], pairings: Callable[[int], Sparse]
) -> Iterator[Sparse]:
    """For each letter of a word, its simple root or coroot under the letters before it."""
    # Each simple root or coroot of the word, after the letters so far.
    moved = {letter: LinearCombination(simple(letter)) for letter in set(word)}
    for letter in word:
        inverted = dict(moved[letter])
        yield inverted
        for other, pairing in pairings(letter).items():
            if other in moved:
                moved[other].add_multiple(inverted, -pairing)
