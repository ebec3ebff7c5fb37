r"""Arithmetic that works in every ring of scalars, and the splitting of scalars into terms.

Sage's rings differ in which of their methods exist, and in what a failed division does. The
functions here behave alike in all of them. A scalar in an iterated polynomial ring is split as

.. MATH::

    \sum_i q_i x^{m_i} r_i,

where `q_i` is rational and `x^{m_i}` is a monomial in the variables of all the base rings. The
cofactor `r_i` is 1 unless the scalar has a part such as a denominator or an algebraic number.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from math import prod
from operator import add
from typing import NamedTuple

from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._text.reading import shown
from .towers import SUMS_OF_MONOMIALS, RingType, flat, has_distinct_names, names, ring_type

# Sage's rings raise any of these for a value that they do not hold.
CONVERSION_ERRORS = (TypeError, ValueError, ArithmeticError)

_MONOMIAL_BYTES = 64  # for a term of one of Sage's polynomials, apart from its coefficient
# ``bytes_of_product`` assumes that the exponents fill a convex body of at most this dimension.
# Polynomials in more variables have degrees that are too low to fill one.
_MOST_DIMENSIONS = 5

Powers = dict[str, int]  # a monomial: the exponent of each variable that occurs


def raised(value: Element, exponent: int) -> Element:
    """Return a power of a scalar, with 0^0 = 1.

    SageMath 9.5 has no zeroth power of 0 among polynomials over a finite ring.

    INPUT:

    - ``value`` -- a scalar
    - ``exponent`` -- an integer
    """
    return value**exponent if exponent else value.parent().one()


def is_domain(ring: Parent) -> bool:
    """Return whether a ring is known to have no zero divisors.

    INPUT:

    - ``ring`` -- a commutative ring
    """
    try:
        return bool(ring.is_integral_domain())
    except (NotImplementedError, AttributeError):
        return False


def is_nilpotent(value: Element) -> bool:
    """Return whether some power of a scalar is zero.

    In many of Sage's integral domains, the elements have no method ``is_nilpotent``.

    INPUT:

    - ``value`` -- a scalar
    """
    return not value or (not is_domain(value.parent()) and value.is_nilpotent())


def is_regular(value: Element) -> bool:
    """Return whether a scalar is known not to be a zero divisor.

    INPUT:

    - ``value`` -- a scalar
    """
    return bool(value) and (is_domain(value.parent()) or bool(value.is_unit()))


def quotient(value: Element, divisor: Element) -> Element | None:
    """Return ``value / divisor`` in the ring of ``value``, or None if it is not in that ring.

    INPUT:

    - ``value``, ``divisor`` -- elements of one ring
    """
    ring = value.parent()
    if flat(ring) is not ring:
        result = quotient(flat(value), flat(divisor))
        return None if result is None else ring(result)
    try:
        if divisor.is_unit():
            return value * ring(divisor.inverse_of_unit())
    except (NotImplementedError, AttributeError):
        pass
    try:
        result = ring(value / divisor)
    except (*CONVERSION_ERRORS, NotImplementedError):
        return None
    # Some rings convert a fraction by dropping what they cannot hold.
    return result if not ring.is_exact() or result * divisor == value else None


def divided(value: Element, divisor: Element) -> Element:
    """Return ``value / divisor`` in the ring of ``value``, or raise an ArithmeticError.

    INPUT:

    - ``value``, ``divisor`` -- elements of one ring
    """
    if not divisor:
        raise ZeroDivisionError("a denominator becomes zero")
    if (result := quotient(value, divisor)) is None:
        raise ArithmeticError(f"({shown(value)})/({shown(divisor)}) is not in {value.parent()}")
    return result


def monomials(value: Element) -> Iterator[tuple[Element, Powers]]:
    """Yield the terms of a polynomial, as pairs of a coefficient and exponents by name.

    INPUT:

    - ``value`` -- a polynomial or a Laurent polynomial; the coefficients lie in its base ring
    """
    own_names = value.parent().variable_names()
    for exponents, c in value.dict().items():
        if not hasattr(exponents, "__len__"):  # in one variable
            exponents = [exponents]
        yield c, {name: int(power) for name, power in zip(own_names, exponents) if power}


class ScalarTerm(NamedTuple):
    """A rational number, times a monomial, times a cofactor that is not split any further."""

    number: Element
    powers: Powers
    cofactor: Element | None  # None stands for 1


def scalar_terms(value: Element) -> Iterator[ScalarTerm]:
    """Yield terms whose sum is a scalar, with monomials in the variables of all its base rings.

    INPUT:

    - ``value`` -- a scalar
    """
    value = flat(value)
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        yield ScalarTerm(value, {}, None)
    elif isinstance(value, IntegerMod_abstract):
        yield ScalarTerm(value.lift(), {}, None)
    elif ring_type(ring) in SUMS_OF_MONOMIALS and has_distinct_names(ring):
        for c, outer in monomials(value):
            for number, inner, cofactor in scalar_terms(c):
                yield ScalarTerm(number, inner | outer, cofactor)
    elif ring_type(ring) is RingType.FRACTIONS and value.denominator() == 1:
        yield from scalar_terms(value.numerator())
    else:
        yield ScalarTerm(ZZ.one(), {}, value)


def term_count(value: Element) -> int:
    """Return the number of terms of a polynomial or a Laurent polynomial.

    For a fraction, count the terms of the numerator. Any other scalar counts as one term.

    INPUT:

    - ``value`` -- a scalar
    """
    value = flat(value)
    if ring_type(value.parent()) is RingType.FRACTIONS:
        return term_count(value.numerator())
    return int(value.number_of_terms()) if ring_type(value.parent()) in SUMS_OF_MONOMIALS else 1


def estimated_bytes(value: Element) -> int:
    """Return an estimate of the memory that a scalar takes, or 0 in an unknown kind of ring.

    INPUT:

    - ``value`` -- a scalar
    """
    value = flat(value)
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return (value.numerator().nbits() + value.denominator().nbits()) // 8
    if ring_type(ring) is RingType.FRACTIONS:
        return estimated_bytes(value.numerator()) + estimated_bytes(value.denominator())
    if ring_type(ring) in SUMS_OF_MONOMIALS:
        return sum(_MONOMIAL_BYTES + estimated_bytes(c) for c in value.coefficients())
    return 0


def bytes_of_product(left: Element, right: Element) -> int:
    """Return an estimate of the memory that the product of two scalars takes.

    The estimate is in bytes. It assumes that the exponent vectors of each factor are all the
    lattice points of a convex body.

    INPUT:

    - ``left``, ``right`` -- elements of one ring
    """
    counts = term_count(left), term_count(right)
    dimension = min(max(len(names(left.parent())), 1), _MOST_DIMENSIONS)
    # The volume of a sum of similar bodies, by Brunn and Minkowski.
    side = sum(count ** (1 / dimension) for count in counts)
    terms = min(side**dimension, prod(counts))
    return int(terms * sum(estimated_bytes(x) / n for x, n in zip((left, right), counts) if n))


def occurring(value: Element) -> set[str]:
    """Return the names of the variables in a scalar. A series has every variable of its ring.

    INPUT:

    - ``value`` -- a scalar
    """
    value = flat(value)
    ring = value.parent()
    if ring_type(ring) is RingType.FRACTIONS:
        return occurring(value.numerator()) | occurring(value.denominator())
    if ring_type(ring) not in SUMS_OF_MONOMIALS:
        return set(names(ring))
    return {name for c, powers in monomials(value) for name in (*powers, *occurring(c))}


def evaluated(
    terms: list[tuple[Element, Powers]], power_of: Callable[[str, int], Element]
) -> Element:
    """Return the value of a polynomial, given the powers of the values of its variables.

    Terms with the same power of a variable are added first, so that few products are large.

    INPUT:

    - ``terms`` -- a nonempty list of pairs of a coefficient and a dictionary of exponents by name;
      the dictionaries are emptied
    - ``power_of`` -- a function that takes a name and an exponent to that power of the value
    """
    name = next((name for _, powers in terms for name in powers), None)
    if name is None:
        return reduce(add, (c for c, _ in terms))
    by_power: dict[int, list[tuple[Element, Powers]]] = {}
    for c, powers in terms:
        by_power.setdefault(powers.pop(name, 0), []).append((c, powers))
    summands = []
    for power, part in by_power.items():
        cofactor = evaluated(part, power_of)
        summands.append(cofactor * power_of(name, power) if power else cofactor)
    return reduce(add, summands)
