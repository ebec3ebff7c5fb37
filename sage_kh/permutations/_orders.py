"""Bruhat order, the weak orders and absolute order on signed permutations.

Write l(w) for the length of w, and l_T(w) for the least number of reflections with product w. Then

    u <= v in Bruhat order      if a reduced word of v has one of u as a subword,
    u <= v in right weak order  if l(u) + l(u^(-1) v) = l(v),
    u <= v in absolute order    if l_T(u) + l_T(u^(-1) v) = l_T(v).

Sage's category of Coxeter groups has methods of the same names, but they recurse on the length and
need both elements in one group. The methods here read the one-line forms, of any ranks.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer

from .._text.cartan import refuse_types_B_and_C, type_of
from .._text.objects import is_group_element
from .._text.permutations import read_permutation
from .._text.primed import with_primes
from ..core._budget import Budget, check_limits, require_entries
from ..core.permutations import _orders, _signed
from ..core.permutations._cartan import B, C, Cartan, D


class BruhatAndWeakOrders:
    """The methods of a signed permutation for its partial orders, reflections and roots."""

    _one_line: _signed.OneLine
    _cartan: Cartan
    _with_one_line: Any
    parent: Any

    def _compared_with(self, other: Any) -> tuple[_signed.OneLine, Cartan]:
        """Return the one-line form of ``other``, and the Cartan type in which to compare the two.

        The type is D if one element is of type D and both have an even number of signs. Otherwise
        it is B if one element is of type B, and C if neither is.
        """
        v = read_permutation(other)
        types = self._cartan, type_of(other)
        if D in types and D.contains(v) and D.contains(self._one_line):
            return v, D
        return v, B if B in types else C

    def _times_reflections(self, reflections: Iterable[_orders.Reflection]) -> list[Any]:
        """Return the products w t, for this element w and each of the given reflections t."""
        products = []
        with Budget("the list of elements"):
            for reflection in reflections:
                products.append(
                    self._with_one_line(_orders.times_reflection(self._one_line, reflection))
                )
                check_limits(len(products))
        return products

    def _root(self, coroot: bool) -> Any:
        """Return the positive root of this reflection, or its coroot, in Sage's lattice."""
        reflection = _orders.as_reflection(self._one_line)
        if reflection is None:
            raise ValueError(f"{self} is not a reflection")
        system = self.parent().cartan_type().root_system()
        lattice = system.coroot_lattice() if coroot else system.root_lattice()
        coordinates = _orders.root_coordinates(reflection, coroot, self._cartan)
        letters = with_primes(tuple(coordinates))
        return lattice._from_dict({letter: Integer(coordinates[letter]) for letter in letters})

    def bruhat_le(self, other: Any) -> bool:
        r"""
        Return whether this element is at most ``other`` in Bruhat order.

        INPUT:

        - ``other`` -- a signed permutation of any rank, or its one-line form

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-1]).bruhat_le([-2, 3, 1])
            True
        """
        return _orders.bruhat_le(self._one_line, *self._compared_with(other))

    def weak_le(self, other: Any, side: str = "right") -> bool:
        r"""
        Return whether this element is at most ``other`` in the right or the left weak order.

        In the right weak order, `u \le v` if some reduced word of `v` begins with a reduced word of
        `u`. In the left weak order it must end with one.

        INPUT:

        - ``other`` -- a signed permutation of any rank, or its one-line form
        - ``side`` -- ``'right'`` (default) or ``'left'``

        EXAMPLES::

            sage: from sage_kh import *
            sage: u = signed_permutation([2, 1])
            sage: u.weak_le([-2, 3, 1]), u.weak_le([-2, 3, 1], side='left')
            (True, False)
        """
        if side not in ("left", "right"):
            raise ValueError(f"the side must be 'left' or 'right', not {side!r}")
        u, (v, cartan) = self._one_line, self._compared_with(other)
        if side == "left":
            u = _signed.inverse(u)
            v = _signed.inverse(v)
        return _orders.right_weak_le(u, v, cartan)

    def absolute_le(self, other: Any) -> bool:
        r"""
        Return whether this element is at most ``other`` in absolute order.

        Here `u \le v` if `\ell_T(u) + \ell_T(u^{-1} v) = \ell_T(v)`, where `\ell_T` is the
        :meth:`absolute_length`.

        INPUT:

        - ``other`` -- a signed permutation of any rank, or its one-line form

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-1]).absolute_le([-2, 3, 1])
            True
        """
        v = read_permutation(other)
        rest = _signed.multiply(_signed.inverse(self._one_line), v)
        return bool(
            self.absolute_length() + _orders.absolute_length(rest) == _orders.absolute_length(v)
        )

    def absolute_length(self) -> Integer:
        r"""
        Return the least number of reflections whose product is this element.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([3, 2, 1]).absolute_length()
            1
        """
        return Integer(_orders.absolute_length(self._one_line))

    def bruhat_lower_covers(self) -> list[Any]:
        r"""
        Return the list of the elements that this element covers in Bruhat order.

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([-2, 3, 1])
            sage: w.bruhat_lower_covers()
            [[2, 3, 1], [-2, 1, 3], [-1, 3, 2]]
        """
        return self._times_reflections(_orders.covers(self._one_line, False, self._cartan))

    def bruhat_upper_covers(self) -> list[Any]:
        r"""
        Return the list of the elements of this group that cover this element in Bruhat order.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-1, 2]).bruhat_upper_covers()
            [[2, -1], [-2, 1]]
        """
        return self._times_reflections(_orders.covers(self._one_line, True, self._cartan))

    def bruhat_lower_covers_reflections(self) -> list[tuple[Any, Any]]:
        r"""
        Return the pairs `(v, t)` where this element `w` covers `v` in Bruhat order, and `vt = w`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([2, -1]).bruhat_lower_covers_reflections()
            [([-1, 2], [2, 1]), ([2, 1], [1, -2])]
        """
        return [(v, ~v * self) for v in self.bruhat_lower_covers()]

    def bruhat_upper_covers_reflections(self) -> list[tuple[Any, Any]]:
        r"""
        Return the pairs `(v, t)` where `v` covers this element `w` in Bruhat order, and `vt = w`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([1]).bruhat_upper_covers_reflections()
            [([-1], [-1])]
        """
        return [(v, ~v * self) for v in self.bruhat_upper_covers()]

    def inversions_as_reflections(self) -> list[Any]:
        r"""
        Return the list of the reflections `t` with `\ell(wt) < \ell(w)`, for this element `w`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([-2, 3, 1])
            sage: w.inversions_as_reflections()
            [[-1, 2, 3], [1, 3, 2], [-3, 2, -1]]
        """
        count = self._cartan.length(self._one_line)
        require_entries(count, width=len(self._one_line), task="the inversions")
        return (
            self.parent().one()._times_reflections(_orders.inversions(self._one_line, self._cartan))
        )

    def reflection_to_root(self) -> Any:
        r"""
        Return the positive root of this element, which must be a reflection.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([1, -2]).reflection_to_root()
            alpha[0] + 2*alpha[1]
        """
        return self._root(coroot=False)

    def reflection_to_coroot(self) -> Any:
        r"""
        Return the positive coroot of this element, which must be a reflection.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([1, -2]).reflection_to_coroot()
            alphacheck[0] + alphacheck[1]
        """
        return self._root(coroot=True)

    def apply_demazure_product(
        self, element: Any, side: str = "right", length_increasing: bool = True
    ) -> Any:
        r"""
        Return the Demazure product, or 0-Hecke product, of this element and another.

        This element is multiplied by the letters of a word in turn, and a letter that would shorten
        it is skipped.

        INPUT:

        - ``element`` -- a word, or a group element of any rank, which stands for its reduced word
        - ``side`` -- ``'right'`` (default) or ``'left'``; the side on which ``element`` stands
        - ``length_increasing`` -- boolean (default: ``True``); if false, skip instead each letter
          that would lengthen the product

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([-2, 3, 1])
            sage: w.apply_demazure_product(signed_permutation([2, 1]))
            [3, -2, 1]
        """
        product: Any = self
        if is_group_element(element):
            refuse_types_B_and_C(self, element)
            v, cartan = self._compared_with(element)
            other = self.parent()._element_in_type(v, cartan)
            product = self.parent()._element_in_type(self._one_line, cartan) * other.parent().one()
            element = other.reduced_word()
        word = product.parent()._letters(element)
        for letter in word if side == "right" else reversed(word):
            product = product.apply_simple_projection(letter, side, length_increasing)
        return product

    def min_demazure_product_greater(self, element: Any) -> Any:
        r"""
        Return the least `u` in Bruhat order with `v \circ u \ge w`, for this element `w`.

        Here `\circ` is the Demazure product, or 0-Hecke product.

        INPUT:

        - ``element`` -- the group element `v`, or a word for it

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([-2, 3, 1])
            sage: w.min_demazure_product_greater(signed_permutation([2, 1]))
            [-1, 3, 2]
        """
        is_element = is_group_element(element)
        inverse = ~element if is_element else list(element)[::-1]
        return self.apply_demazure_product(inverse, "left", False)
