"""A digest of the code that decides a check, taken as it is loaded."""

from hashlib import sha256
from pathlib import Path

from ._kernels.terms import COMPILED_FROM

_PACKAGE = Path(__file__).parents[1]
_PARTS = ("core", "conjectures", "properties")
_SOURCES = sorted(path for part in _PARTS for path in (_PACKAGE / part).rglob("[!.]*.py"))

CODE = sha256(
    b"".join([COMPILED_FROM.encode(), *map(Path.read_bytes, _SOURCES)]).replace(b"\r", b"")
).hexdigest()[:16]
