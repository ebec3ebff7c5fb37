"""The number of decomposition tableaux of each shape."""

from __future__ import annotations

from collections.abc import Sequence

from .._budget import Budget
from ..permutations._cartan import C, Cartan
from ..permutations._families import vexillary_obstruction
from ..permutations._shapes import Expansion
from ..permutations._signed import trimmed
from ._shape_counts import count_by_shape

# Below these ranks the whole search is quick. Above them, the search for patterns is not.
_PRUNED_RANKS = range(17, 101)


def has_one_reduced_tableau(w: Sequence[int], cartan: Cartan) -> bool:
    """Whether w is large and vexillary, and so has no other tableau. The manual has the proof."""
    return cartan.has_long_root and len(w) in _PRUNED_RANKS and not vexillary_obstruction(w)


def by_tableaux(w: Sequence[int], cartan: Cartan = C) -> Expansion:
    """Count the decomposition tableaux of w by shape, without listing them."""
    w = trimmed(w)
    with Budget("the tableau search", w):
        return count_by_shape(w, 1, cartan, has_one_reduced_tableau(w, cartan))


def by_whole_search(w: Sequence[int], cartan: Cartan = C) -> Expansion:
    """The same for a check of the conjecture, which must assume nothing about the function."""
    w = trimmed(w)
    with Budget("the tableau search", w):
        return count_by_shape(w, 1, cartan)
