"""Fast construction of the indices and the coefficients of an element with many terms.

An algorithm returns an *expansion* at beta = 1: a dictionary from *keys*, which are tuples of integers, to integers.
An element of an algebra needs one of Sage's partitions or permutations for each key, and the scalar
n * beta^e for each integer n, where e is the difference of the degrees of the key and of the element.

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
    """A factory of Sage's partitions or permutations, which is faster than their constructor and first hash.

    The ``model`` is any partition, or any permutation. The new objects get its class, its parent,
    and each of its fields but the list of entries and the hash. The function ``initialize`` is Sage's
    ``Element.__init__``, and ``integer`` is Sage's class ``Integer``.
    """

    cdef object parent, element_class, new, initialize, integer
    cdef list small, fields

    def __init__(self, model, initialize, integer):
        self.parent, self.initialize, self.integer = model.parent(), initialize, integer
        self.element_class, self.new = type(model), type(model).__new__
        self.small = [integer(entry) for entry in range(SMALL_ENTRIES)]
        self.fields = [field for field in vars(model).items() if field[0] not in ("_list", "__hash__")]

    def assemble(self, tuple entries):
        """Return the partition or the permutation with the given entries.

        INPUT:

        - ``entries`` -- a tuple of integers, which is not checked
        """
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
    """A cache around the function ``index``, which takes keys to Sage's partitions or permutations.

    Many small products have few indices among them, and Python's garbage collector takes longer
    to visit a new index than it takes to make it.
    """

    cdef object index
    cdef dict recent

    def __init__(self, index):
        self.index, self.recent = index, {}

    def __call__(self, tuple key):
        """Return ``index(key)``, as the object that was returned before if that is still cached."""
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
    """A cache of the scalars ``count * unit_of(excess)``, for integers ``count`` and ``excess``.

    The excess of a term is the degree of its index minus the degree of the whole element. The function ``unit_of``
    takes it to a power of beta, times any common factor. ``integer`` is Sage's class ``Integer``.
    """

    cdef object unit_of, integer
    cdef dict by_excess

    def __init__(self, unit_of, integer):
        self.unit_of, self.integer, self.by_excess = unit_of, integer, {}

    cdef object scalar(self, excess, count):
        """Return ``count * unit_of(excess)``, or None if that is zero."""
        cdef dict known
        if excess not in self.by_excess:
            self.by_excess[excess] = self.unit_of(excess), {}
        unit, known = self.by_excess[excess]
        found = known.get(count, self)
        if found is self:
            if len(known) > MOST_KEPT:
                known.clear()
            found = known[count] = unit * self.integer(count) or None
        return found

    def terms(self, expansion, index, size_of, degree):
        """Return the dictionary from indices to nonzero scalars for an expansion, with the powers of beta restored.

        INPUT:

        - ``expansion`` -- a dictionary from keys to integers
        - ``index`` -- the function from keys to indices, or None to keep the keys
        - ``size_of`` -- the function from keys to their degrees, or None if each excess is 0
        - ``degree`` -- the degree of the whole element
        """
        cdef dict terms = {}
        for key, count in expansion.items():
            poll(100)
            scalar = self.scalar(0 if size_of is None else size_of(key) - degree, count)
            if scalar is not None:
                terms[key if index is None else index(key)] = scalar
        return terms
