"""The action of words on involutions, orthogonal and symplectic.

An involution is a tuple without the part at its end that agrees with the start of its action:
the identity, or the symplectic (1, 2)(3, 4)...
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..limits import limits
from ._cartan import A
from ._signed import OneLine, Word

_PAST_ALL_LETTERS = 2**62


def _at_start(i: int, is_symplectic: bool) -> int:
    """The partner of a point before any letter has acted."""
    if not is_symplectic:
        return i
    return i + 1 if i % 2 else i - 1


def _conjugated(a: int, b: int, i: int) -> tuple[int, int]:
    """The partners a of i and b of i + 1, where each of those two points is renamed the other."""
    return (i + 1 if a == i else a), (i if b == i + 1 else b)


def shortened(z: Sequence[int], is_symplectic: bool) -> OneLine:
    """Drop the end that agrees with the start of the action."""
    end = len(z)
    while end and z[end - 1] == _at_start(end, is_symplectic):
        end -= 1
    return tuple(z[:end])


def act(word: Iterable[int], is_symplectic: bool) -> tuple[dict[int, int], int | None]:
    """The values that a word changes, and the position of its first letter that is not allowed."""
    z: dict[int, int] = {}
    for position, i in enumerate(word, 1):
        a = z.get(i) or _at_start(i, is_symplectic)
        b = z.get(i + 1) or _at_start(i + 1, is_symplectic)
        if i < 1 or (is_symplectic and a == i + 1):
            return z, position
        if a < b:
            if (a, b) != (i, i + 1):  # two fixed points become partners instead
                a, b = _conjugated(a, b, i)
            z[i + 1], z[a] = a, i + 1
            z[i], z[b] = b, i
    return z, None


def involution_of(word: Word, is_symplectic: bool) -> OneLine | None:
    """The involution of a word, or None if the word is not allowed."""
    z, fault = act(word, is_symplectic)
    limits._check("rank", max(z, default=0), "the rank of the involution")
    values = [z.get(i) or _at_start(i, is_symplectic) for i in range(1, max(z, default=0) + 1)]
    return None if fault else shortened(values, is_symplectic)


def degree(z: OneLine, is_symplectic: bool) -> int:
    """The length of a shortest word."""
    cycles = sum(value > i for i, value in enumerate(z, 1))
    return (A.length(z) + (-cycles if is_symplectic else cycles)) // 2


def first_letter(z: OneLine, is_symplectic: bool) -> int:
    """The least letter of each word. For the empty word it is past all others."""
    for i, value in enumerate(z, 1):
        if value != _at_start(i, is_symplectic):
            return i + 1 if is_symplectic else i
    return _PAST_ALL_LETTERS


def predecessor(z: OneLine, i: int, is_symplectic: bool) -> OneLine | None:
    """The shorter involution that the letter takes to z. If there is one, the letter fixes z."""
    if i >= len(z):
        return None
    a, b = z[i - 1], z[i]
    if a < b or (is_symplectic and a == i + 1):
        return None
    if a != i + 1:  # two partners become fixed points instead
        a, b = _conjugated(a, b, i)
    result = list(z)
    result[i], result[a - 1] = a, i + 1
    result[i - 1], result[b - 1] = b, i
    return shortened(result, is_symplectic)


def minimal_tableau(shape: Sequence[int]) -> Iterator[Word]:
    """The rows of the increasing shifted tableau whose entries are the least possible."""
    return (tuple(range(2 * i + 1, 2 * i + 1 + part)) for i, part in enumerate(shape))
