r"""
Semistandard shifted set-valued tableaux

Each cell holds a nonempty finite set from `1' < 1 < 2' < 2 < \cdots`. No entry of a cell is larger
than an entry of the next cell to its right or below it. No primed entry repeats in a row, and no
unprimed entry in a column. Let `|T|` be the number of entries of a tableau `T`, and let `x^T` have
a factor `x_k` for each entry `k` or `k'`. Following [IN2013]_ and section 2.2 of [AHHP2025]_,

.. MATH::

    GQ_{\lambda/\mu} = \sum_T \beta^{|T| - |\lambda/\mu|}\, x^T,

summed over the tableaux of shape `\lambda/\mu`. The sum over the tableaux with no prime on the
diagonal is `GP_{\lambda/\mu}`.

EXAMPLES::

    sage: from sage_kh import *
    sage: ShiftedSetValuedTableaux([1], max_entry=1).list()
    [[[{1'}]], [[{1', 1}]], [[{1}]]]
    sage: ShiftedSetValuedTableaux([3, 1], max_entry=3).cardinality()
    2673
    sage: GQFunctions(ZZ, beta=1)[3, 1].expand(3)(1, 1, 1)
    2673
"""

from __future__ import annotations

from typing import Any

from sage.combinat.shifted_primed_tableau import ShiftedPrimedTableau
from sage.rings.integer import Integer

from .._framework.bounds import IndexBounds, IndexedSet, weight_of
from .._text.reading import read_flag
from .._text.shapes import read_skew_shape
from .._text.typeset import Grid, shifted_grid
from ..core.permutations._cartan import B, C
from ..core.permutations._shapes import Shape
from ..core.permutations._word_paths import FactorizationPaths
from ..core.tableaux import _set_valued
from ..core.tableaux._shape_automaton import ShapeAutomaton
from ..permutations.factorizations import UnimodalFactorization
from . import _entries
from ._skew import AbstractSkewShiftedTableau


