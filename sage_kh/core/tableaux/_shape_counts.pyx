"""The number of decomposition tableaux of one element w by shape, without listing them.

The tableaux are built from the top row down. A *partial tableau* is a sequence of rows that may
start a tableau of w. What may follow it depends only on its last row R, and on the element x that
the lower rows must have as their 0-Hecke product. Let N(x, R, lambda) count the partial tableaux
with these data and the shape lambda. Then

    N(y, S, (lambda, |S|)) = sum of N(x, R, lambda) over the x = y o S and the R that allow S below,

where o is the 0-Hecke product, and |S| is the length of S. The whole tableaux are those whose x is
the identity. The rank of x falls with each row, so the elements are taken by decreasing rank, and
one search of ``_rows.pyx`` serves all the rows R of one x.
"""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.string cimport memset

from ._rows cimport RowSearch
from ..arithmetic._blocks cimport reallocate, release, with_room

from .._progress import Progress
from ..permutations._cartan import C

cdef extern from *:
    ctypedef unsigned long long uint128 "unsigned __int128"

# How many partial tableaux have one shape, which is given by its number in ShapeSums.
cdef packed struct ShapeCount:
    unsigned int shape
    uint128 count

# Where a last row R and its counts by shape begin, in the arrays of a PartialTableaux.
cdef struct RowStart:
    size_t first_letter
    size_t first_count


@cython.final
cdef class PartialTableaux:
    """The numbers N(x, R, lambda) for one element x. Row i ends where row i + 1 starts."""

    cdef tuple element
    cdef int shortest_row
    cdef size_t count
    cdef RowStart end
    cdef RowStart* entries
    cdef short* letters
    cdef ShapeCount* shape_counts

    def __dealloc__(self):
        release(self.entries)
        release(self.letters)
        release(self.shape_counts)

    cdef ShapeCount* append(self, int* reversed_row, int length, size_t shape_counts) except NULL:
        """Add a last row R, and return the place at which to write its counts by shape."""
        cdef RowStart start = self.end
        cdef int i
        self.end = RowStart(start.first_letter + length, start.first_count + shape_counts)
        self.entries = <RowStart*>with_room(self.entries, self.count + 2, sizeof(RowStart))
        self.letters = <short*>with_room(self.letters, self.end.first_letter, sizeof(short))
        self.shape_counts = <ShapeCount*>with_room(
            self.shape_counts, self.end.first_count, sizeof(ShapeCount)
        )
        for i in range(length):
            self.letters[start.first_letter + i] = reversed_row[length - 1 - i]
        self.entries[self.count] = start
        self.count += 1
        self.entries[self.count] = self.end
        return self.shape_counts + start.first_count


@cython.final
cdef class ShapeSums:
    """A numbering of the shapes met so far, and a running sum of counts for each shape."""

    cdef list shapes
    cdef size_t width, capacity, count
    cdef unsigned int* longer  # [shape, new last part], or 0 if not met yet
    cdef uint128* sums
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
        """Give the next number to a new shape, and return that number."""
        if self.count == self.capacity:
            self.capacity = 2 * self.count + 8
            self.longer = <unsigned int*>reallocate(self.longer, self.capacity * self.width, 4)
            self.sums = <uint128*>reallocate(self.sums, self.capacity, sizeof(uint128))
            self.touched = <unsigned int*>reallocate(self.touched, self.capacity, 4)
        memset(self.longer + self.count * self.width, 0, 4 * self.width)
        self.sums[self.count] = 0
        self.shapes.append(shape)
        self.count += 1
        return self.count - 1

    cdef inline long extended(self, unsigned int shape, int part) except -1:
        """Return the number of the shape that has one more row, of ``part`` cells."""
        cdef long number = self.longer[shape * self.width + part]
        if not number:
            number = self.number(self.shapes[shape] + (part,))
            self.longer[shape * self.width + part] = number
        return number

    cdef inline int add(self, ShapeCount* first, ShapeCount* end) except -1:
        """Add the counts from ``first`` up to ``end`` to the sums of their shapes."""
        cdef uint128 carried = 0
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

    cdef inline uint128 take(self, unsigned int shape) noexcept:
        """Return the sum of one shape, and clear it."""
        cdef uint128 count = self.sums[shape]
        self.sums[shape] = 0
        return count


