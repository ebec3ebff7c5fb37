r"""
The K-theory of flag varieties and Grassmannians

The class ``X[w]`` is that of a Schubert variety whose codimension is the length of `w`. At
`\beta = -1` it is the structure sheaf, and at `\beta = 0` the class in cohomology. Classes multiply
as Grothendieck polynomials do. Every result is proved and exact. The manual's :doc:`page on the
geometry </geometry>` has the conventions.

EXAMPLES::

    sage: from sage_kh import *
    sage: K = FlagKTheory('C')
    sage: K[[-1]] * K[[2, 1]]
    X[-2, 1] + X[2, -1] + beta*X[-2, -1] + beta*X[1, -2] + beta^2*X[-1, -2]
    sage: L = GrassmannianKTheory(['C', 4])
    sage: L[3, 1] * L[2]
    X[3, 2, 1] + 4*X[4, 2] + 4*beta*X[4, 2, 1] + 3*beta*X[4, 3] + 3*beta^2*X[4, 3, 1]
    sage: FlagKTheory(['C', 4])(L[3, 1])
    X[-3, -1, 2]
"""

from __future__ import annotations

from ._indices import Elements, Shapes
from ._k_theory import KTheory


class FlagKTheory(KTheory):
    r"""
    The K-theory of a flag variety of type B, C or D, on signed permutations.

    INPUT:

    - ``cartan_type`` -- such as ``['C', 3]`` for `\mathrm{Sp}(6)/B`; a letter alone gives the ring
      of all ranks at once, whose products have terms of higher rank than their factors
    - ``equivariant`` -- (default: ``False``) whether to have a torus. The scalars are then
      fractions in ``b1``, ``b2``, ..., up to the rank; in all ranks they stop at ``b24``
    - ``base_ring``, ``beta`` -- as for ``GQFunctions``
    - ``parameters`` -- (optional) values for some `b_i`, such as ``{'b1': 0}``; ``subs`` gives
      classes of such rings

    The ring converts polynomials, classes of a Grassmannian or of a higher rank, and equivariant
    classes. It refuses an index that is outside its rank or its type.

    EXAMPLES::

        sage: from sage_kh import *
        sage: K = FlagKTheory(['B', 2], equivariant=True)
        sage: f = K[[-1]]^2
        sage: f[[-1]], f[-2, 1]
        ((-b1)/(beta*b1 + 1), 1/(beta*b1 + 1))
        sage: FlagKTheory(['B', 2])(f)
        X[-2, 1]
        sage: FlagKTheory(['D', 20]).dimension() == 2^19 * factorial(20)
        True

    TESTS::

        sage: TestSuite(FlagKTheory(['C', 2])).run()
    """

    _index_set = Elements


class GrassmannianKTheory(KTheory):
    r"""
    The K-theory of a Lagrangian or maximal orthogonal Grassmannian, on strict partitions.

    The type ``['C', n]`` gives `\mathrm{LG}(n, 2n)`, and ``['B', n]`` gives `\mathrm{OG}(n, 2n+1)`.
    Their shapes have parts up to `n`. The type ``['D', n]`` gives `\mathrm{OG}(n, 2n)`, with parts
    up to `n - 1`. The other input is as for :class:`FlagKTheory`, into which this ring coerces.

    The ring of `GQ` functions in type C, and of `GP` functions otherwise, maps onto this one.
    With a torus, the image of a function is its shape's class only at `b = 0`.

    EXAMPLES::

        sage: from sage_kh import *
        sage: L = GrassmannianKTheory(['C', 3]); L
        K-theory of LG(3, 6) over Univariate Polynomial Ring in beta over Integer Ring
        sage: L(GQFunctions()[2]^2) == L[2]^2
        True
        sage: H = GrassmannianKTheory(['C', 3], equivariant=True, beta=0)
        sage: (H[2]^2)[3]
        2*b1 - 2*b2 - 2*b3

    TESTS::

        sage: TestSuite(L).run()
    """

    _index_set = Shapes
