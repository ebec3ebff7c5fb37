"""Reading signed permutations from tables, typed by hand or saved by spreadsheets, pandas or R."""

from __future__ import annotations

import re
from contextlib import suppress

from ...core.permutations._signed import OneLine
from . import rows
from ._columns import Columns, is_header, named_columns

_LONGEST_ROW = 2**20
_OTHER_QUOTES = re.compile(r"['‘“]([^'‘’“”]*)(?<![,;\s])['’”]")
_R_ROW_NAME = re.compile(r'"[^",; ]+"[,;\s]+[^",;\s]')  # R gives the names of rows no heading


class TableReader:
    """A reader of the successive rows of a table, which remembers what the header said.

    Without a header, every cell of a row is an entry of the signed permutation.

    INPUT:

    - ``lines`` -- iterator over the numbered lines of the file, made by ``itertools.tee``
    - ``has_header`` -- whether the first row is a header, or None to decide from its contents
    """

    def __init__(self, lines: rows.Lines, has_header: bool | None) -> None:
        self._lines, self._has_header = lines, has_header
        self._width = 0  # the number of cells in the header, or 0 before a header is seen
        # Where the header says that the entries are, or why it cannot be followed.
        self._columns: Columns | ValueError | None = None
        self._has_rows = False
        self._next_indices = ["0", "1"]  # empty once the first cells stop counting the rows

    def allows_a_list(self) -> bool:
        """Return whether a bracket that starts the next line opens a list, and not a cell."""
        return self._columns is None and bool(self._width or not self._has_header)

    def read(self, line: str) -> OneLine | None:
        """Return the one-line form in a row, or None for a header, a comment or a blank row.

        INPUT:

        - ``line`` -- string; the first line of the row
        """
        if len(line) > _LONGEST_ROW:
            raise ValueError(f"the row has more than {_LONGEST_ROW} characters")
        if isinstance(self._columns, Columns):
            return self._by_name(line, self._columns)
        text = _OTHER_QUOTES.sub(r'"\1"', rows.without_comment(line)).rstrip(",; \t\n")
        if re.fullmatch(r'[\s,;"]*|"?sep=.?"?', text):
            return None
        if self._columns:
            raise self._columns
        has_names = not self._has_rows and re.search(r"[^\W\d]", text)
        delimiter = rows.delimiter_of(*(text, "\t;,") if has_names else (text.lstrip(), ";,\t"))
        cells = self._cells(text + "\n", delimiter)
        if not self._has_rows and self._is_header(cells, delimiter):
            cells += ["note"] * (f"{delimiter}#" in line and delimiter != " ")  # as in "# of terms"
            self._width = len(cells)
            try:
                self._columns = named_columns(cells, delimiter)
            except ValueError as error:
                self._columns = error
            return None
        self._has_rows = True
        if self._next_indices:
            self._refuse_an_index(cells)
        return rows.read_entries(cells if '"' in text or delimiter == "\t" else [text])

    def _cells(self, line: str, delimiter: str) -> list[str]:
        """Return the cells of a row, without the name that R writes before each row."""
        cells = rows.read_cells(line, self._lines, delimiter)
        return cells[1:] if len(cells) == self._width + 1 > 1 and _R_ROW_NAME.match(line) else cells

    def _is_header(self, cells: list[str], delimiter: str) -> bool:
        """Return whether a row that precedes all signed permutations is a header or a title."""
        if self._has_header is not None:
            return self._has_header and not self._width
        if not self._width and cells == [str(i + 1) for i in range(max(len(cells), 2))]:
            following = rows.next_line(self._lines).partition("#")[0]
            if 0 < len(re.findall("[0-9][0-9.]*", following)) <= len(cells):
                self._has_rows, self._next_indices = True, []
                raise ValueError(
                    "the first row may be a header that numbers the columns, or the identity; "
                    "pass --header to skip it, or --no-header to read it as an element"
                )
        return is_header(cells, delimiter, follows_title=bool(self._width))

    def _refuse_an_index(self, cells: list[str]) -> None:
        """Raise an error if the first cells of the rows so far seem to number those rows.

        Otherwise the permutation [1, 2], in a row with the number 3, would be read as [3, 1, 2].
        """
        is_index = False
        with suppress(ValueError):
            is_index = cells[0] in self._next_indices and bool(rows.read_entries(cells[1:]))
        self._next_indices = [str(int(cells[0]) + 1)] if is_index else []
        if is_index:
            raise ValueError(
                f"the first entry, {cells[0]}, looks like the index of the row; save the "
                "table without its index column, or with a header whose first cell is empty"
            )

    def _by_name(self, line: str, columns: Columns) -> OneLine | None:
        """Return the one-line form in the columns that the header names, or None if there is no
        row.
        """
        if 0 not in columns.positions and re.match(rf"#[^\s#].*{columns.delimiter}", line):
            raise ValueError("this may be a comment or a row; put a space after #, or quote it")
        is_comment = line.lstrip().startswith("#") and not rows.without_comment(line).strip()
        if is_comment or not (cells := self._cells(line, columns.delimiter)):
            return None
        # A delimiter in a note moves the later cells, so it is safe only after all entries.
        if len(cells) > columns.width and not 0 < max(columns.positions) < len(columns.positions):
            raise ValueError(f"the row has {len(cells)} cells, and the header {columns.width}")
        cells += [""] * (columns.width - len(cells))
        entries = [rows.without_comment(cells[position]) for position in columns.positions]
        if not any(entries):
            raise ValueError("the columns of the element are empty")
        w = rows.read_entries(entries)
        return (
            w if columns.type_position is None else rows.with_type(w, cells[columns.type_position])
        )
