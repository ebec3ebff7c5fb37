"""Schubert classes that generate a ring over the rationals, and monomials that are a basis.

Both are chosen in cohomology. Every other ring of the space deforms that one, so they serve there
too, at least for general values of its variables.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..._rings.basis import Basis
from ..._rings.element import BasisElement
from ..._rings.indices import Key
from ...core._progress import Progress

Word = tuple[int, ...]  # a monomial, by the places of its generators in rising order
Coordinates = dict[Word, Element]


class _Degree(NamedTuple):
    """The classes and the basic monomials of one codimension."""

    keys: list[Key]
    words: list[Word]
    inverse: Element  # the matrix whose rows have the classes on the monomials, in cohomology


def _divisors(word: Word) -> list[Word]:
    return [word[:i] + word[i + 1 :] for i in range(len(word))]


class MonomialBasis:
    """Every divisor of a basic monomial is basic. A *corner* is a least monomial that is not."""

    def __init__(self, cohomology: Basis) -> None:
        self.cohomology = cohomology
        self.generators: list[Key] = []
        self.degrees: list[_Degree] = []
        self.corners: list[Word] = []  # by their degree
        self.classes: dict[Word, BasisElement] = {(): cohomology.one()}
        self.degrees.append(_Degree([()], [()], matrix(QQ, [[1]])))
        dimension = cohomology._variety.dimension
        with Progress("generators", "degrees", dimension) as progress:
            for degree in range(1, dimension + 1):
                self._add_degree(degree)
                progress.advance()
        for degree in range(dimension + 1, dimension + max(self.weights, default=0) + 1):
            self.corners += self._candidates(degree)

    @property
    def weights(self) -> list[int]:
        """The codimensions of the generators."""
        return list(map(self.cohomology._degree, self.generators))

    def border(self) -> list[Word]:
        """The products of a generator and a basic monomial that are not basic."""
        basic, places = self.classes, range(len(self.generators))
        products = {tuple(sorted((*word, i))) for word in basic for i in places}
        weights = self.weights
        return sorted(products - set(basic), key=lambda w: (sum(weights[i] for i in w), w))

    def _candidates(self, degree: int) -> list[Word]:
        """The monomials whose divisors are basic, rising in the reverse lexicographic order."""
        products = (
            (*word, i)
            for i, weight in enumerate(self.weights)
            if degree - weight < len(self.degrees)
            for word in self.degrees[degree - weight].words
            if not word or word[-1] <= i
        )
        found = [word for word in products if all(w in self.classes for w in _divisors(word))]
        return sorted(found, key=lambda word: word[::-1], reverse=True)

    def _add_degree(self, degree: int) -> None:
        """Keep the independent monomials, and add the classes that they miss as generators."""
        ring = self.cohomology
        keys = sorted(ring._indices._keys_of_degree(degree), reverse=True)
        candidates = self._candidates(degree)
        classes = [self.classes[w[:-1]] * ring.term(self.generators[w[-1]]) for w in candidates]
        classes += map(ring.term, keys)
        terms = [f._terms() for f in classes]
        rows = matrix(QQ, [[row.get(key, 0) for key in keys] for row in terms])
        pivots, words = rows.pivot_rows(), []
        for place in pivots:
            if place < len(candidates):
                words.append(candidates[place])
            else:
                words.append((len(self.generators),))
                self.generators.append(keys[place - len(candidates)])
            self.classes[words[-1]] = classes[place]
        self.corners += [word for word in candidates if word not in self.classes]
        self.degrees.append(_Degree(keys, words, rows.matrix_from_rows(pivots).inverse()))


class Monomials:
    """The monomials of a basis in one ring, whose scalars have the rationals."""

    def __init__(self, basis: MonomialBasis, ring: Basis) -> None:
        self._basis, self.ring = basis, ring
        self.generators = [ring.term(key) for key in basis.generators]
        self.classes: dict[Word, BasisElement] = {(): ring.one()}
        if ring is basis.cohomology:
            self.classes |= basis.classes  # they were found as the basis was chosen
        with Progress("monomials", "classes", len(basis.classes)) as progress:
            for word in basis.classes:
                if word not in self.classes:
                    self.classes[word] = self.value(word)
                progress.advance()

    def value(self, word: Word) -> BasisElement:
        """That of a monomial which is basic without one of its generators."""
        place = next(i for i, divisor in enumerate(_divisors(word)) if divisor in self.classes)
        return self.classes[_divisors(word)[place]] * self.generators[word[place]]

    def by_degrees(self, f: BasisElement) -> Coordinates:
        """The coordinates, where the ring's other terms are all longer or all shorter."""
        ring = self.ring
        found: Coordinates = {}
        degrees = self._basis.degrees
        for keys, words, inverse in degrees if ring.beta() else reversed(degrees):
            terms = f._terms()
            if any(key in terms for key in keys):
                part = vector(ring.base_ring(), [terms.get(key, 0) for key in keys])
                new = {word: c for word, c in zip(words, part * inverse) if c}
                f -= ring.sum(c * self.classes[word] for word, c in new.items())
                found |= new
        return found

    def matrix(self) -> Element:
        """Its rows have the monomials on the classes."""
        rows = [f.dense_coefficient_list() for f in self.classes.values()]
        return matrix(self.ring.base_ring(), rows)

    def by_matrix(self, inverse: Element) -> Callable[[BasisElement], Coordinates]:
        """The function that gives the coordinates in any ring, from the inverse of ``matrix``."""
        rows = dict(zip(self.ring.get_order(), inverse.rows()))

        def coordinates(f: BasisElement) -> Coordinates:
            total = sum((c * rows[index] for index, c in f), start=0 * inverse.row(0))
            return {word: c for word, c in zip(self.classes, total) if c}

        return coordinates
