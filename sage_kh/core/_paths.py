"""Finite sets as paths in a directed acyclic graph: list them lazily, count them, and pick one.

The graph has a start node, some final nodes, and edges with labels. The number N(u) of paths from a
node u to a final node is

    N(u) = [u is final] + sum of N(v) over the edges from u to a node v.

The edges from each node are ordered, and so the paths are ordered lexicographically. The numbers
N(u) then give the position of a path (its *rank*) and the path at a position, with no listing.

Each call opens the graph's budget. Iteration opens it once for the search of each path, so the
memory that the caller's own loop takes does not count, and a trial restarts with each result. The
tables of a graph outlast a budget, so the code that fills one gives its size to ``check_limits``.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from ._budget import Budget, check_limits


class Paths(ABC):
    """The paths from ``start`` to a final node, each as the tuple of its labels.

    A subclass defines the graph by ``branches`` and ``is_final``. The label None is left out of a
    path. Nothing here recurses, so paths may be long.

    INPUT:

    - ``start`` -- the first node of every path
    - ``budget`` -- the budget that each call on the graph opens
    """

    _entries_per_node = 2  # the size of a node and its count, in the entries of ``check_limits``

    def __init__(self, start: Hashable, budget: Budget) -> None:
        self.start, self.budget = start, budget
        self._counts: dict[Hashable, int] = {}

    @abstractmethod
    def branches(self, node: Any) -> Iterable[tuple[Any, Hashable]]:
        """Return the edges from a node as pairs (label, next node), in a fixed order."""

    @abstractmethod
    def is_final(self, node: Any) -> bool:
        """Return whether a path may end at a node. Other paths may go on from it."""

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        """Yield the paths in order. The budget starts afresh for each, and is closed in between."""
        search, budget = self._depth_first_search(), self.budget
        while True:
            with budget:
                path = next(search, None)
            if path is None:
                return
            yield path

    def _depth_first_search(self) -> Iterator[tuple[Any, ...]]:
        """Yield the paths in order. A node that proves to be a dead end is never entered again."""
        found = 0
        labels: list[Any] = []
        # Each entry is a node, the label that led to it, its edges that are left, and the number
        # of paths that were found before it.
        stack: list[Any] = [(None, None, iter([(None, self.start)]), found)]
        while stack:
            node, label, branches, found_before = stack[-1]
            branch = next(branches, None)
            if branch is None:
                stack.pop()
                if label is not None:
                    labels.pop()
                if stack and found == found_before:
                    self._remember(node, 0)
                continue
            label, node = branch
            if self._counts.get(node) == 0:
                continue
            if label is not None:
                labels.append(label)
            stack.append((node, label, iter(self.branches(node)), found))
            if self.is_final(node):
                found += 1
                yield tuple(labels)

    def cardinality(self) -> int:
        """Return the number of paths."""
        with self.budget:
            return self._cardinality()

    def count(self, first: Hashable) -> int:
        """Return the number of paths from a node, and keep the counts that ``unrank`` needs."""
        with self.budget:
            return self._count(first)

    def unrank(self, index: int) -> tuple[Any, ...]:
        """Return the path at position ``index``, which counts from 0 and must be in range."""
        with self.budget:
            return self._unrank(index)

    def rank(self, path: Sequence[Any]) -> int:
        """Return the position of a path, from 0. An edge with no label must be its node's last."""
        with self.budget:
            return self._rank_of(path)

    def _cardinality(self) -> int:
        """Return the number of paths. A subclass may have a method that keeps fewer counts."""
        return self._count(self.start)

    def _count(self, first: Hashable) -> int:
        """Return the number of paths from the node ``first``, and keep that of each later node.

        Each node is visited twice: once to find its successors, and once to add up their counts.
        """
        stack: list[tuple[Hashable, list[Hashable] | None]] = [(first, None)]
        while stack:
            node, following = stack.pop()
            if following is not None:
                longer = sum(map(self._counts.__getitem__, following))
                self._remember(node, longer + 1 if self.is_final(node) else longer)
            elif node not in self._counts:
                following = [after for _, after in self.branches(node)]
                check_limits(len(stack) + len(following))
                stack.append((node, following))
                stack.extend((after, None) for after in following if after not in self._counts)
        return self._counts[first]

    def _remember(self, node: Hashable, count: int) -> None:
        """Store the number of paths from a node."""
        check_limits(self._entries_per_node * len(self._counts))
        self._counts[node] = count

    def _unrank(self, index: int) -> tuple[Any, ...]:
        """Return the path at position ``index``, by skipping the paths through earlier edges."""
        node, labels = self.start, []
        while index or not self.is_final(node):
            if self.is_final(node):
                index -= 1  # the path that ends here comes first
            for label, after in self.branches(node):
                count = self._count(after)
                if index < count:
                    labels.append(label)
                    node = after
                    break
                index -= count
            else:
                raise IndexError("the index is past the last path")
        return tuple(label for label in labels if label is not None)

    def leads_to(self, node: Any, rest: Sequence[Any]) -> bool:
        """Return whether the labels ``rest`` can follow the node in a path.

        ``rank`` uses this to choose among edges with equal labels, so only a graph that has such
        edges overrides it.
        """
        return True

    def has(self, path: Sequence[Any]) -> bool:
        """Return whether a sequence of labels is a path, without counting any paths."""
        nodes = [(self.start, 0)]  # each with the number of labels that lead to it
        with self.budget:
            while nodes:
                node, done = nodes.pop()
                if done == len(path) and self.is_final(node):
                    return True
                for label, after in self.branches(node):
                    if label is None:
                        nodes.append((after, done))
                    elif done < len(path) and label == path[done]:
                        nodes.append((after, done + 1))
        return False

    def _rank_of(self, path: Sequence[Any]) -> int:
        """Return the number of paths that come before ``path``."""
        node = self.start
        index = 0
        done = 0  # labels of the path
        while done < len(path) or not self.is_final(node):
            if self.is_final(node):
                index += 1
            for label, after in self.branches(node):
                if label is None:
                    break
                if (
                    done < len(path)
                    and label == path[done]
                    and self.leads_to(after, path[done + 1 :])
                ):
                    done += 1
                    break
                index += self._count(after)
            else:
                raise ValueError("there is no such path")
            node = after
        return index


class MarkedPaths(Paths):
    """The paths of another graph that have at least one marked label, in that graph's order.

    A node is a pair: a node of the other graph, and whether a marked label has been seen.

    INPUT:

    - ``paths`` -- the other graph
    - ``is_marked`` -- a function that tells whether a label is marked
    """

    def __init__(self, paths: Paths, is_marked: Callable[[Any], bool]) -> None:
        super().__init__((paths.start, False), paths.budget)
        self._paths, self._is_marked = paths, is_marked

    def branches(self, node: Any) -> Iterator[tuple[Any, Hashable]]:
        """Yield the edges of the other graph, noting whether a marked label has been seen."""
        inner, seen = node
        for label, after in self._paths.branches(inner):
            yield label, (after, seen or (label is not None and self._is_marked(label)))

    def is_final(self, node: Any) -> bool:
        inner, seen = node
        return seen and self._paths.is_final(inner)

    def leads_to(self, node: Any, rest: Sequence[Any]) -> bool:
        inner, _ = node
        return self._paths.leads_to(inner, rest)
