"""The degrees and Hilbert polynomials of Schubert varieties, for an ample line bundle L.

L is given by its degree on each marked letter. A Hilbert polynomial is given by its *differences*:
the Euler characteristics of the sheaf times (1/L - 1)^j, for j = 0, 1, 2 and so on. Its value at t
is the sum of those, each times the binomial coefficient of -t and j.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import pairwise
from math import comb

from ..._budget import check_limits, within_budget
from ..._progress import Progress
from ...arithmetic._linear_combination import LinearCombination
from ...weyl._weyl_group import Element, Sparse
from ..bases._ideal_sheaves import require_room_above
from ..products._multiply_classes import multiply_classes
from ..varieties._scope import Scope, budget_for
from ..varieties._variety import Variety
from . import _bott, _characters
from ._characters import Character

_LinearForm = LinearCombination[Element]  # a linear function, by its values on the classes
_ChevalleyRule = dict[Element, dict[Element, int]]  # the product of one divisor with each class


def differences_of_bundle(character: Character, ample: Sparse, variety: Variety) -> list[int]:
    """From the Euler characteristics of as many twists as fix the polynomial."""
    group, values = variety.group, []
    # Each twist of an irreducible bundle has the Euler characteristic of its highest weight.
    highest = _bott.each_by_letter(_bott.composition_factors(character, variety), group)
    with Progress("Hilbert polynomial", "twists", variety.dimension + 1) as progress:
        for k in range(variety.dimension + 1):
            twist = -k * LinearCombination(ample)
            twisted = ((twist + labels, count) for labels, count in highest)
            values.append(_characters.weyl_dimension(twisted, group))
            progress.advance()
    differences = []
    while values:
        check_limits()
        differences.append(values[0])
        values = [later - earlier for earlier, later in pairwise(values)]
    return differences


def _differences_of_space(ample: Sparse, variety: Variety) -> list[int]:
    """The whole space is a bundle, so it needs no list of its classes."""
    return differences_of_bundle(_characters.trivial(1, variety.group), ample, variety)


def _chevalley_rules(
    classes: Collection[Element], variety: Variety, is_cohomology: bool
) -> dict[int, _ChevalleyRule]:
    """For each marked letter, the products of its divisor with all that is above some classes."""
    group, task = variety.group, "the list of the smaller Schubert varieties"
    shortest = min(classes, key=group.length)
    budget = budget_for(task, variety, shortest, variety.opposite(shortest))
    with budget:
        require_room_above(shortest, variety)
    rules: dict[int, _ChevalleyRule] = {letter: {} for letter in variety.marked_letters}
    reached = set(classes)
    waiting = list(classes)
    with budget, Progress("Chevalley's rule", "classes") as progress:
        while waiting:
            w = waiting.pop()
            scope = Scope(False, group.length(w) + 1) if is_cohomology else Scope()
            for letter, rule in rules.items():
                divisor = {group.right_step((), letter): 1}
                rule[w] = dict(multiply_classes({w: 1}, divisor, variety, scope, "chevalley"))
                waiting += rule[w].keys() - reached
                reached.update(rule[w])
            progress.advance()
    return rules


def _after_divisor(function: _LinearForm, rule: _ChevalleyRule) -> _LinearForm:
    """The function that first multiplies by a divisor."""
    return LinearCombination(
        (w, sum(c * function.get(v, 0) for v, c in row.items())) for w, row in rule.items()
    )


def _after_line_bundle(
    function: _LinearForm, ample: Sparse, rules: dict[int, _ChevalleyRule]
) -> _LinearForm:
    """The function that first multiplies by 1/L, which is a product of powers of the 1 + X_D."""
    for letter, degree in ample.items():
        term = function
        for k in range(1, degree + 1):
            term = _after_divisor(term, rules[letter])
            if not term:
                break
            function = function + comb(degree, k) * term
    return function


@within_budget("the Hilbert polynomial")
def differences_of_classes(
    classes: Collection[Element], ample: Sparse, variety: Variety
) -> dict[Element, list[int]]:
    """Those of some Schubert varieties."""
    found: dict[Element, list[int]] = {}
    if () in classes:
        found[()] = _differences_of_space(ample, variety)
    proper: dict[Element, list[int]] = {w: [] for w in classes if w}
    if not proper:
        return found
    rules = _chevalley_rules(proper, variety, is_cohomology=False)
    # At beta = 1, a class is a structure sheaf times this sign.
    signs = {w: (-1) ** variety.group.length(w) for w in rules[min(rules)]}
    function = LinearCombination(signs)
    while function:
        for w, differences in proper.items():
            differences.append(signs[w] * function[w])
        function = _after_line_bundle(function, ample, rules) - function
    return found | proper


@within_budget("the degree")
def degrees_of_classes(
    classes: Collection[Element], ample: Sparse, variety: Variety
) -> dict[Element, int]:
    """The degree of a Schubert variety is that of a hyperplane section, by Chevalley's rule."""
    if () in classes:
        whole_space = {(): abs(_differences_of_space(ample, variety)[-1])}
        return whole_space | degrees_of_classes([w for w in classes if w], ample, variety)
    if not classes:
        return {}
    rules = _chevalley_rules(classes, variety, is_cohomology=True)
    point, *others = sorted(rules[min(rules)], key=variety.group.length, reverse=True)
    degrees = {point: 1}
    for w in others:
        check_limits(len(degrees))
        covers = ((v, k * c) for letter, k in ample.items() for v, c in rules[letter][w].items())
        degrees[w] = sum(count * degrees[v] for v, count in covers)
    return {w: degrees[w] for w in classes}
