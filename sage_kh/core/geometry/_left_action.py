"""The Weyl group acts on equivariant classes from the left, which determines their products.

A letter s, with root q, moves the scalars. It fixes the class of w, unless sw is shorter. Then
it gives (X_w + (1 - q) X_sw) / q. The manual derives the recurrence for products from this.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial

from .._budget import Budget
from .._progress import Progress
from ..permutations._cartan import Cartan
from ..permutations._signed import OneLine
from ._cells import left_step, right_step
from ._laurent import Vector, exactly
from ._polynomials import root
from ._spaces import Space
from ._sparse import Polynomial, Ring, Sum

_Table = dict[tuple[OneLine, OneLine], Polynomial]
_Step = Callable[[OneLine, int], tuple[OneLine, bool]]


def acted_on(vector: Vector, word: Iterable[int], cartan: Cartan, ring: Ring) -> Vector:
    """Apply the letters one after another."""
    for letter in word:
        total, q = Sum(ring), root(letter, cartan)
        for w, coefficient in vector.items():
            image = ring.polynomial(coefficient).reflected(cartan.coroot(letter), q)[0]
            other, is_shorter = left_step(w, letter)
            total.add(w, image, -q * is_shorter)
            if is_shorter:
                total.add(other, image, -q)
                total.add(other, image, 0, -1)
        vector = total.vector()
    return vector


def _suffixes(elements: Iterable[OneLine], cartan: Cartan, ring: Ring) -> dict[OneLine, int]:
    """Each with the fewest letters that it lacks."""
    found = dict.fromkeys(elements, 0)
    for w in (waiting := list(found)):
        ring.budget.require(len(found) * (200 + 8 * len(w)))
        for letter in cartan.letters(len(w)):
            shorter, is_shorter = left_step(w, letter)
            if is_shorter and shorter not in found:
                found[shorter] = found[w] + 1
                waiting.append(shorter)
    return found


def children(w: OneLine, space: Space, step: _Step) -> Iterator[tuple[int, OneLine]]:
    """The classes sw for which s is the first left descent. So each is reached once."""
    assert space.descents is not None
    letters = space.cartan.letters(max(len(w), *space.descents, 1) + 1)
    for place, letter in enumerate(letters):
        child, is_shorter = step(w, letter)
        is_class = not is_shorter and space.holds(child) and space.forbidden_descent(child) is None
        if is_class and not any(step(child, earlier)[1] for earlier in letters[:place]):
            yield letter, child


def _height(w: OneLine, below: Callable[[OneLine], list[tuple[int, OneLine]]], enough: int) -> int:
    """How many more letters the classes that are reached through w have, at most."""
    height, stack = 0, [(w, 0)]
    while stack and height < enough:
        w, depth = stack.pop()
        height = max(height, depth)
        stack += [(child, depth + 1) for _, child in below(w)]
    return height


def left_action_product(left: Vector, right: Vector, space: Space, ring: Ring) -> Vector:
    """Multiply sums of equivariant classes, without leaving the space."""
    sides = [_suffixes(vector, space.cartan, ring) for vector in (left, right)]
    result, step = Sum(ring), cache(left_step)
    below = cache(lambda w: list(children(w, space, step)))
    most_lacking = max(max(side.values()) for side in sides)

    # Each table holds the coefficients of one class in the products of all pairs of suffixes.
    stack: list[tuple[OneLine, _Table]] = [((), {((), ()): ring.polynomial(1)})]
    with Progress("equivariant product", "classes") as progress:
        while stack:
            w, table = stack.pop()
            progress.advance()
            inner = Sum(ring)
            for (u, v), constant in table.items():
                if u in left and v in right:
                    inner.add_product(u, right[v], constant)
            for u, polynomial in inner.vector().items():
                result.add_product(w, left[u], polynomial)
            for letter, child in below(w):
                # Each later letter makes a suffix at most one longer.
                room = _height(child, below, most_lacking)
                near = [{u for u, rest in side.items() if rest <= room} for side in sides]
                if following := _next_table(table, letter, near, space.cartan, step, ring):
                    stack.append((child, following))
    return result.vector()


def _next_table(
    table: _Table, letter: int, sides: list[set[OneLine]], cartan: Cartan, step: _Step, ring: Ring
) -> _Table:
    q, coroot, total = root(letter, cartan), cartan.coroot(letter), Sum(ring)
    for (u, v), constant in table.items():
        (other_u, u_falls), (other_v, v_falls) = step(u, letter), step(v, letter)
        u_rises, v_rises = not u_falls and other_u in sides[0], not v_falls and other_v in sides[1]
        u_stays, v_stays = u in sides[0], v in sides[1]
        if not (u_stays or u_rises) or not (v_stays or v_rises):
            continue
        image, quotient = constant.reflected(coroot, q)
        if u_stays and v_stays:
            total.add((u, v), quotient)
            if u_falls or v_falls:
                total.add((u, v), image)
            if u_falls and v_falls:
                total.add((u, v), image, q)
        if u_rises and v_stays:
            total.add((other_u, v), image, q * v_falls)
        if v_rises and u_stays:
            total.add((u, other_v), image, q * u_falls)
        if u_rises and v_rises:
            total.add((other_u, other_v), image, q)
            total.add((other_u, other_v), image, 0, -1)
    return total.vector()


def dual_of_class(w: OneLine, space: Space) -> Vector:
    """The class whose restrictions are those of X_w with each character inverted."""
    cartan, word = space.cartan, []
    while w != space.point():
        steps = ((letter, *left_step(w, letter)) for letter in cartan.letters(space.entries or 0))
        letter, w = next((a, v) for a, v, falls in steps if not falls and space.shortest(v) == v)
        word.append(letter)
    return exactly(
        partial(_dual_below_point, word, space), Budget("the dual"), 0, space.entries or 0
    )


def _dual_below_point(word: list[int], space: Space, ring: Ring) -> Vector:
    cartan, point, inversions = space.cartan, space.point(), 0
    prefix: OneLine = ()
    for letter in cartan.reduced_word(point):
        inversions, prefix = inversions + root(letter, cartan, prefix), right_step(prefix, letter)
    vector = {point: ring.polynomial({-inversions: (-1) ** space.dimension()})}
    for letter in reversed(word):  # each gives (s Y - q Y) / (q - 1)
        total, q = Sum(ring), root(letter, cartan)
        for w, c in vector.items():
            (image, quotient), (other, falls) = (
                c.reflected(cartan.coroot(letter), q),
                left_step(w, letter),
            )
            total.add(w, quotient, -q * falls)
            total.add(w, c, 0, -1)
            if falls:
                total.add(w, c, -q, -1)
                total.add(other, image, -q, -1)
        vector = total.vector()
    return vector
