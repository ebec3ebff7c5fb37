r"""
The conjugate duals jp and jq

These are `jp_\lambda = \omega(gp_\lambda)` and `jq_\lambda = \omega(gq_\lambda)` [LM2022]_. So they
have the products, skew functions and coproducts of `gp` and `gq`, but span other symmetric
functions unless `\beta = 0`. Every result here is proved and exact.

EXAMPLES::

    sage: from sage_kh import *
    sage: jp, gp = DualJPFunctions(), DualGPFunctions()
    sage: s = SymmetricFunctions(QQ['beta']).s()
    sage: s(jp[2, 1])
    -beta*s[1, 1] + s[2, 1]
    sage: jp(gp[2, 1].omega())
    jp[2, 1]
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.structure.element import RingElement
from sage.structure.parent import Parent

from ..core.functions._conjugate_duals import conjugate_monomials
from ..core.functions._duals import gq_in_gp
from ..core.permutations._shapes import Expansion, Shape
from .duals import DualAlgebra, DualFunction
from .element import SymmetricElement
from .rings import GPFunctions, GQFunctions


class _ConjugateAlgebra(DualAlgebra):
    """The image of a dual basis under omega. It keeps that basis's partner, for its constants."""

    def _monomials(
        self, shapes: list[Shape], degree: int, variables: int | None = None
    ) -> Iterator[tuple[Shape, Expansion]]:
        return conjugate_monomials(shapes, self._cartan, degree, variables)

    def _pairing(self, dual: DualFunction, stable: SymmetricElement) -> RingElement:
        raise TypeError(
            f"{self._basis_name} is dual to no basis here; its image under omega is a sum of "
            "gp or gq functions, which pair with GQ and GP"
        )


class DualJPFunctions(_ConjugateAlgebra):
    r"""
    The Hopf algebra with the basis `jp_\lambda = \omega(gp_\lambda)`.

    The input is as for ``GQFunctions``. Elements of :class:`DualJQFunctions` coerce into it.

    EXAMPLES::

        sage: from sage_kh import *
        sage: jp = DualJPFunctions()
        sage: jp[2] * jp[2]
        beta*jp[2, 1] + beta*jp[3] + 2*jp[3, 1] + jp[4]

    TESTS::

        sage: TestSuite(jp).run()
    """

    _basis_name, _stable_basis = "jp", GQFunctions

    def __init__(self, base_ring: Parent, beta: RingElement) -> None:
        super().__init__(base_ring, beta)
        self._register_embedding(DualJQFunctions, gq_in_gp)


class DualJQFunctions(_ConjugateAlgebra):
    r"""
    The Hopf algebra with the basis `jq_\lambda = \omega(gq_\lambda)`.

    The input is as for ``GQFunctions``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: DualJPFunctions()(DualJQFunctions()[3, 2])
        -beta^2*jp[2, 1] + 2*beta*jp[3, 1] + 4*jp[3, 2]

    TESTS::

        sage: TestSuite(DualJQFunctions()).run()
    """

    _basis_name, _stable_basis, _row_factor = "jq", GPFunctions, 2
