r"""
Elements, as symmetric functions

An element is a finite sum of basis functions `B_\lambda`, such as the `GQ_\lambda`. It is also a
symmetric function of the variables `x_1, x_2, \ldots`:

.. MATH::

    f = \sum_\lambda c_\lambda B_\lambda = f_0 + f_1 + f_2 + \cdots,

where `f_d` is homogeneous of degree `d` in the variables, and `\beta` is a scalar. The function is
*finite* if only finitely many `f_d` are nonzero. That holds in the dual bases and at `\beta = 0`,
but a sum of `G`, `GP` or `GQ` functions is most often an *infinite series*.

So an element has the methods of Sage's algebras with basis, such as ``support``,
``monomial_coefficients`` and ``coproduct``, which refer to the `B_\lambda`. And it has the methods
of Sage's Schur functions and of ``LazySymmetricFunctions``, which refer to the `f_d`. A result of
these is a :mod:`lazy series <sage_kh.functions.infinite.series>` if it is infinite, and one of
Sage's ``SymmetricFunctions`` if it is finite. If the base ring has characteristic zero, the base
ring of the result includes the rationals.

Sage's other methods are there too, with the meaning that Sage gives them:

- on any element, degree by degree: ``bernstein_creation_operator``, ``hl_creation_operator``,
  ``nabla``, ``omega_qt`` and ``theta_qt``;
- when one argument is finite: ``scalar_hl``, ``scalar_jack``, ``scalar_qt`` and ``scalar_t``;
- in finitely many variables: ``eval_at_permutation_roots``;
- as a lazy series: ``sin``, ``revert``, ``functorial_composition`` and the like;
- on a finite element: all the others, such as ``inner_plethysm``.

EXAMPLES::

    sage: from sage_kh import *
    sage: f = k_stanley([-2, 3, 1])
    sage: f[3, 1], f.specialize(-1)
    (beta, GQ[2, 1] + GQ[3] - GQ[3, 1])
    sage: f.principal_specialization(1)
    beta + 2
    sage: f.specialize(0).is_schur_positive()
    True
    sage: f.is_schur_positive()
    Traceback (most recent call last):
    ...
    TypeError: is_schur_positive needs a finite symmetric function, and this one is an infinite
    series; call f.truncate(d) first, for the degrees below d, or take beta = 0
"""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Element

from .._framework.features import lazy_series
from .._framework.forwarding import forward
from .._rings.element import _restore  # noqa: F401 (released pickles look here)
from .._rings.scalars.maps import with_rationals
from .._rings.scalars.operations import is_domain
from .._text.reading import read_flag, read_integer, read_natural, shown
from . import _sage_methods
from .conversions._function_classes import FiniteFunction, KTheoreticFunction, is_symmetric_function
from .conversions._sage_bases import convert_to_basis, monomial_basis
from .conversions._symmetric_polynomials import expand_in_variables
from .conversions._truncations import monomial_truncation, terms_in_degrees, top_degree
from .infinite._components import series

_SAGE_CLASSES: list[type] = [FiniteFunction]
with suppress(ImportError):
    _SAGE_CLASSES.append(lazy_series().LazySymmetricFunctions.Element)


