"""Reading the entries and the shapes of skew shifted tableaux.

A *filling* of the shifted skew shape lambda/mu is the pair (rows, mu), where ``rows[i]`` is the
tuple of the lambda[i] - mu[i] cells of row i. In a set-valued tableau, a cell is a tuple of entries
that increases in the order

    1' < 1 < 2' < 2 < ...,

and the primed entry k' is stored as -k. A user may type it as in Sage's ``ShiftedPrimedTableau``,
or with a bar as in [AHHP2025]_.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from operator import index
from typing import Any

from sage.combinat.shifted_primed_tableau import PrimedEntry

from .._text.reading import is_sequence, shown
from .._text.shapes import read_shape, read_skew_shape
from .._text.tableaux import printed_rows, read_items
from ..core.permutations._shapes import Shape, with_zeros
from ..core.tableaux import _set_valued
from ..core.tableaux._set_valued import SetRows

_BARRED = r"-([1-9][0-9]*)|([1-9][\u0304\u0305](?:[0-9][\u0304\u0305])*)"
_NO_BARS = str.maketrans("", "", "\u0304\u0305")


def primed_entry(entry: int) -> PrimedEntry:
    """Return Sage's ``PrimedEntry`` for a stored entry.

    INPUT:

    - ``entry`` -- nonzero integer; -k stands for k'
    """
    return PrimedEntry(double=_set_valued.entry_order(entry))


def _read_entry(value: Any) -> int:
    """Return a user's entry as an integer, which is negative if the entry is primed or barred."""
    if type(value) is int and value:
        return value
    if hasattr(value, "__index__") and not isinstance(value, (bool, PrimedEntry)):
        with suppress(TypeError):
            if index(value):
                return index(value)  # a negative one is barred
    barred = re.fullmatch(_BARRED, value) if isinstance(value, str) else None
    if barred:
        return -int(barred[1] or barred[2].translate(_NO_BARS))
    try:
        entry = PrimedEntry(value.replace("′", "'") if isinstance(value, str) else value)
        if entry.integer() > 0 and not isinstance(value, bool):
            return int(entry.integer()) * (-1 if entry.is_primed() else 1)
    except (TypeError, ValueError, IndexError, OverflowError):
        pass
    raise ValueError(f'an entry is a nonzero integer, or primed as in "2\'", not {shown(value)}')


def _read_cell(cell: Any) -> tuple[int, ...]:
    """Return the sorted entries of a cell, from a set, a list, a string or one entry."""
    if isinstance(cell, str):
        cell = re.findall(r"[^\s,{}]+", re.sub(r"\\(?:overline|bar) *\{? *", "-", cell))
    elif isinstance(cell, (set, frozenset)):
        cell = list(cell)
    elif hasattr(cell, "__index__") or not is_sequence(cell):
        cell = [cell]
    entries = map(_read_entry, read_items(cell, "a cell"))
    return tuple(sorted(entries, key=_set_valued.entry_order))


def read_filling(data: Any, inner: Any = None) -> tuple[SetRows, Shape]:
    """Return the rows and the inner shape of a set-valued tableau, checked to be semistandard.

    INPUT:

    - ``data`` -- the rows, or the text that a tableau prints
    - ``inner`` -- (optional) the inner shape, which is used if no row starts with None
    """
    filling = read_skew_rows(data, inner, _read_cell)
    _set_valued.check_semistandard(*filling)
    return filling


def read_skew_rows(data: Any, inner: Any, read_cell: Callable[[Any], Any]) -> tuple[Any, Shape]:
    """Return the rows and the inner shape of a user's tableau, checked to fill a skew shape.

    INPUT:

    - ``data`` -- the rows, or the text that a tableau prints. Leading ``None`` cells give the inner
      shape
    - ``inner`` -- the inner shape or None; it is used if no row starts with ``None``
    - ``read_cell`` -- function that checks and converts one cell
    """
    if isinstance(data, str):
        cells_of = re.compile(r"\{[^{}]*\}|[^\s,{}]+").findall
        data = [[None if c == "None" else c for c in cells_of(row)] for row in printed_rows(data)]
    rows, gaps = [], []
    for row in read_items(data, "a tableau"):
        cells = read_items(row, "a row")
        gaps.append(next((k for k, cell in enumerate(cells) if cell is not None), len(cells)))
        rows.append(tuple(map(read_cell, cells[gaps[-1] :])))
    skipped = read_shape(gaps if any(gaps) or inner is None else inner)
    rows += [()] * (len(skipped) - len(rows))
    filling = tuple(rows), skipped
    if 0 in outer_shape(filling):
        raise ValueError(f"row {outer_shape(filling).index(0) + 1} is empty")
    read_skew_shape(outer_shape(filling), skipped)
    return filling


def outer_shape(filling: tuple[Any, Shape]) -> Shape:
    """Return the outer shape lambda of a filling of lambda/mu.

    INPUT:

    - ``filling`` -- the pair (rows, mu)
    """
    rows, inner = filling
    return tuple(len(row) + gap for row, gap in zip(rows, with_zeros(inner, len(rows))))


def all_entries(filling: tuple[SetRows, Shape]) -> list[int]:
    """Return the list of the entries of a set-valued tableau, row by row, with -k for k'.

    INPUT:

    - ``filling`` -- the pair (rows, inner shape)
    """
    rows, _ = filling
    return [entry for row in rows for cell in row for entry in cell]


def shape_text(outer: Shape, inner: Shape) -> str:
    """Return a skew shape as it prints, such as "[3, 1] / [1]", or "[3, 1]" if it is straight.

    INPUT:

    - ``outer``, ``inner`` -- strict partitions, as tuples
    """
    return f"{list(outer)} / {list(inner)}" if inner else str(list(outer))


def shape_mismatch(filling: tuple[Any, Shape], outer: Shape, inner: Shape) -> str | None:
    """Return why a filling does not have a given skew shape, or None if it does.

    INPUT:

    - ``filling`` -- the pair (rows, inner shape)
    - ``outer``, ``inner`` -- strict partitions, as tuples
    """
    own = outer_shape(filling), filling[1]
    return None if own == (outer, inner) else f"its shape is {shape_text(*own)}"
