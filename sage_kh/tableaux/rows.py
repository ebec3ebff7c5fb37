r"""
Unimodal rows

By Definition 4.1 of [AHHP2025]_, a word `R = r_1 \cdots r_m` is *unimodal* if

.. MATH::

    r_1 > \cdots > r_q < \cdots < r_m

for some `q`. Its least letter `r_q` is the *dip*. Negating the letters before the dip, with or
without the dip, makes the word increasing. Condition (c) of a
:mod:`strict decomposition tableau <sage_kh.tableaux.decomposition>` compares two rows in this form.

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
    """Return the letters of a unimodal row before its dip, and the letters from the dip on."""
    letters = list(read_word(row))
    if not is_unimodal(letters):
        raise ValueError(f"{shown(letters)} is not unimodal")
    dip = letters.index(min(letters))
    return letters[:dip], letters[dip:]


def is_unimodal(row: Any, strict: bool = True) -> bool:
    r"""
    Return whether a word decreases and then increases.

    The empty word has no dip, and is not unimodal.

    INPUT:

    - ``row`` -- a word, as a sequence of letters or a string
    - ``strict`` -- boolean (default: ``True``); whether adjacent letters must differ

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
    Return `R^\downarrow`, the list of the letters of a unimodal row `R` before its dip.

    INPUT:

    - ``row`` -- a unimodal word, as a sequence of letters or a string

    EXAMPLES::

        sage: from sage_kh import *
        sage: decreasing_part([3, 1, 2])
        [3]
    """
    return _split_at_dip(row)[0]


def increasing_part(row: Any) -> list[int]:
    r"""
    Return `R^\uparrow`, the list of the letters of a unimodal row `R` from its dip on.

    INPUT:

    - ``row`` -- a unimodal word, as a sequence of letters or a string

    EXAMPLES::

        sage: from sage_kh import *
        sage: increasing_part([3, 1, 2])
        [1, 2]
    """
    return _split_at_dip(row)[1]


def top_sequence(row: Any) -> list[int]:
    r"""
    Return `\mathsf{T}(R)`, the unimodal row `R` with the letters before its dip negated.

    INPUT:

    - ``row`` -- a unimodal word, as a sequence of letters or a string

    EXAMPLES::

        sage: from sage_kh import *
        sage: top_sequence([3, 1, 2])
        [-3, 1, 2]
    """
    falling, rising = _split_at_dip(row)
    return [-letter for letter in falling] + rising


def bottom_sequence(row: Any) -> list[int]:
    r"""
    Return `\mathsf{B}(R)`, the unimodal row `R` with its dip and the letters before it negated.

    INPUT:

    - ``row`` -- a unimodal word, as a sequence of letters or a string

    EXAMPLES::

        sage: from sage_kh import *
        sage: bottom_sequence([3, 1, 2])
        [-3, -1, 2]
    """
    falling, (dip, *rising) = _split_at_dip(row)
    return [-letter for letter in (*falling, dip)] + rising
