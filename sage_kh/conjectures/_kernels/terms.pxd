# The format in which both sides of a sweep give the expansion of an element.

from libc.stdint cimport uint64_t

cdef enum:
    MAX_SWEEP_RANK = 9
    MAX_PART = 2 * MAX_SWEEP_RANK - 1
    COUNT_BITS = 64 - MAX_PART


# An answer is an increasing array of terms. A term is shape << COUNT_BITS | count, where part k
# sets bit k - 1 of the shape. A fingerprint is an array of one residue.
cdef inline uint64_t exact_term(uint64_t shape, uint64_t count) except 0:
    """Return the term of a shape and its count. Raise an error if the count does not fit."""
    if count >> COUNT_BITS:
        raise OverflowError(f"a coefficient of the sweep passed {<int>COUNT_BITS} bits")
    return shape << COUNT_BITS | count


cdef inline uint64_t count_of(uint64_t term) noexcept:
    return term << MAX_PART >> MAX_PART


cdef extern from *:
    """
    /* Residues modulo 2^61 - 1 are kept in 1..p, so that 0 can mean "absent". */
    #define KH_PRIME ((((uint64_t)1) << 61) - 1)
    static inline uint64_t kh_add(uint64_t a, uint64_t b) {
        return a + b > KH_PRIME ? a + b - KH_PRIME : a + b;
    }
    static inline uint64_t kh_multiply(uint64_t a, uint64_t b) {
        unsigned __int128 product = (unsigned __int128)a * b;
        return kh_add((uint64_t)product & KH_PRIME, (uint64_t)(product >> 61));
    }
    """
    uint64_t PRIME "KH_PRIME"
    uint64_t add_residues "kh_add"(uint64_t a, uint64_t b)
    uint64_t multiply_residues "kh_multiply"(uint64_t a, uint64_t b)
