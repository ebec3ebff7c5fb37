"""The quantum product in cohomology, in a degree below the degree of each q_i.

Every term q^d X_w of the product of X_u and X_v has ::

    length(w) + deg(q^d) = length(u) + length(v).

So if the right side is less than each deg(q_i), then d is 0 and the product is the classical one.
"""

from __future__ import annotations

from .._method_choice import Method
from ..products._multiply_classes import multiply_classes, seconds_for
from ._quantum_task import QuantumProduct, QuantumSum


def _applies(task: QuantumProduct) -> bool:
    """Return whether the product is in cohomology, and its degree is below each deg(q_i)."""
    return all(task.scope.longest < degree for degree in task.degrees.of_q)


def _cost(task: QuantumProduct) -> float:
    """Return the estimated seconds of the classical product."""
    return seconds_for(task.left.classes, task.right.classes, task.variety, task.scope)


def _multiply(task: QuantumProduct) -> QuantumSum:
    """Return the classical product, as the coefficient of q^0."""
    return {0: multiply_classes(task.left.classes, task.right.classes, task.variety, task.scope)}


CLASSICAL = Method(
    "classical", "beta = 0, and a degree below that of each q", _applies, _cost, _multiply
)
