"""The primes of the tables of restrictions, and the way back from residues to integers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import ceil

from ..limits import LimitError

# The compiled arithmetic needs primes between 2^60 - 2^20 and 2^60. There are more than this.
_MOST_PRIMES = 20_000
_BITS_OF_A_PRIME = 59.99
# No composite number below 2^64 passes Miller and Rabin's test for all of these.
_WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)


def _is_prime(n: int) -> bool:
    """Miller and Rabin's test, which is exact for the numbers that are asked about."""
    # Write n - 1 as an odd number times a power of 2.
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(
        pow(a, odd, n) == 1 or any(pow(a, odd << k, n) == n - 1 for k in range(twos))
        for a in _WITNESSES
    )


@cache
def _prime_below(n: int) -> int:
    return next(filter(_is_prime, range(n - 2, 0, -2)))


def prime_count(bits: float) -> int:
    """How many primes tell apart the integers of absolute value up to 2^bits."""
    # One more bit is for the sign. The rounding of a bound is far less than a hundredth of one.
    return ceil((bits + 1.01) / _BITS_OF_A_PRIME)


def primes_for(bits: float) -> list[int]:
    """The greatest primes below 2^60, enough to tell integers of this many bits apart."""
    if prime_count(bits) > _MOST_PRIMES:
        raise LimitError(f"a coefficient may need {bits:.0f} bits, more than fixed points hold")
    primes = [_prime_below(2**60 + 1)]
    while len(primes) < prime_count(bits):
        primes.append(_prime_below(primes[-1]))
    return primes


def from_residues(vectors: Sequence[dict[int, int]], primes: Sequence[int]) -> dict[int, int]:
    """The vector of least absolute values that has these residues. A missing entry is zero."""
    found, modulus = dict(vectors[0]), primes[0]
    for residues, prime in zip(vectors[1:], primes[1:]):
        inverse = pow(modulus, -1, prime)
        for key in found.keys() | residues.keys():
            known = found.get(key, 0)
            found[key] = known + (residues.get(key, 0) - known) * inverse % prime * modulus
        modulus *= prime
    return {key: c - modulus if 2 * c > modulus else c for key, c in found.items()}
