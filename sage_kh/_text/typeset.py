"""Text and LaTeX for shifted diagrams and expansions."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import accumulate

from ..core.permutations._shapes import Expansion, term_order

# {(row, column): text}, with rows counted from the top of the picture.
Grid = dict[tuple[int, int], str]

_CORNERS = " ╵╶└╷│┌├╴┘─┴┐┤┬┼"  # indexed by bits for up, right, down, left


def shifted_grid(rows: Iterable[Iterable[str]]) -> Grid:
    return {(i, j): text for i, row in enumerate(rows) for j, text in enumerate(row, i)}


def longest(grid: Grid) -> list[int]:
    """The most characters in a cell of each column, where a LaTeX command counts as one."""
    lengths = [0] * _extent(grid)[1]
    for (_, j), text in grid.items():
        lengths[j] = max(lengths[j], len(re.sub(r"\\[a-z]+", ".", text)))
    return lengths


def plain_lines(grid: Grid) -> list[str]:
    widths = longest(grid)
    return [
        " ".join(grid.get((i, j), "").rjust(width) for j, width in enumerate(widths)).rstrip()
        for i in range(_extent(grid)[0])
    ]


def boxed_lines(grid: Grid, unicode: bool) -> list[str]:
    if not grid:
        return ["┌┐", "└┘"] if unicode else ["++", "++"]
    rows, columns = _extent(grid)
    widths = [2] * (columns + 1)
    for (_, j), text in grid.items():
        widths[j] = max(widths[j], len(text) + 2)
    dash, bar = "─│" if unicode else "-|"

    def has_top(i: int, j: int) -> bool:
        return (i, j) in grid or (i - 1, j) in grid

    def has_side(i: int, j: int) -> bool:
        return (i, j) in grid or (i, j - 1) in grid

    lines = []
    for i in range(rows + 1):
        rule = middle = ""
        for j, width in enumerate(widths):
            arms = (
                has_side(i - 1, j) + 2 * has_top(i, j) + 4 * has_side(i, j) + 8 * has_top(i, j - 1)
            )
            rule += _CORNERS[arms] if unicode or not arms else "+"
            rule += (dash if has_top(i, j) else " ") * width
            middle += (bar if has_side(i, j) else " ") + grid.get((i, j), "").center(width)
        lines += [rule.rstrip(), middle.rstrip()]
    return lines[:-1]


def latex_boxes(grid: Grid) -> str:
    r"""Draw with rules alone.

    MathJax has no \cline, \multicolumn or ytableau, so no array can outline a shifted shape.
    """
    if not grid:
        return r"\emptyset"
    rows, columns = _extent(grid)
    widths, height = [max(1.4, 0.45 * length + 0.6) for length in longest(grid)], 1.4
    edges = list(accumulate(widths, initial=0.0))
    lines = []
    for i in range(rows):
        filled = [j for j in range(columns) if (i, j) in grid]
        if not filled:
            continue
        bottom, span = (rows - 1 - i) * height, edges[filled[-1] + 1] - edges[filled[0]]
        side = rf"\rule[{bottom:.2f}em]{{.04em}}{{{height + 0.04:.2f}em}}\kern-.04em"
        line = rf"\kern{edges[filled[0]]:.2f}em"
        for level in (bottom, bottom + height):
            line += rf"\rule[{level:.2f}em]{{{span:.2f}em}}{{.04em}}\kern-{span:.2f}em"
        for j in filled:
            base = rf"\kern{widths[j]:.2f}em\rule{{0em}}{{{bottom + 0.15:.2f}em}}"
            line += rf"{side}{{\overset{{\textstyle\smash{{{grid[i, j]}}}}}{{{base}}}}}"
        lines.append(line + rf"{side}\kern-{edges[filled[-1] + 1]:.2f}em")
    body = "\n".join(lines)
    return rf"\begin{{array}}{{l}}{body}\kern{edges[-1] + 0.04:.2f}em\end{{array}}"


def ytableau(grid: Grid) -> str:
    if not grid:
        return r"\emptyset"
    rows, _ = _extent(grid)
    lines = []
    for i in range(rows):
        end = max((j + 1 for row, j in grid if row == i), default=1)
        cells = [grid.get((i, j), r"\none") for j in range(end)]
        lines.append(" & ".join(rf"{{\scriptstyle {c}}}" if "," in c else c for c in cells))
    body = "\\begin{ytableau}\n" + " \\\\\n".join(lines) + "\n\\end{ytableau}"
    if max(longest(grid)) <= 4:
        return body
    # The package keeps its options globally, so the size is set back.
    setup = rf"\ytableausetup{{boxsize={0.35 * max(longest(grid)) + 0.4:.2f}em}}"
    return f"{setup}\n{body}\n\\ytableausetup{{boxsize=normal}}"


def _extent(grid: Grid) -> tuple[int, int]:
    return max((i + 1 for i, _ in grid), default=0), max((j + 1 for _, j in grid), default=0)


def latex_basis_element(basis: str, shape: tuple[int, ...]) -> str:
    return f"{basis}_{{{','.join(map(str, shape))}}}" if shape else rf"{basis}_{{\emptyset}}"


def coefficient_text(count: int, power: int, latex: bool = False) -> str:
    if not count or not power:
        return str(count)
    beta = (r"\beta" if latex else "beta") + (f"^{{{power}}}" if latex else f"^{power}") * (
        power > 1
    )
    return beta if count == 1 else f"{count}{' ' if latex else '*'}{beta}"


def expansion_text(expansion: Expansion, basis: str, degree: int, latex: bool = False) -> str:
    """Write an expansion with positive coefficients as Sage does, with its powers of beta."""
    terms = []
    for shape in sorted(expansion, key=term_order):
        factor = coefficient_text(expansion[shape], sum(shape) - degree, latex)
        name = latex_basis_element(basis, shape) if latex else f"{basis}{list(shape)}"
        terms.append(name if factor == "1" else f"{factor}{' ' if latex else '*'}{name}")
    return " + ".join(terms)


def latex_word(word: Iterable[int]) -> str:
    """A product of simple reflections."""
    return "".join(f"s_{{{letter}}}" for letter in word) or "e"
