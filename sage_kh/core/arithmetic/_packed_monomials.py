"""Laurent monomials in two alphabets, each packed in one Python integer.

The alphabets are a_1, a_2, ... and b_1, b_2, ..., or in K-theory y_i = 1 + a_i and z_i = 1 + b_i.
The integer of a monomial has the exponents of a_1, b_1, a_2, b_2, ... as its signed digits in base
2^24. So the monomial 1 is the integer 0, and the product of two monomials is the sum of their
integers.
"""

from __future__ import annotations

from collections.abc import Iterator

_BITS = 24
_HALF = 1 << (_BITS - 1)
LARGEST_EXPONENT = _HALF // 4  # of input, which leaves room for what a computation adds


def a_variable(i: int) -> int:
    """Return the variable a_i or y_i, or for negative i the inverse of that of index -i."""
    return (1 if i > 0 else -1) << _BITS * (2 * abs(i) - 2)


def b_variable(i: int) -> int:
    """Return the variable b_i or z_i, or for negative i the inverse of that of index -i."""
    return a_variable(i) << _BITS


def inverse_character(coordinates: dict[int, int]) -> int:
    """Return the character e^(-weight) = prod z_i^(-c_i) of a weight with coordinates {i: c_i}."""
    return -sum(c * b_variable(i) for i, c in coordinates.items())


def linear_root(coordinates: dict[int, int]) -> dict[int, int]:
    """Return -sum c_i b_i, the linear term of e^(-weight), as {packed monomial: coefficient}."""
    return {b_variable(i): -c for i, c in coordinates.items()}


def without_first(monomial: int) -> tuple[int, int]:
    """Return (k, m) such that the monomial is a_1^k * m, where m has no a_1. It needs k >= 0."""
    power = monomial % (2 * _HALF)
    return power, monomial - power


def variable(alphabet: str, i: int) -> int:
    """Return the variable of index i in the alphabet "a" or "b"."""
    return a_variable(i) if alphabet == "a" else b_variable(i)


def factors(monomial: int) -> Iterator[tuple[str, int, int]]:
    """Yield the alphabet, the index and the exponent of each variable in a monomial."""
    while monomial:
        field = ((monomial & -monomial).bit_length() - 1) // _BITS
        power = ((monomial >> _BITS * field) + _HALF) % (2 * _HALF) - _HALF
        monomial -= power << _BITS * field
        yield "ab"[field % 2], field // 2 + 1, power
