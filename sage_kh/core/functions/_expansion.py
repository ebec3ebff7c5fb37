"""The two expansions of a K-Stanley symmetric function, as {shape: coefficient} at beta = 1."""

from __future__ import annotations

from collections.abc import Sequence

from .._budget import Budget
from ..permutations._cartan import C, Cartan
from ..permutations._shapes import Expansion, Shape
from ..permutations._signed import without_gaps
from ..tableaux._counting import by_tableaux
from ._transition_recurrence import run_transitions


def expand(
    w: Sequence[int],
    cartan: Cartan = C,
    algorithm: str = "transitions",
    lowest_degree: bool = False,
) -> Expansion:
    """With ``lowest_degree``, the terms that vanish at beta = 0 may be left out."""
    if algorithm == "transitions":
        return by_transitions(w, cartan, lowest_degree)
    if algorithm != "tableaux":
        raise ValueError(f"the algorithm must be 'transitions' or 'tableaux', not {algorithm!r}")
    cartan.check(w)
    if not cartan.has_signs:
        raise ValueError("the decomposition tableaux are for types B, C and D, and not for type A")
    return by_tableaux(w, cartan)


def by_transitions(w: Sequence[int], cartan: Cartan = C, lowest_degree: bool = False) -> Expansion:
    """The expansion by the proved recurrence."""
    cartan.check(w)
    with Budget("the expansion", w):
        return run_transitions(without_gaps(w), cartan, 0 if lowest_degree else None)


def coefficient(w: Sequence[int], shape: Shape, cartan: Cartan) -> int:
    """A transition never shortens an element, so those longer than the shape are not needed."""
    cartan.check(w)
    max_beta_power = sum(shape) - cartan.length(w)
    if max_beta_power < 0:
        return 0
    with Budget("the coefficient", w):
        return run_transitions(without_gaps(w), cartan, max_beta_power).get(shape, 0)
