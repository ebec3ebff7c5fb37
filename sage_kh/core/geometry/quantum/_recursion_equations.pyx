"""The equations that say that the product by X_v commutes with Chevalley's, over any scalars.

Let M be the product by 1 + D, with L(w) on its diagonal, and with M(u, y, e) for its other terms
q^e X_y in M X_u. Let c(u, w, d) be the coefficient of q^d X_w in X_u X_v. Then

    (L(w) - L(u)) c(u, w, d) = sum M(u, y, e) c(y, w, d - e) - sum c(u, y, d - e) M(y, w, e).

A *column* has the c(u, w, d) for all u. Its *sources* are the part of the right side that comes from
earlier columns. Classes are numbered by rising length, and None stands for a zero entry.
"""

cimport cython

from heapq import heappop, heappush

from ..._runtime cimport poll


class InexactDivision(ArithmeticError):
    """A division had a remainder."""


@cython.final
cdef class ChevalleyTerm:
    """A number times a character, in the product by a divisor.

    The character is a monomial, which is a power of one variable on a subgroup of the torus. The
    *step* is the place of the term's degree among all those of the rule.
    """

    def __init__(self, int other, int step, int64_t count, monomial, int64_t power):
        self.other, self.step, self.count = other, step, count
        self.monomial, self.power = monomial, power


cdef ChevalleyTerm PLUS = ChevalleyTerm(0, 0, 1, 0, 0)
cdef ChevalleyTerm MINUS = ChevalleyTerm(0, 0, -1, 0, 0)


@cython.final
cdef class RecursionEquations:
    """For each divisor and each class u: the terms of M X_u off the diagonal, and L(u) as a power.

    Any two classes must have different powers for some divisor. The first degree is 0.
    """

    def __init__(self, list lengths, list degrees, list terms, values):
        cdef ChevalleyTerm term
        cdef int k, u
        self.lengths, self.degrees, self.values = lengths, degrees, values
        self.size, self.divisors = len(lengths), len(terms)
        if len(values) != self.size * self.divisors:
            raise ValueError("each class needs a value for each divisor")
        self.covering = [[[] for _ in lengths] for _ in terms]
        self.falling = [[[] for _ in lengths] for _ in terms]
        self.arriving = [[[] for _ in lengths] for _ in terms]
        for k in range(self.divisors):
            for u in range(self.size):
                for term in terms[k][u]:
                    (self.falling if term.step else self.covering)[k][u].append(term)
                    self.arriving[k][term.other].append(
                        ChevalleyTerm(u, term.step, -term.count, term.monomial, term.power)
                    )

    def solve(self, int v, RecursionScalars scalars, weight_of, int class_bits, progress):
        """For each u, the coefficients of X_u X_v. A key has the degree above the bits of the class."""
        cdef list row = [{} for _ in range(self.size)], waiting = [0], block, earlier, entries
        cdef dict blocks = {}
        cdef int w
        while waiting:
            d = heappop(waiting)
            for old in [old for old in blocks if old + max(self.degrees) < d]:
                del blocks[old]
            block = blocks[d] = [None] * self.size
            earlier = [blocks.get(d - e) for e in self.degrees]
            for w in range(self.size):
                progress.advance()
                column = column_of(self, scalars, earlier, w, not d, not d and w == v)
                if column is None:
                    continue
                entries = block[w] = scalars.solve(column)
                beta_power = self.lengths[w] + weight_of(d) - self.lengths[v]
                add_to_row(row, entries, (d << class_bits) + w, beta_power, self.lengths, scalars)
            # A degree can have a term only if it is one of the rule's plus one that has a term.
            if any(block):
                for e in self.degrees[1:]:
                    if d + e not in waiting:
                        heappush(waiting, d + e)
        return row


cdef inline int divisor_for(RecursionEquations equations, int w, int u) except -1:
    """The first whose values at two classes differ."""
    cdef int k
    for k in range(equations.divisors):
        if equations.value(k, w) != equations.value(k, u):
            return k
    raise ValueError("the divisors do not tell two classes apart")


