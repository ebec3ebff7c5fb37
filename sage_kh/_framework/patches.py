"""Every change that this package makes to Sage. Each acts as before on all that is not ours.

Sage has no hook by which its own parents could take new elements. A parent can register one
embedding only, and a coercion only on a target that exists, whereas Sage has a parent for each
basis and each ring, and starts GAP to build a Weyl group. Its constructors would also misread our
elements: a one-line form in its own convention, or a variable by its position. So its parents
are made to ask ours first.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

from sage.categories.homset import Hom
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.morphism import SetMorphism
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.categories.tensor import TensorProductFunctor
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.modules.with_basis.morphism import ModuleMorphism
from sage.structure.element import parent
from sage.structure.parent import Parent

from .features import lazy_series

# A hook gives the map, or False if there is none, or None to leave the question to Sage.
Answer = Callable[[Any], Any] | bool | None


def _ask_the_source(target_class: type, method: str, hook: str, category: Any) -> None:
    original = getattr(target_class, method)

    @wraps(original)
    def find_map(target: Parent, source: Any) -> Any:
        answer = getattr(source, hook)(target) if hasattr(type(source), hook) else None
        if answer is None:
            return original(target, source)
        return answer and SetMorphism(Hom(source, target, category), answer)

    setattr(target_class, method, find_map)


def _let_our_elements_compare() -> None:
    """Sage answers False to any other class, before that class is asked."""
    original = WeylGroupElement.__eq__

    def equality(self: WeylGroupElement, other: object) -> Any:
        return NotImplemented if hasattr(type(other), "one_line") else original(self, other)

    WeylGroupElement.__eq__ = equality


def _ask_the_inner_function() -> None:
    """Sage would look for a plethysm in the ring of the inner function."""
    element_class = SymmetricFunctionAlgebra_generic.Element
    original = element_class.plethysm

    @wraps(original)
    def plethysm(outer: Any, x: Any, include: Any = None, exclude: Any = None) -> Any:
        source = parent(x)
        if hasattr(source, "_plethysm_inside") and not outer.base_ring().has_coerce_map_from(
            source
        ):
            return source._plethysm_inside(outer, x, include, exclude)
        return original(outer, x, include, exclude)

    element_class.plethysm = element_class.__call__ = plethysm


def _ask_the_tensor_factors() -> None:
    """Sage fails obscurely on factors over different rings."""
    original = TensorProductFunctor.__call__

    @wraps(original)
    def tensor(self: TensorProductFunctor, factors: Any, **options: Any) -> Any:
        factors = list(factors)
        owners = [f if isinstance(f, Parent) else parent(f) for f in factors]
        for i, owner in enumerate(owners):
            if hasattr(type(owner), "_as_tensor_factor"):
                factors[i] = owner._as_tensor_factor(factors[i], owners)
        return original(self, factors, **options)

    TensorProductFunctor.__call__ = tensor


def _keep_the_order_of_our_bases() -> None:
    """Some versions sort the indices for a morphism's matrix, but not for a vector."""
    original = getattr(ModulesWithBasis.MorphismMethods, "_matrix_side_bases_orders", None)

    def with_orders(self: Any, base_ring: Any = None, side: str = "left", **orders: Any) -> Any:
        modules = (self.domain(), self.codomain())[:: 1 if side == "right" else -1]
        for name, module in zip(("row_order", "column_order"), modules):
            if orders.get(name) is None and hasattr(type(module), "_matrix_order"):
                orders[name] = module._matrix_order()
        return original(self, base_ring, side, **orders)  # type: ignore[misc]

    if original:
        ModuleMorphism._matrix_side_bases_orders = with_orders


def _targets() -> list[type]:
    targets = [WeylGroup_gens, SignedPermutations, SymmetricFunctionAlgebra_generic]
    targets.append(SchubertPolynomialRing_xbasis)
    with suppress(ImportError):
        targets.append(lazy_series().LazySymmetricFunctions)
    return targets


for _target in _targets():
    _ask_the_source(_target, "_coerce_map_from_", "_coercion_into", None)
    _ask_the_source(_target, "_convert_map_from_", "_conversion_into", SetsWithPartialMaps())
_let_our_elements_compare()
_ask_the_inner_function()
_ask_the_tensor_factors()
_keep_the_order_of_our_bases()