class ShiftedSetValuedTableau(AbstractSkewShiftedTableau):
    r"""
    A semistandard shifted set-valued tableau.

    INPUT:

    - ``rows`` -- rows of cells, or a ``ShiftedPrimedTableau``. A cell is a set, a list or one
      entry. As in Sage, a primed entry is typed ``"2'"``, ``"2p"`` or ``1.5``. It may also
      be barred, as ``-2``.
    - ``inner`` -- (optional) the inner shape; or start rows with ``None`` for its cells

    EXAMPLES::

        sage: from sage_kh import *
        sage: T = ShiftedSetValuedTableau([["1'", [1, 2], [2, "4p"]], [[3, 3.5]]]); T
        [[{1'}, {1, 2}, {2, 4'}], [{3, 4'}]]
        sage: ShiftedSetValuedTableau([[1], [1]], inner=[2])
        [[None, None, {1}], [{1}]]
        sage: ShiftedSetValuedTableau([["1'", "1'"]])
        Traceback (most recent call last):
        ...
        ValueError: row 1 does not increase: 1' is right of 1'

    TESTS::

        sage: TestSuite(T).run()
    """

    _kind = "set-valued tableau"

    @staticmethod
    def __classcall_private__(cls: Any, rows: Any, inner: Any = None) -> ShiftedSetValuedTableau:
        return cls._trusted(cls._read_with_inner(rows, inner))

    @staticmethod
    def _read_filling(data: Any, inner: Any = None) -> Any:
        """Return the rows and the inner shape of a user's tableau, checked to be semistandard."""
        if isinstance(data, ShiftedSetValuedTableau):
            return data._data
        return _entries.read_filling(data, inner)

    @staticmethod
    def _trusted(filling: Any) -> ShiftedSetValuedTableau:
        """Return the tableau with the filling (rows, inner shape), which is not checked."""
        parent = ShiftedSetValuedTableaux(_entries.outer_shape(filling), inner=filling[1])  # type: ignore[call-arg]
        return parent.element_class(parent, filling)

    def _listed(self) -> list[Any]:
        return self._padded_rows(lambda cell: list(map(_entries.primed_entry, cell)))

    def _equals_list(self, other: list[Any]) -> bool:
        """Return whether a list of rows gives this tableau, however its primes are typed."""
        try:
            return _entries.read_filling(other) == self._data
        except (TypeError, ValueError):
            return False

    def _entries_in(self, cell: Any) -> list[Any]:
        return cell

    def _restricted(self, n: Any) -> Any:
        """Return the rows and the inner shape of the tableau of the entries at most n."""
        bound = _set_valued.entry_order(_entries._read_entry(n)) if n != 0 else 0
        rows, inner = self._data
        return _set_valued.restricted(rows, inner, bound)

    def _stored(self) -> Any:
        return self._padded_rows(lambda cell: [a if a > 0 else f"{-a}'" for a in cell])

    def _repr_(self) -> str:
        rows = self._padded_rows(
            lambda cell: "{" + ", ".join(map(_set_valued.entry_text, cell)) + "}"
        )
        return "[" + ", ".join("[" + ", ".join(map(str, row)) + "]" for row in rows) + "]"

    def _texts(self) -> Grid:
        rows = self._padded_rows(lambda cell: ",".join(map(_set_valued.entry_text, cell)))
        return shifted_grid([text or "." for text in row] for row in rows)

    def _standard_filling(self) -> Any:
        """Return the rows and the inner shape of the standardization."""
        return self.standardization()._data

    def weight(self) -> list[int]:
        r"""
        Return the list of the multiplicities of `1, 2, \ldots`, where `k'` counts as `k`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([["1'", {1, 3}]]).weight()
            [2, 0, 1]
        """
        return weight_of(_entries.all_entries(self._data))

    evaluation = weight

    def max_entry(self) -> Integer:
        r"""
        Return the largest entry without its prime, or 0 if there is none.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[1, {1, -3}]]).max_entry()
            3
        """
        return Integer(max(map(abs, _entries.all_entries(self._data)), default=0))

    def is_standard(self) -> bool:
        r"""
        Return whether the entries are `1, \ldots, p`, each once and unprimed.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[1, {2, 3}]]).is_standard()
            True
        """
        entries = _entries.all_entries(self._data)
        return sorted(entries) == list(range(1, len(entries) + 1))

    def is_semistandard(self) -> bool:
        r"""
        Return ``True``, since the constructor accepts only semistandard tableaux.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([[1, 1]]).is_semistandard()
            True
        """
        return True

    def standardization(self) -> Any:
        r"""
        Return the standard tableau that numbers the entries in increasing order.

        Equal primed entries are numbered downwards, and equal unprimed ones rightwards.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([["1'", [1, "2'"]], [["2'", 2]]]).standardization()
            [[{1}, {2, 3}], [{4, 5}]]
        """
        from .standard import _standardized

        return _standardized(self._data)

    def peak_set(self) -> list[int]:
        r"""
        Return the list of the peaks of the standardization of this tableau.

        An entry `k` is a *peak* if `k - 1` is in a column to its left and `k + 1` is in a lower
        row.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StandardShiftedSetValuedTableau([[1, 2, 4, 5], [3, 6, 8], [7]]).peak_set()
            [2, 5]
        """
        return list(_set_valued.peak_set(*self._standard_filling()))

    def residue(self) -> Any:
        r"""
        Return the unimodal factorization `\mathrm{res}(T)` of this tableau `T`.

        Its letters are the contents of the entries, in the order of :meth:`standardization`. The
        index of a letter is `k` for an entry `k`, and `-k` for an entry `k'`. The inverse map is
        :func:`~sage_kh.tableaux.residue.residue_inverse`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: ShiftedSetValuedTableau([["1'", [1, "2'"]], [["2'", 2]]]).residue()
            (0|1)(10|0)
        """
        pairs = _set_valued.residue(*self._data)
        return UnimodalFactorization([letter for letter, _ in pairs], [index for _, index in pairs])

    def to_shifted_primed_tableau(self) -> ShiftedPrimedTableau:
        r"""
        Return this tableau as Sage's ``ShiftedPrimedTableau``. Each cell must have one entry.

        EXAMPLES::

            sage: from sage_kh import *
            sage: S = ShiftedSetValuedTableau([[1, "2'"], [2]]).to_shifted_primed_tableau(); S
            [(1, 2'), (2,)]
            sage: ShiftedSetValuedTableau(S)
            [[{1}, {2'}], [{2}]]
        """
        rows, inner = self._data
        for i, _, cell in _set_valued.cells(rows, inner):
            if len(cell) > 1:
                raise ValueError(f"a cell of row {i + 1} has {len(cell)} entries, not one")
        return ShiftedPrimedTableau(
            self._padded_rows(lambda cell: _entries.primed_entry(cell[0])),
            primed_diagonal=_has_primed_diagonal(self._data),
        )


