"""The quantum cohomology of Gr(k, n), by the rim hook rule of [BCF1999].

The ring is a quotient of the ring of symmetric polynomials in k variables, and ::

    X_lambda * X_mu = the image of s_lambda s_mu.

The image of a Schur function is 0 or a signed term q^d X_nu, which ``_abacus`` finds.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import product

from ..._budget import within_budget
from ...arithmetic._linear_combination import LinearCombination
from ...functions._stable_grothendieck import multiply_G
from ...permutations._shapes import Shape
from .._method_choice import Method
from ..products._by_shapes import SHAPES
from ..products._shape_products import budget_for_shapes
from ..varieties._grassmannians import ByShapes, grassmannian
from ..varieties._subspaces import classical_group
from ._abacus import add_without_rim_hooks
from ._quantum_task import QuantumProduct, QuantumSum


def _applies(task: QuantumProduct) -> bool:
    """Return whether the product is in the cohomology of Gr(k, n), with no torus."""
    has_shapes = task.is_cohomology and SHAPES.applies(task) and bool(task.variety.marked)
    return has_shapes and not classical_group(task.variety).cartan.has_signs


@within_budget("the product")
def _multiply(task: QuantumProduct) -> QuantumSum:
    """Return the product, from Schur functions with at most k rows and any number of columns."""
    space = grassmannian(task.variety)
    rows, n = space.k, space.group.entries or 0
    left = space.shapes(task.left.classes)
    right = space.shapes(task.right.classes)
    parts: defaultdict[int, LinearCombination[Shape]] = defaultdict(LinearCombination)
    for (one, a), (other, b) in product(left.items(), right.items()):
        budget = budget_for_shapes(one, other)
        terms = multiply_G(one, other, task.scope.longest, (rows, None), budget)
        add_without_rim_hooks(parts, terms, rows, n, a * b)
    return {d: ByShapes(dict(f), space) for d, f in parts.items()}


RIM_HOOKS: Method[QuantumProduct, QuantumSum] = Method(
    "rim hooks",
    "a Grassmannian of type A, beta = 0 and no torus",
    _applies,
    lambda _: 0,
    _multiply,
)
