r"""The picture of a graph of transitions.

The graph has an edge from w to u for each term of the transition equation

.. MATH::

    G_w = \sum_u \beta^{\ell(u) - \ell(w)} G_u,

which is Q1 or Q2 in ``doc/algorithms.rst``. It has no cycle, so it is drawn in layers from left to
right. Each element is a box, and each edge an arrow, labelled by its coefficient unless that is 1.
The box of a sink is shaded, and the name of its basis function stands beside it.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise
from math import cos, pi
from typing import Any

from sage.misc.latex import latex

from .._framework.drawing import HIGHLIGHT, INK, finished, label
from .._framework.features import plotting
from .._framework.layout import Layout
from .._text.typeset import latex_basis_element
from ..core._budget import checked, require_bytes, within_budget
from ..core.permutations._signed import latex_form

Point = tuple[float, float]

_ROW = 1.15  # from one box to the next in a layer
_HALF_HEIGHT = 0.4
_GAP = 2.6  # between the boxes of two layers
_CHARACTER = 0.27
_HEAD = 0.22  # the length of an arrow's head
_CURVE_STEPS = 12
_BYTES_OF_A_BOX_OR_ARROW = 20_000
_PLAIN_EDGE, _LABELLED_EDGE = "dimgray", "#b03a2e"


def _width(w: Any) -> float:
    """Return the width of the box of ``w``, whose entries may have commas between them."""
    has_commas = "," in latex_form(list(w)).replace(r"\,", "")
    characters = sum(len(str(abs(value))) + (0.5 if has_commas else 0) for value in w)
    return _CHARACTER * max(characters, 1) + 0.5


def _curve(start: Point, end: Point) -> list[Point]:
    """Return points on a curve from ``start`` to ``end`` that is horizontal at both ends."""
    (x, y), (u, v) = start, end
    shares = (step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1))
    return [(x + (u - x) * t, y + (v - y) * (1 - cos(pi * t)) / 2) for t in shares]


def _arrow(stops: list[Point], coefficient: Any, fans_out: bool) -> list[Any]:
    """Return the graphics of an arrow through the points ``stops``, labelled by ``coefficient``.

    The label is on the last segment, and is left out if it is 1. It stands nearer the head if
    ``fans_out`` is true, which says that the arrows are further apart there than at the tail.
    """
    draw = plotting()
    color = _PLAIN_EDGE if coefficient == 1 else _LABELLED_EDGE
    *passed, (x, y) = stops
    points = [p for pair in pairwise([*passed, (x - _HEAD, y)]) for p in _curve(*pair)]
    head = [(x, y), (x - _HEAD, y + _HEAD / 2.5), (x - _HEAD, y - _HEAD / 2.5)]
    parts = [draw.line(points, color=color, thickness=1), draw.polygon(head, color=color)]
    if coefficient != 1:
        quarters_back = 1 if fans_out else 3
        place = points[-1 - quarters_back * _CURVE_STEPS // 4]
        box = {"boxstyle": "round,pad=0.05", "fc": "white", "ec": "none"}
        parts.append(label(f"${latex(coefficient)}$", place, color=color, bounding_box=box))
    return parts


def _box(w: Any, function: Any, centre: Point) -> list[Any]:
    """Return the graphics of the element ``w`` in a box with the given centre.

    For a sink, ``function`` is its basis function, and otherwise it is None.
    """
    x, y = centre
    half = _width(w) / 2
    corners = [
        (x + dx * half, y + dy * _HALF_HEIGHT) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    shade = "white" if function is None else HIGHLIGHT
    parts = [plotting().polygon(corners, color=shade, edgecolor=INK, thickness=0.8, zorder=2)]
    parts.append(label(f"${latex_form(list(w))}$", centre))
    if function is not None:
        (shape,) = function.support()
        name = latex_basis_element(function.parent().prefix(), tuple(shape))
        parts.append(label(f"${name}$", (x + half + _name_width(function) / 2, y)))
        # Sage takes a text for a point, so this keeps its end inside the picture.
        parts.append(plotting().point((x + half + _name_width(function), y), alpha=0))
    return parts


def _name_width(function: Any) -> float:
    """Return the width of the name of a basis function, or 0 if ``function`` is None."""
    if function is None:
        return 0
    (shape,) = function.support()
    return 1 + _CHARACTER / 2 * len(",".join(map(str, shape)))


@within_budget("the picture")
def transition_picture(graph: Any, options: dict[str, Any]) -> Any:
    """Return the picture of a graph of transitions, with the ``options`` for Sage's ``show``.

    Parallel edges are drawn as one, with the sum of their labels.
    """
    vertices = sorted(graph, key=tuple)
    number = {w: k for k, w in enumerate(vertices)}
    coefficients: dict[tuple[int, int], Any] = defaultdict(int)
    for start, end, coefficient in graph.edge_iterator():
        coefficients[number[start], number[end]] += 1 if coefficient is None else coefficient
    require_bytes(_BYTES_OF_A_BOX_OR_ARROW * (len(vertices) + len(coefficients)))
    layout = Layout(len(vertices), sorted(coefficients))

    # Edges run horizontally through a layer, which has room for its widest box with its name.
    needed: dict[int, float] = defaultdict(float)
    for w, depth in zip(vertices, layout.depths):
        needed[depth] = max(needed[depth], _width(w) + _name_width(graph.get_vertex(w)))
    lefts = [0.0]
    for depth in range(max(layout.depths)):
        lefts.append(lefts[-1] + needed[depth] + _GAP)

    def at(vertex: int, offset: float) -> Point:
        return lefts[layout.depths[vertex]] + offset, -_ROW * layout.heights[vertex]

    parts = []
    for k, w in checked(enumerate(vertices)):
        parts += _box(w, graph.get_vertex(w), at(k, _width(w) / 2))
    for edge, (start, *passed, end) in checked(layout.routes.items()):
        stops = [at(start, _width(vertices[start])), at(start, needed[layout.depths[start]])]
        for vertex in passed:
            stops += [at(vertex, 0), at(vertex, needed[layout.depths[vertex]])]
        fans_out = not passed and graph.out_degree(vertices[start]) >= graph.in_degree(
            vertices[end]
        )
        parts += _arrow([*stops, at(end, 0)], coefficients[edge], fans_out)
    return finished(parts, options)
