r"""
Unimodal rows

A row is unimodal if it falls strictly to its dip and then rises strictly. With signs on the falling
letters it is increasing, which is how condition (c) compares two rows.

EXAMPLES::

    sage: from sage_kh import *
    sage: decreasing_part("42013"), increasing_part("42013")
    ([4, 2], [0, 1, 3])
"""

from __future__ import annotations

from typing import Any

from .._text.reading import read_flag, shown
from .._text.words import read_word
from ..core.tableaux import _decomposition


def _split_at_dip(row: Any) -> tuple[list[int], list[int]]:
    """A unimodal row as the letters before its dip, and those from the dip on."""
    letters = list(read_word(row))
    if not is_unimodal(letters):
        raise ValueError(f"{shown(letters)} is not unimodal")
    dip = letters.index(min(letters))
    return letters[:dip], letters[dip:]


def is_unimodal(row: Any, strict: bool = True) -> bool:
    r"""
    Return whether a word falls and then rises. The empty word has no dip, and is not unimodal.

    EXAMPLES::

        sage: from sage_kh import *
        sage: is_unimodal("2013"), is_unimodal("2003"), is_unimodal("2003", strict=False)
        (True, False, True)
    """
    letters = read_word(row)
    strict = read_flag(strict, "strict")
    return bool(letters) and _decomposition.is_unimodal(letters, strict)


def decreasing_part(row: Any) -> list[int]:
    r"""
    Return `R^\downarrow`, the letters before the dip.

    EXAMPLES::

        sage: from sage_kh import *
        sage: decreasing_part([3, 1, 2])
        [3]
    """
    return _split_at_dip(row)[0]


def increasing_part(row: Any) -> list[int]:
    r"""
    Return `R^\uparrow`, the dip and the letters after it.

    EXAMPLES::

        sage: from sage_kh import *
        sage: increasing_part([3, 1, 2])
        [1, 2]
    """
    return _split_at_dip(row)[1]


def top_sequence(row: Any) -> list[int]:
    r"""
    Return `\mathsf{T}(R)`, the row negated before its dip.

    EXAMPLES::

        sage: from sage_kh import *
        sage: top_sequence([3, 1, 2])
        [-3, 1, 2]
    """
    falling, rising = _split_at_dip(row)
    return [-letter for letter in falling] + rising


def bottom_sequence(row: Any) -> list[int]:
    r"""
    Return `\mathsf{B}(R)`, the row negated up to and at its dip.

    EXAMPLES::

        sage: from sage_kh import *
        sage: bottom_sequence([3, 1, 2])
        [-3, -1, 2]
    """
    falling, (dip, *rising) = _split_at_dip(row)
    return [-letter for letter in (*falling, dip)] + rising
