from libc.stdint cimport int64_t

cdef bint charge_bytes(int64_t change) noexcept nogil
cdef int raise_out_of_memory() except -1
cdef int periodic_check() except -1
cpdef int check_limits(size_t entries=*) except -1
cpdef int count_work(steps) except -1
