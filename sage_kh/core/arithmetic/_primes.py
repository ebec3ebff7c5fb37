"""Primes just below 2^60, and the Chinese remainder theorem.

An integer c with |c| <= 2^bits is determined by its residues modulo primes whose product is above
2^(bits + 1). So an algorithm with a proved bound on its coefficients can run modulo each prime.
"""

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
    """Return whether n is prime, by the Miller-Rabin test, which is exact for 37 < n < 2^64."""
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
    """Return the greatest prime below the odd number n."""
    return next(filter(_is_prime, range(n - 2, 0, -2)))


def prime_count(bits: float) -> int:
    """Return how many primes determine an integer of absolute value up to 2^bits."""
    # One more bit is for the sign. The rounding of a bound is far less than a hundredth of one.
    return ceil((bits + 1.01) / _BITS_OF_A_PRIME)


def primes_for(bits: float) -> list[int]:
    """Return the ``prime_count(bits)`` greatest primes below 2^60."""
    if prime_count(bits) > _MOST_PRIMES:
        raise LimitError(f"a coefficient may need {bits:.0f} bits, more than fixed points hold")
    primes = [_prime_below(2**60 + 1)]
    while len(primes) < prime_count(bits):
        primes.append(_prime_below(primes[-1]))
    return primes


def from_residues(vectors: Sequence[dict[int, int]], primes: Sequence[int]) -> dict[int, int]:
    """Return the integer vector that is ``vectors[k]`` modulo ``primes[k]`` for each k.

    Each entry has the least possible absolute value. An entry that a vector lacks is 0.
    """
    found, modulus = dict(vectors[0]), primes[0]
    for residues, prime in zip(vectors[1:], primes[1:]):
        inverse = pow(modulus, -1, prime)
        for key in found.keys() | residues.keys():
            known = found.get(key, 0)
            found[key] = known + (residues.get(key, 0) - known) * inverse % prime * modulus
        modulus *= prime
    return {key: c - modulus if 2 * c > modulus else c for key, c in found.items()}
