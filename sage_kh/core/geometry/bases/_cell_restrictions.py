"""The Chern class of a cell without a torus, from its values at the fixed points.

One circle in the torus is enough to tell the points apart. On it, a root of height h is the
character 1/x^h, or the class -h x in cohomology. The Schubert classes have triangular values,
which gives each coefficient as a polynomial, with no rounding and no series.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from math import inf, prod
from typing import NamedTuple

from ..._budget import Budget
from ..._progress import Progress
from ...arithmetic._coefficients import Vector, exactly
from ...arithmetic._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ...arithmetic._packed_monomials import first, second
from ...limits import limits
from ...weyl._weyl_group import Element
from .._table_cache import CHARGED_SHARE, kept, peek
from ..varieties._variety import Variety

_X = second(1)
_Y = first(1)

_TERM_BYTES = 16
_ENTRY_BYTES = 400  # of a polynomial, but for its terms
# These times are fitted to timings, and only choose a method.
_SECONDS_PER_TERM = 1e-8
_SECONDS_PER_STEP = 2e-6

_Terms = dict[int, int]
_Rows = dict[Element, dict[Element, Polynomial]]  # for each class, its value at each point


class _Rule(NamedTuple):
    """What a walk is multiplied by at a letter, if it stays at its class and if it moves."""

    could_lengthen: tuple[_Terms, _Terms]
    could_shorten: tuple[_Terms, _Terms]
    could_not_move: _Terms


class Theory(NamedTuple):
    """K-theory or cohomology. Each rule is a function of the height of a root."""

    schubert: Callable[[int], _Rule]
    cell: Callable[[int], _Rule]
    along_cell: Callable[[int], _Terms]  # the factor for a root of the point's own cell
    over_own_value: Callable[[Polynomial, list[int]], Polynomial]  # of a class at its own point
    terms_per_value: Callable[[int], int]  # an estimate from below, by the dimension


def _motivic_rule(height: int) -> _Rule:
    x = height * _X
    return _Rule(
        could_lengthen=({x: 1, x + _Y: 1}, {0: 1, x: -1}),
        could_shorten=({0: 1, _Y: 1}, {_Y: -1, x + _Y: 1}),
        could_not_move={0: 1, x + _Y: 1},
    )


def _over_binomials(value: Polynomial, heights: list[int]) -> Polynomial:
    for height in heights:
        value = value.over_binomial(height * _X)
    return value


def _over_monomials(value: Polynomial, heights: list[int]) -> Polynomial:
    shift = len(heights) * _X
    divisor = prod(heights)
    return value.ring.polynomial({m - shift: c // divisor for m, c in value.to_dict().items()})


K_THEORY = Theory(
    schubert=lambda h: _Rule(({0: 1}, {h * _X: 1, 0: -1}), ({h * _X: 1}, {}), {0: 1}),
    cell=_motivic_rule,
    along_cell=lambda h: {0: 1, _Y - h * _X: 1},
    over_own_value=_over_binomials,
    terms_per_value=lambda dimension: 1 + dimension**3 // 16,
)
COHOMOLOGY = Theory(
    schubert=lambda h: _Rule(({0: 1}, {_X: h}), ({0: 1}, {}), {0: 1}),
    cell=lambda h: _Rule(({0: 1}, {_X: h}), ({0: 1}, {_X: h}), {0: 1, _X: h}),
    along_cell=lambda h: {0: 1, _X: -h},
    over_own_value=_over_monomials,
    terms_per_value=lambda dimension: 1 + dimension // 4,
)


class _Table:
    """The values of all Schubert classes, and the sums over the walks of all cells."""

    def __init__(self, variety: Variety, theory: Theory, ring: LaurentRing) -> None:
        self._variety, self._theory = variety, theory
        self._weights = {w: weight for level in variety.levels() for w, weight in level.items()}
        self._step = cache(variety.group.left_step)
        self._heights: dict[Element, list[int]] = {}  # of the roots that each point inverts
        self._along_cell: dict[Element, Polynomial] = {}
        # The points of each row come by their length.
        self._schubert: _Rows = {w: {} for w in self._weights}
        self._cells: _Rows = {w: {} for w in self._weights}
        self.size = 0
        with Progress("cells", "points", len(self._weights)) as progress:
            for point in self._weights:
                self._add_point(point, ring)
                progress.advance()

    def _add_point(self, point: Element, ring: LaurentRing) -> None:
        """Fill in its column. The factor that all cells share there is kept apart."""
        group, theory = self._variety.group, self._theory
        word = group.reduced_word(point)
        self._heights[point] = group.inverted_heights(word)
        letters = list(zip(word, self._heights[point]))[::-1]
        for rows, rule in ((self._schubert, theory.schubert), (self._cells, theory.cell)):
            for w, value in self._walks(letters, rule, ring).items():
                rows[w][point] = value
                self.size += _ENTRY_BYTES + value.size_in_bytes()
        product = ring.polynomial(1)
        for height in group.inverted_heights(self._variety.letters_to_point(point)):
            total = VectorBuilder(ring)
            total.add_product((), product, theory.along_cell(height))
            product = total.pop(())
        self._along_cell[point] = product

    def _walks(
        self, letters: list[tuple[int, int]], rule_at: Callable[[int], _Rule], ring: LaurentRing
    ) -> Vector:
        """The sum over the walks from the identity, by the class at which they end."""
        ends: Vector = {(): ring.polynomial(1)}
        for letter, height in letters:
            rule = rule_at(height)
            total = VectorBuilder(ring)
            lengthen = [*map(ring.polynomial, rule.could_lengthen)]
            shorten = [*map(ring.polynomial, rule.could_shorten)]
            neither = [ring.polynomial(rule.could_not_move), ring.polynomial(0)]
            for w, value in ends.items():
                label = self._weights[w].get(letter, 0)
                stays, moves = (lengthen if label > 0 else shorten) if label else neither
                total.add_product(w, value, stays)
                if moves:
                    total.add_product(self._step(w, letter)[0], value, moves)
            ends = total.vector()
        return ends

    def solve(self, w: Element, ring: LaurentRing) -> Vector:
        """Take off one Schubert class after another, from the shortest."""
        rest, found = VectorBuilder(ring), {}
        for point, value in self._cells[w].items():
            rest.add_product(point, value, self._along_cell[point])
        with Progress("cell", "classes", len(self._schubert[w])) as progress:
            for v in self._schubert[w]:
                found[v] = self._theory.over_own_value(rest.pop(v), self._heights[v])
                negative = found[v].times(-1)
                for point, value in self._schubert[v].items():
                    if point != v:
                        rest.add_product(point, negative, value)
                progress.advance()
        return found

    def shrink_to(self, size: float) -> None:
        """No part is of use without the rest."""


def _table_bytes(variety: Variety, theory: Theory) -> int:
    """An estimate from below. About a quarter of the pairs of a class and a point have values."""
    terms = theory.terms_per_value(variety.dimension)
    return variety.class_count**2 // 4 * (2 * _ENTRY_BYTES + _TERM_BYTES * terms)


def seconds(variety: Variety, dimension: int, theory: Theory) -> float:
    """An estimate for a cell of a dimension."""
    if _table_bytes(variety, theory) > limits.memory:
        return inf
    terms = theory.terms_per_value(variety.dimension)
    steps = 0 if peek((variety, theory)) else variety.class_count**2 * variety.dimension / 4
    table = steps * (_SECONDS_PER_STEP + _SECONDS_PER_TERM * terms)
    products = sum(variety.counts_up_to(dimension)) ** 2 / 4
    solving = products * (_SECONDS_PER_STEP + _SECONDS_PER_TERM * terms * variety.dimension)
    return CHARGED_SHARE * table + solving


def class_of_cell(w: Element, variety: Variety, theory: Theory) -> Vector:
    """Its coefficients still have the circle's variable."""
    budget = Budget("the table of the cells")
    make = partial(exactly, partial(_Table, variety, theory), budget, 1, 1)
    with budget, kept((variety, theory), make, _table_bytes(variety, theory)) as table:
        return exactly(partial(table.solve, w), Budget("the class of the cell"), 1, 1)
