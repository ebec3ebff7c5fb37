# The declarations of _rows.pyx, which explains the search, the signed letters and the witnesses.

from ..permutations._cartan_struct cimport CartanFlags


# For one cell of a row above: its signed letter, and the largest witness to its left.
cdef struct CellAbove:
    int letter
    int witness


cdef class RowSearch:
    cdef size_t work
    cdef int rank
    cdef CartanFlags family
    cdef bint reduced  # whether every letter must shorten the element
    cdef int* x  # what is left of the element, indexed from 1; NULL for any element
    cdef int x_length
    cdef int* letters  # the entries so far, rightmost first
    cdef int length  # the length being searched, or 0 for any
    cdef int shortest
    cdef size_t above_count
    cdef int* above_lengths
    cdef CellAbove* bounds  # [column, row above]
    cdef unsigned int* fitting  # [cells placed, ...]: the rows above that still allow the row

    cdef int count_steps(self, size_t work) except -1
    cdef int load_element(self, tuple element) except -1
    cdef int reserve_above(self, size_t count, int longest) except -1
    cdef void load_above(self, size_t index, short* row, int length) noexcept
    cdef int load_rows_above(self, list rows) except -1
    cdef tuple current_row(self, int placed)
    cdef tuple current_element(self, int rank)
    cdef int letters_to_negate_top(self, int rank, int position) noexcept
    cdef int shortest_top_row(self, int rank) except -1
    cdef bint can_clear_top(self, int rank, int placed, int b) noexcept
    cdef int most_cells(self, int rank, int b) noexcept
    cdef size_t keep_fitting(self, int placed, int b, size_t count) noexcept
    cdef bint has_descent(self, int b) noexcept
    cdef void reflect(self, int b, int change) noexcept
    cdef int place(self, int rank, int placed, int previous, size_t count) except -1
    cdef int proceed(self, int rank, int placed, int b, size_t count) except -1
    cdef int run(self, int length) except -1
    cdef int found(self, int rank, int placed, unsigned int* above, size_t count) except -1
