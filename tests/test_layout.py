"""Imports point down the layers, and every public name has an example."""

import ast
import importlib
import inspect
import sys
from pathlib import Path

import pytest

import sage_kh

PACKAGE = Path(sage_kh.__file__).parent
LAYERS = ["core", "permutations", "tableaux", "insertion", "functions", "conjectures", "cli"]
SAGE_FREE = {"core", "conjectures", "cli"}
SOURCES = [path for layer in LAYERS for path in sorted((PACKAGE / layer).glob("*.py"))]


def imported(node):
    """The layers, or the outside packages, that an import statement names."""
    if isinstance(node, ast.Import):
        names = [alias.name for alias in node.names]
    elif isinstance(node, ast.ImportFrom) and node.level != 1:
        names = [node.module] if node.module else [alias.name for alias in node.names]
    else:
        names = []
    return {name.removeprefix("sage_kh.").split(".")[0] for name in names}


def is_delegation(function):
    """A docstring, a local import, and one return."""
    return [type(node) for node in function.body] == [ast.Expr, ast.ImportFrom, ast.Return]


def wrong_imports(source, layer):
    tree = ast.parse(source)
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    excused = {function.body[1] for function in functions if is_delegation(function)}
    forbidden = set(LAYERS[LAYERS.index(layer) + 1 :])
    if layer in SAGE_FREE:
        forbidden |= {"sage", *LAYERS} - SAGE_FREE
        excused = set()
    return {
        name
        for node in ast.walk(tree)
        if node not in excused
        for name in imported(node) & forbidden
    }


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    sources = [path for path in SOURCES if path.parent.name == layer]
    assert sources and not [path for path in sources if wrong_imports(path.read_text(), layer)]


def test_the_import_check_can_fail():
    assert wrong_imports("from ..functions.rings import GQFunctions", "tableaux") == {"functions"}
    assert wrong_imports("def f():\n import sage.all", "core") == {"sage"}
    assert wrong_imports("from .. import tableaux", "cli") == {"tableaux"}


def public_objects():
    for path in SOURCES:
        if not path.stem.startswith("_") or path == PACKAGE / "cli" / "__init__.py":
            name = f"sage_kh.{path.parent.name}.{path.stem}".removesuffix(".__init__")
            for key, value in vars(importlib.import_module(name)).items():
                if key[0] != "_" and callable(value) and value.__module__ == name:
                    yield key, value
                    bases = value.__mro__ if inspect.isclass(value) else ()
                    for base in (base for base in bases if base.__module__.startswith("sage_kh")):
                        for member in vars(base):
                            found = getattr(value, member)
                            is_code = inspect.isroutine(found) or isinstance(found, property)
                            ours = "sage_kh" in getattr(
                                getattr(found, "fget", found), "__module__", ""
                            )
                            if member[0] != "_" and is_code and ours:
                                yield f"{key}.{member}", found


def test_every_public_name_has_a_doctest():
    found = dict(public_objects())
    assert set(sage_kh.__all__) - set(found) == {"limits"}
    assert {"Report.holds", "HeckeWords.cardinality", "GQFunctions.one_basis"} <= set(found)
    assert not [name for name, value in found.items() if "sage: " not in (value.__doc__ or "")]


def test_no_name_shadows_one_of_sage():
    top = sys.modules.get("passagemath_combinat") or sys.modules["sage.all"]
    assert hasattr(top, "RSK") and not [name for name in sage_kh.__all__ if hasattr(top, name)]
