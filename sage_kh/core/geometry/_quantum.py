"""Quantum products of cominuscule Grassmannians at beta = 1, from classical ones.

The curves of each degree are swept out by a second flag variety. The manual has the theorem.
"""

from __future__ import annotations

from collections import Counter
from itertools import product

from .._budget import once_per_call
from ..permutations._cartan import D
from ..permutations._shapes import Expansion
from ..permutations._signed import OneLine
from ._buch_rule import without_rim_hooks
from ._laurent import Coefficient, Terms, Vector, rewritten, sum_of
from ._products import multiply_classes
from ._shape_products import multiply_in_box
from ._spaces import Space


def is_cominuscule(space: Space) -> bool:
    """Whether a Grassmannian is one whose quantum product is known here."""
    if space.rank is None or space.has_stable_shapes():
        return space.rank is not None
    return space.dimensions() == (1,) and not space.cartan.has_long_root


def _cominuscule_form(space: Space) -> Space:
    """OG(n, 2n + 1) is OG(n + 1, 2n + 2), with the same shapes and a smaller torus."""
    if space.cartan.has_short_root and space.has_stable_shapes():
        return space._replace(cartan=D, rank=(space.rank or 0) + 1).of_increasing_elements()
    return space


def degree_of_q(space: Space) -> int:
    space = _cominuscule_form(space)
    cartan, n = space.cartan, space.entries or 0
    if not cartan.has_signs:
        return n
    return n + 1 if cartan.has_long_root else 2 * n - 2 + cartan.has_short_root


def _curves(space: Space, d: int) -> Space:
    """The variety Y_d."""
    cartan, n, m = space.cartan, space.entries or 0, space.grassmannian_letter()
    if not d:
        return space
    if not cartan.has_signs:
        dimensions = [m - d, m + d]
    elif m:
        dimensions = [2] * (d == 1)
    else:
        dimensions = [n - d * (1 + cartan.has_even_signs)]
    return space.with_dimensions(x for x in dimensions if 0 < x <= (space.rank or 0))


@once_per_call
def _image(w: OneLine, space: Space) -> tuple[OneLine, int]:
    image = space.shortest(w)
    return image, (-1) ** (space.cartan.length(w) - space.cartan.length(image))


def _moved(terms: Terms, *spaces: Space) -> Terms:
    """Pull each structure sheaf back and push it forward, to one space after another."""
    whole = [space._replace(longest=None) for space in spaces]
    for w, c, sign in terms:
        for space in whole:
            w, change = _image(w, space)
            sign *= change
        yield w, c, sign


def _terms(vector: Vector, sign: int = 1) -> Terms:
    return ((w, c, sign) for w, c in vector.items())


def _on(curves: Space, f: Expansion, space: Space) -> Vector:
    terms = ((space.element(shape), c, 1) for shape, c in f.items())
    return sum_of(_moved(terms, curves), space._replace(equivariant=False))


@once_per_call
def _met(
    factors: frozenset[tuple[tuple[OneLine, int], ...]], curves: Space, space: Space
) -> Vector:
    """The product of two sums on Y_d, or the square of one, moved back."""
    left, right = dict(min(factors)), dict(max(factors))
    return sum_of(_moved(_terms(multiply_classes(left, right, curves)), space), space)


def _on_own_torus(c: Coefficient, given: Space) -> Coefficient:
    if not given.equivariant or _cominuscule_form(given) == given:
        return c
    n = (given.entries or 0) + 1
    shift = [[2 * (i == j + 1) for j in range(n)] for i in range(n)]
    return rewritten(c, lambda f: f.in_coordinates(shift))


def quantum_product(left: Expansion, right: Expansion, given: Space) -> dict[int, Vector]:
    """The shapes and coefficients that go with each power of q. That counts towards ``longest``."""
    space, step, most = _cominuscule_form(given), degree_of_q(given), given.longest
    is_lowest = most == min(map(sum, left)) + min(map(sum, right))
    if is_lowest and not (space.cartan.has_signs or space.equivariant):
        return _by_rim_hooks(left, right, space)
    whole, lines = space._replace(longest=None), _curves(space, 1)
    parts: dict[int, Vector] = {}
    before: Vector = {}
    for d in range((space.entries or 0) + 3):
        curves, room = _curves(whole, d), None if most is None else most - d * step
        if room is not None:
            both = whole.with_dimensions({*curves.dimensions(), *whole.dimensions()})
            curves = curves._replace(longest=room + both.dimension() - whole.dimension())
        factors = [_on(curves, f, space) for f in (left, right)]
        met = _met(frozenset(tuple(sorted(f.items())) for f in factors), curves, whole)
        sign = (-1) ** (d * step)
        terms = sum_of([*_terms(met, sign), *_moved(_terms(before, -sign), lines, space)], space)
        parts[d] = {
            space.shape(w): _on_own_torus(c, given)
            for w, c in terms.items()
            if room is None or space.cartan.length(w) <= room
        }
        # From here on, each degree repeats the last one.
        if not any(w for f in factors for w in f) or (room is not None and room < step):
            break
        before = met
    return parts


def _by_rim_hooks(left: Expansion, right: Expansion, space: Space) -> dict[int, Vector]:
    """Quantum cohomology in type A, by the rule of Bertram, Ciocan-Fontanine and Fulton."""
    rows, n = space.grassmannian_letter(), space.entries or 0
    parts: dict[int, Counter[tuple[int, ...]]] = {}
    for (one, a), (other, b) in product(left.items(), right.items()):
        terms = multiply_in_box(one, other, rows, None, space.longest)
        for d, shapes in without_rim_hooks(terms, rows, n, a * b).items():
            parts.setdefault(d, Counter()).update(shapes)
    return {d: {a: c for a, c in shapes.items() if c} for d, shapes in parts.items()}


def invariant(factors: list[Expansion], d: int, given: Space) -> Coefficient:
    """The Gromov-Witten invariant: the Euler characteristic of a product on Y_d."""
    space = _cominuscule_form(given)
    curves = _curves(space, d)
    *others, last = (_on(curves, f, space) for f in factors)
    for other in others:
        last = multiply_classes(last, other, curves)
    sign = (-1) ** ((space.dimension() + d * degree_of_q(space)) % 2)
    total = sum_of(_moved(_terms(last, sign), space.with_dimensions([])), space)
    return _on_own_torus(total[()], given) if total else None
