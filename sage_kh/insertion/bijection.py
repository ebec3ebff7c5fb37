r"""
Kraśkiewicz–Hecke insertion

Insertion is a bijection from the words with `p` letters to the pairs `(P, Q)` of one shape,
where `P` is a strict decomposition tableau and `Q` is a standard shifted set-valued tableau
of size `p`. The word and the reading word of `P` have the same 0-Hecke product. The rules are
those of [AHHP2025]_ (arXiv:2503.16641), section 5, with the corrections listed in the manual.

EXAMPLES::

    sage: from sage_kh import *
    sage: P, Q = kraskiewicz_hecke([1, 0, 2, 0, 1, 0])
    sage: unicode_art(P, Q)
    ┌───┬───┬───┐┌───┬─────┬───┐
    │ 2 │ 1 │ 0 ││ 1 │  2  │ 3 │
    └───┼───┼───┤└───┼─────┼───┤
        │ 1 │ 0 │    │ 4,5 │ 6 │
        └───┴───┘    └─────┴───┘
    sage: kraskiewicz_hecke_inverse(P, Q)
    [1, 0, 2, 0, 1, 0]
"""

from __future__ import annotations

from typing import Any

from sage.combinat.rsk import Rule
from sage.combinat.words.word import Word

from .._text.reading import read_word, shown
from ..core.insertion._bijection import insert_word, recover_word
from ..core.permutations._signed import first_redundant
from ..permutations.factorizations import UnimodalFactorization
from ..tableaux.decomposition import StrictDecompositionTableau
from ..tableaux.set_valued import ShiftedSetValuedTableau
from ..tableaux.standard import StandardShiftedSetValuedTableau

_Pair = tuple[StrictDecompositionTableau, StandardShiftedSetValuedTableau]


def kraskiewicz_hecke(word: Any) -> _Pair:
    r"""
    Return the insertion tableau and the recording tableau of a word.

    INPUT:

    - ``word`` -- nonnegative integers, as a sequence, a Sage ``Word``, or a string such as
      ``"102"``, ``"1 0 2"`` or ``"s_1s_0s_2"``

    EXAMPLES::

        sage: from sage_kh import *
        sage: kraskiewicz_hecke("120210")
        ([[2, 1, 0], [1, 0]], [[{1}, {2}, {4}], [{3, 5}, {6}]])

    TESTS::

        sage: kraskiewicz_hecke([])
        ([], [])
    """
    rows, recording = insert_word(read_word(word))
    return (
        StrictDecompositionTableau._trusted(rows),
        StandardShiftedSetValuedTableau._trusted((recording, ())),
    )


def kraskiewicz_hecke_inverse(P: Any, Q: Any) -> list[int]:
    r"""
    Return the word that inserts to ``P`` and ``Q``, which may be given by their rows.

    EXAMPLES::

        sage: from sage_kh import *
        sage: kraskiewicz_hecke_inverse([[2, 1, 0], [1, 0]], [[1, 2, 4], [{3, 5}, 6]])
        [1, 2, 0, 2, 1, 0]
        sage: kraskiewicz_hecke_inverse([[1, 0]], [[1]])
        Traceback (most recent call last):
        ...
        ValueError: P has shape [2] but Q has shape [1]
    """
    P, Q = StrictDecompositionTableau(P), StandardShiftedSetValuedTableau(Q)
    if Q._data[1] or P.shape() != Q.shape():
        raise ValueError(f"P has shape {P.shape()} but Q has shape {Q.shape()}")
    return recover_word(P._data, Q._data[0])


def insert_factorization(factorization: Any, check: bool = True) -> tuple[Any, Any]:
    r"""
    Insert the word of a unimodal factorization, and record each letter by its index.

    Section 7.2 of arXiv:2503.16641 shows that the second tableau is not always semistandard. That
    is an error, unless ``check`` is false. Then its rows are returned as lists, with `-k` for `k'`.

    EXAMPLES::

        sage: from sage_kh import *
        sage: insert_factorization("(1|02)(0|)")
        ([[2, 0, 2], [1]], [[{1'}, {1}, {1}], [{2'}]])
        sage: insert_factorization("(1|02)(0|)", check=False)[1]
        [[[-1], [1], [1]], [[-2]]]
    """
    factorization = UnimodalFactorization(factorization)
    P, Q = kraskiewicz_hecke(factorization.word())
    indices = factorization.indices()
    rows = [[[indices[step - 1] for step in cell] for cell in row] for row in Q]
    try:
        return P, ShiftedSetValuedTableau(rows) if check else rows
    except ValueError as error:
        raise ValueError(
            f"the recording tableau is not semistandard, since {error}; pass check=False to see it"
        ) from None


def kraskiewicz(word: Any) -> _Pair:
    r"""
    Return the two tableaux of Kraśkiewicz insertion of a reduced word.

    On reduced words this agrees with :func:`kraskiewicz_hecke`, and has the same inverse.

    EXAMPLES::

        sage: from sage_kh import *
        sage: kraskiewicz([1, 2, 0])
        ([[2, 0], [1]], [[{1}, {2}], [{3}]])
        sage: kraskiewicz([1, 2, 1, 2])
        Traceback (most recent call last):
        ...
        ValueError: [1, 2, 1, 2] is not reduced: letter number 4 adds no length;
        use kraskiewicz_hecke
    """
    letters = read_word(word)
    position = first_redundant(letters)
    if position:
        raise ValueError(
            f"{shown(list(letters))} is not reduced: letter number {position} adds no length; "
            "use kraskiewicz_hecke"
        )
    return kraskiewicz_hecke(letters)


class RuleKraskiewiczHecke(Rule):
    r"""
    Kraśkiewicz–Hecke insertion as a rule for Sage's ``RSK`` and ``RSK_inverse``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: P, Q = RSK([1, 0, 2, 0], insertion=RuleKraskiewiczHecke); P, Q
        ([[2, 0, 2], [1]], [[{1}, {2}, {3}], [{4}]])
        sage: RSK_inverse(P, Q, insertion=RuleKraskiewiczHecke)
        [[1, 2, 3, 4], [1, 0, 2, 0]]
        sage: RSK_inverse(P, Q, output='word', insertion=RuleKraskiewiczHecke)
        word: 1020
    """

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
        return list(kraskiewicz_hecke(word))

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
        word = kraskiewicz_hecke_inverse(p, q)
        if output == "array":
            return [list(range(1, len(word) + 1)), word]
        return Word(word) if output == "word" else word
