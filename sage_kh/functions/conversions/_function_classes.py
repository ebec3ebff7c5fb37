"""The three kinds of symmetric function that the conversions tell apart, as classes.

- A ``KTheoreticFunction`` is a finite sum in one of this package's bases, such as GQ or gp. As a
  function of the variables x_1, x_2, ..., it may have terms of every degree.
- A ``FiniteFunction`` is an element of one of the bases of Sage's ``SymmetricFunctions``.
- A ``LazySymmetricFunction`` is one of Sage's infinite series, whose terms are computed on demand.
"""

from __future__ import annotations

from types import ModuleType
from typing import Any

from sage.combinat.sf.sfa import SymmetricFunctionAlgebra_generic
from sage.rings import lazy_series

from ..._rings.element import BasisElement


def class_in_sage(module: ModuleType, name: str) -> Any:
    """Return the class ``name`` of one of Sage's modules, or a placeholder that has no instances.

    SageMath 9.5 lacks the classes of lazy symmetric functions and of lazy power series.
    """
    return getattr(module, name, None) or type(name, (), {})


FiniteFunction: Any = SymmetricFunctionAlgebra_generic.Element
LazySymmetricFunction: Any = class_in_sage(lazy_series, "LazySymmetricFunction")


class KTheoreticFunction(BasisElement):
    """The base class of ``SymmetricElement``, for the modules that its methods are built on."""


def is_symmetric_function(x: Any) -> bool:
    """Return whether ``x`` is a symmetric function of any of the three kinds."""
    return isinstance(x, (KTheoreticFunction, FiniteFunction, LazySymmetricFunction))
