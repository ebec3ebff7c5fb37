"""Text, LaTeX and plots for the steps of an insertion, with their bumping paths marked.

A step is an ``InsertionStep``, and is shown as the tableau after its letter has been inserted. It
has two bumping paths, numbered 0 and 1. In Kraśkiewicz–Hecke insertion they are the right and the
left path of Definition 5.4 of [AHHP2025]_. In orthogonal and symplectic insertion they are the
paths by rows and by columns.
"""

from __future__ import annotations

from collections.abc import Callable
from math import sqrt
from typing import Any

from .._framework.drawing import finished, label
from .._framework.features import plotting
from .._text import typeset
from ..core._budget import Budget
from ..tableaux._diagrams import cell_pictures, column_edges, oriented, require_room_to_plot

_LETTER_WIDTH = 0.19  # of a label in a plot, where a cell is 1 wide
_MARKS = {0: "({})", 1: "[{}]", None: "{}"}
_COLORS = {0: "#f4a582", 1: "#92c5de", None: "white"}

# The labels of a shifted insertion whose meaning is not plain.
_MEANINGS = {
    "passes": "the entry cannot be bumped, so it stays and a copy goes on",
    "raises": "the diagonal entry stays, and the letter one greater goes on",
    "stops": "the letter cannot be added, so the shape stays",
}


def _marked_cells(step: Any) -> dict[tuple[int, int], tuple[str, int | None]]:
    """Return {cell: (text, number of its bumping path or None)} for the tableau after a step."""
    marks = step._marks()
    return oriented({cell: (text, marks.get(cell)) for cell, text in step.result._texts().items()})


def _marked_grid(step: Any) -> typeset.Grid:
    """Return {cell: text} for the tableau after a step, with its bumping paths in brackets."""
    return {cell: _MARKS[mark].format(text) for cell, (text, mark) in _marked_cells(step).items()}


def _rules_by_line(step: Any) -> dict[int, str]:
    """Return {row of the picture: the rules that applied in it}, for one step.

    A path by columns may meet a row several times.
    """
    last_row = len(step.result) - 1
    rules: dict[tuple[int, int], list[str]] = {(i, 0): [] for i in range(last_row + 1)}
    for i, text in (row._label() for row in sorted(step.rows)):
        rules[min(i, last_row), 0].append(text)  # a refused cell may start a row
    return {i: ", ".join(texts) for (i, _), texts in oriented(rules).items() if texts}


def legend(steps: Any) -> list[str]:
    """Return the lines that explain the labels "passes", "raises" and "stops", where they occur.

    INPUT:

    - ``steps`` -- sequence of ``InsertionStep`` objects
    """
    labels = {text for step in steps for _, text in (row._label() for row in step.rows)}
    return [f"{text}: {meaning}" for text, meaning in _MEANINGS.items() if text in labels]


def _margin(step: Any) -> float:
    """Return the width that a plot leaves beside a step's tableau for the names of the rules."""
    return max(1.9, 0.3 + _LETTER_WIDTH * max(map(len, _rules_by_line(step).values())))


def text_lines(step: Any, unicode: bool) -> list[str]:
    """Return the lines of a step's picture in characters, with its title first.

    INPUT:

    - ``step`` -- an ``InsertionStep``
    - ``unicode`` -- boolean; whether to draw the boxes with Unicode characters, instead of ASCII
    """
    lines = typeset.boxed_lines(_marked_grid(step), unicode)
    width = max(map(len, lines))
    for i, rules in _rules_by_line(step).items():
        lines[2 * i + 1] = f"{lines[2 * i + 1]:{width}} {rules}"
    return [step._title(), *lines]


def _latex_row(step: Any, recording: typeset.Grid, draw: Callable[[typeset.Grid], str]) -> str:
    """Return the row of a LaTeX array with a step's title, its two tableaux and its rules."""
    tableaux = draw(_marked_grid(step))
    if recording:
        tableaux += rf" \quad {draw(oriented(recording))}"
    rules = "; ".join(text for _, text in (row._label() for row in step.rows))
    # The braces keep the tableaux' own columns apart from the table's.
    return rf"\text{{{step._title()}}} & {{{tableaux}}} & \text{{{rules}}}"


