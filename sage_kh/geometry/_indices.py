"""The sets that index Schubert classes. None is listed until that is asked for."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import count
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.composition import Composition
from sage.combinat.permutation import Permutations
from sage.misc.prandom import randrange
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._text.spaces import check_descents, read_class_shape, read_point, read_space, space_name
from ..core.geometry._grassmannians import grassmannian
from ..core.geometry._laurent import Vector
from ..core.geometry._subspaces import classical_group
from ..core.permutations._signed import OneLine, latex_form, padded, trimmed
from ..functions._indices import Indices, Key, to_partition, to_shape
from ..permutations.group import _group_of

_PERMUTATIONS = Permutations()


class Cells(Indices):
    """A subclass says how the element of a class is written, by ``_element`` and ``_key_of``."""

    _of_shapes: bool

    def __init__(self, letter: str, rank: int | None, dimensions: Any = None) -> None:
        self._variety = read_space((letter, rank), dimensions, self._of_shapes)
        self._group, self._name = (
            classical_group(self._variety),
            space_name(self._variety, self._of_shapes),
        )
        self._cartan = self._group.cartan
        category = InfiniteEnumeratedSets() if rank is None else FiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def _checked_key(self, w: OneLine) -> Key:
        check_descents(w, self._variety, self._of_shapes)
        return self._key_of(w)

    def _by_key(self, classes: Vector) -> dict[Key, Any]:
        """For a sum that is known to be in this ring."""
        return dict(classes)

    def _keys(self) -> Iterator[Key]:
        """In the order of the basis, unless infinitely many classes have one length."""
        if self._variety.marked is None:
            groups = ((n, self._cartan.elements(n)) for n in count())
            return (w for n, group in groups for w in group if not n or w[-1] != n)
        return (key for level in self._variety.levels() for key in sorted(map(self._key_of, level)))

    def _an_element_(self) -> Element:
        return self._index(())

    def cardinality(self) -> Integer:
        return Infinity if self._group.rank is None else Integer(self._variety.class_count)

    def random_element(self) -> Element:
        n = self._group.entries
        n = 3 + max([0, *(self._variety.marked or ())]) if n is None else n
        w = self._cartan.unrank(n, randrange(self._cartan.order(n)))
        return self._index(self._key_of(self._variety.shortest(trimmed(w))))


class Elements(Cells):
    _of_shapes = False

    def __init__(self, letter: str, rank: int | None, dimensions: Any = None) -> None:
        super().__init__(letter, rank, dimensions)
        self._degree, self._parent_of = self._cartan.length, cache(partial(_group_of, self._cartan))
        self._entries = self._group.entries or 0

    def _repr_(self) -> str:
        kind = "Signed permutations" if self._cartan.has_signs else "Permutations"
        if not self._variety.is_complete:
            return f"{kind} for {self._name}"
        return f"{kind} of type {self._group.name}"

    def _read(self, data: Any) -> Key:
        is_entry = hasattr(data, "__index__") and not hasattr(data, "__iter__")
        return self._checked_key(read_point([data] if is_entry else data, self._group))

    def _index(self, key: Key) -> Element:
        w = padded(key, self._entries)
        if not self._cartan.has_signs:
            return _PERMUTATIONS.element_class(_PERMUTATIONS, list(map(Integer, w)))
        group = self._parent_of(len(w))
        return group.element_class(group, w)

    def _key(self, index: Element) -> Key:
        return trimmed(index.one_line() if self._cartan.has_signs else to_shape(index))

    _element = _key_of = staticmethod(tuple)

    def _latex_key(self, key: Key) -> str:
        return latex_form(key)


class Shapes(Cells):
    _of_shapes = True

    def __init__(self, letter: str, rank: int | None, dimensions: Any = None) -> None:
        super().__init__(letter, rank, dimensions)
        self._grassmannian = grassmannian(self._variety)
        self._element, self._key_of = self._grassmannian.element, self._grassmannian.shape
        if self._cartan.has_even_signs and self._grassmannian.k:
            self._index = _with_final_zero

    def _repr_(self) -> str:
        if self._grassmannian.k:
            return f"Shapes for {self._name}"
        box = self._grassmannian.staircase()
        return "Strict partitions" + ("" if box is None else f" with parts up to {len(box)}")

    def _by_key(self, classes: Vector) -> dict[Key, Any]:
        return self._grassmannian.shapes(classes)

    def _read(self, data: Any) -> Key:
        return read_class_shape(data, self._grassmannian)


def _with_final_zero(key: Key) -> Element:
    """Sage's partitions drop it."""
    return Composition(list(map(Integer, key))) if key[-1:] == (0,) else to_partition(key)
