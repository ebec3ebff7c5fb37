"""Monomials in two alphabets, each packed in one Python integer, so that multiplying is adding.

The alphabets are a and b, or else y_i = 1 + a_i and z_i = 1 + b_i.
"""

from __future__ import annotations

from collections.abc import Iterator

_BITS = 24
_HALF = 1 << (_BITS - 1)
LARGEST_EXPONENT = _HALF // 4  # of input, which leaves room for what a computation adds


def first(i: int) -> int:
    """The variable a_i, or y_i. A negative index gives the inverse."""
    return (1 if i > 0 else -1) << _BITS * (2 * abs(i) - 2)


def second(i: int) -> int:
    """The same for b_i, or z_i."""
    return first(i) << _BITS


def inverse_character(coordinates: dict[int, int]) -> int:
    """The monomial in z of minus a weight. For a root, it is the q with r = q - 1."""
    return -sum(c * second(i) for i, c in coordinates.items())


def linear_root(coordinates: dict[int, int]) -> dict[int, int]:
    """The terms of first order in ``inverse_character``, as a polynomial in the b_i."""
    return {second(i): -c for i, c in coordinates.items()}


def without_first(monomial: int) -> tuple[int, int]:
    """The exponent of a_1, which must not be negative, and the rest of the monomial."""
    power = monomial % (2 * _HALF)
    return power, monomial - power


def variable(alphabet: str, i: int) -> int:
    return first(i) if alphabet == "a" else second(i)


def factors(monomial: int) -> Iterator[tuple[str, int, int]]:
    """The alphabet, the index and the exponent of each variable that occurs."""
    while monomial:
        field = ((monomial & -monomial).bit_length() - 1) // _BITS
        power = ((monomial >> _BITS * field) + _HALF) % (2 * _HALF) - _HALF
        monomial -= power << _BITS * field
        yield "ab"[field % 2], field // 2 + 1, power
