"""The digests by which a checkpoint knows a user's function, in this session and in later ones."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from sage.version import version as sage_version

from ..jobs._job import Identity
from ..jobs._package_digest import CODE
from ._dependencies import Survey
from ._session_state import changed_options

# The digest of a function after a check, and the one that it had before.
_before_own_changes: dict[str, str] = {}


@contextmanager
def identity(function: Any, kinds: list[Any]) -> Iterator[Identity]:
    """Give the identity of a function, for a block that runs it on some kinds of elements.

    A function may change its own variables, such as a table of results. It keeps its identity.
    """
    survey = Survey((function, kinds))
    digest = _before_own_changes.get(survey.digest, survey.digest)
    environment = {name: value for name, value in survey.environment().items() if value is not None}
    runtime = CODE, sage_version, sys.implementation.cache_tag, changed_options(), environment
    try:
        yield Identity(digest, Survey(runtime).digest)
    finally:
        with suppress(ValueError):
            _before_own_changes[Survey((function, kinds)).digest] = digest
