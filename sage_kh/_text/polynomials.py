"""Text, LaTeX and JSON for linear combinations whose coefficients are polynomials or fractions.

The command line prints with this module, since it runs without Sage. A coefficient has the form

    q^d f / ((1 + beta b_1)^(k_1) (1 + beta b_2)^(k_2) ...),

where f is a homogeneous polynomial in which beta has degree -1 and each other variable has degree
1. So f is stored at beta = 1, and the power of beta in each monomial is recovered from the degree
of f.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ..core.arithmetic._packed_monomials import factors


class PrintedScalar(NamedTuple):
    """A coefficient q^d f / ((1 + beta b_1)^(k_1) (1 + beta b_2)^(k_2) ...), to be printed."""

    numerator: dict[int, int]  # f at beta = 1, as {packed monomial: coefficient}
    degree: int | None  # the degree of f, or None if f is specialised to beta = -1
    denominator: dict[int, int]  # {i: k_i}
    name: Callable[[str, int], str] = "{}{}".format  # a variable's name, from its letter and number
    q: Mapping[str, int] = {}  # {name of a quantum parameter: its exponent}

    def monomials(self) -> list[dict[str, int]]:
        """Return the terms of the numerator, in increasing order of their degree without beta.

        Each term is a dictionary with its ``"coefficient"`` and the exponent of each variable.
        """
        found = []
        for packed, c in self.numerator.items():
            powers = sorted(factors(packed))
            degree = sum(power for _, _, power in powers)
            beta = {} if self.degree is None else {"beta": degree - self.degree}
            named = {self.name(alphabet, i): power for alphabet, i, power in powers}
            found.append((degree, powers, {"coefficient": c, **beta, **self.q, **named}))
        return [monomial for _, _, monomial in sorted(found, key=lambda item: item[:2])]

    def to_json(self) -> dict[str, Any]:
        """Return the terms of the numerator, and the exponents of any denominator, as data for
        JSON.
        """
        below = {f"b{i}": power for i, power in sorted(self.denominator.items())}
        return {"monomials": self.monomials(), **({"denominator": below} if below else {})}


def _power(base: str, exponent: int, latex: bool) -> str:
    """Return the text of a power, omitting the exponent 1."""
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"


def _variable(name: str, latex: bool) -> str:
    """Return the text of a variable. In LaTeX, its number becomes a subscript."""
    if not latex or name == "q":
        return name
    return r"\beta" if name == "beta" else f"{name[0]}_{{{name[1:]}}}"


def _product(number: int, parts: list[str], latex: bool) -> str:
    """Return the text of an integer times some factors. The integer 1 is written only if alone."""
    if abs(number) != 1 or not parts:
        parts = [str(abs(number)), *parts]
    sign = "-" if number < 0 else ""
    return sign + (" " if latex else "*").join(parts)


def _joined(terms: Iterable[str]) -> str:
    """Return the text of a sum of terms, which is 0 if there are none."""
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _bracketed(text: str, latex: bool) -> str:
    return rf"\left({text}\right)" if latex else f"({text})"


def _term(label: str, c: PrintedScalar, latex: bool) -> str:
    """Return the text of the coefficient ``c`` times the basis element that prints as ``label``."""
    labels = [label] if label else []
    monomials = [
        (m.pop("coefficient"), [_power(_variable(x, latex), k, latex) for x, k in m.items() if k])
        for m in c.monomials()
    ]
    if len(monomials) == 1 and not c.denominator:
        ((number, powers),) = monomials
        return _product(number, [*powers, *labels], latex)
    top = _joined(_product(*monomial, latex) for monomial in monomials)
    if not c.denominator:
        return _product(1, [_bracketed(top, latex), label], latex) if label else top
    units = {
        i: _product(1, [_variable(x, latex) for x in ("beta", f"b{i}")], latex)
        for i in c.denominator
    }
    below = [_power(f"(1 + {units[i]})", k, latex) for i, k in sorted(c.denominator.items())]
    if latex:
        return rf"\frac{{{top}}}{{{' '.join(below)}}} {label}"
    return "/".join([f"({top})", *below]) + f"*{label}"


def sum_text(terms: Iterable[tuple[str, PrintedScalar]], latex: bool) -> str:
    """Return the text of a linear combination.

    INPUT:

    - ``terms`` -- pairs of the text of a basis element and its coefficient, a ``PrintedScalar``
    - ``latex`` -- boolean; whether to write LaTeX instead of plain text
    """
    return _joined(_term(label, c, latex) for label, c in terms)
