# The declarations of _bruhat_graph.pyx, which explains the edges, their stages and the keys.

cimport cython
from libc.stdint cimport uint64_t

from ..arithmetic._hash_table cimport Table
from ..permutations._cartan_struct cimport CartanFlags
from ..arithmetic._laurent_polynomials cimport LaurentRing
from ..arithmetic._blocks cimport Array

cdef enum:
    DROPPED = -1  # in place of the number of an element that is not below the upper bound
    NOT_LOOKED_UP = -2  # in place of the end of an edge that has not been followed yet
    END_OF_EDGES = 1 << 30  # the stage that closes a list of edges
    TABLES = 32
    UNBOUNDED = 1 << 29  # a length, a rank or a count that nothing reaches


cdef struct Edge:
    int stage  # which determines the reflection: see _bruhat_graph.pyx
    int end  # the number of the element at which the edge ends


cdef struct Vertex:
    int length  # in a quantum ring, each factor q_i adds 2
    int place  # in the sum that is being added up, counted from 1; or 0 if it is not there


@cython.final
@cython.no_gc
cdef class BruhatGraph:
    cdef readonly LaurentRing ring
    cdef CartanFlags family
    cdef readonly bint is_quantum, is_mirrored
    cdef int positions  # the number of entries that a key holds
    cdef int group_entries  # the number of entries that an element of the group may move
    cdef int first_up_stage, stage_count

    cdef int bits, bias, entry_words, words
    cdef int* word_of  # for each position, the word of a key that holds its entry
    cdef int* shift_of  # for each position, the first bit of its entry in that word
    cdef uint64_t guards  # the top bit of each field of a word
    cdef uint64_t* key  # the key of the element that is being looked up
    cdef int* entries  # the one-line form of the element that was unpacked last, from index 1
    cdef int* upper_bound  # a one-line form, or NULL
    cdef int* surplus  # scratch for the comparison with the upper bound

    # From the key of each element to its number, plus 2. The length chooses the table, because one
    # step of a product looks up few lengths, and a small table stays in the processor's cache.
    cdef Table numbers[TABLES]
    cdef Array vertices, records, edges

    cdef inline uint64_t* key_of(self, int element) noexcept:
        return <uint64_t*>(self.records.items + element * self.records.item_size)

    cdef inline Vertex* vertex(self, int element) noexcept:
        return <Vertex*>self.vertices.items + element

    cdef inline Edge* edge(self, int index) noexcept:
        return <Edge*>self.edges.items + index

    cdef inline int first_edge(self, int element, int r) except -1:
        """Return the index of the first edge at position r. The others follow it, by stage.

        The position must be at most the ``last_position`` of the graph.
        """
        cdef int index = (<int*>(self.key_of(element) + self.words))[r - 1]
        return index if index else self.list_edges(element, r)

    cdef inline int end_of(self, int element, int r, int index) except -2:
        """Return the element at which an edge ends, or DROPPED."""
        cdef int end = self.edge(index).end
        if end == NOT_LOOKED_UP:
            end = self.reflected(element, r, self.edge(index).stage)
            self.edge(index).end = end
        return end

    cdef inline int read(self, uint64_t* key, int position) noexcept
    cdef inline void write(self, int position, int value) noexcept
    cdef int entry(self, int element, int position) noexcept
    cdef int unpack(self, uint64_t* key) noexcept
    cdef bint is_below_bound(self) noexcept
    cdef int look_up(self, int length) except -2
    cdef int number(self, tuple w) except -2
    cdef tuple one_line_form(self, int element)
    cdef tuple degree(self, int element)
    cdef int list_edges(self, int element, int r) except -1
    cdef Edge* list_sign_changes(self, Edge* edge, int r, int rank) noexcept
    cdef inline Edge* list_edges_up(self, Edge* edge, int r, int rank) noexcept
    cdef inline void copy_key(self, int element) noexcept
    cdef inline void exchange(self, int i, int j, bint is_edge) noexcept
    cdef inline void reflect(self, int r, int stage) noexcept
    cdef int reflected(self, int element, int r, int stage) except -2
    cdef int prefetch_ends(self, int element, int r) except -1
    cdef int exchanged(self, int element, int i, int j, int change) except -2
    cdef int without_q(self, int element) except -2
    cdef int times_q(self, int element, int model) except -2
