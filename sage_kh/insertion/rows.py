r"""
Insertion into one row

Row insertion is a right insertion, whose output then enters the same row by a left insertion.
Each half also looks at the row ``below``. Every function here returns the new row, the letter
that leaves, and the rule. An output of ``None`` stands for infinity: the insertion ends.

EXAMPLES::

    sage: from sage_kh import *
    sage: right_row_insertion(0, [2, 0, 1])
    RowStep(row=[2, 0, 0], output=1, rule='R2')
    sage: left_row_insertion(1, [2, 0, 0])
    RowStep(row=[2, 1, 0], output=0, rule='L1')
"""

from __future__ import annotations

from typing import Any, NamedTuple

from .._text.reading import read_natural
from .._text.tableaux import require_unimodal
from .._text.words import read_word
from ..core.insertion._insertion import WorkingTableau


class RowStep(NamedTuple):
    r"""
    The ``row`` after a step, the ``output`` that leaves it, and the ``rule`` that applied.

    EXAMPLES::

        sage: from sage_kh import *
        sage: right_row_insertion(3, [2, 0]).row
        [2, 0, 3]
    """

    row: list[int]
    output: int | None
    rule: str


def _half_step(letter: Any, row: Any, below: Any, left: bool, inverse: bool) -> RowStep:
    """Left or right insertion of a letter into a row, or its inverse, with the input checked."""
    letter = read_natural(letter, "the letter", "letter")
    upper = read_word(row)
    lower = read_word(below)
    if not upper and (lower or left or inverse):
        raise ValueError("the row is empty")
    rows = tuple(filter(None, (upper, lower)))
    # Between its two halves, a row may hold its dip twice.
    require_unimodal(rows[:1], strict=left == inverse)
    require_unimodal(rows, strict=False)
    if left and not inverse and letter <= min(upper):
        raise ValueError(f"left insertion takes a letter above the dip {min(upper)}, not {letter}")
    working = WorkingTableau(rows)
    output, rule = working.half_step(letter, left, inverse)
    step = RowStep(list(working.to_rows()[0]), output, rule)
    if inverse:
        # The core undoes without checks, so the step is taken forward again.
        try:
            forward = _half_step(output, step.row, lower, left, inverse=False)
            is_undone = forward.row == list(upper) and forward.output == letter
        except ValueError:
            is_undone = False
        if not is_undone:
            side = "left" if left else "right"
            raise ValueError(f"no {side} insertion gives {list(upper)} with the output {letter}")
    return step


def right_row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Insert into the increasing part, by rule R1, R2 or R3.

    EXAMPLES::

        sage: from sage_kh import *
        sage: right_row_insertion(1, [4, 2, 0, 1, 3], below=[2, 0, 1])
        RowStep(row=[4, 2, 0, 1, 3], output=2, rule='R3')
    """
    return _half_step(letter, row, below, left=False, inverse=False)


def left_row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Insert into the decreasing part, by rule L1, L2(I) or L2(II).

    EXAMPLES::

        sage: from sage_kh import *
        sage: left_row_insertion(2, [4, 2, 0, 1, 3], below=[2, 0, 1])
        RowStep(row=[4, 2, 0, 1, 3], output=1, rule='L2(I)')
    """
    return _half_step(letter, row, below, left=True, inverse=False)


def inverse_left_row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Undo the left insertion whose output was ``letter``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: inverse_left_row_insertion(0, [2, 1, 0])
        RowStep(row=[2, 0, 0], output=1, rule='L1')
    """
    return _half_step(letter, row, below, left=True, inverse=True)


def inverse_right_row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Undo the right insertion whose output was ``letter``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: inverse_right_row_insertion(1, [2, 0, 0])
        RowStep(row=[2, 0, 1], output=0, rule='R2')
    """
    return _half_step(letter, row, below, left=False, inverse=True)


def row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Insert on the right, and then on the left.

    EXAMPLES::

        sage: from sage_kh import *
        sage: row_insertion(0, [2, 0, 1])
        RowStep(row=[2, 1, 0], output=0, rule='R2 L1')
    """
    right = right_row_insertion(letter, row, below)
    if right.output is None:
        return right
    left = left_row_insertion(right.output, right.row, below)
    return left._replace(rule=f"{right.rule} {left.rule}")


def inverse_row_insertion(letter: Any, row: Any, below: Any = ()) -> RowStep:
    r"""
    Undo the row insertion whose output was ``letter``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: inverse_row_insertion(0, [2, 1, 0])
        RowStep(row=[2, 0, 1], output=0, rule='R2 L1')
    """
    left = inverse_left_row_insertion(letter, row, below)
    right = inverse_right_row_insertion(left.output, left.row, below)
    return right._replace(rule=f"{right.rule} {left.rule}")
