"""Pictures of insertion steps, with their bumping paths marked."""

from __future__ import annotations

from math import sqrt
from typing import Any

from .._framework.drawing import finished, label
from .._framework.features import plotting
from .._text import typeset
from ..core._budget import Budget
from ..tableaux._diagrams import cell_pictures, column_edges, oriented

_MARKS = {"right": "({})", "left": "[{}]", None: "{}"}
_COLORS = {"right": "#f4a582", "left": "#92c5de", None: "white"}


def _marked_cells(step: Any) -> dict[tuple[int, int], tuple[str, str | None]]:
    marks = {(i, column - 1): "right" for i, column in enumerate(step.right_path())}
    marks.update({(i, column - 1): "left" for i, column in enumerate(step.left_path())})
    return oriented({cell: (text, marks.get(cell)) for cell, text in step.result._texts().items()})


def _marked_grid(step: Any) -> typeset.Grid:
    return {cell: _MARKS[mark].format(text) for cell, (text, mark) in _marked_cells(step).items()}


def _rules(row: Any) -> str:
    return " ".join(filter(None, (row.right_rule, row.left_rule)))


def _rules_by_line(step: Any) -> dict[int, str]:
    rules = {(i, 0): "" for i in range(len(step.result))}
    for row in step.rows:
        rules[row.row - 1, 0] = _rules(row)
    return {i: text for (i, _), text in oriented(rules).items() if text}


def text_lines(step: Any, unicode: bool) -> list[str]:
    lines = typeset.boxed_lines(_marked_grid(step), unicode)
    width = max(map(len, lines))
    for i, rules in _rules_by_line(step).items():
        lines[2 * i + 1] = f"{lines[2 * i + 1]:{width}} {rules}"
    return [step._title(), *lines]


def _latex_row(step: Any, recording: typeset.Grid) -> str:
    boxes = typeset.latex_boxes(_marked_grid(step))
    beside = rf" \quad {typeset.latex_boxes(recording)}" * bool(recording)
    rules = "; ".join(map(_rules, step.rows))
    return rf"\text{{{step._title()}}} & {boxes}{beside} & \text{{{rules}}}"


def latex_table(steps: Any, recordings: list[typeset.Grid]) -> str:
    if not steps:
        return r"\emptyset"
    rows = " \\\\ \\\\\n".join(map(_latex_row, steps, map(oriented, recordings)))
    return "\\begin{array}{lll}\n" + rows + "\n\\end{array}"


def plot(steps: Any, recordings: list[typeset.Grid], options: dict[str, Any]) -> Any:
    """Lay the steps out in lines, left to right, with a key under them."""
    parts, x, y, lowest = [], 0.0, 0.0, 0.0
    left = {"horizontal_alignment": "left"}
    Budget("the picture").require(40_000 * sum(int(step.result.size()) for step in steps))
    widths = [
        column_edges(step.result._texts())[-1] + column_edges(Q)[-1] + 3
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
        parts += cell_pictures(oriented(recording), lambda _: "#f0f0f0", (x + width + 1.9, y))
        parts.append(label(step._title(), (x, y + 0.4), **left))
        for i, rules in _rules_by_line(step).items():
            parts.append(label(rules, (x + width + 0.15, y - i - 0.5), fontsize=9, **left))
        # Text has no extent of its own, so an unseen point keeps room for it.
        parts.append(plotting().point((x + width + 1.8, y + 0.5), alpha=0))
        x, lowest = x + whole, min(lowest, y - len(step.result))
    for x, mark in ((0, "right"), (2.6, "left")):
        corners = [(x + dx, lowest - dy) for dx, dy in ((0, 0.5), (0.4, 0.5), (0.4, 0.9), (0, 0.9))]
        parts.append(plotting().polygon(corners, color=_COLORS[mark]))
        parts.append(label(f"{mark} path", (x + 0.55, lowest - 0.7), fontsize=9, **left))
    parts.append(plotting().point((4.6, lowest), alpha=0))
    return finished(parts, options)
