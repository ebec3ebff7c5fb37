"""A flag variety of classical type, as the variety of flags of subspaces of given dimensions.

In type A, the letter d stands for a subspace of dimension d. In types B, C and D of rank n the
subspaces are isotropic. The letter n - d then stands for the dimension d < n, and the first letter
of the group, which is 1' in type D, stands for the dimension n. In type D, the dimension n - 1
marks both letters 1 and 1'.
"""

from __future__ import annotations

from collections.abc import Iterable

from ...permutations._signed import PRIMED_ONE
from ...weyl._one_line_group import OneLineGroup
from ._variety import Variety, flag_variety


def is_classical(variety: Variety) -> bool:
    """Return whether the Weyl group of a variety is of type A, B, C or D, in one-line notation."""
    return isinstance(variety.group, OneLineGroup)


def classical_group(variety: Variety) -> OneLineGroup:
    """Return the Weyl group of a variety that is known to be classical."""
    assert isinstance(variety.group, OneLineGroup)
    return variety.group


def is_mirrored(variety: Variety) -> bool:
    """Return whether the type is D, and Sage's node n - 1 is marked but the node n is not.

    The maximal isotropic subspaces of type D form two families, one for each of these nodes.
    """
    marked = variety.marked or ()
    is_even = classical_group(variety).cartan.has_even_signs
    return is_even and 1 in marked and PRIMED_ONE not in marked


def dimensions(variety: Variety) -> tuple[int, ...]:
    """Return the dimensions of the subspaces of a flag, in increasing order.

    In type D, a subspace of dimension n - 1 lies in two of dimension n, which are not listed.
    """
    group = classical_group(variety)
    letters = variety.marked or frozenset()
    if is_mirrored(variety):
        letters = letters - {1} | {PRIMED_ONE}
    elif 1 in letters:
        letters = letters - {PRIMED_ONE}
    return tuple(sorted(map(group.node, letters)))


def with_dimensions(group: OneLineGroup, listed: Iterable[int]) -> Variety:
    """Return the variety of the flags of subspaces of the listed dimensions.

    INPUT:

    - ``group`` -- a classical Weyl group, which in types B, C and D must have one rank
    - ``listed`` -- the dimensions, each from 1 to the rank
    """
    cartan, marked = group.cartan, set()
    for d in listed:
        if group.rank is None and cartan.has_signs:
            raise ValueError(f"a dimension needs one rank; give a type such as ['{cartan}', 4]")
        if d < 1 or (group.rank is not None and d > group.rank):
            most = "" if group.rank is None else f" to {group.rank} in {group.name}"
            raise ValueError(f"a subspace has a dimension from 1{most}, and not {d}")
        if not cartan.has_signs:
            marked.add(d)
        elif d == group.rank:
            marked.update(group.letters[:1])
        else:
            marked.add(letter := (group.rank or 0) - d)
            if cartan.has_even_signs and letter == 1:
                marked.add(PRIMED_ONE)
    return flag_variety(group, marked)


def maximal_grassmannian(group: OneLineGroup) -> Variety:
    """Return the maximal isotropic Grassmannian of a group, or in type A a point.

    Its Schubert classes are the elements whose entries increase.
    """
    first = group.cartan.first_letter
    return flag_variety(group, [] if first is None or not group.has_letter(first) else [first])
