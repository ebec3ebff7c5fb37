"""The three insertions, each with its classes of insertion tableaux and of recording tableaux.

Each insertion is a bijection

    word with p letters  <->  (P, Q),

where the insertion tableau P and the recording tableau Q have one shifted shape, and Q has p
entries. For Kraśkiewicz–Hecke insertion this is Theorem 1.1 of [AHHP2025]_. For orthogonal
insertion see [PP2018]_, and for symplectic insertion, which takes only the symplectic words,
[Mar2020]_. The algorithms are in ``core/insertion``. This module checks their input, and makes
tableaux of their output.
"""

from __future__ import annotations

from typing import Any

from .._framework.sets import PathSet
from .._text.reading import shown
from .._text.words import read_word
from ..core.insertion._bijection import insert_word, recover_word
from ..core.permutations._shapes import Shape
from ..core.tableaux._decomposition import Rows
from ..core.tableaux._set_valued import SetRows
from ..tableaux._diagrams import AbstractShiftedTableau
from ..tableaux.decomposition import StrictDecompositionTableau
from ..tableaux.increasing import IncreasingShiftedTableau
from ..tableaux.recording import FactorizationRecordingTableau, WordRecordingTableau
from ..tableaux.set_valued import ShiftedSetValuedTableaux
from ..tableaux.standard import StandardShiftedSetValuedTableau, StandardShiftedSetValuedTableaux


def cells_of_same_shape(rows: Rows, Q: AbstractShiftedTableau) -> SetRows:
    """Return the rows of cells of a recording tableau, checked to have the shape of P.

    INPUT:

    - ``rows`` -- the rows of the insertion tableau P
    - ``Q`` -- the recording tableau
    """
    cells, inner = Q._data
    if inner or Q.shape() != list(map(len, rows)):
        raise ValueError(f"P has shape {list(map(len, rows))} but Q has shape {Q.shape()}")
    return cells


