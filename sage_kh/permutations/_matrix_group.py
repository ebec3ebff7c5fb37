"""The methods of a group of signed permutations that need GAP or matrices.

The group is isomorphic to Sage's ``WeylGroup`` of its Cartan type, by the map f that sends s_i to
Sage's s_(n - i). So each such method m is computed as

    m(x, y, ...) = f^(-1)(m(f(x), f(y), ...)).

Sage's group, and with it GAP, is started only when one of these methods is called.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_weyl_groups import FiniteWeylGroups
from sage.combinat.root_system.weyl_group import WeylGroup_gens, WeylGroupElement
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._framework.forwarding import forward
from .._text.objects import is_group_element

_GROUP_METHODS = """ambient as_matrix_group as_permutation_group center centralizer character
    class_function classical conjugacy_classes_subgroups degree exponent from_morphism gap group_id
    id intersection invariant_generators invariants_of_degree irreducible_characters is_abelian
    is_commutative is_isomorphic is_multiplicative is_nilpotent is_p_group is_perfect is_polycyclic
    is_simple is_solvable is_subgroup is_supersolvable is_trivial long_element_hardcoded
    matrix_space maximal_normal_subgroups minimal_normal_subgroups module_composition_factors
    molien_series morphism_matrix natural_representation quotient reynolds_operator
    structure_description subgroup subgroups trivial_character unit"""
_ELEMENT_METHODS = """gap is_conjugate list normalizer nth_roots to_permutation
    to_permutation_string word_problem"""


def _converted(value: Any, source: Any, target: Any) -> Any:
    """Return a value with each element of the group ``source`` converted to the group ``target``.

    The group ``source`` itself becomes ``target``. Lists, tuples, sets and iterators are converted
    item by item, and any other value is returned unchanged.
    """
    if value is source:
        return target
    if type(value) in (list, tuple, set, frozenset):
        return type(value)(_converted(item, source, target) for item in value)
    if isinstance(value, Iterator):
        return (_converted(item, source, target) for item in value)
    is_member = is_group_element(value) and source.has_coerce_map_from(parent(value))
    return target(value) if is_member else value


def _call_in_matrix_group(name: str, owner: Any, *arguments: Any, **options: Any) -> Any:
    """Return the result of the method ``name`` of Sage's matrix group, or of its element.

    The ``owner`` is a group of signed permutations or an element of one. It and the arguments are
    converted to the matrix group, and the result is converted back.
    """
    group = owner if isinstance(owner, Parent) else owner.parent()
    matrix_group = group.weyl_group()
    result = getattr(_converted(owner, group, matrix_group), name)(
        *_converted(arguments, group, matrix_group),
        **{key: _converted(value, group, matrix_group) for key, value in options.items()},
    )
    return _converted(result, matrix_group, group)


def forward_group_methods(group_class: Any) -> None:
    """Give a class of groups, and its elements, the methods that only Sage's matrix groups have.

    INPUT:

    - ``group_class`` -- the class of the groups of signed permutations
    """
    category = FiniteWeylGroups()
    for cls, names, model, inherited in (
        (group_class, _GROUP_METHODS, WeylGroup_gens, category.parent_class),
        (group_class.Element, _ELEMENT_METHODS, WeylGroupElement, category.element_class),
    ):
        lacking = [x for x in names.split() if not hasattr(cls, x) and not hasattr(inherited, x)]
        forward(
            cls,
            lacking,
            _call_in_matrix_group,
            "Sage's ``{}``, run in the matrix group ``weyl_group()``.",
            [model],
        )
