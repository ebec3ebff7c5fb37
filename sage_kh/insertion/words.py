r"""
The words of one insertion tableau

Each insertion is a bijection from words to pairs `(P, Q)` of tableaux of one shape; for
Kraśkiewicz–Hecke insertion this is Theorem 1.1 of [AHHP2025]_. So for a fixed insertion tableau
`P`, inverse insertion is a bijection

.. MATH::

    Q \mapsto (a_1, \ldots, a_p)

from the recording tableaux with `p` entries and the shape of `P` to the words with `p` letters that
insert to `P`. The sets here are counted, enumerated and sampled through their recording tableaux.

EXAMPLES::

    sage: from sage_kh import *
    sage: P = StrictDecompositionTableau([[2, 0, 2], [1]])
    sage: P.hecke_words(4).list()
    [[1, 2, 0, 2], [1, 0, 2, 0]]
    sage: P.hecke_words(40).cardinality()
    1099511626214
"""

from __future__ import annotations

from typing import Any

from .._framework.sets import PathSet
from .._text.reading import read_optional, shown
from .._text.words import read_word
from ..core._paths import Paths
from ..core.insertion._bijection import insert_word, recover_word
from ..core.permutations._cartan import C
from ..core.permutations._signed import Word
from ..core.tableaux._decomposition import Rows
from ..permutations.words import HeckeWord
from ._insertion_rules import insertion_named


class WordsOfTableau(PathSet):
    r"""
    The set of the words with a given insertion tableau, which its method ``hecke_words`` returns.

    The words are ordered by length, and then by their recording tableaux.

    INPUT:

    - ``P`` -- an insertion tableau, or its rows
    - ``length`` -- the number of letters, or ``None`` for all lengths
    - ``rule`` -- ``'kraskiewicz'``, ``'orthogonal'`` or ``'symplectic'``

    EXAMPLES::

        sage: from sage_kh import *
        sage: words = IncreasingShiftedTableau([[1, 2]]).hecke_words(); words
        Words with the orthogonal tableau [[1, 2]]
        sage: list(words[:5])
        [[2, 1], [1, 2], [2, 1, 1], [2, 1, 2], [2, 2, 1]]

    TESTS::

        sage: TestSuite(words).run()
    """

    Element = HeckeWord
    _type = C
    _group_rank = 0  # each word has the least rank that it needs

    @staticmethod
    def __classcall_private__(cls: Any, P: Any, length: Any, rule: str) -> WordsOfTableau:
        """Return the unique set for these arguments, after checking them."""
        rows = insertion_named(rule).read_rows(P)
        length = read_optional(length, "the length", "word_length")
        if length is None and not rows:
            length = 0  # the empty tableau has only the empty word
        return super().__classcall__(cls, rows, length, rule)

    def __init__(self, rows: Rows, length: int | None, rule: str) -> None:
        self._rows, self._length, self._rule = rows, length, rule
        self._shape = tuple(map(len, rows))
        if length is not None:
            self._recordings = insertion_named(rule).recordings(self._shape, length)
        super().__init__(finite=length is not None)

    def _repr_(self) -> str:
        size = "" if self._length is None else f" of {self._length} letters"
        return f"Words{size} with the {self._rule} tableau {list(map(list, self._rows))}"

    def _make_paths(self) -> Paths:
        return self._recordings._make_paths()

    def _from_path(self, paths: Any, path: tuple[Any, ...]) -> HeckeWord:
        """Return the word whose recording tableau corresponds to a path."""
        cells, _ = self._recordings._from_path(paths, path)._data
        return self.element_class(self, tuple(recover_word(self._rows, cells, self._rule)))

    def _to_path(self, word: Word) -> tuple[Any, ...]:
        """Return the path that corresponds to the recording tableau of a word."""
        _, cells = insert_word(word, self._rule)
        return self._stage(self._first_subset_of(word))._recordings._to_path((cells, ()))

    def _stage(self, number: int) -> WordsOfTableau:
        return WordsOfTableau(self._rows, sum(self._shape) + number, self._rule)

    def _first_subset_of(self, word: Word) -> int:
        return len(word) - sum(self._shape)

    def _read(self, data: Any) -> Word:
        return read_word(data)

    def _excludes(self, word: Word) -> str | None:
        """Return why a word is not in this set, or None if it is."""
        if self._length not in (None, len(word)):
            return f"it has {len(word)} letters"
        rows, _ = insert_word(word, self._rule)
        return None if rows == self._rows else f"it inserts to {shown(list(map(list, rows)))}"
