"""Follow the transitions in place, for as long as each has one term."""

from .._runtime cimport poll
from ..permutations._cartan_struct cimport read_family
from ._transition_step cimport STOPPED, Step, last_descent, reflect, trimmed_rank, visit_chains

from ..limits import _CEILINGS


cdef struct Count:
    Step step
    int children
    int position


cdef void count_child(void* context, short* u, int rank) noexcept nogil:
    cdef Count* count = <Count*>context
    count.children, count.position = count.children + 1, count.step.position
    if count.children > 1:
        count.step.spare = STOPPED


def after_single_steps(tuple element, cartan):
    """Return an element of the same length and function, which increases or has several terms."""
    cdef int i, rank = len(element), most = min(2 * rank, 2 * _CEILINGS["rank"] - 1)
    cdef bytearray storage = bytearray(sizeof(short) * (max(most, rank) + 2))
    cdef short* u = <short*><char*>storage
    cdef int r, s, end
    cdef Count count
    if rank > most + 1 or sorted(map(abs, element)) != list(range(1, rank + 1)):
        raise ValueError(f"not a signed permutation of rank at most {most + 1}")
    for i in range(rank):
        u[i + 1] = element[i]
    read_family(&count.step.family, cartan)
    count.step.visit, count.step.context = count_child, &count
    r = last_descent(u, rank)
    while r and rank < most:
        poll(50 + r // 4)
        s, end = r + 1, rank  # bisect for the last smaller entry
        while s < end:
            i = (s + end + 1) // 2
            if u[i] < u[r]:
                s = i
            else:
                end = i - 1
        reflect(u, s, r)
        u[rank + 1], count.children, count.step.spare = rank + 1, 0, 1
        visit_chains(&count.step, u, rank + 1, r)
        reflect(u, count.position if count.children == 1 else s, r)
        if count.children != 1:
            break
        rank = trimmed_rank(u, rank + 1)
        r = last_descent(u, min(rank, r + 1))
    return tuple([u[i] for i in range(1, rank + 1)])
