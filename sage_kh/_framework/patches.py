"""Every change that this package makes to Sage: wrappers around a few of its methods.

Each wrapper looks for an instance of one of the marker classes below. If it finds none, it passes
its arguments to Sage's method unchanged. It has the signature and the docstring of that method.

A method is wrapped only if no registered coercion and no hook of Sage's can do the job. The
docstring of the function that makes each wrapper says why.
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

PatchedFunction = Callable[..., Any]
# The function that computes a map, or False if there is no such map, or None to let Sage decide.
MapIntoSage = Callable[[Any], Any] | Literal[False] | None

# The class, the name and Sage's own version of each method that is wrapped, for the tests.
WRAPPED: list[tuple[type, str, PatchedFunction]] = []


class MapsIntoSage:
    """A parent with maps into Sage's groups, symmetric functions or Schubert polynomials."""

    def _coercion_into(self, target: Parent) -> MapIntoSage:
        """Return the coercion into ``target``, False to forbid one, or None to let Sage decide."""
        return None

    def _conversion_into(self, target: Parent) -> MapIntoSage:
        """Return the conversion into ``target``, or None to let Sage decide."""
        return None


class ComparesWithSage:
    """An element that decides whether it equals one of Sage's Weyl group elements."""


class InnerFunctions:
    """A ring whose elements can stand inside a plethysm of Sage's symmetric functions."""

    _plethysm_inside: Callable[..., Any]  # takes the outer function, and the arguments of plethysm


class FreeModuleOfOurs:
    """An algebra of this package, which has its own order of the basis for matrices."""

    _matrix_order: Callable[[], list[Any] | None]


def _wrap(
    cls: type,
    name: str,
    make_wrapper: Callable[[PatchedFunction], PatchedFunction],
    owner: type | None = None,
) -> None:
    """Replace the method ``name`` of ``cls`` by ``make_wrapper(method)``, and record the change.

    If instances of ``cls`` get Sage's method from a category, ``owner`` is the class that has it.
    """
    original = getattr(owner or cls, name)
    wrapper = make_wrapper(original)
    # Sage's help and Python's each look in places of their own.
    setattr(cls, name, wraps(original)(sage_wraps(original)(wrapper)))
    WRAPPED.append((cls, name, original))


def _asking_the_source(hook: str, category: Any, original: PatchedFunction) -> PatchedFunction:
    """Return a ``_coerce_map_from_`` or ``_convert_map_from_`` that first asks the source.

    The wrapper calls the method ``hook`` of the source, and makes its answer a morphism in
    ``category``. Sage itself asks only the target, and no registration can stand in for that:

    - ``register_coercion`` and ``register_conversion`` are methods of one existing target. Sage has
      a target for each basis, base ring and rank, and the user may make it after the source. To
      register later is an error once Sage has looked the pair up, since it caches the failure. And
      to make Weyl groups in advance would start GAP.
    - ``register_embedding`` gives the source one target, and reaches only the parents into which
      that target coerces. An embedding into ``SignedPermutations(2)`` does not reach
      ``SignedPermutations(3)``. One into the Schur functions over ZZ[beta] does not convert
      ``g[2]`` to those over QQ.
    - An embedding must be defined everywhere, and most of the conversions are partial. A stable
      function is one of Sage's symmetric functions only if it is finite, and an element of a group
      of rank 4 lies in one of rank 3 only if it fixes 4.
    - None of these targets names a method of the element to call, as polynomial rings do with
      ``_polynomial_``.
    - A registration adds a map, and cannot forbid one. Our series must forbid the coercion into
      Sage's lazy series, so that a sum of the two kinds is a series of ours.
    """

    def find_map(target: Parent, *arguments: Any, **options: Any) -> Any:
        # Each class has its own name for the one parameter.
        source = next(iter([*arguments, *options.values()]), None)
        function = getattr(source, hook)(target) if isinstance(source, MapsIntoSage) else None
        if function is None:
            return original(target, *arguments, **options)
        return function and SetMorphism(Hom(source, target, category), function)

    return find_map


def _letting_ours_compare(original: PatchedFunction) -> PatchedFunction:
    """Return an ``__eq__`` for Sage's Weyl group elements that defers to our elements.

    Sage's method returns False for an operand of any other class, and never looks for a coercion.
    So with a registered coercion from our group into W, ``w == W(w)`` is True, but ``W(w) == w`` is
    still False.
    """

    def equality(self: WeylGroupElement, other: object) -> Any:
        # Bruhat order compares in its innermost loop, so the usual case is told apart first.
        if type(other) is not type(self) and isinstance(other, ComparesWithSage):
            return NotImplemented
        return original(self, other)

    return equality


def _asking_the_inner_function(original: PatchedFunction) -> PatchedFunction:
    """Return a ``plethysm`` for Sage's symmetric functions that accepts our functions inside.

    Sage's method computes in power sums, and converts the result to the parent of the inner
    function. With a registered embedding into the Schur functions, that gives ``s[2](g[1])`` over
    QQ[beta], but raises a TypeError over ZZ[beta]. An infinite function such as ``GQ[1]`` is
    refused even with an embedding into the lazy series. Nor could that result lie in the parent of
    ``GQ[1]``, since a plethysm of shifted functions need not be shifted.
    """

    def plethysm(self: Any, x: Any, include: Any = None, exclude: Any = None) -> Any:
        source = parent(x)
        if isinstance(source, InnerFunctions) and not self.base_ring().has_coerce_map_from(source):
            return source._plethysm_inside(self, x, include, exclude)
        return original(self, x, include, exclude)

    return plethysm


def _keeping_our_order(original: PatchedFunction) -> PatchedFunction:
    """Return a ``_matrix_side_bases_orders`` that lists our indices in the order of the basis.

    For the matrix of a morphism, passagemath calls ``sorted`` on the indices, and for a vector it
    asks the module for ``get_order``. The two orders differ, so matrix times vector would be wrong.
    No map between parents is involved, so no coercion applies. Nor would a subclass do: the indices
    are Sage's partitions and permutations, and the domain, which chooses the class of a morphism,
    may be one of Sage's modules.
    """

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
    """Return the classes of Sage's parents into which some of our parents coerce."""
    targets = [WeylGroup_gens, SignedPermutations, SymmetricFunctionAlgebra_generic]
    with suppress(ImportError):
        targets.append(lazy_series().LazySymmetricFunctions)
    return targets


def _wrap_all() -> None:
    """Put each wrapper on its method."""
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
