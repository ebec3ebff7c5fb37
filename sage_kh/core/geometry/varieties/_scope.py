"""What to compute on a variety, and how much that may take."""

from __future__ import annotations

from typing import NamedTuple

from ..._budget import Budget
from ...weyl._weyl_group import UNBOUNDED, Element
from ._variety import Variety


class Scope(NamedTuple):
    """Which terms of a sum of classes are wanted, and in which coefficients.

    Without a torus the coefficients are integers. With one they are Laurent polynomials in the z_i,
    at beta = 1. With ``is_cohomology`` the sum is homogeneous, and only its lowest degree is found.
    The coefficients with a torus are then homogeneous polynomials in the b_i.
    """

    has_torus: bool = False
    longest: int = UNBOUNDED  # the longer classes span an ideal, and are left out
    is_cohomology: bool = False
    # The classes that are not below this element in Bruhat order span an ideal too. A method may
    # leave them out.
    upper_bound: Element | None = None

    @property
    def is_truncated(self) -> bool:
        """Whether the classes above some length are left out."""
        return self.longest < UNBOUNDED

    def up_to(self, length: int) -> Scope:
        """The same scope, with no class above a length."""
        if length >= self.longest:
            return self
        return Scope(self.has_torus, length, self.is_cohomology, self.upper_bound)


def budget_for(task: str, variety: Variety, *elements: Element, moved: int = 0) -> Budget:
    """Large elements get only a trial, unless their variety has few classes.

    Their size is the number of entries that they move, plus ``moved``.
    """
    for w in elements:
        moved += variety.group.moved_entries(w)
    if variety.group.rank is not None:
        moved = min(moved, variety.class_count.bit_length())
    return Budget(task, moved=moved)
