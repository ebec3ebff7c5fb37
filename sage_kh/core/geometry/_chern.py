"""Chern classes and power sums of a bundle, at beta = 1."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from .._budget import Budget
from ..permutations._signed import OneLine
from . import _characters
from ._bundles import bundle_class, classes_of_polynomial, times_divisor
from ._characters import Character, Weight, binomial, thirds
from ._laurent import Vector, exactly
from ._monomials import factors, first, second
from ._spaces import Space
from ._sparse import Polynomial, Ring, Sum

_Forms = dict[int, Polynomial]  # by degree, in the a_i and in the divisors as the second alphabet


def _root_powers(weight: Weight, top: int, ring: Ring) -> Iterator[tuple[int, Polynomial]]:
    """The powers of a weight's first Chern class in cohomology, from the first."""
    y, divisors, _ = thirds(weight)
    terms = {first(i): -k for i, k in enumerate(y, 1) if k}
    root = power = ring.polynomial(terms | {second(i): k for i, k in enumerate(divisors, 1) if k})
    for k in range(1, top * bool(root) + 1):
        yield k, power
        (total := Sum(ring)).add_product(k, power, root)
        power = total.pop(k)


def _elementary(character: Character, top: int, ring: Ring) -> _Forms:
    forms = {0: ring.polynomial(1)}
    for weight, count in character.items():
        total = Sum(ring)
        for j, form in forms.items():
            total.add(j, form)
        for i, power in _root_powers(weight, min(top, count) if count > 0 else top, ring):
            for j in filter(lambda j: j <= top - i, forms):
                total.add_product(i + j, forms[j], power.times(binomial(count, i)))
        forms = total.vector()
    return forms


def _power_sums(character: Character, top: int, ring: Ring) -> _Forms:
    total = Sum(ring)
    total.add(0, ring.polynomial(_characters.rank(character)))
    for weight, count in character.items():
        for k, power in _root_powers(weight, top, ring):
            total.add(k, power, 0, count)
    return total.vector()


def _classes(form: Polynomial, space: Space) -> Vector:
    """Horner's rule in each divisor, and Chevalley's for the rest."""
    if not (divisors := form.bounds("b")):
        return classes_of_polynomial(form, space)
    i, (_, top) = min(divisors.items())
    parts: list[dict[int, int]] = [{} for _ in range(top + 1)]
    for monomial, c in form.to_dict().items():
        power = sum(k for *name, k in factors(monomial) if name == ["b", i])
        parts[power][monomial - power * second(i)] = c
    total = Counter[OneLine]()
    for power in range(top, -1, -1):
        room = space._replace(longest=(space.longest or 0) - power)
        total = Counter(times_divisor(total, i - 1, room))
        total.update(_classes(form.ring.polynomial(parts[power]), room) if parts[power] else {})
    return {w: c for w, c in total.items() if c}


def _in_cohomology(
    forms_of: Callable[[Character, int, Ring], _Forms],
    character: Character,
    degrees: range,
    space: Space,
) -> dict[int, Vector]:
    n, top = space.entries or 0, min(degrees[-1], space.dimension())
    forms = exactly(partial(forms_of, character, top), Budget("the Chern classes"), n, n)
    return {k: _classes(f, space._replace(longest=k)) for k, f in forms.items() if k in degrees}


def power_sums(character: Character, space: Space) -> dict[int, Vector]:
    """Those of the Chern roots, in cohomology without a torus."""
    plain, degrees = space._replace(equivariant=False), range(space.dimension() + 1)
    return _in_cohomology(_power_sums, _characters.without_torus(character), degrees, plain)


def last_chern_class(character: Character, space: Space) -> int | None:
    """A degree after which all vanish, if one is known."""
    bounds = [space.dimension()] * (not space.equivariant)
    is_honest = min(character.values(), default=0) >= 0
    return min(bounds + [_characters.rank(character)] * is_honest, default=None)


def chern_classes(
    character: Character, degrees: range, space: Space, lowest_degree: bool
) -> dict[int, Vector]:
    """The elementary symmetric functions of the 1/L - 1, or only their terms in cohomology."""
    if (last := last_chern_class(character, space)) is not None:
        degrees = range(degrees.start, min(degrees.stop, last + 1))
    if not degrees:
        return {}
    if not space.equivariant and (lowest_degree or degrees[0] == space.dimension()):
        return _in_cohomology(_elementary, character, degrees, space)
    rank, dual = _characters.rank(character), _characters.adams(character, -1)
    wedges, result = _characters.powers(dual, range(degrees.stop), 1, space), {}
    for k in degrees:
        terms = (((-1) ** (k - j) * binomial(rank - j, k - j), wedges[j]) for j in range(k + 1))
        room = space._replace(longest=k if lowest_degree else None)
        result[k] = bundle_class(_characters.combination(terms), room)
    return result
