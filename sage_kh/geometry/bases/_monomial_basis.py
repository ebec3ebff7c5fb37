"""Generators of a ring of classes over the rationals, a basis of monomials, and maps of rings.

Generators and monomials are chosen in cohomology, one degree at a time. The monomials are the
standard monomials for the reverse lexicographic order, as in the theory of Gröbner bases. The
K-theory of the space and its equivariant and quantum rings are deformations of cohomology. So the
standard monomials in lifts of the generators are a basis of those rings too, at least for general
values of their parameters. A map of rings is then evaluated by writing a class in that basis, and
replacing each generator by its image. A *key* is the index of a Schubert class, as a tuple of
integers.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..._rings.algebras import TERM_BYTES
from ..._rings.basis import Basis
from ..._rings.element import BasisElement
from ..._rings.indices import Key
from ..._rings.scalars import operations
from ...core._progress import Progress
from ...core.arithmetic._linear_combination import LinearCombination
from ...core.geometry.varieties._variety import Variety

Monomial = tuple[int, ...]  # the numbers of its generators, with repeats, in increasing order
Coordinates = dict[Monomial, Element]  # the coefficients of a class on the standard monomials


class _GradedPiece(NamedTuple):
    """The Schubert classes and the standard monomials of one codimension."""

    keys: list[Key]
    monomials: list[Monomial]
    inverse: Element  # row i has the coordinates of the i-th Schubert class, in cohomology


def matrix_bytes(variety: Variety) -> int:
    """Return the bytes of a square matrix of scalars, with a row for each Schubert class."""
    return TERM_BYTES // 2 * variety.class_count**2


def _quotients(monomial: Monomial) -> dict[int, Monomial]:
    """Return the quotient of a monomial by each generator that divides it."""
    places = {i: monomial.index(i) for i in sorted(set(monomial))}
    return {i: monomial[:place] + monomial[place + 1 :] for i, place in places.items()}


def _keys_by_degree(ring: Basis) -> list[list[Key]]:
    """Return for each codimension the keys of its Schubert classes, in decreasing order."""
    data = ring._data
    return [sorted(map(data.key_of, level), reverse=True) for level in data.variety.levels()]


class MonomialBasis:
    """A minimal set of generators of rational cohomology, and the standard monomials in them.

    ``candidates(d)`` returns a dictionary whose values are homogeneous classes of degree d, and
    whose keys are arbitrary *labels*. The candidates of all degrees must generate the ring. The
    generators are chosen among them, and an earlier candidate is preferred. Every divisor of a
    standard monomial is standard.
    """

    def __init__(
        self, cohomology: Basis, candidates: Callable[[int], dict[Any, BasisElement]]
    ) -> None:
        """Choose the generators and the standard monomials, one degree at a time."""
        self.cohomology = cohomology
        self.labels: list[Any] = []  # of the generators
        self.weights: list[int] = []  # the codimensions of the generators
        self.generators: list[BasisElement] = []
        self.degrees = [_GradedPiece([()], [()], matrix(QQ, [[1]]))]
        self.minimal_nonstandard: list[Monomial] = []  # in order of degree
        self.classes: dict[Monomial, BasisElement] = {(): cohomology.one()}
        dimension = cohomology._data.variety.dimension
        keys = _keys_by_degree(cohomology)
        with Progress("generators", "degrees", dimension) as progress:
            for degree in range(1, dimension + 1):
                self._add_degree(degree, keys[degree], candidates(degree))
                progress.advance()
        for degree in range(dimension + 1, dimension + max(self.weights, default=0) + 1):
            self.minimal_nonstandard += self._with_standard_divisors(degree)

    @classmethod
    def of_schubert_classes(cls, cohomology: Basis) -> MonomialBasis:
        """Return the basis whose generators are Schubert classes, with their keys as labels."""
        keys = _keys_by_degree(cohomology)

        def schubert_classes(degree: int) -> dict[Key, BasisElement]:
            return {key: cohomology.term(key) for key in keys[degree]}

        return cls(cohomology, schubert_classes)

    def border(self) -> list[Monomial]:
        """Return the nonstandard products of a generator and a standard monomial, by degree."""
        standard, numbers = self.classes, range(len(self.generators))
        products = {tuple(sorted((*monomial, i))) for monomial in standard for i in numbers}
        weights = self.weights
        return sorted(products - set(standard), key=lambda m: (sum(weights[i] for i in m), m))

    def _with_standard_divisors(self, degree: int) -> list[Monomial]:
        """Return the monomials of a degree whose proper divisors are standard, least first."""
        products = (
            (*monomial, i)
            for i, weight in enumerate(self.weights)
            if degree - weight < len(self.degrees)
            for monomial in self.degrees[degree - weight].monomials
            if not monomial or monomial[-1] <= i
        )
        found = [m for m in products if all(q in self.classes for q in _quotients(m).values())]
        return sorted(found, key=lambda monomial: monomial[::-1], reverse=True)

    def _add_degree(
        self, degree: int, keys: list[Key], candidates: dict[Any, BasisElement]
    ) -> None:
        """Choose the standard monomials and the new generators of one degree.

        ``keys`` lists the Schubert classes of that degree. A monomial is standard if it is linearly
        independent of the smaller monomials. Candidates then become generators until the degree is
        spanned.
        """
        products = self._with_standard_divisors(degree)
        classes = [self.classes[m[:-1]] * self.generators[m[-1]] for m in products]
        classes += candidates.values()
        terms = [f._terms() for f in classes]
        rows = matrix(QQ, [[row.get(key, 0) for key in keys] for row in terms])
        labels = list(candidates)
        pivots = rows.pivot_rows()
        standard = []
        for place in pivots:
            if place < len(products):
                standard.append(products[place])
            else:
                standard.append((len(self.generators),))
                self.labels.append(labels[place - len(products)])
                self.weights.append(degree)
                self.generators.append(classes[place])
            self.classes[standard[-1]] = classes[place]
        self.minimal_nonstandard += [
            monomial for monomial in products if monomial not in self.classes
        ]
        self.degrees.append(_GradedPiece(keys, standard, rows.matrix_from_rows(pivots).inverse()))


class _Equation(NamedTuple):
    """An equation between a linear combination of Schubert classes and one of monomials."""

    classes: LinearCombination[Key]
    monomials: LinearCombination[Monomial]

    def eliminate(self, key: Key, other: _Equation) -> None:
        """Remove the class ``key`` in place, with an equation in which its coefficient is 1."""
        if factor := -self.classes[key]:
            self.classes.add_multiple(other.classes, factor)
            self.monomials.add_multiple(other.monomials, factor)


class MonomialValues:
    """The values of the standard monomials in an algebra over the rationals, found on demand.

    ``generator`` returns the value in ``ring`` of the generator with a given label.
    """

    def __init__(
        self, basis: MonomialBasis, ring: Basis, generator: Callable[[Any], BasisElement]
    ) -> None:
        self._basis, self.ring = basis, ring
        self.generators = list(map(generator, basis.labels))
        self._known: dict[Monomial, BasisElement] = {(): ring.one()}
        if ring is basis.cohomology and self.generators == basis.generators:
            self._known = basis.classes

    def _standard_value(self, monomial: Monomial) -> BasisElement:
        """Return the value of a standard monomial, from its longest suffix that is known."""
        known = self._known
        start = next(i for i in range(len(monomial) + 1) if monomial[i:] in known)
        for i in reversed(range(start)):
            known[monomial[i:]] = known[monomial[i + 1 :]] * self.generators[monomial[i]]
        return known[monomial]

    def _values(self, monomials: Collection[Monomial]) -> dict[Monomial, BasisElement]:
        """Return the values of some standard monomials."""
        values = {}
        with Progress("monomials", "classes", len(monomials)) as progress:
            for monomial in monomials:
                values[monomial] = self._standard_value(monomial)
                progress.advance()
        return values

    def standard_values(self) -> dict[Monomial, BasisElement]:
        """Return the value of each standard monomial, in the order of the basis."""
        return self._values(self._basis.classes)

    def border_value(self, monomial: Monomial) -> BasisElement:
        """Return the value of a monomial that is a generator times a standard monomial."""
        quotients = _quotients(monomial)
        i = next(i for i, quotient in quotients.items() if quotient in self._basis.classes)
        return self._standard_value(quotients[i]) * self.generators[i]

    def combination(self, coordinates: Coordinates) -> BasisElement:
        """Return the linear combination of the standard monomials with these coefficients."""
        values = self._values(coordinates)
        return self.ring.sum(c * values[m] for m, c in coordinates.items())

    def coordinates_by_degree(self, f: BasisElement) -> Coordinates:
        """Return the coordinates of a class, by elimination one codimension at a time.

        Each monomial must differ from its class in cohomology only in terms of higher codimension
        if beta is not 0, and only in terms of lower codimension if beta is 0.
        """
        ring = self.ring
        found: Coordinates = {}
        degrees = self._basis.degrees
        with Progress("coordinates", "degrees", len(degrees)) as progress:
            for keys, monomials, inverse in degrees if ring.beta() else reversed(degrees):
                terms = f._terms()
                if any(key in terms for key in keys):
                    component = vector(ring.base_ring(), [terms.get(key, 0) for key in keys])
                    new = {m: c for m, c in zip(monomials, component * inverse) if c}
                    f -= self.combination(new)
                    found |= new
                progress.advance()
        return found

    def _pivot(self, classes: LinearCombination[Key]) -> Key:
        """Return the key of the term to use as a pivot.

        Its coefficient has the fewest variables, and ties go to the least codimension. That choice
        keeps the fractions small and the rows sparse.
        """
        codimension = self.ring._data.codimension
        return min(classes, key=lambda k: (len(operations.occurring(classes[k])), codimension(k)))

    def classes_in_monomials(self, field: Parent) -> dict[Key, Coordinates]:
        """Return the coordinates of each Schubert class, over the ``field`` of fractions.

        This raises ``ZeroDivisionError`` if the monomials are no basis. It is Gauss-Jordan
        elimination on sparse rows, since Sage's inverse of a matrix would show no progress.
        """
        values = self.standard_values()
        solved: dict[Key, _Equation] = {}
        with Progress("inverse matrix", "rows", len(values)) as progress:
            for monomial, f in values.items():
                classes = LinearCombination((key, field(c)) for key, c in f._terms().items())
                row = _Equation(classes, LinearCombination({monomial: field.one()}))
                for key in classes.keys() & solved.keys():
                    row.eliminate(key, solved[key])
                if not classes:
                    raise ZeroDivisionError("the monomials are linearly dependent")
                pivot = self._pivot(classes)
                inverse = ~classes[pivot]
                row = _Equation(row.classes * inverse, row.monomials * inverse)
                for other in solved.values():
                    other.eliminate(pivot, row)
                solved[pivot] = row
                progress.advance()
        return {key: row.monomials for key, row in solved.items()}


def ring_map(
    source: Basis,
    target: Basis,
    generators: list[BasisElement],
    codimensions: list[int],
    image_of: Callable[[int], BasisElement],
) -> Callable[[BasisElement], BasisElement]:
    """Return the map of rings that sends ``generators[i]`` to ``image_of(i)``.

    The source is rational K-theory without a torus. No term of ``generators[i]`` has a codimension
    below ``codimensions[i]``, and the terms of exactly that codimension generate cohomology.
    """
    cohomology = source._classical(False, QQ, 0)

    def lowest_terms(degree: int) -> dict[int, BasisElement]:
        numbers = (i for i, k in enumerate(codimensions) if k == degree)
        return {i: cohomology.sum_of_terms(generators[i].truncate(degree + 1)) for i in numbers}

    basis = MonomialBasis(cohomology, lowest_terms)
    in_source = MonomialValues(basis, source, generators.__getitem__)
    in_target = MonomialValues(basis, target, image_of)
    return lambda f: in_target.combination(in_source.coordinates_by_degree(f))
