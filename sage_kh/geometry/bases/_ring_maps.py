"""Maps of rings out of the K-theory of a classical type, from their values on generators."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..._rings.algebras import TERM_BYTES
from ..._rings.basis import Basis
from ..._rings.element import BasisElement
from ...core._budget import Budget
from ...core._progress import Progress
from ...core.geometry.bundles._bundle_classes import bundle_class
from ...core.geometry.bundles._characters import Character
from ...core.geometry.bundles._tautological_weights import generators
from ...core.geometry.varieties._scope import Scope
from ...core.geometry.varieties._variety import Variety

_Word = tuple[int, ...]  # a monomial in the generators, by their places


def class_of(character: Character, ring: Basis) -> BasisElement:
    return ring._from_classes(bundle_class(character, ring._variety, Scope()), 0)


def matrix_bytes(variety: Variety) -> int:
    return TERM_BYTES // 2 * variety.class_count**2


def _monomials(factors: list[BasisElement], ring: Basis) -> Callable[[_Word], BasisElement]:
    """The function that multiplies the factors that a word lists. It keeps its results."""

    @cache
    def monomial(word: _Word) -> BasisElement:
        return factors[word[0]] * monomial(word[1:]) if word else ring.one()

    return monomial


class MapOfRings:
    """A map from K-theory over the rationals at beta = 1, that is known on virtual bundles."""

    def __init__(self, ring: Basis, image_of: Callable[[Character, Basis], BasisElement]) -> None:
        self._ring, cohomology = ring, ring._classical(False, QQ, 0)
        Budget("the map").require(matrix_bytes(ring._variety))
        found = generators(ring._variety)
        classes = [class_of(character, ring) for _, character in found]
        lowest = [cohomology.sum_of_terms(f.truncate(k + 1)) for (k, _), f in zip(found, classes)]
        self._zero = image_of({}, ring)
        self._class = _monomials(classes, ring)
        self._lowest = _monomials(lowest, cohomology)
        self._image = _monomials([image_of(x, ring) for _, x in found], self._zero.parent())
        self._bases: list[tuple[list[_Word], Element]] = []
        for d in range(ring._variety.dimension + 1):
            longer = (
                (i, *w) for i, (k, _) in enumerate(found) if k <= d for w in self._bases[d - k][0]
            )
            words = list({tuple(sorted(word)): word for word in longer}.values()) if d else [()]
            rows = matrix(QQ, [self._coordinates(self._lowest(word), d) for word in words])
            pivots = rows.pivot_rows()
            self._bases.append(([words[i] for i in pivots], rows.matrix_from_rows(pivots)))

    def _coordinates(self, f: BasisElement, d: int) -> list[Element]:
        """The coefficients of an element on the classes of one codimension."""
        return [f._monomial_coefficients.get(index, 0) for index in self._ring.basis(d).keys()]  # noqa: SIM118

    def __call__(self, f: BasisElement) -> BasisElement:
        total = self._zero
        with Progress("map of rings", "degrees", len(self._bases)) as progress:
            for d, (words, rows) in enumerate(self._bases):
                for word, c in zip(words, rows.solve_left(vector(QQ, self._coordinates(f, d)))):
                    if c:
                        f = f - c * self._class(word)
                        total = total + c * self._image(word)
                progress.advance()
        return total
