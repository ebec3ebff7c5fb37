# An array that grows at its end. Its memory counts towards the limit of a computation.

from libc.limits cimport INT_MAX

from .._runtime cimport prefer_large_pages, reallocate
from .._sums cimport return_block
from ._laurent_polynomials cimport LaurentRing


cdef struct Array:
    char* items
    int count
    int capacity
    size_t item_size


cdef inline int enlarge_array(Array* array, int more, LaurentRing ring) except -1:
    """Make room for some more items, and for half as many again as the array has."""
    cdef size_t capacity = <size_t>array.count * 3 // 2 + more + 512 // array.item_size
    if capacity > INT_MAX:
        raise MemoryError("an array of the transitions has more items than a C integer counts")
    ring.meter.used += (capacity - array.capacity) * array.item_size
    ring.charge(0)
    array.items = <char*>reallocate(array.items, capacity, array.item_size)
    array.capacity = capacity
    prefer_large_pages(array.items, capacity * array.item_size)
    return 0


cdef inline void* reserve(Array* array, int more, LaurentRing ring) except NULL:
    """Make room for some more items, and return the address of the first. Items may move."""
    if array.capacity - array.count < more:
        enlarge_array(array, more, ring)
    return array.items + array.count * array.item_size


cdef inline void* append(Array* array, LaurentRing ring) except NULL:
    """Return the address of a new last item, which the caller must fill. Items may move."""
    cdef void* item = reserve(array, 1, ring)
    array.count += 1
    return item


cdef inline void free_array(Array* array, LaurentRing ring) noexcept:
    return_block(&ring.meter, array.items, array.capacity * array.item_size)
