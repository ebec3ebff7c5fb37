"""Reading and printing the names of flag varieties and Grassmannians.

A flag variety G/P is given by a Cartan type with marked nodes, as in ``E6/P1``. In a classical type
it may also be given by the dimensions d_1 < d_2 < ... of its subspaces in a vector space of
dimension N:

    type A:         Gr(d, N)   Fl(d_1, d_2, ...; N)   SL(N)/B
    type C:         IG(d, N)   IF(d_1, d_2, ...; N)   Sp(N)/B
    types B and D:  OG(d, N)   OF(d_1, d_2, ...; N)   SO(N)/B

The subspaces are isotropic outside type A. Further names are LG(n, 2n) for IG(n, 2n), P^n for
Gr(1, n + 1), and Q^n for OG(1, n + 2). A Cartan type with no rank stands for the limit over all
ranks.
"""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..core.geometry.varieties import _subspaces
from ..core.geometry.varieties._subspaces import is_classical, maximal_grassmannian, with_dimensions
from ..core.geometry.varieties._variety import Variety, flag_variety
from ..core.permutations._cartan import A, B, C, Cartan, D
from ..core.weyl._one_line_group import OneLineGroup, one_line_group
from ..core.weyl._weyl_group import WeylGroup
from .cartan import read_cartan_type
from .dynkin import read_marked_type
from .normalization import normalized, without_brackets
from .objects import kind_of
from .reading import is_sequence, read_natural, read_sequence, shown, split_fields


class _Abbreviations(NamedTuple):
    """The abbreviations for the Grassmannians, flag varieties and group of a classical type."""

    grassmannian: str
    flags: str
    group: str


_ABBREVIATIONS = {
    A: _Abbreviations("Gr", "Fl", "SL"),
    C: _Abbreviations("IG", "IF", "Sp"),
    B: _Abbreviations("OG", "OF", "SO"),
    D: _Abbreviations("OG", "OF", "SO"),
}
_CLASSICAL_NAME = re.compile(r"([a-z]{2})\((?:([0-9,]*)[,;])?([0-9]+|n)\)(/b)?")
_PROJECTIVE_OR_QUADRIC = re.compile(r"([pq])[\^_]?\{?([0-9]{1,9})\}?")


class Space(NamedTuple):
    """A flag variety, with the choices that affect only how it and its Schubert classes are named.

    If ``of_shapes`` is true, the classes are indexed by partitions, and otherwise by elements of
    the Weyl group.
    """

    variety: Variety
    of_shapes: bool = False
    dimensions: tuple[int, ...] = ()  # of its subspaces, in a classical type

    @property
    def name(self) -> str:
        """Return the name that a ring prints: a classical name such as Gr(2, 5), or else one like
        E6/P1.
        """
        group = self.variety.group
        if isinstance(group, OneLineGroup) and not _subspaces.is_mirrored(self.variety):
            return self._classical_name(group)
        if self.variety.is_complete:
            return f"{group.name}/B"
        nodes = ",".join(map(str, self.variety.marked_nodes()))
        return f"{group.name}/P{nodes}" if nodes else f"{group.name}/G"

    def _classical_name(self, group: OneLineGroup) -> str:
        """Return the name by the dimensions of the subspaces, or the name of the limit over all
        ranks.
        """
        cartan, words = group.cartan, _ABBREVIATIONS[group.cartan]
        if group.entries is None and (cartan.has_signs or self.variety.marked is None):
            return f"the {'Grassmannians' if self.of_shapes else 'flag varieties'} of type {cartan}"
        size = "n" if group.entries is None else ambient_dimension(cartan, group.entries)
        listed = ", ".join(map(str, self.dimensions))
        if self.of_shapes:
            is_lagrangian = cartan.has_long_root and self.dimensions == (group.entries,)
            return f"{'LG' if is_lagrangian else words.grassmannian}({listed}, {size})"
        if self.variety.is_complete:
            return f"{words.group}({size})/B"
        return f"{words.flags}({listed}; {size})"

    def arguments(self) -> tuple[Any, tuple[int, ...] | None, tuple[int, ...] | None]:
        """Return the Cartan type, dimensions and nodes from which ``read_space`` rebuilds this
        space.

        Pickles of rings hold these three values.
        """
        group, variety = self.variety.group, self.variety
        if not isinstance(group, OneLineGroup):
            return group.name, None, variety.marked_nodes()
        cartan_type = str(group.cartan), group.rank
        if _subspaces.is_mirrored(variety):
            return cartan_type, None, variety.marked_nodes()
        if self.of_shapes:
            is_default = group.cartan.has_signs and variety == maximal_grassmannian(group)
        else:
            is_default = variety.is_complete
        return cartan_type, None if is_default else self.dimensions, None


