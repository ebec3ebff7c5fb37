"""The number of decomposition tableaux of one element, by shape.

Rows are peeled from the top. What may follow depends only on the last row and on the
element that is left, so each such pair keeps one tally of the shapes above it. The rank of
the element falls with each row, and one search serves all the rows above one element.
"""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.string cimport memset

from ._rows cimport RowSearch
from ..arithmetic._blocks cimport reallocate, release, with_room

from .._progress import Progress
from ..permutations._cartan import C

cdef extern from *:
    ctypedef unsigned long long wide "unsigned __int128"

# How many partial tableaux have one shape, which is given by its number in Shapes.
cdef packed struct Tally:
    unsigned int shape
    wide count

# Where one last row and its tallies begin, in the arrays of a Group.
cdef struct Entry:
    size_t first_letter
    size_t first_tally


@cython.final
cdef class Group:
    """The partial tableaux that leave one element. Entry i ends where entry i + 1 begins."""

    cdef tuple element
    cdef int shortest_row
    cdef size_t count
    cdef Entry end
    cdef Entry* entries
    cdef short* letters
    cdef Tally* tallies

    def __dealloc__(self):
        release(self.entries)
        release(self.letters)
        release(self.tallies)

    cdef Tally* append(self, int* reversed_row, int length, size_t tallies) except NULL:
        """Add a last row, and return the place for its tallies."""
        cdef Entry start = self.end
        cdef int i
        self.end = Entry(start.first_letter + length, start.first_tally + tallies)
        self.entries = <Entry*>with_room(self.entries, self.count + 2, sizeof(Entry))
        self.letters = <short*>with_room(self.letters, self.end.first_letter, sizeof(short))
        self.tallies = <Tally*>with_room(self.tallies, self.end.first_tally, sizeof(Tally))
        for i in range(length):
            self.letters[start.first_letter + i] = reversed_row[length - 1 - i]
        self.entries[self.count] = start
        self.count += 1
        self.entries[self.count] = self.end
        return self.tallies + start.first_tally


@cython.final
cdef class Shapes:
    """Numbers the shapes met so far, and adds up tallies of them."""

    cdef list shapes
    cdef size_t width, capacity, count
    cdef unsigned int* longer  # [shape, new last part], or 0 if not met yet
    cdef wide* sums
    cdef unsigned int* touched
    cdef size_t touched_count

    def __cinit__(self, size_t width):
        self.shapes, self.width = [], width
        self.number(())

    def __dealloc__(self):
        release(self.longer)
        release(self.sums)
        release(self.touched)

    cdef long number(self, tuple shape) except -1:
        """Give the next number to a new shape."""
        if self.count == self.capacity:
            self.capacity = 2 * self.count + 8
            self.longer = <unsigned int*>reallocate(self.longer, self.capacity * self.width, 4)
            self.sums = <wide*>reallocate(self.sums, self.capacity, sizeof(wide))
            self.touched = <unsigned int*>reallocate(self.touched, self.capacity, 4)
        memset(self.longer + self.count * self.width, 0, 4 * self.width)
        self.sums[self.count] = 0
        self.shapes.append(shape)
        self.count += 1
        return self.count - 1

    cdef inline long extended(self, unsigned int shape, int part) except -1:
        """The number of a shape with one more row."""
        cdef long number = self.longer[shape * self.width + part]
        if not number:
            number = self.number(self.shapes[shape] + (part,))
            self.longer[shape * self.width + part] = number
        return number

    cdef inline int add(self, Tally* first, Tally* end) except -1:
        """Add some tallies to the sums."""
        cdef wide carried = 0
        while first != end:
            # A shape is always written, and counted only the first time. That needs no branch.
            self.touched[self.touched_count] = first.shape
            self.touched_count += not self.sums[first.shape]
            self.sums[first.shape] += first.count
            carried |= self.sums[first.shape]
            first += 1
        if carried >> 127:
            raise OverflowError("a number of tableaux passed 127 bits")
        return 0

    cdef inline wide take(self, unsigned int shape) noexcept:
        """Return the sum of one shape, and clear it."""
        cdef wide count = self.sums[shape]
        self.sums[shape] = 0
        return count


@cython.final
cdef class Peeling(RowSearch):
    """Passes the tallies of one group on to the groups that one more row leads to."""

    cdef Group source
    cdef Shapes shapes
    cdef list groups  # for each rank, {packed element: group}

    cdef int load(self, Group source) except -1:
        """Search under the last rows of this group."""
        cdef size_t i, longest = 0
        cdef Entry* entries = source.entries
        self.source = source
        self.load_element(source.element)
        for i in range(source.count):
            longest = max(longest, entries[i + 1].first_letter - entries[i].first_letter)
        if longest:
            self.reserve_above(source.count, longest)
            for i in range(source.count):
                self.charge(longest)
                self.load_above(
                    i,
                    source.letters + entries[i].first_letter,
                    entries[i + 1].first_letter - entries[i].first_letter,
                )
        return 0

    cdef Group target(self, int rank):
        """The group of the element that is left now."""
        key = PyBytes_FromStringAndSize(<char*>(self.x + 1), rank * sizeof(int))
        cdef Group group = (<dict>self.groups[rank]).get(key)
        if group is None:
            group = self.groups[rank][key] = Group()
            group.element = self.current_element(rank)
            group.shortest_row = self.shortest_top_row(rank)
        return group

    cdef int found(self, int rank, int placed, unsigned int* above, size_t count) except -1:
        """Add up the tallies of the rows above, and file them under the new row."""
        cdef Group target = self.target(rank)
        cdef Shapes shapes = self.shapes
        cdef Tally* tallies = self.source.tallies
        cdef Entry* entries = self.source.entries
        cdef size_t i
        self.charge(100 + rank + 8 * count)
        if target.shortest_row >= placed:
            return 0
        if not self.above_count:
            shapes.add(tallies, tallies + 1)
        for i in range(count):
            shapes.add(
                tallies + entries[above[i]].first_tally, tallies + entries[above[i] + 1].first_tally
            )
        tallies = target.append(self.letters, placed, shapes.touched_count)
        for i in range(shapes.touched_count):
            tallies[i].shape = shapes.extended(shapes.touched[i], placed)
            tallies[i].count = shapes.take(shapes.touched[i])
        shapes.touched_count = 0
        return 0


def count_by_shape(tuple element, unsigned long long weight=1, cartan=C, bint reduced=False):
    """Return {shape: weight * number of tableaux}. The element ends in no fixed point."""
    cdef int rank = len(element)
    cdef Shapes shapes = Shapes(2 * rank)
    cdef Group group = Group()
    cdef Peeling peeling
    cdef list groups = [{} for _ in range(rank + 1)]
    cdef wide count
    cdef size_t i
    group.element = element
    group.append(NULL, 0, 1)[0] = Tally(0, weight)
    groups[rank][b""] = group
    with Progress("tableaux", "elements") as progress:
        for rank in range(rank, 0, -1):
            while groups[rank]:
                _, group = groups[rank].popitem()
                if group.count:
                    peeling = Peeling(rank, cartan, reduced)
                    peeling.shapes, peeling.groups = shapes, groups
                    peeling.load(group)
                    peeling.run(0)
                    progress.advance()
    for group in groups[0].values():
        shapes.add(group.tallies, group.tallies + group.end.first_tally)
    counts = {}
    for i in range(shapes.touched_count):
        count = shapes.sums[shapes.touched[i]]
        high = <object><unsigned long long>(count >> 64)
        low = <object><unsigned long long>count
        counts[shapes.shapes[shapes.touched[i]]] = high << 64 | low
    return counts
