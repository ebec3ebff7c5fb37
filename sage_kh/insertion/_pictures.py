"""Pictures of insertion steps, with their bumping paths marked."""

from __future__ import annotations

from math import sqrt
from typing import Any

from .._framework.drawing import finished, label
from .._framework.features import plotting
from .._text import typeset
from ..core._budget import Budget
from ..tableaux._diagrams import cell_pictures, column_edges, oriented

_MARKS = {0: "({})", 1: "[{}]", None: "{}"}
_COLORS = {0: "#f4a582", 1: "#92c5de", None: "white"}


def _marked_cells(step: Any) -> dict[tuple[int, int], tuple[str, int | None]]:
    marks = step._marks()
    return oriented({cell: (text, marks.get(cell)) for cell, text in step.result._texts().items()})


def _marked_grid(step: Any) -> typeset.Grid:
    return {cell: _MARKS[mark].format(text) for cell, (text, mark) in _marked_cells(step).items()}


def _rules_by_line(step: Any) -> dict[int, str]:
    rules = {(i, 0): "" for i in range(len(step.result))}
    for i, text in (row._label() for row in sorted(step.rows)):
        rules[min(i, len(rules) - 1), 0] += f" {text}"  # a refused cell may start a row
    return {i: text.strip() for (i, _), text in oriented(rules).items() if text}


def _margin(step: Any) -> float:
    """The room for the rules beside a tableau."""
    return max(1.9, 0.3 + 0.19 * max(map(len, _rules_by_line(step).values())))


def text_lines(step: Any, unicode: bool) -> list[str]:
    lines = typeset.boxed_lines(_marked_grid(step), unicode)
    width = max(map(len, lines))
    for i, rules in _rules_by_line(step).items():
        lines[2 * i + 1] = f"{lines[2 * i + 1]:{width}} {rules}"
    return [step._title(), *lines]


def _latex_row(step: Any, recording: typeset.Grid) -> str:
    boxes = typeset.latex_boxes(_marked_grid(step))
    beside = rf" \quad {typeset.latex_boxes(recording)}" * bool(recording)
    rules = "; ".join(row._label()[1] for row in step.rows)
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
    for mark, name in enumerate(steps[0]._paths if steps else ()):
        x = 2.6 * mark
        corners = [(x + dx, lowest - dy) for dx, dy in ((0, 0.5), (0.4, 0.5), (0.4, 0.9), (0, 0.9))]
        parts.append(plotting().polygon(corners, color=_COLORS[mark]))
        parts.append(label(name, (x + 0.55, lowest - 0.7), fontsize=9, **left))
    parts.append(plotting().point((4.6, lowest), alpha=0))
    return finished(parts, options)
