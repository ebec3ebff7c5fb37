"""The Schubert classes of a bundle at beta = 1, from its character. The manual has the methods."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from math import comb, prod
from operator import add

from .._budget import Budget
from .._progress import Progress
from ..limits import LimitError
from ..permutations._signed import OneLine
from . import _characters
from ._characters import Character, Weight, binomial, thirds
from ._laurent import Vector, as_polynomial, exactly
from ._monomials import LARGEST_EXPONENT, first, second
from ._products import multiply_classes
from ._rewriting import from_increasing
from ._scope import Scope
from ._sparse import Polynomial, Ring
from ._subspaces import classical_group
from ._variety import Variety


def _atoms(
    character: Character, space: Variety, scope: Scope
) -> Iterator[tuple[OneLine, Character]]:
    """The coefficient of each class, up to its sign, by Demazure's operators.

    Here a weight is its degree on each Schubert curve, followed by its fibre if there is a torus.
    """
    cartan, n, budget = (
        classical_group(space).cartan,
        space.group.torus_rank or 0,
        Budget("the class of the bundle"),
    )
    letters, has_torus = cartan.letters(n), scope.has_torus

    def rewritten(weight: Weight) -> Weight:
        return (
            *_characters.labels(weight, space).values(),
            *_characters.fibre(weight)[: n * has_torus],
        )

    roots = (
        tuple(-cartan.root(letter).get(i, 0) for i in range(1, 3 * n + 1)) for letter in letters
    )
    steps = dict(zip(letters, map(rewritten, roots)))
    stack = [
        (
            (),
            space.weight(()),
            _characters.combination((c, {rewritten(w): 1}) for w, c in character.items()),
        )
    ]
    while stack:
        w, where, atom = stack.pop()
        yield w, atom
        held = sum(len(waiting) for *_, waiting in stack) + len(atom)
        if cartan.length(w) >= scope.longest:
            continue
        for letter, child, moved in space.children(w, where):
            place, step, following = letters.index(letter), steps[letter], Counter[Weight]()
            for weight, count in atom.items():
                degree = weight[place]
                budget.require(
                    (held + len(following) + abs(degree)) * _characters.weight_bytes(space)
                )
                if degree < 0:
                    weight, count = tuple(a + degree * b for a, b in zip(weight, step)), -count
                for _ in range(abs(degree)):
                    weight = tuple(map(add, weight, step))
                    following[weight] += count
            if kept := {weight: count for weight, count in following.items() if count}:
                stack.append((child, moved, kept))  # type: ignore[arg-type]


def _by_atoms(character: Character, space: Variety, scope: Scope) -> Vector:
    classes, length, n = {}, classical_group(space).cartan.length, space.group.torus_rank or 0
    with Progress("bundle", "classes") as progress:
        for w, atom in _atoms(character, space, scope):
            progress.advance()
            sign, terms = (-1) ** length(w), Counter[int]()
            for weight, count in atom.items():
                terms[_packed(weight[len(weight) - n :], second) if scope.has_torus else 0] += (
                    sign * count
                )
            classes[w] = as_polynomial(dict(terms)) if scope.has_torus else terms[0]
    return {w: c for w, c in classes.items() if c}


def _packed(exponents: Weight, variable: Callable[[int], int]) -> int:
    if max(map(abs, exponents), default=0) > LARGEST_EXPONENT:
        raise LimitError(f"a weight of this bundle passed {LARGEST_EXPONENT}, the most that fits")
    return sum(power * variable(i) for i, power in enumerate(exponents, 1) if power)


def _chevalley(
    polynomial: Polynomial, space: Variety, scope: Scope, ring: Ring
) -> dict[OneLine, int]:
    classes = from_increasing(
        {(): ring.polynomial(polynomial)}, classical_group(space), scope, ring
    )
    return {w: c.constant() for w, c in classes.items()}


def classes_of_polynomial(
    polynomial: Polynomial, space: Variety, scope: Scope
) -> dict[OneLine, int]:
    """For a polynomial in the a_i = y_i - 1, without a torus."""
    counts = polynomial.ring.a_count, 0, True
    return exactly(
        partial(_chevalley, polynomial, space, scope), Budget("the class of the bundle"), *counts
    )


def _untwisted(character: Character, space: Variety, scope: Scope) -> Vector:
    """Atoms suit small weights in many variables, and power series suit few variables."""
    n, top = space.group.torus_rank or 0, scope.longest
    size = max(sum(map(abs, weight)) for weight in character)
    lengths = (prod(min(k, top) + 1 if k >= 0 else top + 1 for k in weight) for weight in character)
    used = sum(map(any, zip(*character)))
    if comb(n + size, n) < 10 * min(comb(used + top, used), sum(lengths)):
        return _by_atoms(character, space, scope)
    terms = {_packed(weight[:n], first): count for weight, count in character.items()}
    series = exactly(
        lambda ring: ring.polynomial(terms).translated(1, top), Budget("the series"), n, 0
    )
    return classes_of_polynomial(series, space, scope)


def times_divisor(f: Vector, place: int, space: Variety, scope: Scope) -> Vector:
    letter = place or classical_group(space).cartan.first_letter or 0
    return multiply_classes(f, {space.group.right_step((), letter): 1}, space, scope)


def _twisted(f: Vector, place: int, degree: int, space: Variety, scope: Scope) -> Vector:
    """Multiply by a power of O(D), which is 1 / (1 + X_D)."""
    total, k = Counter[OneLine](), 0
    while f and (factor := binomial(-degree, k)):
        total.update({w: factor * c for w, c in f.items()})
        f, k = times_divisor(f, place, space, scope) if binomial(-degree, k + 1) else {}, k + 1
    return {w: c for w, c in total.items() if c}


def _require_sections(twist: Weight, space: Variety) -> None:
    """An ample line bundle has every class of its space."""
    letters = (i for i in classical_group(space).cartan.letters(len(twist)) if twist[max(i, 0)] > 0)
    ample_on = space.with_marked(letters)
    Budget("the class of the bundle").require(300 * ample_on.class_count)


def bundle_class(character: Character, space: Variety, scope: Scope) -> Vector:
    if scope.has_torus:
        return _by_atoms(character, space, scope)
    scope, total = scope.up_to(space.dimension), Counter[OneLine]()
    by_twist: dict[Weight, Character] = {}
    for weight, count in character.items():
        y, twist, z = thirds(weight)
        by_twist.setdefault(twist, {})[y + z + z] = count
    for twist, part in by_twist.items():
        if scope.longest == space.dimension:
            _require_sections(twist, space)
        f = _untwisted(part, space, scope)
        for place, degree in enumerate(twist):
            f = _twisted(f, place, degree, space, scope)
        total.update(f)
    return {w: c for w, c in total.items() if c}


def euler_characteristic(character: Character, space: Variety) -> int:
    """By Weyl's formula for the dimension, which holds for every weight after Bott."""
    cartan, n = classical_group(space).cartan, space.group.torus_rank or 0
    coweights = list(zip(*cartan.doubled_coordinates(n)))
    doubled = {
        letter: [
            c * sum(x * x for x in cartan.root(letter).values()) // 2
            for c in coweights[max(letter, 0)]
        ]
        for letter in cartan.letters(n)
    }

    def volume(degrees: dict[int, int]) -> int:
        x = [sum((k + 1) * doubled[letter][i] for letter, k in degrees.items()) for i in range(n)]
        roots = [(b - a) * (b + a if cartan.has_signs else 1) for a, b in combinations(x, 2)]
        return prod(roots) * (prod(x) if cartan.first_letter == 0 else 1)

    total = sum(c * volume(_characters.labels(weight, space)) for weight, c in character.items())
    return total // volume(dict.fromkeys(doubled, 0))
