"""The Dynkin diagrams and Cartan matrices of the finite types, with nodes numbered as in Sage.

Let a bond with m lines join the node i of a long root to the node j of a short root, or two nodes
of equal length if m = 1. Then the simple roots and coroots have the pairings

    <alpha_i, alpha_j^vee> = -m,    <alpha_j, alpha_i^vee> = -1,    <alpha_i, alpha_i^vee> = 2.

Nodes that no bond joins have the pairing 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ._weyl_group import SparseVector


class Component(NamedTuple):
    """An irreducible Cartan type, such as E6. As in Sage, the reducible D2 is allowed too."""

    family: str
    rank: int

    def __str__(self) -> str:
        return f"{self.family}{self.rank}"


class _Bond(NamedTuple):
    """An edge of a Dynkin diagram. With several lines, it points from the long root."""

    long: int
    short: int
    lines: int = 1


def _chain(first: int, last: int) -> list[_Bond]:
    """Return the simple bonds that join consecutive nodes from ``first`` to ``last``."""
    return [_Bond(node, node + 1) for node in range(first, last)]


_BONDS = {
    "A": lambda n: _chain(1, n),
    "B": lambda n: [*_chain(1, n - 1), _Bond(n - 1, n, 2)],
    "C": lambda n: [*_chain(1, n - 1), _Bond(n, n - 1, 2)],
    "D": lambda n: [*_chain(1, n - 1), _Bond(n - 2, n)],
    "E": lambda n: [_Bond(1, 3), _Bond(2, 4), *_chain(3, n)],
    "F": lambda _: [_Bond(1, 2), _Bond(2, 3, 2), _Bond(3, 4)],
    "G": lambda _: [_Bond(2, 1, 3)],
}
EXCEPTIONAL_RANKS = {"E": (6, 7, 8), "F": (4,), "G": (2,)}
_LEAST_RANKS = {"A": 1, "B": 1, "C": 1, "D": 2}


def exists(component: Component) -> bool:
    """Return whether the family of a component has a Dynkin diagram of its rank."""
    if component.family in _LEAST_RANKS:
        return component.rank >= _LEAST_RANKS[component.family]
    return component.rank in EXCEPTIONAL_RANKS.get(component.family, ())


def _bonds(components: tuple[Component, ...]) -> Iterator[_Bond]:
    """Yield the bonds of a product of types, whose factors number their nodes in turn."""
    before = 0
    for family, rank in components:
        for long, short, lines in _BONDS[family](rank):
            if long and short:  # B1, C1 and D2 are too small for their last bond
                yield _Bond(before + long, before + short, lines)
        before += rank


def simple_roots(components: tuple[Component, ...]) -> dict[int, SparseVector]:
    """Return {i: {j: <alpha_i, alpha_j^vee>}}, the sparse columns of the Cartan matrix."""
    rank = sum(component.rank for component in components)
    roots = {node: {node: 2} for node in range(1, rank + 1)}
    for long, short, lines in _bonds(components):
        roots[long][short] = -lines
        roots[short][long] = -1
    return roots
