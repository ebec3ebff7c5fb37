r"""Changes of basis and of scalars among Sage's finite symmetric functions.

Every conversion passes through the monomial basis, where `m_\lambda` is the sum of the distinct
monomials whose exponents are a rearrangement of the partition `\lambda`. A change of scalars `\phi`
acts there by

.. MATH::

    \sum_\lambda c_\lambda m_\lambda \mapsto \sum_\lambda \phi(c_\lambda) m_\lambda,

and matches the variables of the two base rings by name. Sage would match them by position.

Sage has Schur's P- and Q-functions as the Hall-Littlewood functions at t = -1. For a strict
partition with l parts, `Q_\lambda = 2^l P_\lambda`. For any other partition `Q_\lambda = 0`, so
there Sage's Q is not a basis.
"""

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
    """Return Sage's monomial basis of the symmetric functions over ``base_ring``."""
    return SymmetricFunctions(base_ring).monomial()


def from_monomial_coefficients(base_ring: Parent, terms: Iterable[tuple[Shape, Any]]) -> Element:
    """Return the sum of c m[mu] over the pairs (mu, c) in ``terms``, where no mu is repeated."""
    return monomial_basis(base_ring)._from_dict({to_partition(a): c for a, c in checked(terms)})


def sage_basis_of(ring: Parent) -> Parent:
    """Return the basis of Sage's ring of finite or lazy symmetric functions, or else None."""
    basis = ring._laurent_poly_ring if isinstance(ring, _LazyCompletion) else ring
    return basis if isinstance(basis, SymmetricFunctionAlgebra_generic) else None


def shifted_row_factor(basis: Parent) -> int | None:
    """Return 1 for Sage's basis of Schur's P-functions, 2 for its Q-functions, and else None."""
    if isinstance(basis, (HallLittlewood_p, HallLittlewood_q)) and basis.t == -1:
        return 2 if isinstance(basis, HallLittlewood_q) else 1
    return None


def is_schur_Q(basis: Parent) -> bool:
    """Return whether ``basis`` is Sage's Hall-Littlewood Q basis at t = -1."""
    return shifted_row_factor(basis) == 2


def require_sage_basis(basis: Parent) -> None:
    """Raise a TypeError unless ``basis`` is a basis of Sage's ``SymmetricFunctions``."""
    if not isinstance(basis, SymmetricFunctionAlgebra_generic):
        raise TypeError(f"a basis of Sage's SymmetricFunctions is needed, not {basis}")


def apply_termwise(
    linear_map: Callable[[Element], Element], g: Element, codomain: Parent
) -> Element:
    """Return ``linear_map(g)``, which lies in ``codomain``, for Sage's symmetric function ``g``.

    The map is applied to a few terms at a time, with the periodic check of the limits between.
    """
    if len(g) <= _TERMS_BETWEEN_CHECKS:
        return linear_map(g)
    terms = iter(g)
    batches = iter(lambda: dict(islice(terms, _TERMS_BETWEEN_CHECKS)), {})
    summands = map(g.parent()._from_dict, checked(batches))
    return codomain.sum(map(linear_map, summands))


def converted_by_sage(g: Element, basis: Parent) -> Element:
    """Return ``basis(g)``, for one of Sage's symmetric functions over the scalars of ``basis``.

    Nothing can check the limits inside a call to Sage, so ``g`` is converted in pieces. Between two
    classical bases Sage converts term by term, so small pieces cost nothing. Any other conversion
    passes through a third basis, where terms combine, so each degree is one piece.
    """
    if g.parent() is basis:
        return g
    if all(isinstance(x, SymmetricFunctionAlgebra_classical) for x in (g.parent(), basis)):
        return apply_termwise(basis, g, basis)
    degrees = sorted(set(map(sum, g.support())))
    return basis.sum(basis(g.restrict_degree(degree)) for degree in checked(degrees))


@within_budget("the change of basis")
def convert_to_basis(g: Any, basis: Parent) -> Element:
    """Return Sage's symmetric function or the scalar ``g`` in ``basis``, over any base ring."""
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
