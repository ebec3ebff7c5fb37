"""Between a basis and monomials: truncations, polynomials, series, and the way back."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from math import factorial, perm, prod
from typing import Any

from sage.combinat.permutation import Permutations
from sage.combinat.sf.classical import SymmetricFunctionAlgebra_classical
from sage.combinat.sf.hall_littlewood import HallLittlewood_p, HallLittlewood_q
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.libs.symmetrica.all import t_MONOMIAL_SCHUR
from sage.rings.integer_ring import ZZ
from sage.structure.category_object import normalize_names
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._framework.features import lazy_series
from .._rings.basis import Basis
from .._rings.element import BasisElement
from .._rings.indices import BasisCoefficients
from .._rings.partitions import to_partition, to_shape
from .._rings.polynomials import polynomial_ring
from .._rings.scalars import towers
from .._rings.scalars.maps import convert
from .._rings.scalars.operations import CONVERSION_ERRORS, is_nilpotent, raised
from .._rings.scalars.towers import flat
from .._text.reading import shown
from ..core._budget import check_limits, checked, require_entries, within_budget
from ..core.arithmetic._linear_combination import LinearCombination
from ..core.limits import limits
from ..core.permutations._shapes import Expansion, Shape, width, with_zeros
from .infinite._calls import Call, are_same
from .infinite._substitutions import IDENTITY

# A term of a polynomial is in our dictionary, in the one that Sage makes of it, and in the result.
_COPIES_OF_A_TERM = 3
_TERMS_BETWEEN_CHECKS = 8


def monomial_basis(base_ring: Parent) -> Parent:
    return SymmetricFunctions(base_ring).monomial()


def from_monomials(base_ring: Parent, terms: Iterable[tuple[Shape, Any]]) -> Element:
    """Sage's symmetric function with these coefficients of its monomial functions."""
    return monomial_basis(base_ring)._from_dict({to_partition(a): c for a, c in checked(terms)})


def _combined(
    ring: Basis, terms: BasisCoefficients, exponents: Shape, counts: Expansion
) -> Element:
    """The coefficient of one monomial in a sum, from its counts in each basis function."""
    scalars = ring.base_ring()
    summands = (
        flat(terms[shape]) * count * flat(ring._beta_power(sum(shape), sum(exponents)))
        for shape, count in counts.items()
        if count
    )
    return scalars(flat(scalars).sum(summands))


def is_ours(x: Any) -> bool:
    """Whether this is one of the package's symmetric functions."""
    return isinstance(x, BasisElement) and hasattr(x.parent(), "_monomials")


def basis_of(ring: Parent) -> Parent:
    """The basis of one of Sage's rings of symmetric functions, finite or lazy, or None."""
    basis = getattr(ring, "_laurent_poly_ring", ring)
    return basis if isinstance(basis, SymmetricFunctionAlgebra_generic) else None


def top_degree(f: BasisElement) -> int | None:
    """A degree past which the function vanishes, or None for an infinite series."""
    ring = f.parent()
    top = max(map(sum, f._terms()), default=0)
    power = ring.beta()
    if not top or ring._is_finite():
        return top
    if not is_nilpotent(power):
        return None
    # Each further degree costs one more beta.
    while power:
        top += 1
        power *= ring.beta()
    return top


@within_budget("the truncation")
def truncation(f: BasisElement, degree: int, algorithm: str = "transfer") -> Element:
    """The terms up to a degree, in Sage's monomial basis."""
    if algorithm not in ("transfer", "tableaux"):
        raise ValueError(f"the algorithm must be 'transfer' or 'tableaux', not {algorithm!r}")
    limits._check("degree", degree, "the degree")
    ring = f.parent()
    terms = f._terms()
    shapes = [shape for shape in terms if ring._beta_degree > 0 or sum(shape) <= degree]
    if algorithm == "tableaux" and not hasattr(ring, "_monomials_by_listing"):
        raise ValueError(f"algorithm='tableaux' is for GQ and GP, not for {ring._basis_name}")
    count = ring._monomials if algorithm == "transfer" else ring._monomials_by_listing
    table = count(shapes, degree)
    return from_monomials(
        ring.base_ring(), ((a, _combined(ring, terms, a, counts)) for a, counts in table)
    )


def schur_q_scale(basis: Parent) -> int | None:
    """1 for Sage's Schur P-functions, 2 for its Q-functions, and None for any other basis."""
    if isinstance(basis, (HallLittlewood_p, HallLittlewood_q)) and basis.t == -1:
        return 2 if isinstance(basis, HallLittlewood_q) else 1
    return None


