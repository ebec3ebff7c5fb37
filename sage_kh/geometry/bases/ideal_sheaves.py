r"""
Ideal sheaves

Let `X_w` be the class of a Schubert variety. The *boundary* of that variety is the union of the
smaller Schubert varieties in it. At `\beta = -1`, the class `I_w` is the ideal sheaf of the
boundary in the Schubert variety. For every `\beta`, with a torus or without,

.. MATH::

    X_w = \sum_{v \ge w} (-\beta)^{\ell(v) - \ell(w)} I_v.

Here `\ell` is the length, and the order is Bruhat order. The Möbius function of [Deo1977]_ inverts
this sum.

EXAMPLES::

    sage: from sage_kh import *
    sage: X = GrassmannianKTheory('Gr(2, 4)', beta=-1)
    sage: I = X.ideal_sheaves(); I
    K-theory of Gr(2, 4), in ideal sheaves, over Integer Ring with beta = -1
    sage: X(I[1])
    X[1] - X[1, 1] - X[2] + X[2, 1]
    sage: I(X[1]^2)
    I[1, 1] + I[2] + I[2, 1] + I[2, 2]
    sage: I[1] * I[1]
    I[1, 1] + I[2] - 3*I[2, 1] + I[2, 2]
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..._framework.forwarding import forward
from ..._rings.indices import BasisCoefficients, Key
from ..._text.reading import shown
from ...core.geometry.bases._ideal_sheaves import class_in_ideal_sheaves, ideal_sheaf
from ..element import KTheoryClass
from ._other_basis import InOtherBasis, OtherBasis


class _InIdealSheaves(InOtherBasis):
    """A class, as a sum of ideal sheaves."""


def _call_in_k_theory(name: str, f: InOtherBasis, *arguments: Any, **options: Any) -> Any:
    """Return the result of the method ``name`` on the expansion of ``f`` in Schubert classes.

    In cohomology I[w] equals X[w], so the method would answer for the structure sheaf instead.
    There this raises ``ValueError``, unless ``f`` is a multiple of the point.
    """
    g = f._in_classes()
    if not (g.parent()._data.beta or g._is_multiple_of_point()):
        raise g.parent()._data.undetermined(
            f"the {_INVARIANTS_OF_SHEAVES[name]} of {shown(f)}", beta=-1
        )
    return getattr(g, name)(*arguments, **options)


_INVARIANTS_OF_SHEAVES = {
    "hilbert_polynomial": "Hilbert polynomial",
    "chern_character": "Chern character",
}
forward(
    _InIdealSheaves,
    _INVARIANTS_OF_SHEAVES,
    _call_in_k_theory,
    "The method ``{}`` of the expansion in Schubert classes. In cohomology it takes only points.",
    [KTheoryClass],
)


class IdealSheaves(OtherBasis):
    r"""
    A ring of classes in the basis of ideal sheaves. Get it as ``X.ideal_sheaves()``.

    EXAMPLES::

        sage: from sage_kh import *
        sage: I = FlagKTheory('C2', beta=-1).ideal_sheaves()
        sage: [f.euler_characteristic() for f in I.basis()]
        [0, 0, 0, 0, 0, 0, 0, 1]

    TESTS::

        sage: TestSuite(I).run()
    """

    Element = _InIdealSheaves
    _basis_name = "I"
    _description = "ideal sheaves"

    def _with_powers_of_beta(
        self, formula: Callable[..., dict[Key, int]], key: Key
    ) -> BasisCoefficients:
        """Return the terms that ``formula`` gives for a key at beta = 1, with beta restored."""
        classes, data, degree = self._classes, self._classes._data, self._degree(key)
        counts = formula(data.element_of(key), data.variety, data.scope(degree).longest)
        return classes._restore_beta(self._indices._by_key(counts), degree)

    def _expansion(self, key: Key) -> KTheoryClass:
        return self._classes._from_terms(self._with_powers_of_beta(ideal_sheaf, key))

    def _schubert_class_in_basis(self, key: Key) -> BasisCoefficients:
        return self._with_powers_of_beta(class_in_ideal_sheaves, key)
