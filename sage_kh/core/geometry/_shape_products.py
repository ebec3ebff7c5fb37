"""Products where the class of a shape is its G, GP or GQ function, at beta = 1."""

from __future__ import annotations

from operator import gt

from .._budget import Budget, once_per_call
from ..functions._products import multiply_sums
from ..functions._stable import bilinear
from ..functions._type_a import multiply_G
from ..permutations._shapes import Expansion, Shape
from ..permutations._signed import OneLine
from ._grassmannians import Grassmannian
from ._scope import UNBOUNDED


def _miss(left: Shape, right: Shape, staircase: Shape) -> bool:
    """Whether one shape does not fit in the dual of the other, so that the product is zero."""
    dual = [part for part in staircase if part not in right]
    return len(left) > len(dual) or any(map(gt, left, dual))


def multiply_shapes(
    left: Expansion,
    right: Expansion,
    space: Grassmannian,
    longest: int,
    inside: Shape | None = None,
) -> Expansion:
    """Return the terms of a product up to a size, and inside a shape if one is given.

    There is no torus, and the class of a shape must be its G, GP or GQ function.
    """
    most = None if longest >= UNBOUNDED // 2 else longest
    if space.cartan.has_signs:
        box = space.staircase()
        if box is not None and len(left) == len(right) == 1 and _miss(min(left), min(right), box):
            return {}
        return multiply_sums(left, right, space.cartan.basis, inside or box, most)

    def in_box(one: Shape, other: Shape) -> Expansion:
        return multiply_G(one, other, most, space.box(), budget_for_shapes(one, other), inside)

    return bilinear(in_box, left, right)


def budget_for_shapes(left: Shape, right: Shape) -> Budget:
    """Shapes with many rows and many columns get only a trial."""
    rows = len(left) + len(right)
    columns = sum(left[:1] + right[:1])
    return Budget("the product", moved=min(rows, columns))


class GrassmannianProducts:
    """The products of pairs of classes of a maximal isotropic Grassmannian, found when needed.

    A product keeps the terms up to the length ``longest``, and up to ``spare`` above its degree.
    """

    def __init__(self, space: Grassmannian, longest: int, spare: int) -> None:
        self._longest, self._spare = longest, spare
        self._space, self._box = space, space.staircase()
        self._known: dict[tuple[Shape, Shape], Expansion] = {}
        self._is_dense = False

    def expect(self, pairs: int) -> None:
        """Once most pairs are wanted, it pays to find all from the products by one row."""
        if self._box is not None:
            shape_count = 2 ** len(self._box)
            self._is_dense |= pairs + len(self._known) > 2 * shape_count

    def of_elements(self, u: OneLine, v: OneLine) -> dict[OneLine, int]:
        """Return the product of the classes of two increasing elements."""
        space = self._space
        terms = self._product(space.shape(u), space.shape(v))
        return {space.element(shape): c for shape, c in terms.items()}

    def _product(self, left: Shape, right: Shape) -> Expansion:
        """The product of two shapes, which is kept for both orders."""
        found = self._known.get((left, right))
        if found is None:
            found = self._new(left, right)
            if self._box is not None:  # in all ranks there are too many to keep
                self._known[left, right] = self._known[right, left] = found
        return found

    def _new(self, left: Shape, right: Shape) -> Expansion:
        """A product that is not known yet."""
        left, right = sorted((left, right), key=len)
        if not left:
            return {right: 1}
        if self._box is not None and _miss(left, right, self._box):
            return {}
        longest = min(self._longest, sum(left) + sum(right) + self._spare)
        if len(left) == 1 or not self._is_dense:
            return multiply_shapes({left: 1}, {right: 1}, self._space, longest)
        # The first row times the others is the shape itself, plus wider ones of no more rows.
        row, tail, product = left[:1], left[1:], self._product
        total: Expansion = {}
        terms = [(row, shape, c) for shape, c in product(tail, right).items()]
        terms += [(shape, right, -c) for shape, c in product(row, tail).items() if shape != left]
        for one, other, c in terms:
            for shape, count in product(one, other).items():
                total[shape] = total.get(shape, 0) + c * count
        return {shape: c for shape, c in total.items() if c and sum(shape) <= longest}


grassmannian_products = once_per_call(GrassmannianProducts)
