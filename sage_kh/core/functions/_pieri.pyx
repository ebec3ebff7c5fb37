"""Exact products in GQ or GP at beta = 1, by the Pieri rule. The manual has the proof."""

from functools import partial
from struct import pack

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memset

from .._budget_checks cimport raise_out_of_memory
from .._runtime cimport poll
from ..arithmetic._blocks cimport allocate, release
from ..arithmetic._hash_table cimport Table, clear_table, empty_table, value_of
from ..arithmetic._integers cimport add_product, add_to, is_zero, store_integer, to_integer
from ._rim_walk cimport (
    BLOCK, EMPTY, FEW_LIMBS, NO_MEMORY, QUEUE, RowField, RimWalk, flush, grow, part_of, state_word
)

from .._budget_checks import require_entries
from ..arithmetic._overflow import Overflow

cdef enum:
    WORK_PER_CHECK = 1 << 20  # units of work between two looks for Ctrl-C
    SHARE_TERMS = 4000  # in one thread's share of a large product
    MOST_SHARES = 8
    REPORTED_STATES = 1000  # fewer take less time than telling the progress bar does


@cython.final
cdef class TableArray:
    """TableArray that are freed together."""

    cdef Table* tables
    cdef int count

    def __dealloc__(self):
        cdef int i
        for i in range(self.count):
            clear_table(self.tables + i)
        release(self.tables)


cdef inline uint64_t* term_at(Table* table, size_t place, int limbs) noexcept nogil:
    """The key in this place, unless there is none or its coefficient is 0."""
    cdef uint64_t* slot = table.slots + place * table.stride
    return slot if slot[0] and not is_zero(slot + table.words, limbs) else NULL


cdef inline void clear_key(RimWalk* walk) noexcept nogil:
    """Start the key of a new shape."""
    memset(walk.key, 0, 8 * walk.words)
    walk.key[0] = 1ULL << 63


cdef inline void set_part(RimWalk* walk, int row, uint64_t part) noexcept nogil:
    walk.key[walk.fields[row].word] |= part << walk.fields[row].shift


cdef void start_rims(
    RimWalk* walk, Table* stages, uint64_t* term, int first_row, size_t* pairs, size_t count
) noexcept nogil:
    """Enter the rows of a term from the given one, times each pair of a row and a factor."""
    cdef int height = 0, part = part_of(walk, term, first_row)
    cdef long long size = 0, final_size
    cdef uint64_t* block = NULL
    cdef uint64_t* factor
    cdef size_t i
    clear_key(walk)
    while part:
        set_part(walk, height, part)
        size, height = size + part, height + 1
        part = part_of(walk, term, first_row + height)
    for i in range(count):
        final_size, factor = size + pairs[2 * i], <uint64_t*>pairs[2 * i + 1]
        if final_size > walk.largest_size:
            break
        if block == NULL or state_word(final_size, EMPTY) != walk.key[walk.words]:
            walk.key[walk.words] = state_word(final_size, EMPTY)
            block = value_of(stages + min(height, walk.height - 1), walk.key)
            if block == NULL:
                walk.failure = NO_MEMORY
                return
        if add_product(block + final_size % BLOCK * walk.limbs, term + walk.words, factor, walk.limbs):
            walk.failure = FEW_LIMBS


