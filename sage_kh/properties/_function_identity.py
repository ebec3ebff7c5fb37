"""The two digests by which a checkpoint recognises a user's function in a later session.

One digest covers the code and the variables of the function. The other covers its runtime: the
versions of this package, Sage and Python, Sage's global options, and environment variables.
"""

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

# A map from the digest of a function after a check to its digest before that check.
_before_own_changes: dict[str, str] = {}


@contextmanager
def function_identity(function: Any, argument_types: list[Any]) -> Iterator[FunctionIdentity]:
    """Return a context manager that gives the digests of a function, for a block that runs it.

    ``argument_types`` describes the arguments of the function, and is included in its digest. If
    the function changes its own variables during the block, as by filling a table of results, it
    keeps its digest in later checks of this session.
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
