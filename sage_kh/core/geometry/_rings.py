"""Polynomials as sums of Schubert classes, and the dual basis."""

from __future__ import annotations

from functools import partial

from .._budget import Budget
from ..permutations._orders import bruhat_le, covers, times_reflection
from ..permutations._signed import OneLine, multiply, padded, reflected
from ._laurent import Vector, exactly
from ._left_action import acted_on
from ._monomials import factors
from ._polynomials import in_functions
from ._rewriting import from_increasing
from ._spaces import Space
from ._sparse import Ring, Sum


def as_classes(functions: Vector, space: Space) -> Vector:
    """Write {shape: polynomial in a and b} as a sum of classes."""
    monomials = [list(factors(m)) for polynomial in functions.values() for m in polynomial]
    a_count, b_count = (max([0, *(i for m in monomials for x, i, _ in m if x == y)]) for y in "ab")
    width, bound = max((shape[0] for shape in functions if shape), default=0), None
    if space.rank is None and space.longest is None:
        # This is past the rank of any one class with such variables, degrees and shapes.
        degree = max((sum(power for _, _, power in m) for m in monomials), default=0)
        bound = max(a_count, b_count) + degree + width + 3
    is_graded = space.longest is not None and not space.equivariant
    counts = max(a_count, (width + 1) * space.equivariant), b_count, is_graded
    compute = partial(_as_classes, functions, space, bound)
    return exactly(compute, Budget("the expansion in classes"), *counts)


def _as_classes(functions: Vector, space: Space, bound: int | None, ring: Ring) -> Vector:
    rest, increasing = Sum(ring), {}
    for shape, terms in functions.items():
        polynomial = ring.polynomial(terms)
        rest.add(shape, polynomial if ring.is_graded else polynomial.translated(-1))
    while rest.totals:
        shape = max(rest.totals, key=sum)
        w, polynomial = space.cartan.increasing_element(shape), rest.pop(shape)
        if space.equivariant and shape and polynomial:
            # A double class is a monomial in z times its own function, plus smaller ones.
            terms = in_functions(w, space.cartan, True, ring, plus_one=True)
            (unit,) = terms.pop(shape).to_dict()
            rest.add_product(shape, polynomial, {-unit: 1})
            polynomial = rest.pop(shape)
            for smaller, factor in terms.items():
                rest.add_product(smaller, polynomial, factor.times(-1))
        if space.holds(w) and polynomial:
            increasing[w] = polynomial
    classes = from_increasing(increasing, space, ring, bound)
    return classes if space.equivariant else {w: c.constant() for w, c in classes.items()}


def dual_class(w: OneLine, space: Space) -> Vector:
    """The class that pairs to 1 with that of w alone: the opposite cell's ideal sheaf.

    By Deodhar, it has a term for each v for which all that lies between v and w is a class too.
    """
    assert space.entries is not None
    cartan, n, budget = space.cartan, space.entries, Budget("the dual class", w)
    fixed, longest, top = space.fixed_letters(n), cartan.longest(n), padded(w, n)
    below, waiting = {top}, [top]
    while waiting:
        u = waiting.pop()
        budget.spend(400 + 16 * n)
        for v in {times_reflection(u, t) for t in covers(u, False, cartan)} - below:
            steps = (reflected(v, letter) for letter in fixed)
            if not any(bruhat_le(step, top, cartan) for step in steps):
                below.add(v)
                waiting.append(v)
    vector = {space.shortest(multiply(longest, v)): 1 for v in below}
    if space.equivariant:
        return exactly(
            partial(acted_on, vector, cartan.reduced_word(longest), cartan), budget, 0, n
        )
    return vector
