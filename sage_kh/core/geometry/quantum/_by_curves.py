"""Quantum products of cominuscule Grassmannians at beta = 1, from classical ones.

The curves of each degree are swept out by a second flag variety. The manual has the theorem.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..._budget import check_limits, once_per_call, within_budget
from ...arithmetic._coefficients import Coefficient, SignedTerms, Vector, rewritten, sum_of
from ...permutations._cartan import D
from ...weyl._one_line_group import one_line_group
from ...weyl._weyl_group import Element
from .._method_choice import Method
from ..products._multiply_classes import multiply_classes, seconds_for
from ..varieties._curve_degrees import degrees_of
from ..varieties._grassmannians import ByShapes, Grassmannian, grassmannian
from ..varieties._scope import Scope
from ..varieties._subspaces import dimensions, is_classical, maximal_grassmannian, with_dimensions
from ..varieties._variety import Variety
from ._quantum_task import Parts, QuantumProduct

_SECONDS_PER_DEGREE = 5e-4  # to move the classes


def is_cominuscule(variety: Variety) -> bool:
    """Whether a variety is Gr(m, n), a maximal isotropic Grassmannian or a quadric."""
    if not is_classical(variety) or len(variety.marked_letters) != 1:
        return False
    space = grassmannian(variety)
    is_quadric = dimensions(variety) == (1,) and not space.cartan.has_long_root
    return space.has_stable_shapes or is_quadric


def _cominuscule_form(space: Grassmannian) -> Grassmannian:
    """OG(n, 2n + 1) is OG(n + 1, 2n + 2), with the same shapes and a smaller torus."""
    if space.cartan.has_short_root and space.has_stable_shapes:
        return grassmannian(maximal_grassmannian(one_line_group(D, (space.group.rank or 0) + 1)))
    return space


def _variety_of_curves(space: Grassmannian, d: int) -> Variety:
    """The variety Y_d."""
    cartan, n = space.cartan, space.group.entries or 0
    if not d:
        return space.variety
    if not cartan.has_signs:
        listed = [space.k - d, space.k + d]
    elif space.k:
        listed = [2] if d == 1 else []
    else:
        listed = [n - 2 * d if cartan.has_even_signs else n - d]
    return with_dimensions(space.group, (x for x in listed if 0 < x <= (space.group.rank or 0)))


@once_per_call
def _image(w: Element, variety: Variety) -> tuple[Element, int]:
    """The class that w moves to on a variety, with the sign of the change in length."""
    check_limits()
    image = variety.shortest(w)
    return image, (-1) ** (variety.group.length(w) - variety.group.length(image))


def _moved(terms: SignedTerms, *varieties: Variety) -> SignedTerms:
    """Pull each structure sheaf back and push it forward, to one variety after another."""
    for w, c, sign in terms:
        for variety in varieties:
            w, change = _image(w, variety)
            sign *= change
        yield w, c, sign


def _terms(vector: Vector, sign: int = 1) -> SignedTerms:
    """The classes of a sum, each with its coefficient and a sign."""
    return ((w, c, sign) for w, c in vector.items())


def _moved_to_curves(curves: Variety, f: Vector, given: Grassmannian) -> Vector:
    """A sum of classes, moved to the variety of the curves."""
    space = _cominuscule_form(given)
    terms = ((space.element(shape), c, 1) for shape, c in given.shapes(f).items())
    return sum_of(_moved(terms, curves), has_torus=False)


@once_per_call
def _product_on_curves(
    factors: frozenset[tuple[tuple[Element, int], ...]],
    curves: Variety,
    scope: Scope,
    home: Variety,
) -> Vector:
    """The product of two sums on Y_d, or the square of one, moved back."""
    found = multiply_classes(dict(min(factors)), dict(max(factors)), curves, scope)
    return sum_of(_moved(_terms(found), home), scope.has_torus)


def _on_own_torus(c: Coefficient, given: Grassmannian) -> Coefficient:
    """A coefficient of the cominuscule form, in the coordinates of the space as it was given."""
    if isinstance(c, int) or _cominuscule_form(given) is given:
        return c
    n = (given.group.entries or 0) + 1
    shift = [[int(i == j + 1) for j in range(n)] for i in range(n)]
    return rewritten(c, lambda f: f.in_coordinates(shift, 1))


def _scope_on(curves: Variety, d: int, task: QuantumProduct) -> Scope:
    """What is needed of the product on Y_d. Moving back shortens a class by at most a fibre."""
    if not task.is_cohomology:
        return task.scope
    home = _cominuscule_form(grassmannian(task.variety)).variety
    both = home.with_marked(home.marked_letters | curves.marked_letters)
    room = task.scope.longest - task.degrees.weight(d)
    return Scope(task.scope.has_torus, room + both.dimension - home.dimension)


@within_budget("the product")
def _multiply(task: QuantumProduct) -> Parts:
    """The part of degree d is the product on Y_d, less that of degree d - 1 moved through Y_1."""
    given, scope = grassmannian(task.variety), task.scope
    space = _cominuscule_form(given)
    (degree_of_q,) = task.degrees.of_q
    home, lines = space.variety, _variety_of_curves(space, 1)
    parts: Parts = {}
    previous: Vector = {}
    for d in range((space.group.entries or 0) + 3):
        curves, room = _variety_of_curves(space, d), scope.longest - d * degree_of_q
        on_curves = _scope_on(curves, d, task)
        factors = [_moved_to_curves(curves, f.classes, given) for f in (task.left, task.right)]
        present = _product_on_curves(
            frozenset(tuple(sorted(f.items())) for f in factors), curves, on_curves, home
        )
        sign = (-1) ** (d * degree_of_q)
        terms = [*_terms(present, sign), *_moved(_terms(previous, -sign), lines, home)]
        shapes = {
            space.shape(w): _on_own_torus(c, given)
            for w, c in sum_of(terms, scope.has_torus).items()
            if space.group.length(w) <= room
        }
        parts[d] = ByShapes(shapes, given)
        # From here on, each degree repeats the last one.
        if not any(w for f in factors for w in f) or room < degree_of_q:
            break
        previous = present
    return task.parts_from_k_theory(parts)


def _cost(task: QuantumProduct) -> float:
    """Estimated seconds: those of the classical product for each degree."""
    given = grassmannian(task.variety)
    (degree_of_q,) = task.degrees.of_q
    seconds = 0.0
    for d in range(task.degree // degree_of_q + (1 if task.is_cohomology else 2)):
        curves = _variety_of_curves(_cominuscule_form(given), d)
        left, right = (_moved_to_curves(curves, f.classes, given) for f in (task.left, task.right))
        scope = _scope_on(curves, d, task)
        seconds += _SECONDS_PER_DEGREE + seconds_for(left, right, curves, scope)
    return seconds


CURVES = Method(
    "curves",
    "Gr(m, n), a maximal isotropic Grassmannian or a quadric",
    lambda task: is_cominuscule(task.variety),
    _cost,
    _multiply,
)


@within_budget("the invariant")
def invariant_by_curves(
    factors: Sequence[Vector], d: int, variety: Variety, has_torus: bool
) -> Coefficient:
    """The Gromov-Witten invariant: the Euler characteristic of a product on Y_d."""
    given = grassmannian(variety)
    curves = _variety_of_curves(_cominuscule_form(given), d)
    (degree_of_q,) = degrees_of(variety).of_q
    *others, last = (_moved_to_curves(curves, f, given) for f in factors)
    for other in others:
        last = multiply_classes(last, other, curves, Scope(has_torus))
    sign = (-1) ** ((variety.dimension + d * degree_of_q) % 2)
    total = sum_of(_moved(_terms(last, sign), curves.with_marked([])), has_torus)
    return _on_own_torus(total[()], given) if total else None