@cython.final
cdef class RimWalker:
    """One thread's walk along the rims. It holds the GIL only between stretches of a table."""

    cdef RimWalk walk
    cdef uint64_t tables_made
    cdef size_t grown
    cdef bint abandoned

    def __cinit__(self, bint is_GQ, tuple box, int limbs):
        cdef RimWalk* walk = &self.walk
        cdef int i
        self.tables_made = id(self)
        walk.is_GQ, walk.limbs = is_GQ, limbs
        walk.height, walk.bits = len(box), box[0].bit_length()
        walk.fields = <RowField*>allocate(walk.height, sizeof(RowField))
        cdef int rows_in_a_word = 63 // walk.bits  # the top bit marks a key
        for i in range(walk.height):
            walk.fields[i] = RowField(i // rows_in_a_word, i % rows_in_a_word * walk.bits, box[i])
        walk.words = walk.fields[walk.height - 1].word + 1
        walk.key = <uint64_t*>allocate(walk.words + 1 + 2 * BLOCK * limbs + 16, 8)
        walk.queue = <uint64_t*>allocate(QUEUE * (walk.words + 1 + BLOCK * limbs) + 16, 8)
        walk.span = walk.key + walk.words + 1

    def __dealloc__(self):
        release(self.walk.fields)
        release(self.walk.key)
        release(self.walk.queue)

    cdef TableArray new_tables(self, int count, bint of_states):
        """Empty tables for terms, or for states, which have a longer key and a block of numbers."""
        cdef TableArray result = TableArray()
        cdef int i, value_words = self.walk.limbs * (BLOCK if of_states else 1)
        cdef int key_words = self.walk.words + (1 if of_states else 0)
        result.tables = <Table*>allocate(count, sizeof(Table))
        result.count = count
        for i in range(count):
            self.tables_made += 1
            result.tables[i] = empty_table(key_words, value_words, self.tables_made)
        return result

    cdef int check(self, size_t work) except -1:
        """Raise the error for a failure, and look for Ctrl-C."""
        if self.walk.failure == NO_MEMORY:
            raise_out_of_memory()
        if self.walk.failure == FEW_LIMBS or self.abandoned:
            raise Overflow("limbs")
        return poll(work)

    cdef int add_rims(self, TableArray stages, Table* result) except -1:
        """Grow the rows from the last to the first. Table i has the states that wait for row i."""
        cdef RimWalk* walk = &self.walk
        cdef Table* stage
        cdef size_t place, end, stretch = 1 + WORK_PER_CHECK // (100 + walk.width)
        cdef int row
        for row in range(walk.height - 1, -1, -1):
            stage, place = stages.tables + row, 0
            walk.target = stage - 1 if row else result
            while place < stage.capacity:
                end = min(place + stretch, stage.capacity)
                with nogil:
                    while place < end and not walk.failure:
                        if stage.slots[place * stage.stride]:
                            grow(walk, stage.slots + place * stage.stride, row)
                        place += 1
                    flush(walk, walk.limbs)
                self.check(min(stretch, stage.count) * (100 + walk.width))
            self.grown += stage.count
            clear_table(stage)
        return 0

    def sum_of_rows(self, list factors, shares, int count, progress):
        """Add up each product times its rows, for the terms whose first row is in some shares.

        The first row grows last, so two shares have no state in common.
        """
        cdef RimWalk* walk = &self.walk
        cdef TableArray product, stages = self.new_tables(walk.height, True)
        cdef TableArray result = self.new_tables(1, False)
        cdef Table* table
        cdef uint64_t* term
        cdef size_t* pairs
        cdef size_t place, end, size
        cdef int share
        for share in shares:
            for product, storage in factors:
                table, place = product.tables, 0
                pairs = <size_t*><char*><bytearray>storage
                size = len(storage) // 2 // sizeof(size_t)
                while place < table.capacity:
                    end = min(place + 1 + WORK_PER_CHECK // (20 + 10 * size), table.capacity)
                    with nogil:
                        while place < end and not walk.failure:
                            term = term_at(table, place, walk.limbs)
                            if term != NULL and part_of(walk, term, 0) % count == share:
                                start_rims(walk, stages.tables, term, 0, pairs, size)
                            place += 1
                    self.check(min(table.count * (20 + 10 * size), WORK_PER_CHECK))
            self.grown = 0
            self.add_rims(stages, result.tables)
            if progress is not None and self.grown > REPORTED_STATES:
                progress.advance(self.grown)
        return result


@cython.final
cdef class PieriMultiplication:
    """Multiplies sums by one fixed sum, modulo the shapes that do not fit in a box.

    Terms that are more than ``max_beta_power`` above the lowest size are left out too.
    """

    cdef RimWalker walker
    cdef RimWalk* walk
    cdef int right_width
    cdef long long right_size, max_beta_power
    cdef object progress, pool, new_walker
    cdef bytearray minus_one
    cdef dict known  # the lower rows of a shape -> their product with the fixed sum

    def __cinit__(self, right, bint is_GQ, tuple box, max_beta_power, int limbs, progress, pool):
        cdef TableArray unit
        self.max_beta_power, self.progress, self.pool = max_beta_power, progress, pool
        self.new_walker = partial(RimWalker, is_GQ, box, limbs)
        self.walker = self.new_walker()
        self.minus_one = bytearray(b"\xff" * 8 * limbs)
        self.walk = &self.walker.walk
        self.right_width = max([shape[0] for shape in right if shape], default=0)
        self.right_size = min(map(sum, right))
        unit = self.walker.new_tables(1, False)
        self.known = {(): unit}
        for shape, value in right.items():
            self.store(unit.tables, shape, value)

    cdef inline uint64_t* value(self, Table* table, uint64_t* key) except NULL:
        """The coefficient under a key, which is 0 at first."""
        cdef uint64_t* value = value_of(table, key)
        if value == NULL:
            raise_out_of_memory()
        return value

    cdef inline uint64_t* term(self, Table* table, size_t place) noexcept:
        return term_at(table, place, self.walk.limbs)

    cdef tuple shape(self, uint64_t* key, int first_row):
        """The rows of a key, from the given one."""
        cdef int i, end = first_row
        while part_of(self.walk, key, end):
            end += 1
        return tuple([part_of(self.walk, key, i) for i in range(first_row, end)])

    cdef int store(self, Table* table, tuple shape, value) except -1:
        """Set the coefficient of a shape."""
        clear_key(self.walk)
        for row, part in enumerate(shape):
            set_part(self.walk, row, part)
        if store_integer(self.value(table, self.walk.key), value, self.walk.limbs):
            raise Overflow("limbs")
        return 0

    cdef TableArray split(self, dict left, int least, int width, long long largest_size):
        """Write a sum as one of terms c * row(a) * tail, with table a - least for each a.

        The product row(a) * tail is the shape (a, *tail) plus wider shapes, whose lower rows
        lie inside the tail. So the widths can be cleared one at a time.
        """
        cdef TableArray result = self.walker.new_tables(width - least + 1, False)
        cdef TableArray stages = self.walker.new_tables(self.walk.height, True)
        cdef size_t place
        cdef size_t pair[2]
        cdef Table* table
        cdef int row
        for shape, value in left.items():
            self.store(result.tables + <int>shape[0] - least, shape, value)
        self.walk.width, self.walk.largest_size = width, largest_size
        for row in range(least, width):
            table = result.tables + row - least
            # Subtract this row times each tail. Only the wider shapes are entered.
            pair[0] = row
            pair[1] = <size_t><char*>self.minus_one
            self.walk.cleared_width = row
            for place in range(table.capacity):
                if self.term(table, place) != NULL:
                    start_rims(self.walk, stages.tables, self.term(table, place), 1, pair, 1)
                    self.walker.check(30)
            if table.count:
                self.walker.add_rims(stages, table)
        return result

    cdef dict rows_by_tail(self, TableArray split, int least):
        """For each tail, its rows in increasing order, each before the address of its factor."""
        cdef dict result = {}
        cdef uint64_t* term
        cdef size_t place
        cdef int i
        for i in range(split.count):
            poll(100 * split.tables[i].capacity)
            for place in range(split.tables[i].capacity):
                term = self.term(split.tables + i, place)
                if term != NULL:
                    pairs = result.setdefault(self.shape(term, 1), [])
                    pairs += least + i, <size_t>(term + self.walk.words)
        return result

    cdef TableArray times_right(self, dict left):
        """The product with a sum of shapes that are not empty."""
        cdef RimWalk* walk = self.walk
        cdef int least = min(left)[0]
        # Compare degrees in x_1: by positivity, no shape of the product is wider.
        cdef int widest = max(left)[0] + self.right_width + (1 if walk.is_GQ else 0)
        cdef int width = min(widest, walk.fields[0].most)
        cdef long long largest_size = min(map(sum, left)) + self.max_beta_power
        cdef TableArray split = self.split(left, least, width, largest_size)
        cdef list factors = []
        cdef size_t terms = 0
        for tail, numbers in self.rows_by_tail(split, least).items():
            if tail not in self.known:
                self.known[tail] = self.times_right({tail: 1})
            factors.append((self.known[tail], bytearray(pack(f"{len(numbers)}N", *numbers))))
            terms += (<TableArray>self.known[tail]).tables.count
        walk.width, walk.cleared_width, walk.largest_size = width, 0, largest_size + self.right_size
        if terms < self.pool.LEAST_TERMS:
            return self.walker.sum_of_rows(factors, [0], 1, self.progress)
        return self.sum_in_parallel(factors, terms // SHARE_TERMS)

    cdef TableArray sum_in_parallel(self, list factors, size_t wanted):
        """There are more shares than threads, since their sizes differ."""
        cdef RimWalker walker
        cdef TableArray result, part
        cdef uint64_t* term
        cdef size_t place
        cdef list walkers = [self.new_walker() for _ in range(1, self.pool.size)], tasks = []
        cdef int count = min(max(wanted, 2 * len(walkers) + 2), MOST_SHARES) if walkers else 1
        shares = iter(range(count))  # which the threads draw from as they finish
        try:
            for walker in walkers:
                walker.walk.width, walker.walk.largest_size = self.walk.width, self.walk.largest_size
                tasks.append(self.pool.submit(walker.sum_of_rows, factors, shares, count, None))
            result = self.walker.sum_of_rows(factors, shares, count, self.progress)
            parts = [task.result() for task in tasks]
        except BaseException:
            for walker in walkers:
                walker.abandoned = True
            self.pool.finish()  # before the factors, which they read, are freed
            raise
        for part in parts:
            poll(10 * part.tables.capacity)
            for place in range(part.tables.capacity):
                term = self.term(part.tables, place)
                if term != NULL and add_to(
                    self.value(result.tables, term), term + self.walk.words, self.walk.limbs
                ):
                    raise Overflow("limbs")
        return result

    def times(self, dict left):
        """Return {shape: coefficient}. All shapes must fit in the box, and none may be empty."""
        cdef TableArray result = self.times_right(left)
        cdef Table* table = result.tables
        cdef dict terms = {}
        cdef uint64_t* term
        cdef size_t place
        self.known = {(): self.known[()]}
        require_entries(table.count, self.walk.height)
        for place in range(table.capacity):
            term = self.term(table, place)
            if term != NULL:
                poll(200)
                terms[self.shape(term, 0)] = to_integer(term + table.words, self.walk.limbs)
        return terms
