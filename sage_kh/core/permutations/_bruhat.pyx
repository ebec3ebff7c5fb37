"""The Bruhat order of type A, B or C, by the tableau criterion.

For signed permutations of n letters, u <= v exactly when, for every position i and every integer k,

    #{j >= i : u(j) <= k} <= #{j >= i : v(j) <= k}.

In type D this condition is necessary, and not sufficient.
"""


from ..arithmetic._blocks cimport allocate, release


def passes_tableau_criterion(u, v):
    """Return whether u <= v. The shorter one-line form is continued by fixed points."""
    cdef tuple lower = tuple(u), upper = tuple(v)
    cdef int i, n = max(len(lower), len(upper))
    cdef int* first = <int*>allocate(4 * n + 3, sizeof(int))
    cdef int* second = first + n + 1
    try:
        for i in range(1, n + 1):
            first[i] = lower[i - 1] if i <= len(lower) else i
            second[i] = upper[i - 1] if i <= len(upper) else i
            if not (-n <= first[i] <= n and -n <= second[i] <= n):
                raise ValueError("two signed permutations are needed")
        return has_larger_suffixes(first, second, n, second + n + 1)
    finally:
        release(first)
