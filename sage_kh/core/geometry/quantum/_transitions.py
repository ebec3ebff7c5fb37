"""Quantum products in type A, by the transition recurrence on the complete flags.

A product on partial flags is the image of the product of the same classes on the complete flags:
under Kato's map in K-theory, and by Peterson's comparison formula in cohomology. These are the
theorems Q27 and Q34 of ``doc/algorithms.rst``.
"""

from __future__ import annotations

from functools import cache
from itertools import pairwise

from ...permutations._signed import padded
from .._laurent import SignedTerms, Vector, sum_of
from .._subspaces import classical_group, is_classical
from .._variety import flag_variety
from .._weyl_group import Element
from ..methods._method import Method
from ..methods._transitions import Growth
from ..transitions._products import multiply_by_transitions
from ._task import Parts, QuantumProduct, by_degree

_GROWTH = Growth(3.8e-6, 0.82, 0.47, 0.78, 0)
_GROWTH_WITH_TORUS = Growth(4.4e-6, 1.18, 0.46, 0.79, 0)


def _applies(task: QuantumProduct) -> bool:
    return is_classical(task.variety) and not classical_group(task.variety).cartan.has_signs


def _is_petersons_lift(w: Element, exponents: tuple[int, ...], cuts: list[int]) -> bool:
    """Return whether q^d X_w has the coefficient of its image on the partial flags, in cohomology.

    The ``cuts`` divide the positions into the blocks of the partial flags. In each block, the
    differences d_i - d_(i-1) must take a value c first and c + 1 after it. The entries of w must
    increase on each of these two runs, and those of the first run must be the larger ones.
    """
    d = (0, *exponents, 0)
    for start, end in pairwise(cuts):
        differences = [d[i + 1] - d[i] for i in range(start, min(end, len(d) - 1))]
        differences += [0] * (min(end, len(w)) - start - len(differences))
        if not differences:
            continue
        if differences != sorted(differences) or differences[-1] > differences[0] + 1:
            return False
        block = padded(w, start + len(differences))[start:end]
        first_run = differences.count(differences[0])
        if [*block[first_run:], *block[:first_run]] != sorted(block):
            return False
    return True


def _on_partial_flags(parts: Vector, task: QuantumProduct) -> SignedTerms:
    """Yield the image of each term, with the sign that keeps its coefficient at beta = -1."""
    variety, length = task.variety, task.variety.group.length
    cuts = [0, *sorted(variety.marked_letters), variety.group.torus_rank or 0]
    shortest = cache(variety.shortest)
    for exponents, classes in parts.items():
        d = task.degrees.of_coroot(dict(enumerate(exponents, 1)))
        weight = task.degrees.weight(d)
        for w, c in classes.items():
            if task.is_cohomology and not _is_petersons_lift(w, exponents, cuts):
                continue
            image = shortest(w)
            yield (image, d), c, -1 if (length(image) + weight - length(w)) % 2 else 1


def _multiply(task: QuantumProduct) -> Parts:
    """Return the product on the complete flags, or its image on the partial flags."""
    if task.variety.is_complete:
        parts = multiply_by_transitions(task, is_quantum=True)
        return {task.degrees.packed(exponents): f for exponents, f in parts.items()}
    lifted = QuantumProduct(task.left, task.right, flag_variety(task.variety.group), task.scope)
    images = _on_partial_flags(multiply_by_transitions(lifted, is_quantum=True), task)
    return by_degree(sum_of(images, task.scope.has_torus))


def _cost(task: QuantumProduct) -> float:
    return (_GROWTH_WITH_TORUS if task.scope.has_torus else _GROWTH).seconds(task)


TRANSITIONS: Method[QuantumProduct, Parts] = Method(
    "transitions", "type A", _applies, _cost, _multiply
)