cdef ColumnEquations column_of(
    RecursionEquations equations, RecursionScalars scalars, list earlier, int w, bint is_classical, bint is_factor
):
    """Add up the sources of a column. Return None if all its entries are 0."""
    cdef list above = [None if block is None else block[w] for block in earlier]
    cdef list beside = [], known, entries
    cdef ColumnEquations column
    cdef ChevalleyTerm term
    cdef int k, u
    for k in range(equations.divisors):
        known = []
        for term in equations.arriving[k][w]:
            block = earlier[term.step]
            if block is not None and block[term.other] is not None:
                known.append((term, block[term.other]))
        beside.append(known)
    if not (is_factor or any(beside) or any(above)):
        return None

    column = ColumnEquations.__new__(ColumnEquations)
    column.equations, column.w = equations, w
    column.is_classical, column.is_factor = is_classical, is_factor
    column.sources = [None] * equations.size
    for u in range(equations.size):
        if u == w:
            continue
        k = divisor_for(equations, w, u)
        for term, entries in <list>beside[k]:
            if entries[u] is not None:
                scalars.add(entries[u], term)
        for term in <list>(<list>equations.falling[k])[u]:
            entries = above[term.step]
            if entries is not None and entries[term.other] is not None:
                scalars.add(entries[term.other], term)
        column.sources[u] = scalars.total()
    poll(50 * equations.size)
    if is_factor or column.sources.count(None) < equations.size:
        return column
    return None


cdef int add_to_row(list row, list entries, key, int beta_power, list lengths, RecursionScalars scalars) except -1:
    """Note the coefficients of a column. The excess is that of its term in the product by 1."""
    cdef int u
    for u in range(len(entries)):
        if entries[u] is not None:
            coefficient = scalars.coefficient(entries[u], beta_power - <int>lengths[u])
            if coefficient:
                row[u][key] = coefficient
    return 0


@cython.final
cdef class ColumnEquations:
    """The equations for one class w and one degree. The entry at u = w is not among their unknowns.

    It is fixed by the entry at the identity, which is 1 if this is the column of the factor X_v
    itself, and otherwise 0.
    """

    cpdef list descend(self, RecursionScalars scalars, list sources, diagonal):
        """All entries, from the longest u down, given the one at w."""
        cdef list entries = [None] * self.equations.size
        cdef ChevalleyTerm term
        cdef int k, u
        for u in reversed(range(self.equations.size)):
            if u == self.w:
                entries[u] = diagonal
                continue
            k = divisor_for(self.equations, self.w, u)
            if sources[u] is not None:
                scalars.add(sources[u], PLUS)
            for term in <list>(<list>self.equations.covering[k])[u]:
                if entries[term.other] is not None:
                    scalars.add(entries[term.other], term)
            entries[u] = scalars.quotient(k, self.w, u)
        poll(50 * self.equations.size)
        return entries

    cpdef remainder(self, RecursionScalars scalars, list entries):
        """What the entry at the identity lacks. Times X_w(w), that is what the one at w lacks."""
        if self.is_factor:
            scalars.add(scalars.one, PLUS)
        if entries[0] is not None:
            scalars.add(entries[0], MINUS)
        return scalars.total()

    def attempt(self, RecursionScalars scalars, diagonal):
        """The true entries if this is the true one at w, and otherwise None."""
        try:
            entries = self.descend(scalars, self.sources, diagonal)
        except InexactDivision:
            return None
        return entries if self.remainder(scalars, entries) is None else None


cdef class RecursionScalars:
    """The arithmetic of the entries. It has one sum, which ``total`` and ``quotient`` each finish."""

    def __init__(self, one):
        self.one = one

    cpdef add(self, entry, ChevalleyTerm term):
        """Add the product of an entry and a term to the sum."""
        raise NotImplementedError

    cpdef total(self):
        raise NotImplementedError

    cpdef quotient(self, int k, int w, int u):
        """The sum over L(w) - L(u), for the divisor k. It may raise ``Inexact``."""
        raise NotImplementedError

    cpdef list solve(self, ColumnEquations column):
        """The entries of a column."""
        raise NotImplementedError

    cpdef coefficient(self, entry, int beta_power):
        """What an entry gives in the ring. The excess is the power of beta that it would have."""
        raise NotImplementedError
