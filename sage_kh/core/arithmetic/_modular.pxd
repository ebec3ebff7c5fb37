# Arithmetic modulo the primes of _primes.py.

from libc.stdint cimport uint64_t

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
    uint64_t plus_product "kh_plus_product"(uint64_t c, uint64_t a, uint64_t b, uint64_t prime)


cdef inline uint64_t plus(uint64_t a, uint64_t b, uint64_t prime) noexcept:
    return a + b - prime if a + b >= prime else a + b


cdef inline uint64_t negative(uint64_t a, uint64_t prime) noexcept:
    return prime - a if a else 0
