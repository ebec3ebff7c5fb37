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
    return LetterList(KRASKIEWICZ.recover(P, Q), C)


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
