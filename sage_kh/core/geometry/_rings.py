"""The operations of the rings of Schubert classes."""

from __future__ import annotations

from itertools import product

from .._budget import Budget
from ..functions._products import multiply_sums
from ..permutations._orders import bruhat_le, covers, times_reflection
from ..permutations._shapes import Expansion
from ..permutations._signed import OneLine, multiply, padded, reflected
from ._laurent import Sum, Vector, factors, translated
from ._left_action import acted_on, grassmannian_product
from ._polynomials import in_functions
from ._rewriting import from_grassmannians, to_grassmannians
from ._spaces import Space


def _widest(vector: Vector, space: Space) -> OneLine:
    """An element for the budget. Without a torus, an increasing one is only a shape."""
    dense = (w for w in vector if space.equivariant or list(w) != sorted(w))
    return max(dense, key=len, default=())


def multiply_classes(left: Vector, right: Vector, space: Space) -> Vector:
    budget = Budget("the product", _widest(left, space), _widest(right, space))
    left, right = (to_grassmannians(vector, space, budget) for vector in (left, right))
    if not left or not right:
        return {}
    multiply_increasing = grassmannian_product if space.equivariant else _product_of_functions
    return from_grassmannians(multiply_increasing(left, right, space, budget), space, budget)


def multiply_shapes(left: Expansion, right: Expansion, space: Space) -> Expansion:
    """Without a torus, the class of an increasing element is its GQ or GP function."""
    return multiply_sums(left, right, space.cartan.basis, space.staircase(), space.longest)


def _product_of_functions(left: Vector, right: Vector, space: Space, budget: Budget) -> Vector:
    total = Sum(budget)
    for (first, one), (second, other) in product(*(_as_sums(f, space) for f in (left, right))):
        factor = Sum(budget)
        factor.add_product((), first, second)
        polynomial = factor.pop(())
        for shape, count in multiply_shapes(one, other, space).items():
            budget.work(40 * len(polynomial))
            total.add(shape, polynomial, 0, count)
    return {space.cartan.increasing_element(shape): c for shape, c in total.vector.items()}


def _as_sums(vector: Vector, space: Space) -> list[tuple[dict[int, int], Expansion]]:
    """Pairs of a polynomial and a sum of shapes: one for each shape, or for each monomial."""
    by_monomial: dict[int, Expansion] = {}
    for w, polynomial in vector.items():
        for monomial, c in polynomial.items():
            by_monomial.setdefault(monomial, {})[space.cartan.increasing_shape(w)] = c
    if len(by_monomial) <= len(vector):
        return [({monomial: 1}, expansion) for monomial, expansion in by_monomial.items()]
    return [(c, {space.cartan.increasing_shape(w): 1}) for w, c in vector.items()]


def from_functions(functions: Vector, space: Space) -> Vector:
    """Write {shape: polynomial in a and b} as a sum of classes."""
    budget, cartan = Budget("the expansion in classes"), space.cartan
    rest, increasing = Sum(budget), {}
    for shape, polynomial in functions.items():
        rest.add(shape, translated(polynomial, -1, budget))
    while rest.vector:
        # A double class is a monomial in z times its own function, plus those of smaller shapes.
        shape = max(rest.vector, key=sum)
        w, polynomial = cartan.increasing_element(shape), rest.pop(shape)
        if space.equivariant:
            terms = in_functions({w: {0: 1}}, cartan, True, budget, plus_one=True)
            (unit,) = terms.pop(shape)
            polynomial = {monomial - unit: c for monomial, c in polynomial.items()}
            for smaller, factor in terms.items():
                rest.add_product(smaller, polynomial, {m: -c for m, c in factor.items()})
        if space.holds(w):
            increasing[w] = polynomial
    bound = None
    if space.rank is None and space.longest is None:
        # This is past the rank of any one class with such variables, degrees and shapes.
        monomials = [list(factors(m)) for polynomial in functions.values() for m in polynomial]
        bound = (
            max((i for monomial in monomials for _, i, _ in monomial), default=0)
            + max((sum(power for _, _, power in monomial) for monomial in monomials), default=0)
            + max((shape[0] for shape in functions if shape), default=0)
            + 3
        )
    return from_grassmannians(increasing, space, budget, bound)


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
    vector = {space.shortest(multiply(longest, v)): {0: 1} for v in below}
    if space.equivariant:
        return acted_on(vector, cartan.reduced_word(longest), cartan, budget)
    return vector
