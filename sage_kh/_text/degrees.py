"""The names of the q and the degree of a curve, which both go by the marked nodes."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from .reading import is_sequence, read_natural, shown
from .spaces import Space, read_plain_list


def quantum_names(space: Space) -> list[str]:
    """The parameters of the quantum ring: one for each marked node, or q alone if there is one."""
    group = space.variety.group
    if group.rank is None:
        raise ValueError(
            f"a quantum product needs one rank; give a Cartan type such as ['{group.name}', 3]"
        )
    nodes = space.variety.marked_nodes()
    return ["q"] if len(nodes) == 1 else [f"q{node}" for node in nodes]


def with_own_q_names(
    values: dict[str, Any], space: Space, taken: Collection[str] = ()
) -> dict[str, Any]:
    """Let q stand for the q of every node, and q3 for the only one if its node is 3.

    A name that is taken by a variable keeps its meaning.
    """
    names = quantum_names(space)
    nodes = space.variety.marked_nodes()
    other = f"q{nodes[0]}" if names == ["q"] else "q"
    if other not in values or other in taken:
        return values
    return dict.fromkeys(names, values[other]) | {x: c for x, c in values.items() if x != other}


def read_marked_node(node: Any, space: Space) -> int:
    """The position of a node among the marked ones. None stands for the only one."""
    nodes = list(space.variety.marked_nodes())
    if node is None and len(nodes) == 1:
        return 0
    if node is None or read_natural(node, "a node") not in nodes:
        asked = "give one of them" if node is None else f"{shown(node)} is none of them"
        raise ValueError(f"{space.name} has a q for each of its marked nodes {nodes}; {asked}")
    return nodes.index(read_natural(node, "a node"))


def read_degree(data: Any, space: Space) -> list[int]:
    """The entries of a degree, in the order of the marked nodes."""
    nodes = list(space.variety.marked_nodes())
    if data is None:
        example = 1 if len(nodes) == 1 else (1,) * len(nodes)
        raise TypeError(f"give the degree of the curves after the classes, as in degree={example}")
    if isinstance(data, Mapping):
        by_position = {read_marked_node(node, space): entry for node, entry in data.items()}
        data = [by_position.get(position, 0) for position in range(len(nodes))]
    listed = read_plain_list(data, "the degree") if is_sequence(data) else [data]
    entries = [read_natural(entry, "the degree", "word_length") for entry in listed]
    if entries == [0]:
        return [0] * len(nodes)
    if len(entries) != len(nodes):
        raise ValueError(
            f"a degree on {space.name} has a number for each of the marked nodes {nodes}, "
            f"and {shown(data)} has {len(entries)}"
        )
    return entries
