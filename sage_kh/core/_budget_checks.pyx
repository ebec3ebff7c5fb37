"""The compiled part of ``_budget.py``, which explains how the limits are enforced.

Each thread has a stack of open budgets. The budgets of one stack share a ``_Call``, which measures
the memory that has been gained since the outermost one was entered.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.ref cimport PyObject, Py_DECREF, Py_INCREF
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from . import _progress_bars
from ._machine import resident_memory
from .limits import limits

# The memory and the steps that a trial may take. A search reaches either in well under a second.
TRIAL_BYTES = 32 * 2**20
TRIAL_WORK = 3 * 10**8

cdef enum:
    ENTRY_BYTES = 170  # of an entry of a dictionary, with a short tuple as its key and a number
    # The process gains this much for reasons of its own, such as the first use of some code.
    UNCOUNTED_BYTES = 4 << 20

# A *block* is memory from ``arithmetic/_blocks.pxd``.
# The gain of the process includes the gaps between blocks, so it may pass the limit by a tenth. A
# trial is there to bound time, and its gain may be twice its bytes.
cdef double SLACK = 1.1, SLACK_OF_A_TRIAL = 2
cdef double PEAK = 1.25  # no new block may take the gain past this multiple of the limit
# Reading the memory of the process takes as long as a small product, so a reading serves this long.
cdef double READING_SECONDS = 0.003
cdef double REDRAW_SECONDS = 0.25
cdef int64_t UNLIMITED = 1LL << 61

cdef extern from *:
    """
    typedef struct { int64_t* used; int64_t most; int was_refused; } kh_quota;
    static __thread PyObject* kh_innermost;
    static __thread kh_quota* kh_innermost_quota;
    #define kh_add_atomically(counter, change) __atomic_add_fetch(counter, change, __ATOMIC_RELAXED)
    """
    # What a container needs to know of a budget, without the GIL.
    ctypedef struct Quota "kh_quota":
        int64_t* used  # the bytes of the blocks that the whole call holds, over all its threads
        int64_t most
        bint was_refused  # never reset, since each thread that was refused asks for the cause
    # The innermost open budget of this thread, as an ``_OpenBudget``, and its quota; or NULL.
    PyObject* innermost "kh_innermost"
    Quota* innermost_quota "kh_innermost_quota"
    int64_t add_atomically "kh_add_atomically"(int64_t* counter, int64_t change) nogil


cdef double now() noexcept:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec


cdef int64_t last_reading = 0
cdef double next_reading_time = 0


cdef int64_t recent_resident_memory(double time) except -1:
    """Return the bytes that the process held at most ``READING_SECONDS`` before this time."""
    global last_reading, next_reading_time
    if time >= next_reading_time:
        last_reading, next_reading_time = resident_memory(), time + READING_SECONDS
    return last_reading


@cython.final
cdef class _Call:
    """What an outermost budget shares with the budgets inside it."""

    cdef str task
    cdef double start_time, next_check_time, next_drawing_time
    cdef int64_t start_memory, block_bytes
    cdef dict results  # of the functions marked ``once_per_call``

    cdef int64_t gained(self) except -1:
        """Return the bytes that the call holds: its blocks, or the gain of the process if greater."""
        cdef int64_t gain = recent_resident_memory(now()) - self.start_memory - UNCOUNTED_BYTES
        return max(gain, self.block_bytes, 0)


@cython.final
cdef class _OpenBudget:
    """The state of a budget from its entry to its exit."""

    cdef Budget budget
    cdef _OpenBudget outer
    cdef _Call call
    cdef Quota quota
    cdef int64_t start, allowed  # the bytes that the call held at the entry, and may add since
    cdef int64_t most_block_bytes, work
    cdef bint is_large, is_on_trial  # a trial, unless the memory limit leaves less than its bytes

    cdef int64_t room(self) except -1:
        return max(self.start + self.allowed - self.call.gained(), 0)


cdef _OpenBudget current():
    return None if innermost == NULL else <_OpenBudget>innermost


cdef void make_current(_OpenBudget opened) noexcept:
    """Make an open budget the innermost one of this thread, which then holds a reference to it."""
    global innermost, innermost_quota
    cdef _OpenBudget previous = current()
    innermost, innermost_quota = NULL, NULL
    if opened is not None:
        Py_INCREF(opened)
        innermost, innermost_quota = <PyObject*>opened, &opened.quota
    if previous is not None:
        Py_DECREF(previous)


def moved_entries(w):
    """Return the number of entries of a one-line form that are not fixed points."""
    cdef Py_ssize_t position = 0, count = 0
    for value in w:
        position += 1
        count += value != position
    return count


@cython.final
cdef class Budget:
    """A context in which one computation is held to the limits.

    ``task`` names the computation in errors. The size of its input decides whether it gets only a
    trial. That size is ``moved``, plus the entries of the one-line forms ``element`` and ``other``
    that are not fixed points.

    A budget has no state, so it can be kept and entered again. Inside another budget it gets what
    the outer one has left of the memory limit, and only its own input decides on a trial. An
    iterator must not yield inside a budget.
    """

    cdef readonly str task
    cdef str subject
    cdef object moved

    def __init__(self, str task, element=(), other=(), moved=0):
        self.task = task
        if moved:
            self.subject = "it counts as moving"
        else:
            self.subject = "its two sides move" if other else "the element moves"
        if element or other:
            moved += moved_entries(element) + moved_entries(other)
        self.moved = moved

    @staticmethod
    def trial(task):
        """Return a budget for a result that is worth having only if it comes quickly."""
        return Budget(task, moved=limits.dense_rank + 1)

    def __enter__(self):
        cdef _OpenBudget opened = _OpenBudget.__new__(_OpenBudget)
        cdef int64_t limit = min(limits._value("memory"), UNLIMITED)
        opened.budget, opened.outer = self, current()
        if opened.outer is None:
            opened.call = _Call.__new__(_Call)
            opened.call.task, opened.call.start_time = self.task, now()
            opened.call.start_memory = recent_resident_memory(opened.call.start_time)
        else:
            opened.call = opened.outer.call
            opened.start = opened.call.gained()
        opened.allowed = max(limit - opened.start, 0)
        opened.is_large = self.moved and self.moved > limits._value("dense_rank")
        opened.is_on_trial = opened.is_large and opened.allowed > TRIAL_BYTES
        if opened.is_on_trial:
            opened.allowed = TRIAL_BYTES
        opened.most_block_bytes = opened.call.block_bytes + opened.allowed
        opened.quota = Quota(&opened.call.block_bytes, opened.most_block_bytes, False)
        make_current(opened)

    def __exit__(self, *_):
        cdef _OpenBudget opened = current()
        # Ctrl-C can leave an inner budget open, in a generator that is suspended. It ends here too.
        while opened is not None and opened.budget is not self:
            opened = opened.outer
        if opened is None:
            return
        make_current(opened.outer)
        if opened.outer is None and opened.call.next_drawing_time:
            _progress_bars.hide_activity()

    cdef int refuse_as_large(self) except -1:
        raise limits._error(
            "dense_rank",
            f"{self.task} is large, and {self.subject} {self.moved} entries, "
            f"past the limit of {limits.dense_rank} for large computations",
        )


cdef int refuse(task=None) except -1:
    """Raise the error for too much memory. By default it names the task of the innermost budget."""
    cdef _OpenBudget opened = current()
    if opened is not None and opened.is_on_trial:
        opened.budget.refuse_as_large()
    if task is None:
        task = "the computation" if opened is None else opened.budget.task
    raise limits._error("memory", f"{task} needs more memory than the limit of {limits.memory} bytes")


# For the containers


cdef bint charge_bytes(int64_t change) noexcept nogil:
    """Count bytes that a container takes, or returns if negative. Return whether they are allowed."""
    cdef Quota* quota = innermost_quota
    if quota == NULL or add_atomically(quota.used, change) <= quota.most or change <= 0:
        return True
    add_atomically(quota.used, -change)
    quota.was_refused = True
    return False


cdef int raise_out_of_memory() except -1:
    """After a container got no memory, raise the budget's error, or else the machine's."""
    if innermost_quota != NULL and innermost_quota.was_refused:
        refuse()
    raise MemoryError


# The periodic check


cdef int periodic_check() except -1:
    """Answer Ctrl-C, refuse a call that has gained too much, and show that a long call is at work."""
    cdef _OpenBudget opened = current()
    cdef double slack, room, seconds, time = now()
    cdef int64_t gained
    PyErr_CheckSignals()
    if opened is None or time < opened.call.next_check_time:
        return 0
    opened.call.next_check_time = time + READING_SECONDS
    gained = opened.call.gained()
    slack = SLACK_OF_A_TRIAL if opened.is_on_trial else SLACK
    if gained - opened.start > slack * opened.allowed:
        refuse()
    # What Python's objects have taken is no longer there for the containers.
    room = opened.start + max(slack, PEAK) * opened.allowed - gained
    opened.quota.most = <int64_t>min(opened.most_block_bytes, opened.call.block_bytes + room)
    seconds = time - opened.call.start_time
    if time >= opened.call.next_drawing_time and seconds > _progress_bars.QUIET_SECONDS:
        opened.call.next_drawing_time = time + REDRAW_SECONDS
        _progress_bars.show_activity(opened.call.task, seconds, gained)
    return 0


cpdef int check_limits(size_t entries=0) except -1:
    """Run the periodic check, for a loop that has filled a table with this many entries so far."""
    if innermost != NULL and entries > <size_t>((<_OpenBudget>innermost).allowed // ENTRY_BYTES):
        refuse()
    return periodic_check()


cpdef int count_work(steps) except -1:
    """Count steps of a search that takes no memory, and run the periodic check.

    A step is about a nanosecond. Only the steps for a large input are limited.
    """
    cdef _OpenBudget opened = current()
    if opened is not None and opened.is_large:
        opened.work += min(steps, TRIAL_WORK + 1)
        if opened.work > TRIAL_WORK:
            opened.budget.refuse_as_large()
    return periodic_check()


# Refusals in advance


def available_bytes():
    """Return the bytes that the present computation may still take."""
    return limits._value("memory") if innermost == NULL else current().room()


def require_bytes(size, task=None):
    """Refuse now if this many more bytes will not fit. The error names ``task`` if it is given."""
    if size > available_bytes():
        refuse(task)


def require_entries(count, width=0, task=None):
    """Refuse now if a table of ``count`` entries will not fit, with keys of ``width`` numbers."""
    require_bytes(count * (ENTRY_BYTES + 8 * width), task)


# For what a call shares


def for_other_thread(function):
    """Return a function that runs ``function`` in the present budget, on whichever thread calls it."""
    cdef _OpenBudget opened = current()

    def in_budget(*arguments):
        cdef _OpenBudget own = current()
        make_current(opened)
        try:
            return function(*arguments)
        finally:
            make_current(own)

    return in_budget


def results_of_call():
    """Return the dictionary that lasts as long as the outermost budget, or a new one outside it."""
    cdef _OpenBudget opened = current()
    if opened is None:
        return {}
    if opened.call.results is None:
        opened.call.results = {}
    return opened.call.results
