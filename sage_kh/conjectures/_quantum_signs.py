"""The conjecture that signs alternate in quantum K-theory, one flag variety at a time.

At beta = 1 it says that no structure constant is negative.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations_with_replacement

from .._text.spaces import flags
from ..core.geometry.quantum._quantum_product import quantum_product
from ..core.geometry.quantum._quantum_task import QuantumProduct
from ..core.geometry.varieties._curve_degrees import degrees_of
from ..core.geometry.varieties._scope import Scope
from ..core.geometry.varieties._variety import Variety, flag_variety
from ..core.limits import LimitError
from ..core.weyl._dynkin_diagrams import Component, exists
from ..core.weyl._word_group import word_group
from ..jobs._job import Job, Outcome, job_of_cases
from ..jobs._statement_names import QUANTUM_SIGNS, RANK_OF_VARIETIES
from ..jobs.reports import Counterexample, LeftOut

_MOST_CLASSES = 240  # as many as the smallest variety of E8 has
# Below these ranks, a family repeats another or is not simple.
_FIRST_RANKS = {"A": 1, "B": 2, "C": 3, "D": 4, "E": 6, "F": 4, "G": 2}

_Case = tuple[Component, tuple[int, ...]]  # a type and its marked nodes


def _variety(case: _Case) -> Variety:
    component, nodes = case
    return flag_variety(word_group((component,)), nodes)


def _with_more_nodes(component: Component, nodes: tuple[int, ...], size: int) -> Iterator[_Case]:
    """Those with few enough classes that also mark later nodes. A node only adds classes."""
    for node in range(max(nodes, default=0) + 1, component.rank + 1):
        case = component, (*nodes, node)
        if _variety(case).class_count <= size:
            yield case
            yield from _with_more_nodes(*case, size)


def _cases(size: int) -> Iterator[_Case]:
    for family, first in _FIRST_RANKS.items():
        for rank in range(first, RANK_OF_VARIETIES + 1):
            if exists(Component(family, rank)):
                yield from _with_more_nodes(Component(family, rank), (), size)


def _negative_constants(variety: Variety) -> Iterator[Counterexample]:
    classes = [w for level in variety.levels() for w in level]
    for u, v in combinations_with_replacement(classes, 2):
        parts = quantum_product(QuantumProduct({u: 1}, {v: 1}, variety, Scope()))
        for d, w in sorted((d, w) for d, f in parts.items() for w, c in f.items() if c < 0):
            degree = degrees_of(variety).entries(d)
            note = f"on {flags(variety).name}, times {list(v)}, in degree {degree}"
            yield Counterexample(u, w, 0, parts[d][w], note)


def _check_variety(case: _Case) -> Outcome:
    """Every product of one variety. If that passes a limit, the variety is left out."""
    variety = _variety(case)
    try:
        return Outcome(1, 0, list(_negative_constants(variety)))
    except LimitError as error:
        return Outcome(left_out=[LeftOut(case[1], f"on {flags(variety).name}, {error}")])


def quantum_signs_job(size: int) -> Job:
    """The job for the varieties of simple groups that have up to so many classes."""
    if size < 2:
        raise ValueError("the size is a number of classes, and every variety has at least 2")
    if size > _MOST_CLASSES:
        raise LimitError(f"this check stops at varieties of {_MOST_CLASSES} classes")
    return job_of_cases(QUANTUM_SIGNS, {"size": size}, _check_variety, list(_cases(size)))
