"""Reading the index of a Schubert class.

The Schubert classes of a flag variety G/P are indexed by the elements w of the Weyl group whose
right descents are all marked nodes of the Dynkin diagram. In a classical type w is given by its
one-line form, and in other types by a reduced word. On a classical Grassmannian the index may also
be a partition.

A simple reflection has two numbers. Its *node* is its number 1, ..., n in Sage. Its *letter* is its
number in arXiv:2503.16641, which in types B, C and D counts from the other end of the diagram. In
all other types the two are equal.
"""

from __future__ import annotations

import re
from typing import Any

from ..core.geometry.varieties._grassmannians import grassmannian
from ..core.permutations._shapes import Shape, is_k_strict
from ..core.permutations._signed import trimmed
from ..core.weyl._one_line_group import OneLineGroup
from ..core.weyl._weyl_group import Element, WeylGroup
from .cartan import check_rank, type_of
from .dynkin import read_marked_type
from .normalization import normalized
from .objects import WORD, is_group_element, kind_of, sage_coxeter_type
from .permutations import read_permutation
from .primed import is_primed_one, with_primes
from .reading import is_one_number, is_sequence, read_integer, read_sequence, shown
from .shapes import read_partition, read_shape, shape_from_text
from .spaces import Space, check_node
from .tableaux import read_items
from .words import read_word, split_word

_NODES_OF_ONE_DIGIT = 9


def is_bare_number(data: Any) -> bool:
    """Return whether an object is a single scalar, or a single digit as text.

    INPUT:

    - ``data`` -- any object
    """
    if isinstance(data, str):
        return bool(re.fullmatch("[0-9]", normalized(data)))
    return is_one_number(data)


def read_element(data: Any, group: WeylGroup) -> Element:
    """Return an element of a Weyl group.

    INPUT:

    - ``data`` -- a group element; or a one-line form if the type is classical, and else a reduced
      word
    - ``group`` -- a ``WeylGroup``
    """
    if isinstance(group, OneLineGroup):
        w = trimmed(read_permutation(data))
        check_rank(w, group.cartan, group.rank)
        return w
    if is_group_element(data):
        _check_group(data, group)
        data = data.reduced_word()
    return read_reduced_word(data, group)


def _check_group(element: Any, group: WeylGroup) -> None:
    """Raise an error unless an element of one of Sage's groups lies in the Weyl group ``group``.

    Types B and C count as one group.
    """
    parent, name = element.parent(), None
    cartan_type = None if hasattr(element, "one_line") else sage_coxeter_type(element)
    if cartan_type is not None:
        name = read_marked_type(cartan_type).group.name.replace("C", "B")
    if name != group.name.replace("C", "B"):
        raise ValueError(
            f"an element of {shown(parent)} is not in the Weyl group of {group.name}; give a "
            f"reduced word as a list of nodes, or an element of WeylGroup('{group.name}')"
        )


def read_reduced_word(data: Any, group: WeylGroup) -> Element:
    """Return the product of a reduced word, and refuse a word that is not reduced.

    INPUT:

    - ``data`` -- a word object with a Cartan type, which is read in letters, or a plain list or
      text, which is read in nodes
    - ``group`` -- a ``WeylGroup``
    """
    if kind_of(data) == WORD and type_of(data) is not None:
        if not isinstance(group, OneLineGroup):
            raise TypeError(
                f"{shown(data)} is a word of type {type_of(data)}, and not of type {group.name}; "
                "give a word in Sage's nodes as a plain list"
            )
        letters = [_read_letter(letter, group) for letter in with_primes(read_word(data, None))]
    else:
        data = _read_nodes(data, group)
        letters = list(map(group.letter, data))
    w: Element = ()
    for position, letter in enumerate(letters, 1):
        w = group.right_step(w, letter)
        if group.length(w) < position:
            raise ValueError(
                f"the word {shown(data)} is not reduced: its letter in position {position} "
                "shortens it"
            )
    return w


def _read_nodes(data: Any, group: WeylGroup) -> list[int]:
    """Return the nodes of a word that is given in Sage's numbering, as a list or as text."""
    if is_group_element(data) or hasattr(data, "_cartan"):
        raise TypeError(f"a word in Sage's nodes is needed, and {shown(data)} is none")
    if isinstance(data, str):
        is_compact = normalized(data).isdigit() and len(normalized(data)) > 1
        if is_compact and len(group.letters) > _NODES_OF_ONE_DIGIT:
            raise ValueError(
                f"{shown(data)} is ambiguous in {group.name}; put a comma after a node"
            )
        data = split_word(data)
    nodes = [read_integer(node, "a node") for node in read_items(data, "a word")]
    for node in nodes:
        check_node(node, group)
    return nodes


def read_reflections(w: Any, node: Any, letter: Any, group: WeylGroup) -> tuple[int, ...]:
    """Return the letters of a reduced word for an element or for one simple reflection.

    Exactly one of the first three arguments must differ from None.

    INPUT:

    - ``w`` -- an element of the Weyl group, or the number of a simple reflection in a type whose
      nodes and letters agree
    - ``node`` -- a simple reflection, in Sage's numbering
    - ``letter`` -- a simple reflection, in the numbering of arXiv:2503.16641
    - ``group`` -- a ``WeylGroup``
    """
    if sum(x is not None for x in (w, node, letter)) != 1:
        raise TypeError("give exactly one of node=, letter= and an element of the Weyl group")
    if node is not None:
        return (_read_node(node, group),)
    if letter is not None:
        return (_read_letter(letter, group),)
    if is_group_element(w) or is_sequence(w):
        return group.reduced_word(read_element(w, group))
    if isinstance(group, OneLineGroup) and group.cartan.has_signs and not is_primed_one(w):
        raise _node_or_letter(read_integer(w, "a node or a letter"), group)
    return (_read_letter(w, group),)


