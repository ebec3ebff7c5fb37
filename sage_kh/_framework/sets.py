"""The base class of the enumerated sets of words and of tableaux.

The elements of a finite set correspond to the paths in a directed acyclic graph, given by a
``Paths`` object. Counting the paths from each node gives the cardinality, the element at any
position, and uniformly random elements, without listing the set. An infinite set is enumerated as a
union of finite sets S_0, S_1, ..., called its *stages*.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count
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
    """Return the graph of paths of a finite set, caching only the two that were last used.

    Sage keeps many parents alive, so a parent must not hold its large table of counts itself.
    """
    return parent._make_paths()


@contextmanager
def _counting(parent: PathSet) -> Iterator[Paths]:
    """Provide a finite set's graph of paths for one call, and discard it if the call is stopped."""
    paths = _paths_of(parent)
    try:
        yield paths
    except (KeyboardInterrupt, LimitError):
        _paths_of.cache_clear()  # half-built tables would count against the next call
        raise


def _nested_width(data: Any) -> int:
    """Return how many numbers are as large as a nested tuple. An empty tuple counts as five."""
    return 5 + len(data) + sum(map(_nested_width, data)) if isinstance(data, tuple) else 0


class PathSet(Indexing, ValueSet):
    """An enumerated set whose elements correspond to the paths in a directed acyclic graph.

    A finite set defines ``_make_paths``. An infinite set defines ``_stage`` and
    ``_first_subset_of``, and also ``_mark`` if its stages are nested instead of disjoint.

    INPUT:

    - ``finite`` -- boolean; whether the set is finite
    """

    def __init__(self, finite: bool) -> None:
        self._finite = finite
        category = FiniteEnumeratedSets() if finite else InfiniteEnumeratedSets()
        Parent.__init__(self, category=category)

    def _make_paths(self) -> Paths:
        """Return the graph whose paths correspond to the elements of this finite set."""
        raise NotImplementedError

    def _stage(self, number: int) -> PathSet:
        """Return the finite subset S_number, where this set is the union of S_0, S_1, ..."""
        raise NotImplementedError

    def _mark(self, number: int) -> Any:
        """Return a test on labels, which some label of a path passes if the path is in no earlier
        stage.

        Return None if the stage ``number`` is disjoint from the earlier stages.
        """
        return None

    def _first_subset_of(self, data: Any) -> int:
        """Return the number of the first stage that contains the element with the given data."""
        raise NotImplementedError

    def _from_path(self, paths: Any, path: tuple[Any, ...]) -> Any:
        """Return the element that corresponds to a path, given as the tuple of its labels."""
        return self.element_class(self, path)

    def _to_path(self, data: Any) -> tuple[Any, ...]:
        """Return the labels of the path that corresponds to the element with the given data."""
        return data

    @contextmanager
    def _new_paths(self, number: int) -> Iterator[tuple[Paths, Any]]:
        """Provide the paths of a stage that are in no earlier stage, and the map from paths to
        elements.

        A finite set is its own only stage.
        """
        stage, mark = (self, None) if self._finite else (self._stage(number), self._mark(number))
        with _counting(stage) as paths:

            def element(path: tuple[Any, ...]) -> Any:
                return self.element_class(self, stage._from_path(paths, path)._data)

            yield paths if mark is None else MarkedPaths(paths, mark), element

    def _members(self) -> Iterator[Any]:
        """Yield the elements, one stage after another."""
        if self._finite:
            with _counting(self) as paths:
                yield from (self._from_path(paths, path) for path in paths)
            return
        for number in count():
            with self._new_paths(number) as (paths, element):
                yield from map(element, paths)

    @property
    def _member_width(self) -> int:  # type: ignore[override]
        return 48 + (_nested_width(self._an_element_()._data) if self else 0)

    def __bool__(self) -> bool:
        return not self._finite or any(True for _ in self)

    def _an_element_(self) -> Any:
        """Return the first element."""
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
        Return the element at a given position in the enumeration.

        INPUT:

        - ``index`` -- nonnegative integer; the position, counted from 0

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
        Return the position of an element in the enumeration, counted from 0.

        INPUT:

        - ``element`` -- an element of this set

        EXAMPLES::

            sage: from sage_kh import *
            sage: S = HeckeWords([-1, -2, -3], 80)
            sage: S.rank(S[10^30]) == 10^30
            True
        """
        data, before = self(element)._data, 0
        last = 0 if self._finite else self._first_subset_of(data)
        for number in range(last):
            with self._new_paths(number) as (paths, _):
                before += paths.count(paths.start)
        with self._new_paths(last) as (paths, _):
            return Integer(before + paths.rank(self._to_path(data)))

    def next(self, element: Any) -> Any:
        r"""
        Return the element that follows a given one, or ``None`` after the last.

        INPUT:

        - ``element`` -- an element of this set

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
    """Return the reason why the Hecke product of a word is not w, or None if it is w.

    INPUT:

    - ``word`` -- tuple of letters
    - ``w`` -- the one-line form of a signed permutation, without fixed points at its end
    """
    if (largest := max(map(abs, word), default=-1)) >= len(w):
        return f"it has the letter {largest}"
    product = hecke_product(word)
    return None if product == w else f"its Hecke product is {shown(list(product))}"
