"""Products of Schubert classes at beta = 1. The manual has the proofs."""

from __future__ import annotations

from functools import partial

from .._budget import Budget, moved_entries
from .._progress import Progress
from ..permutations._orders import bruhat_le
from ..permutations._signed import OneLine, multiply, padded
from ._dense import DenseProduct, box_for
from ._laurent import Vector, exactly
from ._left_action import left_action_product
from ._rewriting import from_increasing, times_constants, to_increasing
from ._shape_products import UNBOUNDED, constants_of, multiply_shapes
from ._spaces import Space
from ._sparse import Ring

_FEW_DEGREES = 6  # above the lowest, up to which truncating polynomials in a beats those in y


def _budget(left: Vector, right: Vector, space: Space) -> Budget:
    """Without a torus, an increasing element is only a shape.

    Permutations without signs are as many as signed ones of about two thirds of their rank.
    """
    dense = ([w for w in f if space.equivariant or list(w) != sorted(w)] for f in (left, right))
    u, v = (max(elements, key=len, default=()) for elements in dense)
    if space.cartan.has_signs:
        return Budget("the product", u, v)
    return Budget("the product", moved=2 * (moved_entries(u) + moved_entries(v)) // 3)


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
    if len(elements) == 2 and not space.equivariant and space.entries and _miss(elements, space):
        return {}
    if not space.equivariant and _is_small_and_wide(elements, space):
        product = multiply_classes(left, right, space._replace(equivariant=True))
        return {w: value for w, c in product.items() if (value := c.constant())}
    budget = _budget(left, right, space)
    a_count, z_count = max([0, *(space.descents or ())]), max(map(len, left)) + max(map(len, right))
    if space.equivariant:
        z_count = min(z_count, space.entries or z_count)
        return exactly(partial(_with_torus, left, right, space), budget, a_count, z_count)
    if space.rank is not None:
        space = space._replace(longest=min(space.dimension(), _longest(space)))
    lowest = sum(min(map(cartan.length, f)) for f in (left, right))
    is_graded = _longest(space) - lowest <= _FEW_DEGREES
    return exactly(partial(_without_torus, left, right, space), budget, a_count, 0, is_graded)


def _miss(pair: list[OneLine], space: Space) -> bool:
    """Whether two Schubert varieties in general position do not meet."""
    (u, v), n = pair, space.entries or 0
    return not bruhat_le(
        padded(u, n), padded(multiply(space.cartan.longest(n), v), n), space.cartan
    )


def _is_small_and_wide(elements: list[OneLine], space: Space) -> bool:
    """Whether a Grassmannian has so many a_i that its few characters in a torus are quicker."""
    letter, longest = space.grassmannian_letter(), max(map(space.cartan.length, elements))
    return len(space.descents or ()) == 1 and letter >= 6 and 2 * longest <= 3 * letter


def _longest(space: Space) -> int:
    return UNBOUNDED if space.longest is None else space.longest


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
    constants = constants_of(space.of_increasing_elements())
    constants.expect(len(factors[0]) * len(factors[1]))
    if sides := box_for(factors[0], factors[1], space, ring):
        dense = DenseProduct(sides, space, ring)
        with Progress("Schubert classes", "steps") as progress:
            dense.multiply(factors[0], factors[1], constants, progress)
            return dense.classes(progress)
    product = times_constants(factors[0], factors[1], constants, longest, ring)
    return {w: c.constant() for w, c in from_increasing(product, space, ring).items()}
