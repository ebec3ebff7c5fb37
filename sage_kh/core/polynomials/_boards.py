"""The fixed words behind pipe dreams and excited diagrams, with a cell for each letter."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..functions._type_a import grassmannian_permutation
from ..permutations._cartan import Cartan
from ..permutations._shapes import Shape
from ..permutations._signed import PRIMED_ONE, OneLine, trimmed

Cell = tuple[int, int]  # a row and a column of the picture, from 0
Board = dict[Cell, int]  # the letter of each cell, in the order of the word


class FactorRow(NamedTuple):
    """The factors of one variable in a Grothendieck polynomial, or half of those of an x."""

    alphabet: str
    number: int
    rises: bool
    letters: list[int]

    def column(self, letter: int) -> int:
        """Where a letter stands, if the letter 1 of an x is in column 1. Staircases lean left."""
        return abs(letter) if self.alphabet == "x" else letter - self.number + 1


def pipe_lines(cartan: Cartan, n: int, variables: int, double: bool) -> Iterator[FactorRow]:
    """The lines of the defining product on n entries, in order. Type A has only the a_i."""
    if cartan.has_signs:
        if double:
            yield from (FactorRow("b", i, True, list(range(i, n))) for i in range(n - 1, 0, -1))
        falling = list(filter(cartan.may_fall, reversed(cartan.letters(n))))
        rising = list(filter(cartan.may_rise, cartan.letters(n)))
        for number in range(1, variables + 1):
            yield FactorRow("x", number, False, falling)
            yield FactorRow("x", number, True, rising)
    yield from (FactorRow("a", i, False, list(range(n - 1, i - 1, -1))) for i in range(1, n))


def pipe_board(lines: list[FactorRow]) -> Board:
    """Each line is a row, and the first column is the first that has a cell."""
    placed = [(row, line.column(a), a) for row, line in enumerate(lines) for a in line.letters]
    first = min((column for _, column, _ in placed), default=0)
    return {(row, column - first): letter for row, column, letter in placed}


def shape_board(shape: Shape, cartan: Cartan, dimension: int) -> Board:
    """The cells of a shape from the last to the first, as a word of its Grassmannian element.

    The diagram is shifted, except in type A. Only there does the dimension of the subspaces matter.
    """
    board = {}
    for i, part in reversed(list(enumerate(shape))):
        for place in reversed(range(part)):
            if not cartan.has_signs:
                board[i, place] = dimension + place - i
            elif not cartan.has_even_signs:
                board[i, i + place] = place
            elif place:
                board[i, i + place] = place + 1
            else:
                board[i, i] = 1 if i % 2 else PRIMED_ONE
    return board


def shape_element(shape: Shape, cartan: Cartan, dimension: int) -> OneLine:
    """The Grassmannian element of a shape, which is the product of its board."""
    if cartan.has_signs:
        return cartan.increasing_element(shape)
    return trimmed(grassmannian_permutation(shape, dimension))
