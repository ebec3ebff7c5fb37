"""What the K-theory rings of flag varieties and Grassmannians share."""

from __future__ import annotations

from itertools import islice, product
from typing import Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.latex import latex
from sage.misc.table import table
from sage.rings.integer import Integer
from sage.sets.family import Family

from .._text.cartan import read_cartan_type
from ..core._budget import Budget
from ..core._progress import Progress
from ..core.geometry._cells import Space
from ..core.geometry._laurent import Vector
from ..core.geometry._rings import dual_class, multiply_classes
from ..core.permutations._cartan import TYPES
from ..core.permutations._signed import OneLine
from ..functions import _coefficients
from ..functions._beta_algebra import TERM_BYTES, BetaAlgebra
from ..functions.element import KSchurFunction
from ..functions.rings import KSchurAlgebra
from ._conversion import from_polynomial
from ._scalars import Scalars, equivariant_ring, names
from .element import KTheoryClass

# A ring of all ranks has this many variables b_i. A product that needs more is refused.
STABLE_VARIABLES = 24


class KTheory(BetaAlgebra):
    Element = KTheoryClass
    _basis_name = "X"
    _is_grassmannian = False
    _index_set: Any

    @staticmethod
    def __classcall__(  # type: ignore[override]
        cls: Any,
        cartan_type: Any = "C",
        equivariant: bool = False,
        base_ring: Any = None,
        beta: Any = None,
    ) -> KTheory:
        letter, rank = read_cartan_type(cartan_type)
        if equivariant not in (True, False):
            raise TypeError(f"equivariant must be True or False, not {equivariant}")
        base_ring, beta = _coefficients.read_ring(base_ring, beta)
        if equivariant:
            base_ring = equivariant_ring(
                base_ring, beta, STABLE_VARIABLES if rank is None else rank
            )
        return super(BetaAlgebra, cls).__classcall__(
            cls,
            (str(letter), rank),
            bool(equivariant),
            base_ring,
            _coefficients.carried(beta, base_ring),
        )

    __classcall__.__func__.__qualname__ = "the ring's constructor"  # type: ignore[attr-defined]

    def __init__(self, cartan_type: Any, equivariant: bool, base_ring: Any, beta: Any) -> None:
        self._space = Space(TYPES[cartan_type[0]], cartan_type[1], equivariant)
        self._scalars = Scalars(base_ring, beta)
        indices = self._index_set(*cartan_type)
        self._key, self._index = indices._key, indices._index
        category = AlgebrasWithBasis(base_ring).Commutative()
        if self._space.rank is not None:
            category = category.FiniteDimensional()
        super().__init__(base_ring, beta, indices, category)

    def _element_of(self, key: tuple[int, ...]) -> OneLine:
        return key

    def _key_of(self, w: OneLine) -> tuple[int, ...]:
        return w

    def _fixed_point(self, point: Any) -> OneLine:
        return self._element_of(self._indices._read(point))

    def _variety(self) -> str:
        raise NotImplementedError

    def _sorting_key(self, index: Any) -> Any:
        key = self._key(index)
        return self._size(key), key

    def _sibling(self, base_ring: Any, beta: Any) -> KTheory:
        return self._reduction[0](self._space[:2], self._space.equivariant, base_ring, beta)

    def _family(self) -> Any:
        return self._reduction[0], self._space

    def _keeps_domains(self) -> bool:
        if self._space.rank is not None:
            return self._index_set(*self._space[:2]).cardinality() == 1
        return self._space.cartan != "C" or bool(self._beta or self._beta.parent()(2))

    def _is_nilpotent_term(self, coefficient: Any) -> bool:
        is_graded = self._space.rank is not None and not self._space.equivariant
        return is_graded or super()._is_nilpotent_term(coefficient)

    def _repr_(self) -> str:
        value = "" if repr(self._beta) == "beta" else f" with beta = {self._beta}"
        kind = "Equivariant K-theory" if self._space.equivariant else "K-theory"
        return f"{kind} of {self._variety()} over {self.base_ring()}{value}"

    def _latex_(self) -> str:
        torus = "_T" * self._space.equivariant
        return rf"K{torus}^{{({latex(self._beta)})}}\left(\text{{{self._variety()}}}\right)"

    def _repr_term(self, index: Any) -> str:
        return f"X{list(self._key(index))}"

    def _an_element_(self) -> Any:
        return 2 + self.sum_of_monomials(islice(self._indices, 1, 3))

    def _from_classes(self, classes: Vector, degree: int) -> Any:
        """Restore the powers of beta in a sum that was found at beta = 1."""
        cartan_type, terms = self._space.cartan, {}
        Budget("the result").require(TERM_BYTES * sum(map(len, classes.values())))
        for w, c in classes.items():
            gap = degree - cartan_type.length(w)
            if self._space.equivariant:
                terms[self._key_of(w)] = self._scalars.fraction(c, gap)
            else:
                terms[self._key_of(w)] = self.base_ring()(c[0] * self._beta**-gap)
        return self._from_terms(terms)

    def _bounded(self, degree: int, lowest_degree: bool = True) -> Space:
        return self._space._replace(longest=degree if lowest_degree else None)

    def _multiply(self, left: Any, right: Any, lowest_degree: bool) -> Any:
        space = self._bounded(self._size(min(left)) + self._size(min(right)), lowest_degree)
        first, second = ({key: {0: c} for key, c in f.items()} for f in (left, right))
        return {w: c[0] for w, c in multiply_classes(first, second, space).items()}

    def _classes(self, left: Any, right: Any, space: Space) -> Vector:
        return multiply_classes(
            {self._element_of(left): {0: 1}}, {self._element_of(right): {0: 1}}, space
        )

    def _product(self, left: Any, right: Any) -> Any:
        if not self._space.equivariant:
            return super()._product(left, right)
        total = self.zero()
        for (u, a), (v, b) in product(left._terms().items(), right._terms().items()):
            degree = self._size(u) + self._size(v)
            classes = self._classes(u, v, self._bounded(degree, not self._beta))
            term = self._from_classes(classes, degree)
            total += term if a * b == 1 else a * b * term
        return total

    def _exact_quotient(self, top: Any, bottom: Any) -> Any | None:
        """A product with a class is a multiple of that class, plus longer ones."""
        if self._space.rank is None:
            quotient = top.polynomial()._exact_quotient(bottom.polynomial())
            return None if quotient is None else self(quotient)
        result = self.zero()
        while top:
            index = min(top.support(), key=self._sorting_key)
            if not (pivot := bottom.restriction(index)):
                raise ArithmeticError(f"{bottom} is a zero divisor, so quotients are not unique")
            if (coefficient := _coefficients.quotient(top[index], pivot)) is None:
                return None
            term = self.term(index, coefficient)
            result, top = result + term, top - term * bottom
        return result

    def _coerce_map_from_(self, source: Any) -> bool | None:
        if isinstance(source, KSchurAlgebra):
            has_basis = source.prefix() == "GQ" or self._space.cartan != "C"
            return (
                has_basis
                and not self._space.equivariant
                and self.base_ring().has_coerce_map_from(source.base_ring())
                and bool(self.base_ring()(source.beta()) == self._beta)
            )
        return super()._coerce_map_from_(source)

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, KSchurFunction):
            return from_polynomial(self, x)
        if isinstance(x, KTheoryClass) and x.parent()._family() != self._family():
            return self._from_other(x)
        return super()._element_constructor_(x)

    def _from_other(self, f: Any) -> Any:
        """Pull back to a lower rank or from a Grassmannian, and forget the torus."""
        source, space = f.parent(), self._space
        theirs = source._space if isinstance(source, KTheory) else None
        if (
            theirs is None
            or theirs.cartan != space.cartan
            or theirs.equivariant < space.equivariant
            or (theirs.rank is not None and (space.rank is None or theirs.rank < space.rank))
        ):
            raise TypeError(f"there is no map of rings from {source} to {self}")
        name = _coefficients.variable_name(source.beta())
        if not name and _coefficients.carried(source.beta(), self.base_ring()) != self._beta:
            raise ValueError(f"beta is {source.beta()} already, so it cannot become {self._beta}")
        images: dict[str, Any] = {name: self._beta} if name else {}
        if theirs.equivariant > space.equivariant:
            images |= dict.fromkeys(names("b", theirs.rank or STABLE_VARIABLES), 0)
        terms = {source._element_of(key): c for key, c in f._terms().items()}
        return self._from_terms(
            {
                self._key_of(w): _coefficients.carried(c, self.base_ring(), images)
                for w, c in terms.items()
                if space.holds(w)
            }
        )

    def _require_rank(self, what: str) -> int:
        if self._space.rank is None:
            letter = self._space.cartan
            raise ValueError(f"{what} needs one rank; give a Cartan type such as ['{letter}', 3]")
        return self._space.rank

    def cartan_type(self) -> Any:
        r"""
        Return Sage's Cartan type, or only the letter for a ring of all ranks.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('B3').cartan_type(), FlagKTheory('B').cartan_type()
            (['B', 3], 'B')
        """
        letter, rank = self._space[:2]
        return str(letter) if rank is None else CartanType([str(letter), rank])

    def is_equivariant(self) -> bool:
        r"""
        Return whether the ring has a torus.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('C2', equivariant=True).is_equivariant()
            True
        """
        return self._space.equivariant

    def center_basis(self) -> tuple[Any, ...]:
        r"""
        Return all classes, since the ring is commutative.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GrassmannianKTheory('C1').center_basis()
            (X[], X[1])
        """
        return tuple(map(self.term, self._indices.list()))

    def variety_dimension(self) -> Integer:
        r"""
        Return the dimension of the variety. The method ``dimension`` counts the classes.

        EXAMPLES::

            sage: from sage_kh import *
            sage: L = GrassmannianKTheory(['C', 4])
            sage: L.variety_dimension(), L.dimension()
            (10, 16)
        """
        rank = self._require_rank("the dimension of the variety")
        roots = rank * (rank - (self._space.cartan == "D"))
        return Integer(roots - self._is_grassmannian * rank * (rank - 1) // 2)

    def structure_constant(self, left: Any, right: Any, index: Any) -> Any:
        r"""
        Return the coefficient of one class in the product of two others.

        Classes of a higher rank or a greater length than ``index`` are never computed.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('C').structure_constant([-1], [2, 1], [1, -2])
            beta
        """
        first, second, key = (self._indices._read(x) for x in (left, right, index))
        if self._is_grassmannian and not self._space.equivariant:
            return super().structure_constant(first, second, key)
        w = self._element_of(key)
        space = self._space._replace(rank=len(w), longest=self._size(key))
        fits = all(space.holds(self._element_of(u)) for u in (first, second))
        found = self._classes(first, second, space).get(w) if fits else None
        degree = self._size(first) + self._size(second)
        return self._from_classes({w: found} if found else {}, degree)[key]

    def dual_basis(self) -> Any:
        r"""
        Return the family of classes `\xi_w` for which `\xi_w X_v` has Euler
        characteristic 1 if `v = w`, and 0 otherwise.

        At `\beta = -1`, `\xi_w` is the ideal sheaf of the opposite Schubert variety's boundary.

        EXAMPLES::

            sage: from sage_kh import *
            sage: L = GrassmannianKTheory(['C', 3])
            sage: xi = L.dual_basis()
            sage: xi[[3, 1]]
            X[2] + beta*X[2, 1] + beta*X[3] + beta^2*X[3, 1]
            sage: [(xi[[3, 1]] * X).euler_characteristic() for X in L.basis()]
            [0, 0, 0, 0, 0, 1, 0, 0]
        """
        self._require_rank("the dual basis")
        return Family(self._indices, self._dual_class, lazy=True, name="dual class")

    def _dual_class(self, index: Any) -> Any:
        key = self._indices._read(index)
        classes = dual_class(self._element_of(key), self._space, self._is_grassmannian)
        return self._from_classes(classes, int(self.variety_dimension()) - self._size(key))

    def multiplication_table(self, indices: Any = None) -> Any:
        r"""
        Return the products of all classes, or of those given, as a table that prints and typesets.

        EXAMPLES::

            sage: from sage_kh import *
            sage: products = GrassmannianKTheory(['B', 2]).multiplication_table()
            sage: print(products)
              *       ... X[]       X[1]      X[2]      X[2, 1]
            ...
              X[1]    ... X[1]      X[2]      X[2, 1]   0
            ...
        """
        if indices is None:
            self._require_rank("the whole table")
            Budget("the table").require(10 * TERM_BYTES * int(self._indices.cardinality()) ** 2)
            indices = sorted(self._indices, key=self._sorting_key)
        classes, budget = [self.term(index) for index in indices], Budget("the table")
        rows: list[list[Any]] = []
        with Progress("table", "rows", len(classes)) as progress:
            for i, left in enumerate(classes):
                products = [left * right for right in classes[i:]]
                budget.spend(TERM_BYTES * sum(map(len, products)))
                rows.append([left, *(row[i + 1] for row in rows), *products])
                progress.advance()
        return table([["*", *classes], *rows], header_row=True, header_column=True)
