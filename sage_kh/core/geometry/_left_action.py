"""The Weyl group acts on equivariant classes from the left, which determines their products.

A letter s, with root q, moves the scalars. It fixes the class of w, unless sw is shorter. Then
it gives (X_w + (1 - q) X_sw) / q. The manual derives the recurrence for products from this.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .._budget import Budget
from .._progress import Progress
from ..permutations._cartan import Cartan
from ..permutations._signed import PRIMED_ONE, OneLine, exchanged_values
from ._cells import left_step
from ._laurent import Polynomial, Sum, Vector, exponent, second
from ._polynomials import root
from ._spaces import Space


def _moved(polynomial: Polynomial, letter: int, cartan: Cartan) -> tuple[Polynomial, Polynomial]:
    """Return s(c), and (s(c) - c) / (q - 1)."""
    low, high = exchanged_values(letter)
    q, below, above = root(letter, cartan), second(abs(low)), second(high)
    image: Polynomial = {}
    quotient: Polynomial = {}
    for monomial, c in polynomial.items():
        power = exponent(monomial, above)  # s multiplies the monomial by this power of q
        if letter:
            power -= exponent(monomial, below) * (-1 if letter == PRIMED_ONE else 1)
        elif cartan.has_short_root:
            power *= 2
        image[monomial + power * q] = c
        for step in range(min(power, 0), max(power, 0)):
            term = monomial + step * q
            quotient[term] = quotient.get(term, 0) + (c if power > 0 else -c)
    return image, quotient


def acted_on(vector: Vector, word: Iterable[int], cartan: Cartan, budget: Budget) -> Vector:
    """Apply the letters one after another."""
    for letter in word:
        total, q = Sum(budget), root(letter, cartan)
        for w, polynomial in vector.items():
            budget.work(1000 * len(polynomial))
            image, (other, is_shorter) = (
                _moved(polynomial, letter, cartan)[0],
                left_step(w, letter),
            )
            total.add(w, image, -q * is_shorter)
            if is_shorter:
                total.add(other, image, -q)
                total.add(other, image, 0, -1)
        vector = total.vector
    return vector


def _suffixes(elements: Iterable[OneLine], cartan: Cartan, budget: Budget) -> set[OneLine]:
    found, stack = set(elements), list(elements)
    while stack:
        w = stack.pop()
        budget.spend(200 + 8 * len(w))
        for letter in cartan.letters(len(w)):
            shorter, is_shorter = left_step(w, letter)
            if is_shorter and shorter not in found:
                found.add(shorter)
                stack.append(shorter)
    return found


def _children(w: OneLine, space: Space) -> Iterator[tuple[int, OneLine]]:
    """Add a cell to the last row, or start a row. So each shape is reached once."""
    cartan = space.cartan
    shape = cartan.increasing_shape(w)
    grown = [(*shape, 1)] * (not shape or shape[-1] > 1)
    if shape and (len(shape) == 1 or shape[-2] > shape[-1] + 1):
        grown.append((*shape[:-1], shape[-1] + 1))
    for child in grown:
        letter = child[-1] - (not cartan.has_even_signs)
        if cartan.has_even_signs and letter == 1 and len(child) % 2:
            letter = PRIMED_ONE
        if space.holds(element := cartan.increasing_element(child)):
            yield letter, element


def grassmannian_product(left: Vector, right: Vector, space: Space, budget: Budget) -> Vector:
    """Multiply sums of equivariant classes of increasing elements, without leaving the space."""
    sides = [_suffixes(vector, space.cartan, budget) for vector in (left, right)]
    result, weights = Sum(budget), Sum(budget)
    # Each table holds the coefficients of one class in the products of all pairs of suffixes.
    stack: list[tuple[OneLine, dict]] = [((), {((), ()): {0: 1}})]
    with Progress("equivariant product", "classes") as progress:
        while stack:
            w, table = stack.pop()
            progress.advance()
            for (u, v), constant in table.items():
                if u in left and v in right:
                    if (u, v) not in weights.vector:
                        weights.add_product((u, v), left[u], right[v])
                    result.add_product(w, weights.vector[u, v], constant)
            for letter, child in _children(w, space):
                if following := _next_table(table, letter, sides, space.cartan, budget):
                    stack.append((child, following))
    return result.vector


def _next_table(
    table: dict, letter: int, sides: list[set[OneLine]], cartan: Cartan, budget: Budget
) -> dict:
    q, total = root(letter, cartan), Sum(budget)
    steps = {u: left_step(u, letter) for u in {u for pair in table for u in pair}}
    for (u, v), constant in table.items():
        budget.work(1000 * len(constant))
        image, quotient = _moved(constant, letter, cartan)
        (other_u, u_falls), (other_v, v_falls) = steps[u], steps[v]
        u_rises, v_rises = not u_falls and other_u in sides[0], not v_falls and other_v in sides[1]
        total.add((u, v), quotient)
        if u_falls or v_falls:
            total.add((u, v), image)
        if u_falls and v_falls:
            total.add((u, v), image, q)
        if u_rises:
            total.add((other_u, v), image, q * v_falls)
        if v_rises:
            total.add((u, other_v), image, q * u_falls)
        if u_rises and v_rises:
            total.add((other_u, other_v), image, q)
            total.add((other_u, other_v), image, 0, -1)
    return total.vector
