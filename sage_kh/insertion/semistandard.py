r"""
Semistandard insertions

These insert the word of a factorization, and record each step by the number of its factor. So the
weight of `Q` lists the lengths of the factors. The manual :doc:`has the rules </insertions>`.

EXAMPLES::

    sage: from sage_kh import *
    sage: P, Q = semistandard_insertion(UnimodalFactorization("(10|)(|2)")); P, Q
    ([[1, 0, 2]], [[{1'}, {1}, {2}]])
    sage: semistandard_insertion_inverse(P, Q)
    (10|)(|2)
"""

from __future__ import annotations

from typing import Any

from ..tableaux.set_valued import ShiftedSetValuedTableau
from ._factorizations import semistandard_named
from ._insertion_rules import insertion_of


def semistandard_insertion(
    factorization: Any, rule: str = "kraskiewicz"
) -> tuple[Any, ShiftedSetValuedTableau]:
    r"""
    Return the insertion tableau and the semistandard recording tableau of a factorization.

    INPUT:

    - ``factorization`` -- a :class:`~sage_kh.permutations.factorizations.UnimodalFactorization`,
      or what that class takes. For the other two rules, a list of strictly decreasing factors
    - ``rule`` -- ``'kraskiewicz'`` (default), ``'orthogonal'`` or ``'symplectic'``

    The last two are bijections onto the pairs in which `Q` has no prime on the diagonal. The first
    is one for reduced words. On another word it may meet the obstruction of section 7.2 of
    arXiv:2503.16641, which is an error.

    EXAMPLES::

        sage: from sage_kh import *
        sage: semistandard_insertion("(1|02)(0|)")
        ([[2, 0, 2], [1]], [[{1}, {1}, {1}], [{2'}]])
        sage: semistandard_insertion([[4, 2], [3, 1]], rule='orthogonal')
        ([[1, 2, 3], [4]], [[{1}, {1}, {2}], [{2}]])
        sage: semistandard_insertion("(20|2)(0|1)")
        Traceback (most recent call last):
        ...
        ValueError: the steps of factor 2, 4 to 5, form no vee: step 4 is in row 2 and column 2,
        step 5 is in row 2 and column 2. ...
    """
    semistandard = semistandard_named(rule)
    return semistandard.insert(*semistandard.read(factorization))


def semistandard_insertion_inverse(P: Any, Q: Any, rule: str | None = None) -> Any:
    r"""
    Return the factorization that inserts to ``P`` and ``Q``, which may be given by their rows.

    It ends with its last factor that has a letter. The default ``rule`` is the insertion that
    gave ``P``, and ``'kraskiewicz'`` if ``P`` is a list of rows.

    EXAMPLES::

        sage: from sage_kh import *
        sage: semistandard_insertion_inverse([[2, 0], [1]], [["1'", 1], [3]])
        (1|2)()(|0)
        sage: P, Q = semistandard_insertion([[4, 2], [], [3, 1]], 'symplectic')
        sage: semistandard_insertion_inverse(P, Q)
        [[4, 2], [], [3, 1]]
    """
    semistandard = semistandard_named(insertion_of(P, rule).name)
    return semistandard.factorization(*semistandard.recover(P, Q))
