"""Compile the Cython core, which does not link against Sage."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CORE = Path("sage_kh", "core")

setup(
    ext_modules=cythonize(
        [
            Extension(f"sage_kh.core.{source.stem}", [str(source)], extra_compile_args=["-g0"])
            for source in sorted(CORE.glob("*.pyx"))
        ],
        build_dir="build/cython",
        compiler_directives={"language_level": 3},
    )
)
