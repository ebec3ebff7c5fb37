r"""The values, in a ring of scalars, of polynomials that were computed at beta = 1.

The algorithms in ``sage_kh.core`` return polynomials in two alphabets, the a_i and the b_i, with
beta set to 1. Give these variables degree 1, and beta degree -1. The homogeneous polynomial of
degree d that is `\sum_m c_m x^m` at beta = 1 is then

.. MATH::

    \sum_m c_m \beta^{|m| - d} x^m,

where `|m|` is the degree of the monomial `x^m`. This module evaluates that sum.
"""

from __future__ import annotations

from functools import cache

from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.structure.element import Element
from sage.structure.parent import Parent

from ...core.arithmetic._laurent_polynomials import Polynomial
from ...core.limits import LimitError
from .maps import Images
from .operations import evaluated, raised
from .towers import variable, variable_name


def alphabet(letter: str, count: int) -> list[str]:
    """Return a list of names of variables, such as b1, b2, b3.

    INPUT:

    - ``letter`` -- the first part of each name
    - ``count`` -- the number of names
    """
    return [f"{letter}{i}" for i in range(1, count + 1)]


def numerators(ring: Parent, parameters: Images) -> Parent:
    """Return the ring of which ``ring`` is the field of fractions, if it holds the parameters.

    If ``ring`` is not a field of fractions, or a parameter has a denominator, return ``ring``
    itself. Arithmetic with polynomials is faster than with fractions.

    INPUT:

    - ``ring`` -- a ring of scalars
    - ``parameters`` -- a dictionary from names to elements of ``ring``
    """
    is_field = isinstance(ring, FractionField_generic)
    are_whole = is_field and all(c.denominator() == 1 for c in parameters.values())
    return ring.ring() if are_whole else ring


class Evaluation:
    """The map that restores beta in a polynomial, and gives its variables their values.

    INPUT:

    - ``ring`` -- the ring in which the values lie
    - ``parameters`` -- a dictionary from names to values, which must have ``"beta"``. A variable
      that it lacks becomes the generator of ``ring`` with the same name
    - ``names`` -- a list of names to use in place of b1, b2, ... (optional)
    """

    def __init__(self, ring: Parent, parameters: Images, names: list[str] | None = None) -> None:
        """Initialize the map, and note whether beta is an integer, which is faster."""
        self._ring, self._parameters, self._names = ring, parameters, names
        self.power = cache(self._new_power)
        self._place = cache(self._new_place)
        self._beta = parameters["beta"]
        is_number = self._place("beta") is None and not ring.characteristic() and self._beta in ZZ
        self._number = int(ZZ(self._beta)) if is_number else None

    def _new_power(self, name: str, power: int) -> Element:
        """Return a power of the value of the variable ``name``."""
        value = self._parameters.get(name, variable(self._ring, name))
        if value is None:
            raise LimitError(
                f"this needs the variable {name}, which the scalars lack; "
                "use a ring of one rank, which has all of its own"
            )
        return raised(self._ring(value), power)

    def _new_place(self, name: str) -> int | None:
        """Return the position of the variable ``name`` among the generators of the ring.

        Return None if the variable is not a generator, or has been given another value, or if the
        ring is not a multivariate polynomial ring.
        """
        own = self._ring.variable_names() if isinstance(self._ring, MPolynomialRing_base) else ()
        is_itself = name in own and variable_name(self.power(name, 1)) == name
        return own.index(name) if is_itself else None

    def _name(self, letter: str, i: int) -> str:
        """Return the name in the ring of the ``i``-th variable of the alphabet ``letter``."""
        is_renamed = letter != "a" and self._names is not None and i <= len(self._names)
        return self._names[i - 1] if is_renamed else f"{letter}{i}"  # type: ignore[index]

    def __call__(self, terms: Polynomial, degree: int) -> Element:
        """Return the value of the polynomial of this degree that is ``terms`` at beta = 1."""
        names = {(x, i): self._name(x, i) for x in "ab" for i in terms.bounds(x)}
        places = {x: place for x in names if (place := self._place(names[x])) is not None}
        if len(places) == len(names) and not terms.ring.has_objects:
            # Each variable is a generator of the ring, so the exponents only change places.
            if (beta_place := self._place("beta")) is not None:
                return self._ring(terms.exponents(places, self._ring.ngens(), degree, beta_place))
            if self._number is not None and places:
                width = self._ring.ngens()
                return self._ring(terms.exponents(places, width, degree, -1, self._number))
        places = {x: place for place, x in enumerate(names)}
        one = self._ring.one()
        # Otherwise each monomial is multiplied out from the values of its variables.
        monomials = [
            (one * c, dict(zip([*names.values(), "beta"], powers)))
            for powers, c in terms.exponents(places, len(names) + 1, degree, len(names)).items()
        ]
        return evaluated(monomials, self.power) if monomials else self._ring.zero()
