"""A digest of the code of the whole package, taken when this module is loaded."""

from hashlib import sha256
from pathlib import Path

from ._compiled_digest import COMPILED_FROM

_SOURCES = sorted(Path(__file__).parents[1].rglob("[!.]*.py"))

PACKAGE_DIGEST = sha256(
    b"".join([COMPILED_FROM.encode(), *map(Path.read_bytes, _SOURCES)]).replace(b"\r", b"")
).hexdigest()[:16]
