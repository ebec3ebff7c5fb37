"""Involution words, increasing tableaux and the insertion of Sagan and Worley, by definition."""

from itertools import product

from .series import PRIME


def start(n, symplectic):
    return tuple(i + (1 if i % 2 else -1) * symplectic for i in range(1, n + 1))


def step(z, i, symplectic):
    """The letter's action, or None if it is not allowed."""
    if symplectic and z[i - 1] == i + 1:
        return None
    if z[i - 1] > z[i]:
        return z
    s = {i: i + 1, i + 1: i}
    if (z[i - 1], z[i]) == (i, i + 1):
        return tuple(s.get(value, value) for value in z)
    return tuple(
        s.get(value, value) for value in (z[s.get(k, k) - 1] for k in range(1, len(z) + 1))
    )


def involution(word, n, symplectic):
    z = start(n, symplectic)
    for i in word:
        z = z and step(z, i, symplectic)
    return z


def functions(n, symplectic, point):
    """The value at a point of the function of every involution of n."""
    total = {start(n, symplectic): 1}
    for x, i in product(point.x, range(n - 1, 0, -1)):
        for z, c in list(total.items()):
            if (y := step(z, i, symplectic)) is not None:
                total[y] = (total.get(y, 0) + c * x * (point.beta if y == z else 1)) % PRIME
    return total


def increasing_tableaux(outer, inner, largest):
    inner = (*inner, *[0] * len(outer))
    cells = [(i, i + k) for i, part in enumerate(outer) for k in range(inner[i], part)]
    for values in product(range(1, largest + 1), repeat=len(cells)):
        T = dict(zip(cells, values))
        if all(T.get((i - 1, j), 0) < a > T.get((i, j - 1), 0) for (i, j), a in T.items()):
            yield [[T.get((i, i + k)) for k in range(part)] for i, part in enumerate(outer)]


def sagan_worley(word):
    """For distinct letters: each cell's entry, and its step, which is negative if primed."""
    P, Q = {}, {}
    for number, a in enumerate(word, 1):
        line, axis = 0, 0
        while larger := [cell for cell in sorted(P) if cell[axis] == line and P[cell] > a]:
            P[larger[0]], a = a, P[larger[0]]
            line, axis = line + 1, int(axis or larger[0][0] == larger[0][1])
        count = sum(cell[axis] == line for cell in P)
        cell = (count, line) if axis else (line, line + count)
        P[cell], Q[cell] = a, -number if axis else number
    return P, Q
