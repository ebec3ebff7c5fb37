"""Reading signed permutations from JSON and from nested lists.

The lists may be as Python, NumPy, GAP, Maple, Mathematica or MATLAB print them. Each innermost
list, and each row of a matrix, is the one-line form of one signed permutation.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import accumulate, tee
from typing import Any

from ...core.limits import limits
from ...core.permutations._signed import OneLine
from ..reading import shown
from .rows import Lines, read_entries, with_type, without_comment

OPENS_A_LIST = re.compile(
    r"\s*(?:(?:\w+|Out\[[0-9]+\])\s*(?::=|=|:)\s*)?(?=(?:\w+\.)?array\(|[\[({])"
)
_STRING = re.compile(r'"(?:\\.|[^"\\\n])*"')
_NUMPY = re.compile(
    r""",?\s*dtype=[\w.'"<]+|(?:\w+\.)?(?:array|list)(?=\()|(?<=[0-9])\.(?![\w.])"""
    r"|(?:\w+\.)?u?int[0-9]+\((-?[0-9]+)\)"
)
# A list that contains no list. The braces of \bar{2} do not count as one.
_INNERMOST = re.compile(r"([\[({](?:\\\w+ *\{[^{}]*\}|[^\[\](){}])*[\])}])")
_MAY_BE_AN_ELEMENT = re.compile(r"\[(-?[0-9]+, )*-?1(, -?[0-9]+)*\]")  # in JSON
_DEEPEST = 32
BYTES_PER_CHARACTER = 16  # the memory that a character of the file takes once it is parsed


def read_list(line: str, lines: Lines) -> Iterator[OneLine | ValueError]:
    """Yield the one-line form of each element of a nested list, or a ``ValueError`` if it has none.

    INPUT:

    - ``line`` -- string; the line in which the list opens
    - ``lines`` -- iterator over the numbered lines that follow, which is consumed to the end of the
      list
    """
    text = _whole_list(OPENS_A_LIST.sub("", line, count=1), lines)
    if re.search(r"[0-9]\) *\*? *\(", _STRING.sub("", text)):
        raise ValueError("this is cycle notation; give one-line forms, as GAP's ListPerm does")
    if re.match(r"[\[(][^\[({]*[\])][\s,;:]*[\[({]", text):
        raise ValueError("the line has several lists; put brackets around all that are elements")
    try:
        # A line may hold several values, and people leave a comma after the last item.
        strict = re.sub(rf"({_STRING.pattern})|,(?=\s*[\]}}])", r"\1", text)
        strict = re.sub(r"\}\s*\{", "},{", strict)
        found = list(_elements_in_json(json.loads(f"[{strict}]", object_pairs_hook=_json_object)))
    except json.JSONDecodeError as error:
        if re.search(r'"\s*:', text):
            raise ValueError(
                f"the JSON is broken: {error.msg}, in its line {error.lineno}"
            ) from None
        found = [(cells, None, None) for cells in _elements_in_text(text)]
    for position, (cells, recorded, basis) in enumerate(found, 1):
        try:
            yield with_type(read_entries(cells), recorded, basis)
        except ValueError as error:
            yield (
                type(error)(f"element {position} of the list: {error}") if len(found) > 1 else error
            )


def _whole_list(line: str, lines: Lines) -> str:
    """Return the text of a list without comments, consuming lines until all its brackets are
    closed.
    """
    pieces, depth, size = [], 0, 0
    while True:
        bare = _STRING.sub("", line)
        if "#" in bare or "=>" in bare:
            line = without_comment(line) + "\n"
            bare = _STRING.sub("", line)
        pieces.append(line.removesuffix("\\\n"))  # GAP breaks long lines anywhere
        steps = (1 if mark in "[({" else -1 for mark in re.findall(r"[\[\](){}]", bare))
        *_, depth = depths = list(accumulate(steps, initial=depth))
        if max(depths) > _DEEPEST:
            raise ValueError("the lists are nested too deeply")
        if min(depths) < 0:
            raise ValueError("a bracket closes no list")
        if not depth:
            return "".join(pieces).rstrip(",;: \t\n")
        size += len(line)
        limits._check("memory", BYTES_PER_CHARACTER * size, "the number of bytes for the list")
        _, following = next(tee(lines)[1], (0, ""))
        # A bracket cannot directly follow an entry, so such a line starts a new list.
        if not following or (following[0] in "[({" and line.rstrip()[-1:].isalnum()):
            raise ValueError("the list that starts here is never closed")
        _, line = next(lines)


