"""Transitions of one element, made in place.

The transition equation of ``_transition_step.pxd`` writes the K-Stanley function G_w as the sum of
the G_u over the *children* u of w. If w has a single child u, then

    G_w = G_u,  and u has the length of w.

An element of large rank may have a long chain of such steps. Following it in one array is cheaper
than storing each element in a table.
"""

from libc.string cimport memcpy

from .._runtime cimport poll
from ..permutations._cartan_struct cimport read_cartan_flags
from ._transition_step cimport (
    STOPPED, UNBOUNDED, Step, last_descent, reflect, trimmed_rank, visit_chains, visit_children
)

from ..limits import _CEILINGS


cdef struct ChildCounter:
    Step step
    int children
    int position  # of the reflection that gave the last child


cdef struct ChildCollector:
    Step step
    int children
    int most_children
    short* copies  # of the children's entries, one after another


cdef void count_child(void* context, short* u, int rank) noexcept nogil:
    """Count up to two children, and then stop the search."""
    cdef ChildCounter* count = <ChildCounter*>context
    count.children += 1
    count.position = count.step.position
    if count.children > 1:
        count.step.max_beta_power = STOPPED


cdef void copy_child(void* context, short* u, int rank) noexcept nogil:
    """Keep a child, or stop the search if there is no room for it."""
    cdef ChildCollector* collector = <ChildCollector*>context
    if collector.children < collector.most_children:
        memcpy(collector.copies + collector.children * rank, u + 1, rank * sizeof(short))
    else:
        collector.step.max_beta_power = STOPPED
    collector.children += 1


cdef int most_rank(int rank):
    """Return the greatest rank that the transitions of an element of this rank may reach.

    Transitions at most double the rank, and an entry must fit a C short.
    """
    return min(2 * rank, 2 * _CEILINGS["rank"] - 1)


cdef bytearray as_array(tuple element):
    """Return the entries of an element as C shorts from index 1, with room for the rank to grow."""
    cdef int i, rank = len(element), most = most_rank(rank)
    if rank > most + 1 or sorted(map(abs, element)) != list(range(1, rank + 1)):
        raise ValueError(f"not a signed permutation of rank at most {most + 1}")
    cdef bytearray storage = bytearray(sizeof(short) * (max(most, rank) + 2))
    cdef short* u = <short*><char*>storage
    for i in range(rank):
        u[i + 1] = element[i]
    return storage


cdef int last_smaller(short* u, int r, int rank):
    """Return the last position s with u(s) < u(r), where r is the last descent of u.

    The entries after r increase, so bisection finds it.
    """
    cdef int middle, low = r + 1, high = rank
    while low < high:
        middle = (low + high + 1) // 2
        if u[middle] < u[r]:
            low = middle
        else:
            high = middle - 1
    return low


def after_single_steps(tuple element, cartan):
    """Follow the transitions of an element while each has one child, and return the last element.

    The result has the same length and the same K-Stanley function as ``element``. Either its
    entries increase, or it has several children, or its rank has reached the bound ``most_rank``.
    """
    cdef bytearray storage = as_array(element)
    cdef short* u = <short*><char*>storage
    cdef int i, s, rank = len(element), most = most_rank(rank)
    cdef int r = last_descent(u, rank)
    cdef ChildCounter count
    read_cartan_flags(&count.step.family, cartan)
    count.step.visit = count_child
    count.step.context = &count
    while r and rank < most:
        poll(50 + r // 4)
        s = last_smaller(u, r, rank)
        reflect(u, s, r)
        u[rank + 1] = rank + 1
        count.children = 0
        count.step.max_beta_power = 1  # so that a longer child is counted too
        visit_chains(&count.step, u, rank + 1, r)
        if count.children != 1:
            reflect(u, s, r)  # back to the element that branches
            break
        reflect(u, count.position, r)
        rank = trimmed_rank(u, rank + 1)
        r = last_descent(u, min(rank, r + 1))
    return tuple([u[i] for i in range(1, rank + 1)])


def children(tuple element, cartan, int most_children):
    """Return the list of the children of an element, each as often as it occurs.

    An element whose entries increase has no children. Return None if there are more than
    ``most_children``, or if the rank of the element is already the greatest that fits.
    """
    cdef bytearray storage = as_array(element)
    cdef short* u = <short*><char*>storage
    cdef int i, k, rank = len(element)
    if not last_descent(u, rank):
        return []
    if rank >= most_rank(rank):
        return None
    cdef bytearray copies = bytearray(sizeof(short) * max(most_children, 1) * (rank + 1))
    cdef ChildCollector collector
    read_cartan_flags(&collector.step.family, cartan)
    collector.step.visit = copy_child
    collector.step.context = &collector
    collector.step.max_beta_power = UNBOUNDED
    collector.children = 0
    collector.most_children = most_children
    collector.copies = <short*><char*>copies
    visit_children(&collector.step, u, rank)
    if collector.children > most_children:
        return None
    found = []
    for k in range(collector.children):
        u = collector.copies + k * (rank + 1) - 1
        found.append(tuple([u[i] for i in range(1, trimmed_rank(u, rank + 1) + 1)]))
    return found
