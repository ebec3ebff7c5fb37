r"""
Grothendieck polynomials

Kirillov and Naruse's double polynomial `\mathfrak{G}_w(x; a, b)` is the coefficient of `u_w` in

.. MATH::

    \prod_{i=n-1}^{1} \prod_{j=i}^{n-1} (1 + b_i u_j) \cdot G(x) \cdot
    \prod_{i=1}^{n-1} \prod_{j=n-1}^{i} (1 + a_i u_j),

where `G(x)` is the product that defines the K-Stanley functions of the type. At `b = 0` it is the
single polynomial, and at `\beta = 0` that is the Schubert polynomial of Billey and Haiman.

EXAMPLES::

    sage: from sage_kh import *
    sage: grothendieck_polynomial([2, -1])
    a1*GQ[1] + (beta*a1+1)*GQ[2]
"""

from __future__ import annotations

from typing import Any

from .._text.cartan import read_cartan_type, read_function_index
from ..core._budget import Budget
from ..core.geometry._polynomials import in_functions
from ..core.permutations._signed import OneLine, trimmed
from ..functions._beta_algebra import TERM_BYTES
from ..functions._coefficients import carried, read_ring
from ..functions.rings import GPFunctions, GQFunctions
from ._scalars import Scalars, names, with_variables


def _functions(cartan_type: str, base_ring: Any, beta: Any, rank: int, double: bool) -> Any:
    ring = with_variables(base_ring, names("a", rank) + names("b", rank * double))
    return (GQFunctions if cartan_type == "C" else GPFunctions)(ring, carried(beta, ring))


def _polynomial(w: OneLine, cartan_type: str, double: bool, functions: Any) -> Any:
    beta, degree = functions.beta(), cartan_type.length(w)
    budget, scalars = Budget("the polynomial", w, w), Scalars(functions.base_ring(), beta)
    vector = in_functions({w: {0: 1}}, cartan_type, double, budget, lowest_degree=not beta)
    budget.require(TERM_BYTES // 2 * sum(map(len, vector.values())))
    ring = functions.base_ring()
    return functions._from_terms(
        {shape: ring(scalars.polynomial(c, degree - sum(shape))) for shape, c in vector.items()}
    )


def grothendieck_polynomial(
    w: Any, cartan_type: Any = None, double: bool = False, beta: Any = None, base_ring: Any = None
) -> Any:
    r"""
    Return the Grothendieck polynomial, as an exact finite sum of `GQ` or `GP` functions.

    INPUT:

    - ``w`` -- a signed permutation
    - ``cartan_type`` -- ``'C'`` (default), ``'B'`` or ``'D'``, with or without a rank
    - ``double`` -- (default: ``False``) whether to have the variables `b_i`
    - ``beta``, ``base_ring`` -- as for ``GQFunctions``

    The coefficients have the variables ``a1``, ``a2``, ... and ``b1``, ``b2``, ..., up to the rank.

    EXAMPLES::

        sage: from sage_kh import *
        sage: grothendieck_polynomial([2, 1], 'B')
        a1*GP[] + (2*beta*a1+2)*GP[1] + (beta^2*a1+beta)*GP[2]
        sage: grothendieck_polynomial([-2, 1], double=True)
        b1*GQ[1] + (beta*b1+1)*GQ[2]
        sage: f = grothendieck_polynomial([2, -1], beta=0); f
        a1*GQ[1] + GQ[2]
        sage: f.base_ring()
        Multivariate Polynomial Ring in a1, a2 over Integer Ring
    """
    w, letter = read_function_index(w, cartan_type, "BCD")
    rank = (cartan_type is not None and read_cartan_type(cartan_type)[1]) or len(w)
    functions = _functions(letter, *read_ring(base_ring, beta), rank, bool(double))
    return _polynomial(trimmed(w), letter, bool(double), functions)
