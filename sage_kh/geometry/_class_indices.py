"""The sets that index Schubert classes. None is listed until that is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import count
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.composition import Composition
from sage.misc.prandom import choice, randrange
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.indices import Indices, Key
from .._rings.partitions import to_partition, to_permutation, to_shape
from .._text.classes import check_descents, read_class, read_class_shape
from .._text.spaces import Space, flags, read_space
from .._text.typeset import latex_word
from ..core.arithmetic._coefficients import Vector
from ..core.geometry.varieties._grassmannians import grassmannian
from ..core.geometry.varieties._subspaces import classical_group, is_classical
from ..core.geometry.varieties._variety import flag_variety
from ..core.permutations._signed import latex_form, padded, trimmed
from ..core.weyl._weyl_group import Element as GroupElement
from ..core.weyl._weyl_group import WeylGroup
from ..permutations.group import _group_of

_MOST_CACHED_INDICES = 2000  # whose indices are made once, and shared by all products


class SchubertIndices(Indices):
    """A subclass says how the element of a class is written, by ``_element`` and ``_key_of``."""

    _element: Callable[[Key], GroupElement] = staticmethod(tuple)
    _key_of: Callable[[GroupElement], Key] = staticmethod(tuple)

    def __init__(self, space: Space) -> None:
        self._space, self._name = space, space.name
        self._variety, self._group = space.variety, space.variety.group
        category = InfiniteEnumeratedSets() if self._group.rank is None else FiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def _cache_indices(self) -> None:
        """On a small variety, make the index of each class only once."""
        if self._group.rank is not None and self._variety.class_count <= _MOST_CACHED_INDICES:
            self._index = cache(self._index)

    def _read(self, data: Any) -> Key:
        return read_class(data, self._space)

    def _require_rank(self, what: str) -> int:
        """The rank. A ring of all ranks refuses."""
        if self._group.rank is None:
            letter = self._group.name
            raise ValueError(f"{what} needs one rank; give a Cartan type such as ['{letter}', 3]")
        return self._group.rank

    def _word_length(self) -> int | None:
        return self._group.torus_rank

    def _checked_key(self, w: GroupElement) -> Key:
        check_descents(w, self._space)
        return self._key_of(w)

    def _by_key(self, classes: Vector) -> dict[Key, Any]:
        """For a sum that is known to be in this ring."""
        return classes if type(classes) is dict else dict(classes)

    def _keys(self) -> Iterator[Key]:
        """In the order of the basis."""
        return (key for level in self._variety.levels() for key in sorted(map(self._key_of, level)))

    def _keys_of_degree(self, degree: int) -> list[Key]:
        if self._variety.marked is None:
            self._require_rank("a list of the classes of one codimension")
        return list(map(self._key_of, self._variety.level(degree)))

    def _an_element_(self) -> Element:
        return self._index(())

    def is_parent_of(self, element: Any) -> bool:
        r"""
        Return whether something is an index, as it stands.

        Sage would ask for the parents of the indices, which a tuple lacks.

        EXAMPLES::

            sage: from sage_kh import *
            sage: indices = FlagKTheory('G2').indices()
            sage: indices.is_parent_of((1, 2)), indices.is_parent_of('12')
            (True, False)
        """
        return element in self and type(element) is type(self(element))

    def cardinality(self) -> Integer:
        return Infinity if self._group.rank is None else Integer(self._variety.class_count)

    def _random_group_element(self) -> GroupElement:
        group = classical_group(self._variety)
        n = 3 + max([0, *(self._variety.marked or ())]) if group.entries is None else group.entries
        return trimmed(group.cartan.unrank(n, randrange(group.cartan.order(n))))

    def random_element(self) -> Element:
        return self._index(self._key_of(self._variety.shortest(self._random_group_element())))


class PermutationIndices(SchubertIndices):
    """Permutations, or signed ones."""

    def __init__(
        self, letter: str, rank: int | None, dimensions: Any = None, nodes: Any = None
    ) -> None:
        super().__init__(read_space((letter, rank), dimensions, nodes, of_shapes=False))
        self._cartan = classical_group(self._variety).cartan
        self._degree = self._cartan.length
        self._parent_of_rank = cache(partial(_group_of, self._cartan))
        self._identity = padded((), self._group.torus_rank or 0)
        if self._group.rank is None and not self._cartan.has_signs:
            self._index = to_permutation  # type: ignore[method-assign, assignment]
        self._cache_indices()

    def _repr_(self) -> str:
        kind = "Signed permutations" if self._cartan.has_signs else "Permutations"
        if self._variety.is_complete:
            return f"{kind} of type {self._group.name}"
        return f"{kind} for {self._name}"

    def _keys(self) -> Iterator[Key]:
        if self._variety.marked is not None:
            return super()._keys()
        # Infinitely many classes have one length, so they go by rank.
        groups = ((n, self._cartan.elements(n)) for n in count())
        return (w for n, group in groups for w in group if not n or w[-1] != n)

    def _index(self, key: Key) -> Element:
        w = key + self._identity[len(key) :]
        if not self._cartan.has_signs:
            return to_permutation(w)
        group = self._parent_of_rank(len(w))
        return group.element_class(group, w)

    def _key(self, index: Element) -> Key:
        return trimmed(index.one_line() if self._cartan.has_signs else to_shape(index))

    def _latex_key(self, key: Key) -> str:
        return latex_form(key)


class Shapes(SchubertIndices):
    """Partitions, for a Grassmannian of classical type."""

    def __init__(
        self, letter: str, rank: int | None, dimensions: Any = None, nodes: Any = None
    ) -> None:
        super().__init__(read_space((letter, rank), dimensions, nodes, of_shapes=True))
        self._grassmannian = grassmannian(self._variety)
        self._element, self._key_of = self._grassmannian.element, self._grassmannian.shape
        if self._grassmannian.cartan.has_even_signs and self._grassmannian.k:
            self._index = _shape_keeping_final_zero
        self._cache_indices()

    def _repr_(self) -> str:
        has_signs = self._grassmannian.cartan.has_signs
        if self._grassmannian.k or not has_signs or self._space.dimensions == (0,):
            return f"Shapes for {self._name}"
        box = self._grassmannian.staircase()
        return "Strict partitions" + ("" if box is None else f" with parts up to {len(box)}")

    def _by_key(self, classes: Vector) -> dict[Key, Any]:
        return self._grassmannian.shapes(classes)

    def _read(self, data: Any) -> Key:
        return read_class_shape(data, self._space)


def _shape_keeping_final_zero(key: Key) -> Element:
    """Sage's partitions drop it."""
    return Composition(list(map(Integer, key))) if key[-1:] == (0,) else to_partition(key)


