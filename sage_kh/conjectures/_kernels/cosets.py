r"""The right action of the 0-Hecke monoid on a parabolic subgroup `W_m` and on its cosets.

The Hecke product `w \circ s` of an element and a simple reflection is `w` if `s` is a descent of
`w`, and `ws` otherwise. Write an element `w` of `W_n` as `uv`, where `u` is in `W_m` and `v`
represents the coset `W_m w`. Either `vs` represents another coset, or `vs = tv` for a simple
reflection `t` of `W_m`, and then `w \circ s = (u \circ t) v`. So two small tables describe the
action on all of `W_n`: one for `W_m` and one for the representatives.

Each table is a flat list, with a row for each element and a column for each simple reflection.
Column 0 is for the letter 0, or for 1' in type D.
"""

from __future__ import annotations

from itertools import permutations, product

from ...core.permutations._cartan import C, Cartan
from ...core.permutations._signed import (
    OneLine,
    has_descent,
    has_even_signs,
    inverse,
    multiply,
    reflected,
)


def subgroup_rank(rank: int) -> int:
    """Return the rank m of the subgroup W_m whose cosets are the shards of a sweep of W_rank.

    W_5 is the largest subgroup whose tables fit in a processor's cache.
    """
    return min(rank - 1, 5)


def coset_count(rank: int, cartan: Cartan = C) -> int:
    """Return the number of cosets of W_m in W_rank, which is the number of shards of a sweep."""
    return cartan.order(rank) // cartan.order(subgroup_rank(rank))


def subgroup_action(rank: int, cartan: Cartan) -> tuple[list[OneLine], list[int]]:
    """Return the elements of W_rank, with the identity first, and their table of Hecke products.

    The entry for an element w and a letter s is the index of the Hecke product of w and s.
    """
    elements = list(cartan.elements(rank))
    index = {w: i for i, w in enumerate(elements)}
    return elements, [
        index[w if has_descent(w, letter) else reflected(w, letter)]
        for w in elements
        for letter in cartan.letters(rank)
    ]


def coset_representatives(rank: int, cartan: Cartan) -> list[OneLine]:
    """Return a representative of each coset W_m w in the group of this rank and type.

    The representatives are the elements whose one-line form has 1, ..., m in this order. In type D
    the entry 1 takes the sign that makes the number of signs even. The list starts with the
    identity, followed by the other elements that fix the last letter.
    """
    large = range(subgroup_rank(rank) + 1, rank + 1)
    representatives = []
    for positions in permutations(range(rank), len(large)):
        for values in product(*[(value, -value) for value in large]):
            one = -1 if cartan.has_even_signs and not has_even_signs(values) else 1
            placed = dict(zip(positions, values))
            small = iter([one, *range(2, rank)])
            representatives.append(tuple(placed.get(i) or next(small) for i in range(rank)))
    identity = tuple(range(1, rank + 1))
    return sorted(representatives, key=lambda w: (w != identity, w[-1] != rank, w))


def coset_origins(representatives: list[OneLine], cartan: Cartan) -> list[tuple[int, int]]:
    """Return the table of the cosets from which a Hecke product with a letter leads to each coset.

    For a representative v and a letter s, the entry is:

    - ``(i, -1)`` if vs is the representative with index i, and is shorter than v;
    - ``(-1, j)`` if vs = tv, where t is the letter of W_m in column j;
    - ``(-1, -1)`` if vs is a longer representative, so that no product with s lies in the coset of
      v.
    """
    index = {w: i for i, w in enumerate(representatives)}
    alphabet = cartan.letters(len(representatives[0]))
    column = {reflected(representatives[0], letter): i for i, letter in enumerate(alphabet)}
    origins = []
    for w in representatives:
        for letter in alphabet:
            neighbour = reflected(w, letter)
            if neighbour in index:
                origins.append((index[neighbour] if has_descent(w, letter) else -1, -1))
            else:
                origins.append((-1, column[multiply(neighbour, inverse(w))]))
    return origins
