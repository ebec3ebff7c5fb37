"""The rows that can stand in a strict decomposition tableau, by pruned search.

A row is built from right to left. In that direction condition (c) can be tested
cell by cell, and each letter can be peeled off the 0-Hecke product.
"""

cimport cython
from libc.stdlib cimport free

from ._runtime cimport allocate, poll

cdef enum:
    MAX_RANK = 16000  # the search recurses once for each cell of a row
    RESULT_BYTES = 200


@cython.final
cdef class RowSearch:
    cdef int* above  # the row above, with its decreasing part negated
    cdef int above_length
    cdef int* letters  # the row so far, rightmost first
    cdef int length  # the length wanted, or 0 for any
    cdef int* x  # what is left of the element, indexed from 1; NULL for any element
    cdef int x_length
    cdef list found
    cdef object budget

    def __cinit__(self, int rank, tuple above, budget):
        cdef int i
        if not 0 <= rank <= MAX_RANK:
            raise ValueError(f"the rank must be at most {MAX_RANK}")
        self.found, self.budget = [], budget
        self.letters = <int*>allocate(2 * rank, sizeof(int))
        self.above_length = len(above)
        self.above = <int*>allocate(len(above), sizeof(int))
        for i in range(len(above)):
            self.above[i] = above[i]
        for i in range(len(above) - 1):
            if self.above[i] < self.above[i + 1]:
                break
            self.above[i] = -self.above[i]

    def __dealloc__(self):
        free(self.above)
        free(self.letters)
        free(self.x)

    cdef int load(self, tuple element) except -1:
        cdef int i, j, rank = len(element)
        self.x = <int*>allocate(rank + 1, sizeof(int))
        for j in range(1, rank + 1):
            poll(j)
            self.x[j] = element[j - 1]
            if not 0 < abs(self.x[j]) <= rank:
                raise ValueError("not a signed permutation")
            self.x_length += max(-self.x[j], 0)
            for i in range(1, j):
                self.x_length += self.x[i] > self.x[j]
        return 0

    cdef bint has_witness(self, int placed, int b) noexcept:
        """Whether the signed letter b breaks condition (c) in the next cell."""
        cdef int column = self.length - placed, a, low, high, i
        if not self.above_length:
            return False
        a = self.above[column]
        if a <= b:
            return False
        low = b + 1 if b >= 0 else max(-a, 0)
        high = max(a, -b - 1)
        for i in range(column):
            if low <= abs(self.above[i]) <= high:
                return True
        for i in range(placed):
            if low <= self.letters[i] <= high:
                return True
        return False

    cdef int shortest_top_row(self, int rank) except -1:
        """A lower bound for the longest unimodal subsequence of any word for x.

        The entries above a threshold q trace out a Young diagram, and every word adds its
        cells in order, each by the letter |content|. A hook is a unimodal subsequence.
        """
        cdef int bound = 0, q, position, value, height, width, least_after = rank
        for q in range(rank - 1, -1, -1):
            least_after = min(least_after, self.x[q + 1])
            if least_after > q:
                continue  # the diagram is empty
            poll(rank)
            height, width = 0, rank + q
            for position in range(-rank, rank + 1):
                if not position:
                    continue
                value = self.x[position] if position > 0 else -self.x[-position]
                if value <= q:
                    width -= 1
                elif width:
                    height += 1
                    bound = max(bound, width, height + min(width - 1, q))
        return bound

    cdef bint can_clear_top(self, int rank, int placed, int b) noexcept:
        """Whether the rest of the row can still carry the largest value to its place.

        It must, because all lower rows use smaller letters than the first of this row.
        """
        cdef int position = rank, needed
        while position > 1 and abs(self.x[position]) != rank:
            position -= 1
        if self.x[position] < 0:
            if position > b:
                return False
            needed = position + rank - 1
        else:
            if b <= 0 and position <= -b:
                return False
            needed = rank - position
        return not self.length or needed <= self.length - placed

    cdef int finish(self, int rank, int placed) except -1:
        cdef int i
        rest = ()
        if self.x != NULL and rank:
            if rank > self.letters[placed - 1] or 2 * self.x_length > placed * (placed - 1):
                return 0
            if self.shortest_top_row(rank) >= placed:
                return 0
            rest = tuple([self.x[i] for i in range(1, rank + 1)])
        self.budget.spend(RESULT_BYTES + 16 * (placed + len(rest)))
        self.found.append((tuple([self.letters[i] for i in range(placed - 1, -1, -1)]), rest))
        return 0

    cdef int proceed(self, int rank, int placed, int b) except -1:
        """Go on from the signed letter b: positive after the dip, else negated."""
        if self.x != NULL:
            while rank and self.x[rank] == rank:
                rank -= 1
        if b <= 0 and (placed == self.length or not self.length):
            self.finish(rank, placed)
        if placed == self.length or not rank or self.length - placed > b + rank - 1:
            return 0
        if self.x == NULL or self.can_clear_top(rank, placed, b):
            self.place(rank, placed, b)
        return 0

    cdef int place(self, int rank, int placed, int previous) except -1:
        """Try each signed letter below the previous one in the next cell."""
        cdef int b, a, ceiling = min(previous, rank)
        cdef int* x = self.x
        poll(20 + rank)
        # The dip is smaller than the letter after it.
        for b in range(ceiling - 1, -ceiling if previous > 0 else -rank, -1):
            a = abs(b)
            if x != NULL and not (x[a] > x[a + 1] if a else x[1] < 0):
                continue
            if self.has_witness(placed, b):
                continue
            self.letters[placed] = a
            self.proceed(rank, placed + 1, b)
            if x != NULL:
                self.reflect(a, -1)
                self.proceed(rank, placed + 1, b)
                self.reflect(a, 1)
        return 0

    cdef inline void reflect(self, int a, int change) noexcept:
        self.x_length += change
        if a:
            self.x[a], self.x[a + 1] = self.x[a + 1], self.x[a]
        else:
            self.x[1] = -self.x[1]

    cdef list run(self, int rank, int length):
        cdef int shortest = 1, longest = 2 * rank - 1
        if self.above_length:
            longest = min(longest, self.above_length - 1)
        if self.x != NULL:
            shortest = max(shortest, self.shortest_top_row(rank))
        if length:
            shortest, longest = max(shortest, length), min(longest, length)
        elif not self.above_length:
            # With nothing above it, a row can end anywhere: one search covers all lengths.
            shortest = longest = 0
        for length in range(shortest, longest + 1):
            self.length = length
            self.place(rank, 0, rank)
        return self.found


def top_rows(tuple element, tuple above, int length, budget):
    """List the pairs (row, v) with v o row = element that may continue a tableau.

    The row fits under ``above``, unless that is empty, and has the given length, unless
    that is 0. The element has no fixed points at its end.
    """
    cdef RowSearch search = RowSearch(len(element), above, budget)
    if above and len(element) > above[0]:
        return []
    search.load(element)
    return search.run(len(element), length)


def rows_under(int rank, tuple above, int length, budget):
    """List the unimodal rows with letters below ``rank`` that fit under ``above``."""
    if above:
        rank = min(rank, above[0])
    found = RowSearch(rank, above, budget).run(rank, length)
    return [row for row, _ in found]
