"""The sections of a bundle, and its higher cohomology."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.structure.element import Element

from ..core.geometry._laurent import sum_of
from ..core.geometry._scope import Scope
from ..core.geometry.bundles import _characters, _classes
from ._bundle_base import BundleBase


class HasCohomology(BundleBase):
    """The methods of a bundle that push it forward."""

    def euler_characteristic(self) -> Element:
        r"""
        Return the alternating sum of the dimensions of the cohomology, for every `\beta`.

        It is an integer, whatever the scalars are. With a torus it is their character, as a scalar
        of the ring.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GrassmannianKTheory('LG(3, 6)').line_bundle(1).euler_characteristic()
            14
            sage: X = GrassmannianKTheory('Gr(1, 2)', equivariant='characters')
            sage: X.tautological_bundle().dual().euler_characteristic()
            z1 + z2
        """
        ring, space = self._ring, self._variety
        if not self._has_torus:
            return Integer(_characters.euler_characteristic(self._forms.smallest, self._group))
        classes = _classes.class_of(self._forms, space, Scope(has_torus=True)).items()
        total = sum_of((((), c, (-1) ** space.group.length(w)) for w, c in classes), True)
        return ring._from_classes(total, 0)._constant()
