"""The shapes that name the classes of a Grassmannian of classical type."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Any

from ...functions._type_a import grassmannian_permutation
from ...permutations._families import k_grassmannian, part_offset
from ...permutations._shapes import Expansion, Shape
from ...permutations._signed import OneLine, padded, trimmed
from ._subspaces import classical_group, is_mirrored
from ._variety import Variety

_REMEMBERED = 1024


class Grassmannian:
    """A classical variety with at most one marked letter."""

    def __init__(self, variety: Variety) -> None:
        self.variety, self.group = variety, classical_group(variety)
        self.cartan, self._is_mirrored = self.group.cartan, is_mirrored(variety)
        # The position of the descent. Each maximal isotropic Grassmannian has 0.
        self.k = 0 if self._is_mirrored else variety.last_marked_position
        # Whether the shapes multiply as G, GP or GQ functions, once the torus is forgotten.
        self.has_stable_shapes = not (self.cartan.has_signs and self.k)
        # The same classes recur in the products of a small space.
        self.shape = lru_cache(_REMEMBERED)(self.shape)  # type: ignore[method-assign]
        self.element = lru_cache(_REMEMBERED)(self.element)  # type: ignore[method-assign]

    def shape(self, w: OneLine) -> Shape:
        """The partition of a class. In type D, a final 0 tells two classes apart."""
        k = self.k
        if self.cartan.has_signs and not k:
            return self.cartan.increasing_shape(_in_mirror(w) if self._is_mirrored else w)
        head, tail = padded(w, k)[:k], w[k:]
        if not self.cartan.has_signs:
            return tuple(filter(None, (head[i] - i - 1 for i in reversed(range(k)))))
        offset = part_offset(k, self.cartan)
        parts = (offset - a if a < 0 else sum(abs(b) > a for b in head) for a in tail)
        shape = tuple(filter(None, parts))
        return (*shape, 0) if head[0] < -1 else shape

    def element(self, shape: Shape) -> OneLine:
        """The inverse of ``shape``."""
        k = self.k
        if not self.cartan.has_signs:
            return trimmed(grassmannian_permutation(shape, k))
        if not k:
            w = self.cartan.increasing_element(shape)
            return _in_mirror(w) if self._is_mirrored else w
        return k_grassmannian(shape, k, self.cartan)

    def shapes(self, classes: Mapping[OneLine, Any]) -> dict[Shape, Any]:
        """A sum of classes, by their shapes."""
        if isinstance(classes, ByShapes) and classes.space is self:
            return classes.expansion
        return {self.shape(w): c for w, c in classes.items()}

    def box(self) -> tuple[int | None, int | None]:
        """The most rows and the most columns of a shape, where they are bounded."""
        n = self.group.entries
        if not self.cartan.has_signs:
            return self.k, n and n - self.k
        if n is None:
            return None, None
        columns = n + part_offset(self.k, self.cartan)
        return (n - self.k, columns) if self.variety.marked else (0, 0)

    def staircase(self) -> Shape | None:
        """The largest shape of the group's maximal isotropic Grassmannian, in one rank."""
        if self.group.rank is None:
            return None
        return self.cartan.increasing_shape(sorted(self.group.longest()))


class ByShapes(Mapping[OneLine, int]):
    """A sum of classes that was found by its shapes. Elements are made only if they are read."""

    def __init__(self, expansion: Expansion, space: Grassmannian) -> None:
        self.expansion, self.space = expansion, space

    @cached_property
    def _classes(self) -> dict[OneLine, int]:
        return {self.space.element(shape): c for shape, c in self.expansion.items()}

    def __getitem__(self, w: OneLine) -> int:
        return self._classes[w]

    def __iter__(self) -> Iterator[OneLine]:
        return iter(self._classes)

    def __len__(self) -> int:
        return len(self.expansion)


def _in_mirror(w: OneLine) -> OneLine:
    """Exchange the letters 1 and 1', by changing the sign of the position 1 and of the value 1."""
    entries = [-value if abs(value) == 1 else value for value in w]
    return (-entries[0], *entries[1:]) if w else ()


grassmannian = lru_cache(maxsize=32)(Grassmannian)
