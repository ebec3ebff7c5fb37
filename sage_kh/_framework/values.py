"""Immutable elements, and parents that check them."""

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
    """Let Python's errors about arguments name the class, and not Sage's hook."""
    for hook in ("__classcall_private__", "__classcall__"):
        if hook in vars(cls):
            vars(cls)[hook].__func__.__qualname__ = cls.__name__


class Value(Element, metaclass=InheritComparisonClasscallMetaclass):
    """An immutable element that is the same object of mathematics in every parent."""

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
        return [list(item) if isinstance(item, tuple) else item for item in self._data]

    def _stored(self) -> Any:
        """What a pickle holds: nothing that differs from one Sage to another."""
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
    """A parent whose members are what ``_read`` accepts and ``_excludes`` lets pass."""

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
        raise NotImplementedError

    def _excludes(self, data: Any) -> str | None:
        """Why well-formed data is no member, if it is none."""
        return None

    def _element_constructor_(self, data: Any) -> Any:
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
