"""Recording the files that a user's function reads, so that a checkpoint notices a change in them.

An audit hook (``sys.addaudithook``) sees each file that Python opens.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from ._libraries import is_library_path

# The kernel's own files change all the time, and the package has its own digest.
_IGNORED_FOLDERS = ("/proc/", "/sys/", "/dev/", f"{Path(__file__).parents[1]}{os.sep}")
# The sets of paths that are being filled, by their ids.
_listening: dict[int, set[str]] = {}


def _on_audit_event(event: str, arguments: tuple[Any, ...]) -> None:
    """Add the path of a file that is opened for reading to each set that is being recorded."""
    if event == "open" and _listening:
        path, _, flags = arguments
        if not isinstance(path, int) and not flags & os.O_WRONLY:
            for paths in list(_listening.values()):
                paths.add(os.path.abspath(os.fsdecode(path)))


@cache
def _start_listening() -> None:
    """Add the audit hook, once.

    Python cannot remove an audit hook, so only a check with a checkpoint adds it.
    """
    sys.addaudithook(_on_audit_event)


def _is_users_data(path: str) -> bool:
    """Return whether a path may hold the user's data, and is no part of a library or the system."""
    if path.startswith(_IGNORED_FOLDERS) or "__pycache__" in path or is_library_path(path):
        return False
    return os.path.isfile(path) or not os.path.exists(path)  # a missing file may come later


@contextmanager
def files_read() -> Iterator[set[str]]:
    """Return a context manager that gives the set of the user's files that its block reads.

    The set holds absolute paths, and is complete only after the block.
    """
    _start_listening()
    paths: set[str] = set()
    _listening[id(paths)] = paths
    try:
        yield paths
    finally:
        del _listening[id(paths)]
    paths -= {path for path in paths if not _is_users_data(path)}
