r"""
The algebra behind the K-Stanley functions

Its generators `u_0, \ldots, u_{n-1}` satisfy the braid relations of the signed permutations, and

.. MATH::

    u_i^2 = \beta u_i.

That is Sage's Iwahori–Hecke algebra with the parameters `\beta` and 0. The K-Stanley function
`G^C_w` of [KN2017]_ is a coefficient in a product of factors `1 + x u_i`. In one variable `x`::

    sage: from sage_kh import *
    sage: x = ZZ['beta', 'x'].gen(1)
    sage: u = beta_hecke_algebra(3, x.parent())
    sage: product = prod(1 + x * u[i] for i in (2, 1, 0, 0, 1, 2))
    sage: product.coefficient(signed_permutation([-2, 3, 1]))
    beta*x^4 + 2*x^3
"""

from __future__ import annotations

from typing import Any

from sage.algebras.iwahori_hecke_algebra import IwahoriHeckeAlgebra

from .._rings.scalars.maps import read_ring
from ..permutations.group import HyperoctahedralGroup


def beta_hecke_algebra(rank: Any, base_ring: Any = None, beta: Any = None) -> Any:
    r"""
    Return the algebra with the basis `u_w`, for the signed permutations `w` in `W_n`.

    INPUT:

    - ``rank`` -- the integer `n`
    - ``base_ring``, ``beta`` -- (optional) the ring of scalars and the value of `\beta`, as for
      :class:`~sage_kh.functions.rings.GQFunctions`

    As in Sage, ``u[1, 0, 2]`` is the basis element of the product `s_1 s_0 s_2` in the group.

    EXAMPLES::

        sage: from sage_kh import *
        sage: u = beta_hecke_algebra(3)
        sage: u[1] * u[0] * u[0]
        beta*u[1,0]
    """
    base_ring, beta = read_ring(base_ring, beta)
    group = HyperoctahedralGroup(rank)
    return IwahoriHeckeAlgebra(group, beta, base_ring.zero(), base_ring).T(prefix="u")
