cimport cython
from libc.stdint cimport int64_t


@cython.final
cdef class ChevalleyTerm:
    cdef readonly int other, step
    cdef readonly int64_t count, power
    cdef readonly object monomial


@cython.final
cdef class RecursionEquations:
    cdef readonly int size, divisors
    cdef readonly list degrees, lengths
    cdef list covering, falling, arriving
    cdef const int64_t[::1] values

    cdef inline int64_t value(self, int k, int u) noexcept:
        return self.values[k * self.size + u]


cdef class RecursionScalars


@cython.final
cdef class ColumnEquations:
    cdef RecursionEquations equations
    cdef readonly int w
    cdef readonly bint is_classical, is_factor
    cdef readonly list sources

    cpdef list descend(self, RecursionScalars scalars, list sources, diagonal)
    cpdef remainder(self, RecursionScalars scalars, list entries)


cdef class RecursionScalars:
    cdef public object one

    cpdef add(self, entry, ChevalleyTerm term)
    cpdef total(self)
    cpdef quotient(self, int k, int w, int u)
    cpdef list solve(self, ColumnEquations column)
    cpdef coefficient(self, entry, int beta_power)
