r"""
Standard shifted set-valued tableaux

A standard shifted set-valued tableau `T` of size `p` divides `1, \ldots, p` into nonempty sets
`T_{i,j}`, one for each cell in row `i` and column `j`, so that

.. MATH::

    \max T_{i,j} < \min T_{i,j+1} \quad \text{and} \quad \max T_{i,j} < \min T_{i+1,j}.

These are the recording tableaux of Kraśkiewicz–Hecke insertion. Section 2.2 of [AHHP2025]_
(arXiv:2503.16641) writes `\mathrm{ShSet}_p(\lambda)` for the set of the tableaux of shape
`\lambda`.

EXAMPLES::

    sage: from sage_kh import *
    sage: StandardShiftedSetValuedTableaux([2, 1], 4).list()
    [[[{1, 2}, {3}], [{4}]], [[{1}, {2}], [{3, 4}]], [[{1}, {2, 3}], [{4}]]]
    sage: [StandardShiftedSetValuedTableaux([3, 1], p).cardinality() for p in range(4, 9)]
    [2, 10, 32, 84, 198]
"""

from __future__ import annotations

from typing import Any

from .._framework.sets import PathSet
from .._text.reading import read_flag, read_optional
from .._text.shapes import read_skew_shape
from ..core.permutations._shapes import Shape
from ..core.permutations._signed import Word
from ..core.permutations._word_paths import WordPaths
from ..core.tableaux import _set_valued
from ..core.tableaux._shape_automaton import ShapeAutomaton
from ..permutations.words import HeckeWord
from . import _entries
from .set_valued import ShiftedSetValuedTableau


def _require_standard(filling: Any) -> Any:
    """Return a filling unchanged, checked to have each of 1, ..., p once and no prime."""
    entries = _entries.all_entries(filling)
    missing = set(range(1, len(entries) + 1)).difference(entries)
    if missing:
        raise ValueError(
            f"the tableau is not standard: its entries must be 1 to {len(entries)}, "
            f"unprimed, and {min(missing)} is missing"
        )
    return filling


def _standardized(filling: Any) -> StandardShiftedSetValuedTableau:
    """Return the standard tableau that numbers the entries of a filling in increasing order."""
    rows, inner = filling
    steps, _ = _set_valued.standardized(rows, inner)
    return StandardShiftedSetValuedTableau._trusted((steps, inner))


def _has_consecutive(filling: Any) -> bool:
    """Return whether some cell of a standard filling contains two consecutive numbers."""
    return any(b == a + 1 for row in filling[0] for cell in row for a, b in zip(cell, cell[1:]))


class StandardShiftedSetValuedTableau(ShiftedSetValuedTableau):
    r"""
    A standard shifted set-valued tableau.

    INPUT:

    - ``rows`` -- the rows from the top. A cell is a set or a list of positive integers, or one
      integer
    - ``inner`` -- (optional) a strict partition; the inner shape, which leading ``None`` cells in
      the rows may give instead

    EXAMPLES::

        sage: from sage_kh import *
        sage: Q = StandardShiftedSetValuedTableau([[1, 2, 3], [{4, 5}, 6]]); Q
        [[{1}, {2}, {3}], [{4, 5}, {6}]]
        sage: StandardShiftedSetValuedTableau([[1, 3], [2]])
        Traceback (most recent call last):
        ...
        ValueError: rows 1 and 2 do not increase down a column: 2 is under 3

    TESTS::

        sage: TestSuite(Q).run()
    """

    @staticmethod
    def __classcall_private__(
        cls: Any, rows: Any, inner: Any = None
    ) -> StandardShiftedSetValuedTableau:
        return cls._trusted(_require_standard(cls._read_with_inner(rows, inner)))

    @staticmethod
    def _trusted(filling: Any) -> StandardShiftedSetValuedTableau:
        """Return the tableau with the filling (rows, inner shape), which is not checked."""
        size = sum(len(cell) for row in filling[0] for cell in row)
        parent = StandardShiftedSetValuedTableaux(_entries.outer_shape(filling), size, filling[1])  # type: ignore[call-arg]
        return parent.element_class(parent, filling)

    def _listed(self) -> list[Any]:
        return self._padded_rows(list)

    def _standard_filling(self) -> Any:
        return self._data

    def has_consecutive_entries(self) -> bool:
        r"""
        Return whether some cell holds two consecutive numbers.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StandardShiftedSetValuedTableau([[1, 2, {3, 5}], [4]]).has_consecutive_entries()
            False
        """
        return _has_consecutive(self._data)

    def residue(self) -> HeckeWord:
        r"""
        Return `\mathrm{res}(T)`, the word of the contents of the cells that contain `1, 2, \ldots`.

        It is a Hecke word of `w(\lambda/\mu)`, where `\lambda/\mu` is the shape of this tableau
        `T`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: T = StandardShiftedSetValuedTableau([[2, 3, 6], [1, 4, 7], [5]], inner=[2])
            sage: T.residue()
            [0, 2, 3, 1, 0, 4, 2]
        """
        return HeckeWord(content for content, _ in _set_valued.residue(*self._data))  # type: ignore[call-arg]


