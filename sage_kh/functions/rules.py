r"""
The conjectural rules

Section 6 of arXiv:2503.16641 conjectures that certain coefficients count strict
decomposition tableaux. Each function here returns those tableaux: for one coefficient if
``shape`` is given, and else for all. The coefficient is conjecturally their number times a
power of `\beta`.

.. WARNING::

    That these tableaux count the coefficients is conjectured, and not proved. The sets themselves
    are exact, and the rings compute the coefficients by proved methods.

EXAMPLES::

    sage: from sage_kh import *
    sage: trapezoid_rule_tableaux([5, 2, 1], 2, 3, shape=[10, 3, 2]).cardinality()
    2
    sage: GQ = GQFunctions()
    sage: (GQ[5, 2, 1] * GQ[4, 2])[10, 3, 2]
    2*beta
"""

from __future__ import annotations

from typing import Any

from .._text.reading import read_natural
from .._text.shapes import read_partition, read_shape, read_skew_shape
from ..core.permutations import _families
from ..core.permutations._shapes import shifted_copy
from ..tableaux.decomposition import StrictDecompositionTableaux
from ..tableaux.signed import SignedDecompositionTableaux


def skew_rule_tableaux(
    outer: Any, inner: Any = None, shape: Any = None
) -> StrictDecompositionTableaux:
    r"""
    Return the tableaux that conjecturally expand a skew `GQ` function.

    EXAMPLES::

        sage: from sage_kh import *
        sage: skew_rule_tableaux([5, 3, 1], [2], shape=[5, 3, 1]).cardinality()
        4
    """
    w = _families.skew_element(*read_skew_shape(outer, inner))
    return StrictDecompositionTableaux(w, shape)  # type: ignore[call-arg]


def skew_GP_rule_tableaux(
    outer: Any, inner: Any = None, shape: Any = None
) -> SignedDecompositionTableaux:
    r"""
    Return the signed tableaux that conjecturally expand a skew `GP` function.

    This rule follows from :doc:`this project's conjecture </signed>`. It is not in the paper.

    EXAMPLES::

        sage: from sage_kh import *
        sage: skew_GP_rule_tableaux([5, 3, 1], [2], shape=[5, 3, 1]).cardinality()
        6
        sage: GPFunctions().skew([5, 3, 1], [2])[5, 3, 1]
        6*beta^2
    """
    w = _families.skew_element(*read_skew_shape(outer, inner))
    return SignedDecompositionTableaux(w, shape, cartan_type="B")  # type: ignore[call-arg]


def GS_rule_tableaux(partition: Any, shape: Any = None) -> StrictDecompositionTableaux:
    r"""
    Return the tableaux that conjecturally expand the `GS` function of a partition.

    EXAMPLES::

        sage: from sage_kh import *
        sage: GS_rule_tableaux([2, 1], shape=[3, 1]).list()
        [[[2, 0, 2], [1]]]
    """
    return skew_rule_tableaux(*shifted_copy(read_partition(partition)), shape)


def trapezoid_rule_tableaux(
    left: Any, a: Any, b: Any, shape: Any = None
) -> StrictDecompositionTableaux:
    r"""
    Return the tableaux that conjecturally expand `GQ_\lambda \cdot GQ_{\tau(a,b)}`.

    INPUT:

    - ``left`` -- the strict partition `\lambda`
    - ``a``, ``b`` -- integers with `0 < a \le b`
    - ``shape`` -- (optional) the index of the coefficient

    EXAMPLES::

        sage: from sage_kh import *
        sage: trapezoid_rule_tableaux([2], 1, 2, shape=[4, 1]).cardinality()
        3
    """
    w = _families.trapezoid_element(read_shape(left), read_natural(a, "a"), read_natural(b, "b"))
    return StrictDecompositionTableaux(w, shape)  # type: ignore[call-arg]


def GQ_GS_rule_tableaux(
    left: Any, partition: Any, shape: Any = None
) -> StrictDecompositionTableaux:
    r"""
    Return the tableaux that conjecturally expand `GQ_\lambda \cdot GS_\nu`.

    INPUT:

    - ``left`` -- the strict partition `\lambda`
    - ``partition`` -- the partition `\nu`
    - ``shape`` -- (optional) the index of the coefficient

    EXAMPLES::

        sage: from sage_kh import *
        sage: GQ_GS_rule_tableaux([1], [2, 1], shape=[3, 1]).cardinality()
        3
    """
    w = _families.product_element(read_shape(left), read_partition(partition))
    return StrictDecompositionTableaux(w, shape)  # type: ignore[call-arg]
