r"""
Multipeak quasisymmetric functions

A *peak set* of size `n` is a subset `I` of `\{2, \ldots, n-1\}` with no two members consecutive.
Its multipeak function is

.. MATH::

    K_I = \sum_{S_1, \ldots, S_n} \beta^{|S_1| + \cdots + |S_n| - n} x^{S_1} \cdots x^{S_n}.

The `S_i` are nonempty finite sets from `1' < 1 < 2' < \cdots` with `\max S_i \le \min S_{i+1}`, and
`x^S` has a factor `x_k` for each `k` or `k'` in `S`. The sets `S_i` and `S_{i+1}` may share a
primed entry if `i` is in `I`, and an unprimed one if not. By a theorem of Lewis and Marberg, which
is Proposition 7.1 of [AHHP2025]_,

.. MATH::

    GQ_\lambda = \sum_T \beta^{|T| - |\lambda|} K_{\mathrm{Peak}(T)}.

This infinite sum is over the standard shifted set-valued tableaux `T` of shape `\lambda` with no
consecutive numbers in a cell. The peak set of `T` has the size `|T|`, its number of entries.

EXAMPLES::

    sage: from sage_kh import *
    sage: terms = multipeak_expansion([2, 1], 5); terms
    {(3, (2,)): 1}
    sage: g = sum(c * multipeak_function(I, n, 5) for (n, I), c in terms.items())
    sage: g.to_symmetric_function() == GQFunctions()[2, 1].symmetric_function(5)
    True
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Set
from typing import Any

from sage.combinat.composition import Composition
from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions

from .._rings.scalars.maps import read_ring
from .._rings.scalars.operations import raised
from .._text.reading import read_natural, read_sequence
from .._text.shapes import read_shape
from ..core._budget import checked, within_budget
from ..core.arithmetic._linear_combination import LinearCombination
from ..core.functions._monomial_coefficients import multipeak_monomials
from ..tableaux.standard import StandardShiftedSetValuedTableaux


@within_budget("the multipeak function")
def multipeak_function(
    peaks: Any, size: Any, degree: Any, base_ring: Any = None, beta: Any = None
) -> Any:
    r"""
    Return the truncation of `K_I` to ``degree``, in Sage's monomial quasisymmetric functions.

    INPUT:

    - ``peaks`` -- the set `I` inside `\{2, \ldots, n-1\}`, with no two members consecutive
    - ``size`` -- the number `n` of sets, which is the lowest degree
    - ``degree`` -- the last degree to keep
    - ``base_ring``, ``beta`` -- as for ``GQFunctions``

    EXAMPLES::

        sage: from sage_kh import *
        sage: multipeak_function([2], 3, degree=3)
        8*M[1, 1, 1] + 4*M[1, 2] + 4*M[2, 1]
        sage: multipeak_function([2, 3], 5, degree=6)
        Traceback (most recent call last):
        ...
        ValueError: [2, 3] is no peak set of size 5: ...
    """
    size = read_natural(size, "the size")
    degree = read_natural(degree, "the degree", "degree")
    listed = read_sequence(list(peaks) if isinstance(peaks, Set) else peaks, "a peak set", "rank")
    peaks = tuple(sorted(read_natural(peak, "a peak") for peak in listed))
    if peaks and any(b - a < 2 for a, b in zip((0, *peaks), (*peaks, size + 1))):
        raise ValueError(
            f"{list(peaks)} is no peak set of size {size}: "
            f"peaks lie between 2 and {size - 1}, and no two are consecutive"
        )
    base_ring, beta = read_ring(base_ring, beta)
    counts = multipeak_monomials(peaks, size, degree)
    terms = {
        Composition(a): count * raised(beta, sum(a) - size) for a, count in checked(counts.items())
    }
    return QuasiSymmetricFunctions(base_ring).Monomial()._from_dict(terms)


@within_budget("the multipeak expansion")
def multipeak_expansion(
    shape: Any, degree: Any, base_ring: Any = None, beta: Any = None
) -> dict[tuple[int, tuple[int, ...]], Any]:
    r"""
    Return the coefficients of `GQ_\lambda` on the `K_I` of size up to ``degree``.

    This truncates an infinite sum, which has one term for each standard set-valued tableau with no
    consecutive numbers in a cell.

    INPUT:

    - ``shape`` -- the strict partition `\lambda`
    - ``degree`` -- the largest size of a peak set to keep
    - ``base_ring``, ``beta`` -- (optional) the ring of scalars and the value of `\beta`, as for
      :class:`~sage_kh.functions.rings.GQFunctions`

    OUTPUT: a dictionary from pairs ``(size, peaks)`` to coefficients

    EXAMPLES::

        sage: from sage_kh import *
        sage: multipeak_expansion([3, 1], 5)
        {(4, (2,)): 1, (4, (3,)): 1, (5, (2, 4)): beta, (5, (3,)): beta}
    """
    shape = read_shape(shape)
    degree = read_natural(degree, "the degree", "degree")
    _, beta = read_ring(base_ring, beta)
    counts: Counter[tuple[int, tuple[int, ...]]] = Counter()
    for size in range(sum(shape), degree + 1):
        tableaux = StandardShiftedSetValuedTableaux(shape, size, consecutive=False)  # type: ignore[call-arg]
        counts.update((size, tuple(tableau.peak_set())) for tableau in checked(tableaux))
    terms = {key: counts[key] * raised(beta, key[0] - sum(shape)) for key in sorted(counts)}
    expansion: LinearCombination[tuple[int, tuple[int, ...]]] = LinearCombination(terms)
    return dict(expansion)