def is_schur_Q(basis: Parent) -> bool:
    return schur_q_scale(basis) == 2


def _require_basis(basis: Parent) -> None:
    if not isinstance(basis, SymmetricFunctionAlgebra_generic):
        raise TypeError(f"a basis of Sage's SymmetricFunctions is needed, not {basis}")


def apply_termwise(
    linear_map: Callable[[Element], Element], g: Element, codomain: Parent
) -> Element:
    """Return ``linear_map(g)`` in ``codomain``, with the periodic check between the terms of g."""
    if len(g) <= _TERMS_BETWEEN_CHECKS:
        return linear_map(g)
    terms = iter(g)
    batches = iter(lambda: dict(islice(terms, _TERMS_BETWEEN_CHECKS)), {})
    summands = map(g.parent()._from_dict, checked(batches))
    return codomain.sum(map(linear_map, summands))


def _converted_by_sage(g: Element, basis: Parent) -> Element:
    """Return ``basis(g)``, for one of Sage's symmetric functions over the scalars of ``basis``.

    Nothing can check the limits inside a call to Sage. Between two classical bases, Sage converts
    one term at a time, so the check can run between the terms at no cost.
    """
    if g.parent() is basis:
        return g
    if all(isinstance(x, SymmetricFunctionAlgebra_classical) for x in (g.parent(), basis)):
        return apply_termwise(basis, g, basis)
    degrees = sorted(set(map(sum, g.support())))
    return basis.sum(basis(g.restrict_degree(degree)) for degree in checked(degrees))


@within_budget("the change of basis")
def in_basis(g: Any, basis: Parent) -> Element:
    """Convert one of Sage's symmetric functions, or a scalar, without renaming a variable."""
    _require_basis(basis)
    ring = basis.base_ring()
    if not isinstance(g, SymmetricFunctionAlgebra_generic.Element):
        return basis(convert(g, ring))
    if g.parent() is basis:
        return g
    g = _converted_by_sage(g, monomial_basis(g.base_ring()))
    if g.base_ring() is not ring:
        g = monomial_basis(ring)._from_dict({a: convert(c, ring) for a, c in checked(g)})
    if is_schur_Q(basis):
        # Sage's own route divides by zero on the shapes that do not occur.
        in_P = _converted_by_sage(g, basis.hall_littlewood_family().P())
        if any(len(set(shape)) < len(shape) for shape in in_P.support()):
            raise ValueError("the function is not in the span of Schur's Q-functions")
        return basis._from_dict({shape: c / 2 ** len(shape) for shape, c in in_P})
    return _converted_by_sage(g, basis)


def _termwise(f: BasisElement, basis: Parent) -> Element | None:
    """A quick way into Sage's Schur functions, or into its P or Q functions."""
    ring = f.parent()
    scalars = basis.base_ring()
    scale = schur_q_scale(basis)
    is_schur = basis is basis.realization_of().schur()
    if not ring.beta() and (scale if ring._indices._strict else is_schur):
        ratio = scalars(ring._row_factor) / scale if scale else 1
        return basis._from_dict({a: convert(c, scalars) * ratio ** len(a) for a, c in f})
    if not is_schur or ring._beta_degree < 0:
        return None
    return _dual_in_schur(f, basis)


def _dual_in_schur(f: BasisElement, basis: Parent) -> Element:
    """A dual function in Sage's Schur functions, one basis function and one degree at a time.

    Sage would convert one monomial at a time, and over the polynomials in beta.
    """
    ring = f.parent()
    scalars = basis.base_ring()
    total: LinearCombination[Element] = LinearCombination()
    beta = convert(ring.beta(), scalars)
    for shape, c in f._terms().items():
        limits._check("degree", sum(shape), "the degree")
        by_degree: dict[int, dict[Element, Element]] = {}
        for exponents, counts in ring._monomials([shape], sum(shape)):
            if counts[shape]:
                monomials = by_degree.setdefault(sum(exponents), {})
                monomials[to_partition(exponents)] = ZZ(counts[shape])
        for degree, terms in checked(by_degree.items()):
            unit = convert(c, scalars) * raised(beta, sum(shape) - degree)
            terms = t_MONOMIAL_SCHUR(terms).monomial_coefficients() if degree else terms
            total.add_multiple(terms, unit)
    return basis._from_dict(dict(total), remove_zeros=False)