class Insertion:
    """Kraśkiewicz–Hecke insertion, and the base class of the other insertions.

    Its P is a strict decomposition tableau, and its Q is a standard shifted set-valued tableau.

    INPUT:

    - ``name`` -- string; the name of the algorithm in ``core/insertion``
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def tableau(self, rows: Rows) -> AbstractShiftedTableau:
        """Return the insertion tableau with the given rows, which are not checked.

        INPUT:

        - ``rows`` -- tuple of tuples of letters
        """
        return StrictDecompositionTableau._trusted(rows)

    def recording(self, cells: SetRows) -> AbstractShiftedTableau:
        """Return the recording tableau with the given rows of cells, which are not checked.

        INPUT:

        - ``cells`` -- tuple of rows, in which each cell is a tuple of steps, with -k for k'
        """
        return StandardShiftedSetValuedTableau._trusted((cells, ()))

    def read_rows(self, P: Any) -> Rows:
        """Return the rows of a user's tableau P, checked to be a tableau of this insertion.

        INPUT:

        - ``P`` -- an insertion tableau, or its rows
        """
        own = getattr(P, "_rule", None)
        if own not in (None, self.name):
            raise ValueError(
                f"{shown(P)} is a tableau of {own} insertion, and this is {self.name} insertion; "
                f"use {own}_hecke_inverse, Rule{own.title()}Hecke or rule={own!r}, or for the same "
                f"entries in {self.name} insertion pass P.to_list()"
            )
        return self._checked_rows(P)

    def _checked_rows(self, P: Any) -> Rows:
        """Return the rows of P, checked to meet the conditions on an insertion tableau."""
        if isinstance(P, IncreasingShiftedTableau):
            raise ValueError(
                "P is an increasing tableau, of orthogonal or symplectic insertion; name one of "
                "them, or for the same entries in kraskiewicz insertion pass P.to_list()"
            )
        return StrictDecompositionTableau(P)._data  # type: ignore[call-arg]

    def read_recording(self, Q: Any) -> AbstractShiftedTableau:
        """Return a user's Q as a tableau, checked to be the recording tableau of a word.

        INPUT:

        - ``Q`` -- a set-valued tableau, or its rows
        """
        return StandardShiftedSetValuedTableau(Q)  # type: ignore[call-arg]

    def recordings(self, shape: Shape, steps: int) -> PathSet:
        """Return the set of the recording tableaux of one shape and size.

        INPUT:

        - ``shape`` -- a strict partition, as a tuple
        - ``steps`` -- the number of entries, which is the number of letters in a word
        """
        return StandardShiftedSetValuedTableaux(shape, steps)  # type: ignore[call-arg]

    def insert(self, word: Any) -> tuple[AbstractShiftedTableau, AbstractShiftedTableau]:
        """Return the insertion tableau and the recording tableau of a user's word.

        INPUT:

        - ``word`` -- a sequence of letters, or a string
        """
        rows, cells = insert_word(read_word(word), self.name)
        return self.tableau(rows), self.recording(cells)

    def recover(self, P: Any, Q: Any) -> list[int]:
        """Return the word whose insertion tableau is P and whose recording tableau is Q.

        INPUT:

        - ``P``, ``Q`` -- a user's tableaux, or their rows
        """
        rows = self.read_rows(P)
        return recover_word(rows, cells_of_same_shape(rows, self.read_recording(Q)), self.name)


class ShiftedInsertion(Insertion):
    """Orthogonal or symplectic Hecke insertion, whose P is an increasing shifted tableau."""

    def tableau(self, rows: Rows) -> AbstractShiftedTableau:
        return IncreasingShiftedTableau._trusted((rows, ()), self.name)

    def recording(self, cells: SetRows) -> AbstractShiftedTableau:
        return WordRecordingTableau._trusted((cells, ()))

    def _checked_rows(self, P: Any) -> Rows:
        return IncreasingShiftedTableau(P)._straight_rows(self.name)  # type: ignore[call-arg]

    def recordings(self, shape: Shape, steps: int) -> PathSet:
        return ShiftedSetValuedTableaux(shape, primed_diagonal=False, weight=(1,) * steps)  # type: ignore[call-arg]

    def read_recording(self, Q: Any) -> AbstractShiftedTableau:
        """Return a user's Q as the recording tableau of a word.

        INPUT:

        - ``Q`` -- a set-valued tableau or its rows, but not the recording tableau of a
          factorization
        """
        if isinstance(Q, FactorizationRecordingTableau):
            raise ValueError(
                "Q records a factorization, whose primes differ from those of a word; call "
                "semistandard_insertion_inverse, or for the word with these primes pass "
                "Q.to_list()"
            )
        return Q if isinstance(Q, WordRecordingTableau) else WordRecordingTableau(Q)  # type: ignore[call-arg]


KRASKIEWICZ = Insertion("kraskiewicz")
ORTHOGONAL = ShiftedInsertion("orthogonal")
SYMPLECTIC = ShiftedInsertion("symplectic")


def insertion_named(rule: str) -> Insertion:
    """Return the insertion with a given name.

    INPUT:

    - ``rule`` -- ``'kraskiewicz'``, ``'orthogonal'`` or ``'symplectic'``
    """
    for insertion in (KRASKIEWICZ, ORTHOGONAL, SYMPLECTIC):
        if insertion.name == rule:
            return insertion
    raise ValueError(f"the rule must be 'kraskiewicz', 'orthogonal' or 'symplectic', not {rule!r}")


def insertion_of(P: Any, rule: str | None) -> Insertion:
    """Return the insertion to use for a tableau.

    INPUT:

    - ``P`` -- an insertion tableau, or its rows
    - ``rule`` -- the name of an insertion, or None for the insertion to which P belongs. Plain rows
      belong to Kraśkiewicz–Hecke insertion
    """
    if rule is None and isinstance(P, IncreasingShiftedTableau) and P._rule is None:
        raise ValueError("P is an increasing tableau; pass rule='orthogonal' or rule='symplectic'")
    return insertion_named(getattr(P, "_rule", "kraskiewicz") if rule is None else rule)
