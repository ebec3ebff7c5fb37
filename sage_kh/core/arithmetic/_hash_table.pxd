# The one hash table of the compiled code: flat, with open addressing, and with no need of the GIL.
#
# A key is some 64-bit words, of which the first is never 0. A value is some more words. A key that
# was never entered has the value 0, and a key whose value is 0 may be dropped when the table grows.
#
# By default the hash mixes the words of a key with a salt. Otherwise one table's order of slots
# would be the worst order in which to fill another. A *linear* table instead has a hash that is
# additive in the key. Adding a constant to all keys then keeps their cyclic order, so a polynomial
# times a monomial is added in one pass from end to end, which seldom waits for memory.

from libc.stdint cimport uint64_t

from ._blocks cimport release, try_reallocate
from ._integers cimport is_zero

cdef extern from *:
    """
    static inline uint64_t kh_mix(uint64_t word) {
        unsigned __int128 product = (unsigned __int128)word * 0x9E3779B97F4A7C15ULL;
        return ((uint64_t)product ^ (uint64_t)(product >> 64)) * 0xD6E8FEB86659FD93ULL;
    }
    """
    uint64_t mix "kh_mix"(uint64_t word) nogil


cdef struct Table:
    uint64_t* slots  # each is a key and then its value
    size_t capacity  # 0, or a power of 2
    size_t count
    uint64_t salt
    int shift  # the top 64 - shift bits of a hash are the number of a slot
    int words  # of a key
    int stride  # the words of a slot
    bint is_linear


cdef inline Table empty_table(int words, int value_words, uint64_t salt) noexcept nogil:
    """Return a table with no slots yet, for keys and values of so many words."""
    cdef Table table
    table.slots, table.capacity, table.count, table.shift = NULL, 0, 0, 62
    table.salt, table.is_linear = mix(salt), False
    table.words, table.stride = words, words + value_words
    return table


cdef inline Table empty_linear_table(int words) noexcept nogil:
    """Return a linear table with no slots yet, whose values are one word."""
    cdef Table table = empty_table(words, 1, 0)
    table.is_linear = True
    return table


cdef inline void clear_table(Table* table) noexcept nogil:
    """Free the slots, and leave the table empty."""
    release(table.slots)
    table.slots, table.capacity, table.count, table.shift = NULL, 0, 0, 62


cdef inline size_t home_of(Table* table, uint64_t* key) noexcept nogil:
    """Return the number of the slot at which the search for a key starts, in a salted table."""
    cdef uint64_t digest = mix(key[0] ^ table.salt)
    cdef int i
    for i in range(1, table.words):
        digest = mix(digest ^ key[i])
    return digest >> table.shift


cdef inline size_t linear_home_of(Table* table, uint64_t* key, int words) noexcept nogil:
    """Return the number of the slot at which the search for a key starts, in a linear table."""
    cdef uint64_t digest = 0
    cdef int i
    for i in range(words):
        digest = (digest + key[i]) * 0x9E3779B97F4A7C15ULL
    return digest >> table.shift


cdef inline uint64_t* probe(Table* table, uint64_t* key, size_t place, int words, int stride) noexcept nogil:
    """Return the first slot from ``place`` on that has the key or is empty.

    ``words`` and ``stride`` are the table's. A hot loop passes constants, so that this is unrolled.
    """
    cdef uint64_t* slot
    cdef int i
    while True:
        slot = table.slots + place * stride
        if slot[0] == key[0]:
            i = 1
            while i < words and slot[i] == key[i]:
                i += 1
            if i == words:
                return slot
        elif not slot[0]:
            return slot
        place = (place + 1) & (table.capacity - 1)


cdef inline uint64_t* claim(Table* table, uint64_t* slot, uint64_t* key, int words) noexcept nogil:
    """Write the key into the slot that ``probe`` found if that is empty, and return its value."""
    cdef int i
    if not slot[0]:
        table.count += 1
        for i in range(words):
            slot[i] = key[i]
    return slot + words


cdef inline uint64_t* linear_slot_of(Table* table, uint64_t* key, int words) noexcept nogil:
    """Return the slot of a linear table that has the key, or the empty one where it belongs."""
    return probe(table, key, linear_home_of(table, key, words), words, words + 1)


cdef inline uint64_t* slot_of(Table* table, uint64_t* key) noexcept nogil:
    """Return the slot of a salted table that has the key, or the empty one where it belongs."""
    return probe(table, key, home_of(table, key), table.words, table.stride)


cdef inline bint resize(Table* table, size_t least_capacity) noexcept nogil:
    """Move the entries to at least so many slots. Return False, with no change, if memory ran out."""
    cdef Table old = table[0]
    cdef size_t place, capacity = 4
    cdef int i, shift = 62
    cdef uint64_t* source
    cdef uint64_t* target
    while capacity < least_capacity:
        capacity, shift = 2 * capacity, shift - 1
    target = <uint64_t*>try_reallocate(NULL, 8 * capacity * old.stride)
    if target == NULL:
        return False
    table.slots, table.capacity, table.shift, table.count = target, capacity, shift, 0
    for place in range(old.capacity):
        source = old.slots + place * old.stride
        if source[0] and not is_zero(source + old.words, old.stride - old.words):
            target = linear_slot_of(table, source, old.words) if old.is_linear else slot_of(table, source)
            for i in range(old.stride):
                target[i] = source[i]
            table.count += 1
    release(old.slots)
    return True


cdef inline uint64_t* value_of(Table* table, uint64_t* key) noexcept nogil:
    """Return the value under a key in a salted table, which grows if need be.

    NULL means that memory ran out, and the caller then calls ``raise_out_of_memory``.
    """
    cdef size_t growth
    if 4 * table.count >= 3 * table.capacity:
        growth = 4 if table.capacity * table.stride < 2048 else 2  # a small table grows faster
        if not resize(table, growth * table.capacity if table.capacity else 8):
            return NULL
    return claim(table, slot_of(table, key), key, table.words)
