# The declarations of _monk.pyx, which states Monk's rule.

cimport cython
from libc.stdint cimport int64_t

from ..arithmetic._laurent_polynomials cimport Polynomial, LaurentRing
from ..arithmetic._blocks cimport Array
from ._bruhat_graph cimport BruhatGraph

cdef enum:
    NO_Q = -1  # as the ``q_source`` of ``add_sum``: multiply by no monomial in the q_i


cdef struct ClassTerm:
    int element
    bint is_queued  # whether its edges are waiting for their stages, during a product by y_r
    int64_t value  # the coefficient; it is 1 where the coefficients are polynomials


@cython.final
@cython.no_gc
cdef class ClassSum:
    cdef ClassTerm* terms
    cdef int count
    cdef list polynomials  # the coefficient of each term, or None if they are machine integers


@cython.final
@cython.no_gc
cdef class ClassSumBuilder:
    cdef readonly BruhatGraph graph
    cdef LaurentRing ring
    cdef readonly bint has_torus, is_cohomology
    cdef bint has_polynomials
    cdef int longest  # longer classes are left out
    cdef Array terms
    cdef list totals, finished  # for each term, its polynomial as a hash table and as a list
    cdef Array* queues  # for each stage, the edges that wait for it
    cdef bytes one

    cdef inline ClassTerm* term(self, int place) noexcept
    cdef int new_term(self, int element) except -1
    cdef inline int add(self, int element, int64_t value, int64_t factor, polynomial, bytes monomial) except -1
    cdef int add_polynomial(self, int place, Polynomial source, bytes monomial, int64_t factor) except -1
    cdef Polynomial polynomial(self, int place)
    cdef inline bint is_zero(self, int place) except -1
    cdef bytes variable(self, int i)
    cdef int add_sum(self, ClassSum f, int64_t factor, int i=*, int q_source=*) except -1
    cdef int add_integer_sum(self, ClassTerm* summands, int summand_count, int64_t factor) except -1
    cdef int add_multiple(self, ClassSum f, coefficient) except -1
    cdef ClassSum take(self)
    cdef int add_first_order_product(self, ClassSum f, int r, int i) except -1
    cdef int multiply_by_y(self, int r) except -1
    cdef inline int queue_edges(self, int place, int r, int after) except -1
    cdef inline int follow(self, int place, int end, int sign, bytes monomial) except -1
    cdef int apply_stage(self, int r, int stage) except -1
    cdef int divide_by_z(self, int r) except -1
    cdef int apply_adjacent(self, int i, bint is_inverse) except -1
