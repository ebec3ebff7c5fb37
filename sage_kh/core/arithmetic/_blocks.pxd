# The one kind of memory block of the compiled code, and the array that grows in such a block.
#
# A block stores its own size just before its first byte. Its bytes count towards the memory limit
# of the present budget (see ``_budget.py``), so it must be freed by ``release`` and never by ``free``.

from libc.limits cimport INT_MAX
from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free, realloc

from .._budget_checks cimport charge_bytes, raise_out_of_memory

cdef extern from *:
    """
    /* A large hash table spends its time on page faults and address translation otherwise. */
    #include <sys/mman.h>
    static inline void kh_prefer_large_pages(void* block, size_t size) {
    #ifdef MADV_HUGEPAGE
        size_t skipped = -(size_t)block % 4096;
        if (size >= (1 << 21)) madvise((char*)block + skipped, size - skipped, MADV_HUGEPAGE);
    #endif
    }
    """
    void prefer_large_pages "kh_prefer_large_pages"(void* block, size_t size) nogil

cdef enum:
    HEADER_BYTES = 16  # which keeps the alignment that malloc gives


cdef inline size_t block_size(void* block) noexcept nogil:
    """Return the bytes of a block, or 0 for NULL."""
    return 0 if block == NULL else (<size_t*>(<char*>block - HEADER_BYTES))[0]


cdef inline void* try_reallocate(void* block, size_t size) noexcept nogil:
    """Return a block of this size that starts with the old one, or for NULL a block of zeros.

    If the budget or the machine has no room, return NULL and leave the old block as it is.
    """
    cdef int64_t growth = size - block_size(block)
    cdef char* header
    if not charge_bytes(growth):
        return NULL
    if block == NULL:
        header = <char*>calloc(HEADER_BYTES + size, 1)
    else:
        header = <char*>realloc(<char*>block - HEADER_BYTES, HEADER_BYTES + size)
    if header == NULL:
        charge_bytes(-growth)
        return NULL
    (<size_t*>header)[0] = size
    prefer_large_pages(header, size)
    return header + HEADER_BYTES


cdef inline void release(void* block) noexcept nogil:
    """Free a block, which may be NULL."""
    if block != NULL:
        charge_bytes(-<int64_t>block_size(block))
        free(<char*>block - HEADER_BYTES)


cdef inline void* reallocate(void* block, size_t count, size_t item_size) except NULL:
    """Return a block for ``count`` items and one more, which starts with the old block."""
    block = try_reallocate(block, (count + 1) * item_size)
    if block == NULL:
        raise_out_of_memory()
    return block


cdef inline void* allocate(size_t count, size_t item_size) except NULL:
    """Return a block of zeros for ``count`` items and a spare one, to which callers may write."""
    return reallocate(NULL, count, item_size)


cdef inline void* with_room(void* block, size_t count, size_t item_size) except NULL:
    """Return the block if it holds ``count`` items, and otherwise grow it to half as many again."""
    if block != NULL and count * item_size <= block_size(block):
        return block
    return reallocate(block, count + count // 2 + 4, item_size)


# A block whose first ``count`` items are in use. A new array has its ``item_size``, and
# zeros in its other fields.
cdef struct Array:
    char* items
    int count
    int capacity
    size_t item_size


cdef inline int enlarge_array(Array* array, int more) except -1:
    """Make room for some more items. A first block has 512 bytes, which spares many small steps."""
    cdef size_t needed = <size_t>array.count + more + 512 // array.item_size
    if needed > INT_MAX // 2:
        raise MemoryError("an array has more items than a C integer counts")
    array.items = <char*>with_room(array.items, needed, array.item_size)
    array.capacity = block_size(array.items) // array.item_size
    return 0


cdef inline void* reserve(Array* array, int more) except NULL:
    """Make room for some more items, and return the address of the first. Items may move."""
    if array.capacity - array.count < more:
        enlarge_array(array, more)
    return array.items + array.count * array.item_size


cdef inline void* append(Array* array) except NULL:
    """Return the address of a new last item, which the caller must fill. Items may move."""
    cdef void* item = reserve(array, 1)
    array.count += 1
    return item
