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
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._text.cartan import check_rank
from .._text.reading import read_permutation, read_shape, shown
from ..core.geometry._spaces import Space
from ..core.permutations._cartan import TYPES
from ..core.permutations._signed import OneLine, latex_form, padded, trimmed
from ..functions._indices import Indices, Key
from ..permutations.group import _group_of


class Cells(Indices):
    """A subclass says how the element of a class is written, by ``_element`` and ``_key_of``."""

    def __init__(self, space: Space) -> None:
        self._space, self._cartan = space, space.cartan
        category = InfiniteEnumeratedSets() if space.rank is None else FiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def _read_element(self, data: Any) -> OneLine:
        w = trimmed(read_permutation(data))
        check_rank(w, self._cartan, self._space.rank)
        return w

    def _checked_key(self, w: OneLine) -> Key:
        if self._space.forbidden_descent(w) is not None:
            raise ValueError(
                f"the class of {list(w)} comes from the flag variety, and not from "
                f"{self._space.name()}"
            )
        return self._key_of(w)

    def _keys(self) -> Iterator[Key]:
        """In the order of the basis, unless infinitely many classes have one length."""
        if self._space.rank is None and self._space.descents is None:
            groups = ((n, self._cartan.elements(n)) for n in count())
            return (w for n, group in groups for w in group if not n or w[-1] != n)
        return (key for level in self._space.levels() for key in sorted(map(self._key_of, level)))

    def _an_element_(self) -> Element:
        return self._index(())

    def cardinality(self) -> Integer:
        return Infinity if self._space.rank is None else Integer(self._space.count())

    def random_element(self) -> Element:
        n = 3 if self._space.entries is None else self._space.entries
        w = self._cartan.unrank(n, randrange(self._cartan.order(n)))
        return self._index(self._key_of(self._space.shortest(w)))


class Elements(Cells):
    def __init__(self, letter: str, rank: int | None) -> None:
        super().__init__(Space(TYPES[letter], rank))
        self._degree = self._cartan.length

    def _repr_(self) -> str:
        rank = self._space.rank
        return f"Signed permutations of type {self._cartan}{'' if rank is None else rank}"

    def _read(self, data: Any) -> Key:
        is_entry = hasattr(data, "__index__") and not hasattr(data, "__iter__")
        return self._checked_key(self._read_element([data] if is_entry else data))

    def _index(self, key: Key) -> Element:
        group = _group_of(self._cartan, self._space.entries or len(key))
        return group.element_class(group, padded(key, group._rank))

    def _key(self, index: Element) -> Key:
        return trimmed(index.one_line())

    _element = _key_of = staticmethod(tuple)

    def _latex_key(self, key: Key) -> str:
        return latex_form(key)


class Shapes(Cells):
    def __init__(self, letter: str, rank: int | None) -> None:
        cartan = TYPES[letter]
        super().__init__(Space(cartan, rank, descents=frozenset(cartan.letters(2)[:1])))
        self._element, self._key_of = cartan.increasing_element, cartan.increasing_shape

    def _repr_(self) -> str:
        box = self._space.staircase()
        return "Strict partitions" + ("" if box is None else f" with parts up to {len(box)}")

    def _read(self, data: Any) -> Key:
        shape, box = read_shape(data), self._space.staircase()
        if box is not None and shape[:1] > (len(box),):
            raise ValueError(
                f"{shown(list(shape))} is too wide for {self._cartan}{self._space.rank}, "
                f"whose shapes have parts up to {len(box)}"
            )
        return shape
