"""Insertion of a factorization: insert its word, and record each step by its factor's number.

A factorization is a word with an index for each letter. The index is the number of the factor,
negated left of the bar of a unimodal factor. Only the primes of the recording tableau need a rule.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ..permutations._signed import Word
from ..tableaux._decomposition import Rows
from ..tableaux._set_valued import SetRows, cells, entry_order
from ._bijection import insert_word, recover_word

_OBSTRUCTION = "This is the obstruction of section 7.2 of arXiv:2503.16641"


class _Place(NamedTuple):
    """A cell of a shifted diagram, from 0."""

    row: int
    column: int


def _factors(indices: Sequence[int]) -> Iterator[tuple[int, slice]]:
    """The number of each factor that has letters, and where those are in the word."""
    start = 0
    for number, equal in groupby(map(abs, indices)):
        stop = start + len(list(equal))
        yield number, slice(start, stop)
        start = stop


def _places(recording: SetRows, size: int) -> list[_Place]:
    """The cell of each step of a standard tableau."""
    places = [_Place(0, 0)] * size
    for i, j, steps in cells(recording, ()):
        place = _Place(i, j)
        for step in steps:
            places[step - 1] = place
    return places


def _standardized(recording: SetRows) -> tuple[SetRows, list[int]]:
    """The standard tableau with the same order, and the entry that each of its steps was.

    Equal primed entries are numbered downwards, and equal unprimed ones rightwards.
    """
    ordered = sorted(
        (entry_order(entry), j if entry > 0 else i, entry, i, j)
        for i, j, cell in cells(recording, ())
        for entry in cell
    )
    rows: list[list[list[int]]] = [[[] for _ in row] for row in recording]
    for step, (*_, i, j) in enumerate(ordered, 1):
        rows[i][j - i].append(step)
    return tuple(tuple(map(tuple, row)) for row in rows), [entry for _, _, entry, _, _ in ordered]


def _vee(places: Sequence[_Place]) -> tuple[int, int]:
    """How many steps at the start go strictly down, and how many at the end strictly right."""
    size = len(places)
    down = right = 1
    while down < size and places[down - 1].row < places[down].row:
        down += 1
    while right < size and places[-right - 1].column < places[-right].column:
        right += 1
    return down, right


def _primed_steps(letters: Sequence[int], falling: int, places: Sequence[_Place]) -> int | None:
    """How many steps of a unimodal factor are primed, or None if they form no vee.

    The bar stands after ``falling`` letters.
    """
    down, right = _vee(places)
    beside_bar = letters[max(falling - 1, 0) : falling + 1]
    if down + right > len(letters):
        # The arms share their turn, which is primed if the least letter is left of the bar.
        is_left = falling and beside_bar[0] == min(beside_bar)
        return down if is_left else down - 1
    # A least letter on both sides of the bar may put both ends of the arms in one cell.
    is_doubled = len(set(beside_bar)) < len(beside_bar)
    return down if is_doubled and down + right == len(letters) else None


def _no_vee(number: int, steps: slice, places: Sequence[_Place]) -> ValueError:
    """The error for a factor, with its first two or three steps that no vee can have."""
    own = places[steps]
    down, _ = _vee(own)
    last = next(k for k in range(down, len(own)) if own[k].column <= own[k - 1].column)
    wrong = range(steps.start + max(last - 2, down - 1), steps.start + last + 1)
    where = ", ".join(
        f"step {k + 1} is in row {places[k].row + 1} and column {places[k].column + 1}"
        for k in wrong
    )
    return ValueError(
        f"the steps of factor {number}, {steps.start + 1} to {steps.stop}, form no vee: {where}. "
        f"They would have to go strictly down, and then strictly right. {_OBSTRUCTION}"
    )


def insert_unimodal(word: Word, indices: Sequence[int]) -> tuple[Rows, SetRows]:
    """Kraskiewicz's insertion of a unimodal factorization."""
    rows, recording = insert_word(word)
    places = _places(recording, len(word))
    entries: list[int] = []  # for each step
    for number, steps in _factors(indices):
        letters = word[steps]
        primed = _primed_steps(letters, indices[steps].count(-number), places[steps])
        if primed is None:
            raise _no_vee(number, steps, places)
        entries += [-number] * primed + [number] * (len(letters) - primed)
    return rows, tuple(
        tuple(tuple(entries[step - 1] for step in cell) for cell in row) for row in recording
    )


def _bar_places(letters: Sequence[int]) -> list[int]:
    """Where a bar leaves strictly falling letters before it, and strictly rising ones after."""
    dip = letters.index(min(letters))
    return [
        bar
        for bar in (dip, dip + 1)
        if all(a > b for a, b in pairwise(letters[:bar]))
        and all(a < b for a, b in pairwise(letters[bar:]))
    ]


def recover_unimodal(rows: Rows, recording: SetRows) -> tuple[list[int], list[int]]:
    """The word and the indices that ``insert_unimodal`` takes to two tableaux."""
    standard, entries = _standardized(recording)
    word = recover_word(rows, standard)
    places = _places(standard, len(word))
    indices: list[int] = []
    for number, steps in _factors(entries):
        letters = word[steps]
        primed = entries[steps].count(-number)
        bars = [
            k for k in _bar_places(letters) if _primed_steps(letters, k, places[steps]) == primed
        ]
        if not bars:
            raise ValueError(
                f"no factorization inserts to these tableaux: the entries {number} of Q give the "
                f"letters {letters}, which are no unimodal factor with those primes. {_OBSTRUCTION}"
            )
        (falling,) = bars
        indices += [-number] * falling + [number] * (len(letters) - falling)
    return word, indices


def _with_primes_exchanged(recording: SetRows, numbers: Sequence[int]) -> SetRows:
    """Put its number for each step, primed if the step is neither primed nor on the diagonal."""
    # A primed step is negative, so it reads this list from the end.
    exchanged = [0, *(-number for number in numbers), *reversed(numbers)]
    result = []
    for diagonal, *others in recording:
        first = tuple(numbers[step - 1] for step in diagonal)
        result.append((first, *(tuple(map(exchanged.__getitem__, cell)) for cell in others)))
    return tuple(result)


def insert_decreasing(word: Word, indices: Sequence[int], rule: str) -> tuple[Rows, SetRows]:
    """The orthogonal or symplectic insertion of a factorization into falling factors."""
    rows, recording = insert_word(word, rule)
    return rows, _with_primes_exchanged(recording, indices)


def recover_decreasing(rows: Rows, recording: SetRows, rule: str) -> tuple[list[int], list[int]]:
    """The word and the indices that ``insert_decreasing`` takes to two tableaux."""
    standard, entries = _standardized(recording)
    signs = [-1 if entry > 0 else 1 for entry in entries]
    primed = tuple(
        (diagonal, *(tuple(signs[step - 1] * step for step in cell) for cell in others))
        for diagonal, *others in standard
    )
    return recover_word(rows, primed, rule), list(map(abs, entries))
