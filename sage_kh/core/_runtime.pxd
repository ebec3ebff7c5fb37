# What every compiled loop needs: interruption and checked allocation.

from libc.stdlib cimport calloc, realloc

cdef extern from *:
    """
    /* Every million units of work, let other threads run and look for Ctrl-C. */
    static inline int kh_poll(size_t work) {
        static size_t pending = 0;
        pending += work;
        if (pending < (1 << 20)) return 0;
        pending = 0;
        Py_BEGIN_ALLOW_THREADS
        Py_END_ALLOW_THREADS
        return PyErr_CheckSignals();
    }
    """
    int poll "kh_poll"(size_t work) except -1


cdef inline void* allocate(size_t count, size_t size) except NULL:
    cdef void* block = calloc(count + 1, size)
    if block == NULL:
        raise MemoryError
    return block


cdef inline void* reallocate(void* block, size_t count, size_t size) except NULL:
    block = realloc(block, (count + 1) * size)
    if block == NULL:
        raise MemoryError
    return block
