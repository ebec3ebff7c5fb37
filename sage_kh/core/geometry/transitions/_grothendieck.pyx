"""The Grothendieck polynomial G(w) of a permutation, by the transition recurrence.

The transition of w has a position r and an element v, as in ``_recurrence.pyx``. Let U be the sum of
G(u) over the nonempty chains of edges down from v. Put x = a_r + b + beta a_r b, where b is b_v(r)
for a double polynomial and otherwise 0. Then

    G(w) = U + x (G(v) + beta U).
"""

from libc.stdint cimport uint64_t

from .._sparse cimport ANY_DEGREE, Polynomial, Ring, Total

from ...permutations._cartan import A
from .._monomials import first, second
from .._one_line_group import one_line_group
from ._bruhat_graph import BruhatGraph
from ._monk import Accumulator
from ._recurrence import TransitionGraph


cdef int add(Total total, Polynomial polynomial, monomial) except -1:
    """Add a polynomial times a monomial, which is packed in a Python integer."""
    cdef bytes words = total.ring.shift(monomial)
    return total.add(polynomial, <uint64_t*><char*>words, 1, ANY_DEGREE)


def polynomial_of_permutation(tuple w, bint is_double, bint is_cohomology, Ring ring, progress):
    """Return G(w) in the a_i and the b_i, at beta = 0 for cohomology and otherwise at beta = 1."""
    bruhat_graph = BruhatGraph(one_line_group(A, None), len(w) + 1, len(w), ring)
    graph = TransitionGraph(Accumulator(bruhat_graph, is_double, is_cohomology), {w: 1}, ANY_DEGREE)

    def step(node, list polynomials):
        cdef Total total = Total(ring), cofactor
        cdef Polynomial at_v
        r, entry, summands = graph.transition(node)
        if not r:
            return ring.polynomial(1)
        at_v = polynomials[summands[0]]
        for u in summands[1:]:
            add(total, polynomials[u], 0)
        if not is_cohomology and total.count:
            cofactor = Total(ring)
            add(cofactor, total.result(), 0)
            add(cofactor, at_v, 0)
            at_v = cofactor.result()
        add(total, at_v, first(r))
        if is_double:
            add(total, at_v, second(entry))
            if not is_cohomology:
                add(total, at_v, first(r) + second(entry))
        return total.result()

    ((_, polynomial),) = graph.evaluate(step, progress)
    return polynomial
