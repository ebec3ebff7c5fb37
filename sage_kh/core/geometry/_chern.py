"""Chern classes and power sums of a bundle, at beta = 1."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from math import comb
from typing import NamedTuple

from .._budget import Budget
from ..permutations._signed import OneLine
from . import _characters
from ._bundles import bundle_class, classes_of_polynomial, times_divisor
from ._characters import Character, Weight, binomial, thirds
from ._laurent import Coefficient, Vector, exactly
from ._monomials import first
from ._scope import Scope
from ._sparse import Polynomial, Ring, Sum
from ._variety import Variety

# Polynomials in the a_i, where a_(n + i + 1) stands for the divisor of the letter i.
_Forms = dict[int, Polynomial]
_FEW_WEIGHTS = 1000


class _Precision(NamedTuple):
    last: int  # form that is wanted
    spare: int  # degrees above the lowest of a form
    top: int  # degree of all

    def of(self, k: int) -> int:
        return min(k + self.spare, self.top)


def _times(left: Polynomial, right: Coefficient, most: int) -> Polynomial:
    (total := Sum(left.ring)).add_product((), left, right, most)
    return total.pop(())


def _root_powers(weight: Weight, precision: _Precision, ring: Ring) -> Iterator[Polynomial]:
    """The powers of a weight's first Chern class, from the first."""
    (y, divisors, _), most, total = thirds(weight), precision.of(1), Sum(ring)
    inverse = ring.polynomial(1)
    for i, exponent in enumerate([*(-k for k in y), *divisors], 1):
        series = {j * first(i): binomial(exponent, j) for j in range(most * bool(exponent) + 1)}
        inverse = _times(inverse, series, most)
    total.add((), inverse)
    total.add((), ring.polynomial(-1))
    root = power = total.pop(())
    for k in range(2, precision.last * bool(root) + 2):
        yield power
        power = _times(power, root, precision.of(k))


def _elementary(character: Character, precision: _Precision, ring: Ring) -> _Forms:
    forms = {0: ring.polynomial(1)}
    for weight, count in character.items():
        powers = _root_powers(weight, precision, ring)
        # To divide by a factor, subtract what it adds to the forms that are already final.
        terms = [
            (i, x.times(comb(abs(count), i))) for i, x in zip(range(1, abs(count) + 1), powers)
        ]
        degrees = range(1, precision.last + 1)
        for k in reversed(degrees) if count > 0 else degrees:
            total = Sum(ring)
            for i, term in terms:
                if k - i in forms:
                    total.add_product((), forms[k - i], term, precision.of(k))
            if change := total.pop(()):
                total.add((), change, 0, 1 if count > 0 else -1)
                total.add((), forms.get(k) or ring.polynomial(0))
                forms[k] = total.pop(())
    return forms


def _power_sums(character: Character, precision: _Precision, ring: Ring) -> _Forms:
    total = Sum(ring)
    total.add(0, ring.polynomial(_characters.rank(character)))
    for weight, count in character.items():
        for k, power in enumerate(_root_powers(weight, precision, ring), 1):
            total.add(k, power, 0, count)
    return total.vector()


def _classes(form: Polynomial, space: Variety, scope: Scope) -> Vector:
    """Horner's rule in each divisor, and Chevalley's for the rest."""
    i, (_, top) = max(form.bounds("a").items(), default=(0, (0, 0)))
    if (place := i - 1 - (space.group.torus_rank or 0)) < 0:
        return classes_of_polynomial(form, space, scope)
    parts: list[dict[int, int]] = [{} for _ in range(top + 1)]
    for monomial, c in form.to_dict().items():
        power, rest = divmod(monomial, first(i))
        parts[power][rest] = c
    total = Counter[OneLine]()
    for power in range(top, -1, -1):
        room = scope.up_to(scope.longest - power)
        total = Counter(times_divisor(total, place, space, room))
        total.update(
            _classes(form.ring.polynomial(parts[power]), space, room) if parts[power] else {}
        )
    return {w: c for w, c in total.items() if c}


def _by_series(
    forms_of: Callable[[Character, _Precision, Ring], _Forms],
    character: Character,
    degrees: range,
    space: Variety,
    lowest_degree: bool,
) -> dict[int, Vector]:
    top, budget = space.dimension, Budget("the Chern classes")
    precision = _Precision(degrees[-1], 0 if lowest_degree else top - degrees[0], top)
    forms = exactly(
        partial(forms_of, character, precision), budget, 2 * (space.group.torus_rank or 0), 0, True
    )
    return {
        k: _classes(forms[k], space, Scope(False, precision.of(k))) for k in degrees if k in forms
    }


def power_sums(character: Character, space: Variety) -> dict[int, Vector]:
    """Those of the Chern roots, in cohomology without a torus."""
    degrees = range(space.dimension + 1)
    return _by_series(_power_sums, _characters.without_torus(character), degrees, space, True)


def last_chern_class(character: Character, space: Variety, has_torus: bool) -> int | None:
    """A degree after which all vanish, if one is known."""
    bounds = [space.dimension] * (not has_torus)
    is_honest = min(character.values(), default=0) >= 0
    return min(bounds + [_characters.rank(character)] * is_honest, default=None)


def chern_classes(
    character: Character, degrees: range, space: Variety, has_torus: bool, lowest_degree: bool
) -> dict[int, Vector]:
    """The elementary symmetric functions of the 1/L - 1, or only their terms in cohomology."""
    if (last := last_chern_class(character, space, has_torus)) is not None:
        degrees = range(degrees.start, min(degrees.stop, last + 1))
    if not degrees:
        return {}
    # Few weights are quicker by exterior powers, where no series is needed.
    is_small = (
        not lowest_degree and _characters.size_of_power(character, degrees[-1]) < _FEW_WEIGHTS
    )
    if not (has_torus or is_small):
        return _by_series(_elementary, character, degrees, space, lowest_degree)
    rank, dual = _characters.rank(character), _characters.adams(character, -1)
    wedges, result = _characters.powers(dual, range(degrees.stop), 1, space), {}
    for k in degrees:
        terms = (((-1) ** (k - j) * binomial(rank - j, k - j), wedges[j]) for j in range(k + 1))
        room = Scope(has_torus, k) if lowest_degree else Scope(has_torus)
        result[k] = bundle_class(_characters.combination(terms), space, room)
    return result
