"""
The multiplication table of a ring of finite rank: the products X_u X_v of all pairs of classes.

The ring is commutative, so only half of the table is computed. For the classical product with no
torus, X_u X_v = 0 if the codimensions of u and v add up to more than the dimension of the variety,
and those products are not computed either.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from sage.misc.table import table
from sage.rings.infinity import Infinity
from sage.structure.element import parent

from .._rings.algebras import require_terms
from .._rings.construction import has_functions
from .._rings.element import BasisElement
from .._text.classes import is_bare_number
from .._text.reading import shown
from ..core._budget import within_budget
from ..core._progress import Progress
from ._class_indices import SchubertIndices

_TERMS_OF_A_PRODUCT = 10  # on average, for the estimate of the size of a table


class RingWithIndices(Protocol):
    """What ``basis_element`` needs from a ring."""

    term: Callable[..., BasisElement]
    _indices: SchubertIndices


def basis_element(ring: RingWithIndices, index: Any) -> BasisElement:
    """Return the basis element of ``index``, for an argument that may be an index or a class.

    A number could be an index or a multiple of the unit there, so it raises ``ValueError``.
    """
    if not is_bare_number(index):
        return ring.term(index)
    advice = f"for that multiple of the unit of the ring X, write X({index})"
    if [index] in ring._indices and ring._indices._degree(ring._indices._read([index])):
        advice += f", and for the class of that index, X[{index}]"
    raise ValueError(f"the scalar {shown(index)} is ambiguous in place of a class; {advice}")


class TableMethods:
    """The methods of a ring that return all products of its basis elements at once."""

    # What these methods need from the ring, which may have any basis
    __call__: Callable[..., BasisElement]
    term: Callable[..., BasisElement]
    dimension: Callable[[], Any]
    get_order: Callable[[], list[Any]]
    _indices: SchubertIndices

    @within_budget("the table")
    def multiplication_table(self, indices: Any = None) -> Any:
        r"""
        Return the products of all classes, as a table that prints and typesets.

        INPUT:

        - ``indices`` -- (default: all) the classes to multiply, or their indices as lists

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
            indices = self._all_indices()
        classes = [self(x) if has_functions(parent(x)) else basis_element(self, x) for x in indices]
        products = _all_products(classes, self._greatest_degree())
        rows = ([f, *row] for f, row in zip(classes, products))
        return table([["*", *classes], *rows], header_row=True, header_column=True)

    @within_budget("the table")
    def structure_constants(self) -> dict[tuple[Any, Any], BasisElement]:
        r"""
        Return the multiplication table as a dictionary, from pairs of indices to products.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('G2', beta=0).structure_constants()[(2,), (2, 1)]
            3*X[1, 2, 1] + X[2, 1, 2]
        """
        indices = self._all_indices()
        rows = _all_products([self.term(index) for index in indices], self._greatest_degree())
        return {(u, v): f for u, row in zip(indices, rows) for v, f in zip(indices, row)}

    def _greatest_degree(self) -> Any:
        """Return a degree above which every product vanishes. A ring may override this."""
        return Infinity

    def _all_indices(self) -> list[Any]:
        """Return the indices of all classes, or raise an error if their table is too large."""
        self._indices._require_rank("the whole table")
        require_terms(_TERMS_OF_A_PRODUCT * int(self.dimension()) ** 2, "the table")
        return self.get_order()


def _all_products(classes: list[BasisElement], greatest_degree: Any) -> list[list[BasisElement]]:
    """Return the symmetric matrix of the products of ``classes``, as a list of rows.

    A product is 0, and is not computed, if the least degrees of its factors add up to more than
    ``greatest_degree``.
    """
    rows: list[list[BasisElement]] = []
    valuations = [min(map(f.parent()._degree, f._terms()), default=0) for f in classes]
    with Progress("table", "rows", len(classes)) as progress:
        for i, left in enumerate(classes):
            row = [earlier[i] for earlier in rows]
            degree_left = greatest_degree - valuations[i]
            for right, valuation in zip(classes[i:], valuations[i:]):
                row.append(left * right if valuation <= degree_left else left.parent().zero())
            rows.append(row)
            progress.advance()
    return rows
