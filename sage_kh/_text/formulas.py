"""The formula that made a bundle, as text and as LaTeX."""

from __future__ import annotations

from typing import NamedTuple

_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a formula binds
_LONGEST = 100  # past which a formula tells less than a letter
_LARGEST_NUMBER = 10**_LONGEST - 1


class Formula(NamedTuple):
    """How a bundle was built, as text and as LaTeX."""

    text: str
    latex: str
    precedence: int = _ATOM

    @staticmethod
    def number(value: int) -> Formula:
        """The formula of a trivial bundle, which is its rank unless that is too long to print."""
        if abs(value) > _LARGEST_NUMBER:
            return Formula("E", "E")
        return Formula(str(value), str(value), _SUM if value < 0 else _ATOM)

    def _as_operand(self, precedence: int) -> Formula:
        """In brackets, unless it binds at least this tightly."""
        if self.precedence >= precedence:
            return self
        return Formula(f"({self.text})", rf"\left({self.latex}\right)")

    def _joined(self, other: Formula, text: str, latex: str, precedence: int) -> Formula:
        return _short(
            f"{self.text}{text}{other.text}", f"{self.latex}{latex}{other.latex}", precedence
        )

    def plus(self, other: Formula) -> Formula:
        return other if self.text == "0" else self._joined(other, " + ", " + ", _SUM)

    def minus(self, other: Formula) -> Formula:
        start, sign = (Formula("", ""), "-") if self.text == "0" else (self, " - ")
        return start._joined(other._as_operand(_PRODUCT), sign, sign, _SUM)

    def times(self, other: Formula) -> Formula:
        """The tensor product, in which a factor 1 is not written."""
        if "1" in (self.text, other.text):
            return other if self.text == "1" else self
        return self._as_operand(_PRODUCT)._joined(
            other._as_operand(_PRODUCT), " * ", r" \otimes ", _PRODUCT
        )

    def raised(self, exponent: str) -> Formula:
        """A tensor power, or the dual if the exponent is a star."""
        base = self._as_operand(_ATOM)
        power = exponent if exponent == "*" else rf"\otimes {exponent}"
        return _short(f"{base.text}^{exponent}", f"{{{base.latex}}}^{{{power}}}", _POWER)

    def under(self, text: str, latex: str) -> Formula:
        """As the argument of a named function."""
        return _short(f"{text}({self.text})", rf"{latex}\left({self.latex}\right)", _ATOM)


def _short(text: str, latex: str, precedence: int) -> Formula:
    """The formula, or only a letter if it is too long."""
    return Formula(text, latex, precedence) if len(text) <= _LONGEST else Formula("E", "E")
