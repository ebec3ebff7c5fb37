"""Quantum products at beta = 1, by the method that is expected to be the quickest."""

from __future__ import annotations

from .._method_choice import by_cheapest, by_name, ranked
from ..varieties._scope import Scope
from ..varieties._variety import Variety
from ._below_quantum_degree import CLASSICAL
from ._by_curves import CURVES
from ._by_generators import GENERATORS, RowsByGenerators
from ._by_recursion import RECURSION, RowsByRecursion
from ._by_rim_hooks import RIM_HOOKS
from ._quantum_chevalley import CHEVALLEY
from ._quantum_task import Parts, QuantumProduct
from ._quantum_transitions import TRANSITIONS
from ._table_rows import kept_product, note_use

QUANTUM_METHODS = (CHEVALLEY, RIM_HOOKS, CLASSICAL, TRANSITIONS, CURVES, GENERATORS, RECURSION)
# The order in which they are asked for their estimates.
_LIKELIEST_FIRST = (RIM_HOOKS, TRANSITIONS, CHEVALLEY, CLASSICAL, CURVES, GENERATORS, RECURSION)


def quantum_product(task: QuantumProduct, algorithm: str | None = None) -> Parts:
    """The product of two sums of classes, by the named method or else by the cheapest."""
    if algorithm is not None:
        return by_name(QUANTUM_METHODS, algorithm, task)
    if task.shorter_length > 1:  # a product by a divisor never needs a row
        if (found := kept_product((RowsByGenerators, RowsByRecursion), task)) is not None:
            return found
        note_use(task)
    return by_cheapest(_LIKELIEST_FIRST, task)


def algorithms_for(task: QuantumProduct) -> list[str]:
    """The names of the methods that apply to a product, from the cheapest."""
    return [method.name for method in ranked(QUANTUM_METHODS, task)]


def algorithms_on(variety: Variety, scope: Scope) -> list[str]:
    """The names of those that apply to some product on a variety, as they do to 1 times 1."""
    task = QuantumProduct({(): 1}, {(): 1}, variety, scope)
    return [method.name for method in QUANTUM_METHODS if method.applies(task)]
