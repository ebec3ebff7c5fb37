r"""The methods of Sage's symmetric functions and lazy series, extended to our elements.

Sage's methods are for finite functions, and our element is most often an infinite series `f = f_0 +
f_1 + \cdots`, where `f_d` is homogeneous of degree d. A method extends to series when each degree
of its result needs only finitely many `f_d`. For a linear operator L that sends the degree s(d) to
d, for a scalar product, for the Kronecker product and for skewing,

.. MATH::

    (L f)_d = L(f_{s(d)}), \qquad
    \langle f, g \rangle = \sum_d \langle f_d, g_d \rangle, \qquad
    (f * g)_d = f_d * g_d, \qquad
    (g^\perp f)_d = \sum_e g_e^\perp f_{d + e}.

The two sums are finite if f or g is. The plethysm f[g] is defined if f is finite or `g_0 = 0`.

Most functions here take the name of Sage's method, then the element, and then the method's own
arguments. Pickles of series name ``graded``, ``skew_by``, ``kronecker`` and ``plethysm``.
"""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from typing import Any, NamedTuple, NoReturn

from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule_Tensor
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, parent

from .._rings.element import BasisElement
from .._text.reading import read_natural
from ..core._budget import Budget, checked, within_budget
from ._operands import Operand, operand, operands
from .conversions._function_classes import FiniteFunction, is_symmetric_function
from .conversions._sage_bases import apply_termwise, convert_to_basis, from_monomial_coefficients
from .conversions._symmetric_polynomials import monomials_in_variables
from .infinite._calls import Call
from .infinite._components import lazy_completion, series_from_components

# Recent Sage has another name for ``frobenius``, which SageMath 9.5 gives to another operator.
_HAS_ADAMS = "adams_operator" in vars(FiniteFunction)
ADAMS = "adams_operator" if _HAS_ADAMS else "frobenius"

# For each linear operator, the degree that it sends to ``degree``, given the operator's arguments.
# An operator that is not listed preserves degrees.
_SOURCE_DEGREE: dict[str, Callable[..., int]] = {
    "adams_operator": lambda degree, n: degree // n,
    "bernstein_creation_operator": lambda degree, n: degree - n,
    "derivative_with_respect_to_p1": lambda degree, n=1: degree + n,
    "frobenius": lambda degree, n: degree // n,
    "hl_creation_operator": lambda degree, nu, t=None: degree - sum(nu),
    "verschiebung": lambda degree, n: degree * n,
}


@within_budget("the linear operator")
def graded(name: str, f: BasisElement, *arguments: Any, **options: Any) -> Element:
    """Return the image of ``f`` under the linear operator that is Sage's method ``name``.

    Each degree of the image must come from one degree of ``f``. The result is a lazy series if
    ``f`` is infinite.
    """
    parameters = [x for x in (*arguments, *options.values()) if parent(x) in Rings()]
    function = operand(f, *parameters)

    def image(g: Any) -> Element:
        return getattr(g, name)(*arguments, **options)

    if function.is_finite:
        return image(function.as_finite_function(name))
    # Applying the operator to 1 checks the arguments now, and gives the parent of the result.
    basis = image(function.basis.one()).parent()

    def component(degree: int) -> Element:
        source = degree
        if name in _SOURCE_DEGREE:
            source = _SOURCE_DEGREE[name](degree, *arguments, **options)
        return basis(image(function.homogeneous_component(source))).homogeneous_component(degree)

    call = Call(graded, (name, f, *arguments), tuple(sorted(options.items())))
    return series_from_components(basis, component, call)


def _last_common_degree(name: str, left: Operand, right: Operand) -> int:
    """Return a degree above which ``left`` or ``right`` has no term, for the method ``name``."""
    tops = [top for top in (left.top_degree, right.top_degree) if top is not None]
    if not tops:
        raise TypeError(f"{name} of two infinite series is an infinite sum; truncate one of them")
    return min(tops)


@within_budget("the pairing")
def bilinear_in_equal_degrees(
    name: str, f: BasisElement, x: Any, *arguments: Any, **options: Any
) -> Element:
    """Return Sage's bilinear method ``name`` of ``f`` and ``x``, of which one must be finite.

    The method must vanish on homogeneous functions of different degrees, as a scalar product does.
    """
    left, right = operands(f, x)
    top = _last_common_degree(name, left, right)
    return getattr(left.terms_in_degrees(0, top), name)(
        right.terms_in_degrees(0, top), *arguments, **options
    )


