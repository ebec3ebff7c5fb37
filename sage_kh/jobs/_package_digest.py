"""A digest of all Python and Cython sources of the package, computed when this module is loaded.

A worker must have the same digest as the caller. A checkpoint records it with each shard, so that a
shard from another version of the code is run again.
"""

from hashlib import sha256
from pathlib import Path

from ._compiled_digest import COMPILED_FROM

_SOURCES = sorted(Path(__file__).parents[1].rglob("[!.]*.py"))

PACKAGE_DIGEST = sha256(
    b"".join([COMPILED_FROM.encode(), *map(Path.read_bytes, _SOURCES)]).replace(b"\r", b"")
).hexdigest()[:16]
