"""Importing Sage and its optional parts, with errors that say what to install if one is missing."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def start_sage() -> None:
    """Import Sage's top-level module, without which its other modules may fail to import."""
    if "sage.all" in sys.modules:
        return
    if find_spec("passagemath_combinat"):
        import_module("passagemath_combinat")
    else:
        _require(
            "sage.all",
            "this part of sage_kh needs SageMath. In a clone of sage_kh, run `-m pip install .` "
            "with the Python that is sys.executable in your Sage, or get Sage from PyPI with "
            '`pip install ".[passagemath]"`. The sage-kh command works without Sage',
        )


def lazy_series() -> ModuleType:
    """Return Sage's module of lazy series, which must have symmetric functions."""
    message = (
        "infinite series need LazySymmetricFunctions, from SageMath 9.8 or later; "
        "call symmetric_function(d) for the degrees up to d"
    )
    module = _require("sage.rings.lazy_series_ring", message)
    if not hasattr(module, "LazySymmetricFunctions"):
        raise ImportError(message)
    return module


def plotting() -> ModuleType:
    """Return Sage's module of plotting functions, or raise an ImportError if it is missing."""
    return _require("sage.plot.all", "pictures need Sage's plots: `pip install passagemath-plot`")


def _require(name: str, message: str) -> ModuleType:
    """Import and return a module, or raise an ImportError with the given message."""
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(message) from error
