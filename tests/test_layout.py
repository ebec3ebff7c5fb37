"""Imports point down the layers, and every public name has an example."""

import ast
import importlib
import inspect
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import sage_kh
from sage_kh._rings.algebras import BetaAlgebras
from sage_kh._rings.finite_rank import FiniteRankAlgebras
from sage_kh._rings.homogeneous import HomogeneousBases
from sage_kh.functions._symmetric_bases import StableBases, SymmetricBases
from sage_kh.geometry.categories._finite_bases import FiniteBases
from sage_kh.geometry.categories._quantum_bases import QuantumBases
from sage_kh.geometry.categories._schubert_algebras import SchubertAlgebras
from sage_kh.geometry.categories._schubert_bases import SchubertBases

PACKAGE = Path(sage_kh.__file__).parent
LAYERS = [
    *("core", "_text", "_framework", "permutations", "tableaux", "insertion", "_rings"),
    *("functions", "polynomials", "geometry", "jobs", "conjectures", "properties", "cli"),
]
CORE_LAYERS = [
    *("arithmetic", "permutations", "weyl", "tableaux", "insertion", "functions"),
    *("transitions", "polynomials", "geometry"),
]
MOST_MODULES_IN_A_FOLDER = 20
SAGE_FREE = {"core", "_text", "jobs", "conjectures", "cli"}
SOURCES = [path for layer in LAYERS for path in sorted((PACKAGE / layer).rglob("*.py"))]


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


def imported(node, module):
    """The full names that an import statement in this module brings in."""
    if isinstance(node, ast.Import):
        return {alias.name for alias in node.names}
    if not isinstance(node, ast.ImportFrom):
        return set()
    source = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
    return {f"{source}.{alias.name}" for alias in node.names}


def is_delegation(function):
    """A docstring, a local import, and one return."""
    return [type(node) for node in function.body] == [ast.Expr, ast.ImportFrom, ast.Return]


def wrong_imports(source, module):
    tree, (_, layer, folder, *_) = ast.parse(source), module.split(".")
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    excused = {function.body[1] for function in functions if is_delegation(function)}
    forbidden = {f"sage_kh.{name}" for name in LAYERS[LAYERS.index(layer) + 1 :]}
    if layer in SAGE_FREE:
        forbidden |= {"sage", *(f"sage_kh.{name}" for name in set(LAYERS) - SAGE_FREE)}
        excused = set()
    if layer == "core":
        first_above = CORE_LAYERS.index(folder) + 1 if folder in CORE_LAYERS else 1
        above = CORE_LAYERS[first_above:]
        forbidden |= {f"sage_kh.core.{name}" for name in above}
    return {
        part
        for node in ast.walk(tree)
        if node not in excused
        for name in imported(node, module)
        for part in forbidden
        if f"{name}.".startswith(f"{part}.")
    }


def import_statements(path):
    if path.suffix == ".py":
        return path.read_text()
    lines = re.findall(r"(?m)^from \S+ c?import (?:\([^)]*\)|.*)", path.read_text())
    return "\n".join(lines).replace(" cimport ", " import ")


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    sources = [p for p in (PACKAGE / layer).rglob("*") if p.suffix in (".py", ".pyx", ".pxd")]
    wrong = {path: wrong_imports(import_statements(path), module_name(path)) for path in sources}
    assert sources and not {path: names for path, names in wrong.items() if names}


def test_the_import_check_can_fail():
    for source, module, expected in [
        ("from ..functions.rings import GQFunctions", "tableaux.a", "sage_kh.functions"),
        ("def f():\n import sage.all", "core.a", "sage"),
        ("from .. import tableaux", "cli.a", "sage_kh.tableaux"),
        ("from ..._text.reading import shown", "core.tableaux.a", "sage_kh._text"),
        ("from ..functions import _pieri", "core.tableaux.a", "sage_kh.core.functions"),
    ]:
        assert wrong_imports(source, f"sage_kh.{module}") == {expected}


def folders(path):
    return {child.name for child in path.iterdir() if any(child.glob("*.py"))}