class ReducedWords(SchubertIndices):
    """Tuples of nodes: for each class, the first of its reduced words."""

    _index = _key = staticmethod(tuple)
    _degree = staticmethod(len)

    def __init__(self, cartan_type: str, nodes: Any) -> None:
        super().__init__(read_space(cartan_type, None, nodes, of_shapes=False))

    def _repr_(self) -> str:
        return f"Reduced words for {self._name}"

    def _latex_key(self, key: Key) -> str:
        return latex_word(key)

    def _random_group_element(self) -> GroupElement:
        # A walk of this many steps is close to uniform. One more or not decides the parity.
        steps = 20 * len(self._group.letters) * len(self._group.longest()) + randrange(2)
        letters = self._group.letters
        return self._group.product((), tuple(choice(letters) for _ in range(steps)))


def indices_of(space: Space) -> SchubertIndices:
    """The index set of a space's classes: shapes, one-line forms or reduced words."""
    cartan_type, dimensions, nodes = space.arguments()
    if not is_classical(space.variety):
        return ReducedWords(cartan_type, nodes)
    kind = Shapes if space.of_shapes else PermutationIndices
    # An index set is unique for its arguments, and those in pickles have no final None.
    if nodes is not None:
        return kind(*cartan_type, None, nodes)  # type: ignore[call-arg]
    return kind(*cartan_type) if dimensions is None else kind(*cartan_type, dimensions)  # type: ignore[call-arg]


def indices_of_complete_flags(group: WeylGroup) -> SchubertIndices:
    """Return the index set of the Schubert classes of G/B, which has one for each element of W."""
    return indices_of(flags(flag_variety(group)))
