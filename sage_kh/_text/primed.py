"""Words of type D, whose letter 1' is typed and printed with its prime."""

from __future__ import annotations

import re
from typing import Any

from ..core.permutations._signed import PRIMED_ONE, Word
from .objects import is_sage_primed_one

PRIME_MARK = r"(?:['′’]|\^?\{?\\prime\}?)"


class PrimedOne(int):
    """The letter 1'. As a number it is -1, like the entry of a tableau that stands for it."""

    def __repr__(self) -> str:
        return "1'"

    __str__ = __repr__
    _latex_ = __repr__

    def __reduce__(self) -> tuple[Any, ...]:
        return PrimedOne, (PRIMED_ONE,)


def with_primes(word: Word) -> Word:
    """The same letters, of which 1' now prints with its prime."""
    return tuple(PrimedOne(letter) if letter == PRIMED_ONE else letter for letter in word)


def is_primed_one(letter: Any) -> bool:
    """Sage's own primed entries print in the same way."""
    if isinstance(letter, str):
        return bool(re.fullmatch(rf"\s*1{PRIME_MARK}\s*", letter))
    return isinstance(letter, PrimedOne) or is_sage_primed_one(letter)
