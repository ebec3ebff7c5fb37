"""Products on Gr(m, n) and the maximal isotropic Grassmannians, from symmetric functions.

Without a torus, the Schubert class of a partition is the image of its G, GP or GQ function, and the
function of a partition outside the box or the staircase has the image 0. See the method
``'shapes'`` in ``doc/geometry_algorithms.rst``.
"""

from __future__ import annotations

from math import sqrt

from ...arithmetic._coefficients import Vector
from .._method_choice import Method, power_of_two
from ..varieties._grassmannians import ByShapes, grassmannian
from ..varieties._subspaces import is_classical
from ._product_task import ProductTask
from ._shape_products import multiply_shapes

# The estimate is fitted to the timings of random products.
_LEAST_SECONDS = 3e-5
_SHAPE_GROWTH = 0.3
_MOST_CELLS_PER_CELL = 8  # that one cell of the smaller shape is likely to bring to the result


def _applies(product: ProductTask) -> bool:
    """Return whether there is no torus, and the classes are images of G, GP or GQ functions."""
    variety = product.variety
    if product.scope.has_torus or not is_classical(variety) or variety.marked is None:
        return False
    return len(variety.marked) <= 1 and grassmannian(variety).has_stable_shapes


def _cost(product: ProductTask) -> float:
    """Return the estimated seconds, from the number of shapes that the product may have."""
    extra_degrees = min(product.likely_extra_degrees, _MOST_CELLS_PER_CELL * product.shorter_length)
    shapes_bits = _SHAPE_GROWTH * sqrt(product.shorter_length * (extra_degrees + 1))
    return _LEAST_SECONDS * sqrt(product.pairs) * power_of_two(min(shapes_bits, product.class_bits))


def _multiply(product: ProductTask) -> Vector:
    """Return the product, stored by its shapes."""
    space = grassmannian(product.variety)
    left = space.shapes(product.left.classes)
    right = space.shapes(product.right.classes)
    bound = product.scope.upper_bound
    inside = None if bound is None else space.shape(product.variety.minimal_representative(bound))
    return ByShapes(multiply_shapes(left, right, space, product.scope.longest, inside), space)


SHAPES = Method(
    "shapes",
    "no torus, and classes of a Grassmannian of type A or of a maximal isotropic one",
    _applies,
    _cost,
    _multiply,
)
