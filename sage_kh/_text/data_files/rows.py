"""Splitting one row of a file into cells, and reading a signed permutation from the cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import chain, tee
from typing import Any

from ...core.permutations._signed import OneLine
from ..cartan import with_cartan_type
from ..normalization import normalized, without_brackets
from ..one_line_forms import refuse_other_cycle
from ..permutations import read_permutation
from ..reading import shown

Lines = Iterator[tuple[int, str]]  # from ``itertools.tee``, so that a reader can look ahead

_INTEGER = re.compile(r" *-?[0-9]{1,9}")
_QUOTE = re.compile("\"|(?<![0-9])['‘’]")  # after a digit, an apostrophe is a prime
# NumPy, pandas and spreadsheets write whole numbers as floats.
_FLOAT = re.compile(r"(?<![\w.])[0-9]{1,5}((\.[0-9]+)?[eE]\+0[0-4]|\.0+)(?![\w.])")
_SEVERAL_ENTRIES = re.compile(r"[0-9][^0-9\s,;]*[\s,;]+[^0-9\s,;]*[0-9]")
# GAP and Sage print a cycle from its least point, and not with the spaces of a Python tuple.
_CYCLE = re.compile(r"\((?!1(, [0-9]+)+\))\s*1([\s,]+[0-9]+)+\s*\)")


class ExpandedElement(tuple[int, ...]):
    """A one-line form whose file records the basis of its expansion, but no Cartan type."""

    basis: str


def with_type(w: OneLine, recorded: Any, basis: Any = None) -> OneLine:
    """Return a one-line form that remembers the Cartan type, or else the basis, that a file
    records.

    A recorded value that is not a Cartan type, or not a basis G, GP or GQ, is ignored.

    INPUT:

    - ``w`` -- the one-line form of a signed permutation
    - ``recorded`` -- the Cartan type in the file, such as ``"D"`` or ``"D4"``, or None
    - ``basis`` -- the name of the basis in the file, or None
    """
    if match := re.fullmatch(r"\s*([A-D])_?[0-9]*\s*", str(recorded).upper()):
        return with_cartan_type(w, match[1])
    if recorded is None and basis in ("G", "GP", "GQ"):
        expanded = ExpandedElement(w)
        expanded.basis = basis
        return expanded
    return w


def next_line(lines: Lines) -> str:
    """Return the next line that is neither blank nor a comment, without consuming any line.

    Return the empty string if there is none.

    INPUT:

    - ``lines`` -- iterator over the numbered lines that remain, made by ``itertools.tee``
    """
    return next((line for _, line in tee(lines)[1] if line.strip()[:1] not in ("", "#")), "")


def delimiter_of(text: str, marks: str = ";,\t") -> str:
    """Return the first of the given characters that separates cells in a row, or else a space.

    INPUT:

    - ``text`` -- string; the row
    - ``marks`` -- string; the possible delimiters, in order of preference
    """
    unquoted = re.sub(r'"[^"]*"|\\[,;]', "x", text).rstrip(",; \t")
    return next((mark for mark in marks if mark in unquoted), " ")


def read_cells(line: str, lines: Lines, delimiter: str) -> list[str]:
    """Return the cells of a row, without the empty cells at its end.

    If a quoted cell continues past the first line, its further lines are consumed.

    INPUT:

    - ``line`` -- string; the first line of the row
    - ``lines`` -- iterator over the numbered lines that remain, made by ``itertools.tee``
    - ``delimiter`` -- the character between cells
    """
    goes_on = line.count('"') % 2 == 1
    line = line.lstrip() if delimiter == " " else line
    rows = chain([line], (following for _, following in lines) if goes_on else ())
    try:
        reader = csv.reader(rows, delimiter=delimiter, skipinitialspace=True, strict=goes_on)
        cells = [cell.strip() for cell in next(reader)]
    except csv.Error as error:
        cause = "a quote in this row is never closed" if goes_on else "this is no row of a table"
        raise ValueError(f"{cause}: {error}") from None
    while cells and not cells[-1]:
        cells.pop()
    return cells


def without_comment(text: str) -> str:
    """Return a line without its comment after ``#``, and without FindStat's value after ``=>``.

    A spreadsheet's error such as ``#N/A`` is refused, and not taken for a comment.

    INPUT:

    - ``text`` -- string
    """
    match = re.fullmatch(r'((?:"[^"]*"|[^#])*)(.*)', text, re.DOTALL) if "#" in text else None
    if match:
        text, failed_cell = match[1], re.match(r"#(N/A|[A-Z]+(/0)?[!?])", match[2])
        if failed_cell and not re.search(r"[0-9\])] +$", text):
            raise ValueError(f"a cell holds the spreadsheet error {failed_cell[0]}")
    return text.partition("=>")[0] if text.count("=>") == 1 else text


def _whole_number(match: re.Match[str]) -> str:
    """Return a matched float such as ``2.0`` as ``2``, and one such as ``2.5`` unchanged."""
    value = float(match[0])
    return str(int(value)) if value.is_integer() else match[0]


def read_entries(cells: list[str]) -> OneLine:
    """Return the one-line form of the signed permutation in the cells of a row.

    INPUT:

    - ``cells`` -- list of strings: one with all the entries, or one for each entry
    """
    cells = [_QUOTE.sub("", _FLOAT.sub(_whole_number, cell)) for cell in cells]
    if "\ufffd" in "".join(cells):
        raise ValueError("an entry is not text in UTF-8 or UTF-16; save the file as UTF-8")
    text = ",".join(cells)
    if len(cells) == 1:
        text = normalized(text).rstrip(",; \t")
        if _CYCLE.fullmatch(text):
            raise ValueError(
                f"{shown(text)} may be in cycle notation; if it is a one-line form, write "
                f"[{text[1:-1]}], and if it is a cycle, give its one-line form, as GAP's "
                "ListPerm does"
            )
        inside = without_brackets(text)
        cells = inside.split(delimiter_of(inside).strip(" ") or None)
    if len(cells) > 1 and all(map(_INTEGER.fullmatch, cells)):
        return read_permutation(list(map(int, cells)))
    if several := next(filter(_SEVERAL_ENTRIES.search, cells), None):
        raise ValueError(
            f"{shown(several.strip())} has several entries, and is not alone in its row; use one "
            "separator for all entries, or a header that calls its column permutation"
        )
    return read_permutation(text)


def read_arguments(arguments: list[str]) -> OneLine:
    """Return the one-line form that arguments of the command line give.

    Round brackets are refused if their contents are a different permutation as a cycle.

    INPUT:

    - ``arguments`` -- list of strings, which are joined by spaces
    """
    text = " ".join(arguments)
    w = read_entries([text])
    refuse_other_cycle(text, w)
    return w
