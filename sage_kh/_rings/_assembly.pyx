"""Sage's partitions, permutations and coefficients, made in bulk.

Sage's classes are passed in as arguments, so nothing here links against Sage.
"""

cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF

from ..core._runtime cimport poll

cdef extern from "Python.h":
    void untrack "PyObject_GC_UnTrack"(void* container)

cdef enum:
    SMALL_ENTRIES = 256  # the integers below this are made once
    MOST_KEPT = 1000  # coefficients for one power of beta
    MOST_SHARED = 10000  # indices
    SHORT_KEY = 32  # entries


@cython.final
cdef class Assembler:
    """Makes what Sage's constructor and a first hash would, in a fraction of their time.

    The ``model`` is any partition, or any permutation. The new objects get its class, its parent,
    and each of its fields but the list of entries and the hash.
    """

    cdef object parent, element_class, new, initialize, integer
    cdef list small, fields

    def __init__(self, model, initialize, integer):
        self.parent, self.initialize, self.integer = model.parent(), initialize, integer
        self.element_class, self.new = type(model), type(model).__new__
        self.small = [integer(entry) for entry in range(SMALL_ENTRIES)]
        self.fields = [field for field in vars(model).items() if field[0] not in ("_list", "__hash__")]

    def assemble(self, tuple entries):
        cdef Py_ssize_t i, entry
        cdef list integers = PyList_New(len(entries))
        for i in range(len(entries)):
            entry = entries[i]
            integer = self.small[entry] if 0 <= entry < SMALL_ENTRIES else self.integer(entry)
            Py_INCREF(integer)
            PyList_SET_ITEM(integers, i, integer)
        result = self.new(self.element_class)
        self.initialize(result, self.parent)
        for name, value in self.fields:
            setattr(result, name, value)
        result._list = integers
        result.__hash__ = hasher = entries.__hash__  # where Sage's cached method looks first
        # These two hold only integers, so Python's garbage collector need not search them for cycles.
        untrack(<void*>integers)
        untrack(<void*>hasher)
        return result


@cython.final
cdef class SharedIndices:
    """The function ``index`` from keys to indices, which returns a recent index again.

    The products of a sweep have few classes among them, and Python's garbage collector takes longer
    to visit a new index than it takes to make it.
    """

    cdef object index
    cdef dict recent

    def __init__(self, index):
        self.index, self.recent = index, {}

    def __call__(self, tuple key):
        found = self.recent.get(key)
        if found is None:
            found = self.index(key)
            if len(self.recent) >= MOST_SHARED:
                self.recent.clear()
            if len(key) <= SHORT_KEY:
                self.recent[key] = found
        return found


@cython.final
cdef class Coefficients:
    """The scalars count * unit_of(rise), for integers ``count`` and ``rise``. Small counts recur, so they are kept."""

    cdef object unit_of, integer
    cdef dict by_rise

    def __init__(self, unit_of, integer):
        self.unit_of, self.integer, self.by_rise = unit_of, integer, {}

    cdef object scalar(self, rise, count):
        """Return the scalar, or None if it is zero."""
        cdef dict known
        if rise not in self.by_rise:
            self.by_rise[rise] = self.unit_of(rise), {}
        unit, known = self.by_rise[rise]
        found = known.get(count, self)
        if found is self:
            if len(known) > MOST_KEPT:
                known.clear()
            found = known[count] = unit * self.integer(count) or None
        return found

    def terms(self, dict expansion, index, size_of, degree):
        """Return {index(key): the scalar for its count and the rise size_of(key) - degree}, without zeros.

        If ``index`` is None the keys stay as they are, and if ``size_of`` is None each rise is 0.
        """
        cdef dict terms = {}
        for key, count in expansion.items():
            poll(100)
            scalar = self.scalar(0 if size_of is None else size_of(key) - degree, count)
            if scalar is not None:
                terms[key if index is None else index(key)] = scalar
        return terms
