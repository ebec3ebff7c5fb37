"""Recovering a function from the decorators of Python and Sage that wrap it in another object.

The digest and the pickle of a user's function need the wrapped code, and must ignore the cache.
"""

from __future__ import annotations

from functools import cache, cached_property
from typing import Any

from sage.misc.cachefunc import (
    CachedFunction,
    CachedMethod,
    CachedMethodCaller,
    CachedMethodCallerNoArgs,
)
from sage.misc.lazy_attribute import lazy_attribute

LRU_CACHE = type(cache(abs))


def is_bound_cached_method(value: Any) -> bool:
    """Return whether ``value`` is a Sage ``cached_method`` that is bound to an instance."""
    return type(value) in (CachedMethodCaller, CachedMethodCallerNoArgs)


def decorated_function(value: Any) -> Any:
    """Return the function that a decorator has turned into this object, or None."""
    kind = type(value)
    if kind in (LRU_CACHE, staticmethod, classmethod):
        return value.__wrapped__
    if issubclass(kind, CachedMethod):
        return value.__get__(None, object).f
    if issubclass(kind, (CachedFunction, lazy_attribute)) and not is_bound_cached_method(value):
        return value.f
    if kind is property:
        return value.fget
    return value.func if kind is cached_property else None
