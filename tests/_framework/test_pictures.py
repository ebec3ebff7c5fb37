import re
import shutil
import subprocess

import pytest
from sage.combinat.tableau import Tableaux
from sage.graphs.digraph import DiGraph
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art
from saved_objects import objects

from sage_kh import (
    Heap,
    HeckeWord,
    StandardShiftedSetValuedTableau,
    kraskiewicz_hecke,
    kraskiewicz_hecke_trace,
    symplectic_hecke_trace,
)

pytestmark = pytest.mark.touches_sage

# What plain LaTeX with amsmath and MathJax both know.
PORTABLE = {
    *("begin", "end", "rule", "kern", "overset", "textstyle", "smash", "emptyset", "cdot"),
    *("overline", "boxed", "text", "left", "right", "mid", "beta", "Bold", "texttt", "quad"),
    *("frac", "operatorname", "bigwedge", "otimes", "mathcal"),
}


@pytest.fixture
def french():
    Tableaux.options.convention = "French"
    yield
    Tableaux.options._reset()


def test_english_art():
    Q = StandardShiftedSetValuedTableau([[1, {2, 3}], [4]])
    assert str(unicode_art(Q)).split("\n") == [
        "┌───┬─────┐",
        "│ 1 │ 2,3 │",
        "└───┼─────┤",
        "    │  4  │",
        "    └─────┘",
    ]
    assert str(ascii_art(kraskiewicz_hecke([])[0])) == "++\n++"


def test_french_convention(french, capsys):
    P, _ = kraskiewicz_hecke("102010")
    P.pp()
    assert capsys.readouterr().out == "  1 0\n2 1 0\n"
    assert str(P.ytableau()).split("\n")[1] == r"\none & 1 & 0 \\"
    lines = str(ascii_art(kraskiewicz_hecke_trace("2010")[-1])).split("\n")
    assert lines[2].split() == ["|", "(0)", "|", "R1"] and lines[4].endswith("| (0) | R2 L1")
    heights = {text.string: text.y for text in P.plot() if hasattr(text, "string")}
    assert (
        heights["$2$"]
        == min(heights.values())
        < max(text.y for text in P.plot() if hasattr(text, "y"))
    )


def test_a_crowded_cell_widens_its_own_column_alone(capsys):
    Q = kraskiewicz_hecke("10000002")[1]
    widths = [max(part.xdata) - min(part.xdata) for part in Q.plot() if hasattr(part, "xdata")]
    assert widths[0] == pytest.approx(widths[2]) == 1 and widths[1] > 3
    Q.pp()
    assert capsys.readouterr().out == "1 2,3,4,5,6,7 8\n" and r"\kern1.40em" in latex(Q)


def test_plots_mark_the_paths():
    step = kraskiewicz_hecke_trace("2010")[-1]
    fills = [part.options()["rgbcolor"] for part in step.plot() if "Polygon" in type(part).__name__]
    white, left, right, also_right, *key = fills
    assert len({white, left, right}) == 3 and right == also_right and key == [right, left]


@pytest.mark.parametrize("first", ["0", "1'"])
def test_wires_end_in_the_order_of_the_hecke_product(first, random):
    for _ in range(20):
        word = HeckeWord([first, "3", *random.choices([first, "1", "2", "3"], k=8)])
        labels = [part for part in word.plot() if hasattr(part, "string")]
        ends = sorted((part.y, part.string) for part in labels if part.x > len(word))
        one_line = [word.signed_permutation()(i) for i in range(-4, 5) if i]
        assert [text for _, text in ends] == [f"${x}$".replace("-", "{-}") for x in one_line]


def test_plots_render(tmp_path):
    values = [*objects().values(), *kraskiewicz_hecke([]), kraskiewicz_hecke_trace([])]
    values = [
        value for value in values if hasattr(value, "plot") and "sage_kh" in value.plot.__module__
    ]
    assert len(values) >= 12
    for value in values:
        value.plot().save(str(tmp_path / "picture.png"))
        assert (tmp_path / "picture.png").stat().st_size > 200


def typeset():
    values = [*objects().values(), kraskiewicz_hecke("0" * 12), symplectic_hecke_trace("42312")]
    values = [value for value in values if not isinstance(value, DiGraph)]  # Sage's needs TikZ
    return [
        str(latex(value)) for value in values if hasattr(value, "_latex_") or type(value) is tuple
    ]


def test_latex_keeps_to_what_mathjax_knows():
    for code in typeset():
        assert set(re.findall(r"\\([A-Za-z]+)", code)) <= PORTABLE, code


@pytest.mark.parametrize("package", ["amsmath", "ytableau"])
def test_latex_compiles(tmp_path, package):
    if not shutil.which("pdflatex") or subprocess.run(["kpsewhich", f"{package}.sty"]).returncode:
        pytest.skip(f"pdflatex with {package} is not installed")
    values = [*objects().values(), *kraskiewicz_hecke("0" * 12), *kraskiewicz_hecke([])]
    values.append(symplectic_hecke_trace("42312"))
    short = [str(value.ytableau()) for value in values if hasattr(value, "ytableau")]
    body = "\n".join(rf"\[{code}\]" for code in (short if package == "ytableau" else typeset()))
    preamble = rf"\documentclass{{article}}\usepackage{{amsmath,{package}}}\newcommand\Bold\mathbf"
    (tmp_path / "page.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-2000:]


def test_a_long_set_is_broken_into_lines():
    code = str(kraskiewicz_hecke("1" + "0" * 30 + "2")[1].ytableau())
    (size,) = re.findall(r"boxsize=([\d.]+)em", code)
    assert float(size) < 5  # on one line it would need 30
    lines = re.findall(r"scriptscriptstyle ([\d,]+)", code)
    assert "".join(lines) == ",".join(map(str, range(2, 32)))


def test_every_picture_of_a_step_explains_its_labels():
    step = symplectic_hecke_trace("4231")[-1]
    drawn = [part.string for part in step.plot() if hasattr(part, "string")]
    assert {"raises, adds", "passes"} <= set(drawn)
    for text in (str(ascii_art(step)), latex(step), step.ytableau(), " ".join(drawn)):
        assert "raises: the diagonal entry" in text and "passes: the entry" in text
        assert "stops:" not in text


@pytest.mark.parametrize("word", ["102", "00", "03", "0123210", "1'12"])
def test_the_latex_of_a_heap_has_a_line_for_each_cover(word):
    heap = Heap(word)
    lines = latex(heap).split("\n")
    boxes = [line for line in lines if "overset" in line]
    assert len(boxes) == len(heap) and len(lines) - len(boxes) == len(heap.cover_relations())
