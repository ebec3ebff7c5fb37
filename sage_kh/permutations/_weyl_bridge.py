"""Let Sage's own groups recognize signed permutations.

Sage offers no hook for this. ``WeylGroupElement.__eq__`` answers False to any other class
before that class is asked. A coercion can be registered only on a group that exists, which
for a Weyl group means starting GAP and building n matrices of size n. And Sage's constructors
would read the one-line form in their own convention, and return another element. So a few
methods are wrapped, and each acts as before on everything that is not from this package.
"""

from __future__ import annotations

from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement


def type_C_rank(group: Any) -> int | None:
    """The n for which the group is ``WeylGroup(['C', n])``, if there is one."""
    if isinstance(group, WeylGroup_gens) and isinstance(group.domain(), AmbientSpace):
        rank = len(group.index_set())
        if rank and group.cartan_type() == CartanType(["C", rank]):
            return rank
    return None


def _to_weyl_group(group: Any, w: Any) -> Any:
    if not isinstance(group.domain(), AmbientSpace) or group.cartan_type().type() not in (
        "B",
        "C",
        "D",
    ):
        raise TypeError(f"a signed permutation converts to the types B, C and D, not to {group}")
    return group(w.matrix())


def connect(group_class: Any) -> None:
    sage_equality = WeylGroupElement.__eq__
    sage_coercion = WeylGroup_gens._coerce_map_from_

    def equality(self: Any, other: Any) -> Any:
        if isinstance(other, group_class.Element):
            return NotImplemented
        return sage_equality(self, other)

    def coercion(self: Any, source: Any) -> Any:
        rank = type_C_rank(self) if isinstance(source, group_class) else None
        if rank is None or source.rank() > rank:
            return sage_coercion(self, source)
        return SetMorphism(Hom(source, self), lambda w: self(group_class(rank)(w).matrix()))

    def teach_conversion(target_class: Any, convert: Any) -> None:
        sage_conversion = target_class._convert_map_from_

        def conversion(self: Any, source: Any) -> Any:
            if not isinstance(source, group_class):
                return sage_conversion(self, source)
            resized = group_class(len(self.index_set()))
            return SetMorphism(Hom(source, self), lambda w: convert(self, resized(w)))

        target_class._convert_map_from_ = conversion

    teach_conversion(WeylGroup_gens, _to_weyl_group)
    teach_conversion(SignedPermutations, lambda _, w: w.to_sage_signed_permutation())
    WeylGroupElement.__eq__ = equality
    WeylGroup_gens._coerce_map_from_ = coercion
