"""Reading the degree of a curve, and naming the quantum parameters.

A curve on a flag variety G/P has one degree d_i for each marked node i of the Dynkin diagram, and
the quantum ring has one parameter q_i for each. Nodes are in Sage's numbering.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from .reading import is_sequence, read_natural, shown
from .spaces import Space, read_plain_list


def quantum_names(space: Space) -> list[str]:
    """Return the names of the quantum parameters: ``qi`` for each marked node i, or ``q`` if there
    is only one.

    INPUT:

    - ``space`` -- a ``Space``
    """
    group = space.variety.group
    if group.rank is None:
        raise ValueError(
            f"a quantum product needs one rank; give a Cartan type such as ['{group.name}', 3]"
        )
    nodes = space.variety.marked_nodes()
    return ["q"] if len(nodes) == 1 else [f"q{node}" for node in nodes]


def with_standard_q_names(
    values: dict[str, Any], space: Space, taken: Collection[str] = ()
) -> dict[str, Any]:
    """Return a substitution in which the quantum parameters have the names of ``quantum_names``.

    With several marked nodes, a value for ``q`` goes to each parameter that is given no value of
    its own. With the single marked node i, ``qi`` is another name for ``q``.

    INPUT:

    - ``values`` -- dictionary from names of variables to their values
    - ``space`` -- a ``Space``
    - ``taken`` -- the names of other variables of the ring, which keep their meaning
    """
    names = quantum_names(space)
    nodes = space.variety.marked_nodes()
    other = f"q{nodes[0]}" if names == ["q"] else "q"
    if other not in values or other in taken:
        return values
    return dict.fromkeys(names, values[other]) | {x: c for x, c in values.items() if x != other}


def read_marked_node(node: Any, space: Space) -> int:
    """Return the position of a node in the list of marked nodes, counted from 0.

    INPUT:

    - ``node`` -- a marked node, or None if the space has only one
    - ``space`` -- a ``Space``
    """
    nodes = list(space.variety.marked_nodes())
    if node is None and len(nodes) == 1:
        return 0
    if node is None or read_natural(node, "a node") not in nodes:
        asked = "give one of them" if node is None else f"{shown(node)} is none of them"
        raise ValueError(f"{space.name} has a q for each of its marked nodes {nodes}; {asked}")
    return nodes.index(read_natural(node, "a node"))


def read_degree(data: Any, space: Space) -> list[int]:
    """Return the degree of a curve, as a list with one integer for each marked node.

    INPUT:

    - ``data`` -- a sequence of nonnegative integers, a dictionary from marked nodes to integers, or
      one integer if it is 0 or there is only one marked node
    - ``space`` -- a ``Space``
    """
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
