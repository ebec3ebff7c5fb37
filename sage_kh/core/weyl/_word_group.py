"""The Weyl group of any finite Cartan type, from its Cartan matrix.

An element w is stored as its lexicographically first reduced word. The letters are Sage's numbers
for the nodes of the Dynkin diagram, and the coordinates of a weight are its coefficients on the
fundamental weights. Let rho be the sum of the fundamental weights. The weight w(rho) determines w,
and

    l(s_i w) < l(w)    exactly when    <w(rho), alpha_i^vee> < 0.

So products, descents and cosets are all computed by the action on weights, in ``_chambers.pyx``.
``WeylGroup`` says what each method returns.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property
from itertools import chain
from math import gcd
from typing import NamedTuple

from .._budget import require_entries
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._signed import Word
from ._chambers import WeightAction
from ._dynkin_diagrams import Component, simple_roots
from ._weyl_group import BruhatEdge, RootCoordinates, SparseVector, WeylGroup


class _Reflection(NamedTuple):
    """A reflection, with a reduced word, its positive root and its coroot."""

    word: Word
    root: tuple[int, ...]  # its labels
    coroot: SparseVector  # on the simple coroots


class _ReflectionTable(NamedTuple):
    """Some reflections, with their arrays for ``WeightAction.reflections_by_change``."""

    reflections: list[_Reflection]
    changes: array[int]
    roots: memoryview
    coroots: memoryview


def _one_shorter(height: int) -> int:
    return -1


def _one_longer(height: int) -> int:
    return 1


def _quantum_change(height: int) -> int:
    """Return the change of length along a quantum edge whose coroot has this height."""
    return 1 - 2 * height


class WordGroup(WeylGroup):
    """A Weyl group of any finite type, with its elements as lexicographically first reduced words.

    INPUT:

    - ``components`` -- the simple factors of the Cartan type
    """

    first_root_number = 1
    rank: int

    def __init__(self, components: tuple[Component, ...]) -> None:
        self.components = components
        self.name = "x".join(map(str, components))
        self.rank = self.torus_rank = sum(component.rank for component in components)
        # There are at most about rank^2 positive roots, each with some vectors and a reduced word.
        require_entries(self.rank**2, width=12 * self.rank, task=f"the root system {self.name}")
        self._simple_roots = simple_roots(components)
        self._action = WeightAction([[*self._dense(x)] for x in self._simple_roots.values()])
        self._rho = (1,) * self.rank
        self.coroot_labels = cache(self.coroot_labels)  # type: ignore[method-assign]
        self._reflection_table = cache(self._new_reflection_table)

    def _dense(self, vector: SparseVector) -> tuple[int, ...]:
        """Return a sparse vector as a tuple, with an entry for each letter."""
        return tuple(vector.get(letter, 0) for letter in self.letters)

    def element(self, word: Iterable[int]) -> Word:
        """Return the element that is the product of any word."""
        return self._action.first_reduced_word(tuple(word), self._rho)

    @property
    def letters(self) -> tuple[int, ...]:
        return tuple(range(1, self.rank + 1))

    def node(self, letter: int) -> int:
        return letter

    def root(self, letter: int) -> SparseVector:
        return self._simple_roots[letter]

    def coroot(self, letter: int) -> SparseVector:
        return {letter: 1}

    def root_labels(self, letter: int) -> SparseVector:
        return self._simple_roots[letter]

    def coordinates(self, labels: SparseVector, idle: int) -> SparseVector:
        return labels

    def root_coordinates(self, count: int) -> RootCoordinates:
        return self._inverse_cartan_matrix

    @cached_property
    def _inverse_cartan_matrix(self) -> RootCoordinates:
        """The fundamental weights in terms of the simple roots, by Bareiss's elimination.

        Its pivots are principal minors of the Cartan matrix, which are positive in a finite type.
        """
        rows = [[*self._dense(self.root(a)), *self._dense({a: 1})] for a in self.letters]
        minor = 1
        for place in range(self.rank):
            pivot = rows[place]
            for i, row in enumerate(rows):
                if i != place:
                    pairs = zip(row, pivot)
                    rows[i] = [(a * pivot[place] - b * row[place]) // minor for a, b in pairs]
            minor = pivot[place]
        common = gcd(*chain(*rows))
        inverse = [[entry // common for entry in row[self.rank :]] for row in rows]
        return RootCoordinates(inverse, minor // common)

    def degrees(self, letters: frozenset[int]) -> list[int]:
        """Return the degrees of a parabolic subgroup, with 1 for each letter that is not in it.

        By Kostant's theorem, the number of degrees greater than h is the number of positive roots
        of height h.
        """
        heights = Counter(self.inverted_heights(self._longest_in(letters)))
        return [1 + sum(count > i for count in heights.values()) for i in range(self.rank)]

    def _longest_in(self, letters: frozenset[int]) -> Word:
        """Return a reduced word of the longest element that some letters generate."""
        weight, word = dict.fromkeys(letters, 1), []
        while rising := [letter for letter in letters if weight[letter] > 0]:
            word.append(rising[0])
            weight = self.reflected(weight, rising[0])
        return tuple(word)

    def contains(self, w: Word) -> bool:
        return True

    def subgroup_containing(self, w: Word) -> WordGroup:
        return self

    def length(self, w: Word) -> int:
        return len(w)

    def moved_entries(self, w: Word) -> int:
        return len(w)

    def reduced_word(self, w: Word) -> Word:
        return w

    def descents(self, w: Word) -> list[int]:
        labels = self._action.apply_word(w[::-1], self._rho)
        return [letter for letter, label in enumerate(labels, 1) if label < 0]

    def left_step(self, w: Word, letter: int) -> tuple[Word, bool]:
        other = self.element((letter, *w))
        return other, len(other) < len(w)

    def right_step(self, w: Word, letter: int) -> Word:
        return self.element((*w, letter))

    def product(self, u: Word, v: Word) -> Word:
        return self.element(u + v)

    def longest(self) -> Word:
        return self._longest

    @cached_property
    def _longest(self) -> Word:
        return self.element(self._longest_in(frozenset(self.letters)))

    def minimal_representative(self, w: Word, marked: frozenset[int]) -> Word:
        return self._action.first_reduced_word(w, self._dense(dict.fromkeys(marked, 1)))

    def bruhat_le(self, u: Word, v: Word) -> bool:
        """Return whether u <= v in the Bruhat order.

        Read the letters of v from the left, and multiply u on the left by each one that shortens
        it. By the lifting property, u <= v exactly if this ends at the identity.
        """
        weight = LinearCombination(enumerate(self._action.apply_word(u, self._rho), 1))
        lacking = len(u)
        for letter in v:
            if weight[letter] < 0:
                weight.add_multiple(self.root(letter), -weight[letter])
                lacking -= 1
        return not lacking

    @cached_property
    def _reflections(self) -> list[_Reflection]:
        """All reflections, from the inversions of a reduced word of the longest element."""
        word, reflections = self.longest(), []
        roots = zip(self.inverted_roots(word), self.inverted_coroots(word))
        for place, (root, coroot) in enumerate(roots):
            before = word[:place]
            conjugate = self.element((*before, word[place], *reversed(before)))
            reflections.append(_Reflection(conjugate, self._dense(root), coroot))
        return reflections

    def _new_reflection_table(
        self, letter: int | None, change: Callable[[int], int]
    ) -> _ReflectionTable:
        """Return the table of the reflections whose coroot involves a letter, or of all for None.

        The function ``change`` takes the height of a coroot to the required change of length.
        """

        def matrix(rows: list[tuple[int, ...]]) -> memoryview:
            entries = memoryview(array("i", chain(*rows)).tobytes())
            return entries.cast("i", (len(rows), self.rank))

        reflections = [t for t in self._reflections if letter is None or letter in t.coroot]
        changes = array("i", (change(sum(t.coroot.values())) for t in reflections))
        roots = matrix([t.root for t in reflections])
        coroots = matrix([self._dense(t.coroot) for t in reflections])
        return _ReflectionTable(reflections, changes, roots, coroots)

    def _reflections_by_change(
        self, w: Word, letter: int | None, change: Callable[[int], int]
    ) -> list[_Reflection]:
        """Return the reflections t with l(wt) = l(w) + change(height of the coroot of t).

        Unless ``letter`` is None, the coroot of t must involve the simple coroot of that letter.
        """
        reflections, changes, roots, coroots = self._reflection_table(letter, change)
        rows = self._action.reflections_by_change(w, changes, roots, coroots)
        return [reflections[row] for row in rows]

    def _edges(self, w: Word, letter: int, change: Callable[[int], int]) -> Iterator[BruhatEdge]:
        """Yield the edge from w to wt for each reflection t of ``_reflections_by_change``."""
        for reflection in self._reflections_by_change(w, letter, change):
            labels = enumerate(self._action.apply_word(w, reflection.root), 1)
            moved_root = {i: label for i, label in labels if label}
            yield BruhatEdge(self.product(w, reflection.word), reflection.coroot, moved_root)

    def covers_below(self, w: Word) -> Iterator[Word]:
        return (self.product(w, t.word) for t in self._reflections_by_change(w, None, _one_shorter))

    def covers_above(self, w: Word, letter: int) -> Iterator[BruhatEdge]:
        return self._edges(w, letter, _one_longer)

    def quantum_edges(self, w: Word, letter: int) -> Iterator[BruhatEdge]:
        return self._edges(w, letter, _quantum_change)


@cache
def word_group(components: tuple[Component, ...]) -> WordGroup:
    """Return the only ``WordGroup`` of the Cartan type with these simple factors."""
    return WordGroup(components)
