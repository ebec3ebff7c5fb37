r"""Inclusions of one algebra in another, as morphisms for Sage's coercions.

An example is the inclusion of the span of the GQ functions in the span of the GP functions, which
sends `GQ_1` to `2 GP_1 + \beta GP_2`. The inverse of an inclusion is defined only on the image.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism, SetMorphism
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.structure.parent import Parent

from .element import BasisElement

Function = Callable[[BasisElement], BasisElement]


class ChangeOfBasis(Morphism):
    """An injective map of algebras over one ring, which rewrites an element in another basis.

    The function ``image`` computes the map. The function ``preimage`` computes its inverse, and
    raises a ValueError for an element that is not in the image.
    """

    def __init__(self, source: Parent, target: Parent, image: Function, preimage: Function) -> None:
        Morphism.__init__(self, Hom(source, target, AlgebrasWithBasis(source.base_ring())))
        self._image = image
        self._preimage = preimage

    def _repr_type(self) -> str:
        return "Change of basis"

    def _call_(self, f: BasisElement) -> BasisElement:
        return self._image(f)

    def is_injective(self) -> bool:
        r"""
        Return ``True``, since a change of basis is injective.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions().coerce_map_from(GQFunctions()).is_injective()
            True
        """
        return True

    def section(self) -> Morphism:
        r"""
        Return the inverse map, which is defined only on the image.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQ, GP = GQFunctions(), GPFunctions()
            sage: GP.coerce_map_from(GQ).section()(2 * GP[1] + GP.beta() * GP[2])
            GQ[1]
        """
        partial_maps = Hom(self.codomain(), self.domain(), SetsWithPartialMaps())
        return SetMorphism(partial_maps, self._preimage)
