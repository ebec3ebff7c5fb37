"""The sets that index Schubert classes. None is listed until that is asked for."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.misc.prandom import randrange
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._text.cartan import check_rank
from .._text.reading import read_permutation, read_shape, shown
from ..core._budget import Budget
from ..core.limits import LimitError
from ..core.permutations import _signed
from ..core.permutations._cartan import TYPES
from ..core.permutations._shapes import partitions
from ..functions._indices import AllPartitions, to_partition, to_shape
from ..permutations.group import _group_of


class Cells(UniqueRepresentation, Parent):
    """The indices of one type, and of one rank or of all."""

    def __init__(self, cartan_type: str, rank: int | None) -> None:
        self._type, self._rank = TYPES[cartan_type], rank
        category = InfiniteEnumeratedSets() if rank is None else FiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def _read(self, data: Any) -> tuple[int, ...]:
        raise NotImplementedError

    def _index(self, key: tuple[int, ...]) -> Any:
        raise NotImplementedError

    def _keys(self) -> Iterator[tuple[int, ...]]:
        raise NotImplementedError

    def _count(self, rank: int) -> int:
        raise NotImplementedError

    def __call__(self, data: Any) -> Any:
        return self._index(self._read(data))

    _element_constructor_ = __call__
    _is_spelling = staticmethod(AllPartitions._is_spelling)

    def __contains__(self, data: Any) -> bool:
        try:
            self._read(data)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        return map(self._index, self._keys())

    def cardinality(self) -> Any:
        return Infinity if self._rank is None else Integer(self._count(self._rank))

    def list(self) -> Any:
        if self._rank is None:
            raise NotImplementedError(f"{self} is infinite, so it cannot be listed")
        Budget("the list of classes").require(400 * self._count(self._rank))
        return [*iter(self)]

    def _an_element_(self) -> Any:
        return next(iter(self))


class Elements(Cells):
    def _repr_(self) -> str:
        return f"Signed permutations of type {self._type}{'' if self._rank is None else self._rank}"

    def _read(self, data: Any) -> _signed.OneLine:
        is_entry = hasattr(data, "__index__") and not hasattr(data, "__iter__")
        w = _signed.trimmed(read_permutation([data] if is_entry else data))
        check_rank(w, self._type, self._rank)
        return w

    @staticmethod
    def _is_spelling(data: Any) -> bool:
        if isinstance(data, str):
            return "," in data or "[" in data or "\\" in data
        return hasattr(data, "reduced_word") or AllPartitions._is_spelling(data)

    def _index(self, key: _signed.OneLine) -> Any:
        group = _group_of(self._type, len(key) if self._rank is None else self._rank)
        return group.element_class(group, _signed.padded(key, group._rank))

    @staticmethod
    def _key(index: Any) -> _signed.OneLine:
        return _signed.trimmed(index.one_line())

    def _keys(self) -> Iterator[_signed.OneLine]:
        if self._rank is not None:
            return map(_signed.trimmed, self._type.elements(self._rank))
        groups = ((rank, self._type.elements(rank)) for rank in count())
        return (w for rank, group in groups for w in group if not rank or w[-1] != rank)

    def _count(self, rank: int) -> int:
        return self._type.order(rank)

    def random_element(self) -> Any:
        rank = 3 if self._rank is None else self._rank
        w = self._type.unrank(rank, randrange(self._type.order(rank)))
        return self(w)


class Shapes(Cells):
    def _width(self) -> int | None:
        return None if self._rank is None else max(self._rank - (self._type == "D"), 0)

    def _repr_(self) -> str:
        return "Strict partitions" + f" with parts up to {self._width()}" * (self._rank is not None)

    def _read(self, data: Any) -> tuple[int, ...]:
        shape, width = read_shape(data), self._width()
        if shape and width is not None and shape[0] > width:
            raise ValueError(
                f"{shown(list(shape))} is too wide for {self._type}{self._rank}, "
                f"whose shapes have parts up to {width}"
            )
        return shape

    _index: Any = staticmethod(to_partition)
    _key = staticmethod(to_shape)

    def _keys(self) -> Iterator[tuple[int, ...]]:
        width = self._width()
        sizes = count() if width is None else range(width * (width + 1) // 2 + 1)
        return (shape for size in sizes for shape in sorted(partitions(size, True, width)))

    def _count(self, rank: int) -> int:
        return 2 ** (self._width() or 0)

    def random_element(self) -> Any:
        width = 3 if self._rank is None else self._width() or 0
        return to_partition(tuple(part for part in range(width, 0, -1) if randrange(2)))
