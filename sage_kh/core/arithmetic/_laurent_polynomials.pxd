cimport cython
from libc.stdint cimport int64_t, uint64_t

from ._hash_table cimport Table

cdef enum:
    ANY_DEGREE = 1 << 29


@cython.final
cdef class LaurentRing:
    cdef readonly int a_count, z_count, bits
    cdef readonly bint is_graded, has_objects
    cdef int words, per_word, fields
    cdef int first_variable  # its field, which comes after that of the degree in a graded ring
    cdef int64_t half  # what a field holds for the exponent 0
    cdef int* places  # for each field, its word and its first bit
    cdef uint64_t bias  # each word of the monomial 1
    cdef uint64_t guards  # the top bit of each field
    cdef size_t work
    cdef uint64_t* key
    cdef dict shifts, torus_variables

    cdef int field(self, str alphabet, int i) except -1
    cdef inline int64_t exponent(self, uint64_t* key, int field) noexcept
    cdef object exponent_overflow(self)
    cdef int raise_by(self, uint64_t* key, int field, int64_t amount) except -1
    cdef bytes shift(self, monomial)
    cdef bytes variable_of_torus(self, int i)
    cdef int charge(self, size_t work) except -1


@cython.final
cdef class Polynomial:
    cdef readonly LaurentRing ring
    cdef uint64_t* terms  # each is a monomial, and then a coefficient or its place among the objects
    cdef size_t count
    cdef readonly int lowest_degree
    cdef list objects

    cdef inline uint64_t* term(self, size_t place) noexcept
    cdef object coefficient(self, uint64_t* term)
    cdef Polynomial shifted(self, uint64_t* shift, int64_t factor)
    cdef dict by_power(self, int field)
    cdef Polynomial derivative(self, direction, int64_t divisor)
    cdef tuple moved_along(self, root, form, int divisor)


@cython.final
cdef class PolynomialBuilder:
    cdef LaurentRing ring
    cdef Table table
    cdef list objects

    cdef int reserve(self, size_t more) except -1
    cdef inline uint64_t* value(self, uint64_t* key, int words) noexcept
    cdef int put(self, uint64_t* key, value) except -1
    cdef inline int put_term(self, uint64_t* key, Polynomial source, uint64_t* term, int64_t factor) except -1
    cdef int add(self, Polynomial source, uint64_t* shift, int64_t factor, int most) except -1
    cdef int add_product(self, Polynomial left, Polynomial right, int most) except -1
    cdef Polynomial result(self)


@cython.final
cdef class VectorBuilder:
    cdef LaurentRing ring
    cdef readonly dict totals

    cdef PolynomialBuilder total(self, key)
