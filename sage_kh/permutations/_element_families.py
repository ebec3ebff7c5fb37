"""The methods that place a signed permutation in the paper's classes."""

from __future__ import annotations

from typing import Any

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from .._text.cartan import read_outside_type_D
from .._text.permutations import read_permutation
from .._text.reading import read_natural, read_optional
from ..core.functions._expansion import by_transitions
from ..core.permutations import _families
from ..core.permutations._cartan import Cartan
from ..core.permutations._signed import OneLine


class ElementFamilies:
    """The methods that tell which families an element belongs to."""

    _one_line: OneLine
    _cartan: Cartan
    parent: Any

    def _one_line_for_skew_shapes(self) -> OneLine:
        """The one-line form, or an error in type D, which has no skew shapes."""
        return read_outside_type_D(self, "top or skew elements")

    def has_pattern(self, pattern: Any) -> bool:
        r"""
        Return whether some entries have the signs and the relative sizes of ``pattern``.

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([-2, 3, 1])
            sage: w.has_pattern([-2, 1]), w.has_pattern([1, -2])
            (True, False)
        """
        return _families.has_pattern(self._one_line, read_permutation(pattern))

    def is_k_grassmannian(self, k: Any = 0) -> bool:
        r"""
        Return whether no letter but ``k`` is a descent.

        The paper's Grassmannian elements, which increase, are those with `k = 0`. Sage's
        own ``is_grassmannian`` allows any `k`. The identity passes both. In type D,
        `k = 0` stands for the letter `1'`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-4, -1, 2, 3]).is_k_grassmannian(0)
            True
            sage: [signed_permutation([3, -2, 1]).is_k_grassmannian(k) for k in range(3)]
            [False, True, False]
        """
        return {max(i, 0) for i in self._cartan.descents(self._one_line)} <= {read_natural(k, "k")}

    def grassmannian_shape(self) -> Partition:
        r"""
        Return the strict partition of an increasing signed permutation.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-4, -1, 2, 3]).grassmannian_shape()
            [4, 1]
        """
        if not self.is_k_grassmannian(0):
            raise ValueError(f"{self} is not Grassmannian: its entries do not increase")
        return Partition(self._cartan.increasing_shape(self._one_line))

    def is_vexillary(self) -> bool:
        r"""
        Return whether this avoids the 18 patterns of [BL1998]_.

        These are the elements whose `G^C_w` is a single `GQ` function. In type D, it asks
        whether `F^D_w` is a single Schur P-function.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sum(w.is_vexillary() for w in HyperoctahedralGroup(3))
            41
        """
        return self._why_not_vexillary() is None

    def _why_not_vexillary(self) -> str | None:
        """A reason, for an error message, or None if the element is vexillary."""
        if self._cartan.has_even_signs:
            count = sum(by_transitions(self._one_line, self._cartan, True).values())
            return f"its function is a sum of {count} P-functions" if count > 1 else None
        pattern = _families.vexillary_obstruction(self._one_line)
        return f"it has the pattern {list(pattern)}" if pattern else None

    def vexillary_shape(self) -> Partition:
        r"""
        Return the strict partition `\lambda(w)` with `F^C_w = Q_{\lambda(w)}`.

        In type B, `F^B_w` is a power of 2 times `P_{\lambda(w)}`. In type D, the shape is the one
        with `F^D_w = P_{\lambda(w)}`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-1, -2, -3]).vexillary_shape()
            [5, 3, 1]
            sage: signed_permutation([-2, 4, 1, 3]).vexillary_shape()
            Traceback (most recent call last):
            ...
            ValueError: [-2, 4, 1, 3] is not vexillary: it has the pattern [-1, 3, 2]
        """
        if reason := self._why_not_vexillary():
            raise ValueError(f"{self} is not vexillary: {reason}")
        (shape,) = by_transitions(self._one_line, self._cartan, lowest_degree=True)
        return Partition(shape)

    def is_fully_commutative(self) -> bool:
        r"""
        Return whether commutations alone connect all reduced words.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sum(w.is_fully_commutative() for w in HyperoctahedralGroup(3))
            24
        """
        return _families.is_fully_commutative(self._one_line, self._cartan)

    def is_top(self) -> bool:
        r"""
        Return whether this is fully commutative with no `1, 0, 1` in any reduced word.

        EXAMPLES::

            sage: from sage_kh import *
            sage: sum(w.is_top() for w in HyperoctahedralGroup(3))
            20
        """
        return _families.skew_witness(self._one_line_for_skew_shapes(), 0) is not None

    def skew_shape(self) -> tuple[Partition, Partition]:
        r"""
        Return strict partitions `\lambda, \mu` with `w = w(\lambda/\mu)`, for a top element.

        EXAMPLES::

            sage: from sage_kh import *
            sage: signed_permutation([-3, 4, -1, 5, 2]).skew_shape()
            ([5, 3, 1], [2])
        """
        outer, inner = _families.skew_shape(self._one_line_for_skew_shapes())
        return Partition(outer), Partition(inner)

    def is_skew(self, k: Any = None) -> bool:
        r"""
        Return whether this is skew in Tamvakis's sense, for the given ``k`` or for any.

        See :meth:`skew_witness`.

        EXAMPLES::

            sage: from sage_kh import *
            sage: w = signed_permutation([3, 2, 1])
            sage: w.is_skew(), w.is_skew(0), signed_permutation([4, 3, 2, 1]).is_skew()
            (True, False, False)
        """
        return (
            _families.skew_witness(self._one_line_for_skew_shapes(), read_optional(k, "k"))
            is not None
        )

    def skew_witness(self, k: Any = None) -> tuple[Integer, Any, Any]:
        r"""
        Return `(k, u, w)`, where `u` and `w = vu` are `k`-Grassmannian and `v` is this element.

        The lengths of `v` and `u` add up to that of `w`.

        INPUT:

        - ``k`` -- (default: the least that works) a nonnegative integer

        EXAMPLES::

            sage: from sage_kh import *
            sage: v = signed_permutation([3, 2, 1])
            sage: k, u, w = v.skew_witness(); k, u, w
            (1, [2, -1, 3], [2, -3, 1])
            sage: v * u == w
            True
        """
        witness = _families.skew_witness(self._one_line_for_skew_shapes(), read_optional(k, "k"))
        if witness is None:
            raise ValueError(f"{self} is not skew for {'any k' if k is None else f'k = {k}'}")
        return Integer(witness[0]), *(self.parent()._any(w, self._cartan) for w in witness[1:])
