"""What each insertion takes as a factorization, and how it records the factors."""

from __future__ import annotations

from itertools import chain
from typing import Any

from .._text.reading import is_sequence, shown
from .._text.tableaux import read_items
from .._text.words import read_word
from ..core.insertion import _semistandard
from ..core.limits import limits
from ..core.permutations._signed import Word
from ..permutations.factorizations import UnimodalFactorization
from ..tableaux._diagrams import AbstractShiftedTableau
from ..tableaux.recording import FactorizationRecordingTableau, WordRecordingTableau
from ..tableaux.set_valued import ShiftedSetValuedTableau
from ._insertion_rules import (
    KRASKIEWICZ,
    ORTHOGONAL,
    SYMPLECTIC,
    Insertion,
    cells_of_same_shape,
    insertion_named,
)

TwoLineArray = tuple[Word, list[int]]  # the letters, and the index of each


class SemistandardInsertion:
    """The semistandard form of Kraśkiewicz–Hecke insertion. Its factors are unimodal."""

    _recording_class: Any = ShiftedSetValuedTableau

    def __init__(self, insertion: Insertion) -> None:
        self._insertion = insertion

    def read(self, factorization: Any) -> TwoLineArray:
        """A user's factorization, checked."""
        if not isinstance(factorization, UnimodalFactorization):
            factorization = UnimodalFactorization(factorization)  # type: ignore[call-arg]
        if factorization._cartan.has_even_signs:
            raise ValueError(f"{shown(factorization)} is of type D, which has no insertion here")
        return tuple(letter for letter, _ in factorization._data), factorization.indices()

    def read_array(self, word: Word, indices: list[int]) -> TwoLineArray:
        """The two rows of a user's array, checked to be a factorization."""
        try:
            return self.read(UnimodalFactorization(word, indices))
        except ValueError as error:
            raise ValueError(
                f"{error}; the top row runs through -1, 1, -2, 2, ..., and is negative over "
                "falling letters"
            ) from None

    def factorization(self, word: Word, indices: list[int]) -> Any:
        """The inverse of ``read``."""
        return UnimodalFactorization(word, indices)

    def _inserted(self, word: Word, indices: list[int]) -> Any:
        return _semistandard.insert_unimodal(word, indices)

    def _recovered(self, rows: Any, recording: Any) -> Any:
        return _semistandard.recover_unimodal(rows, recording)

    def insert(
        self, word: Word, indices: list[int]
    ) -> tuple[AbstractShiftedTableau, ShiftedSetValuedTableau]:
        rows, cells = self._inserted(word, indices)
        return self._insertion.tableau(rows), self._recording_class._trusted((cells, ()))

    def recover(self, P: Any, Q: Any) -> TwoLineArray:
        """The factorization that inserts to a user's two tableaux."""
        rows = self._insertion.read_rows(P)
        if isinstance(Q, WordRecordingTableau):
            raise ValueError(
                "Q records a word, whose primes differ from those of a factorization; call "
                f"{self._insertion.name}_hecke_inverse, or for the factorization with these "
                "primes pass Q.to_list()"
            )
        Q = self._recording_class(Q)
        limits._check("word_length", Q.max_entry(), "the number of factors")
        word, indices = self._recovered(rows, cells_of_same_shape(rows, Q))
        return tuple(word), indices


class ShiftedSemistandardInsertion(SemistandardInsertion):
    """That of orthogonal or symplectic insertion. Its factors fall, and are plain lists."""

    _recording_class = FactorizationRecordingTableau

    def read(self, factorization: Any) -> TwoLineArray:
        if isinstance(factorization, (str, UnimodalFactorization)):
            raise TypeError(
                f"{self._insertion.name} insertion takes a list of falling factors, such as "
                f"[[4, 2], [3, 1]], not {shown(factorization)}"
            )
        factors = list(map(_read_factor, read_items(factorization, "the factors")))
        word = read_word(chain.from_iterable(factors))
        indices = [number for number, factor in enumerate(factors, 1) for _ in factor]
        _require_falling(word, indices)
        return word, indices

    def read_array(self, word: Word, indices: list[int]) -> TwoLineArray:
        if indices != sorted(indices) or min(indices, default=1) < 1:
            raise ValueError(f"the top row must be positive and increase weakly: {shown(indices)}")
        limits._check("word_length", max(indices, default=0), "the number of factors")
        _require_falling(word, indices)
        return word, indices

    def factorization(self, word: Word, indices: list[int]) -> list[list[int]]:
        factors: list[list[int]] = [[] for _ in range(max(indices, default=0))]
        for letter, index in zip(word, indices):
            factors[index - 1].append(letter)
        return factors

    def _inserted(self, word: Word, indices: list[int]) -> Any:
        return _semistandard.insert_decreasing(word, indices, self._insertion.name)

    def _recovered(self, rows: Any, recording: Any) -> Any:
        return _semistandard.recover_decreasing(rows, recording, self._insertion.name)


def _read_factor(factor: Any) -> Any:
    """The letters of one factor. Those of a plain list are read later, all together."""
    if type(factor) in (list, tuple):
        return factor
    if not is_sequence(factor) and not isinstance(factor, str):
        raise TypeError(f"a factor is a list of letters, not {shown(factor)}")
    return read_word(factor)


def _require_falling(word: Word, indices: list[int]) -> None:
    for a, b, index, next_index in zip(word, word[1:], indices, indices[1:]):
        if index == next_index and a <= b:
            raise ValueError(f"factor {index} must strictly decrease, but {b} follows {a} in it")


_BY_INSERTION = {
    KRASKIEWICZ: SemistandardInsertion(KRASKIEWICZ),
    ORTHOGONAL: ShiftedSemistandardInsertion(ORTHOGONAL),
    SYMPLECTIC: ShiftedSemistandardInsertion(SYMPLECTIC),
}


def semistandard_named(rule: str) -> SemistandardInsertion:
    return _BY_INSERTION[insertion_named(rule)]
