"""Reading a word in the simple reflections.

The letter i stands for the simple reflection s_i. As in arXiv:2503.16641, the letters are 0, 1, 2,
... in types B and C, and 1', 1, 2, ... in type D. A word is returned as a tuple of integers, with
1' stored as -1.
"""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._cartan import C, Cartan, D
from ..core.permutations._signed import PRIMED_ONE, Word
from .normalization import normalized, without_brackets
from .objects import GROUP_ELEMENT, SHAPE, WORD, NodeList, is_permutation, kind_of
from .primed import PRIME_MARK, is_primed_one
from .reading import is_sequence, read_integer, read_natural, read_sequence, shown, split_fields

_GENERATOR = r"s_?(?:\{ *([0-9]+) *\}|\[([0-9]+)\]|([0-9]+'?))"


def read_word(data: Any, cartan: Cartan | None = C) -> Word:
    """Return the letters of a word. A shape, a group element and a word in Sage's nodes are
    refused.

    INPUT:

    - ``data`` -- a sequence of letters, a unimodal factorization, or text such as ``102``, ``1, 0,
      2`` or ``s_1 s_0 s_2``
    - ``cartan`` -- a Cartan type (default: C), or None to take type D if the word has the letter 1'
    """
    if hasattr(data, "one_line"):
        raise TypeError("a word is needed, not a group element; take its reduced_word()")
    if isinstance(data, str):
        data = split_word(data)
    elif (kind := kind_of(data)) == SHAPE:
        raise TypeError(f"a word is needed, and {shown(data)} is a shape")
    elif isinstance(data, NodeList):
        raise TypeError(
            f"a word in the paper's letters is needed, and {shown(data)} is in Sage's nodes; take "
            "the reduced_word() of the signed permutation that names the class, or pass "
            "list(word) to use these numbers as letters"
        )
    elif kind == GROUP_ELEMENT:
        element = "w" if is_permutation(data) else "signed_permutation(w)"
        entries = ", or list(w) to take its entries as letters" if is_sequence(data) else ""
        raise TypeError(
            f"a word is needed, not a group element w; write {element}.reduced_word() for a word "
            f"whose product is w{entries}"
        )
    elif kind == WORD and hasattr(data, "factors"):  # a unimodal factorization
        data = data.word()
    letters = read_sequence(data, "a word", "word_length")
    if any(type(letter) is not int for letter in letters):
        if any(map(is_primed_one, letters)):
            if cartan not in (D, None):
                raise ValueError("the letter 1' is for words of type D, and this takes none")
            cartan = D
        letters = [PRIMED_ONE if is_primed_one(a) else read_integer(a, "a letter") for a in letters]
    if cartan == D and 0 in letters:
        raise ValueError("type D has no letter 0; it has 1' instead")
    if letters:
        if not (cartan == D and min(letters) == PRIMED_ONE):
            read_natural(min(letters), "a letter")
        read_natural(abs(max(letters)), "the letter", "letter")
    return tuple(letters)


def split_word(typed: str) -> list[str]:
    """Return the letters of a word as strings, from digits, a list, or a product such as ``s_1
    s_0``.

    INPUT:

    - ``typed`` -- string; the text as the user typed it
    """
    text = re.sub(rf"\{{1{PRIME_MARK}\}}|1{PRIME_MARK}", "1'", normalized(typed))
    if re.fullmatch("(1'|[0-9])+", text):
        return re.findall("1'|[0-9]", text)
    text = without_brackets(text)
    if text.startswith("s"):
        text = re.sub(_GENERATOR, lambda match: f" {match[1] or match[2] or match[3]} ", text)
        text = re.sub(r"\\cdot|\\circ|[*·∘⋅]", " ", text)
    return split_fields(text)
