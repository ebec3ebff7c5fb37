"""Reading a signed permutation from text, a sequence, a word or a group element.

The result is the one-line form w(1), ..., w(n) as a tuple of integers. The simple reflection s_0
changes the sign of the first entry, and s_i for i > 0 exchanges the entries i and i + 1.
"""

from __future__ import annotations

from typing import Any

from ..core.permutations._signed import OneLine, hecke_product
from .objects import (
    SHAPE,
    WORD,
    NodeList,
    kind_of,
    sage_one_line_form,
)
from .one_line_forms import checked_one_line, permutation_from_text
from .reading import read_integer, read_sequence, shown
from .words import read_word


def read_permutation(data: Any, asked_to_convert: bool = False) -> OneLine:
    """Return the one-line form of a signed permutation.

    INPUT:

    - ``data`` -- a one-line form as text or as a sequence, an element of a Weyl group of classical
      type, or a word object such as a ``HeckeWord``, which stands for its Hecke product
    - ``asked_to_convert`` -- boolean (default: ``False``); whether to accept a matrix and an
      element of Sage's ``SignedPermutations``, in Sage's convention. Each has a second possible
      meaning, so by default both are refused
    """
    if hasattr(data, "one_line"):
        return data.one_line()
    if isinstance(data, str):
        return permutation_from_text(data)
    kind = kind_of(data)
    if kind == WORD:
        return hecke_product(read_word(data, None))
    if isinstance(data, NodeList):
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a word in Sage's nodes; for "
            "its class, call the ring's from_reduced_word"
        )
    if kind == SHAPE:
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a shape; for the element of a "
            "strict one, call grassmannian_signed_permutation, and in type A the method "
            "weyl_group_element of a GrassmannianKTheory"
        )
    if (converted := sage_one_line_form(data, asked_to_convert)) is not None:
        return converted
    entries = read_sequence(data, "a signed permutation", "rank")
    return checked_one_line([read_integer(entry, "an entry") for entry in entries])
