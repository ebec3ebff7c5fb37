# Exact integers of a fixed number of limbs, which need no GIL.
#
# A limb is a 64-bit word. A number is some limbs in two's complement, the lowest first. When one
# overflows, the caller raises ``Overflow("limbs")`` and ``_overflow.py`` starts again with more.

from libc.stdint cimport int64_t, uint64_t

cdef extern from *:
    """
    typedef unsigned __int128 kh_wide;

    static inline int kh_add_to(uint64_t* total, const uint64_t* term, int limbs) {
        kh_wide carry = 0;
        int top = limbs - 1;
        for (int i = 0; i < top; i++) {
            carry += (kh_wide)total[i] + term[i];
            total[i] = (uint64_t)carry;
            carry >>= 64;
        }
        __int128 sum = (__int128)(int64_t)total[top] + (int64_t)term[top] + (int64_t)carry;
        total[top] = (uint64_t)sum;
        return sum != (int64_t)sum;
    }

    /* With one limb, overflow is read from the signs, so that the loop can use vector registers. */
    static inline int kh_add_each(
        uint64_t* restrict totals, const uint64_t* restrict terms, int count, int limbs
    ) {
        if (limbs > 1) {
            int overflow = 0;
            for (int i = 0; i < count; i++)
                overflow |= kh_add_to(totals + i * limbs, terms + i * limbs, limbs);
            return overflow;
        }
        uint64_t signs = 0;
        for (int i = 0; i < count; i++) {
            uint64_t sum = totals[i] + terms[i];
            signs |= (totals[i] ^ sum) & (terms[i] ^ sum);
            totals[i] = sum;
        }
        return signs >> 63;
    }

    /* The bit length, without the sign. The absolute value is at most 2 to this power. */
    static inline int kh_bits(const uint64_t* number, int limbs) {
        uint64_t sign = -(number[limbs - 1] >> 63);
        while (limbs && number[limbs - 1] == sign) limbs--;
        return limbs ? 64 * limbs - __builtin_clzll(number[limbs - 1] ^ sign) : 0;
    }

    static int kh_add_long_product(uint64_t* total, const uint64_t* a, const uint64_t* b, int n) {
        if (kh_bits(a, n) + kh_bits(b, n) > 64 * n - 3 || kh_bits(total, n) > 64 * n - 3) return 1;
        for (int i = 0; i < n; i++) {
            kh_wide carry = 0;
            for (int j = 0; a[i] && i + j < n; j++) {
                carry += (kh_wide)a[i] * b[j] + total[i + j];
                total[i + j] = (uint64_t)carry;
                carry >>= 64;
            }
        }
        return 0;
    }

    static inline int kh_add_product(uint64_t* total, const uint64_t* a, const uint64_t* b, int n) {
        int64_t product, sum;
        if (n > 1) return kh_add_long_product(total, a, b, n);
        int overflow = __builtin_mul_overflow((int64_t)*a, (int64_t)*b, &product);
        overflow |= __builtin_add_overflow((int64_t)*total, product, &sum);
        *total = (uint64_t)sum;
        return overflow;
    }
    """
    # Each of these adds to its first argument in place, and returns whether that overflowed.
    bint add_each "kh_add_each"(uint64_t* totals, uint64_t* terms, int count, int limbs) nogil
    bint add_to "kh_add_to"(uint64_t* total, uint64_t* term, int limbs) nogil
    bint add_product "kh_add_product"(uint64_t* total, uint64_t* a, uint64_t* b, int limbs) nogil


cdef inline bint is_zero(uint64_t* number, int limbs) noexcept nogil:
    cdef int i
    for i in range(limbs):
        if number[i]:
            return False
    return True


cdef inline object to_integer(uint64_t* number, int limbs):
    """Return a number as one of Python's integers."""
    cdef object result = <int64_t>number[limbs - 1]
    cdef int i
    for i in range(limbs - 2, -1, -1):
        result = result << 64 | <object>number[i]
    return result


cdef inline bint store_integer(uint64_t* number, object value, int limbs) except -1:
    """Write one of Python's integers into some limbs, and return whether it overflowed."""
    cdef int i
    if value.bit_length() >= 64 * limbs:
        return True
    for i in range(limbs):
        number[i] = value & <object>(<uint64_t>-1)
        value >>= 64
    return False
