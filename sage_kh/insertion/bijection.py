r"""
Kraśkiewicz–Hecke insertion

By Theorem 1.1 of [AHHP2025]_ (arXiv:2503.16641), insertion is a bijection from the words with `p`
letters to the pairs `(P, Q)` of one shifted shape, where `P` is a strict decomposition tableau and
`Q` is a standard shifted set-valued tableau of size `p`. The word and the reading word of `P` have
equal 0-Hecke products. So the number of Hecke words of `w` with `p` letters is

.. MATH::

    |H_p(w)| = \sum_P |\mathrm{ShSet}_p(\lambda(P))|,

where `P` runs over the strict decomposition tableaux of `w`, and `\mathrm{ShSet}_p(\lambda(P))` is
the set of the tableaux `Q` with the shape of `P`.

Each letter is inserted into the first row of `P`, and the letter that leaves a row is inserted into
the next, by the rules in :mod:`sage_kh.insertion.rows`. The number of the step is added to `Q`, in
the last cell of the row where the insertion ends.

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

from .._text.reading import shown
from .._text.words import read_word
from ..core.permutations._cartan import C
from ..core.permutations._signed import first_redundant
from ..permutations._letter_lists import LetterList
from ..tableaux.decomposition import StrictDecompositionTableau
from ..tableaux.standard import StandardShiftedSetValuedTableau
from ._insertion_rules import KRASKIEWICZ
from ._rsk import HeckeRule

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
    return KRASKIEWICZ.insert(word)


def kraskiewicz_hecke_inverse(P: Any, Q: Any) -> list[int]:
    r"""
    Return the word whose Kraśkiewicz–Hecke insertion gives the tableaux ``P`` and ``Q``.

    INPUT:

    - ``P`` -- a strict decomposition tableau, or its rows
    - ``Q`` -- a standard shifted set-valued tableau with the shape of ``P``, or its rows

    EXAMPLES::

        sage: from sage_kh import *
        sage: kraskiewicz_hecke_inverse([[2, 1, 0], [1, 0]], [[1, 2, 4], [{3, 5}, 6]])
        [1, 2, 0, 2, 1, 0]
        sage: kraskiewicz_hecke_inverse([[1, 0]], [[1]])
        Traceback (most recent call last):
        ...
        ValueError: P has shape [2] but Q has shape [1]
    """
    return LetterList(KRASKIEWICZ.recover(P, Q), C)


def kraskiewicz(word: Any) -> _Pair:
    r"""
    Return the insertion tableau and the recording tableau of Kraśkiewicz insertion.

    This is :func:`kraskiewicz_hecke` restricted to reduced words, so
    :func:`kraskiewicz_hecke_inverse` inverts it.

    INPUT:

    - ``word`` -- a reduced word: a sequence of nonnegative integers, or a string such as ``"102"``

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


class RuleKraskiewiczHecke(HeckeRule):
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

    _insertion = KRASKIEWICZ
