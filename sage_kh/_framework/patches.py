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
from sage.categories.morphism import SetMorphism
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement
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


def _targets() -> list[type]:
    targets = [WeylGroup_gens, SignedPermutations]
    with suppress(ImportError):
        lazy_series()
    return targets


for _target in _targets():
    _ask_the_source(_target, "_coerce_map_from_", "_coercion_into", None)
    _ask_the_source(_target, "_convert_map_from_", "_conversion_into", SetsWithPartialMaps())
_let_our_elements_compare()