def flags(variety: Variety) -> Space:
    """Return a flag variety as a ``Space`` whose classes are indexed by elements of the Weyl group.

    INPUT:

    - ``variety`` -- a ``Variety``
    """
    return Space(variety, False, _subspaces.dimensions(variety) if is_classical(variety) else ())


def ambient_dimension(cartan: Cartan, entries: int) -> int:
    """Return the dimension of the standard representation: n in type A, 2n + 1 in B, and 2n in C
    and D.

    INPUT:

    - ``cartan`` -- a Cartan type A, B, C or D
    - ``entries`` -- the number n of entries in a one-line form
    """
    if not cartan.has_signs:
        return entries
    return 2 * entries + 1 if cartan.has_short_root else 2 * entries


def _normalized_name(text: str) -> str:
    """Return a name in lower case, without spaces, and with P^n and Q^n as Grassmannians."""
    name = "".join(text.lower().split())
    if match := _PROJECTIVE_OR_QUADRIC.fullmatch(name):
        n = int(match[2])
        return f"gr(1,{n + 1})" if match[1] == "p" else f"og(1,{n + 2})"
    if match := re.fullmatch(r"g\(([0-9]+),([0-9]+)\)", name):
        d = int(match[1])
        n = int(match[2])
        raise ValueError(
            f"{shown(text)} is ambiguous: write 'Gr({d}, {n})' for subspaces of a vector space, "
            f"or 'Gr({d + 1}, {n + 1})' for subspaces of a projective space"
        )
    return name


def _parse_classical_name(text: str) -> tuple[OneLineGroup, list[int] | None] | None:
    """Return the Weyl group and the dimensions of the subspaces for a name such as IG(2, 8).

    The dimensions are None for a complete flag variety such as Sp(6)/B. Return None if the text
    does not have the form of a classical name.
    """
    match = _CLASSICAL_NAME.fullmatch(_normalized_name(text))
    if not match:
        return None
    word, listed, size, is_quotient = match.groups()
    dimensions = None if listed is None else [*map(int, re.findall("[0-9]+", listed))]
    for cartan, words in _ABBREVIATIONS.items():
        rank = entries = None
        if size != "n":
            entries = int(size) // 2 if cartan.has_signs else int(size)
            rank = entries - cartan.entries(0)
            if ambient_dimension(cartan, entries) != int(size):
                continue
        if dimensions is None:
            known = [words.group if is_quotient else words.flags]
        else:
            known = [] if is_quotient else [words.grassmannian, words.flags]
            if known and cartan.has_long_root and dimensions == [entries]:
                known.append("LG")
        if word in map(str.lower, known):
            return one_line_group(*read_cartan_type((cartan, rank), "ABCD")), dimensions
    raise ValueError(
        f"there is no space {shown(text)}; names are like Gr(3, 6), IG(2, 8), LG(4, 8), OG(2, 9), "
        "P^4, Q^5, Fl(4), Fl(1, 3; 5), IF(1, 3; 8), OF(1, 2; 7), Sp(6)/B and E6/P1"
    )


def names_a_grassmannian(text: str) -> bool:
    """Return whether a text starts as the name of a Grassmannian, a projective space or a quadric
    does.

    INPUT:

    - ``text`` -- string
    """
    return _normalized_name(text).startswith(("gr", "ig", "lg", "og"))


def read_plain_list(data: Any, what: str) -> list[Any]:
    """Return the items of a sequence as a list, and refuse a partition, a word or a group element.

    INPUT:

    - ``data`` -- a sequence
    - ``what`` -- string; the name of the argument, for error messages
    """
    if kind := kind_of(data):
        raise TypeError(
            f"{what} must be a plain list, and {shown(data)} is a {kind}; to use its entries as "
            "they stand, pass them as a list"
        )
    return read_sequence(data, what, "rank")


def _read_numbers(data: Any, what: str) -> list[int]:
    """Return a list of nonnegative integers, from a sequence, a set, a text or a single number."""
    if isinstance(data, str):
        data = split_fields(without_brackets(normalized(data)))
    if isinstance(data, (set, frozenset)):
        data = sorted(data)
    listed = read_plain_list(data, f"the {what}s") if is_sequence(data) else [data]
    return [read_natural(number, f"a {what}") for number in listed]


