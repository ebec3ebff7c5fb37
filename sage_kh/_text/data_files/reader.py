"""Reading a file of signed permutations.

A file may hold one element on each line, a table such as a CSV file, nested lists, JSON, or the
output of the command ``sage-kh expand``. The format is recognised line by line.
"""

from __future__ import annotations

import io
import json
import re
from collections.abc import Iterator
from itertools import tee

from ...core.limits import limits
from ...core.permutations._signed import OneLine
from ._lists import BYTES_PER_CHARACTER, OPENS_A_LIST, read_list
from ._tables import TableReader
from .rows import Lines, next_line, read_entries, with_type

_SKIPPED = re.compile(r"```[a-z]*\s*|\s*// [^\"]*")  # a fence of Markdown, or a comment in JSON
# The lines that ``expand`` prints for a file, as text and as LaTeX.
_TEXT_OUTPUT = re.compile(
    r"\s*(\[[-0-9, ]*\]): (?:G[PQ]?\[[0-9, ]*\]|beta|[0-9+*^ ])+(\(c\w+\))?\s*"
)
_EXPANSION = re.compile(r"([0-9*^]|beta)*G[PQ]?\[[0-9, ]*\]( \+|\s*$|  \()")
_LATEX_OUTPUT = re.compile(r"\s*\$*(?:\[G\S*\]\\, )?G\^([A-D])_\{(?:e|(.*?))\} = (?!.*G\^)")


def _lines(stream: io.BufferedReader) -> Iterator[tuple[int, str]]:
    """Yield the lines of a file with their numbers, omitting Markdown's fences and ``//`` comments.

    A byte that is invalid in the file's encoding becomes U+FFFD, which no entry may contain.
    """
    text = io.TextIOWrapper(stream, json.detect_encoding(stream.peek(4)), errors="replace")
    longest = limits.memory // BYTES_PER_CHARACTER + 1
    for number, line in enumerate(iter(lambda: text.readline(longest), ""), 1):
        if len(line) == longest:
            raise limits._error("memory", f"line {number} has over {longest - 1} characters")
        if not _SKIPPED.fullmatch(line):
            yield number, line.replace("\ufeff", "").replace("\x1a", "")


def read_permutations(
    stream: io.BufferedReader, has_header: bool | None = None
) -> Iterator[tuple[int, OneLine | ValueError]]:
    """Yield a pair of a line number and a one-line form for each signed permutation in a file.

    The number is that of the line on which the row or the list starts. For an element that cannot
    be read, a ``ValueError`` is yielded in place of the one-line form. Where the file records a
    Cartan type, the element is a ``TypedOneLine``, and where it records only the basis of an
    expansion, an ``ExpandedElement``.

    INPUT:

    - ``stream`` -- a file that is open in binary mode
    - ``has_header`` -- whether the first row is a header, or None (default) to decide from its
      contents
    """
    lines: Lines = tee(_lines(stream))[0]
    table = TableReader(lines, has_header)
    for number, line in lines:
        try:
            if match := _TEXT_OUTPUT.fullmatch(line):
                basis = re.search(r"G[PQ]?", line)
                yield number, with_type(read_entries([match[1]]), None, basis and basis[0])
            elif match := _LATEX_OUTPUT.match(line):
                yield number, with_type(read_entries([match[2] or ""]), match[1])
            elif _EXPANSION.match(line):
                raise ValueError("this expansion does not name its element; use expand --json")
            elif number == 1 and line.strip() == "[]" and not next_line(lines):
                raise ValueError("[] may be a list of no elements; for the identity, write [1]")
            elif OPENS_A_LIST.match(line) and table.allows_a_list():
                yield from ((number, w) for w in read_list(line, lines))
            elif (w := table.read(line)) is not None:
                yield number, w
        except ValueError as error:
            yield number, error
