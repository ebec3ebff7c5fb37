r"""Tensor products of the algebras over a common ring of scalars, in which coproducts lie.

If A and B are free R-modules with bases `(a_i)` and `(b_j)`, then `A \otimes_R B` has the basis
`(a_i \otimes b_j)`. Sage's ``tensor`` asks the first factor for the product, and takes its class
from that factor's attribute ``Tensor``. So the classes here serve every product whose first factor
is from this package. A product that starts with one of Sage's modules is Sage's own.
"""

from __future__ import annotations

from typing import Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.tensor import tensor
from sage.combinat.free_module import CombinatorialFreeModule, CombinatorialFreeModule_Tensor
from sage.misc.persist import register_unpickle_override
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from .._text.reading import read_sequence, shown
from .scalars.maps import common_ring


class TensorFactor:
    """A mixin for modules and their elements, whose tensor products extend the scalars."""

    def tensor(self, *others: Any, **options: Any) -> Any:
        r"""
        Return the tensor product with other factors, over a ring that has the scalars of all.

        Only the algebras of this package change their scalars. Any other factor must be over the
        common ring already.

        INPUT:

        - ``others`` -- modules if this is a module, and elements if this is an element
        - ``options`` -- passed on to Sage's method ``tensor``

        EXAMPLES::

            sage: from sage_kh import *
            sage: tensor([GQFunctions()[1], GPFunctions(QQ)[2] / 2])
            1/2*GQ[1] # GP[2]
        """
        factors = _over_common_scalars([self, *others])
        if isinstance(self, Parent):
            return ModulesWithBasis.ParentMethods.tensor(*factors, **options)
        return ModulesWithBasis.ElementMethods.tensor(*factors, **options)


def _is_algebra_of_ours(module: Parent) -> bool:
    """Return whether a module is an algebra of this package, and not a tensor product of some."""
    return isinstance(module, TensorFactor) and not isinstance(module, TensorProduct)


def _over_common_scalars(factors: list[Any]) -> list[Any]:
    """Return the factors, which are modules or elements, over a common ring of scalars."""
    modules = [f if isinstance(f, Parent) else parent(f) for f in factors]
    ring = common_ring(*(module.base() for module in modules))
    extended = []
    for factor, module in zip(factors, modules):
        if _is_algebra_of_ours(module):
            algebra = module._over(ring)
            extended.append(algebra if factor is module else algebra(factor))
        elif module.base_ring() is ring:
            extended.append(factor)
        else:
            raise TypeError(f"tensors need one base ring; use {ring} in {module}")
    return extended


class TensorElement(TensorFactor, CombinatorialFreeModule.Element):
    """An element of a ``TensorProduct``. It reads each index as its factor does."""

    def __getitem__(self, index: Any) -> Element:
        """Return the coefficient at a sequence with one index for each factor."""
        factors = self.parent()._sets
        parts = read_sequence(index, "the index of a tensor", "rank")
        if len(parts) != len(factors):
            raise ValueError(f"{shown(index)} has no index for each of {len(factors)} factors")
        key = tuple(map(_index_in, factors, parts))
        return self._monomial_coefficients.get(key, self.base_ring().zero())

    def __copy__(self) -> TensorElement:
        return self  # SageMath 9.5 would lose the terms

    def coefficient(self, index: Any) -> Element:
        r"""
        Return the coefficient of a tensor of basis elements.

        INPUT:

        - ``index`` -- a list or a tuple, with one index for each factor

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions()[2, 1].coproduct().coefficient([[1], [2]])
            1
        """
        return self[index]

    def subs(self, in_dict: Any = None, **values: Any) -> Element:
        r"""
        Return this tensor with values for some variables, in the coefficients and in each factor.

        INPUT:

        - ``in_dict`` -- a dictionary from variables, or their names, to values (optional)
        - ``values`` -- values by the names of the variables

        EXAMPLES::

            sage: from sage_kh import *
            sage: GPFunctions()[1].coproduct().subs(beta=0)
            GP[] # GP[1] + GP[1] # GP[]
        """
        first, *others = self.parent()._sets
        if not all(map(_is_algebra_of_ours, others)):
            raise TypeError("subs needs all factors from sage_kh; call map_coefficients")

        def substituted(factors: list[Element]) -> Element:
            return tensor([f.subs(in_dict, **values) for f in factors])

        total = substituted([ring.zero() for ring in (first, *others)])
        for (index, *rest), c in self:
            total += substituted([first.term(index, c), *(A.term(a) for A, a in zip(others, rest))])
        return total

    substitute = subs


class TensorProduct(TensorFactor, CombinatorialFreeModule_Tensor):
    """A tensor product of free modules, whose first factor is an algebra of this package."""

    Element = TensorElement

    @staticmethod
    def __classcall_private__(cls: type, modules: Any, **options: Any) -> Parent:
        """Return the unique tensor product, of Sage's own class if the first factor is Sage's."""
        if not isinstance(modules[0], TensorFactor):
            return CombinatorialFreeModule_Tensor(modules, **options)
        return CombinatorialFreeModule_Tensor.__classcall_private__(cls, modules, **options)

    def __init__(self, modules: tuple[Parent, ...], **options: Any) -> None:
        """Initialize the product, and register its coercion into Sage's class for these factors."""
        super().__init__(modules, **options)
        # A file from an earlier release gives Sage's class if it is opened before this module is
        # imported, or by Python's pickle. Its elements compare with ours through this coercion.
        # The reference keeps that parent, and so the coercion, in Sage's cache.
        self._sage_product = CombinatorialFreeModule_Tensor(modules, **options)
        identity = self.module_morphism(self._sage_product.monomial, codomain=self._sage_product)
        self._sage_product.register_coercion(identity)


TensorProduct.Tensor = TensorProduct
# Files from earlier releases name Sage's class for every tensor product.
register_unpickle_override(
    "sage.combinat.free_module", "CombinatorialFreeModule_Tensor", TensorProduct
)


def _index_in(ring: Any, data: Any) -> Any:
    """Return an index, given in any accepted form, as the factor ``ring`` stores it."""
    if _is_algebra_of_ours(ring):
        return ring._index(ring._read(data))
    if isinstance(data, (list, tuple)) and data in ring.indices() and callable(ring.indices()):
        return ring.indices()(data)  # such as a partition, for Sage's symmetric functions
    return data
