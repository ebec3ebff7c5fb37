"""A ring of scalars as a tower: numbers at the foot, and levels that each adjoin variables.

For instance, the fractions of ZZ[beta][t] have three levels above the numbers ZZ. The generator of
a finite field or of a number field is no variable, though it has a name.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

from sage.rings.fraction_field import FractionField_generic
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.lazy_series import LazyModuleElement
from sage.rings.polynomial.laurent_polynomial_ring import (
    LaurentPolynomialRing,
    LaurentPolynomialRing_mpair,
    LaurentPolynomialRing_univariate,
)
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import Element, Expression
from sage.structure.parent import Parent

# Every product asks these questions of the same few rings. Equal rings may be of two classes.
cached_by_ring = lru_cache(maxsize=512, typed=True)

# Alone, these get a univariate ring. Any other name gets a multivariate one, even alone, so that
# a ring of rank 1 has the methods of those of higher rank.
_UNIVARIATE_NAMES = (["beta"], ["q"])


class HasFlatForm:
    """A ring of ``polynomials.py`` or an element of one, which is stored with a level fewer."""

    _flat: Any


def flat(x: Any) -> Any:
    """The form of a ring or a scalar in which Sage computes fastest."""
    return x._flat if isinstance(x, HasFlatForm) else x


class RingType(Enum):
    """How a level is made from the one below it."""

    GROUND_RING = auto()
    POLYNOMIALS = auto()
    LAURENT_POLYNOMIALS = auto()
    FRACTIONS = auto()
    SERIES = auto()


# The elements of these kinds are finite sums of monomials.
SUMS_OF_MONOMIALS = (RingType.POLYNOMIALS, RingType.LAURENT_POLYNOMIALS)


@cached_by_ring
def ring_type(ring: Parent) -> RingType:
    """The kind of the top level."""
    if isinstance(ring, FractionField_generic):
        return RingType.FRACTIONS
    if isinstance(ring, (LaurentPolynomialRing_univariate, LaurentPolynomialRing_mpair)):
        return RingType.LAURENT_POLYNOMIALS
    # The rings of these elements have no base class with one name in every version of Sage.
    if isinstance(ring, MPolynomialRing_base) or isinstance(ring.zero(), Polynomial):
        return RingType.POLYNOMIALS
    if isinstance(ring.zero(), (PowerSeries, LaurentSeries, LazyModuleElement)):
        return RingType.SERIES
    return RingType.GROUND_RING


def levels(ring: Parent) -> list[Parent]:
    """The ring, its base ring, and so on down."""
    if ring.base_ring() in (None, ring):
        return [ring]
    return [ring, *levels(ring.base_ring())]


def ground_ring(ring: Parent) -> Parent:
    """The highest level that has no variables."""
    return next(level for level in levels(ring) if ring_type(level) is RingType.GROUND_RING)


def has_level(ring: Parent, wanted: RingType) -> bool:
    return any(ring_type(level) is wanted for level in levels(ring))


def _own_names(level: Parent) -> tuple[str, ...]:
    try:
        return level.variable_names()
    except (ValueError, AttributeError):
        return ()


@cached_by_ring
def names(ring: Parent, only: RingType | None = None) -> tuple[str, ...]:
    """The variables of all levels, or of those of one kind, from the foot up."""
    found: list[str] = []
    for level in reversed(levels(ring)):
        if ring_type(level) is not RingType.GROUND_RING and only in (None, ring_type(level)):
            found += _own_names(level)
    return tuple(found)


def has_distinct_names(ring: Parent) -> bool:
    """Sage allows ZZ[t][t], in which a name does not tell the variable."""
    return len(set(names(ring))) == len(names(ring))


@cached_by_ring
def variable(ring: Parent, name: str) -> Element:
    """The generator of this name, at any level of the ring, or None."""
    for level in levels(ring):
        if isinstance(level.zero(), Expression):  # the symbolic ring has every variable
            return ring(level.var(name))
        if name in _own_names(level):
            generator = level.gen(_own_names(level).index(name))
            # Sage gives the name x to the generator 1 of the integers, and of each prime field.
            if ring_type(level) is not RingType.GROUND_RING or generator != 1:
                return ring(generator)
    return None


def variable_name(value: Element) -> str | None:
    """The name of a value that is a variable, and so can be given a value of its own."""
    name = repr(value)
    if isinstance(value, Expression):
        return name if value.is_symbol() else None
    return name if name in names(value.parent()) else None


class AlphabetVariable(NamedTuple):
    """One of the variables a_i and b_i of the Grothendieck polynomials."""

    letter: str
    number: int


@cached_by_ring
def alphabet_of(name: str) -> AlphabetVariable | None:
    """Read a name such as a2 or b11. Any other name gives None."""
    match = re.fullmatch(r"([ab])([1-9][0-9]*)", name)
    return AlphabetVariable(match[1], int(match[2])) if match else None


def has_letter(name: str, letter: str) -> bool:
    """Whether a variable is one of the a_i, or of the b_i."""
    found = alphabet_of(name)
    return found is not None and found.letter == letter


def _nested_ring(scalars: Parent, variables: Sequence[str]) -> Parent:
    """The polynomials in some variables, over scalars that keep their own."""
    from ..polynomials import polynomial_ring

    return polynomial_ring(scalars, tuple(variables))


def with_variables(ring: Parent, wanted: Sequence[str]) -> Parent:
    """Adjoin the variables that the ring lacks. A polynomial ring gets them in its own level.

    The a_i have the top level to themselves, so that all other variables are their scalars. Only a
    ring in which the user has put some a_i elsewhere stays as it is built.
    """
    adjoined = [name for name in wanted if name not in names(ring)]
    if not adjoined:
        return ring
    new_a, old_a = ([x for x in each if has_letter(x, "a")] for each in (adjoined, names(ring)))
    is_ring_of_a = isinstance(ring, MPolynomialRing_base) and list(ring.variable_names()) == old_a
    if is_ring_of_a or (new_a and not old_a):
        others = [name for name in adjoined if name not in new_a]
        scalars = with_variables(ring.base_ring() if is_ring_of_a else ring, others)
        return _nested_ring(scalars, old_a + new_a)
    if ring_type(ring) is RingType.POLYNOMIALS:
        adjoined = [*ring.variable_names(), *adjoined]
        ring = ring.base_ring()
    if adjoined in _UNIVARIATE_NAMES:
        return PolynomialRing(ring, adjoined)
    # The count makes Sage build a multivariate ring, even for one name.
    return PolynomialRing(ring, len(adjoined), adjoined)


def without_variables(
    ring: Parent, gone: Collection[str], new_ground_ring: Parent = None
) -> Parent:
    """Build the same tower without some variables, and perhaps on other numbers."""
    if ring_type(ring) is RingType.GROUND_RING:
        return ring if new_ground_ring is None else new_ground_ring
    if new_ground_ring is None and set(gone).isdisjoint(names(ring)):
        return ring
    if ring_type(ring) is RingType.FRACTIONS:
        return without_variables(ring.ring(), gone, new_ground_ring).fraction_field()

    base = without_variables(ring.base_ring(), gone, new_ground_ring)
    kept = [name for name in ring.variable_names() if name not in gone]
    if not kept:
        return base
    if ring_type(ring) is RingType.SERIES:
        return ring.change_ring(base)
    if isinstance(ring, HasFlatForm):
        return _nested_ring(base, kept)
    make = (
        LaurentPolynomialRing if ring_type(ring) is RingType.LAURENT_POLYNOMIALS else PolynomialRing
    )
    was_multivariate = isinstance(ring, (MPolynomialRing_base, LaurentPolynomialRing_mpair))
    if len(kept) > 1 or (was_multivariate and kept not in _UNIVARIATE_NAMES):
        return make(base, len(kept), kept)
    return make(base, kept)
