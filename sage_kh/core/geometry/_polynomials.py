"""Grothendieck polynomials: by transitions in type A, and otherwise by their defining product."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from .._budget import Budget
from .._progress import Progress
from ..functions._expansion import by_transitions
from ..permutations._cartan import A, Cartan
from ..permutations._shapes import Shape
from ..permutations._signed import OneLine, has_descent, inverse, reflected, trimmed
from ._laurent import Vector, exactly
from ._monomials import first, second
from ._one_line_group import one_line_group
from ._scope import UNBOUNDED
from ._sparse import Polynomial, Ring, Sum
from .transitions._bruhat_graph import BruhatGraph
from .transitions._monk import Accumulator
from .transitions._recurrence import TransitionGraph


def _peeled(
    vector: Vector,
    product: Iterable[tuple[int, int]],
    plus_one: bool,
    lowest_degree: bool,
    ring: Ring,
) -> dict[OneLine, Polynomial]:
    """Take factors 1 + t u off the right end of each element, given as (letter, monomial).

    The monomial is t, or with ``plus_one`` it is 1 + t. With ``lowest_degree``, beta is 0.
    """
    total = Sum(ring)
    for w, coefficient in vector.items():
        total.add(w, ring.polynomial(coefficient))
    for letter, monomial in product:
        ring.budget.work(100 * len(total.totals))
        for w in [w for w in total.totals if letter < len(w) and has_descent(w, letter)]:
            polynomial = total.pop(w)
            shorter = trimmed(reflected(w, letter))
            if not lowest_degree:
                total.add(w, polynomial, monomial)
            total.add(shorter, polynomial, monomial)
            # So far, both have the monomial. In truth w has 1 + t, and the shorter element t.
            if plus_one:
                total.add(shorter, polynomial, 0, -1)
            else:
                total.add(w, polynomial, 0, 1)
    return total.vector()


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
    w: OneLine,
    cartan: Cartan,
    double: bool,
    ring: Ring,
    plus_one: bool = False,
    lowest_degree: bool = False,
) -> dict[Shape, Polynomial]:
    """A polynomial of type B, C or D as {shape: its coefficient}, in a and b or else in y and z.

    With ``lowest_degree`` it is the polynomial at beta = 0, in a and b.
    """
    vector = _peeled({w: 1}, _triangle({w: 1}, first), plus_one, lowest_degree, ring)
    if double:
        inverted = _inverted(vector)
        vector = _peeled(inverted, _triangle(inverted, second), plus_one, lowest_degree, ring)
    total = Sum(ring)
    with Progress("polynomial", "elements", len(vector)) as progress:
        for v, polynomial in vector.items():
            progress.advance()
            # An element and its inverse have one function.
            for shape, count in by_transitions(v, cartan, lowest_degree).items():
                total.add(shape, polynomial, 0, count)
    return total.vector()


def _in_type_a(w: OneLine, double: bool, lowest_degree: bool, ring: Ring) -> Polynomial:
    """Return the polynomial G(w) of a permutation, by the transition recurrence.

    The transition of w has a position r and an element v. Let U be the sum of G(u) over the
    nonempty chains of edges down from v. Put x = a_r + b + beta a_r b, where b is b_v(r) for a
    double polynomial and otherwise 0. Then G(w) = U + x (G(v) + beta U).
    """
    bruhat_graph = BruhatGraph(one_line_group(A, None), len(w) + 1, len(w), ring)
    graph = TransitionGraph(Accumulator(bruhat_graph, double, lowest_degree), {w: 1}, UNBOUNDED)

    def step(node: int, polynomials: list[Polynomial]) -> Polynomial:
        r, entry, summands = graph.transition(node)
        if not r:
            return ring.polynomial(1)
        cofactor, *others = (polynomials[summand] for summand in summands)
        x = {first(r): 1, second(entry): 1} if double else {first(r): 1}
        total = Sum(ring)
        for polynomial in others:
            total.add((), polynomial)
        if not lowest_degree:
            if double:
                x[first(r) + second(entry)] = 1
            chains = total.pop(())
            total.add("cofactor", chains)
            total.add("cofactor", cofactor)
            cofactor = total.pop("cofactor")
            total.add((), chains)
        total.add_product((), cofactor, x)
        return total.pop(())

    with Progress("polynomial", "elements") as progress:
        ((_, polynomial),) = graph.evaluate(step, progress)
    return polynomial


def grothendieck(
    w: OneLine, cartan: Cartan, double: bool, lowest_degree: bool = False
) -> dict[Shape, Polynomial]:
    """Return the polynomial of any type as {shape: its coefficient in a and b}.

    In type A the only shape is the empty one. With ``lowest_degree``, beta is 0 and not 1.
    """

    def compute(ring: Ring) -> dict[Shape, Polynomial]:
        if cartan.has_signs:
            return in_functions(w, cartan, double, ring, lowest_degree=lowest_degree)
        return {(): _in_type_a(w, double, lowest_degree, ring)}

    return exactly(compute, Budget("the polynomial", w, w), len(w), len(w) if double else 0)
