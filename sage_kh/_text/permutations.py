"""Reading input: permutations."""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._cartan import TYPES, C
from ..core.permutations._signed import OneLine, group_product, hecke_product
from .objects import NodeList, class_names, in_whole_group, kind_of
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
    if kind == "word":
        return hecke_product(read_word(data, None))
    if isinstance(data, NodeList):
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a word in Sage's nodes; for "
            "its class, call the ring's from_reduced_word"
        )
    if kind == "shape":
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a shape; for the element of a "
            "strict one, call grassmannian_signed_permutation, and in type A the method "
            "weyl_group_element of a GrassmannianKTheory"
        )
    data = in_whole_group(data)
    if hasattr(data, "sparse_rows"):
        if not asked_to_convert:
            raise TypeError(
                "a matrix m has two readings; write signed_permutation(m) for the element of "
                "WeylGroup(['C', n]), whose coordinates run backwards, or "
                "the one-line form as a list for a permutation matrix"
            )
        return _from_matrix(data)
    if hasattr(data, "reduced_word") and hasattr(data, "parent"):
        converted = _from_coxeter_group(data)
        if "SignedPermutation" in type(data).__name__ and not asked_to_convert:
            raise ValueError(
                f"the element v = {shown(data)} of Sage's SignedPermutations has two readings, "
                "since Sage's generator changes the last sign and s_0 changes the first; write "
                f"signed_permutation(v) for {shown(list(converted or ()))}, which has the reduced "
                "words and the length of v, or list(v) to keep the entries"
            )
        if converted is not None:
            return converted
    entries = read_sequence(data, "a signed permutation", "rank")
    return checked_one_line([read_integer(entry, "an entry") for entry in entries])


def _from_matrix(matrix: Any) -> OneLine:
    """Read a matrix of ``WeylGroup(['C', n])``, whose coordinates run backwards."""
    rank = matrix.nrows()
    entries = matrix.dict()
    images = {j: (rank - i) * int(sign) for (i, j), sign in entries.items() if sign in (1, -1)}
    if not rank == matrix.ncols() == len(entries) == len(images):
        raise ValueError("the matrix must have one entry 1 or -1 in each column, and no other")
    return checked_one_line([images[j] for j in reversed(range(rank))])


def _from_coxeter_group(element: Any) -> OneLine | None:
    """Convert so that words are kept. Sage changes sign at s_n, and the paper at s_0."""
    classes = class_names(element)
    if "Permutation" in classes:
        return None
    group = element.parent()
    if "SymmetricGroupElement" in classes:
        images = sorted(zip(group.domain(), element.tuple()))
        return checked_one_line([read_integer(value, "an entry") for _, value in images])
    letters = sorted(group.index_set())
    rank = len(letters)
    if "SignedPermutation" in classes:
        cartan = C
    else:
        kind = group.cartan_type() if hasattr(group, "cartan_type") else group.coxeter_type()
        is_ambient = hasattr(group, "domain") and "Ambient space" in repr(group.domain())
        if is_ambient and re.match(r"\['[BCD]', [0-9]+\]", repr(kind)):
            return _from_matrix(element.matrix())
        match = re.search(r"\['([A-D])', [0-9]+\]( with nodes? .* marked)?$", repr(kind))
        if not match:
            raise ValueError(f"only Weyl groups of type A, B, C or D convert, not {kind}")
        cartan = TYPES[match[1]]
    letter_of = {cartan.node(a, rank): a for a in cartan.letters(cartan.entries(rank))}
    word = [letter_of[int(i)] for i in element.reduced_word()]
    return group_product(word, range(1, cartan.entries(rank) + 1))
