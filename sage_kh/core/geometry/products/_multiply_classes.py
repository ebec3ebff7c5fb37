"""Products of Schubert classes at beta = 1, by the method that is expected to be the quickest."""

from __future__ import annotations

from functools import lru_cache

from ...arithmetic._coefficients import Vector
from ...weyl._weyl_group import Element, WeylGroup
from .._method_choice import by_cheapest, by_name, ranked
from ..varieties._scope import Scope
from ..varieties._variety import Variety, flag_variety
from ._by_chevalley import CHEVALLEY
from ._by_fixed_points import FIXED_POINTS
from ._by_left_action import LEFT_ACTION
from ._by_shapes import SHAPES
from ._by_transitions import TRANSITIONS
from ._product_task import Factor, ProductTask, as_factor

METHODS = (CHEVALLEY, SHAPES, FIXED_POINTS, TRANSITIONS, LEFT_ACTION)
# The order in which they are asked for their estimates. The first two win most small products.
_LIKELIEST_FIRST = (SHAPES, TRANSITIONS, CHEVALLEY, FIXED_POINTS, LEFT_ACTION)

# Above this rank, the methods SHAPES and CHEVALLEY find that a product is zero sooner than a
# comparison in Bruhat order does.
_HIGH_RANK = 30

Operand = Vector | Factor


def _task(left: Operand, right: Operand, variety: Variety, scope: Scope) -> ProductTask:
    """The product is pulled back from the smallest variety that has both factors."""
    group = variety.group
    left, right = as_factor(left, group), as_factor(right, group)
    if left.longest > scope.longest or right.longest > scope.longest:
        left, right = left.up_to(scope.longest), right.up_to(scope.longest)
    marked = left.descents | right.descents
    if marked != variety.marked:
        variety = flag_variety(group, marked)
    if group.rank is not None and variety.dimension < scope.longest:
        scope = scope.up_to(variety.dimension)
    return ProductTask(left, right, variety, scope)


def _is_out_of_scope(product: ProductTask) -> bool:
    """Whether a factor is zero, or every term of the product is longer than is wanted."""
    return not product.pairs or (product.extra_degrees < 0 and not product.scope.has_torus)


@lru_cache(maxsize=2048)
def _opposite(w: Element, group: WeylGroup) -> Element:
    """The longest element times w."""
    return group.product(group.longest(), w)


def _are_disjoint(product: ProductTask) -> bool:
    """Whether the factors are two Schubert varieties that are known not to meet."""
    group = product.variety.group
    if product.scope.has_torus or group.rank is None or product.pairs > 1:
        return False
    if group.rank > _HIGH_RANK and (SHAPES.applies(product) or CHEVALLEY.applies(product)):
        return False
    (u,), (v,) = product.left.classes, product.right.classes
    return product.shorter_length > 1 and not group.bruhat_le(u, _opposite(v, group))


def multiply_classes(
    left: Operand, right: Operand, variety: Variety, scope: Scope, algorithm: str | None = None
) -> Vector:
    """The product of two sums of classes, by the named method or else by the cheapest."""
    product = _task(left, right, variety, scope)
    if _is_out_of_scope(product):
        return {}
    if algorithm is not None:
        return by_name(METHODS, algorithm, product)
    return {} if _are_disjoint(product) else by_cheapest(_LIKELIEST_FIRST, product)


def algorithms_for(left: Operand, right: Operand, variety: Variety, scope: Scope) -> list[str]:
    """The names of the methods that apply to a product, from the cheapest."""
    product = _task(left, right, variety, scope)
    if _is_out_of_scope(product):
        return [method.name for method in METHODS if method.applies(product)]
    return [method.name for method in ranked(METHODS, product)]


def seconds_for(left: Vector, right: Vector, variety: Variety, scope: Scope) -> float:
    """The estimate of the cheapest method."""
    product = _task(left, right, variety, scope)
    if _is_out_of_scope(product):
        return 0
    return min(method.cost(product) for method in METHODS if method.applies(product))


def algorithms_on(variety: Variety, has_torus: bool) -> list[str]:
    """The names of the methods that apply to some product on a variety, as they do to 1 times 1."""
    one = Factor({(): 1}, variety.group)
    product = ProductTask(one, one, variety, Scope(has_torus))
    return [method.name for method in METHODS if method.applies(product)]
