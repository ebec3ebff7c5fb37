"""Reading decomposition tableaux and unimodal factorizations.

A strict decomposition tableau (arXiv:2503.16641, section 4) fills a shifted shape with letters
under three conditions. Condition (a) says that each row is unimodal: it decreases strictly and then
increases strictly. Conditions (b) and (c) compare adjacent rows, and are stated in
``tableaux/decomposition.py``. An error here names the condition that fails.
"""

from __future__ import annotations

import re
from typing import Any

from ..core.tableaux._decomposition import Rows, configurations, failed_condition, is_unimodal
from .normalization import normalized, without_brackets
from .objects import SHAPE, kind_of
from .primed import PRIME_MARK
from .reading import read_integer, read_natural, read_sequence, shown, split_fields
from .words import read_word


def read_items(data: Any, what: str, limit: str = "word_length") -> list[Any]:
    """Return the items of a sequence as a list, and refuse a partition or a skew partition.

    INPUT:

    - ``data`` -- a sequence
    - ``what`` -- string; the name of the argument, for error messages
    - ``limit`` -- the name of the attribute of ``limits`` that bounds the number of items
    """
    if kind_of(data) == SHAPE:
        raise TypeError(f"{what} cannot be the shape {shown(data)}; give a list")
    return read_sequence(data, what, limit)


def printed_rows(text: str) -> list[str]:
    """Return the text inside each row of a printed tableau.

    INPUT:

    - ``text`` -- string such as ``[[2, 0], [1]]``
    """
    if not re.fullmatch(r"\s*\[(\s*\[[^][]*\]\s*,?)*\s*\]\s*", text):
        raise ValueError(f"a tableau is a list of rows, as in [[2, 0], [1]], not {shown(text)}")
    return re.findall(r"\[([^][]*)\]", text.strip()[1:])


def read_factors(typed: str) -> list[tuple[int | str, int]]:
    """Return the pairs of a letter and its index, for a unimodal factorization as it prints.

    A letter in factor number i has the index -i before the vertical bar, and i after it. The letter
    1' is returned as a string.

    INPUT:

    - ``typed`` -- string such as ``(1|02)()(0|)``
    """
    text = re.sub(r"\\[,;:! ]|\$", " ", re.sub(r"\{?\\mid\}?", "|", typed))
    text = re.sub(PRIME_MARK, "'", text)
    if not re.fullmatch(r"(\s*\((\s*|[0-9, ']*\|[0-9, ']*)\))*\s*", text):
        raise ValueError(f"a factorization is typed as in (1|02)()(0|), not {shown(typed)}")
    if "," not in text and re.search(r"[0-9]{2}'* +[0-9]|[0-9]'* +[0-9]{2}", text):
        raise ValueError(
            f"{shown(typed)} is ambiguous; put commas between its letters, or no spaces if each "
            "letter is one digit"
        )
    return [
        (letter if "'" in letter else int(letter), sign * index)
        for index, factor in enumerate(re.findall(r"\((.*?)\)", text), 1)
        for sign, half in zip((-1, 1), factor.split("|"))
        for letter in re.findall("[0-9]+'*" if "," in text else "[0-9]'*", half)
    ]


def read_rows(data: Any, read_row: Any = read_word) -> Rows:
    """Return the rows of a tableau, whose lengths must form a strict partition.

    INPUT:

    - ``data`` -- a sequence of rows, or text such as ``[[2, 0], [1]]``
    - ``read_row`` -- a function that returns the entries of one row (default: ``read_word``)
    """
    if isinstance(data, str):
        data = [f"[{row}]" for row in printed_rows(data)]
    rows = tuple(map(read_row, read_items(data, "a tableau")))
    lengths = [*map(len, rows), 0]
    for i in range(1, len(rows) + 1):
        if not lengths[i - 1]:
            raise ValueError(f"row {i} is empty")
        if lengths[i] >= lengths[i - 1]:
            raise ValueError(
                f"the shape {shown(lengths[:-1])} is not a strict partition: "
                f"rows {i} and {i + 1} have lengths {lengths[i - 1]} and {lengths[i]}"
            )
    return rows


def read_signed_row(data: Any) -> tuple[int, ...]:
    """Return the entries of a row of a tableau of type B or D, which may be negative.

    INPUT:

    - ``data`` -- a sequence of integers, as a list or as text
    """
    if isinstance(data, str):
        data = split_fields(without_brackets(normalized(data)))
    row = tuple(read_integer(a, "an entry") for a in read_items(data, "a row"))
    read_natural(max(map(abs, row), default=0), "the letter", "letter")
    return row


def require_unimodal(rows: Rows, strict: bool) -> None:
    """Raise an error unless every row decreases and then increases, which is condition (a).

    INPUT:

    - ``rows`` -- tuple of rows from the top down, each a tuple of letters
    - ``strict`` -- boolean; whether the rows must decrease and increase strictly
    """
    for number, row in enumerate(rows, 1):
        if not is_unimodal(row, strict):
            raise ValueError(
                f"row {number} fails condition (a): {shown(list(row))} is not "
                f"{'strictly' if strict else 'weakly'} unimodal"
            )


def check_strict_decomposition(rows: Rows) -> None:
    """Raise an error unless the rows satisfy conditions (a), (b) and (c).

    INPUT:

    - ``rows`` -- tuple of rows from the top down, each a tuple of letters
    """
    require_unimodal(rows, strict=True)
    for number, (upper, lower) in enumerate(zip(rows, rows[1:]), 1):
        failure = failed_condition(upper, lower)
        if failure:
            raise ValueError(f"rows {number} and {number + 1} fail condition {failure}")


def check_pseudo(rows: Rows) -> None:
    """Raise an error unless the rows form a pseudo strict decomposition tableau.

    Its rows are weakly unimodal, and contain none of the forbidden configurations (i) to (v) of
    ``tableaux/pseudo.py``.

    INPUT:

    - ``rows`` -- tuple of rows from the top down, each a tuple of letters
    """
    require_unimodal(rows, strict=False)
    for name, cells in configurations(rows):
        top = min(row for row, _ in cells.values()) + 1
        raise ValueError(f"rows {top} and {top + 1} contain configuration ({name})")
