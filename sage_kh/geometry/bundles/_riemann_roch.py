"""From K-theory to cohomology, and to its own duals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import factorial, inf
from typing import Any, NamedTuple

from sage.arith.misc import bernoulli
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._rings.basis import Basis
from ..._rings.element import BasisElement
from ..._rings.scalars.maps import convert, with_rationals
from ..._rings.summands import homogeneous_summands
from ...core._budget import once_per_call, one_call
from ...core.arithmetic._coefficients import Vector, sum_of, without_torus
from ...core.geometry._method_choice import Method, by_cheapest, power_of_two
from ...core.geometry.bases._weyl_action import dual_of_class
from ...core.geometry.bundles import _characters, _localized
from ...core.geometry.bundles._characters import Character
from ...core.geometry.bundles._chern import power_sums
from ...core.geometry.bundles._forms import Forms
from ...core.geometry.varieties._subspaces import is_classical
from ...core.geometry.varieties._variety import Variety
from ...core.limits import limits
from ...core.weyl._weyl_group import Element as GroupElement
from ..bases._ring_maps import MapOfRings, class_of, matrix_bytes

# These times are fitted to timings, and only choose a method.
_SECONDS_PER_CLASS = 2e-3
_SECONDS_PER_MATRIX_ENTRY = 1e-5
_SECONDS_PER_TERM = 1e-4  # of a polynomial of the left action
_SECONDS_PER_LETTER = 2e-6  # of the word of the point


def require_rationals(ring: Basis, what: str) -> None:
    if ring.characteristic():
        raise TypeError(f"{what} needs the rationals, so it cannot be had over {ring.base_ring()}")


def _power_sums(forms: Forms, ring: Basis) -> tuple[Basis, dict[int, BasisElement]]:
    """Rational cohomology, and in it the power sums of a bundle's Chern roots, by degree."""
    cohomology = ring._classical(False, QQ, 0)
    found = power_sums(forms.mapped(_characters.without_torus), ring._variety)
    return cohomology, {k: cohomology._from_classes(f, k) for k, f in found.items()}


@one_call()
def chern_character(forms: Forms, ring: Basis) -> BasisElement:
    cohomology, sums = _power_sums(forms, ring)
    return cohomology.sum(f / factorial(k) for k, f in sums.items())


def todd_factor(k: int) -> Element:
    """The coefficient of x^k in x f', where f is log(x / (1 - exp(-x)))."""
    return -bernoulli(k) / factorial(k)


def exponential(derivative: dict[int, Element], last: int, ring: Parent) -> list[Element]:
    """The terms of exp(f) up to the last degree, from those of x f' by their degrees."""
    parts = [ring.one()]
    for n in range(1, last + 1):
        parts.append(ring.sum(f * parts[n - k] for k, f in derivative.items() if k <= n) / n)
    return parts


@one_call()
def todd_class(forms: Forms, ring: Basis) -> BasisElement:
    """The exponential of the sum of log(x / (1 - exp(-x))) over the Chern roots."""
    cohomology, sums = _power_sums(forms, ring)
    derivative = {k: todd_factor(k) * f for k, f in sums.items() if k}
    return cohomology.sum(exponential(derivative, ring._variety.dimension, cohomology))


class Preimage(NamedTuple):
    """A sum of classes at beta = 1, in the rational K-theory of a variety that has them."""

    classes: dict[GroupElement, int]
    ring: Basis

    @property
    def variety(self) -> Variety:
        return self.ring._variety

    @property
    def spare(self) -> int:
        """The greatest dimension of a Schubert variety that occurs."""
        return self.variety.dimension - min(map(self.variety.group.length, self.classes))


def _by_generators(
    image_of: Callable[[Character, Basis], BasisElement],
) -> Method[Preimage, Vector]:
    """The method that extends a map of rings from its values on bundles that generate."""

    def cost(task: Preimage) -> float:
        if matrix_bytes(task.variety) > limits.memory:
            return inf
        count = task.variety.class_count
        return count * (_SECONDS_PER_CLASS + _SECONDS_PER_MATRIX_ENTRY * count)

    def image(task: Preimage) -> Vector:
        f = task.ring._from_terms({w: QQ(c) for w, c in task.classes.items()})
        return _map_of_rings(task.ring, image_of)(f)._terms()

    return Method(
        "generators", "type A, B, C or D", lambda task: is_classical(task.variety), cost, image
    )


