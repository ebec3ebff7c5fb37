"""Buch's rule for G_lambda G_mu inside a box, at beta = 1.

A term counts the set-valued tableaux of shape mu whose entries, read by rows from the top and each
from the right, add cells to those rows of lambda so that it stays a partition.
"""

cimport cython
from libc.stdint cimport uint64_t
from libc.stdlib cimport free

from .._runtime cimport allocate, poll
from .._sums cimport Meter, Table, clear_table, empty_table, out_of_memory, value_of


@cython.final
cdef class Fillings:
    cdef int rows, bits, cell_count
    cdef int* parts  # of the shape so far, after the width of the box
    cdef int* neighbours  # for each cell, those above it and to its right, and the cells under it
    cdef int* ends  # for each cell from 1, its greatest entry and its least
    cdef uint64_t* key
    cdef size_t steps
    cdef Table table
    cdef Meter meter
    cdef object budget

    def __cinit__(self, tuple start, tuple shape, int rows, int width, budget):
        cdef int i, j, cell = 0
        self.rows, self.bits, self.budget = rows, (<object>width).bit_length(), budget
        self.cell_count, self.meter.allowed = sum(shape), budget.remaining()
        self.table = empty_table(rows // (63 // self.bits) + 1, 1, 0)
        self.parts = <int*>allocate(rows + 1, sizeof(int))
        self.neighbours = <int*>allocate(3 * self.cell_count + 3, sizeof(int))
        self.ends = <int*>allocate(2 * self.cell_count + 2, sizeof(int))
        self.key = <uint64_t*>allocate(self.table.words, 8)
        self.parts[0], self.ends[1], self.key[0] = width, rows, 1ULL << 63
        for i in range(len(start)):
            self.grow(i + 1, start[i])
        for i in range(len(shape)):
            for j in range(shape[i] - 1, -1, -1):
                cell += 1
                self.neighbours[3 * cell] = cell - shape[i] if i else 0
                self.neighbours[3 * cell + 1] = cell - 1 if j + 1 < shape[i] else 0
                self.neighbours[3 * cell + 2] = sum([part > j for part in shape[i + 1:]])

    def __dealloc__(self):
        clear_table(&self.table, &self.meter)
        free(self.parts)
        free(self.neighbours)
        free(self.ends)
        free(self.key)

    cdef inline void grow(self, int row, long long cells) noexcept:
        cdef int per_word = 63 // self.bits
        self.parts[row] += cells
        if row < per_word:
            self.key[0] += <uint64_t>cells << row * self.bits
        else:
            self.key[row // per_word] += <uint64_t>cells << row % per_word * self.bits

    cdef int fill(self, int cell, int below, int spare) except -1:
        """Give the cell one more entry, which is its first unless ``below`` bounds it."""
        cdef int* near = self.neighbours + 3 * cell
        cdef uint64_t* count
        cdef int row, most = below - 1
        if cell > self.cell_count:
            count = value_of(&self.table, self.key, &self.meter)
            if count == NULL:
                out_of_memory(&self.meter, self.budget)
            count[0] += 1
            return 0
        self.steps += 1
        if not self.steps % (1 << 15):
            self.budget.work(1 << 16)
            poll(1 << 20)
        if not below:
            most = min(self.ends[2 * near[1] + 1], self.rows - near[2])
        for row in range(most, self.ends[2 * near[0]], -1):
            if self.parts[row] < self.parts[row - 1]:
                self.grow(row, 1)
                self.ends[2 * cell + 1] = row
                if not below:
                    self.ends[2 * cell] = row
                self.fill(cell + 1, 0, spare)
                if spare:
                    self.fill(cell, row, spare - 1)
                self.grow(row, -1)
        return 0

    def terms(self, int spare):
        """With at most this many entries beyond one in each cell."""
        cdef int row, per_word = 63 // self.bits
        cdef uint64_t mask = (1ULL << self.bits) - 1
        cdef uint64_t* slot
        cdef dict terms = {}
        cdef size_t place
        self.fill(1, 0, spare)
        self.budget.require(self.meter.used + self.table.count * (170 + 8 * self.rows))
        for place in range(self.table.capacity):
            slot = self.table.slots + place * self.table.stride
            if slot[0]:
                parts = [
                    slot[row // per_word] >> row % per_word * self.bits & mask
                    for row in range(1, self.rows + 1)
                ]
                terms[tuple([part for part in parts if part])] = slot[self.table.words]
        return terms


def without_rim_hooks(dict terms, int rows, int size, factor):
    """Take rim hooks of this size off each shape until it fits in the box, with their signs.

    On an abacus, the rows are beads that each move down by that size. Return the sums by the
    number of hooks.
    """
    cdef bytearray storage = bytearray(sizeof(int) * (rows + 1))
    cdef int* beads = <int*><char*>storage
    cdef int i, place, bead, hooks, swaps
    cdef dict parts = {}, part
    cdef tuple shape
    for shape, count in terms.items():
        hooks = swaps = 0
        poll(rows * rows)
        for i in range(rows):
            bead = rows - 1 - i + (shape[i] if i < len(shape) else 0)
            hooks, bead, place = hooks + bead // size, bead % size, i
            while place and beads[place - 1] < bead:
                beads[place], place = beads[place - 1], place - 1
            if place and beads[place - 1] == bead:
                break
            beads[place], swaps = bead, swaps + i - place
        else:
            shape = tuple([beads[i] - (rows - 1 - i) for i in range(rows) if beads[i] > rows - 1 - i])
            part = parts.setdefault(hooks, {})
            part[shape] = part.get(shape, 0) + count * (-factor if (swaps + hooks * (rows - 1)) % 2 else factor)
    return parts