@within_budget("the skewing")
def skew_by(f: BasisElement, x: Any) -> Element:
    """Return the image of ``f`` under the adjoint of multiplication by ``x``.

    One of the two functions must be finite. The result is a lazy series if ``f`` is infinite.
    """
    left, right = operands(f, x)
    top = _last_common_degree("skew_by", left, right)
    if left.is_finite:
        return left.as_finite_function("skew_by").skew_by(right.terms_in_degrees(0, top))
    pieces = {d: piece for d in range(top + 1) if (piece := right.homogeneous_component(d))}

    def component(degree: int) -> Element:
        return left.basis.sum(
            left.homogeneous_component(degree + d).skew_by(g) for d, g in checked(pieces.items())
        )

    return series_from_components(left.basis, component, Call(skew_by, (f, x)))


def kronecker(f: BasisElement, x: Any) -> Element:
    """Return the Kronecker product of ``f`` and ``x``, as a lazy series if both are infinite."""
    left, right = operands(f, x)
    if left.is_finite or right.is_finite:
        return bilinear_in_equal_degrees("itensor", f, x)

    def component(degree: int) -> Element:
        return left.homogeneous_component(degree).itensor(right.homogeneous_component(degree))

    return series_from_components(left.basis, component, Call(kronecker, (f, x)))


@within_budget("the plethysm")
def plethysm(f: BasisElement, x: Any, include: Any, exclude: Any) -> Element:
    """Return the plethysm f[x], which is a lazy series unless ``f`` and ``x`` are both finite.

    The lists ``include`` and ``exclude`` say which variables of the base ring have degree one, as
    in Sage's method. Either may be None.
    """
    if isinstance(parent(x), CombinatorialFreeModule_Tensor):
        return operand(f).as_finite_function("plethysm of a tensor").plethysm(x, include, exclude)
    outer, inner = operands(f, x)
    if outer.is_finite and inner.is_finite:
        inside = (
            inner.as_finite_function("plethysm")
            if is_symmetric_function(x)
            else outer.basis.base_ring()(x)
        )
        return _finite_plethysm(outer.as_finite_function("plethysm"), inside, include, exclude)

    if not outer.is_finite and inner.homogeneous_component(0):
        raise ValueError(
            "plethysm of an infinite series needs an inner function with no constant term; "
            "to put in finitely many values, call f.expand(n)"
        )
    if inner.is_finite and not inner.as_finite_function("plethysm"):
        return lazy_completion(outer.basis)(outer.homogeneous_component(0))
    if include is None and exclude is None:
        return outer.as_series()(inner.as_series())
    stream = _plethysm_of_streams(outer, inner, include, exclude)
    return series_from_components(
        outer.basis, stream.__getitem__, Call(plethysm, (f, x, include, exclude))
    )


def _finite_plethysm(outer: Element, inner: Element, include: Any, exclude: Any) -> Element:
    """Return the plethysm outer[inner] of two finite functions in one basis, or with a scalar.

    Sage computes a plethysm in power sums. The changes of basis are made here, so that they reach
    the periodic check of the limits.
    """
    if not (outer and is_symmetric_function(inner)):
        return outer.plethysm(inner, include, exclude)  # a scalar
    basis = outer.parent()
    power_sums = basis.realization_of().power()
    outer = convert_to_basis(outer, power_sums)
    inner = convert_to_basis(inner, power_sums)
    result = apply_termwise(lambda term: term.plethysm(inner, include, exclude), outer, power_sums)
    return convert_to_basis(result, basis)


def _plethysm_of_streams(outer: Operand, inner: Operand, include: Any, exclude: Any) -> Any:
    """Return Sage's stream of the homogeneous components of the plethysm outer[inner].

    The plethysm of Sage's lazy series has no arguments ``include`` and ``exclude``, but the stream
    behind it has.
    """
    inside = inner.as_series()
    from sage.data_structures.stream import Stream_plethysm

    if not (outer.is_finite or inner.is_finite):
        inside = inside.restrict(1)  # the stream must be told that there is no constant term
    streams = outer.as_series()._coeff_stream, inside._coeff_stream
    power_sums = outer.basis.realization_of().power()
    is_sparse = True
    return Stream_plethysm(*streams, is_sparse, power_sums, outer.basis, include, exclude)


def _call_on_converted(
    convert: Callable[[Operand], Element], name: str, f: BasisElement, arguments: Any, options: Any
) -> Element:
    """Return Sage's method ``name`` of ``f``, after ``convert`` is applied to each function.

    The function ``convert`` takes the ``Operand`` of ``f``, or of an argument that is a symmetric
    function, to the object that Sage's method needs.
    """
    with Budget(name):
        own, *others = operands(f, *filter(is_symmetric_function, arguments))
        converted = map(convert, others)
        given = [next(converted) if is_symmetric_function(x) else x for x in arguments]
        return getattr(convert(own), name)(*given, **options)


