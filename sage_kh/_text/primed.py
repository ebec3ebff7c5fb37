"""The letter 1' of words of type D.

The simple reflections of type D are s_1', s_1, s_2, ..., where s_1' = s_0 s_1 s_0. The letter 1' is
stored as the integer -1, and is typed and printed with its prime.
"""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._signed import PRIMED_ONE, Word
from .objects import is_sage_primed_one

PRIME_MARK = r"(?:['′’]|\^?\{?\\prime\}?)"


class PrimedOne(int):
    """The letter 1' of type D: the integer -1, which prints as ``1'``."""

    def __repr__(self) -> str:
        return "1'"

    __str__ = __repr__
    _latex_ = __repr__

    def __reduce__(self) -> tuple[Any, ...]:
        return PrimedOne, (PRIMED_ONE,)


def with_primes(word: Word) -> Word:
    """Return a word in which each letter -1 is replaced by an equal integer that prints as ``1'``.

    INPUT:

    - ``word`` -- tuple of letters
    """
    return tuple(PrimedOne(letter) if letter == PRIMED_ONE else letter for letter in word)


def is_primed_one(letter: Any) -> bool:
    """Return whether an object is 1': as text, as a ``PrimedOne``, or as Sage's ``PrimedEntry``.

    INPUT:

    - ``letter`` -- any object
    """
    if isinstance(letter, str):
        return bool(re.fullmatch(rf"\s*1{PRIME_MARK}\s*", letter))
    return isinstance(letter, PrimedOne) or is_sage_primed_one(letter)
