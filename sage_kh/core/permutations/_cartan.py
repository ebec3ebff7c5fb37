"""The four classical families. No other file compares their letters."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import permutations, product
from math import factorial

from ._length import length
from ._signed import PRIMED_ONE, OneLine, Word, has_descent, has_even_signs, reflect, trimmed

# For each family: its stable functions, the letter before 1, and that letter's root in e_1 and e_2.
_FAMILIES = {
    "A": ("G", None, ()),
    "B": ("GP", 0, (1, 0)),
    "C": ("GQ", 0, (2, 0)),
    "D": ("GP", PRIMED_ONE, (1, 1)),
}


class Cartan(str):
    """A Cartan type of any rank. It is its letter too, and so it prints and is stored as one.

    Here n is the number of entries of an element, which in type A is one more than the rank.
    """

    def __init__(self, letter: str) -> None:
        self.basis, self.first_letter, self.first_root = _FAMILIES[letter]
        self.has_signs = self.first_letter is not None
        self.has_even_signs = self.first_letter == PRIMED_ONE
        # With a short root, a transition may negate twice. With a long one, rows fall and rise.
        self.has_short_root = self.first_root == (1, 0)
        self.has_long_root = self.first_root == (2, 0)

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return Cartan, (str(self),)

    def entries(self, rank: int) -> int:
        """The number of entries of an element of this rank."""
        return rank if self.has_signs else rank + 1

    def letters(self, n: int) -> list[int]:
        """The letters that act on n entries, in order."""
        first = [] if self.first_letter is None else [self.first_letter]
        return [letter for letter in (*first, *range(1, n)) if abs(letter) < n]

    def letter_of(self, entry: int) -> int:
        """The letter that an entry of a tableau stands for."""
        return entry if entry == self.first_letter else abs(entry)

    def may_fall(self, letter: int) -> bool:
        """Whether a letter is in the falling half of the word of one variable."""
        return letter > 0 or self.has_long_root

    def may_rise(self, letter: int) -> bool:
        """Whether it is in the rising half. In type D, 1 falls and 1' rises."""
        return self.has_signs and not (self.has_even_signs and letter == 1)

    def holds(self, w: Sequence[int]) -> bool:
        """Whether the signs of an element are allowed in this type."""
        if not self.has_signs:
            return min(w, default=0) >= 0
        return not self.has_even_signs or has_even_signs(w)

    def check(self, w: Sequence[int]) -> None:
        """Refuse an element whose signs are not allowed."""
        if self.holds(w):
            return
        if self.has_signs:
            raise ValueError(f"{list(w)} has an odd number of signs, so it is not in type {self}")
        raise ValueError(f"{list(w)} has signs, so it is not in type {self}; try type B, C or D")

    def length(self, w: Sequence[int]) -> int:
        return length(w, self.has_even_signs)

    def descents(self, w: Sequence[int]) -> list[int]:
        return [letter for letter in self.letters(len(w)) if has_descent(w, letter)]

    def reduced_word(self, w: Sequence[int]) -> Word:
        """The reduced word found by removing the first descent each time."""
        rest = list(w)
        word = []
        alphabet = self.letters(len(w))
        place = 0
        while place < len(alphabet):
            if has_descent(rest, alphabet[place]):
                reflect(rest, alphabet[place])
                word.append(alphabet[place])
                # Only a neighbour can have become a descent, and both 1 and 1' are next to 2.
                place = place - 1 if place > 2 else 0
            else:
                place += 1
        return tuple(reversed(word))

    def longest(self, n: int) -> OneLine:
        """The longest element on n entries."""
        if not self.has_signs:
            return trimmed(range(n, 0, -1))
        return trimmed(self.with_allowed_signs(range(-1, -n - 1, -1)))

    def with_allowed_signs(self, w: Sequence[int]) -> OneLine:
        """Bring a signed permutation into the group. In type D, the sign of 1 adds no length."""
        if self.holds(w):
            return tuple(w)
        return tuple(-v if abs(v) == 1 else v for v in w) if self.has_signs else tuple(map(abs, w))

    def _free_signs(self, n: int) -> int:
        """The number of signs that can be chosen at will."""
        if not self.has_signs:
            return 0
        return max(n - 1, 0) if self.has_even_signs else n

    def order(self, n: int) -> int:
        """The number of elements on n entries."""
        return 2 ** self._free_signs(n) * factorial(n)

    def degrees(self, n: int) -> list[int]:
        """Those of the basic invariants, whose product is the order."""
        if not self.has_signs:
            return list(range(1, n + 1))
        if self.has_even_signs and n:
            return [*range(2, 2 * n, 2), n]
        return list(range(2, 2 * n + 1, 2))

    def elements(self, n: int, start: OneLine = ()) -> Iterator[OneLine]:
        """The group, by absolute values and then by signs. The first of those may be given."""
        for rest in permutations(value for value in range(1, n + 1) if value not in start):
            values = start + rest
            if self.has_signs:
                yield from filter(self.holds, product(*((value, -value) for value in values)))
            else:
                yield values

    def unrank(self, n: int, index: int) -> OneLine:
        """The element at this place in ``elements``."""
        index, signs = divmod(index, 2 ** self._free_signs(n))
        if self.has_even_signs:
            signs = 2 * signs + signs.bit_count() % 2
        choices = []
        for base in range(1, n + 1):
            index, choice = divmod(index, base)
            choices.append(choice)
        values = list(range(1, n + 1))
        return tuple(
            values.pop(choices[i]) * (-1 if signs >> i & 1 else 1) for i in reversed(range(n))
        )

    def place(self, w: Sequence[int]) -> int:
        """The inverse of ``unrank``."""
        unused = list(range(1, len(w) + 1))
        index = 0
        signs = 0  # a bit for each entry
        for value in w:
            choice = bisect(unused, abs(value)) - 1
            index = index * len(unused) + choice
            signs = 2 * signs + (1 if value < 0 else 0)
            del unused[choice]
        if self.has_even_signs:
            signs //= 2  # the last one follows from the others
        return index * 2 ** self._free_signs(len(w)) + signs

    def root(self, letter: int) -> dict[int, int]:
        """The coefficient of each e_i in the simple root of a letter."""
        if letter > 0:
            return {letter: -1, letter + 1: 1}
        return {i: c for i, c in enumerate(self.first_root, 1) if c}

    def coroot(self, letter: int) -> dict[int, int]:
        """The coefficient of each e_i in the simple coroot of a letter."""
        root = self.root(letter)
        return {i: 2 * c // sum(x * x for x in root.values()) for i, c in root.items()}

    def doubled_coordinates(self, n: int) -> list[list[int]]:
        """For each e_i, twice its coefficient on each simple root. Type A has e_1 for letter 0."""

        def twice_up_to(i: int, start: int) -> list[int]:
            return [2 if j <= i else 0 for j in range(start, n)]

        if self.has_even_signs and n > 1:
            return [[1, 1 if i else -1, *twice_up_to(i, 2)] for i in range(n)]
        first = 1 if self.has_long_root else 2
        return [[first, *twice_up_to(i, 1)] for i in range(n)]

    def node(self, letter: int, rank: int) -> int:
        """Sage's name for a letter."""
        return rank - max(letter, 0) if self.has_signs else letter

    def increasing_element(self, shape: Sequence[int]) -> OneLine:
        """The element whose stable function is that of a strict partition."""
        parts = list(shape)
        if self.has_even_signs:
            parts = [part + 1 for part in shape]
            if len(shape) % 2:
                parts.append(1)  # a part 0, for an even number of signs
        others = sorted(set(range(1, max(parts, default=0))) - set(parts))
        return (*(-part for part in parts), *others)

    def increasing_shape(self, w: Sequence[int]) -> tuple[int, ...]:
        """The inverse of ``increasing_element``."""
        shift = 1 if self.has_even_signs else 0
        return tuple(-value - shift for value in w if -value > shift)


A, B, C, D = map(Cartan, _FAMILIES)
TYPES: dict[str, Cartan] = {cartan: cartan for cartan in (A, B, C, D)}
