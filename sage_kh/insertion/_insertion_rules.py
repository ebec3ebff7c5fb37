"""The one entry to the three insertions, which differ in their rule and their tableaux."""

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
    """The cells of a recording tableau, checked to have the shape of the insertion tableau."""
    cells, inner = Q._data
    if inner or Q.shape() != list(map(len, rows)):
        raise ValueError(f"P has shape {list(map(len, rows))} but Q has shape {Q.shape()}")
    return cells


class Insertion:
    """Kraśkiewicz–Hecke insertion. A subclass has other tableaux."""

    def __init__(self, name: str) -> None:
        self.name = name

    def tableau(self, rows: Rows) -> AbstractShiftedTableau:
        """The insertion tableau with these rows, which are not checked."""
        return StrictDecompositionTableau._trusted(rows)

    def recording(self, cells: SetRows) -> AbstractShiftedTableau:
        """The recording tableau with these cells, which are not checked."""
        return StandardShiftedSetValuedTableau._trusted((cells, ()))

    def read_rows(self, P: Any) -> Rows:
        """The rows of a user's insertion tableau, checked to be one of this insertion."""
        own = getattr(P, "_rule", None)
        if own not in (None, self.name):
            raise ValueError(
                f"{shown(P)} is a tableau of {own} insertion, and this is {self.name} insertion; "
                f"use {own}_hecke_inverse, Rule{own.title()}Hecke or rule={own!r}, or for the same "
                f"entries in {self.name} insertion pass P.to_list()"
            )
        return self._checked_rows(P)

    def _checked_rows(self, P: Any) -> Rows:
        if isinstance(P, IncreasingShiftedTableau):
            raise ValueError(
                "P is an increasing tableau, of orthogonal or symplectic insertion; name one of "
                "them, or for the same entries in kraskiewicz insertion pass P.to_list()"
            )
        return StrictDecompositionTableau(P)._data  # type: ignore[call-arg]

    def read_recording(self, Q: Any) -> AbstractShiftedTableau:
        """A user's recording tableau, checked."""
        return StandardShiftedSetValuedTableau(Q)  # type: ignore[call-arg]

    def recordings(self, shape: Shape, steps: int) -> PathSet:
        """All recording tableaux of a shape, for the words of one length."""
        return StandardShiftedSetValuedTableaux(shape, steps)  # type: ignore[call-arg]

    def insert(self, word: Any) -> tuple[AbstractShiftedTableau, AbstractShiftedTableau]:
        rows, cells = insert_word(read_word(word), self.name)
        return self.tableau(rows), self.recording(cells)

    def recover(self, P: Any, Q: Any) -> list[int]:
        """The word that inserts to two tableaux."""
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
    for insertion in (KRASKIEWICZ, ORTHOGONAL, SYMPLECTIC):
        if insertion.name == rule:
            return insertion
    raise ValueError(f"the rule must be 'kraskiewicz', 'orthogonal' or 'symplectic', not {rule!r}")


def insertion_of(P: Any, rule: str | None) -> Insertion:
    """The insertion with this name, or else that of a tableau, or else Kraśkiewicz–Hecke."""
    if rule is None and isinstance(P, IncreasingShiftedTableau) and P._rule is None:
        raise ValueError("P is an increasing tableau; pass rule='orthogonal' or rule='symplectic'")
    return insertion_named(getattr(P, "_rule", "kraskiewicz") if rule is None else rule)
