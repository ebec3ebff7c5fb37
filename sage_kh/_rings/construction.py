r"""Common parents for an algebra with a parameter beta and another ring.

If A is an algebra over R, and R maps to S, then extension of scalars gives `A_S = S \otimes_R A`,
with the same basis. Sage finds a common parent, its *pushout*, by writing each parent as a series
of functors applied to a ring. This module has the functor `S \mapsto A_S`, and the rules for the
pushout. Unlike Sage's own rules, they always match variables by name.
"""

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
    """Return whether the elements of a ring are functions or classes, and not scalars.

    That holds for an algebra with a basis, and for the series, bundles or presentation of one.

    INPUT:

    - ``ring`` -- a parent
    """
    inner = getattr(ring, "_laurent_poly_ring", ring)
    return isinstance(inner, CombinatorialFreeModule) or hasattr(ring, "_stands_for_classes")


def is_scalar_ring(ring: Any) -> bool:
    """Return whether a ring is commutative, and is not built on an algebra with a basis.

    INPUT:

    - ``ring`` -- a parent or a Python type
    """
    if isinstance(ring, (type, MatrixSpace)) or ring not in CommutativeRings():
        return False
    return not any(has_functions(level) for _, level in construction_tower(ring))


class BetaFunctor(ConstructionFunctor):
    """The functor of extension of scalars, which sends a ring S to a given algebra over S."""

    rank = 8.7  # polynomials and matrices over the algebra stay outside it

    def __init__(self, algebra: Parent) -> None:
        super().__init__(CommutativeRings(), CommutativeRings())
        self._algebra = algebra

    def _apply_functor(self, ring: Parent) -> Parent:
        return self._algebra._over(ring)

    def __eq__(self, other: object) -> bool:
        """Return whether the two algebras are of one family and have equal parameters."""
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
        """Return the functor whose algebra contains the algebra of the other functor, or None.

        INPUT:

        - ``other`` -- a construction functor
        """
        if not isinstance(other, BetaFunctor):
            return None
        if self._algebra._contains(other._algebra):
            return self
        return other if other._algebra._contains(self._algebra) else None

    def _repr_(self) -> str:
        return f"{self._algebra.prefix()}Functor"


class Scaling(Action):
    """The action of a ring of scalars on an algebra, with values in the extended algebra.

    Sage's own action would match the variables of the two rings of scalars by position.
    """

    def __init__(self, scalars: Parent, algebra: Parent, is_left: bool, op: Any) -> None:
        super().__init__(scalars, algebra, is_left, op)
        self._target = extended(algebra, scalars)

    def codomain(self) -> Parent:
        """Return the algebra over the common ring of scalars."""
        return self._target

    def _act_(self, scalar: Element, f: Element) -> Element:
        return self._target(scalar) * self._target(f)


def extended(algebra: Parent, scalars: Parent) -> Parent:
    """Return the algebra over a ring that contains both its base ring and ``scalars``.

    INPUT:

    - ``algebra`` -- an algebra of this package
    - ``scalars`` -- a commutative ring
    """
    return algebra._over(common_ring(algebra.base_ring(), algebra._scalars_among(scalars)))


def common_parent(algebra: Parent, other: Parent) -> Parent | None:
    """Return a parent into which both arguments coerce, or None to let Sage decide.

    A ring of scalars extends the base ring of the algebra. If ``other`` is built on a second
    algebra, as its polynomials or matrices are, it is built again on the common parent of the two
    algebras. If neither algebra contains the other, this raises a ``CoercionException``.

    INPUT:

    - ``algebra`` -- an algebra of this package
    - ``other`` -- a parent
    """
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