def _json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return the dictionary of a JSON object, and refuse a repeated key."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("an object of the JSON repeats a key")
    return dict(pairs)


def _has_element(value: Any) -> bool:
    """Return whether a JSON value has the key "permutation" at any depth."""
    return isinstance(value, (list, dict)) and '"permutation": ' in json.dumps(value)


def _elements_in_json(
    value: Any, recorded: Any = None, basis: Any = None
) -> Iterator[tuple[list[str], Any, Any]]:
    """Yield the entries, the Cartan type and the basis of each signed permutation in a JSON value.

    A signed permutation is an innermost list, or the value of a key "permutation". The type
    ``recorded`` and the ``basis`` are inherited from the enclosing objects.
    """
    if isinstance(value, dict):
        if not _has_element(value):
            raise ValueError(f'{shown(value)} has no key "permutation"')
        # A report of ``verify`` has its type among its parameters.
        about = value | value["parameters"] if type(value.get("parameters")) is dict else value
        basis = value.get("basis") if basis is None else basis
        recorded = about.get("cartan_type", about.get("type", recorded))
        may_hide_elements = not {"permutation", "factors"} & set(value)  # as ``classes`` writes
        for key, item in value.items():
            if key == "permutation" or _has_element(item):
                yield from _elements_in_json(
                    [item] if isinstance(item, str) else item, recorded, basis
                )
            elif may_hide_elements and _MAY_BE_AN_ELEMENT.search(json.dumps(item)):
                raise ValueError(f'the lists under {shown(key)} have no key "permutation"')
    elif not isinstance(value, list):
        raise ValueError(f"{shown(value)} stands outside the lists of entries")
    elif any(isinstance(item, (list, dict)) for item in value):
        for item in value:
            yield from _elements_in_json(item, recorded, basis)
    else:
        yield list(map(str, value)), recorded, basis


def _elements_in_text(text: str) -> Iterator[list[str]]:
    """Yield the cells of each innermost list in a text, or of each row if that list is a matrix."""
    if "..." in text:
        raise ValueError("NumPy left out entries at '...'; print array.tolist()")
    parts = _INNERMOST.split(_NUMPY.sub(r"\1", text))
    if stray := re.search(r"[^\s\[\](){},;:]+|,\s*,", "[]".join(parts[::2])):
        raise ValueError(f"{shown(stray[0])} stands outside the lists of entries")
    # A line break ends a row of a matrix, but NumPy also breaks the long rows of nested lists.
    row_end = r"(?<!\\);\s*" if parts[0].strip() else r"(?<!\\);\s*|(?<![\s,])\s*\n\s*(?![\s,])"
    # One tuple with a sign, or with a 1 that is not its first entry, shows that none is a cycle.
    has_no_cycles = re.search(r"-[0-9]|[0-9][\s,]+1\b", text)
    if not has_no_cycles and re.match(r"\[\s*\[\s*[(\]]", text) and "(" in text:
        raise ValueError("these may be lists of cycles; give one-line forms in square brackets")
    for part in parts[1::2]:
        rows = re.split(row_end, part[1:-1].strip("; \t\n"))
        if len(rows) == 1:
            yield rows if part[0] == "{" or has_no_cycles else [part]
            continue
        widths = {len(re.findall("[0-9][0-9.]*", row)) for row in rows}
        if len(widths) > 1:
            raise ValueError("the rows of the matrix differ in length")
        is_column = widths == {1} and len({row.strip("- ") for row in rows}) == len(rows)
        yield from [rows] if is_column else ([row] for row in rows)
