"""Which terms of a sum of Schubert classes to compute, and the budget for computing them."""

from __future__ import annotations

from typing import NamedTuple

from ..._budget import Budget
from ...weyl._weyl_group import UNBOUNDED, Element
from ._variety import Variety


class Scope(NamedTuple):
    """Which terms of a sum of Schubert classes are wanted, and in which ring of coefficients.

    Without a torus the coefficients are integers. With a torus they are Laurent polynomials in the
    characters z_i = 1 + b_i, at beta = 1. With ``is_cohomology`` the sum is homogeneous, and only
    its part of lowest degree is found. The coefficients with a torus are then homogeneous
    polynomials in the b_i.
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
        """Return this scope, restricted to the classes of at most the given length."""
        if length >= self.longest:
            return self
        return Scope(self.has_torus, length, self.is_cohomology, self.upper_bound)


def budget_for(task: str, variety: Variety, *elements: Element, moved: int = 0) -> Budget:
    """Return the budget for a computation on a variety.

    If the size of the input is above ``limits.dense_rank``, the budget allows only a little memory
    and work. The size is the sum of ``moved`` and of ``WeylGroup.moved_entries`` for the elements.
    For a finite Weyl group, it is capped at the number of binary digits of the number of classes.

    INPUT:

    - ``task`` -- the name of the computation, for error messages
    - ``variety`` -- the flag variety
    - ``elements`` -- elements of its Weyl group, whose moved entries count towards the size
    - ``moved`` -- a number to add to the size
    """
    for w in elements:
        moved += variety.group.moved_entries(w)
    if variety.group.rank is not None:
        moved = min(moved, variety.class_count.bit_length())
    return Budget(task, moved=moved)
