"""Schubert classes by their values at fixed points, modulo a prime, after Graham and Willems."""

from functools import cache
from itertools import combinations
from math import prod

from .groups import PRIMED_ONE, group, identity, length, times
from .series import PRIME


def letters(n, letter):
    return {"A": [], "B": [0], "C": [0], "D": [PRIMED_ONE] * (n > 1)}[letter] + [*range(1, n)]


def root(i, letter):
    if i in (0, PRIMED_ONE):
        return {"B": {1: 1}, "C": {1: 2}, "D": {1: 1, 2: 1}}[letter]
    return {i + 1: 1, i: -1}


def descents(w, letter):
    return [i for i in letters(len(w), letter) if length(times(w, i), letter) < length(w, letter)]


def all_dimensions(letter, rank):
    """Each G/P once. In type D, the dimension n comes with n - 1."""
    for count in range(1, rank + 1):
        for chosen in combinations(range(1, rank + 1), count):
            if letter != "D" or not {rank - 1, rank} <= set(chosen):
                yield list(chosen)


def classes(letter, rank, dimensions):
    allowed = {d if letter == "A" else rank - d for d in dimensions}
    if letter == "D" and allowed & {0, 1}:
        allowed.add(PRIMED_ONE)
    elements = group(rank + (letter == "A"), letter)
    return [w for w in elements if set(descents(w, letter)) <= allowed]


class Scalars:
    """Evaluates scalars at the ``values`` of their variables."""

    def scalar(self, c):
        """The value of one of Sage's fractions or Laurent polynomials."""
        if hasattr(c.parent(), "ring"):
            return self.scalar(c.numerator()) * pow(self.scalar(c.denominator()), -1, PRIME) % PRIME
        if not hasattr(c, "dict"):
            return int(c) % PRIME
        names, total = c.parent().variable_names(), 0
        for powers, k in c.dict().items():
            pairs = zip(names, powers if hasattr(powers, "__len__") else [powers])
            total += self.scalar(k) * prod(pow(self.values[x], int(e), PRIME) for x, e in pairs)
        return total % PRIME


class Torus(Scalars):
    """A random point of the torus, and a value of beta that is not 0."""

    def __init__(self, random, letter, rank, beta=None):
        self.letter, self.n = letter, rank + (letter == "A")
        self.beta = random.randrange(2, PRIME) if beta is None else beta
        self.z = [random.randrange(2, PRIME) for _ in range(self.n)]
        self.values = {"beta": self.beta, "q": 1}
        for i, z in enumerate(self.z, 1):
            self.values |= {f"z{i}": z, f"b{i}": (z - 1) * pow(self.beta, -1, PRIME)}
        for i in letters(self.n, letter):
            self.values[f"r{0 if i == PRIMED_ONE else i}"] = self.divisor(identity(self.n), i)
        self.at = cache(self._at)

    def character(self, j):
        return pow(self.z[abs(j) - 1], 1 if j > 0 else -1, PRIME)

    def divisor(self, w, i):
        inverted = (
            self.character(-w[j - 1] * (1 if c > 0 else -1)) ** abs(c)
            for j, c in root(i, self.letter).items()
        )
        return (prod(inverted) - 1) * pow(self.beta, -1, PRIME) % PRIME

    def _at(self, v):
        """The value of every class at v."""
        if not (found := descents(v, self.letter)):
            return {v: 1}
        i, before = found[0], times(v, found[0])
        values, r = dict(self.at(before)), self.divisor(before, i)
        for w, c in self.at(before).items():
            u = max(w, times(w, i), key=lambda x: length(x, self.letter))
            values[u] = (values.get(u, 0) + c * r * (self.beta if u == w else 1)) % PRIME
        return values

    def restrictions(self, f, points):
        element = getattr(f.parent(), "weyl_group_element", tuple)
        terms = [(tuple(map(int, element(index))), self.scalar(c)) for index, c in f]
        return [sum(c * self.at(v).get(w, 0) for w, c in terms) % PRIME for v in points]
