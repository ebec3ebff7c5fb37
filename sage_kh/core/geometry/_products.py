"""Products of Schubert classes at beta = 1. The manual has the proofs."""

from __future__ import annotations

from functools import partial

from .._budget import Budget, moved_entries
from .._progress import Progress
from ._dense import DenseProduct, box_for
from ._grassmannians import grassmannian
from ._laurent import Vector, exactly
from ._one_line_group import OneLineGroup
from ._rewriting import from_increasing, times_constants, to_increasing
from ._scope import Scope
from ._shape_products import constants_of, multiply_shapes
from ._sparse import Ring
from ._subspaces import classical_group, maximal_grassmannian
from ._variety import Variety
from ._weyl_group import Element
from .methods._left_action import equivariant_product

_FEW_DEGREES = 6  # above the lowest, up to which truncating polynomials in a beats those in y


def _budget(left: Vector, right: Vector, group: OneLineGroup, scope: Scope) -> Budget:
    """Without a torus, an increasing element is only a shape.

    Permutations without signs are as many as signed ones of about two thirds of their rank.
    """
    dense = ([w for w in f if scope.has_torus or list(w) != sorted(w)] for f in (left, right))
    u, v = (max(elements, key=len, default=()) for elements in dense)
    if group.cartan.has_signs:
        return Budget("the product", u, v)
    return Budget("the product", moved=2 * (moved_entries(u) + moved_entries(v)) // 3)


def multiply_classes(left: Vector, right: Vector, variety: Variety, scope: Scope) -> Vector:
    """The coefficients are polynomials in z if there is a torus, and otherwise integers."""
    if not left or not right:
        return {}
    group, elements = classical_group(variety), [*left, *right]
    variety = variety.smallest_with(elements)
    marked = variety.marked_letters
    if not scope.has_torus and len(marked) <= 1 and grassmannian(variety).has_stable_shapes:
        space = grassmannian(variety)
        one, other = ({space.shape(w): c for w, c in f.items()} for f in (left, right))
        shapes = multiply_shapes(one, other, space, scope.longest)
        return {space.element(a): c for a, c in shapes.items()}
    if len(elements) == 2 and not scope.has_torus and group.entries and _miss(elements, variety):
        return {}
    if not scope.has_torus and _is_small_and_wide(elements, variety):
        product = multiply_classes(left, right, variety, scope._replace(has_torus=True))
        return {w: value for w, c in product.items() if (value := c.constant())}
    budget = _budget(left, right, group, scope)
    a_count, z_count = max([0, *marked]), max(map(len, left)) + max(map(len, right))
    if scope.has_torus:
        z_count = min(z_count, group.entries or z_count)
        return exactly(partial(_with_torus, left, right, variety, scope), budget, a_count, z_count)
    if group.rank is not None:
        scope = scope.up_to(variety.dimension)
    lowest = sum(min(map(group.length, f)) for f in (left, right))
    is_graded = scope.longest - lowest <= _FEW_DEGREES
    compute = partial(_without_torus, left, right, group, scope)
    return exactly(compute, budget, a_count, 0, is_graded)


def _miss(pair: list[Element], variety: Variety) -> bool:
    """Whether two Schubert varieties in general position do not meet."""
    (u, v), group = pair, variety.group
    return not group.bruhat_le(u, group.product(group.longest(), v))


def _is_small_and_wide(elements: list[Element], variety: Variety) -> bool:
    """Whether a Grassmannian has so many a_i that its few characters in a torus are quicker."""
    letter, longest = max(variety.marked_letters), max(map(variety.group.length, elements))
    return len(variety.marked_letters) == 1 and letter >= 6 and 2 * longest <= 3 * letter


def _with_torus(left: Vector, right: Vector, variety: Variety, scope: Scope, ring: Ring) -> Vector:
    if len(variety.marked_letters) <= 1:
        return equivariant_product(left, right, variety, scope.longest, ring)
    group = classical_group(variety)
    factors = (to_increasing(dict(f), group, scope, ring) for f in (left, right))
    few, many = sorted(factors, key=lambda f: sum(map(len, f.values())))
    product = equivariant_product(few, many, maximal_grassmannian(group), scope.longest, ring)
    return from_increasing(dict(product), group, scope, ring)


def _without_torus(
    left: Vector, right: Vector, group: OneLineGroup, scope: Scope, ring: Ring
) -> Vector:
    factors = []
    for f, other in ((left, right), (right, left)):
        room = scope.up_to(scope.longest - min(map(group.length, other)))
        increasing = to_increasing(dict(f), group, room, ring)
        factors.append({group.cartan.increasing_shape(w): c for w, c in increasing.items()})
    constants = constants_of(grassmannian(maximal_grassmannian(group)), scope.longest)
    constants.expect(len(factors[0]) * len(factors[1]))
    if sides := box_for(factors[0], factors[1], group, ring):
        dense = DenseProduct(sides, group, scope.longest, ring)
        with Progress("Schubert classes", "steps") as progress:
            dense.multiply(factors[0], factors[1], constants, progress)
            return dense.classes(progress)
    product = times_constants(factors[0], factors[1], constants, scope.longest, ring)
    return {w: c.constant() for w, c in from_increasing(product, group, scope, ring).items()}