class SymmetricElement(KTheoreticFunction):
    r"""
    An element of one of this package's rings of symmetric functions.

    EXAMPLES::

        sage: from sage_kh import *
        sage: s = SymmetricFunctions(QQ).schur()
        sage: s(GQFunctions(beta=0)[2, 1]), GPFunctions(beta=0)[1] * s[1]
        (4*s[2, 1], s[1, 1] + s[2])
    """

    def __call__(self, *inner: Any, **options: Any) -> Element:
        """Return the plethysm with a function, or substitute scalars that are given by name."""
        return self.plethysm(*inner, **options) if inner else self.subs(**options)

    def _hash_key(self) -> Hashable:
        """Return the leading shape, which equal elements of different bases share.

        It is the first shape in the triangular order. At beta = 0 a stable basis equals a dual
        basis, so then every basis takes the largest shape of the highest degree.
        """
        if not self.parent().beta():
            return max(self._terms(), key=lambda shape: (sum(shape), shape), default=())
        return min(self._terms(), key=self.parent()._triangular_order, default=())

    def _extreme_degrees(self) -> list[int]:
        """Return a list of degrees that occur, with the lowest, and the highest if there is one."""
        ring = self.parent()
        top = top_degree(self)
        if top and ring.beta():
            return list(map(sum, monomial_truncation(self, top).support()))
        terms = self._terms()
        if ring.beta() and not all(ring._row_factor ** len(a) * c for a, c in terms.items()):
            return ring._in_GP(self)._extreme_degrees()  # where no first monomial vanishes
        return [sum(a) for a, c in terms.items() if ring._row_factor ** len(a) * c]

    def _terms_in_degrees(self, least: int, most: int, basis: Any = None) -> Element:
        """Return the terms of degree ``least`` to ``most``, in Sage's ``basis`` or in monomials."""
        if basis is None:
            basis = monomial_basis(with_rationals(self.base_ring()))
        return terms_in_degrees(self, least, most, basis)

    def symmetric_function(
        self, degree: Any, algorithm: str = "transfer", basis: Any = None
    ) -> Element:
        r"""
        Return the truncation to ``degree``, as one of Sage's ``SymmetricFunctions``.

        The terms of that degree are included, whereas ``truncate(n)`` leaves out the degree ``n``.
        Unless `\beta = 0`, a sum of `G`, `GP` or `GQ` functions goes on past every degree.

        INPUT:

        - ``degree`` -- the last degree to keep
        - ``algorithm`` -- ``'transfer'`` (default) counts the tableaux of each weight;
          ``'tableaux'`` lists them, which is the definition and is slow
        - ``basis`` -- (default: monomial) the basis of the result, over any ring that holds the
          coefficients

        EXAMPLES::

            sage: from sage_kh import *
            sage: g = GQFunctions()[1].symmetric_function(2); g
            2*m[1] + 4*beta*m[1, 1] + beta*m[2]
            sage: SymmetricFunctions(g.base_ring()).schur()(g)
            2*s[1] + 3*beta*s[1, 1] + beta*s[2]
            sage: GQFunctions()[1].symmetric_function(2, basis=SymmetricFunctions(QQ['beta']).p())
            2*p[1] + 2*beta*p[1, 1] - beta*p[2]
        """
        g = monomial_truncation(self, read_natural(degree, "the degree"), algorithm)
        return g if basis is None else convert_to_basis(g, basis)

    def lazy_symmetric_function(self, basis: Any = None) -> Element:
        r"""
        Return the whole series in ``LazySymmetricFunctions``, to which this element also coerces.

        This needs SageMath 9.8 or later.

        INPUT:

        - ``basis`` -- (default: monomial, over the base ring) a basis of Sage's
          ``SymmetricFunctions``, for the terms of the series

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = GQFunctions()[1]
            sage: f.lazy_symmetric_function()[2]  # needs recent_sage (optional in 9.5)
            4*beta*m[1, 1] + beta*m[2]
        """
        return series(self, monomial_basis(self.base_ring()) if basis is None else basis)

    def expand(self, n: Any, alphabet: Any = "x") -> Element:
        r"""
        Return the whole polynomial in ``n`` variables. Nothing is truncated.

        INPUT:

        - ``n`` -- a nonnegative integer, the number of variables
        - ``alphabet`` -- (default: ``'x'``) the names of the variables, or their common prefix

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions()[1].expand(2)
            beta*x0*x1 + x0 + x1
        """
        return expand_in_variables(
            self, read_natural(n, "the number of variables", "rank"), alphabet
        )

    def truncate(self, n: Any, basis: Any = None) -> Element:
        r"""
        Return the sum of the terms of degree below ``n``.

        As in Sage, the degree ``n`` is left out. The ring's ``from_symmetric_function`` takes the
        result back to the terms whose shapes have a size below ``n``.

        INPUT:

        - ``n`` -- an integer, the first degree to leave out
        - ``basis`` -- (default: monomial) a basis of Sage's ``SymmetricFunctions``, for the result

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions()[1].truncate(3)
            2*m[1] + 4*beta*m[1, 1] + beta*m[2]
        """
        return self._terms_in_degrees(0, read_integer(n, "the degree") - 1, basis)

    def homogeneous_component(self, n: Any, basis: Any = None) -> Element:
        r"""
        Return the sum of the terms of degree ``n`` in the variables.

        INPUT:

        - ``n`` -- an integer
        - ``basis`` -- (default: monomial) a basis of Sage's ``SymmetricFunctions``, for the result

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley([-2, 3, 1]).homogeneous_component(3, SymmetricFunctions(QQ).schur())
            2*s[1, 1, 1] + 6*s[2, 1] + 2*s[3]
        """
        n = read_integer(n, "the degree")
        return self._terms_in_degrees(n, n, basis)

    def restrict_degree(self, d: Any, exact: bool = True) -> Element:
        r"""
        Return the sum of the terms of degree ``d``, in Sage's monomial basis.

        INPUT:

        - ``d`` -- an integer
        - ``exact`` -- boolean (default: ``True``); if ``False``, the terms of lower degree are kept
          too

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions()[1].restrict_degree(2, exact=False)
            m[1] + beta*m[1, 1]
        """
        d = read_integer(d, "the degree")
        return self._terms_in_degrees(d if read_flag(exact, "exact") else 0, d)

    def valuation(self) -> Element:
        r"""
        Return the lowest degree in the variables.

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley([-2, 3, 1]).valuation(), GQFunctions().zero().valuation()
            (3, +Infinity)
        """
        degrees = self._extreme_degrees()
        return Integer(min(degrees)) if degrees else Infinity

    def degree(self) -> Element:
        r"""
        Return the highest degree in the variables. As in Sage, the degree of zero is 0.

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = k_stanley([-2, 3, 1])
            sage: f.degree(), f.specialize(0).degree()
            (+Infinity, 3)
        """
        if top_degree(self) is not None:
            return Integer(max(self._extreme_degrees(), default=0))
        if not is_domain(self.base_ring()):
            raise NotImplementedError("over a ring with zero divisors, a series may end unseen")
        return Infinity

    maximal_degree = degree

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all terms have one degree in the variables. Here `\beta` has degree 0.

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = k_stanley([-2, 3, 1])
            sage: f.is_homogeneous(), f.specialize(0).is_homogeneous()
            (False, True)
        """
        return bool(self.valuation() >= self.degree())

    def homogeneous_degree(self) -> Integer:
        r"""
        Return the degree of a homogeneous function.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions(beta=0)[3, 1].homogeneous_degree()
            4
        """
        if self.valuation() != self.degree():
            raise ValueError("the function is zero or is not homogeneous, so it has no one degree")
        return self.degree()

    def omega(self) -> Element:
        r"""
        Return the image under the involution that exchanges `h_n` and `e_n`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: f = GPFunctions(beta=0)[3, 1]
            sage: f.omega() == f
            True
        """
        return _sage_methods.graded("omega", self)

    omega_involution = omega

    def antipode(self) -> Element:
        r"""
        Return the antipode, which is `\omega` followed by a change of sign in odd degrees.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[1].antipode()
            -m[1]
        """
        return _sage_methods.graded("antipode", self)

    def skew_by(self, x: Any) -> Element:
        r"""
        Return the image under the adjoint of multiplication by ``x``, for Hall's scalar product.

        INPUT:

        - ``x`` -- a symmetric function: one of ours, one of Sage's, or a lazy series. It must be
          finite if this function is infinite

        EXAMPLES::

            sage: from sage_kh import *
            sage: s = SymmetricFunctions(QQ).schur()
            sage: s(GPFunctions(beta=0)[2, 1].skew_by(s[1]))
            s[1, 1] + s[2]
        """
        return _sage_methods.skew_by(self, x)

    def scalar(self, x: Any, zee: Any = None) -> Element:
        r"""
        Return Hall's scalar product with ``x``.

        INPUT:

        - ``x`` -- a symmetric function: one of ours, one of Sage's, or a lazy series. It must be
          finite if this function is infinite
        - ``zee`` -- (optional) a function that takes a partition `\mu` to `\langle p_\mu, p_\mu
          \rangle`, for another scalar product in which the power sums are orthogonal

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley([-2, 3, 1]).scalar(SymmetricFunctions(QQ).schur()[3, 1])
            11*beta
        """
        return _sage_methods.bilinear_in_equal_degrees("scalar", self, x, zee)

    def pairing(self, other: Any) -> Element:
        r"""
        Return the pairing under which `gp` is dual to `GQ`, `gq` to `GP`, and `g` to `G`.

        It is not Hall's scalar product, except between `G` and `g`. Either function may come first.

        INPUT:

        - ``other`` -- a sum of dual functions if this is a sum of `G`, `GP` or `GQ` functions, and
          the reverse. Both must have the same `\beta`

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions()[2, 1].pairing(DualGPFunctions()[2, 1])
            1
            sage: DualGQFunctions()[3, 2].pairing(GQFunctions()[3, 1])
            2*beta
        """
        dual, stable = (self, other) if self.parent()._beta_degree > 0 else (other, self)
        degrees = [
            f.parent()._beta_degree for f in (dual, stable) if isinstance(f, KTheoreticFunction)
        ]
        if degrees != [1, -1] or dual.parent().indices() is not stable.parent().indices():
            raise TypeError(
                "the pairing is of a GQ or GP function with a gp or gq function, or of G with g, "
                f"and not of {shown(self)} with {shown(other)}; for Hall's product, call scalar"
            )
        return dual.parent()._pairing(dual, stable)

    def plethysm(self, x: Any, include: Any = None, exclude: Any = None) -> Element:
        r"""
        Return the plethysm `f[x]` of this function `f` with ``x``. The short form is ``f(x)``.

        As in Sage, the variables in the coefficients of ``x`` have degree one by default, so that
        `p_n[\beta] = \beta^n`.

        INPUT:

        - ``x`` -- a symmetric function or a scalar, which has no constant term if this function is
          infinite
        - ``include`` -- (optional) a list of the only variables of the base ring that have degree
          one
        - ``exclude`` -- (optional) a list of the variables of the base ring that are constants

        EXAMPLES::

            sage: from sage_kh import *
            sage: p = SymmetricFunctions(QQ).power()
            sage: p(GPFunctions(beta=0)[2].plethysm(p[2]))
            p[2, 2]
        """
        return _sage_methods.plethysm(self, x, include, exclude)

    def frobenius(self, n: Any) -> Element:
        r"""
        Return the image when every variable is raised to the power ``n``.

        Recent Sage calls this ``adams_operator``, and so that name works too.

        INPUT:

        - ``n`` -- a positive integer

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[2].frobenius(2)
            2*m[2, 2] + m[4]
        """
        return _sage_methods.graded(_sage_methods.ADAMS, self, n)

    if _sage_methods.ADAMS == "adams_operator":  # SageMath 9.5 has another operator of this name
        adams_operator = frobenius

    def verschiebung(self, n: Any) -> Element:
        r"""
        Return the image under the adjoint of :meth:`frobenius`.

        This map of rings takes `p_k` to `n\, p_{k/n}` if `n` divides `k`, and otherwise to 0.

        INPUT:

        - ``n`` -- a positive integer

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[4].verschiebung(2)
            0
        """
        return _sage_methods.graded("verschiebung", self, n)

    def degree_negation(self) -> Element:
        r"""
        Return the image when every variable changes sign.

        EXAMPLES::

            sage: from sage_kh import *
            sage: (1 + GPFunctions(beta=0)[1]).degree_negation()
            m[] - m[1]
        """
        return _sage_methods.graded("degree_negation", self)

    def theta(self, a: Any) -> Element:
        r"""
        Return the image when every power sum `p_k` is multiplied by ``a``.

        INPUT:

        - ``a`` -- a scalar

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[2].theta(3)
            18*m[1, 1] + 9*m[2]
        """
        return _sage_methods.graded("theta", self, a)

    def derivative_with_respect_to_p1(self, n: Any = 1) -> Element:
        r"""
        Return the ``n``-th partial derivative with respect to the power sum `p_1`.

        INPUT:

        - ``n`` -- a nonnegative integer (default: 1)

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[2].derivative_with_respect_to_p1()
            2*m[1]
        """
        return _sage_methods.graded("derivative_with_respect_to_p1", self, n)

    def itensor(self, x: Any) -> Element:
        r"""
        Return the Kronecker product with ``x``, degree by degree.

        INPUT:

        - ``x`` -- a symmetric function: one of ours, one of Sage's, or a lazy series

        EXAMPLES::

            sage: from sage_kh import *
            sage: s = SymmetricFunctions(QQ).schur()
            sage: s(GQFunctions(QQ, beta=-1)[1].itensor(s[1, 1]))
            -s[1, 1] - 3*s[2]
        """
        return _sage_methods.kronecker(self, x)

    inner_tensor = internal_product = kronecker_product = itensor

    def is_schur_positive(self) -> bool:
        r"""
        Return whether a finite function has no negative coefficient in Schur functions.

        EXAMPLES::

            sage: from sage_kh import *
            sage: DualGPFunctions(beta=-1)[2, 1].is_schur_positive()
            True
        """
        return _sage_methods.on_finite_function("is_schur_positive", self)

    def factor(self) -> Element:
        r"""
        Return the factorization of a finite function, among Sage's symmetric functions.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[2].factor()  # needs recent_sage (optional in 9.5)
            m[1]^2
        """
        return _sage_methods.on_finite_function("factor", self)

    def gcd(self, other: Any) -> SymmetricElement:
        r"""
        Return the greatest common divisor of two finite functions, if it lies in this ring.

        INPUT:

        - ``other`` -- a finite symmetric function, or a scalar

        EXAMPLES::

            sage: from sage_kh import *
            sage: GP = GPFunctions(QQ, beta=0)
            sage: GP[2].gcd(GP[1])  # needs recent_sage (optional in 9.5)
            GP[1]
        """
        other = other if is_symmetric_function(other) else self.parent()(other)
        divisor = _sage_methods.on_finite_function("gcd", self, other)
        try:
            return self.parent()(divisor)
        except ValueError:
            raise NotImplementedError(f"the gcd {shown(divisor)} is not in this ring") from None

    def principal_specialization(self, n: Any = Infinity, q: Any = None) -> Element:
        r"""
        Return the value at `1, q, \ldots, q^{n-1}`.

        INPUT:

        - ``n`` -- (default: infinity) the number of variables, which must be finite for an infinite
          series
        - ``q`` -- (optional) a scalar; by default a new variable ``q``

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions()[1].principal_specialization(2)
            (beta + 1)*q + 1
        """
        if n == Infinity:
            return _sage_methods.on_finite_function("principal_specialization", self, n, q)
        return _sage_methods.restricted_to_variables(self, n).principal_specialization(n, q)

    def exponential_specialization(self, t: Any = None, q: Any = 1) -> Element:
        r"""
        Return the value of a finite function at `p_1 = t`, with all other power sums 0.

        INPUT:

        - ``t`` -- (optional) a scalar; by default a new variable ``t``
        - ``q`` -- (default: 1) a scalar, or ``None`` for a new variable. Any value but 1 gives the
          `q`-analogue, which takes `h_n` to `t^n / [n]_q!`

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions(beta=0)[3, 1].exponential_specialization(1) * factorial(4)
            8
        """
        return _sage_methods.on_finite_function("exponential_specialization", self, t, q)

    def restrict_parts(self, n: Any) -> SymmetricElement:
        r"""
        Return the terms, in this element's own basis, whose parts are at most ``n``.

        INPUT:

        - ``n`` -- a nonnegative integer

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley([-2, 3, 1]).restrict_parts(2)
            GQ[2, 1]
        """
        return self.parent()._collected((a, c) for a, c in self if max(a, default=0) <= n)

    def restrict_partition_lengths(self, l: Any, exact: bool = True) -> SymmetricElement:  # noqa: E741
        r"""
        Return the terms, in this element's own basis, whose shapes have ``l`` rows.

        INPUT:

        - ``l`` -- a nonnegative integer
        - ``exact`` -- boolean (default: ``True``); if ``False``, the shapes with fewer rows are
          kept too

        EXAMPLES::

            sage: from sage_kh import *
            sage: k_stanley([-2, 3, 1]).restrict_partition_lengths(2)
            GQ[2, 1] + beta*GQ[3, 1]
        """
        least = l if read_flag(exact, "exact") else 0
        return self.parent()._collected((a, c) for a, c in self if least <= len(a) <= l)

    def exp(self) -> Element:
        r"""
        Return the exponential as a lazy series, which needs SageMath 9.8 or later.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions()[1].exp()[2]  # needs recent_sage (optional in 9.5)
            (beta+1)*m[1, 1] + 1/2*m[2]
        """
        return _sage_methods.on_series("exp", self)

    def log(self) -> Element:
        r"""
        Return the logarithm as a lazy series, which needs SageMath 9.8 or later.

        EXAMPLES::

            sage: from sage_kh import *
            sage: (1 + GPFunctions(beta=1)[1]).log()[2]  # needs recent_sage (optional in 9.5)
            -1/2*m[2]
        """
        return _sage_methods.on_series("log", self)

    def sqrt(self) -> Element:
        r"""
        Return the square root as a lazy series, which needs SageMath 9.8 or later.

        EXAMPLES::

            sage: from sage_kh import *
            sage: (1 + GPFunctions()[1]).sqrt()[1]  # needs recent_sage (optional in 9.5)
            1/2*m[1]
        """
        return _sage_methods.on_series("sqrt", self)


for _names, _implementation in _sage_methods.FORWARDED:
    forward(
        SymmetricElement,
        _names.split(),
        _implementation,
        "Sage's ``{}``, for this function.",
        _SAGE_CLASSES,
    )


class KSchurFunction(SymmetricElement):
    r"""
    An element of ``GQFunctions`` or ``GPFunctions``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: GQ = GQFunctions()
        sage: GQ[1]^2
        2*GQ[2] + beta*GQ[2, 1] + beta*GQ[3] + beta^2*GQ[3, 1]
        sage: latex(GQ[2, 1] + GQ.beta() * GQ[3, 1])
        GQ_{2,1} + \beta GQ_{3,1}
    """