@within_budget("the truncation")
def part(f: BasisElement, least: int, most: int, basis: Parent) -> Element:
    """The terms whose degree lies between two bounds, both included."""
    _require_basis(basis)
    top = top_degree(f)
    most = most if top is None else min(most, top)
    if most < max(least, 0) or not f:
        return basis.zero()
    if f.parent()._beta_degree < 0 and most < f.valuation():
        return basis.zero()  # a stable function has nothing below its lowest shape
    termwise = _termwise(f, basis)
    g = truncation(f, most) if termwise is None else termwise
    kept = {shape: c for shape, c in g if least <= sum(shape) <= most}
    return in_basis(g.parent()._from_dict(kept), basis)


def whole(f: BasisElement, basis: Parent) -> Element:
    """The function in one of Sage's bases, if it is a finite sum."""
    top = top_degree(f)
    if top is None:
        raise TypeError(
            f"a {f.parent()._basis_name} function is an infinite series, and Sage's symmetric "
            "functions are finite; call f.truncate(d) for the degrees below d, "
            "f.symmetric_function(d) for those up to d, or f.lazy_symmetric_function() for all"
        )
    return part(f, 0, top, basis)


def is_lazy(x: Any) -> bool:
    """Whether this is one of Sage's lazy symmetric functions, which old versions lack."""
    # One can exist only after its module is loaded, so there is no need to import it.
    module = sys.modules.get("sage.rings.lazy_series")
    return isinstance(x, getattr(module, "LazySymmetricFunction", ()))


def completion(basis: Parent) -> Parent:
    """The ring of lazy series over a basis."""
    _require_basis(basis)
    lazy_series()  # refuses in a Sage that has none
    return _ring_of_series(basis)


def _ring_of_series(basis: Parent) -> Parent:
    """Its module builds on this one, since the methods of a series make other series."""
    from .infinite.series import SymmetricSeriesRing

    return SymmetricSeriesRing(basis)


class _Components:
    """Sage calls two lazy series equal if these are, so they compare by what defines them."""

    __closure__ = None

    def __init__(self, component: Callable[[int], Any], definition: Call) -> None:
        self._component, self._definition = component, definition

    @within_budget("the series")
    def __call__(self, degree: Any) -> Element:
        check_limits()
        return self._component(int(degree))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Components) and are_same(self._definition, other._definition)

    def __hash__(self) -> int:
        return hash(_Components)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 0.2.0 saved only the series of a function itself."""
        self._component = saved = state["_component"]
        self._definition = Call(series, (saved._f, saved._basis))

    def __reduce__(self) -> tuple[Any, ...]:
        """Sage's own ring of series saves this, and the function may be a closure."""
        return _components_of, (self._definition,)


def _components_of(call: Call) -> _Components:
    """Pickles name this function, so it must stay here."""
    return _Components(call.run().__getitem__, call)


def lazy(basis: Parent, component: Callable[[int], Any], call: Call, valuation: int = 0) -> Element:
    """The lazy series with these homogeneous parts, which the call makes."""
    return completion(basis)._from_components(call, component, valuation)


def series(f: BasisElement, basis: Parent) -> Element:
    """The function as one of Sage's lazy series."""
    ring = completion(basis)
    if top_degree(f) is not None:
        return ring(whole(f, basis))
    for value in (f.parent().beta(), *f.coefficients()):
        convert(value, basis.base_ring())  # refuses now, and not when a term is first shown
    return lazy(basis, lambda n: part(f, n, n, basis), Call(series, (f, basis)), int(f.valuation()))


def unwrapped(x: Element, name: str) -> Element:
    """For a lazy series, the finite function or the element of ours that it was made from."""
    if not is_lazy(x):
        return x
    with suppress(ValueError):
        return x.symmetric_function()
    image = completion(basis_of(x.parent()))(x)._image
    if image and image.substitution == IDENTITY:
        return image.function
    raise TypeError(
        f"no finite number of terms shows that a series is a finite sum of {name} functions; "
        f"for its terms up to the degree d, call {name}.from_symmetric_function(f, max_degree=d)"
    )


class _PartOf:
    """One degree of a function, in the series that version 0.2.0 saved."""

    _f: BasisElement
    _basis: Parent

    def __call__(self, degree: int) -> Element:
        return part(self._f, degree, degree, self._basis)


def _monomial_coefficients(f: BasisElement, variables: int) -> Iterator[tuple[Shape, Element]]:
    """Yield each partition with at most ``variables`` parts, with its nonzero coefficient in f."""
    ring = f.parent()
    terms = f._terms()
    degree = top_degree(f)
    if degree is None:
        terms = {shape: c for shape, c in terms.items() if len(shape) <= variables}
        # A variable stands once in each column, and in GQ once more on the diagonal.
        widest = max(map(width, terms), default=0)
        degree = variables * (widest + ring._row_factor - 1)
    for exponents, counts in checked(ring._monomials(list(terms), degree, variables)):
        if coefficient := _combined(ring, terms, exponents, counts):
            yield exponents, coefficient


