"""From the core's packed polynomials at beta = 1 to the scalars of a ring."""

from __future__ import annotations

from functools import cache

from sage.rings.fraction_field import FractionField_generic
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..core._budget import Budget
from ..core.geometry import _laurent
from ..core.geometry._laurent import Polynomial
from ..core.limits import LimitError
from ..functions._scalars import Images, evaluated, variable, variable_name


def alphabet(letter: str, count: int) -> list[str]:
    return [f"{letter}{i}" for i in range(1, count + 1)]


class Evaluation:
    """Gives a_i and b_i their values, and restores the powers of beta."""

    def __init__(self, ring: Parent, parameters: Images) -> None:
        self._ring, self._parameters, self._power = ring, parameters, cache(self._new_power)
        has_fractions = isinstance(ring, FractionField_generic) and all(
            c.denominator() == 1 for c in parameters.values()
        )
        self._polynomials = ring.ring() if has_fractions else ring
        variables = {variable_name(c) for c in parameters.values()} - {None}
        is_generic = len(variables) == len(parameters) and not ring.characteristic()
        self._is_in_lowest_terms = has_fractions and is_generic

    def _new_power(self, name: str, power: int) -> Element:
        value = self._parameters.get(name, variable(self._polynomials, name))
        if value is None:
            raise LimitError(
                f"this needs the variable {name}, which the scalars lack; "
                "use a ring of one rank, which has all of its own"
            )
        return self._polynomials(value) ** power

    def polynomial(self, terms: Polynomial, degree: int) -> Element:
        """The polynomial in a and b that has this degree, when beta has degree -1."""
        monomials = []
        for packed, c in terms.items():
            powers = {f"{letter}{i}": power for letter, i, power in _laurent.factors(packed)}
            # A negative power occurs only where beta is its own inverse.
            monomials.append(
                (self._polynomials.one() * c, {"beta": abs(sum(powers.values()) - degree)} | powers)
            )
        return evaluated(monomials, self._power) if terms else self._polynomials.zero()

    def fraction(self, terms: Polynomial, degree: int) -> Element:
        """The same for a Laurent polynomial in the z_i = 1 + beta b_i."""
        numerator, powers = _laurent.as_fraction(terms, Budget("the coefficient"))
        top, bottom = self.polynomial(numerator, degree), self._polynomials.one()
        for i, power in powers.items():
            bottom *= (1 + self._power("beta", 1) * self._power(f"b{i}", 1)) ** power
        if self._is_in_lowest_terms and top.parent() is self._polynomials:
            return self._ring._element_class(self._ring, top, bottom, coerce=False, reduce=False)
        return self._ring(top if bottom == 1 else self._ring(top) / self._ring(bottom))
