"""The characters of homogeneous bundles, and their linear algebra.

A *weight* is a monomial in three alphabets, each of n variables, as one tuple of exponents:

- y_i, which is 1/z_v(i) at the fixed point v;
- the line bundle O(D_i) of the letter i, where 1' counts as 0;
- z_i, a trivial bundle on which the torus acts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import combinations, pairwise
from math import comb, gcd, prod
from operator import add

from .._budget import Budget
from ._subspaces import classical_group, dimensions
from ._variety import Variety

Weight = tuple[int, ...]
Character = dict[Weight, int]


def thirds(weight: Weight) -> tuple[Weight, Weight, Weight]:
    n = len(weight) // 3
    return weight[:n], weight[n : 2 * n], weight[2 * n :]


def rank(character: Character) -> int:
    return sum(character.values())


def binomial(top: int, k: int) -> int:
    return comb(top, k) if top >= 0 else (-1) ** k * comb(k - top - 1, k)


def weight_bytes(space: Variety) -> int:
    return 200 + 30 * (space.group.torus_rank or 0)


def trivial(count: int, space: Variety) -> Character:
    return {(0,) * 3 * (space.group.torus_rank or 0): count} if count else {}


def combination(terms: Iterable[tuple[int, Character]]) -> Character:
    total: Counter[Weight] = Counter()
    for factor, character in terms:
        total.update({weight: factor * count for weight, count in character.items()})
    return {weight: count for weight, count in total.items() if count}


def adams(character: Character, k: int) -> Character:
    """Raise each weight to a power. The power -1 gives the dual."""
    return combination((c, {tuple(k * x for x in weight): 1}) for weight, c in character.items())


def _add_shifted(total: Character, character: Character, shift: Weight, factor: int) -> None:
    for weight, count in character.items():
        weight = tuple(map(add, weight, shift))
        total[weight] = total.get(weight, 0) + factor * count


def _most_weights(factors: list[tuple[Character, int]], most: int) -> int:
    """A bound for a product of powers: the box on coordinates that determine the others."""
    pivots: dict[int, list[int]] = {}
    for character, _ in factors:
        for one, other in pairwise(character):
            row = [a - b for a, b in zip(one, other)]
            for i, pivot in pivots.items():
                row = [a * pivot[i] - b * row[i] for a, b in zip(row, pivot)] if row[i] else row
            if divisor := gcd(*row):
                pivots[next(i for i, a in enumerate(row) if a)] = [a // divisor for a in row]

    def width(i: int) -> int:
        return sum(k * (max(w[i] for w in f) - min(w[i] for w in f)) for f, k in factors if f) + 1

    return min(most, prod(map(width, pivots)))


def tensor(left: Character, right: Character, space: Variety) -> Character:
    if (most := len(left) * len(right)) > 10_000:
        most = _most_weights([(left, 1), (right, 1)], most)
    Budget("the tensor product").require(weight_bytes(space) * most)
    total: Character = {}
    for shift, factor in min(left, right, key=len).items():
        _add_shifted(total, max(right, left, key=len), shift, factor)
    return {weight: count for weight, count in total.items() if count}


def size_of_power(character: Character, k: int) -> int:
    """A bound for the number of weights of a k-th power of any kind."""
    kinds = max(len(character) - 1, 0)
    return _most_weights([(character, k)], comb(kinds + k, k) if min(kinds, k) < 300 else 2**300)


def require_power(character: Character, k: int, weights: int, space: Variety) -> None:
    """Refuse at once what might not fit, with the digits of its multiplicities."""
    digits = k * sum(map(abs, character.values())).bit_length() // 8 * (len(character) > 2)
    Budget("this power of the bundle").require(weights * (weight_bytes(space) + digits))


def powers(character: Character, wanted: range, sign: int, space: Variety) -> list[Character]:
    """Exterior powers for the sign 1, and symmetric ones for -1, from their generating series."""
    exponents = {weight: sign * count for weight, count in character.items()}
    top, size = wanted[-1], 2**300
    if min(exponents.values(), default=0) >= 0:
        top = min(top, sum(exponents.values()))
        if wanted[0] > top:
            return [{} for _ in wanted]
        widths = (
            sum(abs(w[i]) * m for w, m in exponents.items())
            for i in range(3 * (space.group.torus_rank or 0))
        )
        size = min(prod(m + 1 for m in exponents.values()), prod(x + 1 for x in widths))
    copies = 1 + top // 2 * (len(character) > 2 or len(wanted) > 1)
    require_power(character, top, copies * min(size, size_of_power(character, top)), space)
    levels = {0: trivial(1, space)}
    for place, (weight, exponent) in enumerate(exponents.items(), 1):
        following: dict[int, Character] = {}
        least = wanted[0] if place == len(exponents) else 0
        for j, level in levels.items():
            for i in range(max(least - j, 0), min(top - j, exponent if exponent > 0 else top) + 1):
                shift, factor = tuple(i * x for x in weight), sign**i * binomial(exponent, i)
                _add_shifted(following.setdefault(j + i, {}), level, shift, factor)
        levels = following
    return [{weight: c for weight, c in levels.get(j, {}).items() if c} for j in wanted]


def labels(weight: Weight, space: Variety) -> dict[int, int]:
    """The degree on the Schubert curve of each letter."""
    y, divisors, _ = thirds(weight)
    return {
        letter: divisors[max(letter, 0)]
        + sum(c * y[i - 1] for i, c in classical_group(space).cartan.coroot(letter).items())
        for letter in classical_group(space).cartan.letters(len(y))
    }


def fibre(weight: Weight) -> Weight:
    """The exponents of z at the identity."""
    y, _, z = thirds(weight)
    return tuple(b - a for a, b in zip(y, z))


def line_bundle(degrees: dict[int, int], space: Variety, twist: Weight = ()) -> Character:
    zeros, by_place = (
        (0,) * (space.group.torus_rank or 0),
        {max(i, 0): k for i, k in degrees.items()},
    )
    return {(*zeros, *(by_place.get(i, 0) for i in range(len(zeros))), *(twist or zeros)): 1}


def determinant(character: Character, space: Variety, has_torus: bool) -> Character:
    (total,) = trivial(1, space)
    for weight, count in character.items():
        total = tuple(a + count * b for a, b in zip(total, weight))
    return line_bundle(labels(total, space), space, fibre(total) if has_torus else ())


def without_torus(character: Character) -> Character:
    parts = ((thirds(weight), count) for weight, count in character.items())
    return combination((count, {(*y, *u, *[0] * len(z)): 1}) for (y, u, z), count in parts)


def variables(positions: Iterable[int], power: int, space: Variety) -> Character:
    """The sum of some y_i, each to this power."""
    return {
        tuple(power * (j == i) for j in range(1, 3 * (space.group.torus_rank or 0) + 1)): 1
        for i in positions
    }


def blocks(space: Variety, has_torus: bool) -> list[Character]:
    """The quotients of the flag of tautological bundles.

    The last is what remains of the whole space in type A, and otherwise the orthogonal of the
    largest subspace, modulo that subspace. Without a torus the whole space is trivial, so one
    large block is written by the others, which saves variables.
    """
    cartan, n, cuts = (
        classical_group(space).cartan,
        space.group.torus_rank or 0,
        [0, *dimensions(space)],
    )
    if not cartan.has_signs:
        found = [variables(range(a + 1, b + 1), 1, space) for a, b in pairwise([*cuts, n])]
        if len(largest := max(reversed(found), key=len)) > 1 and not has_torus:
            others = [(-1, block) for block in found if block is not largest]
            found[found.index(largest)] = combination([(n, trivial(1, space)), *others])
        return found
    found = [variables(range(n - b + 1, n - a + 1), -1, space) for a, b in pairwise(cuts)]
    if has_torus or n - cuts[-1] < 2:
        sign, half, constant = 1, variables(range(1, n - cuts[-1] + 1), 1, space), 0
    else:
        sign, half, constant = -1, variables(range(n - cuts[-1] + 1, n + 1), 1, space), 2 * n
    rest = trivial(constant + cartan.has_short_root, space)
    return [*found, combination([(sign, half), (sign, adams(half, -1)), (1, rest)])]


def tautological(dimension: int, space: Variety, has_torus: bool) -> Character:
    if dimension not in dimensions(space):  # in type D, the larger subspace over a smaller one
        return variables(range(1, dimension + 1), -1, space)
    return combination(
        (1, f) for f in blocks(space, has_torus)[: dimensions(space).index(dimension) + 1]
    )


def ambient(space: Variety, has_torus: bool) -> Character:
    *isotropic, last = blocks(space, has_torus)
    duals = [adams(block, -1) for block in isotropic if classical_group(space).cartan.has_signs]
    return combination((1, block) for block in (*isotropic, last, *duals))


def tangent(space: Variety, has_torus: bool) -> Character:
    found = blocks(space, has_torus)
    parts = [tensor(adams(one, -1), other, space) for one, other in combinations(found, 2)]
    if classical_group(space).cartan.has_signs:
        dual = combination((1, adams(block, -1)) for block in found[:-1])
        parts += powers(
            dual, range(2, 3), -1 if classical_group(space).cartan.has_long_root else 1, space
        )
    return combination((1, part) for part in parts)


def generators(space: Variety) -> list[tuple[int, Character]]:
    """Virtual bundles that generate the ring over the rationals, with their codimensions.

    They are the power sums of the L - 1 over each block, and in type D an Euler class.
    """
    *found, last = blocks(space, False)
    found += [last] * (not classical_group(space).cartan.has_signs)
    result = [
        (k, combination(((-1) ** j * comb(k, j), adams(block, j)) for j in range(k + 1)))
        for block in found
        if min(block.values()) > 0
        for k in range(1, rank(block) + 1)
    ]
    if classical_group(space).cartan.has_even_signs and (k := rank(last) // 2):
        euler = trivial(1, space)
        for i in range(1, k + 1):
            factor = combination((sign, variables([i], sign, space)) for sign in (1, -1))
            euler = tensor(euler, factor, space)
        result.append((k, euler))
    return result
