"""Series that are the image of a finite sum of G, GP or GQ functions under a map of rings.

The maps are the plethystic substitutions ``omega``, ``antipode``, ``degree_negation``, ``theta``
and the Adams operators. Sums and products of the images under one map are again such images, so
they can be compared exactly.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import prod
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ...core._budget import checked, within_budget


class PlethysticSubstitution(NamedTuple):
    """The map that takes each power sum p_k to scale * sign^k * p_(power * k)."""

    scale: Any = 1
    sign: int = 1
    power: int = 1

    def then(self, other: PlethysticSubstitution) -> PlethysticSubstitution:
        sign = self.sign * other.sign**self.power
        return PlethysticSubstitution(self.scale * other.scale, sign, self.power * other.power)


IDENTITY = PlethysticSubstitution()

# Sage's methods that are such maps.
_SUBSTITUTION_OF_METHOD: dict[str, Callable[..., PlethysticSubstitution | None]] = {
    "adams_operator": lambda n: PlethysticSubstitution(power=int(n)),
    "antipode": lambda: PlethysticSubstitution(scale=-1),
    "degree_negation": lambda: PlethysticSubstitution(sign=-1),
    "frobenius": lambda n: PlethysticSubstitution(power=int(n)),
    "omega": lambda: PlethysticSubstitution(scale=-1, sign=-1),
    "theta": lambda a: PlethysticSubstitution(scale=QQ(a)) if a in QQ else None,
}


def substitution_of(name: str, *arguments: Any, **options: Any) -> PlethysticSubstitution | None:
    """The map of one of Sage's methods, or None if that method is no such map."""
    return (
        _SUBSTITUTION_OF_METHOD[name](*arguments, **options)
        if name in _SUBSTITUTION_OF_METHOD
        else None
    )


class SubstitutionImage(NamedTuple):
    """A finite sum of G, GP or GQ under a substitution, or a scalar, which each one fixes."""

    substitution: PlethysticSubstitution | None  # None for a scalar
    function: Element

    def under(self, outer: PlethysticSubstitution) -> SubstitutionImage:
        inner = self.substitution
        return self if inner is None else SubstitutionImage(inner.then(outer), self.function)

    def has_same_substitution(self, other: SubstitutionImage) -> bool:
        """Whether both are images under one map, so that their functions can be combined."""
        if self.substitution is None or other.substitution is None:
            return True
        are_related = self.function.parent()._is_related_to(other.function.parent())
        return self.substitution == other.substitution and are_related

    def is_injective(self) -> bool:
        """Whether different functions have different images."""
        scale = 1 if self.substitution is None else self.substitution.scale
        return abs(scale) == 1 and self.function.base_ring().is_integral_domain()

    @within_budget("the rational function")
    def expand(self, variables: Any, alphabet: Any) -> Element:
        """The value in finitely many variables, if the scale is 1 or -1.

        In G, GP and GQ, omega substitutes x_i / (1 - beta x_i) for x_i, and in G it also transposes
        the shape. The antipode is omega followed by the substitution of -x_i for x_i.
        """
        assert self.substitution is not None
        (scale, sign, power), f = self.substitution, self.function
        if scale < 0 and not f.parent()._indices._strict:
            f = f.parent().sum_of_terms((shape.conjugate(), c) for shape, c in f)
        polynomial = f.expand(variables, alphabet)
        if not variables:
            return polynomial
        ring = polynomial.parent()
        values = [ZZ(scale) * sign * x**power for x in ring.gens()]
        if scale > 0:
            return polynomial(*values)
        degree = max(max(polynomial.degrees()), 0)
        denominators = [1 - f.parent().beta() * y for y in values]

        @cache
        def factor(i: int, exponent: int) -> Element:
            return values[i] ** exponent * denominators[i] ** (degree - exponent)

        terms = checked(polynomial.dict().items())
        numerator = ring.sum(c * prod(map(factor, range(variables), e)) for e, c in terms)
        return numerator / prod(denominators) ** degree
