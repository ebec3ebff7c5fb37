"""A layered drawing of a directed acyclic graph, in which few edges cross.

The *depth* of a vertex is the length of the longest path that ends in it, and the vertices of one
depth form a layer. The *height* of a vertex is its coordinate within its layer. Heights come from
the barycenter heuristic: each layer in turn is sorted by the mean height of the neighbours of its
vertices.
"""

from __future__ import annotations

from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import pairwise
from statistics import fmean

Edge = tuple[int, int]
_SWEEPS = 6  # passes over the layers; more seldom change the order


def _depths(count: int, edges: list[Edge]) -> list[int]:
    """Return, for each of the vertices 0, ..., count - 1, the length of the longest path to it."""
    parents: dict[int, list[int]] = {vertex: [] for vertex in range(count)}
    for start, end in edges:
        parents[end].append(start)
    depths = [0] * count
    for vertex in TopologicalSorter(parents).static_order():
        depths[vertex] = max((depths[parent] + 1 for parent in parents[vertex]), default=0)
    return depths


def _separated(wanted: list[float]) -> list[float]:
    """Return the heights nearest to ``wanted``, by least squares, that increase by at least 1.

    After i is subtracted from height number i, this is isotonic regression, which is solved by
    pooling adjacent violators.
    """
    blocks: list[list[float]] = []  # runs of heights that end up exactly 1 apart
    for position, height in enumerate(wanted):
        blocks.append([height - position])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            last = blocks.pop()
            blocks[-1] += last
    starts = [fmean(block) for block in blocks for _ in block]
    return [start + position for position, start in enumerate(starts)]


class Layout:
    """The ``depths`` and ``heights`` of the vertices of a graph, and the ``routes`` of its edges.

    An edge gets a dummy vertex in each layer that it crosses, so that it runs through no real
    vertex. Its route is the list of the vertices on it.

    INPUT:

    - ``count`` -- the number of vertices, which are 0, 1, ..., count - 1
    - ``edges`` -- list of pairs (start, end) of vertices
    """

    def __init__(self, count: int, edges: list[Edge]) -> None:
        self.depths = _depths(count, edges)
        self.routes = {edge: self._new_route(*edge) for edge in edges}
        layers: dict[int, list[int]] = defaultdict(list)
        for vertex, depth in enumerate(self.depths):
            layers[depth].append(vertex)
        before = defaultdict(list)
        after = defaultdict(list)
        for route in self.routes.values():
            for start, end in pairwise(route):
                after[start].append(end)
                before[end].append(start)

        self.heights = [0.0] * len(self.depths)
        for _ in range(_SWEEPS):
            for depth in sorted(layers, reverse=True):
                self._move_to_barycenters(layers[depth], after)
            for depth in sorted(layers):
                self._move_to_barycenters(layers[depth], before)

    def _new_route(self, start: int, end: int) -> list[int]:
        """Add a dummy vertex in each layer that an edge crosses, and return the edge's route."""
        passed = range(self.depths[start] + 1, self.depths[end])
        first = len(self.depths)
        self.depths += passed
        return [start, *range(first, len(self.depths)), end]

    def _move_to_barycenters(self, layer: list[int], neighbours: dict[int, list[int]]) -> None:
        """Move each vertex of a layer towards the mean height of its given neighbours."""
        wanted = {v: fmean(self.heights[u] for u in neighbours[v] or [v]) for v in layer}
        layer.sort(key=wanted.__getitem__)
        for vertex, height in zip(layer, _separated([wanted[vertex] for vertex in layer])):
            self.heights[vertex] = height
