"""Conversions to and from Sage's ``SchubertPolynomialRing``."""

from __future__ import annotations

from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.basis import Basis
from .._rings.element import BasisElement
from .._rings.partitions import to_shape
from .._rings.scalars.maps import convert
from ..core.permutations._signed import trimmed


def is_sages(ring: Parent) -> bool:
    return isinstance(ring, SchubertPolynomialRing_xbasis)


def _check(ring: Basis) -> None:
    """Refuse a ring whose classes are not Schubert polynomials."""
    ring._require_classical("a Schubert polynomial")
    if ring._cartan("a Schubert polynomial").has_signs or ring._has_torus or ring.beta():
        raise TypeError(
            f"Schubert polynomials are the classes of type A with beta = 0 and no torus, "
            f"and not those of {ring}"
        )


def from_sage(ring: Basis, f: Element) -> BasisElement:
    """The class of one of Sage's Schubert polynomials."""
    _check(ring)
    terms = {trimmed(to_shape(w)): convert(c, ring.base_ring()) for w, c in f}
    return ring._from_terms({ring._checked(w): c for w, c in terms.items() if ring._group.holds(w)})


def to_sage(target: Parent, f: BasisElement) -> Element:
    """A class, in one of Sage's rings of Schubert polynomials."""
    _check(f.parent())
    terms = f.parent()._by_element(f).items()
    scalars = target.base_ring()
    return target.linear_combination(
        (target(list(w or [1])), convert(c, scalars)) for w, c in terms
    )
