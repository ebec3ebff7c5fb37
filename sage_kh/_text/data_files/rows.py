"""One row of a file: its cells, and the element whose entries they are."""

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
    """An element whose expansion the file has, with the basis but with no Cartan type."""

    basis: str


def with_type(w: OneLine, recorded: Any, basis: Any = None) -> OneLine:
    """The element with its recorded type, such as "D" or "D4", or else with its recorded basis.

    A value that is no Cartan type, and no basis G, GP or GQ, is somebody's note.
    """
    if match := re.fullmatch(r"\s*([A-D])_?[0-9]*\s*", str(recorded).upper()):
        return with_cartan_type(w, match[1])
    if recorded is None and basis in ("G", "GP", "GQ"):
        expanded = ExpandedElement(w)
        expanded.basis = basis
        return expanded
    return w


def next_line(lines: Lines) -> str:
    """The next line that is no comment and not blank, without taking it from the lines."""
    return next((line for _, line in tee(lines)[1] if line.strip()[:1] not in ("", "#")), "")


def delimiter_of(text: str, marks: str = ";,\t") -> str:
    """The first of the marks that stands between cells, or else a space."""
    unquoted = re.sub(r'"[^"]*"|\\[,;]', "x", text).rstrip(",; \t")
    return next((mark for mark in marks if mark in unquoted), " ")


def read_cells(line: str, lines: Lines, delimiter: str) -> list[str]:
    """The cells of the row that starts with a line. A quoted cell may go on in further lines."""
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
    """Drop what follows #, and the value of the statistic in a line of FindStat."""
    match = re.fullmatch(r'((?:"[^"]*"|[^#])*)(.*)', text, re.DOTALL) if "#" in text else None
    if match:
        text, failed_cell = match[1], re.match(r"#(N/A|[A-Z]+(/0)?[!?])", match[2])
        if failed_cell and not re.search(r"[0-9\])] +$", text):
            raise ValueError(f"a cell holds the spreadsheet error {failed_cell[0]}")
    return text.partition("=>")[0] if text.count("=>") == 1 else text


def _whole_number(match: re.Match[str]) -> str:
    """A float as an integer, if it is one."""
    value = float(match[0])
    return str(int(value)) if value.is_integer() else match[0]


def read_entries(cells: list[str]) -> OneLine:
    """Read an element from one cell with all its entries, or from one cell for each entry."""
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
    """Read an element from the command line, where round brackets may also hold a cycle."""
    text = " ".join(arguments)
    w = read_entries([text])
    refuse_other_cycle(text, w)
    return w
