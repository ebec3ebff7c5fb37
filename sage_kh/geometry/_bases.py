"""The other bases that a ring of Schubert classes has."""

from __future__ import annotations

from .._rings.basis import Basis, OfParents
from .ideal_sheaves import IdealSheaves
from .opposite_classes import OppositeClasses


class HasBases(OfParents):
    """The methods of a ring that give it in another basis."""

    def ideal_sheaves(self) -> IdealSheaves:
        r"""
        Return this ring in the basis of the ideal sheaves of the Schubert varieties' boundaries.

        It needs one rank. The two rings coerce both ways.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(2, 4)')
            sage: I = X.ideal_sheaves()
            sage: X(I[1]), I(X[1])
            (X[1] + beta*X[2], I[1] - beta*I[2] + beta^2*I[2, 1])
        """
        return IdealSheaves(self)  # type: ignore[call-arg]

    def opposite_classes(self) -> OppositeClasses:
        r"""
        Return this ring in the basis of the opposite Schubert varieties. That of `w` has the
        dimension `\ell(w)`.

        With ``equivariant='roots'``, the scalars become fractions unless `\beta` is 0.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(3, 6)')
            sage: X(X.opposite_classes()[1])
            X[3, 2]
        """
        return OppositeClasses(self)  # type: ignore[call-arg]

    def schubert_classes(self) -> Basis:
        r"""
        Return this ring, as each of its other bases does.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = FlagKTheory('G2')
            sage: X.schubert_classes() is X
            True
        """
        return self