@cython.final
cdef class RowRemoval(RowSearch):
    """A search that passes the counts of one element x on to the y with x = y o S, for each row S.
    """

    cdef PartialTableaux source
    cdef ShapeSums shapes
    cdef list groups  # for each rank, {packed element: its PartialTableaux}

    cdef int load(self, PartialTableaux source) except -1:
        """Restrict the search to the element of ``source``, and to rows under its last rows."""
        cdef size_t i, longest = 0
        cdef RowStart* entries = source.entries
        self.source = source
        self.load_element(source.element)
        for i in range(source.count):
            longest = max(longest, entries[i + 1].first_letter - entries[i].first_letter)
        if longest:
            self.reserve_above(source.count, longest)
            for i in range(source.count):
                self.count_steps(longest)
                self.load_above(
                    i,
                    source.letters + entries[i].first_letter,
                    entries[i + 1].first_letter - entries[i].first_letter,
                )
        return 0

    cdef PartialTableaux target(self, int rank):
        """Return the partial tableaux of the element y that the present row leaves."""
        key = PyBytes_FromStringAndSize(<char*>(self.x + 1), rank * sizeof(int))
        cdef PartialTableaux group = (<dict>self.groups[rank]).get(key)
        if group is None:
            group = self.groups[rank][key] = PartialTableaux()
            group.element = self.current_element(rank)
            group.shortest_row = self.shortest_top_row(rank)
        return group

    cdef int found(self, int rank, int placed, unsigned int* above, size_t count) except -1:
        """Add up the counts of the rows that allow the new row, and store them under the new row.
        """
        cdef PartialTableaux target = self.target(rank)
        cdef ShapeSums shapes = self.shapes
        cdef ShapeCount* shape_counts = self.source.shape_counts
        cdef RowStart* entries = self.source.entries
        cdef size_t i
        self.count_steps(100 + rank + 8 * count)
        if target.shortest_row >= placed:
            return 0
        if not self.above_count:
            shapes.add(shape_counts, shape_counts + 1)
        for i in range(count):
            shapes.add(
                shape_counts + entries[above[i]].first_count,
                shape_counts + entries[above[i] + 1].first_count
            )
        shape_counts = target.append(self.letters, placed, shapes.touched_count)
        for i in range(shapes.touched_count):
            shape_counts[i].shape = shapes.extended(shapes.touched[i], placed)
            shape_counts[i].count = shapes.take(shapes.touched[i])
        shapes.touched_count = 0
        return 0


def count_by_shape(tuple element, unsigned long long weight=1, cartan=C, bint reduced=False):
    """Return {shape: weight * number of decomposition tableaux of that shape}.

    INPUT:

    - ``element`` -- a signed permutation with no fixed point at its end
    - ``weight`` -- a factor for every count
    - ``cartan`` -- the type, B, C or D
    - ``reduced`` -- whether to count only the tableaux whose reading word is reduced
    """
    cdef int rank = len(element)
    cdef ShapeSums shapes = ShapeSums(2 * rank)
    cdef PartialTableaux group = PartialTableaux()
    cdef RowRemoval removal
    cdef list groups = [{} for _ in range(rank + 1)]
    cdef uint128 count
    cdef size_t i
    group.element = element
    group.append(NULL, 0, 1)[0] = ShapeCount(0, weight)
    groups[rank][b""] = group
    with Progress("tableaux", "elements") as progress:
        for rank in range(rank, 0, -1):
            while groups[rank]:
                _, group = groups[rank].popitem()
                if group.count:
                    removal = RowRemoval(rank, cartan, reduced)
                    removal.shapes, removal.groups = shapes, groups
                    removal.load(group)
                    removal.run(0)
                    progress.advance()
    for group in groups[0].values():
        shapes.add(group.shape_counts, group.shape_counts + group.end.first_count)
    counts = {}
    for i in range(shapes.touched_count):
        count = shapes.sums[shapes.touched[i]]
        high = <object><unsigned long long>(count >> 64)
        low = <object><unsigned long long>count
        counts[shapes.shapes[shapes.touched[i]]] = high << 64 | low
    return counts