# The summands of one element share it.
_map_of_rings = once_per_call(MapOfRings)


def _by_fixed_points(image: Callable[[Preimage], Vector]) -> Method[Preimage, Vector]:
    """The method that finds an image from its values at the fixed points."""

    def cost(task: Preimage) -> float:
        window, terms = _localized.class_window(task.classes, task.variety)
        return _localized.seconds(task.variety, window, terms, 1)

    return Method("fixed points", "nothing", lambda _: True, cost, image)


def _localized_chern_character(task: Preimage) -> Vector:
    """The Chern character. The core gives each coefficient times the factorial of its degree."""
    scaled = _localized.scaled_chern_character(task.classes, task.variety)
    length = task.variety.group.length
    return {w: QQ(c) / factorial(length(w)) for w, c in scaled.items()}


def _dual_by_left_action(task: Preimage) -> Vector:
    duals = ((without_torus(dual_of_class(w, task.variety)), c) for w, c in task.classes.items())
    return sum_of(((w, c, count) for f, count in duals for w, c in f.items()), has_torus=False)


def _left_action_cost(task: Preimage) -> float:
    """It starts at the point, and its polynomials about double with each step down."""
    if power_of_two(task.spare) > limits.memory:
        return inf
    terms = len(task.classes) * power_of_two(task.spare)
    return _SECONDS_PER_TERM * terms + _SECONDS_PER_LETTER * task.variety.dimension


def _dual_bundle(character: Character, ring: Basis) -> BasisElement:
    """The class of the dual of a bundle."""
    return class_of(_characters.adams(character, -1), ring)


def _chern_character_at_one(character: Character, ring: Basis) -> BasisElement:
    """At beta = 1, the divisor is O(-D) - 1, and its image is exp(D) - 1."""
    return chern_character(Forms(_characters.adams(character, -1)), ring)


DUAL_METHODS = (
    _by_fixed_points(lambda task: _localized.dual(task.classes, task.variety)),
    _by_generators(_dual_bundle),
    Method("left action", "nothing", lambda _: True, _left_action_cost, _dual_by_left_action),
)
CHERN_CHARACTER_METHODS: tuple[Method[Preimage, Vector], ...] = (
    # A Chern character is the class itself, plus longer ones.
    Method("point", "a point", lambda task: not task.spare, lambda _: 0, lambda task: task.classes),
    _by_fixed_points(_localized_chern_character),
    _by_generators(_chern_character_at_one),
)


def _extended(
    f: BasisElement, methods: Sequence[Method[Preimage, Vector]], target: Basis
) -> BasisElement:
    """Apply a homogeneous map of rings, on the smallest variety that has the class."""
    ring = f.parent()
    scalars = target.base_ring()
    small = ring._flags(ring._variety.smallest_with(ring._by_element(f)))._classical(False, QQ, 1)
    beta = convert(ring.beta(), scalars)

    def term(w: GroupElement, c: Any, degree: int) -> tuple[Element, Element]:
        power = beta ** abs(ring._group.length(w) - degree)
        return target._index(target._checked(w)), scalars(ZZ(c) if c in ZZ else c) * power

    total = target.zero()
    for summand in homogeneous_summands(f):
        scalar, degree, expansion = summand.scalar, summand.degree, summand.expansion
        image = by_cheapest(methods, Preimage(ring._elements(expansion), small))
        terms = (term(w, c, degree) for w, c in image.items())
        total += convert(scalar, scalars) * target._collected(terms)
    return total


@one_call()
def chern_character_of_class(f: BasisElement) -> BasisElement:
    """The Chern character of a class at beta = -1 with no torus, in rational cohomology."""
    cohomology = f.parent()._classical(False, with_rationals(f.base_ring()), 0)
    return _extended(f, CHERN_CHARACTER_METHODS, cohomology)


@one_call()
def dual(f: BasisElement) -> BasisElement:
    """The image of a class under the duality of sheaves."""
    ring = f.parent()
    if ring._has_torus:
        inverted, length = ring._torus.inversion(ring), ring._group.length
        duals = ((w, dual_of_class(w, ring._variety), c) for w, c in ring._by_element(f).items())
        return ring.sum(inverted(c) * ring._from_classes(x, length(w)) for w, x, c in duals)
    if not ring.beta():
        return ring._from_terms({a: (-1) ** ring._degree(a) * c for a, c in f._terms().items()})
    return _extended(f, DUAL_METHODS, ring)
