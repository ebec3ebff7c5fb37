"""The motivic Chern classes and the Chern-Schwartz-MacPherson classes of the open cells.

A motivic class is a polynomial in y, which is the first variable of the first alphabet here. The
manual's page on algorithms has the formulas of both methods.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import comb
from typing import NamedTuple

from ..._budget import check_limits, require_entries, within_budget
from ..._progress import Progress
from ...arithmetic._coefficients import Vector, as_polynomial, exactly, sum_of
from ...arithmetic._laurent_polynomials import LaurentRing, Polynomial, VectorBuilder
from ...arithmetic._packed_monomials import first, inverse_character, without_first
from ...weyl._weyl_group import Element
from .._method_choice import Method, power_of_two
from ..varieties._scope import budget_for
from ..varieties._variety import Variety
from ._cell_restrictions import COHOMOLOGY, K_THEORY, Theory, class_of_cell, seconds
from ._weyl_action import acted_on

_Y = first(1)

# The components of a motivic class by the power of y, or of a CSM class by codimension. In a
# component of a CSM class, only the terms of lowest degree count.
GradedComponents = dict[int, Vector]

# These times are fitted to timings, and only choose a method.
_SECONDS_PER_TERM = 5e-6  # of a polynomial of the left action
_SECONDS_PER_LETTER = 2e-6  # of the word of the point
_BITS_PER_STEP = 1.45  # by which its terms grow in number

# The room that a term of the left action takes, in entries of a dictionary. Without a torus it stays
# in a compiled polynomial. With a torus it becomes a term of the result.
_ENTRIES_PER_TERM = 1 / 7
_ENTRIES_PER_TERM_WITH_TORUS = 2.35


class Cell(NamedTuple):
    """The open cell of a class."""

    w: Element
    variety: Variety
    has_torus: bool

    @property
    def dimension(self) -> int:
        return self.variety.dimension - self.variety.group.length(self.w)


def _in_y_alone(coefficient: Polynomial) -> Polynomial:
    """Give every character the value 1."""
    count = coefficient.ring.z_count
    found = coefficient.in_coordinates([[0] * count] * count, 1) if count else coefficient
    assert found is not None
    return found


@within_budget("the class of the cell")
def _by_power_of_y(vector: Vector, has_torus: bool) -> GradedComponents:
    """The coefficient of each power of y."""
    terms: dict[int, dict[Element, dict[int, int]]] = {}
    for v, coefficient in vector.items():
        polynomial = coefficient if has_torus else _in_y_alone(coefficient)
        for monomial, c in polynomial.to_dict().items():
            check_limits()
            power, rest = without_first(monomial)
            terms.setdefault(power, {}).setdefault(v, {})[rest] = c
    return {
        power: {v: as_polynomial(f) if has_torus else f[0] for v, f in part.items()}
        for power, part in terms.items()
    }


def _down_from_point(cell: Cell, ring: LaurentRing) -> Vector:
    """If sw is longer, and its cell has M, that of w has ((q + y) s(M) - (1 + y) q M) / (q - 1)."""
    variety, group = cell.variety, cell.variety.group
    vector = {variety.point: ring.polynomial((-1) ** variety.dimension)}
    with Progress("cell", "letters", cell.dimension) as progress:
        for letter in reversed(variety.letters_to_point(cell.w)):
            q = inverse_character(group.root(letter))
            total = VectorBuilder(ring)
            for v, coefficient in acted_on(vector, [letter], group, ring).items():
                total.add_product(v, coefficient, {q: 1, _Y: 1})
            for v, coefficient in vector.items():
                total.add_product(v, coefficient, {q: -1, q + _Y: -1})
            vector = {v: coefficient.over_binomial(q) for v, coefficient in total.vector().items()}
            progress.advance()
    return vector


def _motivic_by_left_action(cell: Cell) -> GradedComponents:
    variety, count = cell.variety, cell.variety.group.torus_rank or 0
    budget = budget_for("the class of the cell", variety, variety.opposite(cell.w))
    entries_per_term = _ENTRIES_PER_TERM_WITH_TORUS if cell.has_torus else _ENTRIES_PER_TERM
    with budget:
        require_entries(entries_per_term * _terms_of_left_action(cell))
    found = exactly(partial(_down_from_point, cell), budget, 1, count)
    return _by_power_of_y(found, cell.has_torus)


def _terms_of_left_action(cell: Cell) -> float:
    """A low estimate. They grow as they do in projective space, until they fill a box."""
    in_a_box = cell.dimension ** (1 + min(cell.variety.group.rank or 0, cell.dimension))
    return min(power_of_two(_BITS_PER_STEP * cell.dimension), in_a_box)


def _left_action_cost(cell: Cell) -> float:
    arithmetic = _SECONDS_PER_TERM * _terms_of_left_action(cell)
    return arithmetic + _SECONDS_PER_LETTER * cell.variety.dimension


def _csm_by_left_action(cell: Cell) -> GradedComponents:
    """At y = -1 - a, the part of each dimension comes with that power of a."""
    top, length = cell.variety.dimension, cell.variety.group.length
    motivic = _motivic_by_left_action(cell)
    found = {}
    for dimension in range(cell.dimension + 1):
        terms = (
            (v, c, (-1) ** (top + power) * comb(power, dimension))
            for power, part in motivic.items()
            for v, c in part.items()
            if length(v) <= top - dimension
        )
        found[top - dimension] = sum_of(terms, cell.has_torus)
    return found


def _motivic_by_fixed_points(cell: Cell) -> GradedComponents:
    return _by_power_of_y(class_of_cell(cell.w, cell.variety, K_THEORY), has_torus=False)


def _csm_by_fixed_points(cell: Cell) -> GradedComponents:
    found: dict[int, dict[Element, int]] = {}
    for v, coefficient in class_of_cell(cell.w, cell.variety, COHOMOLOGY).items():
        if constant := coefficient.to_dict().get(0):
            found.setdefault(cell.variety.group.length(v), {})[v] = constant
    return dict(found)


def _methods(
    theory: Theory,
    by_left_action: Callable[[Cell], GradedComponents],
    by_fixed_points: Callable[[Cell], GradedComponents],
) -> tuple[Method[Cell, GradedComponents], ...]:
    return (
        Method("left action", "nothing", lambda _: True, _left_action_cost, by_left_action),
        Method(
            "fixed points",
            "no torus",
            lambda cell: not cell.has_torus,
            lambda cell: seconds(cell.variety, cell.dimension, theory),
            by_fixed_points,
        ),
    )


MOTIVIC_METHODS = _methods(K_THEORY, _motivic_by_left_action, _motivic_by_fixed_points)
CSM_METHODS = _methods(COHOMOLOGY, _csm_by_left_action, _csm_by_fixed_points)
