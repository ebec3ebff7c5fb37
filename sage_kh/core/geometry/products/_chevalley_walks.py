"""The walks of Chevalley's rule, which give the product by a divisor in any type.

For the divisor D of the letter k, list the pairs (gamma, m) of a positive root and a number from 1
to c_k, where the coroot of gamma is the sum of the c_i times the simple ones. A *walk* goes through
that list, and at each pair it stays at its element u, or steps to a cover u s_gamma. Then
(1 + D) X_w is the sum over the walks from w, of a character times the class at which they end.

In a quantum ring a walk may also fall, which adds the coroot of gamma to its degree.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..._budget import once_per_call
from ..._progress import Progress
from ...arithmetic._coefficients import Vector
from ...arithmetic._laurent_polynomials import LaurentRing, VectorBuilder
from ...arithmetic._packed_monomials import inverse_character
from ...weyl._weyl_group import Edge, Element, Sparse, WeylGroup
from ..varieties._curve_degrees import CurveDegrees, Degree
from ..varieties._scope import Scope

_Place = tuple[int, ...]  # of a pair in the list, which they sort
_Position = tuple[Element, Degree]  # of a walk
_MULTIPLE_OF_EVERY_C = 60  # a coroot has coefficients up to 6


class Divisor(NamedTuple):
    """That of a letter. In a quantum ring, it has the degrees of its variety."""

    group: WeylGroup
    letter: int
    degrees: CurveDegrees | None = None


class _WalkStep(NamedTuple):
    place: _Place
    end: Element
    character: int  # the monomial that it brings
    degree: Degree


def _place(coroot: Sparse, letter: int, m: int) -> _Place:
    """The list goes by decreasing (c_k - m, c_1, ..., c_n) / c_k. Letters start at -1."""
    entries = [coroot[letter] - m, *(coroot.get(i, 0) for i in range(-1, max(coroot) + 1))]
    # The last entry puts a vector after those that continue it.
    return (*(-entry * _MULTIPLE_OF_EVERY_C // coroot[letter] for entry in entries), 1)


def edges_from(u: Element, divisor: Divisor) -> list[tuple[Edge, Degree]]:
    """Those along which a walk may step, each with the degree that it adds."""
    group, letter, degrees = divisor
    edges = [(cover, 0) for cover in group.covers_above(u, letter)]
    if degrees is not None:
        edges += [(fall, degrees.of_coroot(fall.coroot)) for fall in group.falls(u, letter)]
    return edges


@once_per_call
def _steps(u: Element, divisor: Divisor, has_torus: bool) -> list[_WalkStep]:
    """Those that can be taken from an element, in the order of the list."""
    steps = []
    for (end, coroot, moved_root), degree in edges_from(u, divisor):
        count = coroot[divisor.letter]
        q = inverse_character(moved_root) if has_torus and count > 1 else 0
        for m in range(1, count + 1):
            steps.append(_WalkStep(_place(coroot, divisor.letter, m), end, (count - m) * q, degree))
    return sorted(steps)


@lru_cache(maxsize=1024)
def _simple_character(letter: int, group: WeylGroup) -> int:
    return inverse_character(group.root(letter))


def inverted_characters(word: Sequence[int], group: WeylGroup) -> list[int]:
    """The monomial of the root that each letter inverts. Packed monomials add as heights do."""
    simple = {letter: _simple_character(letter, group) for letter in set(word)}
    return group.inverted_heights(word, simple)


def _value_at(w: Element, divisor: Divisor) -> int:
    """The monomial that 1 + D restricts to at w. Each walk from w starts with it."""
    word = divisor.group.reduced_word(w)
    roots = zip(word, inverted_characters(word, divisor.group))
    return sum(root for letter, root in roots if letter == divisor.letter)


def walks(f: Vector, divisor: Divisor, scope: Scope, ring: LaurentRing) -> Vector:
    """The product of a divisor and a sum, by the element and the degree at which walks end.

    A walk's *level* is the length of its start plus its steps, and the scope bounds that. Walks
    that reach a position at the same pair go on together.
    """
    total = VectorBuilder(ring)
    arriving = VectorBuilder(ring)
    zero = ring.polynomial(0)
    # By level and by position, the places at which walks arrive. The start is before them all.
    arrivals: dict[int, dict[_Position, set[_Place]]] = defaultdict(lambda: defaultdict(set))
    for w, coefficient in f.items():
        polynomial = ring.polynomial(coefficient)
        level = divisor.group.length(w)
        start = _value_at(w, divisor) if scope.has_torus else 0
        arriving.add((level, (w, 0), ()), polynomial, shift=start)
        arrivals[level][w, 0].add(())
        total.add((w, 0), polynomial, factor=-1)
    with Progress("Chevalley's rule", "classes") as progress:
        while arrivals:
            level = min(arrivals)
            for position, places in arrivals.pop(level).items():
                progress.advance()
                u, degree = position
                steps = _steps(u, divisor, scope.has_torus) if level < scope.longest else []
                waiting = sorted(places, reverse=True)
                so_far = zero  # the sum over the walks that have arrived before the present step
                for step in steps:
                    while waiting and waiting[-1] < step.place:
                        arrived = arriving.pop((level, position, waiting.pop()))
                        so_far = so_far + arrived if so_far else arrived
                    if so_far:
                        end = step.end, degree + step.degree
                        arriving.add((level + 1, end, step.place), so_far, shift=step.character)
                        arrivals[level + 1][end].add(step.place)
                for place in waiting:
                    total.add(position, arriving.pop((level, position, place)))
                total.add(position, so_far)
    return total.vector()
