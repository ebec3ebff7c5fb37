"""The Coxeter length of a signed permutation w.

With inv(w) the number of pairs i < j that have w(i) > w(j),

    l(w) = inv(w) + sum of |w(i)| over the negative entries          in types A, B and C,
    l(w) = inv(w) + sum of (|w(i)| - 1) over the negative entries    in type D.

It is compiled because every term of a product of Schubert classes needs its length.
"""

from libc.string cimport memmove

from ..arithmetic._blocks cimport allocate, release


def length(w, bint has_even_signs):
    """Return the length of w, in type D if ``has_even_signs``. Insertion sort counts inv(w)."""
    cdef tuple values = tuple(w)
    cdef long long* seen = <long long*>allocate(len(values), sizeof(long long))
    cdef long long value, total = 0
    cdef Py_ssize_t count, low, high
    try:
        for count in range(len(values)):
            value, low, high = values[count], 0, count
            while low < high:
                if seen[(low + high) // 2] > value:
                    high = (low + high) // 2
                else:
                    low = (low + high) // 2 + 1
            memmove(seen + low + 1, seen + low, (count - low) * sizeof(long long))
            seen[low] = value
            total += count - low  # the earlier entries that are larger
            if value < 0:
                total += -value - 1 if has_even_signs else -value
    finally:
        release(seen)
    return total
