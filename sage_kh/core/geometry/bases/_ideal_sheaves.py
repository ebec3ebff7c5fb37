"""Between Schubert classes and the ideal sheaves of their boundaries, at beta = 1.

A Schubert variety is the union of the cells above it in Bruhat order. So X_w is the sum of the I_v
for all classes v >= w, each with the sign of the difference of the lengths. Deodhar's formula for
the Möbius function inverts that sum.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..._budget import check_limits, once_per_call, require_entries, within_budget
from ...weyl._weyl_group import Element
from ..varieties._variety import Variety

_ENTRIES_PER_CLASS = 7  # a class of the result and its covers fill this many entries of tables


@once_per_call
def _covers(w: Element, variety: Variety) -> frozenset[Element]:
    """The classes just above one."""
    covers = (variety.group.covers_above(w, letter) for letter in variety.marked_letters)
    return frozenset(cover.element for some in covers for cover in some)


def _levels_above(
    w: Element, variety: Variety, longest: float, is_wanted: Callable[[Element], bool]
) -> Iterator[set[Element]]:
    """By length, the classes that w reaches through wanted ones, up to the longest length."""
    level, count = {w}, 0
    length = variety.group.length(w)
    while level:
        yield level
        if length >= longest:
            return
        reached: set[Element] = set()
        for v in level:
            reached |= _covers(v, variety)
            check_limits(_ENTRIES_PER_CLASS * (count + len(reached)))
        count += len(reached)
        level = set(filter(is_wanted, reached))
        length += 1


def require_room_above(w: Element, variety: Variety) -> None:
    """Refuse at once if the classes above w are too many.

    The Demazure product of w with any class lies above w. A letter of that product sends at most
    two classes to one, so each letter of w at most halves the count.
    """
    length = variety.group.length(w)
    require_entries(_ENTRIES_PER_CLASS * (variety.class_count >> length))


@within_budget("the change of basis")
def class_in_ideal_sheaves(w: Element, variety: Variety, longest: float) -> dict[Element, int]:
    """The coefficients of X_w on the I_v, up to the longest length."""
    if longest > variety.group.length(w):
        require_room_above(w, variety)
    levels = _levels_above(w, variety, longest, lambda _: True)
    return {v: (-1) ** steps for steps, level in enumerate(levels) for v in level}


@within_budget("the change of basis")
def ideal_sheaf(w: Element, variety: Variety, longest: float) -> dict[Element, int]:
    """The coefficients of I_w on the X_v, up to the longest length.

    They are 1 where the whole interval from w to v consists of classes, and otherwise 0. The
    interval leaves the classes exactly if it holds w s, for a letter s that is not marked.
    """
    group = variety.group
    if variety.is_complete and longest > group.length(w):
        require_room_above(w, variety)
    outside = [group.right_step(w, s) for s in variety.unmarked_letters]

    def has_whole_interval(v: Element) -> bool:
        check_limits()
        return not any(group.bruhat_le(u, v) for u in outside)

    return {v: 1 for level in _levels_above(w, variety, longest, has_whole_interval) for v in level}
