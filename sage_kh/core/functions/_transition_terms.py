"""Single transitions for a reader to see. The expansions run theirs in ``_recurrence.py``."""

from __future__ import annotations

from .._budget import Budget
from .._progress import Progress
from ..permutations._cartan import Cartan
from ..permutations._signed import OneLine
from ._single_steps import children

# Of an element with its place in Sage's graph, apart from its entries, and of an edge there.
_VERTEX_BYTES = 1500
_EDGE_BYTES = 400


def _without_first_fixed_points(w: OneLine) -> OneLine:
    fixed = next((i for i, value in enumerate(w) if value != i + 1), len(w))
    return tuple(value - fixed for value in w[fixed:])


def _all_children(w: OneLine, cartan: Cartan, budget: Budget) -> list[OneLine]:
    """The compiled step, with twice the room until its terms fit."""
    room = len(w) + 1
    while (found := children(w, cartan, room)) is None:
        room *= 2
        budget.require(room * 50 * len(w))
    return found


def transition_terms(w: OneLine, cartan: Cartan, budget: Budget) -> list[OneLine]:
    """The elements whose functions add up to that of w, with repeats, by length.

    There are none if the recurrence ends at w.
    """
    if cartan.has_signs:
        terms = _all_children(w, cartan, budget)
    elif len(cartan.descents(w)) > 1:
        # A fixed point at the start changes no function, and a transition may need one.
        shifted = (1, *(value + 1 for value in w))
        terms = list(map(_without_first_fixed_points, _all_children(shifted, cartan, budget)))
    else:
        terms = []
    return sorted(terms, key=lambda u: (cartan.length(u), u))


def all_transitions(w: OneLine, cartan: Cartan) -> dict[OneLine, list[OneLine]]:
    """The terms of each element that the recurrence meets, starting with w."""
    budget = Budget("the graph of the transitions", w)
    found: dict[OneLine, list[OneLine]] = {}
    waiting = [w]
    with Progress("transitions", "elements") as progress:
        while waiting:
            u = waiting.pop()
            if u not in found:
                progress.advance()
                found[u] = transition_terms(u, cartan, budget)
                budget.spend(_VERTEX_BYTES + (_EDGE_BYTES + 40 * len(u)) * len(found[u]))
                waiting += reversed(found[u])
    return found
