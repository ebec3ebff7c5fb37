"""Recognising the header of a table, and finding the columns that hold a signed permutation.

The one-line form may stand in one column with a name such as ``permutation``, or in numbered
columns such as ``w1, w2, w3``. Columns with names such as ``id`` or ``length`` are ignored.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ..reading import shown

_NAME = re.compile(r"\ufffd*[^\W\d][\w.\ufffd]*(\([0-9]+\)|\[[0-9]+\])?|\ufffd")
# Such as w1, w_1, w(1), w[1] or V1.
_NUMBERED = re.compile(r"(?P<stem>[^\W\d][\w.]*?)[_.]?[(\[]?(?P<number>[0-9]{1,9})[)\]]?")
# This looks like a name, but may be a product of generators, another element, or an expansion.
_NO_NAME = re.compile(
    r"(s_?[\[(]?[0-9]+[\])]?[ .]?)+|([A-Za-z]_?[0-9]+){2,}|e|id|identity|w_?0|None|null"
    r"|(s_?[1-9][,;\t])*s_?0([,;\t]s_?[0-9])*"
)
_ELEMENT = re.compile("w|(signed )?perm(utation)?")
_OTHER_DATA = re.compile("(reduced |hecke )?words?|shapes?|partitions?|cycles?|(lehmer )?codes?")
_TYPE = re.compile("(cartan )?type")
_IGNORED_COLUMN = re.compile(
    f"|unnamed: 0|id|index|row|name|label|notes?|comment|len|length|rank|size|count|{_TYPE.pattern}"
)


class Columns(NamedTuple):
    """The layout of a table: its delimiter, its number of columns, and which columns to read."""

    delimiter: str
    width: int
    positions: list[int]  # the columns that hold w(1), w(2), ..., counted from 0
    type_position: int | None


def is_header(cells: list[str], delimiter: str, follows_title: bool) -> bool:
    """Return whether a row is a title, has names of columns, or has pandas's numbers 0, 1, 2, ...

    INPUT:

    - ``cells`` -- list of strings; the cells of the row
    - ``delimiter`` -- the character between cells
    - ``follows_title`` -- boolean; whether an earlier row was already taken for a title or a header
    """
    numbers = list(map(str, range(len(cells))))
    if cells in (numbers, ["", *numbers[:-1]], ["", *numbers[1:]]):
        return len(cells) > 1
    words = " ".join(cells).split()
    if {"NA", "nan", "NaN"} & set(words) or _NO_NAME.fullmatch(delimiter.join(cells)):
        return False
    if any(_ELEMENT.fullmatch(cell.lower()) or cell == "w1" for cell in cells) and delimiter != " ":
        return all(re.search(r"^$|[^\W\d]", cell) for cell in cells)
    has_digits = any(map(str.isdigit, "".join(cells)))
    return all(map(_NAME.fullmatch, words)) and (has_digits or not follows_title)


def named_columns(cells: list[str], delimiter: str) -> Columns | None:
    """Return the columns in which a header places the entries of a signed permutation.

    Return None if the whole of each row is to be read. A header that does not determine the columns
    is refused.

    INPUT:

    - ``cells`` -- list of strings; the cells of the row
    - ``delimiter`` -- the character between cells
    """
    names = [re.sub("[_.]", " ", cell.lower()) for cell in cells]
    positions = [
        position for position, name in enumerate(names) if not _IGNORED_COLUMN.fullmatch(name)
    ]
    is_title = delimiter == " " and len(positions) > 1 and bool(names[0])
    families: dict[str, list[tuple[int, int]]] = {}
    for position in positions:
        if match := _NUMBERED.fullmatch(cells[position]):
            families.setdefault(match["stem"].lower(), []).append((int(match["number"]), position))
    # A single numbered name may belong to a column that holds no entry.
    lists = [family for family in families.values() if len(family) > 1]
    lists += [[(1, position)] for position in positions if _ELEMENT.fullmatch(names[position])]
    lists = [families["w"]] if "w" in families else lists
    if len(lists) > 1:
        raise ValueError(f"the header {shown(cells)} has two lists; call the entries w1, w2, ...")
    if lists:
        numbers, positions = map(list, zip(*sorted(lists[0])))
        if numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            raise ValueError(f"the header's numbers {shown(numbers)} have a gap or a repeat")
    if is_title and (not lists or names[-1] == "perm" or _ELEMENT.fullmatch(" ".join(names))):
        return None
    has_other_data = any(_OTHER_DATA.fullmatch(names[position]) for position in positions)
    may_have_a_rank = "n" in names and not {"m", "o"} & set(names)
    is_mixed = len({len(names[position]) == 1 for position in positions}) > 1
    if not lists and (has_other_data or may_have_a_rank or is_mixed):
        raise ValueError(
            f"the header {shown(cells)} names no element; call the entries w1, w2, ..., or call "
            "the column of one-line forms permutation"
        )
    if positions in ([], list(range(len(names)))):
        return None
    type_position = next(
        (position for position, name in enumerate(names) if _TYPE.fullmatch(name)), None
    )
    return Columns(delimiter, len(names), positions, type_position)
