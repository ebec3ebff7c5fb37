"""The base class of the decomposition tableaux, whose entries are letters of a Weyl group.

Let a_1 ... a_p be the reading word of such a tableau: its rows from the last to the first, each
from left to right. As in section 4 of [AHHP2025]_, the tableau belongs to the signed permutation

    w = s_(a_1) o ... o s_(a_p),

where o is the 0-Hecke product.
"""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from .._text.reading import read_natural
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import hecke_product, padded
from ..permutations._letter_lists import LetterList
from ..permutations.element import HyperoctahedralElement
from ..permutations.group import signed_permutation
from ..permutations.words import HeckeWord, HeckeWords
from ._diagrams import AbstractShiftedTableau


class LetterTableau(AbstractShiftedTableau):
    """A shifted tableau of straight shape whose entries stand for simple reflections."""

    def __getitem__(self, index: Any) -> Any:
        return self._listed()[index] if isinstance(index, slice) else list(self._data[index])

    @property
    def _cartan(self) -> Cartan:
        return C

    def shape(self) -> Partition:
        r"""
        Return the shape of this tableau, which is the strict partition of the lengths of its rows.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).shape()
            [3, 1]
        """
        return Partition([len(row) for row in self._data])

    def reading_word(self) -> list[Any]:
        r"""
        Return the letters of the rows, from the last row to the first.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).reading_word()
            [1, 2, 0, 2]
        """
        return LetterList(super().reading_word(), self._cartan)

    def signed_permutation(self) -> HyperoctahedralElement:
        r"""
        Return the 0-Hecke product of the reading word.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).signed_permutation()
            [-2, 3, 1]
        """
        return signed_permutation(
            padded(hecke_product(self.reading_word()), self.parent()._group_rank), self._cartan
        )

    def hecke_word(self) -> HeckeWord:
        r"""
        Return the reading word as a :class:`~sage_kh.permutations.words.HeckeWord`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).hecke_word().is_reduced()
            False
        """
        words = HeckeWords(self.signed_permutation(), self.size(), True, self._cartan)
        return words(self.reading_word())

    def max_entry(self) -> Integer:
        r"""
        Return the largest letter, or 0 if there is none.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).max_entry()
            2
        """
        return Integer(max(map(abs, self.reading_word()), default=0))

    def weight(self) -> list[int]:
        r"""
        Return the list of the multiplicities of the letters `0, 1, 2, \ldots` in this tableau.

        EXAMPLES::

            sage: from sage_kh import *
            sage: StrictDecompositionTableau([[2, 0, 2], [1]]).weight()
            [1, 1, 2]
        """
        counts = Counter(map(abs, self.reading_word()))
        length = read_natural(max(counts, default=-1) + 1, "the weight's length", "word_length")
        return [counts[letter] for letter in range(length)]

    evaluation = weight
