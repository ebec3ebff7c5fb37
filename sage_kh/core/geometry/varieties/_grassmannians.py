"""The partitions that index the Schubert classes of a Grassmannian of classical type.

A class is a (signed) permutation w whose only descent is at the position k. In type A its partition
is ::

    (w(k) - k, ..., w(2) - 2, w(1) - 1).

On a maximal isotropic Grassmannian, k is 0 and the negative entries of w give a strict partition.
On the other isotropic Grassmannians the partition is k-strict: its parts above k are distinct.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Any

from ...functions._stable_grothendieck import grassmannian_permutation
from ...permutations._families import k_grassmannian, part_offset
from ...permutations._shapes import Expansion, Shape
from ...permutations._signed import OneLine, padded, trimmed
from ._subspaces import classical_group, is_mirrored
from ._variety import Variety

_REMEMBERED = 1024  # the size of the caches that convert between classes and partitions


class Grassmannian:
    """A variety of classical type with at most one marked letter, and the shapes of its classes."""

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
        """Return the partition of the Schubert class of w.

        In type D two classes may share a partition. To tell the two apart, a part 0 is appended to
        the partition of the class with w(1) < -1.
        """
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
        """Return the one-line form of the Schubert class of a partition. This inverts ``shape``."""
        k = self.k
        if not self.cartan.has_signs:
            return trimmed(grassmannian_permutation(shape, k))
        if not k:
            w = self.cartan.increasing_element(shape)
            return _in_mirror(w) if self._is_mirrored else w
        return k_grassmannian(shape, k, self.cartan)

    def shapes(self, classes: Mapping[OneLine, Any]) -> dict[Shape, Any]:
        """Return a linear combination of Schubert classes, with partitions as its keys."""
        if isinstance(classes, ByShapes) and classes.space is self:
            return classes.expansion
        return {self.shape(w): c for w, c in classes.items()}

    def box(self) -> tuple[int | None, int | None]:
        """Return the greatest numbers of rows and of columns of a shape, with None for no bound."""
        n = self.group.entries
        if not self.cartan.has_signs:
            return self.k, n and n - self.k
        if n is None:
            return None, None
        columns = n + part_offset(self.k, self.cartan)
        return (n - self.k, columns) if self.variety.marked else (0, 0)

    def staircase(self) -> Shape | None:
        """Return the largest shape of the group's maximal isotropic Grassmannian.

        In all ranks at once there is no largest shape, and the result is None.
        """
        if self.group.rank is None:
            return None
        return self.cartan.increasing_shape(sorted(self.group.longest()))


class ByShapes(Mapping[OneLine, int]):
    """A linear combination of Schubert classes that is stored with partitions as its keys.

    It reads as a mapping from one-line forms, which are computed only if they are asked for.
    """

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
    """Return the image of w under the automorphism of type D that exchanges the letters 1 and 1'.

    It changes the sign of the entry at the position 1, and the sign of the value 1.
    """
    entries = [-value if abs(value) == 1 else value for value in w]
    return (-entries[0], *entries[1:]) if w else ()


grassmannian = lru_cache(maxsize=32)(Grassmannian)
