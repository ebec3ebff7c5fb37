"""Reading any finite Cartan type, with the marked nodes of its Dynkin diagram.

A flag variety G/P is determined by the Cartan type of G and a set of marked nodes, which are the
simple roots that are not roots of the Levi subgroup of P. Examples of input are ``'E6'``,
``'A1xA2'``, ``'C3/P1'`` and ``CartanType('B3').marked_nodes([1])``. Nodes are in Sage's numbering,
and the nodes of a product are numbered through its factors in order.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..core.limits import limits
from ..core.weyl._dynkin_diagrams import Component, exists
from ..core.weyl._one_line_group import one_line_group
from ..core.weyl._weyl_group import WeylGroup
from ..core.weyl._word_group import word_group
from .cartan import own_cartan_type, parse_cartan_type, read_cartan_type
from .objects import SageCartanType, sage_cartan_type
from .reading import read_natural, shown

_SIMPLE = re.compile(r"([a-z])_?([0-9]{1,9})")
_AFFINE = re.compile(r"~[a-g]|(?:[a-g]|bc)_?[0-9]*(?:~|(?<=[0-9])(?:\^|\([123]\)))")
_NAME_OF_SPACE = re.compile(r"^c?[pq][\^_{0-9]|^[a-z]{2}\(|/")  # as P^2, Gr(2, 4) or E6/P1
# The nodes may be in brackets, and there are none for G itself.
_QUOTIENT = re.compile(r"(.*)/(?:(b)|g|p_?[({\[]?([0-9]+(?:,[0-9]+)*)[)}\]]?)")


class MarkedType(NamedTuple):
    """The Weyl group of a finite Cartan type, with the marked nodes that the input names."""

    group: WeylGroup
    nodes: list[int] | None = None  # or None, if none are named


def read_marked_type(data: Any) -> MarkedType:
    """Return the Weyl group and the marked nodes of a finite Cartan type.

    The elements of the group are one-line forms if the type is simple and classical, and reduced
    words otherwise.

    INPUT:

    - ``data`` -- a Cartan type as text, as a list or as Sage's object, or text such as ``'E6/P1'``
    """
    description = own_cartan_type(data)
    if structure := sage_cartan_type(description):
        return _from_sage(structure)
    if isinstance(description, str) and (match := _QUOTIENT.fullmatch(_compact(description))):
        group = _group(match[1], data)
        if group.rank is None:
            raise ValueError(f"{shown(data)} needs a rank, as in 'C3/P1'")
        if match[2]:
            return MarkedType(group, list(range(1, group.rank + 1)))
        return MarkedType(group, [int(node) for node in re.findall("[0-9]+", match[3] or "")])
    return MarkedType(_group(description, data))


def _compact(text: str) -> str:
    """Return a text in lower case, without white space, and with ``x`` for a product sign."""
    return "".join(text.lower().replace("×", "x").split())


def _group(description: Any, data: Any) -> WeylGroup:
    """Return the Weyl group of the Cartan type ``description``. Errors quote the input ``data``."""
    if classical := parse_cartan_type(description, "ABCD"):
        return one_line_group(*classical)
    components = _components(description, data)
    limits._check("rank", sum(component.rank for component in components), "the rank")
    if len(components) == 1 and components[0].family in "ABCD":
        return one_line_group(*read_cartan_type(components[0], "ABCD"))
    return word_group(components)


def _components(description: Any, data: Any) -> tuple[Component, ...]:
    """Return the simple factors of a type such as 'A1xA2' or ['E', 6], or of a list of types.

    Errors quote the input ``data``.
    """
    if isinstance(description, str):
        factors = re.split("[x*]", _compact(description).replace("\\times", "x"))
        if any(map(_AFFINE.match, factors)):
            raise _not_finite(data)
        if len(factors) > 1 and any(map(_NAME_OF_SPACE.search, factors)):
            raise ValueError(
                f"{shown(data)} is a product of named spaces; give the product of their Cartan "
                "types, with the nodes numbered through the factors in order. For example, "
                "P^2 x P^2 is FlagKTheory('A2xA2', nodes=[1, 3])"
            )
        matches = [_SIMPLE.fullmatch(part) for part in _compact(description).split("x")]
        found = [Component(match[1].upper(), int(match[2])) for match in matches if match]
        if len(found) == len(matches) and all(map(exists, found)):
            return tuple(found)
    elif sage_cartan_type(description):
        return _components(read_marked_type(description).group.name, data)
    elif isinstance(description, (list, tuple)) and description:
        family, *rest = description
        if not (isinstance(family, str) and family.isalpha()):
            return tuple(component for part in description for component in _components(part, data))
        if len(rest) == 2:
            raise _not_finite(data)
        if len(rest) == 1 and rest[0] is not None:
            return _components(f"{family}{read_natural(rest[0], 'the rank')}", data)
    raise ValueError(
        "the Cartan type must be 'A', 'B', 'C' or 'D', with or without a rank, or E6, E7, E8, F4, "
        f"G2 or a product such as A1xA2, and {shown(data)} is an unknown type"
    )


def _not_finite(data: Any) -> ValueError:
    """Return the error for a Cartan type that is not finite."""
    return ValueError(
        f"{shown(data)} is affine or otherwise not of finite type, as a flag variety must be"
    )


def _from_sage(structure: SageCartanType) -> MarkedType:
    """Return the Weyl group and the marked nodes of one of Sage's Cartan types."""
    kind = structure.original
    if not structure.is_finite:
        raise _not_finite(kind)
    if structure.underlying is not None:
        underlying = _from_sage(structure.underlying)
        if structure.labels is not None:
            return _relabelled(kind, underlying, structure.labels)
        return MarkedType(underlying.group, structure.marked_nodes)
    if not structure.factors:
        letter, rank = structure.simple or (None, None)
        return MarkedType(_group(f"{letter}{rank}", kind))
    factors = list(map(_from_sage, structure.factors))
    nodes: list[int] = []
    before = 0
    for factor in factors:
        nodes += [before + node for node in factor.nodes or ()]
        before += factor.group.rank or 0
    group = _group("x".join(factor.group.name for factor in factors), kind)
    return MarkedType(group, nodes or None)


def _relabelled(kind: Any, standard: MarkedType, labels: Mapping[int, Any]) -> MarkedType:
    """Return the type ``standard`` with its marked nodes renamed by ``labels``.

    The relabelling must be an automorphism of the Dynkin diagram. Otherwise the error quotes Sage's
    type ``kind``.
    """
    group = standard.group
    entries = {
        (group.node(a), group.node(b)): entry
        for a in group.letters
        for b, entry in group.root_labels(a).items()
    }
    if {(labels[i], labels[j]): entry for (i, j), entry in entries.items()} != entries:
        new_labels = [labels[node] for node in range(1, len(group.letters) + 1)]
        raise ValueError(
            f"{shown(kind)} is relabelled, and nodes here have Sage's standard numbers; give the "
            f"type as '{group.name}', whose nodes 1, 2, ... are your nodes {shown(new_labels)}"
        )
    return MarkedType(group, standard.nodes and [int(labels[node]) for node in standard.nodes])