def _node_or_letter(number: int, group: OneLineGroup) -> ValueError:
    """Return the error for a number that may be a node or a letter of type B, C or D."""
    readings = []
    if 1 <= number <= (group.rank or 0):
        readings.append(f"node={number} for Sage's numbering")
    if number >= 0 and group.has_letter(number):
        readings.append(f"letter={number} for the paper's numbering")
    if not readings:
        return ValueError(f"type {group.name} has no node or letter {number}")
    cause = "is ambiguous" if len(readings) > 1 else "needs a keyword"
    return ValueError(f"{number} {cause} in type {group.name}; write {', or '.join(readings)}")


def _read_node(data: Any, group: WeylGroup) -> int:
    """Return the letter of the simple reflection that is given by its node."""
    if group.rank is not None:
        (node,) = _read_nodes([data], group)
        return group.letter(node)
    if isinstance(group, OneLineGroup) and group.cartan.has_signs:
        raise ValueError(
            f"a node needs one rank; give a type such as ['{group.name}', 4], or write letter= "
            "with a letter of the paper"
        )
    return _read_letter(data, group)


def _read_letter(data: Any, group: WeylGroup) -> int:
    """Return the letter that the user gave, after checking that the Weyl group has it."""
    if not isinstance(group, OneLineGroup):
        return _read_node(data, group)
    (letter,) = read_word([data], group.cartan)
    if not group.has_letter(letter):
        raise ValueError(f"type {group.name} has no letter {shown(data)}")
    return letter


def check_descents(w: Element, space: Space, as_word: bool = False) -> None:
    """Raise an error if an element has a right descent at an unmarked node, and so indexes no
    class.

    INPUT:

    - ``w`` -- an element of the Weyl group
    - ``space`` -- a ``Space``
    - ``as_word`` -- boolean (default: ``False``); whether the message shows the element as a
      reduced word even in a classical type
    """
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


def _refuse_one_number(data: Any, space: Space) -> None:
    """Raise an error for a positive number as the index of a class that is named by a permutation.

    As a one-line form, 1 is the identity, but as a shape or a word it names a divisor.
    """
    variety = space.variety
    number = read_integer(data, "an entry")
    if number < 1:
        return
    advice = "write [] for the identity, whose class is the unit"
    letters = [1] if variety.marked is None else sorted(variety.marked_letters)
    if letters:
        divisor = list(variety.group.right_step((), letters[0]))
        advice += f", or a one-line form, such as {shown(divisor)} for a Schubert divisor"
    raise ValueError(
        f"the number {number} is ambiguous as an index, since the classes of {space.name} are "
        f"named by permutations here; {advice}"
    )


def read_class(data: Any, space: Space) -> Element:
    """Return the Weyl group element that indexes a Schubert class of a space.

    INPUT:

    - ``data`` -- anything that ``read_element`` accepts
    - ``space`` -- a ``Space``
    """
    if is_bare_number(data) and isinstance(space.variety.group, OneLineGroup):
        _refuse_one_number(data, space)
    w = read_element([data] if is_one_number(data) else data, space.variety.group)
    check_descents(w, space)
    return w


def read_class_shape(data: Any, space: Space) -> Shape:
    """Return the partition that indexes a Schubert class of a classical Grassmannian.

    In type A the partition fits in a rectangle. In types B, C and D it is also k-strict: no part
    above k is repeated, where k depends on the Grassmannian. In type D, a partition with a part k
    indexes two classes, and a final part 0 selects the second.

    INPUT:

    - ``data`` -- a partition as a sequence or as text, or an element of the Weyl group
    - ``space`` -- a ``Space``
    """
    shapes = grassmannian(space.variety)
    if is_group_element(data):
        return shapes.shape(read_class(data, space))
    k = shapes.k
    rows, width = shapes.box()
    if isinstance(data, str):
        return shape_from_text(data, lambda parts: read_class_shape(parts, space))
    if hasattr(data, "__next__"):
        data = read_sequence(data, "a shape", "rank")
    shape = read_partition(data) if k else read_shape(data)
    if width is not None and max(shape, default=0) > width:
        cause = f"is too wide for {space.name}, whose shapes have parts up to {width}"
    elif rows is not None and len(shape) > rows:
        cause = f"is too tall for {space.name}, whose shapes have up to {rows} rows"
    elif shapes.cartan.has_signs and not is_k_strict(shape, k):
        cause = f"is not {k}-strict: in {space.name}, no part above {k} may repeat"
    else:
        indexes_two_classes = (
            shapes.cartan.has_even_signs and k in shape and hasattr(data, "__len__")
        )
        return (*shape, 0) if indexes_two_classes and len(data) > len(shape) else shape
    raise ValueError(f"{shown(list(shape))} {cause}")
