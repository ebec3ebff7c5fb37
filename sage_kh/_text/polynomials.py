"""Sums with polynomial or fractional coefficients, as text, LaTeX or JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ..core.arithmetic._packed_monomials import factors


class PrintedScalar(NamedTuple):
    """A polynomial at beta = 1 and its degree, over a power of 1 + beta b_i for each i."""

    numerator: dict[int, int]  # by packed monomials
    degree: int | None  # or None, if beta is -1 already
    denominator: dict[int, int]
    name: Callable[[str, int], str] = "{}{}".format  # of a variable
    q: Mapping[str, int] = {}  # the power of each that occurs

    def monomials(self) -> list[dict[str, int]]:
        """For each monomial, its coefficient and the exponent of each variable."""
        found = []
        for packed, c in self.numerator.items():
            powers = sorted(factors(packed))
            degree = sum(power for _, _, power in powers)
            beta = {} if self.degree is None else {"beta": degree - self.degree}
            named = {self.name(alphabet, i): power for alphabet, i, power in powers}
            found.append((degree, powers, {"coefficient": c, **beta, **self.q, **named}))
        return [monomial for _, _, monomial in sorted(found, key=lambda item: item[:2])]

    def to_json(self) -> dict[str, Any]:
        below = {f"b{i}": power for i, power in sorted(self.denominator.items())}
        return {"monomials": self.monomials(), **({"denominator": below} if below else {})}


def _power(base: str, exponent: int, latex: bool) -> str:
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"


def _variable(name: str, latex: bool) -> str:
    if not latex or name == "q":
        return name
    return r"\beta" if name == "beta" else f"{name[0]}_{{{name[1:]}}}"


def _product(number: int, parts: list[str], latex: bool) -> str:
    """A number times some factors. The number 1 shows only if there are none."""
    if abs(number) != 1 or not parts:
        parts = [str(abs(number)), *parts]
    sign = "-" if number < 0 else ""
    return sign + (" " if latex else "*").join(parts)


def _joined(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _bracketed(text: str, latex: bool) -> str:
    return rf"\left({text}\right)" if latex else f"({text})"


def _term(label: str, c: PrintedScalar, latex: bool) -> str:
    """A coefficient times a basis element, with the brackets or the fraction that it needs."""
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
    """A sum, from pairs of a label and its coefficient."""
    return _joined(_term(label, c, latex) for label, c in terms)