class StandardShiftedSetValuedTableaux(PathSet):
    r"""
    The standard shifted set-valued tableaux of a shape.

    INPUT:

    - ``shape`` -- a strict partition
    - ``size`` -- (default: any) the number of entries
    - ``inner`` -- (optional) a strict partition inside ``shape``
    - ``consecutive`` -- (default: ``True``) whether a cell may hold consecutive numbers
    - ``max_entry`` -- (optional) the largest entry, which is the size

    EXAMPLES::

        sage: from sage_kh import *
        sage: S = StandardShiftedSetValuedTableaux([3, 1], 5, consecutive=False); S
        Standard shifted set-valued tableaux of shape [3, 1] of size 5
        with no consecutive numbers in a cell
        sage: S.list()
        [[[{1}, {2}, {4}], [{3, 5}]], [[{1}, {2}, {3, 5}], [{4}]]]

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = StandardShiftedSetValuedTableau

    @staticmethod
    def __classcall_private__(
        cls: Any,
        shape: Any,
        size: Any = None,
        inner: Any = None,
        consecutive: bool = True,
        max_entry: Any = None,
    ) -> StandardShiftedSetValuedTableaux:
        """Return the unique set for these arguments, after checking them."""
        consecutive = read_flag(consecutive, "consecutive")
        if max_entry is not None and size not in (None, max_entry):
            raise ValueError("the largest entry of a standard tableau is its size; give only one")
        size = size if max_entry is None else max_entry
        shape, inner = read_skew_shape(shape, inner)
        size = read_optional(size, "the size", "word_length")
        if size is None and not consecutive:
            raise ValueError("tableaux without consecutive numbers in a cell need a size")
        if shape == inner:
            size = size or 0
        return super().__classcall__(cls, shape, size, inner, consecutive)

    def __init__(self, shape: Shape, size: int | None, inner: Shape, consecutive: bool) -> None:
        self._shape, self._size, self._inner, self._consecutive = shape, size, inner, consecutive
        super().__init__(finite=size is not None)

    def _repr_(self) -> str:
        shape = _entries.shape_text(self._shape, self._inner)
        size = "" if self._size is None else f" of size {self._size}"
        cells = "" if self._consecutive else " with no consecutive numbers in a cell"
        return f"Standard shifted set-valued tableaux of shape {shape}{size}{cells}"

    def _make_paths(self) -> WordPaths:
        """Return the graph whose paths are the residues of the tableaux of this finite set."""
        automaton = ShapeAutomaton(self._shape, self._inner)
        return WordPaths(automaton, self._size or 0, self._consecutive)

    def _from_path(self, paths: Any, path: Word) -> StandardShiftedSetValuedTableau:
        rows = paths.automaton.fill(zip(path, range(1, len(path) + 1)))
        return self.element_class(self, (rows, self._inner))

    def _from_word(self, word: Word) -> StandardShiftedSetValuedTableau:
        """Return the tableau of this set whose residue is the given word, which is not checked."""
        return self._from_path(self._make_paths(), word)

    def _stage(self, number: int) -> StandardShiftedSetValuedTableaux:
        size = sum(self._shape) - sum(self._inner) + number
        return StandardShiftedSetValuedTableaux(self._shape, size, self._inner)  # type: ignore[call-arg]

    def _first_subset_of(self, data: Any) -> int:
        return len(_entries.all_entries(data)) - sum(self._shape) + sum(self._inner)

    def _to_path(self, data: Any) -> Word:
        return tuple(content for content, _ in _set_valued.residue(*data))

    def _read(self, data: Any) -> Any:
        return _require_standard(self.Element._read_filling(data, self._inner))

    def _excludes(self, filling: Any) -> str | None:
        """Return why a tableau is not in this set, or None if it is."""
        size = len(_entries.all_entries(filling))
        if self._size not in (None, size):
            return f"its size is {size}"
        if not self._consecutive and _has_consecutive(filling):
            return "it has consecutive numbers in a cell"
        return _entries.shape_mismatch(filling, self._shape, self._inner)
