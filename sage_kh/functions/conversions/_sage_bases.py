"""Conversions."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from sage.combinat.sf.classical import SymmetricFunctionAlgebra_classical
from sage.combinat.sf.hall_littlewood import HallLittlewood_p, HallLittlewood_q
from sage.combinat.sf.sf import SymmetricFunctions
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings import lazy_series_ring
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._rings.partitions import to_partition
from ..._rings.scalars.maps import convert
from ...core._budget import checked, within_budget
from ...core.permutations._shapes import Shape
from ._function_classes import FiniteFunction, class_in_sage

_LazyCompletion: Any = class_in_sage(lazy_series_ring, "LazyCompletionGradedAlgebra")
_TERMS_BETWEEN_CHECKS = 8


def monomial_basis(base_ring: Parent) -> Parent:
    return SymmetricFunctions(base_ring).monomial()


def from_monomial_coefficients(base_ring: Parent, terms: Iterable[tuple[Shape, Any]]) -> Element:
    """Sage's symmetric function with these coefficients of its monomial functions."""
    return monomial_basis(base_ring)._from_dict({to_partition(a): c for a, c in checked(terms)})


def sage_basis_of(ring: Parent) -> Parent:
    """The basis of one of Sage's rings of symmetric functions, finite or lazy, or None."""
    basis = ring._laurent_poly_ring if isinstance(ring, _LazyCompletion) else ring
    return basis if isinstance(basis, SymmetricFunctionAlgebra_generic) else None


def shifted_row_factor(basis: Parent) -> int | None:
    """1 for Sage's Schur P-functions, 2 for its Q-functions, and None for any other basis."""
    if isinstance(basis, (HallLittlewood_p, HallLittlewood_q)) and basis.t == -1:
        return 2 if isinstance(basis, HallLittlewood_q) else 1
    return None


def is_schur_Q(basis: Parent) -> bool:
    return shifted_row_factor(basis) == 2


def require_sage_basis(basis: Parent) -> None:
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


def converted_by_sage(g: Element, basis: Parent) -> Element:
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
def convert_to_basis(g: Any, basis: Parent) -> Element:
    """Convert one of Sage's symmetric functions, or a scalar, without renaming a variable."""
    require_sage_basis(basis)
    ring = basis.base_ring()
    if not isinstance(g, FiniteFunction):
        return basis(convert(g, ring))
    if g.parent() is basis:
        return g
    g = converted_by_sage(g, monomial_basis(g.base_ring()))
    if g.base_ring() is not ring:
        g = monomial_basis(ring)._from_dict({a: convert(c, ring) for a, c in checked(g)})
    if is_schur_Q(basis):
        # Sage's own route divides by zero on the shapes that do not occur.
        in_P = converted_by_sage(g, basis.hall_littlewood_family().P())
        if any(len(set(shape)) < len(shape) for shape in in_P.support()):
            raise ValueError("the function is not in the span of Schur's Q-functions")
        return basis._from_dict({shape: c / 2 ** len(shape) for shape, c in in_P})
    return converted_by_sage(g, basis)
