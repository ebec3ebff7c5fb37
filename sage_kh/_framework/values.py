"""Base classes for immutable combinatorial objects, such as words and tableaux, and their parents.

One word or tableau belongs to many sets, such as the Hecke words of w and those of one length. So
equality and hashing depend on the kind of object and on its entries, and not on its parent.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._text.reading import shown
from ..core.limits import LimitError


def name_constructor(cls: type) -> None:
    """Make Python's errors about a constructor's arguments name the class, not ``__classcall__``.

    INPUT:

    - ``cls`` -- a class, which may define ``__classcall__`` or ``__classcall_private__``
    """
    for hook in ("__classcall_private__", "__classcall__"):
        if hook in vars(cls):
            vars(cls)[hook].__func__.__qualname__ = cls.__name__


class Value(Element, metaclass=InheritComparisonClasscallMetaclass):
    """An immutable element that behaves as the list of its entries, and compares without its
    parent.

    A subclass sets ``_kind``, such as ``"word"``. Elements of different kinds are never equal.

    INPUT:

    - ``parent`` -- the set that contains the element
    - ``data`` -- the entries, as a tuple that may be nested
    """

    def __init__(self, parent: Parent, data: Any) -> None:
        Element.__init__(self, parent)
        self._data = data

    def __init_subclass__(cls) -> None:
        name_constructor(cls)

    def to_list(self) -> list[Any]:
        r"""
        Return the entries as new lists, in a form that the constructor accepts.

        EXAMPLES::

            sage: from sage_kh import *
            sage: P, Q = kraskiewicz_hecke([1, 0, 2, 0, 1, 0])
            sage: P.to_list(), Q.to_list()
            ([[2, 1, 0], [1, 0]], [[[1], [2], [3]], [[4, 5], [6]]])
        """
        return self._listed()

    def _listed(self) -> list[Any]:
        """Return the entries as a new list, with each inner tuple as a list."""
        return [list(item) if isinstance(item, tuple) else item for item in self._data]

    def _stored(self) -> Any:
        """Return the entries as a pickle holds them, in a form that is the same in every Sage."""
        return self._data

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._stored(),)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Value):
            return self._kind == other._kind and self._data == other._data
        if isinstance(other, list):
            return self._equals_list(other)
        # Some of Sage's tableaux equal any tuple with their entries, and have another hash.
        return isinstance(other, tuple) and self._data == other

    def _equals_list(self, other: list[Any]) -> bool:
        """Return whether a list has the same entries as this element."""
        return self._listed() == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: Value) -> bool:
        if not isinstance(other, Value) or self._kind != other._kind:
            return NotImplemented
        return self._data < other._data

    def __gt__(self, other: Value) -> bool:
        return other.__lt__(self) if isinstance(other, Value) else NotImplemented

    def __le__(self, other: Value) -> bool:
        return self == other or self < other

    def __ge__(self, other: Value) -> bool:
        return self == other or self > other

    def __hash__(self) -> int:
        return hash(self._data)

    def __bool__(self) -> bool:
        return len(self) > 0

    def __len__(self) -> int:
        return len(self._data)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._listed())

    def __getitem__(self, index: Any) -> Any:
        return self._listed()[index]

    def __contains__(self, item: Any) -> bool:
        return item in self._listed()

    def _repr_(self) -> str:
        return repr(self._listed())


class ValueSet(UniqueRepresentation, Parent):
    """A parent that checks its elements, with a reason for each refusal.

    A subclass defines ``_read``, which checks the form of the input, and may define ``_excludes``,
    which checks the further conditions for membership.
    """

    _key: Any = None  # if set, parents that differ only in the rank of their group share it

    def __init_subclass__(cls) -> None:
        name_constructor(cls)

    def __eq__(self, other: object) -> bool:
        return self is other or (
            self._key is not None and isinstance(other, ValueSet) and self._key == other._key
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return object.__hash__(self) if self._key is None else hash(self._key)

    def _read(self, data: Any) -> Any:
        """Return the entries that the input gives, or raise an error if it is not well formed."""
        raise NotImplementedError

    def _excludes(self, data: Any) -> str | None:
        """Return why well-formed entries give no element of this set, or None if they give one."""
        return None

    def _element_constructor_(self, data: Any) -> Any:
        """Return the element that the input gives, or raise an error with the reason."""
        checked = self._read(data)
        element = self.element_class(self, checked)
        reason = self._excludes(checked)
        if reason:
            raise ValueError(f"{shown(element)} is not in {self}: {reason}")
        return element

    def __contains__(self, data: Any) -> bool:
        try:
            return self._excludes(self._read(data)) is None
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
