"""The insertions as rules for Sage's ``RSK``."""

from __future__ import annotations

from typing import Any

from sage.combinat.rsk import Rule
from sage.combinat.words.word import Word

from .._text.reading import is_sequence, read_sequence, read_word
from ..tableaux import _entries
from ._entry import Insertion
from ._factorizations import semistandard_named


def _counts_from_one(entries: list[int]) -> bool:
    return entries == list(range(1, len(entries) + 1))


def _read_top_row(top: Any) -> list[int]:
    """The indices of a two-line array. One that is primed becomes negative."""
    if not is_sequence(top):
        return list(read_word(top))
    return list(map(_entries._read_entry, read_sequence(top, "the top row", "word_length")))


class HeckeRule(Rule):
    """An insertion in the form that Sage's ``RSK`` takes."""

    _insertion: Insertion

    def _records_a_word(self, q: Any) -> bool:
        """Whether a recording tableau has each step once."""
        entries = _entries.all_entries(_entries.read_filling(q))
        return _counts_from_one(sorted(map(self._insertion.step_of, entries)))

    def forward_rule(
        self, obj1: Any, obj2: Any = None, check_standard: bool = False, check: bool = True
    ) -> list[Any]:
        r"""
        Insert the word ``obj1``, or the two-line array with the rows ``obj1`` and ``obj2``.

        The top row gives each letter the number of its factor, as for
        :func:`~sage_kh.insertion.semistandard.semistandard_insertion`. In Kraśkiewicz–Hecke
        insertion that is negative, or primed, for a falling letter.

        The top row `1, \ldots, p` stands for the word alone. In the orthogonal and symplectic rules
        its `Q` so keeps the primes of the word's insertion, which any other top row exchanges.

        EXAMPLES::

            sage: from sage_kh import *
            sage: RSK([1, 2], [0, 0], insertion=RuleKraskiewiczHecke)
            [[[0]], [[{1, 2}]]]
            sage: RSK([-1, -1, 2], [1, 0, 2], insertion=RuleKraskiewiczHecke)
            [[[1, 0, 2]], [[{1'}, {1}, {2}]]]
            sage: RSK([1, 1, 2, 2], [4, 2, 3, 1], insertion=RuleOrthogonalHecke)
            [[[1, 2, 3], [4]], [[{1}, {1}, {2}], [{2}]]]
        """
        if obj2 is None:
            if type(obj1) in (list, tuple) and obj1 and is_sequence(obj1[0]):
                raise ValueError(
                    "this rule takes a word, or the two rows of an array as two arguments, "
                    "and no matrix"
                )
            return list(self._insertion.insert(obj1))
        top = _read_top_row(obj1)
        word = read_word(obj2)
        if len(top) != len(word):
            raise ValueError(f"the top row has {len(top)} entries, but the word has {len(word)}")
        if _counts_from_one(top):
            return list(self._insertion.insert(word))
        semistandard = semistandard_named(self._insertion.name)
        return list(semistandard.insert(*semistandard.read_array(word, top)))

    def backward_rule(self, p: Any, q: Any, output: str = "array") -> Any:
        r"""
        Return the two-line ``'array'``. If it stands for a word, that may be a ``'list'`` or a
        ``'word'``.

        EXAMPLES::

            sage: from sage_kh import *
            sage: RuleKraskiewiczHecke().backward_rule([[0]], [[{1, 2}]], 'list')
            [0, 0]
            sage: RuleKraskiewiczHecke().backward_rule([[1, 0, 2]], [["1'", 1, 2]])
            [[-1, -1, 2], [1, 0, 2]]
        """
        if output not in ("array", "list", "word"):
            raise ValueError(f"the output must be 'array', 'list' or 'word', not {output!r}")
        if output == "array" and not self._records_a_word(q):
            letters, indices = semistandard_named(self._insertion.name).recover(p, q)
            return [indices, list(letters)]
        word = self._insertion.recover(p, q)
        if output == "array":
            return [list(range(1, len(word) + 1)), word]
        return Word(word) if output == "word" else word
