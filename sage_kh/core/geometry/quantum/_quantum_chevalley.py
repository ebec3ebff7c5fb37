"""The quantum product by a divisor, on a variety of any size."""

from __future__ import annotations

from functools import partial

from ...arithmetic._coefficients import Coefficient, Vector, exactly, without_torus
from ...arithmetic._laurent_polynomials import LaurentRing, VectorBuilder
from ...arithmetic._linear_combination import LinearCombination
from ...weyl._weyl_group import Element
from .._method_choice import Method
from ..products._chevalley_walks import Divisor, edges_from, walks
from ..varieties._curve_degrees import Degree, degrees_of
from ..varieties._scope import Scope
from ..varieties._variety import Variety
from ._quantum_task import Parts, QuantumProduct, by_degree

QuantumTerms = dict[tuple[Element, Degree], Coefficient]


def divisor_in_cohomology(w: Element, letter: int, variety: Variety) -> QuantumTerms:
    """The product of a divisor and a class without a torus, by Fulton and Woodward's rule."""
    group, degrees = variety.group, degrees_of(variety)
    terms: LinearCombination[tuple[Element, Degree]] = LinearCombination()
    for edge, d in edges_from(w, Divisor(group, letter, degrees)):
        if not d:  # a cover is a class as it is
            terms.add_term((edge.element, d), edge.coroot[letter])
            continue
        end = variety.shortest(edge.element)
        if group.length(end) + degrees.weight(d) == group.length(w) + 1:
            terms.add_term((end, d), edge.coroot[letter])
    return terms


def times_divisor(
    f: Vector, letter: int, variety: Variety, scope: Scope, ring: LaurentRing
) -> Vector:
    """The walks give the product on the complete flags, and Kato's map takes it to the variety.

    At beta = -1, that map takes each element to the class of its coset.
    """
    group, degrees = variety.group, degrees_of(variety)
    total = VectorBuilder(ring)
    for (end, d), c in walks(f, Divisor(group, letter, degrees), scope, ring).items():
        w = variety.shortest(end) if d else end
        length = group.length(w) + degrees.weight(d)
        if length <= scope.longest:
            total.add((w, d), c, factor=-1 if (length - group.length(end)) % 2 else 1)
    return total.vector()


def _multiply_in(task: QuantumProduct, ring: LaurentRing) -> Vector:
    """The product, with coefficients in one ring of polynomials."""
    divisors, other = task.shorter_first()
    total = VectorBuilder(ring)
    for divisor, factor in divisors.classes.items():
        part: Vector = {(w, 0): c for w, c in other.classes.items()}
        for letter in task.variety.group.reduced_word(divisor):  # of which the class 1 has none
            part = times_divisor(other.classes, letter, task.variety, task.scope, ring)
        for term, coefficient in part.items():
            total.add_product(term, coefficient, factor)
    return total.vector()


def _multiply(task: QuantumProduct) -> Parts:
    z_count = task.torus_rank() if task.scope.has_torus else 0
    found = exactly(partial(_multiply_in, task), task.budget(), 0, z_count)
    parts = by_degree(found if task.scope.has_torus else without_torus(found))
    return task.parts_from_k_theory(parts)


CHEVALLEY: Method[QuantumProduct, Parts] = Method(
    "chevalley",
    "a factor that is a sum of divisors",
    lambda task: task.shorter_length <= 1,
    lambda _: 0,
    _multiply,
)