def test_the_folders_are_those_of_the_picture():
    root = Path(__file__).parents[1]
    assert folders(PACKAGE) == folders(root / "tests") - {"reference"} == set(LAYERS)
    assert folders(PACKAGE / "core") == set(CORE_LAYERS)
    picture = re.findall(
        r"(?m)^   ([│ ]*)[├└]── (\w+)/", (root / "doc/architecture.rst").read_text()
    )
    drawn, path = [], []
    for indent, name in picture:
        path[len(indent) // 4 :] = [name]
        drawn.append("/".join(path))
    assert [name for name in drawn if "/" not in name] == LAYERS
    assert [x[5:] for x in drawn if re.fullmatch(r"core/\w+", x)] == CORE_LAYERS
    actual = {str(path.parent.relative_to(PACKAGE)) for path in SOURCES}
    assert set(drawn) == actual


def test_no_folder_is_crowded():
    modules = [path for path in PACKAGE.rglob("*") if path.suffix in (".py", ".pyx")]
    counts = Counter(path.parent for path in modules if path.stem != "__init__")
    assert counts and not {k: n for k, n in counts.items() if n > MOST_MODULES_IN_A_FOLDER}


def import_graph():
    """Local imports count too, except those of one-line convenience methods."""
    names = {module_name(path).removesuffix(".__init__"): path for path in SOURCES}
    for path in SOURCES:
        tree, module = ast.parse(path.read_text()), module_name(path)
        functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
        excused = {function.body[1] for function in functions if is_delegation(function)}
        found = {
            x for node in ast.walk(tree) if node not in excused for x in imported(node, module)
        }
        yield module, {x if x in names else x.rpartition(".")[0] for x in found} & set(names)


def test_no_imports_go_in_a_circle():
    graph = dict(import_graph())
    assert "sage_kh._rings.scalars.maps" in graph["sage_kh._rings.basis"]
    assert len(list(TopologicalSorter(graph).static_order())) >= len(SOURCES)


def test_no_module_compares_cartan_letters():
    comparison = re.compile(r"""(==|!=| in) *[(\[]?c?["'][A-D]["']""")
    sources = [p for p in PACKAGE.rglob("*") if p.suffix in (".py", ".pyx", ".pxd")]
    assert not [path.name for path in sources if comparison.search(path.read_text())]


@pytest.mark.parametrize("module", sage_kh._NAMES_BY_MODULE)
def test_any_name_can_be_the_first_import(module):
    """Names of one module load alike, so its first name stands for the others."""
    first, *others = sage_kh._NAMES_BY_MODULE[module].split()
    code = "; ".join(f"from sage_kh import {name}" for name in (first, *others))
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_doctest_command_reaches_every_file():
    root = Path(__file__).parents[1]
    command = subprocess.check_output(["make", "-n", "test"], cwd=root, text=True).split()
    assert {str(path.relative_to(PACKAGE.parent)) for path in SOURCES} <= set(command)


def category_methods():
    for category in (
        BetaAlgebras,
        HomogeneousBases,
        FiniteRankAlgebras,
        SchubertAlgebras,
        SymmetricBases,
        StableBases,
        SchubertBases,
        FiniteBases,
        QuantumBases,
    ):
        for kind in ("ParentMethods", "ElementMethods"):
            for name, method in vars(vars(category).get(kind, object)).items():
                if name[0] != "_":
                    yield f"{category.__name__}.{name}", method


def public_objects():
    yield from category_methods()
    for path in SOURCES:
        name = module_name(path).removesuffix(".__init__")
        if "._" not in name:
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
                            is_sages = "forwarding" in getattr(found, "__module__", "")
                            if member[0] != "_" and is_code and ours and not is_sages:
                                yield f"{key}.{member}", found


def test_every_public_name_has_a_doctest():
    found = dict(public_objects())
    assert set(sage_kh.__all__) - set(found) == {"limits"}
    assert {"Report.holds", "HeckeWords.cardinality", "HomogeneousBases.one_basis"} <= set(found)
    assert not [name for name, value in found.items() if "sage: " not in (value.__doc__ or "")]


def test_no_name_shadows_one_of_sage():
    top = sys.modules.get("passagemath_combinat") or sys.modules["sage.all"]
    assert hasattr(top, "RSK") and not [name for name in sage_kh.__all__ if hasattr(top, name)]


def test_the_geometry_uses_only_the_public_names_of_the_functions():
    for path in (PACKAGE / "geometry").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text()))
        names = {name for node in nodes for name in imported(node, module_name(path))}
        assert not [name for name in names if re.match(r"sage_kh\.functions.*\._", name)], path
