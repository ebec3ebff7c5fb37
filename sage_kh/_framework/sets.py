"""The common ground of the enumerated sets of words and of tableaux."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count
from sys import getsizeof
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._text.reading import read_integer, shown
from ..core._paths import MarkedPaths, Paths
from ..core.limits import LimitError
from ..core.permutations._signed import OneLine, Word, hecke_product
from .indexing import Indexing
from .values import ValueSet


@lru_cache(maxsize=2)
def _paths_of(parent: PathSet) -> Paths:
    # Sage keeps many parents alive, so their tables of counts are held here instead.
    return parent._make_paths()


@contextmanager
def _counting(parent: PathSet) -> Iterator[Paths]:
    """The paths of a set, for one call that counts or lists them."""
    paths = _paths_of(parent)
    paths.budget.restart_work()
    try:
        yield paths
    except (KeyboardInterrupt, LimitError):
        _paths_of.cache_clear()  # half-built tables would count against the next call
        raise


def _tuple_bytes(data: Any) -> int:
    return getsizeof(data) + sum(map(_tuple_bytes, data)) if isinstance(data, tuple) else 0


class PathSet(Indexing, ValueSet):
    """A finite set of paths, or the infinite union of the sets ``_stage(0), _stage(1), ...``.

    The stages are disjoint, unless ``_mark`` tells which labels are new in each.
    """

    def __init__(self, finite: bool) -> None:
        self._finite = finite
        category = FiniteEnumeratedSets() if finite else InfiniteEnumeratedSets()
        Parent.__init__(self, category=category)

    def _make_paths(self) -> Paths:
        raise NotImplementedError

    def _stage(self, number: int) -> PathSet:
        raise NotImplementedError

    def _mark(self, number: int) -> Any:
        return None

    def _stage_of(self, data: Any) -> int:
        raise NotImplementedError

    def _from_path(self, paths: Any, path: tuple[Any, ...]) -> Any:
        return self.element_class(self, path)

    def _to_path(self, data: Any) -> tuple[Any, ...]:
        return data

    @contextmanager
    def _new_paths(self, number: int) -> Iterator[tuple[Paths, Any]]:
        """The paths that are new in a stage, and the map from one to an element."""
        stage, mark = (self, None) if self._finite else (self._stage(number), self._mark(number))
        with _counting(stage) as paths:

            def element(path: tuple[Any, ...]) -> Any:
                return self.element_class(self, stage._from_path(paths, path)._data)

            yield paths if mark is None else MarkedPaths(paths, mark), element

    def _members(self) -> Iterator[Any]:
        if self._finite:
            with _counting(self) as paths:
                yield from (self._from_path(paths, path) for path in paths)
            return
        for number in count():
            with self._new_paths(number) as (paths, element):
                yield from map(element, paths)

    @property
    def _member_bytes(self) -> int:  # type: ignore[override]
        return 550 + (_tuple_bytes(self._an_element_()._data) if self else 0)

    def __bool__(self) -> bool:
        return not self._finite or any(True for _ in self)

    def _an_element_(self) -> Any:
        for element in self:
            return element
        raise EmptySetError(f"{self} is empty")

    def cardinality(self) -> Any:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-2, 3, 1]).hecke_words(50).cardinality()
            1125899906842524
            sage: StandardShiftedSetValuedTableaux([3, 1]).cardinality()
            +Infinity
        """
        if not self._finite:
            return Infinity
        with _counting(self) as paths:
            return Integer(paths.cardinality())

    def unrank(self, index: Any) -> Any:
        r"""
        Return the element at this place in the listing, counted from 0.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-2, 3, 1]).hecke_words(4).unrank(4)
            [1, 1, 2, 0]
        """
        rest = index = read_integer(index, "the index")
        for number in () if index < 0 else [0] if self._finite else count():
            with self._new_paths(number) as (paths, element):
                size = paths.count(paths.start)
                if rest < size:
                    return element(paths.unrank(rest))
            rest -= size
        raise IndexError(f"{self} has no element number {index}")

    def rank(self, element: Any) -> Integer:
        r"""
        Return the place of an element in the listing, counted from 0.

        EXAMPLES::

            sage: from sage_kh import *
            sage: S = HeckeWords([-1, -2, -3], 80)
            sage: S.rank(S[10^30]) == 10^30
            True
        """
        data, before = self(element)._data, 0
        last = 0 if self._finite else self._stage_of(data)
        for number in range(last):
            with self._new_paths(number) as (paths, _):
                before += paths.count(paths.start)
        with self._new_paths(last) as (paths, _):
            return Integer(before + paths.rank(self._to_path(data)))

    def next(self, element: Any) -> Any:
        r"""
        Return the element after this one, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 3).next([1, 0, 2])
            [1, 2, 0]
        """
        index = self.rank(element) + 1
        return self.unrank(index) if index < self.cardinality() else None

    def is_empty(self) -> bool:
        r"""
        Return whether there is no element.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HeckeWords([-2, 3, 1], 2).is_empty()
            True
        """
        return not self

    def random_element(self) -> Any:
        r"""
        Return a uniformly random element of a finite set.

        EXAMPLES::

            sage: from sage_kh import *
            sage: S = StandardShiftedSetValuedTableaux([7, 5, 3, 1], 100)
            sage: S.random_element() in S
            True
        """
        if not self._finite:
            raise NotImplementedError(f"{self} is infinite, so it has no uniform distribution")
        with _counting(self) as paths:
            total = paths.count(paths.start)
        if not total:
            raise EmptySetError(f"{self} is empty")
        return self.unrank(randrange(total))


def product_mismatch(word: Word, w: OneLine) -> str | None:
    """Why a word is no Hecke word of w, which ends in no fixed point."""
    if (largest := max(map(abs, word), default=-1)) >= len(w):
        return f"it has the letter {largest}"
    product = hecke_product(word)
    return None if product == w else f"its Hecke product is {shown(list(product))}"
