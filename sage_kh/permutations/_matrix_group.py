"""The methods that need GAP or matrices. They run in Sage's group, which starts on demand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_weyl_groups import FiniteWeylGroups
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._framework.forwarding import forward
from .._text.objects import is_group_element

_OF_THE_GROUP = """ambient as_matrix_group as_permutation_group center centralizer character
    class_function classical conjugacy_classes_subgroups degree exponent from_morphism gap group_id
    id intersection invariant_generators invariants_of_degree irreducible_characters is_abelian
    is_commutative is_isomorphic is_multiplicative is_nilpotent is_p_group is_perfect is_polycyclic
    is_simple is_solvable is_subgroup is_supersolvable is_trivial long_element_hardcoded
    matrix_space maximal_normal_subgroups minimal_normal_subgroups module_composition_factors
    molien_series morphism_matrix natural_representation quotient reynolds_operator
    structure_description subgroup subgroups trivial_character unit"""
_OF_AN_ELEMENT = """gap is_conjugate list normalizer nth_roots to_permutation to_permutation_string
    word_problem"""


def _translated(value: Any, source: Any, target: Any) -> Any:
    """A value with each element of one group in it replaced by that of the other."""
    if value is source:
        return target
    if type(value) in (list, tuple, set, frozenset):
        return type(value)(_translated(item, source, target) for item in value)
    if isinstance(value, Iterator):
        return (_translated(item, source, target) for item in value)
    is_member = is_group_element(value) and source.has_coerce_map_from(parent(value))
    return target(value) if is_member else value


def _in_sage(name: str, owner: Any, *arguments: Any, **options: Any) -> Any:
    """A method of the group, or of one element, with elements converted both ways."""
    group = owner if isinstance(owner, Parent) else owner.parent()
    twin = group.weyl_group()
    result = getattr(_translated(owner, group, twin), name)(
        *_translated(arguments, group, twin),
        **{key: _translated(value, group, twin) for key, value in options.items()},
    )
    return _translated(result, twin, group)


def forward_group_methods(group_class: Any) -> None:
    """Give a group, and its elements, the methods that only Sage's matrix groups have."""
    category = FiniteWeylGroups()
    for cls, names, model, inherited in (
        (group_class, _OF_THE_GROUP, WeylGroup_gens, category.parent_class),
        (group_class.Element, _OF_AN_ELEMENT, WeylGroupElement, category.element_class),
    ):
        lacking = [x for x in names.split() if not hasattr(cls, x) and not hasattr(inherited, x)]
        forward(
            cls,
            lacking,
            _in_sage,
            "Sage's ``{}``, run in the matrix group ``weyl_group()``.",
            [model],
        )
