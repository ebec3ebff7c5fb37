"""Coefficients in equivariant K-theory, rewritten in the simple roots."""

from __future__ import annotations

from math import gcd

from ..arithmetic._coefficients import Vector, as_fraction, rewritten
from ..arithmetic._laurent_polynomials import Polynomial
from ..arithmetic._packed_monomials import second
from ._one_line_group import OneLineGroup
from ._weyl_group import WeylGroup


def in_characters_of_roots(polynomial: Polynomial, group: WeylGroup) -> Polynomial | None:
    """The same in the 1 + r_i, if the roots span its characters. The roots keep their order."""

    def compute(f: Polynomial) -> Polynomial | None:
        rows, denominator = group.root_coordinates(max([2, *f.bounds("b")]))
        return f.in_coordinates([[-c for c in row] for row in rows], denominator)

    return rewritten(polynomial, compute)


def in_roots(polynomial: Polynomial, group: WeylGroup) -> Polynomial | None:
    """The same in r, if it is a polynomial there."""
    found = in_characters_of_roots(polynomial, group)
    if found is None or any(low for low, _ in found.bounds("b").values()):
        return None
    return rewritten(found, lambda f: f.translated(1))


def lowest_forms(vector: Vector, degree: int, group: WeylGroup) -> Vector:
    """Return a sum of this degree in equivariant cohomology, from the sum in K-theory."""
    forms = ((w, as_fraction(c, degree - group.length(w))[0]) for w, c in vector.items())
    return {w: form for w, form in forms if form}


def form_in_roots(form: Polynomial, degree: int, group: WeylGroup) -> Polynomial:
    """Write a structure constant of equivariant cohomology, of this degree, in the simple roots.

    In type A the first coordinate is no root, and no structure constant depends on it.
    """
    rows, denominator = group.root_coordinates(max([2, *form.bounds("b")]))
    skipped = 1 if isinstance(group, OneLineGroup) and not group.cartan.has_signs else 0
    divisor = gcd(denominator, *(c for row in rows for c in row))
    linear = [
        {second(i): -c // divisor for i, c in enumerate(row, 1) if c and i > skipped}
        for row in rows[: max(form.bounds("b"), default=0)]
    ]

    def compute(f: Polynomial) -> Polynomial:
        found = f.substituted(list(map(f.ring.polynomial, linear)))
        return found.over_integer((denominator // divisor) ** degree)

    return rewritten(form, compute)
