"""Every change that this package makes to Sage.

Sage has no hook by which its own parents could take new elements. A parent can register one
embedding only, and a coercion only on a target that exists, whereas Sage has a parent for each
basis and each ring, and starts GAP to build a Weyl group. Its constructors would also misread our
elements: a one-line form in its own convention, or a variable by its position.

So a few of its methods are wrapped. Each wrapper looks for an instance of one of the classes
below. If it finds none, it passes its arguments on as they came. It has the signature and the
docstring of the method inside it.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial, wraps
from typing import Any, Literal

from sage.categories.homset import Hom
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.morphism import SetMorphism
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.misc.decorators import sage_wraps
from sage.modules.with_basis.morphism import ModuleMorphism
from sage.structure.element import parent
from sage.structure.parent import Parent

from .features import lazy_series

Method = Callable[..., Any]
# A function that does it, or False if there is no such map, or None to leave the question to Sage.
MapIntoSage = Callable[[Any], Any] | Literal[False] | None

# The class, the name and Sage's own version of each method that is wrapped, for the tests.
WRAPPED: list[tuple[type, str, Method]] = []


class MapsIntoSage:
    """A parent that Sage's groups, symmetric functions and Schubert polynomials ask for a map."""

    def _coercion_into(self, target: Parent) -> MapIntoSage:
        return None

    def _conversion_into(self, target: Parent) -> MapIntoSage:
        return None


class ComparesWithSage:
    """An element that decides whether it equals one of Sage's Weyl group elements."""


class InnerFunctions:
    """A ring whose elements can stand inside a plethysm of Sage's symmetric functions."""

    _plethysm_inside: Callable[..., Any]  # takes the outer function, and the arguments of plethysm


class FreeModuleOfOurs:
    """A module that has its own order of the basis."""

    _matrix_order: Callable[[], list[Any] | None]


def _wrap(
    cls: type, name: str, make_wrapper: Callable[[Method], Method], owner: type | None = None
) -> None:
    """The owner is the class that has Sage's method, if that reaches instances by a category."""
    original = getattr(owner or cls, name)
    wrapper = make_wrapper(original)
    # Sage's help and Python's each look in places of their own.
    setattr(cls, name, wraps(original)(sage_wraps(original)(wrapper)))
    WRAPPED.append((cls, name, original))


def _asking_the_source(hook: str, category: Any, original: Method) -> Method:
    """A search for a map, in which a ring of ours is asked first, by the named hook."""

    def find_map(target: Parent, *arguments: Any, **options: Any) -> Any:
        # Each class has its own name for the one parameter.
        source = next(iter([*arguments, *options.values()]), None)
        function = getattr(source, hook)(target) if isinstance(source, MapsIntoSage) else None
        if function is None:
            return original(target, *arguments, **options)
        return function and SetMorphism(Hom(source, target, category), function)

    return find_map


def _letting_ours_compare(original: Method) -> Method:
    """Sage answers False to any other class, before that class is asked."""

    def equality(self: WeylGroupElement, other: object) -> Any:
        # Bruhat order compares in its innermost loop, so the usual case is told apart first.
        if type(other) is not type(self) and isinstance(other, ComparesWithSage):
            return NotImplemented
        return original(self, other)

    return equality


def _asking_the_inner_function(original: Method) -> Method:
    """Sage would look for a plethysm in the ring of the inner function."""

    def plethysm(self: Any, x: Any, include: Any = None, exclude: Any = None) -> Any:
        source = parent(x)
        if isinstance(source, InnerFunctions) and not self.base_ring().has_coerce_map_from(source):
            return source._plethysm_inside(self, x, include, exclude)
        return original(self, x, include, exclude)

    return plethysm


def _keeping_our_order(original: Method) -> Method:
    """passagemath sorts the indices for a morphism's matrix, but not for a vector."""

    def with_orders(self: Any, base_ring: Any = None, side: str = "left", **orders: Any) -> Any:
        if side == "right":
            modules = {"row_order": self.domain(), "column_order": self.codomain()}
        else:
            modules = {"row_order": self.codomain(), "column_order": self.domain()}
        for name, module in modules.items():
            if orders.get(name) is None and isinstance(module, FreeModuleOfOurs):
                orders[name] = module._matrix_order()
        return original(self, base_ring, side, **orders)

    return with_orders


def _targets() -> list[type]:
    """Sage's parents into which some of ours have a map."""
    targets = [WeylGroup_gens, SignedPermutations, SymmetricFunctionAlgebra_generic]
    with suppress(ImportError):
        targets.append(lazy_series().LazySymmetricFunctions)
    return targets


def _wrap_all() -> None:
    """Put each wrapper on its method. The module's docstring gives the reasons."""
    coercions = partial(_asking_the_source, "_coercion_into", None)
    conversions = partial(_asking_the_source, "_conversion_into", SetsWithPartialMaps())
    for target in _targets():
        _wrap(target, "_coerce_map_from_", coercions)
        _wrap(target, "_convert_map_from_", conversions)
    _wrap(SchubertPolynomialRing_xbasis, "_convert_map_from_", conversions)
    _wrap(WeylGroupElement, "__eq__", _letting_ours_compare)
    _wrap(SymmetricFunctionAlgebra_generic.Element, "plethysm", _asking_the_inner_function)
    _wrap(SymmetricFunctionAlgebra_generic.Element, "__call__", _asking_the_inner_function)
    owner = ModulesWithBasis.MorphismMethods
    if hasattr(owner, "_matrix_side_bases_orders"):  # only passagemath has it
        _wrap(ModuleMorphism, "_matrix_side_bases_orders", _keeping_our_order, owner)


_wrap_all()