def on_series(name: str, f: BasisElement, *arguments: Any, **options: Any) -> Element:
    """Return the result of the method ``name`` of Sage's lazy series, with ``f`` as a series."""
    return _call_on_converted(Operand.as_series, name, f, arguments, options)


def on_finite_function(name: str, f: BasisElement, *arguments: Any, **options: Any) -> Element:
    """Return the result of Sage's method ``name``, for which all functions must be finite."""
    return _call_on_converted(
        lambda function: function.as_finite_function(name), name, f, arguments, options
    )


def restricted_to_variables(f: BasisElement, count: Any) -> Element:
    """Return the sum of the terms of ``f`` in the monomial basis with at most ``count`` parts.

    This is a finite symmetric function that equals ``f`` in ``count`` variables.
    """
    count = read_natural(count, "the number of variables", "rank")
    terms = monomials_in_variables(f, count).items()
    return convert_to_basis(from_monomial_coefficients(f.base_ring(), terms), operand(f).basis)


def _finite_or_series(name: str, f: BasisElement, *arguments: Any) -> Element:
    """Return Sage's method ``name`` of finite functions if all are finite, or else of series."""
    if all(function.is_finite for function in operands(f, *arguments)):
        return on_finite_function(name, f, *arguments)
    return on_series(name, f, *arguments)


def _at_roots_of_unity(name: str, f: BasisElement, rho: Any) -> Element:
    """Return the value of ``f`` at the eigenvalues of a permutation of cycle type ``rho``."""
    return restricted_to_variables(f, sum(rho)).eval_at_permutation_roots(rho)


def _nth_root(name: str, f: BasisElement, n: Any) -> Element:
    """Return the series f^(1/n). Only the newest Sage's series have a method ``nth_root``."""
    return operand(f).as_series() ** (1 / ZZ(n))


def _squarefree_part(name: str, f: BasisElement) -> Element:
    """Return the unit of the factorization of ``f``, times its factors of odd multiplicity.

    Sage's own method calls ``squarefree_decomposition``, which its symmetric functions lack.
    """
    factors = on_finite_function("factor", f)
    return factors.unit() * prod(g for g, power in factors if power % 2)


def _refuse_as_meaningless(name: str, *_: Any, **__: Any) -> NoReturn:
    """Raise a TypeError, for a method that changes a lazy series or needs a single variable."""
    raise TypeError(f"{name} has no meaning here: an element is fixed, and has no one variable")


class ForwardedMethods(NamedTuple):
    """Some of Sage's methods, by name, and the function that implements them for our elements."""

    names: str  # of Sage's methods, with white space between them
    implementation: Callable[..., Any]


# Sage's methods that ``SymmetricElement`` does not define itself.
FORWARDED = (
    ForwardedMethods(
        "bernstein_creation_operator hl_creation_operator nabla omega_qt theta_qt", graded
    ),
    ForwardedMethods("scalar_hl scalar_jack scalar_qt scalar_t", bilinear_in_equal_degrees),
    ForwardedMethods(
        """character_to_frobenius_image inner_plethysm internal_coproduct kronecker_coproduct
        left_padded_kronecker_product radical reduced_kronecker_product""",
        on_finite_function,
    ),
    ForwardedMethods(
        """arccos arccot arcsin arcsinh arctan arctanh compositional_inverse cos cosh cot coth csc
        csch dilog euler functorial_composition hypergeometric jacobi_theta legendre_transform
        plethystic_inverse polylog q_pochhammer restrict revert sec sech sin sinh suspension tan
        tanh""",
        on_series,
    ),
    ForwardedMethods("arithmetic_product", _finite_or_series),
    ForwardedMethods("eval_at_permutation_roots", _at_roots_of_unity),
    ForwardedMethods("nth_root", _nth_root),
    ForwardedMethods("squarefree_part", _squarefree_part),
    ForwardedMethods("define set shift", _refuse_as_meaningless),
    # An element is exact and wholly known, so these need no series.
    ForwardedMethods("degree_on_basis", lambda _, f, shape: f.parent().term(shape).degree()),
    ForwardedMethods("degree_zero_coefficient", lambda _, f: f.counit()),
    ForwardedMethods("is_nonzero", lambda _, f, proof=False: bool(f)),
    ForwardedMethods("is_trivial_zero", lambda _, f: not f),
    ForwardedMethods("lift_to_precision", lambda _, f, absprec=None: f),
    ForwardedMethods("prec", lambda _, f: Infinity),
)
