"""The one type for a finite linear combination: the sum of c_k e_k, stored as {k: c_k}.

The keys k are any hashable indices, such as partitions, elements of a Weyl group or weights. The
coefficients c_k are integers, fractions, polynomials or Sage's scalars. None that is stored is 0.

Adding terms runs the periodic check of ``_budget.py``, and a combination that could not fit in
the memory limit is refused as it grows. So a loop that adds combinations needs no other check.
"""

from cpython.dict cimport PyDict_DelItem, PyDict_SetItem
from cpython.ref cimport PyObject

from .._budget_checks cimport check_limits
from .._runtime cimport poll

cdef extern from "Python.h":
    PyObject* PyDict_GetItemWithError(object table, object key) except? NULL

cdef enum:
    WORK_PER_TERM = 200
    TERMS_BETWEEN_CHECKS = 256


cdef inline int accumulate(total, key, coefficient) except -1:
    """Add one term to a combination, and remove its key if the sum is 0."""
    cdef PyObject* known = PyDict_GetItemWithError(total, key)
    if known != NULL:
        previous = <object>known  # a reference of our own, since the sum may run any code
        coefficient = previous + coefficient
    if coefficient:
        PyDict_SetItem(total, key, coefficient)
        if known == NULL and not len(total) % TERMS_BETWEEN_CHECKS:
            check_limits(len(total))
    elif known != NULL:
        PyDict_DelItem(total, key)
    # One operation on Sage's fractions can take milliseconds, so only integers are counted as work.
    return poll(WORK_PER_TERM) if type(coefficient) is int else check_limits()


cdef inline object terms_to_add(summand, total):
    """Return the terms of a summand, or of a copy if it is the total that is about to change."""
    return (summand.copy() if summand is total else summand).items()


class LinearCombination(dict):
    """A dictionary from keys to nonzero coefficients, with ``+``, ``-`` and scalar ``*``.

    It is made from a mapping, or from pairs (key, coefficient) in which a key may repeat. A key
    that does not occur has the coefficient 0. Change it only by its own methods, ``+=`` and ``-=``.
    """

    __slots__ = ()

    def __init__(self, terms=None):
        if terms is not None:
            self.add_terms(terms.items() if hasattr(terms, "items") else terms)

    def __missing__(self, key):
        return 0

    def copy(self):
        result = LinearCombination()
        dict.update(result, self)
        return result

    def add_term(self, key, coefficient):
        """Add coefficient * e_key, in place."""
        accumulate(self, key, coefficient)

    def add_terms(self, terms):
        """Add coefficient * e_key for each pair (key, coefficient), in place."""
        for key, coefficient in terms:
            accumulate(self, key, coefficient)

    def add_multiple(self, other, factor):
        """Add factor * other in place, without forming the product."""
        for key, coefficient in terms_to_add(other, self):
            accumulate(self, key, factor * coefficient)

    def add_shifted(self, other, shift, factor):
        """Add factor * e_shift * other in place, where keys are packed monomials that add."""
        for key, coefficient in terms_to_add(other, self):
            accumulate(self, key + shift, factor * coefficient)

    def map_keys(self, function):
        """Return the sum of the c_k e_function(k)."""
        result = LinearCombination()
        for key, coefficient in self.items():
            accumulate(result, function(key), coefficient)
        return result

    def map_linearly(self, function):
        """Return the sum of the c_k function(k), where each function(k) is a combination."""
        result = LinearCombination()
        for key, factor in self.items():
            for image_key, coefficient in function(key).items():
                accumulate(result, image_key, factor * coefficient)
        return result

    def __iadd__(self, other):
        self.add_terms(terms_to_add(other, self))
        return self

    def __isub__(self, other):
        self.add_multiple(other, -1)
        return self

    def __add__(self, other):
        return self.copy().__iadd__(other)

    def __sub__(self, other):
        return self.copy().__isub__(other)

    def __mul__(self, factor):
        if isinstance(factor, dict):
            return NotImplemented
        result = LinearCombination()
        result.add_multiple(self, factor)
        return result

    __rmul__ = __mul__

    def __neg__(self):
        return self * -1
