"""The picture of a pipe dream.

Each letter of the board is a square tile with two pipes, or with one for the letter 0. The pipes
cross in a chosen tile if its letter adds to the length of the 0-Hecke product, and otherwise they
bend. So the ends of the pipes spell the element.

The pipes run from the top down. They go left in a row whose letters fall, and right in a row whose
letters rise. Column 0 is where they turn between the two rows of a variable x, and it holds the
letter 0.
"""

from __future__ import annotations

from collections.abc import Container
from math import cos, pi, sin
from typing import Any

from sage.combinat.tableau import Tableaux

from .._framework.drawing import HIGHLIGHT, finished, formula, label, wire_color
from .._framework.features import plotting
from ..core._budget import check_limits, require_bytes, within_budget
from ..core.permutations._signed import has_descent, reflect
from ..core.polynomials._boards import FactorRow

Point = tuple[float, float]  # with the second coordinate downwards

# The middle of each side of a tile, from its centre.
_TOP, _BOTTOM, _LEFT, _RIGHT = (0, -0.5), (0, 0.5), (-0.5, 0), (0.5, 0)
_CENTRE = (0, 0)
_STEPS = 8  # of a pipe across a tile
_TILE_BYTES = 20_000
_REDUNDANT_SHADE = "#e2e2e2"
_FRAME = "silver"


def _is_straight(start: Point, end: Point) -> bool:
    return (start, end) in ((_TOP, _BOTTOM), (_LEFT, _RIGHT), (_RIGHT, _LEFT))


def _pipe_points(start: Point, end: Point) -> list[Point]:
    """Return the points of a pipe between two sides of a tile: a segment or a quarter circle."""
    (x, y), (u, v) = start, end
    shares = [step / _STEPS for step in range(_STEPS + 1)]
    if _is_straight(start, end):
        return [(x + (u - x) * share, y + (v - y) * share) for share in shares]
    angles = (pi / 2 * share for share in shares)
    return [(x + u - u * cos(t) - x * sin(t), y + v - v * cos(t) - y * sin(t)) for t in angles]


class _Picture:
    """The graphics drawn so far, in ``parts``, and the value of each pipe, in ``pipes``."""

    def __init__(self, count: int) -> None:
        self.parts: list[Any] = []
        self.pipes = list(range(1, count + 1))
        self._upwards = Tableaux.options.convention == "French"

    def _at(self, row: float, column: float, offset: Point = _CENTRE) -> Point:
        """Return the coordinates of a point of a tile, in the English or the French convention."""
        right, down = offset
        return column + right, row + down if self._upwards else -row - down

    def _stroke(self, points: list[Point], value: int) -> None:
        """Draw a curve in the colour of a pipe, and dashed if the pipe's value is negative."""
        style = {"linestyle": "-" if value > 0 else "--", "thickness": 1.8, "zorder": 3}
        color = wire_color(value, len(self.pipes))
        self.parts.append(plotting().line(points, rgbcolor=color, **style))

    def pipe(
        self, row: int, column: int, sides: tuple[Point, Point], before: int, after: int
    ) -> None:
        """Draw a pipe between two sides of a tile, with a dot if its value changes sign there."""
        points = [self._at(row, column, offset) for offset in _pipe_points(*sides)]
        if before == after:
            self._stroke(points, before)
            return
        # Two straight pipes meet in the middle, so their dots come early.
        dot = _STEPS // 4 if _is_straight(*sides) else _STEPS // 2
        self._stroke(points[: dot + 1], before)
        self._stroke(points[dot:], after)
        color = wire_color(before, len(self.pipes))
        self.parts.append(plotting().point(points[dot], rgbcolor=color, size=45, zorder=4))

    def turn(self, row: int, column: int, sides: tuple[Point, Point], position: int) -> None:
        """Draw the bend of the pipe at a position, in a square that holds no letter."""
        value = self.pipes[position - 1]
        self.pipe(row, column, sides, value, value)

    def name(self, row: float, column: float, position: int) -> None:
        """Write the value of the pipe at a position, beside one of its ends."""
        value = self.pipes[position - 1]
        color = wire_color(value, len(self.pipes))
        self.parts.append(formula(str(value), self._at(row, column), color=color))

    def variable(self, row: float, column: float, alphabet: str, index: int | str) -> None:
        """Write the name of a variable, such as a_2, beside a row or a column."""
        self.parts.append(label(f"${alphabet}_{{{index}}}$", self._at(row, column)))

    def tile(self, row: int, line: FactorRow, letter: int, is_chosen: bool) -> None:
        """Draw the tile of a letter. If its pipes cross, apply the reflection to ``pipes``."""
        column = line.column(letter)
        acts = is_chosen and not has_descent(self.pipes, letter)
        shade = HIGHLIGHT if acts else _REDUNDANT_SHADE if is_chosen else "white"
        corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
        outline = [self._at(row, column, corner) for corner in corners]
        self.parts.append(plotting().polygon(outline, color=shade, edgecolor=_FRAME, thickness=0.8))

        before = list(self.pipes)
        if acts:
            reflect(self.pipes, letter)
        # The sides at which the lower and the higher position come in, and go out.
        entrances = (_LEFT, _TOP) if line.rises else (_TOP, _RIGHT)
        exits = (_BOTTOM, _RIGHT) if line.rises else (_LEFT, _BOTTOM)
        if not letter:
            self.pipe(row, column, (entrances[1], exits[1]), before[0], self.pipes[0])
            return
        low = abs(letter) - 1
        for k in (0, 1):
            out = 1 - k if acts else k
            self.pipe(
                row, column, (entrances[k], exits[out]), before[low + k], self.pipes[low + out]
            )


