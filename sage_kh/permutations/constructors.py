r"""
The signed permutations of shapes

These are the signed permutations of [AHHP2025]_ whose K-Stanley function is a single `GQ` function,
straight or skew. For strict partitions `\mu \subseteq \lambda`, and for `0 < a \le b`,

.. MATH::

    G^C_{w(\lambda)} = GQ_\lambda, \qquad G^C_{w(\lambda/\mu)} = GQ_{\lambda/\mu}, \qquad
    G^C_{w(a, b, k)} = GQ_{\tau(a, b)},

by Theorems 1.4 and 1.5 and Corollary 3.6 there. The functions below define the elements
`w(\lambda)`, `w(\lambda/\mu)` and `w(a, b, k)`, and the shifted trapezoid `\tau(a, b)`.

EXAMPLES::

    sage: from sage_kh import *
    sage: w = grassmannian_signed_permutation([5, 2, 1]) * rectangle_signed_permutation(2, 3, 5)
    sage: w
    [-5, -2, -1, 3, 4, 8, 9, 10, 6, 7]
    sage: GQ = GQFunctions()
    sage: k_stanley(w) == GQ[5, 2, 1] * GQ[shifted_trapezoid(2, 3)]
    True
"""

from __future__ import annotations

from typing import Any

from sage.combinat.partition import Partition

from .._text.reading import read_natural
from .._text.shapes import read_partition, read_shape, read_skew_shape
from ..core.limits import limits
from ..core.permutations import _families
from ..core.permutations._cartan import C
from ..core.permutations._shapes import Shape, is_k_strict, trapezoid, width
from .element import HyperoctahedralElement
from .group import HyperoctahedralGroup, signed_permutation


def _require_k_strict(shape: Shape, k: int) -> None:
    """Refuse a shape that repeats a part above k, or whose element would pass the limit."""
    if not is_k_strict(shape, k):
        raise ValueError(f"{list(shape)} is not {k}-strict: no part above {k} may repeat")
    rank = max(width(shape) - k, k + len(shape))
    limits._check("rank", rank, "the rank that this shape needs")


def grassmannian_signed_permutation(
    shape: Any, rank: Any = None, k: Any = 0
) -> HyperoctahedralElement:
    r"""
    Return the Grassmannian element `w(\lambda)` of a strict partition.

    Its entries increase, and its negative entries are the `-\lambda_i`. For a positive `k`, return
    instead the `k`-Grassmannian element of [BKT2009]_ and [Tam2023]_, whose only descent is `k`. In
    both cases the length is `|\lambda|`.

    INPUT:

    - ``shape`` -- the partition `\lambda`, which must be `k`-strict: no part above `k` repeats
    - ``rank`` -- nonnegative integer (default: the least possible); the rank of the group
    - ``k`` -- nonnegative integer (default: 0)

    EXAMPLES::

        sage: from sage_kh import *
        sage: grassmannian_signed_permutation([4, 1])
        [-4, -1, 2, 3]
        sage: grassmannian_signed_permutation([4, 1, 1], k=1)
        [4, -3, 1, 2]
    """
    if k := read_natural(k, "k", "rank"):
        shape = read_partition(shape)
        _require_k_strict(shape, k)
        w = _families.k_grassmannian(shape, k, C)
    else:
        w = _families.grassmannian(read_shape(shape))
    return HyperoctahedralGroup(len(w) if rank is None else rank)(w)


def skew_signed_permutation(outer: Any, inner: Any = (), k: Any = 0) -> HyperoctahedralElement:
    r"""
    Return `w(\lambda/\mu)`, the top element whose heap is the shifted skew shape.

    The contents `j - i` of the cells `(i, j)`, row by row from the top, are a reduced word for it.
    So `w(\lambda/\emptyset)` is the inverse of the Grassmannian element `w(\lambda)`.

    For any `k` the result is `w(\mu) w(\lambda)^{-1}`, where `w(\mu)` and `w(\lambda)` are
    `k`-Grassmannian. Its inverse `v` satisfies `w(\lambda) = v w(\mu)`, as in [Tam2023]_. The
    result and its inverse are both skew in the sense of Tamvakis, and they have equal K-Stanley
    functions. The lengths of `v` and `w(\mu)` must add up to the length of `w(\lambda)`. For a
    positive `k` this is a stronger condition than `\mu \subseteq \lambda`.

    INPUT:

    - ``outer`` -- the `k`-strict partition `\lambda`
    - ``inner`` -- (default: empty) the `k`-strict partition `\mu`
    - ``k`` -- nonnegative integer (default: 0); no part above `k` may repeat

    EXAMPLES::

        sage: from sage_kh import *
        sage: skew_signed_permutation([5, 3, 1], [2]), skew_signed_permutation([4, 1])
        ([-3, 4, -1, 5, 2], [-2, 3, 4, -1])
        sage: v = skew_signed_permutation([4, 1], [2], k=1); v, v.is_skew(1), v.is_top()
        ([3, 2, 1], True, False)
        sage: skew_signed_permutation([3, 1], [4])
        Traceback (most recent call last):
        ...
        ValueError: the inner shape [4] does not fit inside [3, 1]
    """
    k = read_natural(k, "k", "rank")
    outer, inner = read_skew_shape(outer, inner, strict=not k)
    if not k:
        return signed_permutation(_families.skew_element(outer, inner))
    for shape in (outer, inner):
        _require_k_strict(shape, k)
    return signed_permutation(_families.k_skew_element(outer, inner, k))


def rectangle_signed_permutation(a: Any, b: Any, k: Any = 0) -> HyperoctahedralElement:
    r"""
    Return the permutation `w(a, b, k)`, which exchanges two blocks after `k` fixed points.

    Its one-line form is `1, \ldots, k`, then `k + a + 1, \ldots, k + a + b`, and then
    `k + 1, \ldots, k + a`.

    INPUT:

    - ``a``, ``b`` -- nonnegative integers; the sizes of the two blocks
    - ``k`` -- nonnegative integer (default: 0); the number of fixed points

    EXAMPLES::

        sage: from sage_kh import *
        sage: rectangle_signed_permutation(2, 3, 1)
        [1, 4, 5, 6, 2, 3]
    """
    sizes = read_natural(a, "a"), read_natural(b, "b"), read_natural(k, "k")
    return signed_permutation(_families.rectangle_element(*sizes))


def shifted_trapezoid(a: Any, b: Any) -> Partition:
    r"""
    Return the strict partition `\tau(a, b) = (a+b-1, a+b-3, \ldots, b-a+1)`, which has `a` parts.

    INPUT:

    - ``a``, ``b`` -- integers with `0 < a \le b`

    EXAMPLES::

        sage: from sage_kh import *
        sage: shifted_trapezoid(3, 5)
        [7, 5, 3]
    """
    return Partition(trapezoid(read_natural(a, "a", "rank"), read_natural(b, "b", "rank")))
