r"""
The rings of GQ and GP functions

Ikeda and Naruse's K-theoretic Schur Q- and P-functions `GQ_\lambda` and `GP_\lambda` are
indexed by strict partitions. Each is an infinite series, but the product of two is a finite
sum of them. All results here are proved, and exact in every degree.

EXAMPLES::

    sage: from sage_kh import *
    sage: GQ, GP = GQFunctions(), GPFunctions()
    sage: GP[2] * GP[2, 1]
    GP[3, 2] + GP[4, 1] + beta*GP[4, 2]
    sage: GP(GQ[2])
    2*GP[2] + beta*GP[3]
    sage: GQ.GS([2, 1])
    GQ[2, 1] + GQ[3] + beta*GQ[3, 1]

Elements are members of Sage's ``LazySymmetricFunctions``, and at `\beta = 0` of
``SymmetricFunctions``::

    sage: s = SymmetricFunctions(QQ).schur()
    sage: s[1] * GQ[1].specialize(0)
    2*s[1, 1] + 2*s[2]
    sage: s(GQ[1])
    Traceback (most recent call last):
    ...
    TypeError: a GQ function is an infinite series, ...
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from .._text.reading import read_partition, read_skew_shape
from ..core.functions import _products
from ..core.functions._expansion import by_transitions
from ..core.functions._monomials import shape_monomials
from ..core.permutations._cartan import B, C
from ..core.permutations._families import skew_element
from ..core.permutations._shapes import (
    Expansion,
    Shape,
    partitions_up_to,
    shifted_copy,
    term_order,
)
from ..tableaux.set_valued import ShiftedSetValuedTableaux
from . import _coefficients, _series
from ._kinds import ShiftedAlgebra, StableAlgebra
from .element import KSchurFunction


class KSchurAlgebra(ShiftedAlgebra, StableAlgebra):
    r"""
    What :class:`GQFunctions` and :class:`GPFunctions` have in common.

    EXAMPLES::

        sage: from sage_kh import *
        sage: GQ = GQFunctions()
        sage: GQ[3, 1] == GQ([3, 1]) == GQ[Partition([3, 1])]
        True
        sage: GQ[2, 2]
        Traceback (most recent call last):
        ...
        ValueError: [2, 2] is not a strict partition: 2 is repeated
    """

    Element = KSchurFunction

    def _multiply(self, left: Expansion, right: Expansion, lowest_degree: bool) -> Expansion:
        size = sum(min(left)) + sum(min(right)) if lowest_degree else None
        return _products.multiply_sums(left, right, self.prefix(), None, size)

    def _constant_of(self, left: Shape, right: Shape, key: Shape) -> int:
        return _products.structure_constant(left, right, key, self.prefix())

    def _monomials(
        self, shapes: list[Shape], degree: int, variables: int | None = None
    ) -> Iterator[tuple[Shape, Expansion]]:
        return shape_monomials(shapes, self.prefix(), degree, variables)

    def _monomials_by_listing(
        self, shapes: list[Shape], degree: int
    ) -> Iterator[tuple[Shape, Expansion]]:
        tableaux = partial(ShiftedSetValuedTableaux, primed_diagonal=self.prefix() == "GQ")
        for weight in partitions_up_to(degree, strict=False):
            sets = {a: tableaux(a, weight=weight) for a in shapes if sum(a) <= sum(weight)}
            yield weight, {a: _series.count_by_listing(members) for a, members in sets.items()}

    def skew(self, outer: Any, inner: Any = ()) -> KSchurFunction:
        r"""
        Return the skew function, the sum over the set-valued tableaux of a skew shape.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions(beta=1).skew([5, 3, 1], [2])
            2*GQ[4, 2, 1] + 2*GQ[4, 3] + 2*GQ[5, 2] + 3*GQ[4, 3, 1] + 3*GQ[5, 2, 1]
            + 3*GQ[5, 3] + 4*GQ[5, 3, 1]
        """
        outer, inner = read_skew_shape(outer, inner)
        cartan_type = C if self.prefix() == "GQ" else B
        expansion = by_transitions(skew_element(outer, inner), cartan_type)
        return self._homogeneous(expansion, sum(outer) - sum(inner))

    def GS(self, partition: Any) -> KSchurFunction:
        r"""
        Return the skew `GQ` function whose diagram is that of an ordinary partition.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions().GS([2, 2]), GPFunctions().GS([1])
            (GQ[3, 1], 2*GP[1] + beta*GP[2])
        """
        # Off the diagonal, skew GQ and skew GP are the same.
        return self.skew(*shifted_copy(read_partition(partition), 1))


class GQFunctions(KSchurAlgebra):
    r"""
    The algebra with the basis `GQ_\lambda`. At `\beta = 0` these are Schur's Q-functions.

    INPUT:

    - ``base_ring`` -- (default: ``ZZ``, or the parent of ``beta``) a commutative ring
    - ``beta`` -- an element of the ring; by default its variable ``beta``, which is
      adjoined if there is none

    EXAMPLES::

        sage: from sage_kh import *
        sage: GQ = GQFunctions(); GQ
        GQ functions over Univariate Polynomial Ring in beta over Integer Ring
        sage: GQFunctions(QQ, beta=-1)[1]^2
        2*GQ[2] - GQ[2, 1] - GQ[3] + GQ[3, 1]

    A sum of `GP` functions converts back if it is a finite sum of `GQ` functions::

        sage: GP = GPFunctions()
        sage: GQ(GP(GQ[2, 1]))
        GQ[2, 1]

    TESTS::

        sage: TestSuite(GQ).run()
    """

    _basis_name = "GQ"
    _is_Q = True

    def _keeps_domains(self) -> bool:
        return bool(self._beta) or bool(self._beta.parent()(2))

    def _width(self, shape: Shape) -> int:
        return shape[0] + bool(self._beta) if shape else 0

    def _degrees(self, f: Any) -> list[int]:
        if all(2 ** len(shape) * c for shape, c in f):
            return super()._degrees(f)
        GP = GPFunctions(self.base_ring(), self._beta)  # where no first term vanishes
        return GP._degrees(GP(f))

    def _from_other(self, f: Any) -> KSchurFunction:
        if f.parent().prefix() not in ("GP", "G"):
            return super()._from_other(f)
        GP = GPFunctions(self.base_ring(), self._beta)
        rest, result = GP(f), self.zero()
        largest = max(map(sum, rest.support()), default=0)
        while rest:
            shape = min(rest.support(), key=term_order)
            coefficient = _coefficients.exact_quotient(rest[shape], 2 ** len(shape))
            if coefficient is None or sum(shape) > largest:
                raise ValueError(
                    f"this is no finite sum of GQ functions over {self.base_ring()}; "
                    "for a truncation, call from_symmetric_function(f, degree=d)"
                )
            result += self.term(shape, coefficient)
            rest -= GP(self.term(shape, coefficient))
        return result


class GPFunctions(KSchurAlgebra):
    r"""
    The algebra with the basis `GP_\lambda`. At `\beta = 0` these are Schur's P-functions.

    The input is as for :class:`GQFunctions`, whose elements coerce into this algebra.

    EXAMPLES::

        sage: from sage_kh import *
        sage: GP = GPFunctions()
        sage: GP[1] + GQFunctions()[1]
        3*GP[1] + beta*GP[2]

    TESTS::

        sage: TestSuite(GP).run()
    """

    _basis_name = "GP"

    def _embeds(self, source: Any) -> bool:
        return isinstance(source, GQFunctions)

    def _from_other(self, f: Any) -> KSchurFunction:
        if f.parent()._embeds(self):
            return self._by_elimination(f)
        if not self._embeds(f.parent()):
            return super()._from_other(f)
        return self._linear(f, _products.GQ_in_GP)
