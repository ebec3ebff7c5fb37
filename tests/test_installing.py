"""The documented commands, with a launcher that has only what current Sage's has."""

import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

import sage_kh

pytestmark = pytest.mark.touches_sage

ROOT = Path(__file__).parents[1]


@pytest.fixture
def launcher(tmp_path):
    path = tmp_path / "sage"
    path.write_text(f'#!/bin/sh\n[ "$1" = -c ] || exit 2\nexec "{sys.executable}" -c "$2"\n')
    path.chmod(0o755)
    return path


def test_the_first_command_of_the_readme_finds_pip(launcher):
    (command,) = re.findall(r"(?m)^(.*sage -c.*) install \.$", (ROOT / "README.md").read_text())
    script = f'PATH="{launcher.parent}:$PATH"; {command} show sage_kh'
    assert "Name: sage" in subprocess.check_output(script, shell=True, text=True)


@pytest.mark.skipif(not find_spec("passagemath_combinat"), reason="needs a current Sage")
def test_make_needs_no_other_flag(launcher, tmp_path):
    shutil.copy(ROOT / "Makefile", tmp_path)
    (tmp_path / "example.rst").write_text("::\n\n    sage: Partitions(5).cardinality()\n    7\n")
    files = "DOCTESTED=--environment=passagemath_combinat example.rst"
    (tmp_path / "README.md").touch()
    command = ["make", "doctest", f"SAGE={launcher}", "-o", ".venv-sage/.ready", files]
    command.insert(1, ".venv-sage/bin/python")
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "All tests passed" in result.stdout, result.stdout + result.stderr


def test_the_citation_has_the_packages_version():
    assert f"\nversion: {sage_kh.__version__}\n" in (ROOT / "CITATION.cff").read_text()