def read_space(data: Any, dimensions: Any, nodes: Any, of_shapes: bool) -> Space:
    """Return the ``Space`` that a name gives, or a Cartan type with dimensions or marked nodes.

    INPUT:

    - ``data`` -- a name such as ``'Gr(2, 5)'`` or ``'E6/P1'``, or a Cartan type
    - ``dimensions`` -- the dimensions of the subspaces in a classical type, or None
    - ``nodes`` -- the marked nodes in Sage's numbering, or None
    - ``of_shapes`` -- boolean; whether the space must be a Grassmannian, whose classes in a
      classical type are then indexed by partitions
    """
    group: WeylGroup
    if isinstance(data, str) and (named := _parse_classical_name(data)):
        (group, own_dimensions), own_nodes = named, None
    else:
        (group, own_nodes), own_dimensions = read_marked_type(data), None
    if dimensions is not None and nodes is not None:
        raise ValueError("give the dimensions or the nodes, and not both")
    if (dimensions, nodes) != (None, None) and (own_dimensions, own_nodes) != (None, None):
        kind = "dimensions" if own_nodes is None else "nodes"
        raise ValueError(f"{shown(data)} has its {kind} already")
    if nodes is not None or own_nodes is not None:
        variety = _with_nodes(group, _read_numbers(own_nodes if nodes is None else nodes, "node"))
        return _grassmannian_of(variety) if of_shapes else flags(variety)
    listed = own_dimensions if dimensions is None else _read_numbers(dimensions, "dimension")
    if not isinstance(group, OneLineGroup):
        if listed is not None:
            raise ValueError(f"type {group.name} has no dimensions of subspaces; give its nodes")
        return _grassmannian_of(flag_variety(group)) if of_shapes else flags(flag_variety(group))
    if of_shapes:
        return _grassmannian(group, listed)
    if listed is None:
        return flags(flag_variety(group))
    if len(set(listed)) < len(listed):
        raise ValueError(f"the dimensions {shown(listed)} repeat")
    if len(listed) == 1 and own_dimensions and _is_trivial(listed[0], group):
        listed = []  # a name such as Gr(0, 3)
    return flags(with_dimensions(group, listed))


def check_node(node: int, group: WeylGroup) -> None:
    """Raise an error unless the Dynkin diagram of a Weyl group has a given node.

    INPUT:

    - ``node`` -- integer, in Sage's numbering
    - ``group`` -- a ``WeylGroup``
    """
    if not 1 <= node <= len(group.letters):
        raise ValueError(
            f"{group.name} has the nodes 1 to {len(group.letters)}, and no node {node}"
        )


def _with_nodes(group: WeylGroup, nodes: list[int]) -> Variety:
    """Return the flag variety with the given marked nodes, which are in Sage's numbering."""
    if group.rank is None:
        raise ValueError(f"a node needs one rank; give a type such as ['{group.name}', 4]")
    for node in nodes:
        check_node(node, group)
    if len(set(nodes)) < len(nodes):
        raise ValueError(f"the nodes {shown(nodes)} repeat")
    return flag_variety(group, map(group.letter, nodes))


def _grassmannian_of(variety: Variety) -> Space:
    """Return a variety with exactly one marked node as a ``Space``.

    In a classical type its classes are indexed by partitions.
    """
    space = flags(variety)
    if len(variety.marked_letters) != 1:
        nodes = list(variety.marked_nodes())
        raise ValueError(f"a Grassmannian has one marked node, not {nodes}; use FlagKTheory")
    return space._replace(of_shapes=is_classical(variety))


def _is_trivial(dimension: int, group: OneLineGroup) -> bool:
    """Return whether the Grassmannian of subspaces of a given dimension is a single point."""
    is_whole = dimension == group.entries and not group.cartan.has_signs
    return group.rank is not None and (not dimension or is_whole)


def _grassmannian(group: OneLineGroup, dimensions: list[int] | None) -> Space:
    """Return the Grassmannian of subspaces of one given dimension.

    Outside type A, the default is the largest dimension of an isotropic subspace.
    """
    if dimensions is None and not group.cartan.has_signs:
        raise ValueError("a Grassmannian of type A needs a dimension, as in 'Gr(2, 4)'")
    if dimensions is None or (group.cartan.has_signs and dimensions == [group.entries]):
        largest = () if group.entries is None else (group.entries,)
        return Space(maximal_grassmannian(group), True, largest)
    if len(dimensions) != 1:
        raise ValueError(f"a Grassmannian has one dimension, not {dimensions}; use FlagKTheory")
    variety = with_dimensions(group, [] if _is_trivial(dimensions[0], group) else dimensions)
    space = Space(variety, True, tuple(dimensions))
    if len(variety.marked_letters) > 1:
        raise ValueError(
            f"{space.name} has two Schubert divisors, so its classes have no shapes; "
            "use FlagKTheory"
        )
    return space
