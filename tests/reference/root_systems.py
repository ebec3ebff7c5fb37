"""Graham and Willems's restrictions for any Cartan matrix, modulo a prime."""

from functools import cache
from math import prod

from .fixed_points import Scalars
from .series import PRIME


class Torus(Scalars):
    """A random point of the torus. An element w is known by w(rho), on the fundamental weights."""

    def __init__(self, random, cartan_matrix, beta=None):
        self.roots = {i: tuple(map(int, c)) for i, c in enumerate(cartan_matrix.columns(), 1)}
        self.beta = random.randrange(2, PRIME) if beta is None else beta
        self.z = [random.randrange(2, PRIME) for _ in self.roots]
        self.values = {"beta": self.beta}
        for i, z in enumerate(self.z, 1):
            self.values |= {f"z{i}": z, f"b{i}": (z - 1) * pow(self.beta, -1, PRIME)}
            self.values[f"r{i}"] = self.r(self.roots[i])
        self.rho = (1,) * len(self.z)
        self.value = cache(self._value)

    def character(self, weight):
        return prod(pow(z, k, PRIME) for z, k in zip(self.z, weight)) % PRIME

    def r(self, root):
        return (pow(self.character(root), -1, PRIME) - 1) * pow(self.beta, -1, PRIME) % PRIME

    def moved(self, word, weight):
        for i in reversed(word):
            weight = tuple(a - weight[i - 1] * b for a, b in zip(weight, self.roots[i]))
        return weight

    def _value(self, w, point, start=0):
        """The sum over the subwords of the point, from a place on, whose Hecke product is w."""
        if start == len(point):
            return int(w == self.rho)
        i, total = point[start], self.value(w, point, start + 1)
        if w[i - 1] < 0:
            used = self.beta * total + self.value(self.moved([i], w), point, start + 1)
            total += self.r(self.moved(point[:start], self.roots[i])) * used
        return total % PRIME

    def restrictions(self, f, points):
        terms = [(self.moved(word, self.rho), self.scalar(c)) for word, c in f]
        return [sum(c * self.value(w, point) for w, c in terms) % PRIME for point in points]
