from libc.string cimport memset


cdef inline bint has_larger_suffixes(int* u, int* v, int n, int* scratch) noexcept nogil:
    """Return whether each suffix of u, once sorted, is at least that of v.

    That is u <= v in the Bruhat order of type A, B or C. The signed permutations are arrays from the
    index 1 to n, and ``scratch`` has room for 2n + 1 integers.
    """
    cdef int* surplus = scratch + n  # for each k, how many more entries up to k the suffix of v has
    cdef int i, k
    memset(scratch, 0, (2 * n + 1) * sizeof(int))
    for i in range(n, 0, -1):
        for k in range(v[i], u[i]):
            surplus[k] += 1
        for k in range(u[i], v[i]):
            surplus[k] -= 1
            if surplus[k] < 0:
                return False
    return True
