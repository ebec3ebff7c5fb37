# What every compiled loop calls now and then.

from ._budget_checks cimport periodic_check

cdef extern from *:
    """
    /* Return whether a million units of work have passed. If so, other threads get a turn. */
    static inline int kh_is_check_due(size_t work) {
        static size_t pending = 0;
        pending += work;
        if (pending < (1 << 20)) return 0;
        pending = 0;
        Py_BEGIN_ALLOW_THREADS
        Py_END_ALLOW_THREADS
        return 1;
    }
    """
    bint is_check_due "kh_is_check_due"(size_t work)
    void prefetch "__builtin_prefetch"(void* address) nogil


cdef inline int poll(size_t work) except -1:
    """Count about so many nanoseconds, and run the periodic check of ``_budget.py`` if it is due.

    That check answers Ctrl-C and enforces the memory limit.
    """
    return periodic_check() if is_check_due(work) else 0
