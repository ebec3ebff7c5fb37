"""Let Sage's ``WeylGroup(['C', n])`` recognize signed permutations.

Sage offers no hook for either half. ``WeylGroupElement.__eq__`` answers False to any other
class before that class is asked. And a coercion can be registered only on a group that
exists, which for a Weyl group means starting GAP and building n matrices of size n. So two
methods are wrapped, and both act as before on everything that is not from this package.
"""

from __future__ import annotations

from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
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

    WeylGroupElement.__eq__ = equality
    WeylGroup_gens._coerce_map_from_ = coercion
