r"""
Groups of signed permutations

The group `W_n` of the signed permutations of rank `n` is the Weyl group of types `B_n` and `C_n`.
Its simple reflections `s_0, \ldots, s_{n-1}` are numbered as in section 2.1 of [AHHP2025]_
(arXiv:2503.16641), and their indices are called *letters*. On the right, they act on the one-line
form `w = [w_1, \ldots, w_n]` by

.. MATH::

    w s_0 = [-w_1, w_2, \ldots, w_n], \qquad w s_i = [\ldots, w_{i+1}, w_i, \ldots].

Sage's own Weyl groups write `s_{n-i}` for `s_i`, and every conversion follows that renaming.

The Weyl group of type `D_n` is the subgroup of the elements with an even number of negative
entries. In place of 0 it has the letter `1'`, with `w s_{1'} = [-w_2, -w_1, w_3, \ldots, w_n]`.
This reflection is Sage's `s_n`.

EXAMPLES::

    sage: from sage_kh import *
    sage: W = HyperoctahedralGroup(3)
    sage: w = W([-2, 3, 1])
    sage: w.reduced_word()
    [1, 2, 0]
    sage: G = WeylGroup(['C', 3])
    sage: G(w) == G.from_reduced_word([2, 1, 3]) == w
    True
    sage: w * signed_permutation([1, 2, 4, 3])
    [-2, 3, 4, 1]
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_weyl_groups import FiniteWeylGroups
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_group import WeylGroup, WeylGroup_gens
from sage.groups.conjugacy_classes import ConjugacyClass
from sage.groups.libgap_wrapper import ParentLibGAP
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.sets.family import Family
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._framework.indexing import Indexing
from .._framework.patches import MapIntoSage, MapsIntoSage
from .._framework.values import name_constructor
from .._text.cartan import group_type, read_cartan_type, read_group
from .._text.objects import is_group_element
from .._text.permutations import read_permutation
from .._text.primed import with_primes
from .._text.reading import read_flag, read_natural, shown
from .._text.words import read_word
from ..core.permutations import _signed
from ..core.permutations._cartan import TYPES, B, C, Cartan, D
from . import _matrix_group, _posets
from .element import HyperoctahedralElement


class HyperoctahedralGroup(MapsIntoSage, Indexing, UniqueRepresentation, Parent):
    r"""
    The group of signed permutations of a rank, with the letters `0, \ldots, n-1`.

    It has all the methods of Sage's ``WeylGroup``. Elements are stored in one-line form, so
    large ranks are cheap. What needs GAP or matrices, such as ``character_table`` and
    ``subgroup``, runs in :meth:`weyl_group`, and a subgroup is one of its matrix groups.

    INPUT:

    - ``rank`` -- a nonnegative integer
    - ``cartan_type`` -- (default: ``'C'``) ``'B'`` or ``'C'``. The two types have the same
      elements, but different roots, K-Stanley functions and Grothendieck polynomials

    EXAMPLES::

        sage: from sage_kh import *
        sage: W = HyperoctahedralGroup(3); W
        Hyperoctahedral group of rank 3
        sage: W("-2 3 1"), W([2, 1]), W.long_element()
        ([-2, 3, 1], [2, 1, 3], [-1, -2, -3])
        sage: W.character_table().nrows(), W.subgroup([W([-2, 3, 1])]).order()
        (10, 6)
        sage: k_stanley(W([-1])), k_stanley(HyperoctahedralGroup(3, 'B')([-1]))
        (GQ[1], GP[1])
        sage: W([2, -2, 1])
        Traceback (most recent call last):
        ...
        ValueError: 2 is repeated, up to sign, in [2, -2, 1]

    TESTS::

        sage: TestSuite(W).run()
    """

    Element = HyperoctahedralElement
    _cartan = C

    @staticmethod
    def __classcall_private__(cls: Any, rank: Any, cartan_type: Any = C) -> HyperoctahedralGroup:
        rank, cartan = read_group(rank, cartan_type, "BC", "rank")
        # Pickles of type C name no type, and equal groups must get equal arguments.
        letter = () if cartan == C else (str(cartan),)
        return super().__classcall__(cls, rank, *letter)

    def __init__(self, rank: int, letter: str | None = None) -> None:
        if letter:
            self._cartan = TYPES[letter]
        self._rank, self._alphabet = rank, with_primes(tuple(self._cartan.letters(rank)))
        self._member_width = 16 + rank
        self.n = Integer(rank)  # the size of the matrices, by the name that Sage gives it
        category = FiniteWeylGroups()
        # D_1 has no node, and the two of D_2 are not joined.
        is_connected = rank >= (3 if self._cartan.has_even_signs else 1)
        Parent.__init__(self, category=category.Irreducible() if is_connected else category)

    def _repr_(self) -> str:
        in_type = "" if self._cartan == C else f" and type {self._cartan}"
        return f"Hyperoctahedral group of rank {self._rank}{in_type}"

    def _latex_(self) -> str:
        return f"{'W' if self._cartan == C else self._cartan}_{{{self._rank}}}"

    def _element_constructor_(self, data: Any) -> HyperoctahedralElement:
        """Return the element given by a one-line form, another group's element or the number 1."""
        if isinstance(data, (int, Integer)) and data == 1:
            return self.one()
        return self._from_one_line(read_permutation(data, asked_to_convert=True))

    def _from_one_line(self, one_line: _signed.OneLine) -> HyperoctahedralElement:
        """Return the element with a one-line form of any length, checked to lie in this group."""
        moved = _signed.trimmed(one_line)
        self._cartan.check(moved)
        if len(moved) > self._rank:
            raise ValueError(f"{shown(list(moved))} needs rank {len(moved)}, not {self._rank}")
        return self.element_class(self, _signed.padded(moved, self._rank))

    @staticmethod
    def _element_in_type(one_line: _signed.OneLine, cartan: Cartan) -> HyperoctahedralElement:
        """Return the element with a one-line form, in the group of its rank and the given type."""
        return _group_of(cartan, len(one_line))._from_one_line(one_line)

    def _sage_type(self) -> CartanType:
        """Return the Cartan type with Sage's numbering of the nodes, or A_0 for a trivial group."""
        return CartanType([str(self._cartan), self._rank] if self._alphabet else ["A", 0])

    def _coerce_map_from_(self, source: Any) -> bool:
        """Return whether ``source`` is a subgroup of this group, in one-line forms or in matrices.

        A group of type B does not coerce to a group of type C, nor conversely.
        """
        if isinstance(source, HyperoctahedralGroup):
            return source._rank <= self._rank and source._cartan in (D, self._cartan)
        # Each subgroup of Sage's Weyl groups is a group in GAP, which knows its ambient group.
        equivalent = (
            _equivalent_group(source.ambient()) if isinstance(source, ParentLibGAP) else None
        )
        return (
            equivalent is not None
            and equivalent._cartan == self._cartan
            and equivalent._rank <= self._rank
        )

    def _pushout_(self, other: Any) -> HyperoctahedralGroup | None:
        """Return the least group of type B or C that contains both groups, or None."""
        equivalent = other if isinstance(other, HyperoctahedralGroup) else _equivalent_group(other)
        if equivalent is None:
            return None
        types = {self._cartan, equivalent._cartan} - {D}
        return (
            _group_of(types.pop(), max(self._rank, equivalent._rank)) if len(types) == 1 else None
        )

    def _coercion_into(self, target: Any) -> MapIntoSage:
        """Return the map into one of Sage's Weyl groups that contains this group, or None."""
        equivalent = _equivalent_group(target)
        fits = equivalent is not None and equivalent._coerce_map_from_(self)
        return self._conversion_into(target) if fits else None

    def _conversion_into(self, target: Any) -> MapIntoSage:
        """Return the partial map into Sage's ``WeylGroup`` or ``SignedPermutations``, or None."""
        if not isinstance(target, (WeylGroup_gens, SignedPermutations)):
            return None
        return lambda w: _to_sage(HyperoctahedralGroup(len(target.index_set()))(w), target)

    def _members(self) -> Iterator[HyperoctahedralElement]:
        return (self.element_class(self, w) for w in self._cartan.elements(self._rank))

    def __bool__(self) -> bool:
        return True

    def _libgap_(self) -> Any:
        return self.gap()

    def _letters(self, word: Any) -> _signed.Word:
        """Return a user's word as a tuple, checked to have only letters of this group."""
        letters = read_word(word, self._cartan)
        if max(map(abs, letters), default=-1) >= self._rank:
            raise ValueError(
                f"the letters of rank {self._rank} do not include {max(map(abs, letters))}"
            )
        return letters

    def rank(self, element: Any = None) -> Integer:
        r"""
        Return the number of simple reflections, or the position of an element in the enumeration.

        INPUT:

        - ``element`` -- (optional) an element of this group; if it is given, return its position,
          counted from 0

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).rank(), HyperoctahedralGroup(2).rank([2, -1])
            (3, 5)
        """
        return Integer(self.ngens() if element is None else self._cartan.index_of(self(element)))

    def index_set(self) -> tuple[int, ...]:
        r"""
        Return the tuple of the letters, which are the indices of the simple reflections.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).index_set()
            (0, 1, 2)
        """
        return self._alphabet

    @cached_method
    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type `B_n`, `C_n` or `D_n`, with its nodes relabelled by the letters.

        The type of a trivial group is `A_0`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).cartan_type()
            ['C', 3] relabelled by {1: 2, 2: 1, 3: 0}
        """
        names = {self._cartan.node(letter, self._rank): letter for letter in self._alphabet}
        return self._sage_type().relabel(names) if names else self._sage_type()

    def domain(self) -> Any:
        r"""
        Return the ambient space of the root system, on which this group acts.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).domain().simple_root(0)
            (0, 0, 2)
        """
        return self.cartan_type().root_system().ambient_space()

    def weyl_group(self) -> Any:
        r"""
        Return Sage's ``WeylGroup`` of this type, a matrix group to and from which elements coerce.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).weyl_group() is WeylGroup(['C', 3])
            True
        """
        return WeylGroup(self._sage_type())

    def cardinality(self) -> Integer:
        r"""
        Return the order of this group, which is `2^n n!`, or half of that in type D.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(7).cardinality()
            645120
        """
        return Integer(self._cartan.order(self._rank))

    order = cardinality

    def one(self) -> HyperoctahedralElement:
        r"""
        Return the identity.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).one()
            [1, 2, 3]
        """
        return self._from_one_line(())

    def long_element(self, index_set: Any = None, as_word: bool = False) -> Any:
        r"""
        Return the longest element of this group, or of a parabolic subgroup.

        INPUT:

        - ``index_set`` -- (default: all letters) the letters that generate the subgroup
        - ``as_word`` -- boolean (default: ``False``); whether to return a reduced word instead

        EXAMPLES::

            sage: from sage_kh import *
            sage: W = HyperoctahedralGroup(3)
            sage: W.long_element(), W.long_element([1, 2])
            ([-1, -2, -3], [3, 2, 1])
        """
        as_word = read_flag(as_word, "as_word")
        if index_set is not None:
            return super().long_element(index_set, as_word)
        longest = self._from_one_line(self._cartan.longest(self._rank))
        return longest.reduced_word() if as_word else longest

    def conjugacy_classes_representatives(self) -> list[HyperoctahedralElement]:
        r"""
        Return one element of each conjugacy class.

        EXAMPLES::

            sage: from sage_kh import *
            sage: len(HyperoctahedralGroup(3).conjugacy_classes_representatives())
            10
        """
        if not self._alphabet:
            return [self.one()]
        return list(map(self, self.weyl_group().conjugacy_classes_representatives()))

    def conjugacy_classes(self) -> tuple[Any, ...]:
        r"""
        Return the conjugacy classes, in the order of the columns of the character table.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sum(map(len, HyperoctahedralGroup(3).conjugacy_classes()))
            48
        """
        return tuple(map(self.conjugacy_class, self.conjugacy_classes_representatives()))

    def conjugacy_class(self, g: Any) -> Any:
        r"""
        Return the conjugacy class of an element.

        INPUT:

        - ``g`` -- an element of this group, or its one-line form

        EXAMPLES::

            sage: from sage_kh import *
            sage: sorted(HyperoctahedralGroup(2).conjugacy_class([-1, 2]))
            [[-1, 2], [1, -2]]
        """
        return ConjugacyClass(self, self(g))

    def character_table(self) -> Any:
        r"""
        Return the character table, as an integer matrix with a row for each irreducible character.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sorted(HyperoctahedralGroup(2).character_table().column(0))
            [1, 1, 1, 1, 2]
        """
        characters = self.irreducible_characters() if self._alphabet else [[1]]
        return matrix(ZZ, [list(character) for character in characters])

    def simple_reflection(self, i: Any) -> HyperoctahedralElement:
        r"""
        Return the simple reflection `s_i`.

        INPUT:

        - ``i`` -- a letter of this group

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).simple_reflection(0)
            [-1, 2, 3]
        """
        return self.from_reduced_word([i])

    def gens(self) -> tuple[HyperoctahedralElement, ...]:
        r"""
        Return the simple reflections.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(2).gens()
            ([-1, 2], [2, 1])
        """
        return tuple(map(self.simple_reflection, self._alphabet))

    generators = gens

    def gen(self, i: Any) -> HyperoctahedralElement:
        r"""
        Return one simple reflection, by its position in :meth:`gens`.

        INPUT:

        - ``i`` -- nonnegative integer; the position, counted from 0

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(2).gen(1)
            [2, 1]
        """
        place = read_natural(i, "the place of a generator")
        if place >= self.ngens():
            raise ValueError(f"{self} has no generator number {place}")
        return self.simple_reflection(self._alphabet[place])

    def ngens(self) -> int:
        r"""
        Return the number of generators.

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(2).ngens()
            2
        """
        return len(self._alphabet)

    @cached_method
    def reflections(self) -> Any:
        r"""
        Return the reflections, indexed by the positive roots.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sorted(HyperoctahedralGroup(2).reflections())
            [[-2, -1], [-1, 2], [1, -2], [2, 1]]
        """
        roots = self.domain().positive_roots()
        return Family(
            list(roots), lambda root: self.from_reduced_word(root.associated_reflection())
        )

    def from_reduced_word(self, word: Any, word_type: str = "simple") -> HyperoctahedralElement:
        r"""
        Return the product of the reflections of a word. As in Sage, the word need not be reduced.

        INPUT:

        - ``word`` -- a sequence of letters, or a string such as ``"102"``
        - ``word_type`` -- (default: ``'simple'``) which reflections the entries index, as for
          Sage's method ``apply_reflections``

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).from_reduced_word([1, 0, 2])
            [-2, 3, 1]
        """
        if word_type != "simple":
            return self.one().apply_reflections(word, word_type=word_type)
        return self._from_one_line(_signed.group_product(self._letters(word)))

    def from_hecke_word(self, word: Any) -> HyperoctahedralElement:
        r"""
        Return the 0-Hecke product of a word, in which `s_i \circ s_i = s_i`.

        A letter that would shorten the product of the letters before it is skipped.

        INPUT:

        - ``word`` -- a sequence of letters, or a string such as ``"1002"``

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).from_hecke_word([1, 0, 0, 2])
            [-2, 3, 1]
        """
        return self._from_one_line(_signed.hecke_product(self._letters(word)))

    def demazure_product(self, Q: Any) -> HyperoctahedralElement:
        r"""
        Return the Demazure product of a word. This is Sage's name for :meth:`from_hecke_word`.

        INPUT:

        - ``Q`` -- a word, or a group element, which is only converted to this group

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(3).demazure_product(HeckeWord([1, 0, 0, 2]))
            [-2, 3, 1]
        """
        return self(Q) if is_group_element(Q) else self.from_hecke_word(Q)

    def unrank(self, index: Any) -> HyperoctahedralElement:
        r"""
        Return the element at a given position in the enumeration of this group.

        INPUT:

        - ``index`` -- nonnegative integer; the position, counted from 0

        EXAMPLES::

            sage: from sage_kh import *
            sage: HyperoctahedralGroup(2).unrank(5)
            [2, -1]
        """
        index = read_natural(index, "the index")
        if index >= self._cartan.order(self._rank):
            raise IndexError(f"{self} has no element number {index}")
        return self.element_class(self, self._cartan.unrank(self._rank, index))

    def random_element(self) -> HyperoctahedralElement:
        r"""
        Return a uniformly random element.

        EXAMPLES::

            sage: from sage_kh import *
            sage: len(HyperoctahedralGroup(50).random_element().one_line())
            50
        """
        return self.unrank(randrange(self._cartan.order(self._rank)))


class DemihyperoctahedralGroup(HyperoctahedralGroup):
    r"""
    The Weyl group of type D: the signed permutations with an even number of negative entries.

    Its letters are `1', 1, \ldots, n-1`, and `1'` is typed as ``"1'"`` or as `-1`. Lengths,
    descents, words, orders and K-Stanley functions of its elements are all taken in type D. It
    coerces to and from ``WeylGroup(['D', n])``, and into :class:`HyperoctahedralGroup`.

    INPUT:

    - ``rank`` -- the nonnegative integer `n`
    - ``cartan_type`` -- ``'D'`` (default), which is the only type allowed

    EXAMPLES::

        sage: from sage_kh import *
        sage: D = DemihyperoctahedralGroup(3)
        sage: v = D([-2, 3, -1])
        sage: v.length(), v.reduced_word(), k_stanley(v)
        (2, [1', 2], GP[2])
        sage: v == WeylGroup(['D', 3]).from_reduced_word([3, 1])
        True
        sage: D([-2, 3, 1])
        Traceback (most recent call last):
        ...
        ValueError: [-2, 3, 1] has an odd number of signs, so it is not in type D

    TESTS::

        sage: TestSuite(D).run()
    """

    _cartan = D

    @staticmethod
    def __classcall_private__(
        cls: Any, rank: Any, cartan_type: Any = D
    ) -> DemihyperoctahedralGroup:
        rank, _ = read_group(rank, cartan_type, "D", "rank")
        return super().__classcall__(cls, rank)

    def _repr_(self) -> str:
        return f"Demihyperoctahedral group of rank {self._rank}"


def _group_of(cartan: Cartan, rank: int) -> HyperoctahedralGroup:
    """Return the group of signed permutations of a Cartan type B, C or D and a rank."""
    if cartan.has_even_signs:
        return DemihyperoctahedralGroup(rank)
    return HyperoctahedralGroup(rank, cartan)


def _equivalent_group(group: Any) -> HyperoctahedralGroup | None:
    """Return the group of signed permutations that corresponds to Sage's ``WeylGroup``.

    Return None unless ``group`` is a Weyl group of type B, C or D that acts on its ambient space.
    """
    if isinstance(group, WeylGroup_gens) and isinstance(group.domain(), AmbientSpace):
        for equivalent in (_group_of(cartan, len(group.index_set())) for cartan in (B, C, D)):
            if equivalent._alphabet and group.cartan_type() == equivalent._sage_type():
                return equivalent
    return None


def _to_sage(w: HyperoctahedralElement, group: Any) -> Any:
    """Return w as an element of ``group``, which is a ``SignedPermutations`` or a ``WeylGroup``."""
    if isinstance(group, SignedPermutations):
        return w.to_sage_signed_permutation()
    cartan = TYPES.get(group.cartan_type().type())
    if not (isinstance(group.domain(), AmbientSpace) and cartan and cartan.has_signs):
        raise TypeError(f"a signed permutation converts to the types B, C and D, not to {group}")
    cartan.check(w.one_line())
    return group(w.matrix())


def signed_permutation(data: Any, cartan_type: Any = None) -> HyperoctahedralElement:
    r"""
    Return a signed permutation, in the group whose rank is its number of entries.

    INPUT:

    - ``data`` -- the one-line form as a sequence or a string; a ``Permutation``; or an
      element of ``SignedPermutations`` or of a Weyl group of type A, B, C or D
    - ``cartan_type`` -- ``'B'``, ``'C'`` or ``'D'``, with or without a rank. The default is the
      type of ``data`` if that is B or D, and otherwise ``'C'``

    OUTPUT: an element of :class:`HyperoctahedralGroup`, or in type D of
    :class:`DemihyperoctahedralGroup`. It keeps its Cartan type, and every function takes it in that
    type unless another is named.

    EXAMPLES::

        sage: from sage_kh import *
        sage: signed_permutation([-2, 3, 1]) == signed_permutation(r"\bar{2}31")
        True
        sage: signed_permutation([-2, -1]).length(), signed_permutation([-2, -1], 'D').length()
        (3, 1)
        sage: k_stanley(signed_permutation([2, -1], 'B')), k_stanley(signed_permutation([2, -1]))
        (GP[2], GQ[2])

    Sage's ``SignedPermutations`` change sign at the far end. The conversion keeps words
    and lengths, so it changes the entries::

        sage: v = SignedPermutations(3)([-2, 3, 1])
        sage: w = signed_permutation(v); w
        [2, -3, 1]
        sage: v.length(), w.length(), signed_permutation(list(v)).length()
        (5, 5, 3)
    """
    one_line = read_permutation(data, asked_to_convert=True)
    cartan, rank = read_cartan_type(group_type(data) if cartan_type is None else cartan_type)
    return _group_of(cartan, len(one_line) if rank is None else rank)._from_one_line(one_line)


_matrix_group.forward_group_methods(HyperoctahedralGroup)
_posets.forward_poset_methods(HyperoctahedralGroup)
name_constructor(HyperoctahedralGroup)
name_constructor(DemihyperoctahedralGroup)
