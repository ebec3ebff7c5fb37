"""Grothendieck polynomials from their defining product, and values at fixed points."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from .._budget import Budget
from .._progress import Progress
from ..functions._expansion import by_transitions
from ..permutations._cartan import Cartan
from ..permutations._signed import OneLine, exchanged_values, inverse
from ._cells import is_descent, right_step
from ._laurent import Polynomial, Sum, Vector, first, second


def _peeled(
    vector: Vector, product: Iterable[tuple[int, int]], plus_one: bool, budget: Budget
) -> Vector:
    """Take factors 1 + t u off the right end of each element, given as (letter, monomial).

    The monomial is t, or with ``plus_one`` it is 1 + t.
    """
    total = Sum(budget, max(map(len, vector), default=0))
    for w, polynomial in vector.items():
        total.add(w, polynomial)
    for letter, monomial in product:
        budget.work(100 * len(total.vector))
        for w in [w for w in total.vector if is_descent(w, letter)]:
            polynomial, shorter = total.pop(w), right_step(w, letter)
            total.add(w, polynomial, monomial)
            total.add(shorter, polynomial, monomial)
            if plus_one:
                total.add(shorter, polynomial, 0, -1)
            else:
                total.add(w, polynomial)
    return total.vector


def _inverted(vector: Vector) -> Vector:
    return {inverse(w): polynomial for w, polynomial in vector.items()}


def _triangle(vector: Vector, variable: Callable[[int], int]) -> Iterable[tuple[int, int]]:
    """The factors of one alphabet from the outside in, for the letters that occur."""
    support: set[int] = set()
    for w in vector:
        least_after = len(w) + 1
        for letter in range(len(w) - 1, 0, -1):
            least_after = min(least_after, w[letter])
            if least_after <= letter:
                support.add(letter)
    alphabet = sorted(support)
    for i in range(max(alphabet, default=0), 0, -1):
        yield from ((j, variable(i)) for j in alphabet if j >= i)


def in_functions(
    classes: Vector,
    cartan: Cartan,
    double: bool,
    budget: Budget,
    plus_one: bool = False,
    lowest_degree: bool = False,
) -> Vector:
    """A sum of polynomials as {shape: its coefficient}, in a and b or else in y and z.

    With ``lowest_degree``, some terms that vanish at beta = 0 are left out.
    """
    vector = _peeled(classes, _triangle(classes, first), plus_one, budget)
    if double:
        vector = _inverted(vector)
        vector = _peeled(vector, _triangle(vector, second), plus_one, budget)
    total = Sum(budget)
    with Progress("polynomial", "elements", len(vector)) as progress:
        for w, polynomial in vector.items():
            progress.advance()
            # An element and its inverse have one function.
            for shape, count in by_transitions(w, cartan, lowest_degree).items():
                budget.work(100 * len(polynomial))
                total.add(shape, polynomial, 0, count)
    return total.vector


def root(letter: int, cartan: Cartan, w: OneLine = ()) -> int:
    """The monomial q in z that the class of a letter, plus 1, restricts to at that letter.

    It is moved by the element w.
    """
    low, high = (
        (w[abs(v) - 1] * (1 if v > 0 else -1) if abs(v) <= len(w) else v)
        for v in exchanged_values(letter)
    )
    return second(low) - second(high) * (bool(letter) or cartan.has_long_root)


def restriction(w: OneLine, v: OneLine, cartan: Cartan, budget: Budget) -> Polynomial:
    """The value of w's class at the fixed point v: a sum over the subwords of a word for v."""
    if cartan.length(w) > cartan.length(v):
        return {}
    product = []
    prefix: OneLine = ()
    for letter in cartan.reduced_word(v):
        product.append((letter, root(letter, cartan, prefix)))
        prefix = right_step(prefix, letter)
    return _peeled({w: {0: 1}}, reversed(product), True, budget).get((), {})
