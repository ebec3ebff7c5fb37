"""The Weyl group acts on equivariant classes from the left.

A letter s, whose root has the character 1/q, moves the scalars. It fixes the class of w, unless sw
is shorter. Then it gives (X_w + (1 - q) X_sw) / q. The dual basis and duals follow from this.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ..._budget import Budget, check_limits, require_entries
from ...arithmetic._coefficients import Coefficient, Vector, exactly
from ...arithmetic._laurent_polynomials import LaurentRing, VectorBuilder
from ...arithmetic._packed_monomials import inverse_character
from ...weyl._weyl_group import Element, WeylGroup
from ..varieties._scope import budget_for
from ..varieties._variety import Variety

_TERMS_PER_ENTRY = 7  # of a compiled polynomial, in the room of one entry of a dictionary
_ENTRIES_PER_CLASS = 3  # in the search for an interval


def acted_on(vector: Vector, word: Iterable[int], group: WeylGroup, ring: LaurentRing) -> Vector:
    """Apply the letters one after another."""
    vector = {w: ring.polynomial(coefficient) for w, coefficient in vector.items()}
    for letter in word:
        total = VectorBuilder(ring)
        q = inverse_character(group.root(letter))
        for w, coefficient in vector.items():
            image, _ = coefficient.reflected(group.coroot(letter), q)
            other, is_shorter = group.left_step(w, letter)
            if is_shorter:
                total.add(w, image, -q)
                total.add(other, image, -q)
                total.add(other, image, 0, -1)
            else:
                total.add(w, image)
        vector = total.vector()
    return vector


def image_under(w: Element, vector: Vector, group: WeylGroup, budget: Budget) -> Vector:
    """A sum under an element, whose last letter acts first."""
    act = partial(acted_on, vector, group.reduced_word(w)[::-1], group)
    return exactly(act, budget, 0, group.smallest_with(w).torus_rank or 0)


def image_of_class(w: Element, v: Element, variety: Variety) -> Vector:
    """The class of v under the element w. It has terms below v."""
    return image_under(w, {v: 1}, variety.group, budget_for("the moved class", variety, w, v))


def image_of_scalar(w: Element, scalar: Coefficient, group: WeylGroup) -> Coefficient:
    """A scalar other than 0 under an element."""
    return image_under(w, {(): scalar}, group, Budget("the moved scalar"))[()]


def _require_product_of_roots(count: int, group: WeylGroup, budget: Budget) -> None:
    """Refuse at once a class that has such a coefficient, by a low estimate of its terms."""
    in_a_box = (count // 2) ** min(group.rank or 0, count)
    with budget:
        require_entries(min(2 ** (3 * count // 4), in_a_box) // _TERMS_PER_ENTRY)


def fixed_point_class(v: Element, variety: Variety) -> Vector:
    """The letters that lead from the last point to another one move its class there."""
    letters = variety.letters_to_point(v)[::-1]
    act = partial(acted_on, {variety.point: 1}, letters, variety.group)
    budget = budget_for("the class of the point", variety, variety.opposite(v))
    _require_product_of_roots(len(letters), variety.group, budget)
    return exactly(act, budget, 0, variety.group.torus_rank or 0)


def _under_longest(w: Element, variety: Variety) -> Vector:
    _require_product_of_roots(variety.group.length(w), variety.group, Budget("the opposite class"))
    return image_of_class(variety.group.longest(), w, variety)


def opposite_class(w: Element, variety: Variety, has_torus: bool) -> Vector:
    """That of the opposite Schubert variety whose last point is w."""
    v = variety.opposite(w)
    return _under_longest(v, variety) if has_torus else {v: 1}


def class_in_opposite_classes(w: Element, variety: Variety, has_torus: bool) -> Vector:
    """The longest element is an involution, so it takes its own image of X_w back to X_w."""
    if not has_torus:
        return {variety.opposite(w): 1}
    longest = variety.group.longest()
    moved = _under_longest(w, variety).items()
    return {variety.opposite(v): image_of_scalar(longest, c, variety.group) for v, c in moved}


def dual_basis_class(w: Element, variety: Variety, has_torus: bool) -> Vector:
    """The class that pairs to 1 with that of w alone: the opposite cell's ideal sheaf.

    By Deodhar, it has a term for each v for which all that lies between v and w is a class too.
    """
    group, budget = variety.group, budget_for("the dual class", variety, w)
    unmarked = variety.unmarked_letters
    below, waiting = {w}, [w]
    vector = {}
    with budget:
        while waiting:
            u = waiting.pop()
            vector[variety.opposite(u)] = 1
            check_limits(_ENTRIES_PER_CLASS * len(vector))
            for v in set(group.covers_below(u)) - below:
                if not any(group.bruhat_le(group.right_step(v, s), w) for s in unmarked):
                    below.add(v)
                    waiting.append(v)
    if not has_torus:
        return vector
    # Moving it back from the opposite cell brings the classes below that.
    budget = budget_for("the dual class", variety, w, variety.opposite(w))
    return image_under(group.longest(), vector, group, budget)


def dual_of_class(w: Element, variety: Variety) -> Vector:
    """The class whose restrictions are those of X_w with each character inverted."""
    compute = partial(_dual_below_point, variety.letters_to_point(w)[::-1], variety)
    return exactly(compute, Budget("the dual"), 0, variety.group.torus_rank or 0)


def _dual_below_point(letters_from_point: list[int], variety: Variety, ring: LaurentRing) -> Vector:
    """If Y is the dual of X_w, and sw is shorter, that of X_sw is (s(Y) - qY) / (q - 1)."""
    group = variety.group
    roots = group.inverted_roots(group.reduced_word(variety.point))
    determinant = -sum(map(inverse_character, roots))
    vector = {variety.point: ring.polynomial({determinant: (-1) ** variety.dimension})}
    for letter in letters_from_point:
        total = VectorBuilder(ring)
        q = inverse_character(group.root(letter))
        for w, coefficient in vector.items():
            image, quotient = coefficient.reflected(group.coroot(letter), q)
            other, is_shorter = group.left_step(w, letter)
            total.add(w, coefficient, 0, -1)
            if is_shorter:
                total.add(w, quotient, -q)
                total.add(w, coefficient, -q, -1)
                total.add(other, image, -q, -1)
            else:
                total.add(w, quotient)
        vector = total.vector()
    return vector
