"""Conversions to and from Sage's ``SchubertPolynomialRing``."""

from __future__ import annotations

from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._rings.element import BasisElement
from .._rings.partitions import to_shape
from .._rings.scalars.maps import convert
from ..core.permutations._signed import trimmed
from ._ring_data import HasRingData, RingOfClasses


def is_schubert_polynomial_ring(ring: Parent) -> bool:
    return isinstance(ring, SchubertPolynomialRing_xbasis)


def _require_schubert_polynomials(ring: HasRingData) -> None:
    """Refuse a ring whose classes are not Schubert polynomials."""
    data = ring._data
    data.require_classical("a Schubert polynomial")
    if data.classical_type("a Schubert polynomial").has_signs or data.has_torus or data.beta:
        raise TypeError(
            f"Schubert polynomials are the classes of type A with beta = 0 and no torus, "
            f"and not those of {ring}"
        )


def from_sage(ring: RingOfClasses, f: Element) -> BasisElement:
    """The class of one of Sage's Schubert polynomials."""
    _require_schubert_polynomials(ring)
    data = ring._data
    terms = {trimmed(to_shape(w)): convert(c, data.scalars) for w, c in f}
    return ring._from_terms({data.key_of(w): c for w, c in terms.items() if data.group.holds(w)})


def to_sage(target: Parent, f: BasisElement) -> Element:
    """A class, in one of Sage's rings of Schubert polynomials."""
    ring: HasRingData = f.parent()
    _require_schubert_polynomials(ring)
    terms = ring._data.by_element(f._terms()).items()
    scalars = target.base_ring()
    return target.linear_combination(
        (target(list(w or [1])), convert(c, scalars)) for w, c in terms
    )
