"""Words in the simple reflections, as Python lists that keep their Cartan type.

The list [a_1, ..., a_p] stands for s_(a_1) ... s_(a_p), where s_0 changes the sign of the first
entry, as in section 2.1 of [AHHP2025]_. Types B and C have the same words but different K-Stanley
functions, so a reduced word must remember the type of its group.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .._text.objects import WordInLetters
from ..core.permutations._cartan import TYPES


class LetterList(list[int], WordInLetters):
    """A list of the letters of a word, which knows the Cartan type of its group.

    A bare list such as [2, 1] could be a one-line form, a word in letters, or a word in Sage's
    nodes. A ``LetterList`` is always a word in letters, and so are its slices and concatenations.
    """

    __slots__ = ("_cartan",)

    def __init__(self, letters: Iterable[int], cartan_letter: str) -> None:
        self.extend(letters)
        self._cartan = TYPES[cartan_letter]

    def __reduce__(self) -> tuple[Any, ...]:
        return LetterList, (list(self), str(self._cartan))

    def __getitem__(self, index: Any) -> Any:
        item = super().__getitem__(index)
        return LetterList(item, self._cartan) if isinstance(item, list) else item

    def copy(self) -> LetterList:
        r"""
        Return a copy that keeps the Cartan type.

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley(signed_permutation([2, 1], 'B').reduced_word().copy())
            2*GP[1] + beta*GP[2]
        """
        return self[:]

    def __mul__(self, count: Any) -> LetterList:
        return LetterList(super().__mul__(count), self._cartan)

    __rmul__ = __mul__

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, list):
            return NotImplemented
        return LetterList([*self, *other], self._cartan)

    def __radd__(self, other: Any) -> Any:
        if not isinstance(other, list):
            return NotImplemented
        return LetterList([*other, *self], self._cartan)
