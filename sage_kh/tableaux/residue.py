r"""
Contents, and the inverse of the residue map

The *content* of the cell in row `i` and column `j` of a shifted diagram is `j - i`. Let `c_k` be
the content of the cell that contains `k` in a standard set-valued tableau `T` with `p` entries. The
*residue* of `T` is the word

.. MATH::

    \mathrm{res}(T) = (c_1, \ldots, c_p).

Definition 3.9 of [AHHP2025]_ extends res to semistandard tableaux, with the entries as the indices
of a factorization. By Theorem 3.11 there, it is a bijection from the semistandard tableaux of shape
`\lambda/\mu` to the unimodal factorizations of the signed permutation `w(\lambda/\mu)`. It takes
the standard tableaux onto the Hecke words.

EXAMPLES::

    sage: from sage_kh import *
    sage: T = residue_inverse([0, 1, 0, 2, 0]); T
    [[{1}, {2}, {4}], [{3, 5}]]
    sage: T.residue()
    [0, 1, 0, 2, 0]
"""

from __future__ import annotations

from typing import Any

from sage.combinat.skew_tableau import SkewTableau

from .._framework.sets import product_mismatch
from .._text.shapes import read_skew_shape
from .._text.words import read_word
from ..core.permutations._families import skew_element, skew_shape
from ..core.permutations._shapes import with_zeros
from ..core.permutations._signed import hecke_product, trimmed
from ..permutations.factorizations import UnimodalFactorization
from ._diagrams import require_room_to_store
from ._entries import shape_text
from .set_valued import ShiftedSetValuedTableau, ShiftedSetValuedTableaux
from .standard import StandardShiftedSetValuedTableaux


def residue_inverse(word: Any, shape: Any = None, inner: Any = None) -> ShiftedSetValuedTableau:
    r"""
    Return the tableau whose residue is a word, or a unimodal factorization.

    INPUT:

    - ``word`` -- a Hecke word of a top element, or a unimodal factorization of one
    - ``shape``, ``inner`` -- (default: ``skew_shape()`` of the element) the shape to fill;
      several skew shapes can have the same element

    EXAMPLES::

        sage: from sage_kh import *
        sage: residue_inverse(UnimodalFactorization([0, 1, 1], [-1, 1, -2]))
        [[{1'}, {1, 2'}]]
        sage: residue_inverse([1, 2], [4, 3], inner=[4, 1])
        [[None, None, None, None], [None, {1}, {2}]]
        sage: residue_inverse([1, 0, 1])
        Traceback (most recent call last):
        ...
        ValueError: [1, -2] is not top: it has the pattern [1, -2]
    """
    word = UnimodalFactorization(word) if isinstance(word, str) and "|" in word else word  # type: ignore[call-arg]
    is_factorization = isinstance(word, UnimodalFactorization)
    letters = read_word(word.word() if is_factorization else word)
    if shape is None and inner is not None:
        raise ValueError("an inner shape needs an outer shape")
    if shape is None:
        shape, inner = skew_shape(hecke_product(letters))
    shape, inner = read_skew_shape(shape, inner)
    mismatch = product_mismatch(letters, trimmed(skew_element(shape, inner)))
    if mismatch:
        raise ValueError(f"the word is no residue of shape {shape_text(shape, inner)}: {mismatch}")
    if not is_factorization:
        return StandardShiftedSetValuedTableaux(shape, len(letters), inner)._from_word(letters)  # type: ignore[call-arg]
    parent = ShiftedSetValuedTableaux(shape, inner=inner)  # type: ignore[call-arg]
    return parent._from_path(parent._make_paths(), word._data)


def content_tableau(shape: Any, inner: Any = None) -> SkewTableau:
    r"""
    Return the shifted diagram of `\lambda/\mu` filled with its contents, as a ``SkewTableau``.

    Its rows, from the top, are a reduced word of `w(\lambda/\mu)`.

    INPUT:

    - ``shape`` -- the strict partition `\lambda`
    - ``inner`` -- (default: empty) the strict partition `\mu`

    EXAMPLES::

        sage: from sage_kh import *
        sage: content_tableau([5, 3, 1], [2]).pp()
          .  .  2  3  4
          .  0  1  2
          .  .  0
    """
    shape, inner = read_skew_shape(shape, inner)
    require_room_to_store(sum(shape))
    gaps = with_zeros(inner, len(shape))
    return SkewTableau(
        [[*[None] * (i + gap), *range(gap, part)] for i, (part, gap) in enumerate(zip(shape, gaps))]
    )
