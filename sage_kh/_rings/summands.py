r"""An element as a sum of a few homogeneous elements with integer coefficients, times scalars.

If beta has degree -1, a *homogeneous summand* of degree d is

.. MATH::

    s \sum_\lambda n_\lambda \beta^{|\lambda| - d} B_\lambda,

where s is a scalar, the `n_\lambda` are integers, and `|\lambda|` is the degree of an index. If
beta has degree 1, the exponent has the opposite sign. The algorithms in ``sage_kh.core`` multiply
two whole sums `\sum n_\lambda B_\lambda` at beta = 1. So a product costs one call for each pair of
summands, and not for each pair of terms.
"""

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
    """A scalar times a homogeneous element whose coefficients at beta = 1 are integers.

    The ``expansion`` is the dictionary of those integers, by the keys of the indices. The
    ``degree`` determines the power of beta in each term.
    """

    def __init__(self, scalar: Element, degree: int, expansion: Expansion) -> None:
        self.scalar, self.degree, self.expansion = scalar, degree, expansion
        self.has_scalar = not (scalar.is_one() and scalar.parent().is_exact())
        self.prepared: Any = None  # an algebra may cache here the form that its algorithms take


class _SummandLabel(NamedTuple):
    """What the terms of one homogeneous summand have in common."""

    degree: int
    powers: tuple[tuple[str, int], ...]  # of the variables other than beta
    cofactor: int | None  # its id, since scalars that only look alike must not be merged


class _RationalTerms(NamedTuple):
    """The terms of one homogeneous summand, before their denominators are cleared."""

    cofactor: Element | None
    numbers: dict[Key, Element]  # a rational number for each basis element


def homogeneous_summands(f: BasisElement) -> list[HomogeneousSummand]:
    """Return homogeneous summands whose sum is ``f``, at most as many as ``f`` has terms.

    INPUT:

    - ``f`` -- an element of an algebra with homogeneous products
    """
    algebra = f.parent()
    terms = f._terms()
    # The monomials of a coefficient fall in distinct groups, so a long one is not split.
    longest = max(map(term_count, terms.values()), default=0) if len(terms) > 1 else 0
    if 0 < longest <= len(terms) and f.base_ring().is_exact():
        groups = _grouped(terms, algebra)
        if len(groups) <= len(terms):
            return [_summand(label, group, f.base_ring()) for label, group in groups.items()]
    return [HomogeneousSummand(c, algebra._degree(key), {key: 1}) for key, c in terms.items()]


def summands_of_factor(f: BasisElement) -> list[HomogeneousSummand]:
    """Return the homogeneous summands of ``f``, or an empty list if ``f`` is a constant.

    An element with few terms caches the result.

    INPUT:

    - ``f`` -- an element of an algebra with homogeneous products
    """
    found = [] if f._is_constant() else homogeneous_summands(f)
    if len(f) <= _SHORT_FACTOR:
        f._summands = found
    return found


def _grouped(terms: BasisCoefficients, algebra: Parent) -> dict[_SummandLabel, _RationalTerms]:
    """Return the terms of an element, grouped by degree and by monomial of the coefficient.

    Each coefficient is split into rational multiples of monomials. Two of those fall in one group
    if their terms have equal degrees, and their monomials agree apart from beta.
    """
    beta = algebra.beta()
    beta_name = variable_name(beta)
    groups: dict[_SummandLabel, _RationalTerms] = {}
    for key, c in terms.items():
        degree = algebra._degree(key)
        if algebra._beta_is_sign:
            # Beta is its own inverse, so a factor brings every term to degree 0.
            c, degree = c * beta**degree, 0
        for number, powers, cofactor in scalar_terms(c):
            beta_power = powers.pop(beta_name) if beta_name and powers.get(beta_name, 0) > 0 else 0
            label = _SummandLabel(
                degree + algebra._beta_degree * beta_power,
                tuple(sorted(powers.items())),
                None if cofactor is None else id(cofactor),
            )
            if label not in groups:
                groups[label] = _RationalTerms(cofactor, {})
            groups[label].numbers[key] = number
    return groups


def _summand(label: _SummandLabel, group: _RationalTerms, ring: Parent) -> HomogeneousSummand:
    """Return the summand of a group of terms, with their common denominator in its scalar."""
    denominator = lcm(*(int(number.denominator()) for number in group.numbers.values()))
    scalar = ring(Integer(1) / denominator)
    if group.cofactor is not None:
        scalar *= ring(group.cofactor)
    for name, power in label.powers:
        scalar *= ring(variable(ring, name) ** power)
    expansion = {key: int(number * denominator) for key, number in group.numbers.items()}
    return HomogeneousSummand(scalar, label.degree, expansion)
