"""Questions that the readers of input ask about an object, such as whether it is a partition.

A list ``[2, 1]`` may be a one-line form, a word or a shape, and is read as whichever is needed. An
object such as ``Partition([2, 1])`` has one meaning, which the readers must respect.

This folder cannot import Sage, so each question here has only the answer for an object that is not
Sage's. The module ``_framework/sage_objects.py`` registers the answers for Sage's classes. It is
loaded when a question is first asked in a process that has imported Sage, since no other process
can hold an object of Sage.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from numbers import Rational, Real
from typing import Any, Generic, NamedTuple, TypeVar

from ..core.permutations._cartan import Cartan
from ..core.permutations._signed import OneLine

Answer = TypeVar("Answer")
Function = TypeVar("Function", bound=Callable[..., Any])

# The answers of ``kind_of``, as error messages print them.
WORD = "word"
WORD_IN_NODES = "word in Sage's nodes"
SHAPE = "shape"
GROUP_ELEMENT = "group element"

_BUILT_IN_TYPES = frozenset({int, str, list, tuple, type(None)})


class WordInLetters:
    """The base class of this package's words, whose letters are numbered as in arXiv:2503.16641."""

    __slots__ = ()


class NodeList(list[Any]):
    """A word whose entries are nodes of a Dynkin diagram of type B, C or D, in Sage's numbering.

    Sage's node n is the letter 0, so the readers of letters and of indices refuse a ``NodeList``.
    """

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


@cache
def _load_answers_for_sage() -> None:
    import_module("sage_kh._framework.sage_objects")


class Dispatcher(Generic[Answer]):
    """A function that chooses its implementation by ``isinstance`` on its first argument.

    Unlike ``functools.singledispatch``, it loads the implementations for Sage's classes on demand.
    """

    def __init__(self, default: Callable[..., Answer]) -> None:
        self._default = default
        self._implementations: list[tuple[tuple[type, ...], Callable[..., Answer]]] = []
        self.__doc__ = default.__doc__

    def register(self, *classes: type) -> Callable[[Function], Function]:
        """Return a decorator that registers an implementation. The first one that applies is used.

        INPUT:

        - ``classes`` -- the classes to whose instances the implementation applies
        """

        def add(implementation: Function) -> Function:
            self._implementations.append((classes, implementation))
            return implementation

        return add

    def __call__(self, data: Any, *arguments: Any) -> Answer:
        if type(data) not in _BUILT_IN_TYPES and "sage.structure.element" in sys.modules:
            _load_answers_for_sage()
            for classes, implementation in self._implementations:
                if isinstance(data, classes):
                    return implementation(data, *arguments)
        return self._default(data, *arguments)


@Dispatcher
def kind_of(data: Any) -> str | None:
    """Return ``WORD``, ``WORD_IN_NODES``, ``SHAPE`` or ``GROUP_ELEMENT``, by an object's class.

    Return None if the class gives the object none of these meanings, as for a list.

    INPUT:

    - ``data`` -- any object
    """
    if isinstance(data, NodeList):
        return WORD_IN_NODES
    return WORD if isinstance(data, WordInLetters) else None


def is_word(data: Any) -> bool:
    """Return whether an object is a word by its class. A plain list is not.

    INPUT:

    - ``data`` -- any object
    """
    return kind_of(data) == WORD


def is_group_element(data: Any) -> bool:
    """Return whether an object is a ``Permutation`` or an element of a reflection group.

    INPUT:

    - ``data`` -- any object
    """
    return kind_of(data) == GROUP_ELEMENT


@Dispatcher
def is_ring_element(data: Any) -> bool:
    """Return whether an object is an element of one of Sage's rings, other than a matrix.

    INPUT:

    - ``data`` -- any object
    """
    return False


@Dispatcher
def constant_value(data: Any) -> int | None:
    """Return the integer that a constant polynomial or fraction equals, or None if there is none.

    INPUT:

    - ``data`` -- any object
    """
    return None


@Dispatcher
def is_float(data: Any) -> bool:
    """Return whether an object is a floating-point real number.

    INPUT:

    - ``data`` -- any object
    """
    return isinstance(data, Real) and not isinstance(data, Rational)


@Dispatcher
def is_iterable(data: Any) -> bool:
    """Return whether an object has items. A polynomial has none, although Python can iterate it.

    INPUT:

    - ``data`` -- any object
    """
    return hasattr(data, "__iter__")


@Dispatcher
def is_permutation(data: Any) -> bool:
    """Return whether an object is one of Sage's ``Permutation`` objects.

    INPUT:

    - ``data`` -- any object
    """
    return False


@Dispatcher
def is_set_partition(data: Any) -> bool:
    """Return whether an object is a ``SetPartition``, such as a ``PerfectMatching``.

    INPUT:

    - ``data`` -- any object
    """
    return False


@Dispatcher
def is_sage_primed_one(data: Any) -> bool:
    """Return whether an object is the entry 1' of Sage's shifted primed tableaux.

    INPUT:

    - ``data`` -- any object
    """
    return False


@Dispatcher
def outer_and_inner(data: Any) -> tuple[Any, Any] | None:
    """Return the outer and the inner shape of a ``SkewPartition``, or None for another object.

    INPUT:

    - ``data`` -- any object
    """
    return None


@Dispatcher
def sage_one_line_form(data: Any, asked_to_convert: bool) -> OneLine | None:
    """Return the one-line form of a matrix or of an element of one of Sage's Weyl groups.

    Return None for any other object, and for a ``Permutation``, which is a sequence of entries.

    INPUT:

    - ``data`` -- any object
    - ``asked_to_convert`` -- boolean; if false, refuse a matrix and an element of Sage's
      ``SignedPermutations``, which each have two meanings
    """
    return None


@Dispatcher
def sage_classical_type(data: Any) -> Cartan | None:
    """Return the type A, B, C or D of an element of one of Sage's groups, or None if it has none.

    INPUT:

    - ``data`` -- any object
    """
    return None


class SageCartanType(NamedTuple):
    """The structure of one of Sage's Cartan types, in plain Python.

    A finite type is simple, a product, or another type with marked or with relabelled nodes.
    """

    original: Any  # Sage's object, for error messages
    is_finite: bool = True
    simple: tuple[str, int] | None = None  # the letter and the rank, unless it is a product
    factors: tuple[SageCartanType, ...] = ()
    underlying: SageCartanType | None = None  # the type before it was marked or relabelled
    marked_nodes: list[int] | None = None
    labels: Mapping[int, Any] | None = None  # {node of the underlying type: its new label}


@Dispatcher
def sage_cartan_type(data: Any) -> SageCartanType | None:
    """Return the structure of one of Sage's Cartan types, or None for another object.

    INPUT:

    - ``data`` -- any object
    """
    return None


@Dispatcher
def sage_coxeter_type(data: Any) -> Any:
    """Return a Cartan type whose Weyl group contains an element of one of Sage's Coxeter groups.

    Return None for another object, or if Sage knows no Cartan type for the group.

    INPUT:

    - ``data`` -- any object
    """
    return None
