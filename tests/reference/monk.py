"""Products by Monk's operator and the transition recurrence, straight from the formulas.

Everything is at beta = 1, in one rank. An element is a tuple of all n entries. The z_i and the q_i
are residues modulo a prime, and so is each coefficient. Covers are found by counting inversions.
"""

from collections import Counter
from functools import cache

from reference.groups import length
from reference.series import PRIME


def total(*pairs):
    """The sum over pairs of a factor and a sum of classes."""
    result = Counter()
    for factor, f in pairs:
        for u, c in f.items():
            result[u] += factor * c
    return {u: c % PRIME for u, c in result.items() if c % PRIME}


def reflected(u, i, j):
    """Exchange the signed positions i and j, for j > 0."""
    u, sign = list(u), 1 if i > 0 else -1
    u[abs(i) - 1], u[j - 1] = sign * u[j - 1], sign * u[abs(i) - 1]
    return tuple(u)


class Flags:
    """The flags of a type, with n entries. ``z`` and ``q`` list the values from the index 1."""

    def __init__(self, letter, n, z=None, q=None):
        self.letter, self.n = letter, n
        self.z = dict(enumerate(z or [1] * n, 1))
        self.z |= {-i: pow(value, -1, PRIME) for i, value in self.z.items()}
        self.q = dict(enumerate([0, *(q or [0] * n)]))

    def T(self, f, i, j):
        terms = []
        for u, c in f.items():
            change = length(reflected(u, i, j), self.letter) - length(u, self.letter)
            if i > 0 and change == 1 - 2 * (j - i):
                for k in range(i, j):
                    c *= self.q[k]
            elif change != 1:
                continue
            terms.append((c, {reflected(u, i, j): 1}))
        return total(*terms)

    def times_z(self, f, r, power):
        return {u: c * self.z[power * u[r - 1]] for u, c in f.items()}

    def positions_down(self, r):
        signed = [-i for i in range(self.n, 0, -1) if i != r] if self.letter != "A" else []
        return [*signed, *[-r] * (self.letter in "BC"), *range(1, r)]

    def up(self, f, r):
        for j in range(self.n, r, -1):
            f = total((1, f), (1, self.T(f, r, j)))
        return f

    def down(self, f, r):
        f = total((1, self.times_z(f, r, 1)), (self.letter == "B", self.T(f, -r, r)))
        for i in self.positions_down(r):
            f = total((1, f), (1, self.T(f, i, r)))
        return f

    def y(self, f, r):
        for i in reversed(self.positions_down(r)):
            f = total((1, f), (-1, self.T(f, i, r)))
        f = self.times_z(f, r, -1)
        f = total((1, f), (-(self.letter == "B"), self.times_z(self.T(f, -r, r), r, -1)))
        return total((pow(1 - self.q[r - 1], -1, PRIME), self.up(f, r)))

    def recurrence(self, w, at_increasing):
        """X_w f, where ``at_increasing(u)`` is X_u f for an increasing element u."""

        @cache
        def product(w):
            r = max((r for r in range(1, self.n) if w[r - 1] > w[r]), default=0)
            if not r:
                return at_increasing(w)
            v = reflected(w, r, max(s for s in range(r + 1, self.n + 1) if w[s - 1] < w[r - 1]))
            below = total(*((c, product(u)) for u, c in self.down({v: 1}, r).items()))
            others = total((1, self.up({v: 1}, r)), (-1, {w: 1}))
            return total((1, self.y(below, r)), *((-c, product(u)) for u, c in others.items()))

        return product(w)

    def product(self, u, v, of_increasing=None):
        """Outside type A, ``of_increasing`` must multiply two increasing elements."""
        if self.letter == "A":
            return self.recurrence(u, lambda _: {v: 1})
        return self.recurrence(u, lambda a: self.recurrence(v, lambda b: of_increasing(a, b)))
