"""The names of Schubert classes: one-line forms, shapes, reduced words, and Sage's elements."""

from __future__ import annotations

from typing import Any

from ..core.geometry._grassmannians import grassmannian
from ..core.geometry._one_line_group import OneLineGroup
from ..core.geometry._weyl_group import Element, WeylGroup
from ..core.permutations._shapes import Shape, is_k_strict
from ..core.permutations._signed import trimmed
from .cartan import check_rank
from .dynkin import read_marked_type, relabelled
from .reading import (
    _cleaned,
    _fields,
    _unbracketed,
    _word_fields,
    read_integer,
    read_partition,
    read_permutation,
    read_sequence,
    read_shape,
    shown,
)
from .spaces import Space, check_node

_NODES_OF_ONE_DIGIT = 9


def is_group_element(data: Any) -> bool:
    return hasattr(data, "reduced_word") and hasattr(data, "parent")


def read_element(data: Any, group: WeylGroup) -> Element:
    """Any element of the Weyl group: a one-line form in a classical type, and otherwise a word."""
    if isinstance(group, OneLineGroup):
        w = trimmed(read_permutation(data))
        check_rank(w, group.cartan, group.rank)
        return w
    if is_group_element(data):
        _check_group(data.parent(), group)
        data = data.reduced_word()
    return read_reduced_word(data, group)


def _check_group(parent: Any, group: WeylGroup) -> None:
    """Types B and C have one Weyl group."""
    name = None
    if hasattr(parent, "coxeter_type") and hasattr(parent.coxeter_type(), "cartan_type"):
        theirs = read_marked_type(parent.coxeter_type().cartan_type())
        if theirs.is_relabelled:
            raise relabelled(parent.coxeter_type())
        name = theirs.group.name.replace("C", "B")
    if name != group.name.replace("C", "B"):
        raise ValueError(f"an element of {shown(parent)} is not in the Weyl group of {group.name}")


def read_reduced_word(data: Any, group: WeylGroup) -> Element:
    """The product of a reduced word in Sage's nodes."""
    if is_group_element(data) or hasattr(data, "_cartan"):
        raise TypeError(f"a word in Sage's nodes is needed, and {shown(data)} is none")
    if isinstance(data, str):
        is_compact = _cleaned(data).isdigit() and len(_cleaned(data)) > 1
        if is_compact and len(group.letters) > _NODES_OF_ONE_DIGIT:
            raise ValueError(
                f"{shown(data)} is ambiguous in {group.name}; put a comma after a node"
            )
        data = _word_fields(data)
    nodes = [read_integer(node, "a node") for node in read_sequence(data, "a word", "word_length")]
    w: Element = ()
    for position, node in enumerate(nodes, 1):
        check_node(node, group)
        w = group.right_step(w, group.letter(node))
        if group.length(w) < position:
            raise ValueError(
                f"the word {shown(nodes)} is not reduced: its letter in position {position} "
                "shortens it"
            )
    return w


def check_descents(w: Element, space: Space, as_word: bool = False) -> None:
    """The refusal speaks of nodes if the element was given as a word, or prints as one."""
    group, letter = space.variety.group, space.variety.unmarked_descent(w)
    if letter is None:
        return
    if not as_word and isinstance(group, OneLineGroup):
        name = "1'" if letter < 0 else letter
        cause = f"{shown(list(w))} has a descent at the letter {name}"
    else:
        given = shown([group.node(a) for a in group.reduced_word(w)])
        node = group.node(letter)
        cause = f"a reduced word for {given} ends in the node {node}, which is not marked"
    raise ValueError(
        f"{cause}, so its class comes from the flag variety, and not from {space.name}"
    )


def read_class(data: Any, space: Space) -> Element:
    """A class, by its element."""
    w = read_element(data, space.variety.group)
    check_descents(w, space)
    return w


def read_class_shape(data: Any, space: Space) -> Shape:
    """A class of a Grassmannian, by its shape or by an element of a group."""
    shapes = grassmannian(space.variety)
    if is_group_element(data):
        return shapes.shape(read_class(data, space))
    k = shapes.k
    rows, width = shapes.box()
    if isinstance(data, str):
        data = _fields(_unbracketed(_cleaned(data)))
    elif hasattr(data, "__next__"):
        data = read_sequence(data, "a shape", "rank")
    shape = read_partition(data) if k else read_shape(data)
    if width is not None and max(shape, default=0) > width:
        cause = f"is too wide for {space.name}, whose shapes have parts up to {width}"
    elif rows is not None and len(shape) > rows:
        cause = f"is too tall for {space.name}, whose shapes have up to {rows} rows"
    elif shapes.cartan.has_signs and not is_k_strict(shape, k):
        cause = f"is not {k}-strict: in {space.name}, no part above {k} may repeat"
    else:
        has_twin = shapes.cartan.has_even_signs and k in shape and hasattr(data, "__len__")
        return (*shape, 0) if has_twin and len(data) > len(shape) else shape
    raise ValueError(f"{shown(list(shape))} {cause}")
