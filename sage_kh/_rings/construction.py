"""Common parents for an algebra with a parameter beta and other rings."""

from __future__ import annotations

from typing import Any

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.pushout import ConstructionFunctor, construction_tower, pushout
from sage.combinat.free_module import CombinatorialFreeModule
from sage.matrix.matrix_space import MatrixSpace
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._framework.patches import FreeModuleOfOurs
from .scalars.maps import common_ring


def has_functions(ring: Any) -> bool:
    """Whether this is an algebra with a basis, or the series, bundles or presentation of one."""
    inner = getattr(ring, "_laurent_poly_ring", ring)
    return isinstance(inner, CombinatorialFreeModule) or hasattr(ring, "_stands_for_classes")


def is_scalar_ring(ring: Any) -> bool:
    """Whether a ring is commutative, and built on no algebra with a basis."""
    if isinstance(ring, (type, MatrixSpace)) or ring not in CommutativeRings():
        return False
    return not any(has_functions(level) for _, level in construction_tower(ring))


class BetaFunctor(ConstructionFunctor):
    """Sends a ring of scalars to an algebra over it."""

    rank = 8.7  # polynomials and matrices over the algebra stay outside it

    def __init__(self, algebra: Parent) -> None:
        super().__init__(CommutativeRings(), CommutativeRings())
        self._algebra = algebra

    def _apply_functor(self, ring: Parent) -> Parent:
        return self._algebra._over(ring)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, BetaFunctor)
            and self._algebra._family() == other._algebra._family()
            and self._algebra._parameters == other._algebra._parameters
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._algebra._family())

    def merge(self, other: ConstructionFunctor) -> BetaFunctor | None:
        """The functor of the algebra that contains the other, if one does."""
        if not isinstance(other, BetaFunctor):
            return None
        if self._algebra._contains(other._algebra):
            return self
        return other if other._algebra._contains(self._algebra) else None

    def _repr_(self) -> str:
        return f"{self._algebra.prefix()}Functor"


class Scaling(Action):
    """Multiplication by other scalars. Sage's own would match their variables by position."""

    def __init__(self, scalars: Parent, algebra: Parent, is_left: bool, op: Any) -> None:
        super().__init__(scalars, algebra, is_left, op)
        self._target = extended(algebra, scalars)

    def codomain(self) -> Parent:
        return self._target

    def _act_(self, scalar: Element, f: Element) -> Element:
        return self._target(scalar) * self._target(f)


def extended(algebra: Parent, scalars: Parent) -> Parent:
    """The algebra over its own scalars together with some more."""
    return algebra._over(common_ring(algebra.base_ring(), algebra._scalars_among(scalars)))


def common_parent(algebra: Parent, other: Parent) -> Parent | None:
    """Extend the scalars, unless the other ring is itself built on an algebra with a basis."""
    if other.has_coerce_map_from(algebra):
        return other
    if is_scalar_ring(other):
        return extended(algebra, other)

    # Go down through what is built on the other ring's algebra, such as polynomials or matrices.
    functors = []
    for functor, ring in construction_tower(other):
        if functor is not None:
            functors.append(functor)
        if has_functions(ring):
            break
    else:
        return None
    is_ours = isinstance(ring, FreeModuleOfOurs)
    if is_ours and functors:
        result = pushout(algebra, ring)
        for functor in reversed(functors):
            result = functor(result)
        return result
    if is_ours and algebra._contains(ring):
        return extended(algebra, ring.base_ring())
    if is_ours and ring._contains(algebra):
        return extended(ring, algebra.base_ring())
    # Sage would take one kind of function, lazy or not, for the other's scalars.
    raise CoercionException(f"neither of {algebra} and {other} contains the other")