def _draw_line(
    picture: _Picture, row: int, line: FactorRow, chosen: Container[tuple[int, int]]
) -> None:
    """Draw the tiles of a row, the turns at its ends, and the name of a pipe that ends in it."""
    last = len(picture.pipes)
    has_left_turn = line.alphabet == "x" and 0 not in line.letters
    if not line.rises:
        picture.turn(row, line.column(last), (_TOP, _LEFT), last)
    elif has_left_turn:
        picture.turn(row, 0, (_TOP, _RIGHT), 1)
    elif line.alphabet == "b":
        picture.name(row, 0.1, line.number)

    for letter in line.letters:
        check_limits()
        picture.tile(row, line, letter, (row, letter) in chosen)

    if line.rises:
        picture.turn(row, line.column(last), (_LEFT, _BOTTOM), last)
    elif has_left_turn:
        picture.turn(row, 0, (_RIGHT, _BOTTOM), 1)
    elif line.alphabet == "a":
        picture.name(row, 0.1, line.number)


@within_budget("the picture")
def pipe_picture(
    lines: list[FactorRow],
    chosen: Container[tuple[int, int]],
    count: int,
    has_columns: bool,
    options: dict[str, Any],
) -> Any:
    """Return the picture of a pipe dream, as a graphics object.

    INPUT:

    - ``lines`` -- the rows of the board
    - ``chosen`` -- the pairs (row, letter) of the chosen cells
    - ``count`` -- the number of pipes
    - ``has_columns`` -- whether to label the columns by the b_i, as in type A
    - ``options`` -- the options for ``show``
    """
    if not count:
        return finished([formula(r"\emptyset", (0, 0))], options)
    require_bytes(_TILE_BYTES * count * len(lines))
    picture = _Picture(count)
    # Each staircase has one more line, with a turn and no tile.
    if lines and lines[0].alphabet == "b":
        _draw_line(picture, -1, FactorRow("b", count, True, []), chosen)
    else:
        for position in range(1, count + 1):
            picture.name(-0.85, position, position)
            if has_columns and position < count:
                picture.variable(-1.6, position, "b", position)
    has_several = any(line.alphabet == "x" and line.number > 1 for line in lines)
    for row, line in enumerate(lines):
        _draw_line(picture, row, line, chosen)
        if line.alphabet != "x":
            picture.variable(row, count + 1, line.alphabet, line.number)
        elif line.rises:
            # Sage numbers the variables from 0, unless there is only one.
            picture.variable(row - 0.5, count + 1, "x", line.number - 1 if has_several else "")
    _draw_line(picture, len(lines), FactorRow("a", count, False, []), chosen)
    return finished(picture.parts, options)
