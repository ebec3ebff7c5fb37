"""The stable functions of a Cartan type at beta = 1: G in type A, GQ in C, and GP in B and D."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from .._budget import Budget
from ..arithmetic._linear_combination import LinearCombination
from ..permutations import _families
from ..permutations._cartan import Cartan
from ..permutations._shapes import Expansion, Shape, contains, subshapes
from ..permutations._signed import OneLine
from . import _shifted_products, _type_a
from ._expansion import by_transitions
from ._monomial_coefficients import shape_monomials
from ._transition_recurrence import run_transitions


def bilinear(
    multiply: Callable[[Shape, Shape], Expansion], left: Expansion, right: Expansion
) -> Expansion:
    """Extend a product of two shapes to sums."""
    if len(left) == len(right) == 1:
        ((one, a),) = left.items()
        ((other, b),) = right.items()
        terms = multiply(one, other)
        return terms if a * b == 1 else LinearCombination(terms) * (a * b)
    total: LinearCombination[Shape] = LinearCombination()
    with Budget("the product"):
        for (one, a), (other, b) in product(left.items(), right.items()):
            total.add_multiple(multiply(one, other), a * b)
    return total


def multiply(
    left: Expansion, right: Expansion, cartan: Cartan, largest: int | None = None
) -> Expansion:
    """The terms of a product, up to a largest size if one is given."""
    if cartan.has_signs:
        return _shifted_products.multiply_sums(left, right, cartan.basis, None, largest)
    return bilinear(partial(_type_a.multiply_G, largest_size=largest), left, right)


def structure_constant(left: Shape, right: Shape, shape: Shape, cartan: Cartan) -> int:
    """One coefficient of the product of two basis functions."""
    if not (contains(shape, left) and contains(shape, right)):
        return 0
    if cartan.has_signs:
        return _shifted_products.structure_constant(left, right, shape, cartan.basis)
    if sum(shape) == sum(left) + sum(right):
        return _type_a.littlewood_richardson(left, right, shape)
    return _type_a.multiply_G(left, right, sum(shape), inside=shape).get(shape, 0)


def skew_element(outer: Shape, inner: Shape, cartan: Cartan) -> OneLine:
    """The element of type A, B or C whose function is the skew function."""
    if cartan.has_signs:
        return _families.skew_element(outer, inner)
    return _type_a.skew_element(outer, inner)


def skew(outer: Shape, inner: Shape, cartan: Cartan) -> Expansion:
    """The skew function, in the type's basis."""
    w = skew_element(outer, inner, cartan)
    if cartan.has_signs:
        return by_transitions(w, cartan)
    with Budget("the skew function"):
        return run_transitions(w, cartan, None)


def skew_in_cohomology(outer: Shape, inner: Shape, cartan: Cartan) -> Expansion:
    """The skew function at beta = 0, in Schur's functions s, P or Q."""
    if cartan.has_signs:
        return by_transitions(skew_element(outer, inner, cartan), cartan, lowest_degree=True)
    return _type_a.skew_schur(outer, inner)


def half_of_coproduct(outer: Shape, cartan: Cartan) -> Iterator[tuple[Shape, Expansion]]:
    """Yield each shape of at least half the size, with its cofactor in the coproduct at beta = 0.

    The coproduct is symmetric, so these terms determine it.
    """
    size = sum(outer)
    for inner in subshapes(outer, None, cartan.has_signs):
        if 2 * sum(inner) >= size:
            yield inner, skew_in_cohomology(outer, inner, cartan)


def monomials(
    shapes: list[Shape], cartan: Cartan, degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """Yield each partition up to a degree, with its monomial's coefficient in each function."""
    if cartan.has_signs:
        return shape_monomials(shapes, cartan.basis, degree, variables)
    return _type_a.G_monomials(shapes, degree, variables)
