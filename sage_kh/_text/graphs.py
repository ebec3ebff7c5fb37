r"""LaTeX for a small graph whose vertices are labelled boxes, such as the Hasse diagram of a heap.

Everything is drawn with ``\rule`` and ``\kern``, so that MathJax shows it too. Each piece of the
picture ends by moving back to the left edge, so all pieces use the same coordinates.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import ceil, dist

from .typeset import centred

Position = tuple[int, int]  # a column and a level, from the bottom left

# Lengths are in ems.
_BOX = 1.3
_COLUMN = 1.8
_LEVEL = 2.2
_LINE = 0.04
_DOT = 0.07  # a rule cannot slant, so an edge is a row of dots
_BETWEEN_DOTS = 0.1


def _rule(x: float, y: float, width: float, height: float) -> str:
    """Return LaTeX for a filled rectangle whose lower left corner is (x, y)."""
    rule = rf"\rule[{y:.2f}em]{{{width:.2f}em}}{{{height:.2f}em}}"
    return rf"\kern{x:.2f}em{rule}\kern-{x + width:.2f}em"


def _box(position: Position, text: str) -> str:
    """Return LaTeX for a vertex: a square with a text in it."""
    column, level = position
    x, y = _COLUMN * column, _LEVEL * level
    sides = [_rule(left, y, _LINE, _BOX + _LINE) for left in (x, x + _BOX)]
    sides += [_rule(x, bottom, _BOX, _LINE) for bottom in (y, y + _BOX)]
    label = centred(text, _BOX, y + 0.12)
    return "".join(sides) + rf"\kern{x:.2f}em{label}\kern-{x + _BOX:.2f}em"


def _edge(low: Position, high: Position) -> str:
    """Return LaTeX for a line from the top of the box at ``low`` to the bottom of the box at
    ``high``.
    """
    x, y = _bottom_of(low)
    y += _BOX
    end_x, end_y = _bottom_of(high)
    steps = ceil(dist((x, y), (end_x, end_y)) / _BETWEEN_DOTS)
    shares = (step / steps for step in range(steps))
    # Each position is rounded as it will print, so that the pen comes back exactly.
    dots = ((round(x + t * (end_x - x), 2), y + t * (end_y - y)) for t in shares)
    return "".join(_rule(*dot, _DOT, _DOT) for dot in dots)


def _bottom_of(position: Position) -> tuple[float, float]:
    """Return the coordinates, in ems, of the midpoint of the lower side of a box."""
    column, level = position
    return _COLUMN * column + _BOX / 2, _LEVEL * level


def latex_graph(labels: dict[Position, str], edges: Iterable[tuple[Position, Position]]) -> str:
    """Return LaTeX for a graph, with a box for each vertex and a straight line for each edge.

    INPUT:

    - ``labels`` -- dictionary from the position (column, level) of each vertex to its label in
      LaTeX
    - ``edges`` -- pairs of positions, of which the second is on the higher level
    """
    if not labels:
        return r"\emptyset"
    parts = [_box(position, text) for position, text in labels.items()]
    parts += [_edge(low, high) for low, high in edges]
    width = _COLUMN * max(column for column, _ in labels) + _BOX + _LINE
    body = "\n".join(parts)
    return rf"\begin{{array}}{{l}}{body}\kern{width:.2f}em\end{{array}}"
