"""Compile every Cython file of the package. None links against Sage."""

import os
import re
from hashlib import sha256
from pathlib import Path

import setuptools
from Cython.Build import cythonize

LICENCE = "GPL-2.0-or-later"
# Setting CFLAGS replaces Python's own flags, and so its level of optimization.
flags = ["-g0"] + ["-O3"] * (not re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")))
has_expressions = int(setuptools.__version__.split(".")[0]) >= 77

compiled = sorted(p for p in Path("sage_kh").rglob("*") if p.suffix in (".pyx", ".pxd", ".h"))


def extension(source: Path) -> setuptools.Extension:
    name = ".".join(source.with_suffix("").parts)
    result = setuptools.Extension(name, [str(source)], extra_compile_args=flags)
    result.include_dirs = [str(source.parent)]
    result.depends = [str(path) for path in compiled if path.suffix == ".h"]
    if source.name == "_compiled_digest.pyx":
        # The workers of a job prove with this that they were built from the caller's sources.
        digest = sha256(b"".join(path.read_bytes() for path in compiled).replace(b"\r", b""))
        result.define_macros = [("KH_COMPILED_FROM", f'"{digest.hexdigest()}"')]
        result.depends = list(map(str, compiled))
    return result


setuptools.setup(
    **{"license_expression" if has_expressions else "license": LICENCE},
    ext_modules=cythonize(
        [extension(source) for source in compiled if source.suffix == ".pyx"],
        build_dir="build/cython",
        compiler_directives={"language_level": 3, "cdivision": True},
    ),
)