def latex_table(
    steps: Any, recordings: list[typeset.Grid], draw: Callable[[typeset.Grid], str]
) -> str:
    """Return LaTeX for an array with a row for each step, and a legend below it.

    INPUT:

    - ``steps`` -- sequence of ``InsertionStep`` objects
    - ``recordings`` -- list with the grid of the recording tableau of each step, which may be empty
    - ``draw`` -- function that returns LaTeX for a grid
    """
    if not steps:
        return r"\emptyset"
    rows = [_latex_row(step, Q, draw) for step, Q in zip(steps, recordings)]
    table = "\\begin{array}{lll}\n" + " \\\\ \\\\\n".join(rows) + "\n\\end{array}"
    if explained := [rf"\text{{{line}}}" for line in legend(steps)]:
        return "\\begin{array}{l}\n" + " \\\\\n".join([table, "", *explained]) + "\n\\end{array}"
    return table


def plot(steps: Any, recordings: list[typeset.Grid], options: dict[str, Any]) -> Any:
    """Return a ``Graphics`` object with the steps in lines from left to right, above a legend.

    INPUT:

    - ``steps`` -- sequence of ``InsertionStep`` objects
    - ``recordings`` -- list with the grid of the recording tableau of each step, which may be empty
    - ``options`` -- dictionary of options for ``show``
    """
    require_room_to_plot(2 * sum(int(step.result.size()) for step in steps))  # P and Q
    plotting()  # Sage's plotting modules are loaded first, so that they do not count as memory used
    with Budget("the picture"):
        parts, bottom = _step_pictures(steps, recordings)
    return finished(parts + _legend_pictures(steps, bottom), options)


def _step_pictures(steps: Any, recordings: list[typeset.Grid]) -> tuple[list[Any], float]:
    """Return the graphics of the steps, in lines from left to right, and their lowest height."""
    parts, x, y, lowest = [], 0.0, 0.0, 0.0
    left = {"horizontal_alignment": "left"}
    widths = [
        column_edges(step.result._texts())[-1] + column_edges(Q)[-1] + _margin(step) + 1.1
        for step, Q in zip(steps, recordings)
    ]
    # Lines grow with the area, so that a long trace stays near a square.
    line = max(20, sqrt(sum(w * (len(step.result) + 1.3) for w, step in zip(widths, steps))))
    for step, recording, whole in zip(steps, recordings, widths):
        cells = _marked_cells(step)
        grid = {cell: text for cell, (text, _) in cells.items()}
        colors = {cell: _COLORS[mark] for cell, (_, mark) in cells.items()}
        width = column_edges(grid)[-1]
        if x and x + whole > line:
            x, y = 0.0, lowest - 1.3
        parts += cell_pictures(grid, colors.__getitem__, (x, y))
        parts += cell_pictures(
            oriented(recording), lambda _: "#f0f0f0", (x + width + _margin(step), y)
        )
        parts.append(label(step._title(), (x, y + 0.4), **left))
        for i, rules in _rules_by_line(step).items():
            parts.append(label(rules, (x + width + 0.15, y - i - 0.5), fontsize=9, **left))
        # Text has no extent of its own, so an unseen point keeps room for it.
        parts.append(plotting().point((x + width + _margin(step) - 0.1, y + 0.5), alpha=0))
        x, lowest = x + whole, min(lowest, y - len(step.result))
    return parts, lowest


def _legend_pictures(steps: Any, top: float) -> list[Any]:
    """Return the graphics that explain the colours and the labels, below the height ``top``."""
    small = {"horizontal_alignment": "left", "fontsize": 9}
    parts = []
    for mark, name in enumerate(steps[0]._paths if steps else ()):
        x = 2.6 * mark
        corners = [(x + dx, top - dy) for dx, dy in ((0, 0.5), (0.4, 0.5), (0.4, 0.9), (0, 0.9))]
        parts.append(plotting().polygon(corners, color=_COLORS[mark]))
        parts.append(label(name, (x + 0.55, top - 0.7), **small))
    parts.append(plotting().point((4.6, top), alpha=0))
    for number, line in enumerate(legend(steps)):
        y = top - 1.35 - 0.5 * number
        parts.append(label(line, (0, y), **small))
        parts.append(plotting().point((_LETTER_WIDTH * len(line), y - 0.2), alpha=0))
    return parts
