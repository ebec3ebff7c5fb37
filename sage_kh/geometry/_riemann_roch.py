"""From K-theory to cohomology, and to its own duals."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import factorial

from sage.arith.misc import bernoulli
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..core._budget import Budget, one_call
from ..core._progress import Progress
from ..core.geometry import _characters
from ..core.geometry._bundles import bundle_class
from ..core.geometry._characters import Character
from ..core.geometry._chern import power_sums
from ..core.geometry._left_action import dual_of_class
from ..core.geometry._scope import Scope
from ..core.geometry._subspaces import is_mirrored
from ..core.permutations._signed import OneLine
from ..functions import _scalars
from ..functions._algebras import TERM_BYTES
from ..functions._basis import Basis, BasisElement
from ..functions._layers import layers

_Word = tuple[int, ...]  # a monomial in the generators, by their places


def _power_sums(character: Character, ring: Basis) -> tuple[Basis, dict[int, BasisElement]]:
    cohomology, found = ring._classical(False, QQ, 0), power_sums(character, ring._variety)
    return cohomology, {k: cohomology._from_classes(f, k) for k, f in found.items()}


@one_call()
def chern_character(character: Character, ring: Basis) -> BasisElement:
    cohomology, sums = _power_sums(character, ring)
    return cohomology.sum(f / factorial(k) for k, f in sums.items())


@one_call()
def todd_class(character: Character, ring: Basis) -> BasisElement:
    """The exponential of the sum of log(x / (1 - exp(-x))) over the Chern roots."""
    cohomology, sums = _power_sums(character, ring)
    derivative = {k: -bernoulli(k) / factorial(k) * f for k, f in sums.items() if k}
    parts = [cohomology.one()]
    for n in range(1, ring._variety.dimension + 1):
        parts.append(cohomology.sum(f * parts[n - k] for k, f in derivative.items() if k <= n) / n)
    return cohomology.sum(parts)


def _monomials(generators: list[BasisElement], ring: Basis) -> Callable[[_Word], BasisElement]:
    @cache
    def monomial(word: _Word) -> BasisElement:
        return generators[word[0]] * monomial(word[1:]) if word else ring.one()

    return monomial


class _MapOfRings:
    """A map from K-theory over the rationals at beta = 1, that is known on virtual bundles."""

    def __init__(self, ring: Basis, image_of: Callable[[Character, Basis], BasisElement]) -> None:
        self._ring, cohomology = ring, ring._classical(False, QQ, 0)
        Budget("the map").require(TERM_BYTES // 2 * ring._variety.class_count**2)
        found = _characters.generators(ring._variety)
        classes = [_class_of(character, ring) for _, character in found]
        lowest = [cohomology.sum_of_terms(f.truncate(k + 1)) for (k, _), f in zip(found, classes)]
        self._zero = image_of({}, ring)
        self._class, self._lowest = _monomials(classes, ring), _monomials(lowest, cohomology)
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
        return [f._monomial_coefficients.get(index, 0) for index in self._ring.basis(d).keys()]  # noqa: SIM118

    def __call__(self, f: BasisElement) -> BasisElement:
        total = self._zero
        with Progress("map of rings", "degrees", len(self._bases)) as progress:
            for d, (words, rows) in enumerate(self._bases):
                for word, c in zip(words, rows.solve_left(vector(QQ, self._coordinates(f, d)))):
                    if c:
                        f, total = f - c * self._class(word), total + c * self._image(word)
                progress.advance()
        return total


def _class_of(character: Character, ring: Basis) -> BasisElement:
    return ring._from_classes(bundle_class(character, ring._variety, Scope()), 0)


def _extended(
    f: BasisElement, image_of: Callable[[Character, Basis], BasisElement], target: Basis
) -> BasisElement:
    """Apply a homogeneous map of rings, on the smallest space that has the class."""
    ring = f.parent()
    variety = ring._variety.smallest_with(ring._by_element(f))
    if is_mirrored(variety):
        variety = variety.with_marked(variety.marked_letters | {-1})
    small = ring._flags(variety)._classical(False, QQ, 1)
    mapped, scalars = _MapOfRings(small, image_of), target.base_ring()
    beta = _scalars.carried(ring.beta(), scalars)

    def term(w: OneLine, c: Element, degree: int) -> tuple[Element, Element]:
        power = beta ** abs(ring._group.length(w) - degree)
        return target._index(target._checked(w)), scalars(ZZ(c) if c in ZZ else c) * power

    total = target.zero()
    for scalar, degree, expansion in layers(f):
        image = mapped(
            small.sum_of_terms((ring._indices._element(a), c) for a, c in expansion.items())
        )
        terms = (term(w, c, degree) for w, c in image._terms().items())
        total += _scalars.carried(scalar, scalars) * target._collected(terms)
    return total


@one_call()
def chern_character_of_class(f: BasisElement) -> BasisElement:
    torus = f.parent()._torus
    f = f.subs(dict.fromkeys(torus.names(f.parent()._group), torus.trivial_value))
    if f.parent()._has_torus and f.parent()._group.rank or f.base_ring().characteristic():
        raise TypeError(
            f"a Chern character needs the rationals and a torus to forget, unlike {f.parent()}"
        )
    cohomology = f.parent()._classical(False, _scalars.with_rationals(f.base_ring()), 0)
    if not f.parent().beta():
        return f._mapped(cohomology)
    # At beta = 1, the divisor is O(-D) - 1, and its image is exp(D) - 1.
    return _extended(f, lambda x, ring: chern_character(_characters.adams(x, -1), ring), cohomology)


@one_call()
def dual(f: BasisElement) -> BasisElement:
    ring, space = f.parent(), f.parent()._variety
    if ring._has_torus:
        inverted, length = ring._torus.inversion(ring), ring._group.length
        duals = ((w, dual_of_class(w, space), c) for w, c in ring._by_element(f).items())
        return ring.sum(inverted(c) * ring._from_classes(x, length(w)) for w, x, c in duals)
    if not ring.beta():
        return ring._from_terms({a: (-1) ** ring._degree(a) * c for a, c in f._terms().items()})
    return _extended(f, lambda x, small: _class_of(_characters.adams(x, -1), small), ring)
