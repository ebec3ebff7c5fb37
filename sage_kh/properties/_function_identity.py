"""The digests by which a checkpoint knows a user's function, in this session and in later ones."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sage.version import version as sage_version

from ..jobs._job import FunctionIdentity
from ..jobs._package_digest import PACKAGE_DIGEST
from ._dependencies import Dependencies
from ._session_state import changed_options

# The digest of a function after a check, and the one that it had before.
_before_own_changes: dict[str, str] = {}


@contextmanager
def function_identity(function: Any, argument_types: list[Any]) -> Iterator[FunctionIdentity]:
    """Give the identity of a function, for a block that runs it on some kinds of elements.

    A function may change its own variables, such as a table of results. It keeps its identity.
    """
    dependencies = Dependencies((function, argument_types))
    digest = _before_own_changes.get(dependencies.digest, dependencies.digest)
    environment = {
        name: value for name, value in dependencies.environment().items() if value is not None
    }
    runtime = (
        PACKAGE_DIGEST,
        sage_version,
        sys.implementation.cache_tag,
        changed_options(),
        environment,
    )
    try:
        yield FunctionIdentity(digest, Dependencies(runtime).digest)
    finally:
        with suppress(ValueError):
            _before_own_changes[Dependencies((function, argument_types)).digest] = digest
