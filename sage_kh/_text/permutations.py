"""Reading input: permutations."""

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
    """Read a signed permutation in one-line form, or convert a Sage group element.

    A matrix and an element of ``SignedPermutations`` each have two readings. They are read, in
    Sage's convention, only if the user has ``asked_to_convert`` them.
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
