"""Files with one signed permutation on a line, as editors and spreadsheets save them."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator

from ._reading import read_permutation
from ._signed import OneLine

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LONGEST_LINE = 2**20


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if b"\0" in start:
        return "utf-16-be" if start.index(b"\0") % 2 == 0 else "utf-16-le"
    return "utf-8-sig"


def read_permutations(stream: io.BufferedReader) -> Iterator[tuple[int, OneLine | ValueError]]:
    """Yield each line's number with its element, or with what is wrong with it."""
    # Bytes of another code page spoil only their own line, and no comment.
    text = io.TextIOWrapper(stream, _encoding(stream.peek(64)[:64]), errors="replace")
    for number, line in enumerate(iter(lambda: text.readline(_LONGEST_LINE), ""), 1):
        if len(line) == _LONGEST_LINE and not line.endswith("\n"):
            while line and not line.endswith("\n"):
                line = text.readline(_LONGEST_LINE)
            yield number, ValueError(f"the line has more than {_LONGEST_LINE} characters")
            continue
        # Quotes and empty cells at either end come from spreadsheets, as does "sep=;".
        line = re.sub("[\"'“”‘’\ufeff\x1a]", "", line.partition("#")[0]).strip()
        line = line.strip(",; \t")
        if not line or re.fullmatch("sep=.?", line):
            continue
        try:
            if "\ufffd" in line:
                raise ValueError("the line is not text in UTF-8 or UTF-16; save the file as UTF-8")
            yield number, read_permutation(line)
        except ValueError as error:
            yield number, error
