"""The insertions as rules for Sage's ``RSK``."""

from __future__ import annotations

from typing import Any

from sage.combinat.rsk import Rule
from sage.combinat.words.word import Word

from .._text.reading import read_word
from ._entry import Insertion


class HeckeRule(Rule):
    """An insertion in the form that Sage's ``RSK`` takes."""

    _insertion: Insertion

    def forward_rule(
        self, obj1: Any, obj2: Any = None, check_standard: bool = False, check: bool = True
    ) -> list[Any]:
        r"""
        Insert the word ``obj1``, or the word ``obj2`` under the top row `1, \ldots, p`.

        No other top row is allowed, because this insertion has no semistandard version.

        EXAMPLES::

            sage: from sage_kh import *
            sage: RuleKraskiewiczHecke().forward_rule([1, 2], [0, 0])
            [[[0]], [[{1, 2}]]]
        """
        word = read_word(obj1 if obj2 is None else obj2)
        if obj2 is not None and read_word(obj1) != tuple(range(1, len(word) + 1)):
            raise ValueError(f"the top row must be 1 to {len(word)}: this rule inserts words only")
        return list(self._insertion.insert(word))

    def backward_rule(self, p: Any, q: Any, output: str = "array") -> Any:
        r"""
        Return the word, as a two-row ``'array'``, a ``'list'`` or a ``'word'``.

        EXAMPLES::

            sage: from sage_kh import *
            sage: RuleKraskiewiczHecke().backward_rule([[0]], [[{1, 2}]], 'list')
            [0, 0]
        """
        if output not in ("array", "list", "word"):
            raise ValueError(f"the output must be 'array', 'list' or 'word', not {output!r}")
        word = self._insertion.recover(p, q)
        if output == "array":
            return [list(range(1, len(word) + 1)), word]
        return Word(word) if output == "word" else word
