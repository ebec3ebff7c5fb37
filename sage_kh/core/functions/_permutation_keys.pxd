# Signed permutations as the keys of a hash table, for the transition recurrence.
#
# The entries of w increase after its last descent r. So w is determined by |w(1)|, ..., |w(r)| and
# the set of the absolute values of its negative entries. From its lowest bit on, a key holds
#
#     1,  the greatest power of beta still allowed,  a bit for each member of the set,
#     |w(1)|, ..., |w(r)|.
#
# The first bit distinguishes a key from an empty slot. The key does not hold r, since each table
# holds only elements with the same r. The *rank* of w is its number of entries.
#
# In type A, the recurrence ends at a Grassmannian permutation, whose key is stored as if r were 0.
# Remove the fixed points at the start of the permutation, and lower its other entries by the number
# removed. The set in its key then consists of the entries up to the descent.

from libc.stdint cimport uint64_t
from libc.stdlib cimport abs as magnitude

from ._transition_step cimport UNBOUNDED

cdef extern from *:
    int lowest_bit "__builtin_ctzll"(uint64_t word) nogil
    int leading_zeros "__builtin_clzll"(uint64_t word) nogil


cdef struct KeyLayout:
    int most_rank
    int entry_bits
    int power_bits  # 0 if the power of beta has no bound
    int set_start
    int entries_start


cdef inline KeyLayout new_layout(int most_rank, int max_beta_power):
    """Return the places of the fields of a key, for bounds on the rank and the power of beta."""
    cdef int power_bits = 0
    cdef int entry_bits = (<object>most_rank).bit_length()
    if max_beta_power != UNBOUNDED:
        power_bits = max((<object>max_beta_power).bit_length(), 1)
    return KeyLayout(most_rank, entry_bits, power_bits, 1 + power_bits, 1 + power_bits + most_rank)


cdef inline int key_words(KeyLayout* layout, int r) noexcept nogil:
    """Return the number of machine words in the key of an element whose last descent is r."""
    return (layout.entries_start + r * layout.entry_bits + 63) >> 6


cdef inline bint has_member(KeyLayout* layout, uint64_t* key, int value) noexcept nogil:
    """Return whether a value is in the set of a key."""
    cdef int bit = layout.set_start + value - 1
    return key[bit >> 6] >> (bit & 63) & 1


cdef inline void start_key(
    KeyLayout* layout, uint64_t* key, int words, int max_beta_power
) noexcept nogil:
    """Clear a key, and write its first bit and its bound on the power of beta."""
    cdef int i
    key[0] = 1 | (<uint64_t>max_beta_power << 1 if layout.power_bits else 0)
    for i in range(1, words):
        key[i] = 0


cdef inline int max_beta_power_of(KeyLayout* layout, uint64_t* key) noexcept nogil:
    """Return the bound on the power of beta that a key holds, or UNBOUNDED."""
    return key[0] >> 1 & ((1ULL << layout.power_bits) - 1) if layout.power_bits else UNBOUNDED


cdef inline void pack(KeyLayout* layout, uint64_t* key, short* w, int rank, int r) noexcept nogil:
    """Write w, whose last descent is r, into a key that ``start_key`` has prepared."""
    cdef int i, bit, filled = layout.entries_start & 63, bits = layout.entry_bits
    cdef int end = r, offset = layout.set_start - 1
    cdef uint64_t* word = key + (layout.entries_start >> 6)
    cdef uint64_t pending = 0, value, members = 0
    while end < rank and w[end + 1] < 0:
        end += 1
    if layout.entries_start <= 64:  # one word holds the set, and can stay in a register
        for i in range(1, end + 1):
            members |= <uint64_t>(w[i] < 0) << magnitude(w[i])
        key[0] |= members << offset
    else:
        for i in range(1, end + 1):
            bit = offset + magnitude(w[i])
            key[bit >> 6] |= <uint64_t>(w[i] < 0) << (bit & 63)
    for i in range(1, r + 1):
        value = magnitude(w[i])
        pending |= value << filled
        filled += bits
        if filled >= 64:
            filled -= 64
            word[0] |= pending
            word += 1
            pending = value >> (bits - filled)
    if pending:
        word[0] |= pending


cdef inline void pack_grassmannian(KeyLayout* layout, uint64_t* key, short* w, int r) noexcept nogil:
    """Write a permutation whose only descent is r into a key that ``start_key`` has prepared."""
    cdef int i, bit, fixed = 0
    while fixed < r and w[fixed + 1] == fixed + 1:
        fixed += 1
    for i in range(fixed + 1, r + 1):
        bit = layout.set_start + w[i] - fixed - 1
        key[bit >> 6] |= 1ULL << (bit & 63)


cdef inline int unpack(
    KeyLayout* layout, uint64_t* key, short* w, int r, uint64_t* used
) noexcept nogil:
    """Write the element of a key to ``w``, given its last descent r, and return its rank.

    The scratch space ``used`` needs a bit for each bit of the key up to the end of its set.
    """
    cdef int i, value, bit = layout.entries_start, offset = layout.set_start - 1
    cdef int words = (layout.entries_start >> 6) + 1, rank = r, largest = 0
    cdef uint64_t field, rest
    for i in range(words):
        used[i] = 0
    used[0] = (1ULL << layout.set_start) - 1
    used[words - 1] |= ~0ULL << (layout.entries_start & 63)
    for i in range(1, r + 1):
        field = key[bit >> 6] >> (bit & 63)
        if (bit & 63) + layout.entry_bits > 64:
            field |= key[(bit >> 6) + 1] << (64 - (bit & 63))
        bit += layout.entry_bits
        value = field & ((1 << layout.entry_bits) - 1)
        largest = max(largest, value)
        used[(offset + value) >> 6] |= 1ULL << ((offset + value) & 63)
        w[i] = value - 2 * value * has_member(layout, key, value)  # negated, with no branch
    # After the descent come the other negative entries, from the least, and then the unused values.
    for i in range(((layout.entries_start - 1) >> 6), -1, -1):
        rest = key[i] & ~used[i]
        used[i] |= rest
        while rest:
            bit = 63 - leading_zeros(rest)
            rest ^= 1ULL << bit
            rank += 1
            w[rank] = offset - 64 * i - bit
            largest = max(largest, -w[rank])
    i = 0
    rest = ~used[0]
    while rank < largest:
        while not rest:
            i += 1
            rest = ~used[i]
        rank += 1
        w[rank] = 64 * i + lowest_bit(rest) - offset
        rest &= rest - 1
    return rank