def _has_primed_diagonal(filling: Any) -> bool:
    """Return whether a filling (rows, inner shape) has a primed entry on the diagonal."""
    return any(i == j and min(cell) < 0 for i, j, cell in _set_valued.cells(*filling))


class ShiftedSetValuedTableaux(IndexedSet):
    r"""
    The semistandard shifted set-valued tableaux of a shape.

    The set is infinite unless ``max_entry`` or ``weight`` is given.

    INPUT:

    - ``shape`` -- a strict partition
    - ``max_entry`` -- (optional) the largest entry allowed
    - ``inner`` -- (optional) a strict partition inside ``shape``
    - ``size`` -- (optional) the number of entries
    - ``primed_diagonal`` -- (default: ``True``) whether the diagonal may hold primes
    - ``weight`` -- (optional) how often each of `1, 2, \ldots` occurs

    EXAMPLES::

        sage: from sage_kh import *
        sage: S = ShiftedSetValuedTableaux([2, 1], 2, size=3, primed_diagonal=False); S
        Shifted set-valued tableaux of shape [2, 1] of size 3 with entries up to 2
        and no primes on the diagonal
        sage: S.list()
        [[[{1}, {1}], [{2}]], [[{1}, {2'}], [{2}]]]
        sage: ShiftedSetValuedTableaux([2, 2], 3)
        Traceback (most recent call last):
        ...
        ValueError: [2, 2] is not a strict partition: 2 is repeated

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = ShiftedSetValuedTableau

    @staticmethod
    def __classcall_private__(
        cls: Any,
        shape: Any,
        max_entry: Any = None,
        inner: Any = None,
        size: Any = None,
        primed_diagonal: bool = True,
        weight: Any = None,
    ) -> ShiftedSetValuedTableaux:
        shape, inner = read_skew_shape(shape, inner)
        max_entry, size, weight = IndexBounds.read(max_entry, size, weight, sum(shape) - sum(inner))
        primed_diagonal = read_flag(primed_diagonal, "primed_diagonal")
        return super().__classcall__(cls, shape, max_entry, inner, size, primed_diagonal, weight)

    def __init__(
        self,
        shape: Shape,
        max_entry: int | None,
        inner: Shape,
        size: int | None,
        primed_diagonal: bool,
        weight: tuple[int, ...] | None,
    ) -> None:
        self._shape, self._inner, self._primed_diagonal = shape, inner, primed_diagonal
        self._bounds = IndexBounds(max_entry, size, weight)
        super().__init__(finite=max_entry is not None)

    def _repr_(self) -> str:
        shape = _entries.shape_text(self._shape, self._inner)
        diagonal = "" if self._primed_diagonal else " and no primes on the diagonal"
        return f"Shifted set-valued tableaux of shape {shape}{self._bounds.describe()}{diagonal}"

    def _make_paths(self) -> FactorizationPaths:
        """Return the graph whose paths are the residues of the tableaux of this finite set."""
        factors, size, weight = self._bounds
        automaton = ShapeAutomaton(self._shape, self._inner)
        cartan = C if self._primed_diagonal else B  # where the content 0 never falls
        return FactorizationPaths(automaton, factors or 0, size, weight, cartan)

    def _from_path(self, paths: Any, path: tuple[Any, ...]) -> ShiftedSetValuedTableau:
        return self.element_class(self, (paths.automaton.fill(path), self._inner))

    def _to_path(self, data: Any) -> tuple[Any, ...]:
        return tuple(_set_valued.residue(*data))

    def _stage(self, number: int) -> ShiftedSetValuedTableaux:
        return ShiftedSetValuedTableaux(  # type: ignore[call-arg]
            self._shape, number, self._inner, self._bounds.size, self._primed_diagonal
        )

    def _read(self, data: Any) -> Any:
        return self.Element._read_filling(data, self._inner)

    def _excludes(self, filling: Any) -> str | None:
        """Return why a tableau is not in this set, or None if it is."""
        if not self._primed_diagonal and _has_primed_diagonal(filling):
            return "it has a prime on the diagonal"
        mismatch = _entries.shape_mismatch(filling, self._shape, self._inner)
        return mismatch or self._bounds.excludes(_entries.all_entries(filling))
