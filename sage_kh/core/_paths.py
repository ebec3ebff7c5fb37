"""Finite sets as paths in an acyclic graph: list them lazily, count them, pick one."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from ._budget import Budget, check_limits


class Paths(ABC):
    """The paths from ``start`` to a final node, each as the tuple of its labels.

    The label None is left out. Nothing here recurses, so paths may be long.
    """

    _entries_per_node = 2  # the size of a node and its count, in the entries of ``check_limits``

    def __init__(self, start: Hashable, budget: Budget) -> None:
        self.start, self.budget = start, budget
        self._counts: dict[Hashable, int] = {}

    @abstractmethod
    def branches(self, node: Any) -> Iterable[tuple[Any, Hashable]]:
        """The pairs (label, next node), always in the same order."""

    @abstractmethod
    def is_final(self, node: Any) -> bool:
        """Whether a path may end at this node. It may go on too."""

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
        """Search in depth. A node that proves to lead nowhere is never entered again."""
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
        """The path at this place in the listing. The index must be in range."""
        with self.budget:
            return self._unrank(index)

    def rank(self, path: Sequence[Any]) -> int:
        """The place of a path in the listing. A branch with no label must be a node's last."""
        with self.budget:
            return self._rank_of(path)

    def _cardinality(self) -> int:
        return self._count(self.start)

    def _count(self, first: Hashable) -> int:
        """The number of paths from a node.

        Each node is visited once before its followers, and once after.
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
        """Keep the number of paths from a node, within the budget."""
        check_limits(self._entries_per_node * len(self._counts))
        self._counts[node] = count

    def _unrank(self, index: int) -> tuple[Any, ...]:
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
        """Chooses among branches with one label, by the labels that follow."""
        return True

    def has(self, path: Sequence[Any]) -> bool:
        """Whether these are the labels of a path. Nothing is counted."""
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
    """The paths of another graph that have a marked label, in the same order."""

    def __init__(self, paths: Paths, is_marked: Callable[[Any], bool]) -> None:
        super().__init__((paths.start, False), paths.budget)
        self._paths, self._is_marked = paths, is_marked

    def branches(self, node: Any) -> Iterator[tuple[Any, Hashable]]:
        """A node is one of the other graph, with whether a marked label has been seen."""
        inner, seen = node
        for label, after in self._paths.branches(inner):
            yield label, (after, seen or (label is not None and self._is_marked(label)))

    def is_final(self, node: Any) -> bool:
        inner, seen = node
        return seen and self._paths.is_final(inner)

    def leads_to(self, node: Any, rest: Sequence[Any]) -> bool:
        inner, _ = node
        return self._paths.leads_to(inner, rest)