@within_budget("the polynomial")
def monomials_in_variables(f: BasisElement, variables: int) -> BasisCoefficients:
    """All monomial coefficients with at most this many parts."""
    return dict(_monomial_coefficients(f, variables))


def _rearrangement_count(partition: Shape, variables: int) -> int:
    """Return the number of monomials of ``m[partition]`` in the given number of variables."""
    repeats = prod(map(factorial, Counter(partition).values()))
    return perm(variables, len(partition)) // repeats


@within_budget("the polynomial")
def polynomial(f: BasisElement, variables: int, alphabet: Any) -> Element:
    """The function in finitely many variables."""
    if top_degree(f) is None and any(0 < len(shape) <= variables for shape in f._terms()):
        # Almost any set of variables occurs in some monomial.
        require_entries(_COPIES_OF_A_TERM * 2**variables, variables)
    by_partition, term_count = {}, 0
    for partition, coefficient in _monomial_coefficients(f, variables):
        by_partition[partition] = coefficient
        term_count += _rearrangement_count(partition, variables)
        require_entries(_COPIES_OF_A_TERM * term_count, variables)
    if not variables:
        return by_partition.get((), f.base_ring().zero())
    return polynomial_ring(f.base_ring(), normalize_names(variables, alphabet))(
        {
            tuple(vector): coefficient
            for partition, coefficient in by_partition.items()
            for vector in checked(Permutations(list(with_zeros(partition, variables))))
        }
    )


def variables_of(x: Any, ring: Basis) -> list[str]:
    """The variables of a polynomial's ring that are neither beta nor scalars of the algebra."""
    if (
        not isinstance(x, Element)
        or towers.ring_type(x.parent()) is not towers.RingType.POLYNOMIALS
    ):
        return []
    scalars = ("beta", *towers.names(ring.base_ring()))
    return [name for name in towers.names(x.parent()) if name not in scalars]


def symmetric_terms(x: Any, ring: Basis) -> tuple[BasisCoefficients, int]:
    """The coefficient of each partition in a symmetric polynomial, and the number of variables."""
    variables = variables_of(x, ring)
    if not variables:
        raise TypeError(f"a polynomial in some variables is needed, not {shown(x)}")
    polynomials = polynomial_ring(ring.base_ring(), tuple(variables))
    images = {} if "beta" in towers.names(ring.base_ring()) else {"beta": ring.beta()}
    monomials = {tuple(map(int, a)): c for a, c in convert(x, polynomials, images).dict().items()}
    terms = {}
    for exponents, c in checked(monomials.items()):
        for i in range(len(variables) - 1):
            exchanged = (*exponents[:i], exponents[i + 1], exponents[i], *exponents[i + 2 :])
            if monomials.get(exchanged) != c:
                raise ValueError(
                    f"{shown(x)} is not symmetric in {variables[i]} and {variables[i + 1]}"
                )
        terms[tuple(sorted(filter(None, exponents), reverse=True))] = c
    return terms, len(variables)


def highest_degree(g: Any) -> int | None:
    """A degree past which any kind of symmetric function vanishes, or None if there is none."""
    if is_ours(g):
        return top_degree(g)
    if is_lazy(g):
        with suppress(ValueError):  # if it is not known to be finite
            return int(g.symmetric_function().degree())
        return None
    return int(g.degree())


def read_function(g: Any, ring: Parent) -> Element:
    """A symmetric function of any kind. A scalar becomes one of Sage's, over the given ring."""
    if is_ours(g) or is_lazy(g) or isinstance(g, SymmetricFunctionAlgebra_generic.Element):
        return g
    try:
        return in_basis(g, monomial_basis(ring))
    except CONVERSION_ERRORS:
        raise TypeError(
            f"a symmetric function is needed, not {shown(g)}; "
            "for a symmetric polynomial, call from_polynomial"
        ) from None


def terms_up_to(
    g: Element, degree: int, basis_over: Callable[[Parent], Parent]
) -> BasisCoefficients:
    """The coefficients of any kind of symmetric function, in one of Sage's bases."""
    if not isinstance(g, SymmetricFunctionAlgebra_generic.Element):
        g = g.symmetric_function(degree)
    g = _converted_by_sage(g, basis_over(g.base_ring()))
    return {to_shape(a): c for a, c in g if sum(a) <= degree}
