"""Conversions."""

from __future__ import annotations

import sys
from typing import Any

from ..._rings.element import BasisElement


def is_ours(x: Any) -> bool:
    """Whether this is one of the package's symmetric functions."""
    return isinstance(x, BasisElement) and hasattr(x.parent(), "_monomials")


def is_lazy(x: Any) -> bool:
    """Whether this is one of Sage's lazy symmetric functions, which old versions lack."""
    # One can exist only after its module is loaded, so there is no need to import it.
    module = sys.modules.get("sage.rings.lazy_series")
    return isinstance(x, getattr(module, "LazySymmetricFunction", ()))
