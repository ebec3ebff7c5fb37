"""
Conversions to and from Sage's ``SchubertPolynomialRing``.

At beta = 0 and with no torus, the Grothendieck polynomial of a permutation w is its Schubert
polynomial. So in the cohomology of type A, the class X_w corresponds to Sage's basis element of w.
In a ring of one rank, a permutation of higher rank goes to 0.
"""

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
    """Return whether ``ring`` is one of Sage's rings of Schubert polynomials."""
    return isinstance(ring, SchubertPolynomialRing_xbasis)


def _require_schubert_polynomials(ring: HasRingData) -> None:
    """Raise ``TypeError`` unless the ring is the ordinary cohomology of a variety of type A."""
    data = ring._data
    data.require_classical("a Schubert polynomial")
    if data.classical_type("a Schubert polynomial").has_signs or data.has_torus or data.beta:
        raise TypeError(
            f"Schubert polynomials are the classes of type A with beta = 0 and no torus, "
            f"and not those of {ring}"
        )


def from_sage(ring: RingOfClasses, f: Element) -> BasisElement:
    """Return the class in ``ring`` of ``f``, an element of Sage's ``SchubertPolynomialRing``."""
    _require_schubert_polynomials(ring)
    data = ring._data
    terms = {trimmed(to_shape(w)): convert(c, data.scalars) for w, c in f}
    return ring._from_terms({data.key_of(w): c for w, c in terms.items() if data.group.contains(w)})


def to_sage(target: Parent, f: BasisElement) -> Element:
    """Return the class ``f`` as an element of ``target``, a ``SchubertPolynomialRing``."""
    ring: HasRingData = f.parent()
    _require_schubert_polynomials(ring)
    terms = ring._data.by_element(f._terms()).items()
    scalars = target.base_ring()
    return target.linear_combination(
        (target(list(w or [1])), convert(c, scalars)) for w, c in terms
    )
