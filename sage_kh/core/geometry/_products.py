"""Products of Schubert classes at beta = 1. The manual has the proofs."""

from __future__ import annotations

from functools import partial

from .._budget import Budget, once_per_call
from ..functions._products import multiply_sums
from ..functions._stable import bilinear
from ..limits import limits
from ..permutations._shapes import Expansion, Shape
from ..permutations._signed import OneLine
from ._buch_rule import Fillings
from ._laurent import Vector, exactly
from ._left_action import left_action_product
from ._rewriting import from_increasing, times_constants, to_increasing
from ._spaces import Space
from ._sparse import Ring

_UNBOUNDED = 2**29
_FEW_DEGREES = 6  # above the lowest, up to which truncating polynomials in a beats those in y


def multiply_shapes(left: Expansion, right: Expansion, space: Space) -> Expansion:
    """Without a torus, where the class of a shape is its G, GP or GQ function."""
    if space.cartan.has_signs:
        return multiply_sums(left, right, space.cartan.basis, space.staircase(), space.longest)
    rows = space.grassmannian_letter()
    width = None if space.entries is None else space.entries - rows
    return bilinear(
        partial(multiply_in_box, rows=rows, width=width, most=space.longest), left, right
    )


def multiply_in_box(
    left: Shape, right: Shape, rows: int, width: int | None, most: int | None
) -> Expansion:
    """The terms of a product of G functions that fit in a box, and are at most of a size."""
    left, right = sorted((left, right), key=sum, reverse=True)
    if not right:
        return {left: 1} if most is None or sum(left) <= most else {}
    # The degree in one variable bounds the width, and by transposing, the height.
    rows, width = min(rows, len(left) + len(right)), min(width or _UNBOUNDED, left[0] + right[0])
    spare = min(rows * width, _UNBOUNDED if most is None else most) - sum(left) - sum(right)
    limits._check("rank", min(sum(right) + spare, rows * sum(right)), "the size of a tableau")
    return (
        Fillings(left, right, rows, width, Budget("the product")).terms(spare) if spare >= 0 else {}
    )


def _widest(vector: Vector, space: Space) -> OneLine:
    """An element for the budget. Without a torus, an increasing one is only a shape.

    Permutations without signs are as many as signed ones of about two thirds of their rank.
    """
    dense = (w for w in vector if space.equivariant or list(w) != sorted(w))
    widest = max(dense, key=len, default=())
    return widest if space.cartan.has_signs else widest[: 2 * len(widest) // 3]


def multiply_classes(left: Vector, right: Vector, space: Space) -> Vector:
    """The coefficients are polynomials in z if there is a torus, and otherwise integers."""
    if not left or not right:
        return {}
    cartan, elements = space.cartan, [*left, *right]
    # The product is pulled back from the smallest space that has both factors.
    space = space._replace(descents=frozenset(a for w in elements for a in cartan.descents(w)))
    if not space.equivariant and space.has_stable_shapes():
        one, other = ({space.shape(w): c for w, c in f.items()} for f in (left, right))
        return {space.element(a): c for a, c in multiply_shapes(one, other, space).items()}
    budget = Budget("the product", _widest(left, space), _widest(right, space))
    a_count, z_count = max([0, *(space.descents or ())]), max(map(len, left)) + max(map(len, right))
    if space.equivariant:
        z_count = min(z_count, space.entries or z_count)
        return exactly(partial(_with_torus, left, right, space), budget, a_count, z_count)
    if space.rank is not None:
        space = space._replace(longest=min(space.dimension(), _longest(space)))
    lowest = sum(min(map(cartan.length, f)) for f in (left, right))
    is_graded = _longest(space) - lowest <= _FEW_DEGREES
    return exactly(partial(_without_torus, left, right, space), budget, a_count, 0, is_graded)


def _longest(space: Space) -> int:
    return _UNBOUNDED if space.longest is None else space.longest


def _with_torus(left: Vector, right: Vector, space: Space, ring: Ring) -> Vector:
    if len(space.descents or ()) <= 1:
        return left_action_product(left, right, space, ring)
    factors = (to_increasing(dict(f), space, ring) for f in (left, right))
    few, many = sorted(factors, key=lambda f: sum(map(len, f.values())))
    product = left_action_product(few, many, space.of_increasing_elements(), ring)
    return from_increasing(dict(product), space, ring)


def _without_torus(left: Vector, right: Vector, space: Space, ring: Ring) -> Vector:
    cartan, longest, factors = space.cartan, _longest(space), []
    for f, other in ((left, right), (right, left)):
        room = space._replace(longest=longest - min(map(cartan.length, other)))
        increasing = to_increasing(dict(f), room, ring)
        factors.append({cartan.increasing_shape(w): c for w, c in increasing.items()})
    constants = partial(_constants, space.of_increasing_elements())
    product = times_constants(factors[0], factors[1], constants, longest, ring)
    return {w: c.constant() for w, c in from_increasing(product, space, ring).items()}


@once_per_call
def _constants(space: Space, left: Shape, right: Shape) -> list[tuple[OneLine, int, int]]:
    terms = multiply_shapes({left: 1}, {right: 1}, space) if left and right else {left or right: 1}
    return [(space.cartan.increasing_element(a), sum(a), c) for a, c in terms.items()]
