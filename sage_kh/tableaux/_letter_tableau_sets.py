"""The base class of the sets of strict and of signed decomposition tableaux.

A set consists of the tableaux T that meet any of these conditions that are given:

    the reading word of T has the 0-Hecke product w,    T has the shape lambda,
    every letter of T is below the rank n,              T has p cells.

The set is finite if w or n is given. An infinite set is enumerated as the union of its subsets of
rank 0, 1, 2, ...
"""

from __future__ import annotations

from typing import Any

from sage.combinat.partition import Partition

from .._framework.sets import PathSet, product_mismatch
from .._text.cartan import read_outside_type_D
from .._text.reading import is_one_number, read_flag, read_optional
from .._text.shapes import read_shape
from ..core.permutations._cartan import C
from ..core.permutations._shapes import Shape
from ..core.permutations._signed import OneLine, first_redundant, trimmed
from ..core.tableaux._decomposition import Rows, reading_letters, reading_word
from ..core.tableaux._tableau_paths import TableauPaths


class LetterTableaux(PathSet):
    """A set of decomposition tableaux, selected by element, shape, rank and size.

    A subclass defines ``Element`` and ``_read``, and sets ``_type`` unless it is of type C.
    """

    _type = C

    @staticmethod
    def _read_arguments(
        w: Any, shape: Any, rank: Any, reduced: bool, size: Any, max_entry: Any
    ) -> tuple[Any, ...]:
        """Return a user's arguments, checked and in the normal form that ``__init__`` takes.

        Without an element w, the bound ``max_entry`` is replaced by the rank ``max_entry + 1``.
        """
        reduced = read_flag(reduced, "reduced")
        if is_one_number(w):
            raise TypeError(f"w must be a signed permutation; for a rank, write rank={w}")
        if isinstance(w, Partition) and shape is None:
            w, shape = None, w
        w = None if w is None else read_outside_type_D(w, "strict decomposition tableaux")
        shape = None if shape is None else read_shape(shape)
        rank = read_optional(rank, "the rank", "rank")
        size = read_optional(size, "the size", "word_length")
        max_entry = read_optional(max_entry, "max_entry", "rank")
        if w is not None and rank is not None:
            raise ValueError("give an element or a rank, not both")
        if reduced and w is None:
            raise ValueError("reduced tableaux are listed for one element: give w")
        if shape is not None and size not in (None, sum(shape)):
            raise ValueError(f"the shape {list(shape)} has size {sum(shape)}, not {size}")
        if w is None and max_entry is not None:
            rank, max_entry = max_entry + 1 if rank is None else min(rank, max_entry + 1), None
        if w is None and rank is None and (shape == () or size == 0):
            rank = 0
        return w, shape, rank, reduced, size if shape is None else None, max_entry

    def __init__(
        self,
        w: OneLine | None,
        shape: Shape | None,
        rank: int | None,
        reduced: bool,
        size: int | None,
        max_entry: int | None,
    ) -> None:
        self._w = None if w is None else trimmed(w)
        self._group_rank = len(w) if w else rank or 0
        self._shape, self._size, self._reduced = shape, size, reduced
        self._rank = rank if max_entry is None else max_entry + 1
        self._key = self._name(), self._w, shape, self._rank, size
        super().__init__(finite=w is not None or rank is not None)

    def _name(self) -> str:
        """Return the first words of the set's printed form."""
        return f"{'Reduced' if self._reduced else 'Strict'} decomposition tableaux"

    def _repr_(self) -> str:
        """Return a description with each condition that was given."""
        text = self._name()
        if self._w is not None:
            text += f" of {list(self._w)}"
        if self._shape is not None:
            text += f" of shape {list(self._shape)}"
        if self._size is not None:
            text += f" of size {self._size}"
        return text if self._rank is None else f"{text} with letters below {self._rank}"

    def _make_paths(self) -> TableauPaths:
        """Return the graph whose paths are the tableaux of this set, one row to a step."""
        is_empty = self._w and self._rank is not None and len(self._w) > self._rank
        shape = () if is_empty else self._shape
        return TableauPaths(self._w, self._rank or 0, shape, self._reduced, self._size, self._type)

    def _stage(self, number: int) -> LetterTableaux:
        return self._reduction[0](shape=self._shape, rank=number, size=self._size)

    def _mark(self, number: int) -> Any:
        """Return the test whether a row has the letter ``number - 1``, which lower ranks lack."""
        return (lambda row: number - 1 in map(abs, row)) if number else None

    def _first_subset_of(self, rows: Rows) -> int:
        """Return the least rank that has all letters of a tableau."""
        return max(map(abs, reading_word(rows)), default=-1) + 1

    def _excludes(self, rows: Rows) -> str | None:
        """Return why a tableau is not in this set, or None if it is."""
        word = reading_letters(rows, self._type)
        if self._shape not in (None, tuple(map(len, rows))):
            return f"its shape is {list(map(len, rows))}"
        if self._size not in (None, len(word)):
            return f"its size is {len(word)}"
        if self._rank is not None and self._first_subset_of(rows) > self._rank:
            return f"it has the letter {self._first_subset_of(rows) - 1}"
        if self._reduced and first_redundant(word):
            return "its reading word is not reduced"
        return None if self._w is None else product_mismatch(word, self._w)
