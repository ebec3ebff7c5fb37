# Arithmetic modulo the primes of ``_primes.py``. A residue is a word from 0 to the prime minus 1.

from libc.stdint cimport uint64_t

from ._blocks cimport allocate

cdef extern from *:
    """
    /* The prime is 2^60 - gap, for a gap below 2^20. */
    static inline uint64_t kh_reduced(unsigned __int128 x, uint64_t prime) {
        uint64_t gap = (1ULL << 60) - prime;
        unsigned __int128 y = (unsigned __int128)(uint64_t)(x >> 64) * (gap << 4) + (uint64_t)x;
        uint64_t z = (uint64_t)(y >> 60) * gap + ((uint64_t)y & ((1ULL << 60) - 1));
        return z >= prime ? z - prime : z;
    }

    static inline uint64_t kh_plus_product(uint64_t c, uint64_t a, uint64_t b, uint64_t prime) {
        return kh_reduced((unsigned __int128)a * b + c, prime);
    }
    """
    # Return c + a b.
    uint64_t plus_product "kh_plus_product"(uint64_t c, uint64_t a, uint64_t b, uint64_t prime)


cdef inline uint64_t plus(uint64_t a, uint64_t b, uint64_t prime) noexcept:
    return a + b - prime if a + b >= prime else a + b


cdef inline uint64_t negative(uint64_t a, uint64_t prime) noexcept:
    return prime - a if a else 0


cdef inline uint64_t inverse(uint64_t a, uint64_t prime) noexcept:
    """Return 1 / a, which is a^(prime - 2) by Fermat's little theorem."""
    cdef uint64_t power = 1, exponent = prime - 2
    while exponent:
        if exponent & 1:
            power = plus_product(0, power, a, prime)
        a = plus_product(0, a, a, prime)
        exponent >>= 1
    return power


cdef inline uint64_t* table_of_inverses(size_t last, uint64_t prime) except NULL:
    """Return a new block with 1 / n at each index n from 1 to ``last``.

    If the prime is q n + r, then 1 / n = -q / r, and r is less than n.
    """
    cdef uint64_t* inverses = <uint64_t*>allocate(last + 1, 8)
    cdef size_t n
    inverses[1] = 1
    for n in range(2, last + 1):
        inverses[n] = plus_product(0, prime - prime // n, inverses[prime % n], prime)
    return inverses
