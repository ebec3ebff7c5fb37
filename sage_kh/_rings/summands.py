"""An element as a few sums with integer coefficients, which the core can multiply whole."""

from __future__ import annotations

from math import lcm
from typing import Any, NamedTuple

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..core.permutations._shapes import Expansion
from .element import BasisElement
from .indices import BasisCoefficients, Key
from .scalars.operations import scalar_terms, term_count
from .scalars.towers import variable, variable_name

_SHORT_FACTOR = 32  # terms


class HomogeneousSummand:
    """The scalar times an expansion at beta = 1, with the powers of beta for its degree."""

    def __init__(self, scalar: Element, degree: int, expansion: Expansion) -> None:
        self.scalar, self.degree, self.expansion = scalar, degree, expansion
        self.has_scalar = not (scalar.is_one() and scalar.parent().is_exact())
        self.prepared: Any = None  # a ring may keep here the form in which the core multiplies it


class _Label(NamedTuple):
    """What the pieces of one summand have in common."""

    degree: int
    powers: tuple[tuple[str, int], ...]  # of the variables other than beta
    rest: int | None  # an id, since scalars that only look alike must not be merged


class _Group(NamedTuple):
    rest: Element | None
    numbers: dict[Key, Element]  # a rational number for each basis element


def homogeneous_summands(f: BasisElement) -> list[HomogeneousSummand]:
    """Summands that add up to the element. There are never more of them than it has terms."""
    algebra = f.parent()
    terms = f._terms()
    # Each monomial of one coefficient is in another group, so a long one is not taken apart.
    longest = max(map(term_count, terms.values()), default=0) if len(terms) > 1 else 0
    if 0 < longest <= len(terms) and f.base_ring().is_exact():
        groups = _grouped(terms, algebra)
        if len(groups) <= len(terms):
            return [_summand(label, group, f.base_ring()) for label, group in groups.items()]
    return [HomogeneousSummand(c, algebra._degree(key), {key: 1}) for key, c in terms.items()]


def summands_of_factor(f: BasisElement) -> list[HomogeneousSummand]:
    """Return the summands of a factor, or none for a constant. A short one keeps them."""
    found = [] if f._is_constant() else homogeneous_summands(f)
    if len(f) <= _SHORT_FACTOR:
        f._summands = found
    return found


def _grouped(terms: BasisCoefficients, algebra: Parent) -> dict[_Label, _Group]:
    """Take each coefficient apart, and collect the pieces that differ only by a number."""
    beta = algebra.beta()
    beta_name = variable_name(beta)
    groups: dict[_Label, _Group] = {}
    for key, c in terms.items():
        degree = algebra._degree(key)
        if algebra._beta_is_sign:
            # Beta is its own inverse, so a factor brings every term to degree 0.
            c, degree = c * beta**degree, 0
        for number, powers, rest in scalar_terms(c):
            beta_power = powers.pop(beta_name) if beta_name and powers.get(beta_name, 0) > 0 else 0
            label = _Label(
                degree + algebra._beta_degree * beta_power,
                tuple(sorted(powers.items())),
                None if rest is None else id(rest),
            )
            if label not in groups:
                groups[label] = _Group(rest, {})
            groups[label].numbers[key] = number
    return groups


def _summand(label: _Label, group: _Group, ring: Parent) -> HomogeneousSummand:
    """Move the denominators of the numbers into the scalar."""
    denominator = lcm(*(int(number.denominator()) for number in group.numbers.values()))
    scalar = ring(Integer(1) / denominator)
    if group.rest is not None:
        scalar *= ring(group.rest)
    for name, power in label.powers:
        scalar *= ring(variable(ring, name) ** power)
    expansion = {key: int(number * denominator) for key, number in group.numbers.items()}
    return HomogeneousSummand(scalar, label.degree, expansion)
