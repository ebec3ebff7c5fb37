"""The expression from which a vector bundle was built, as text and as LaTeX.

A bundle prints as an expression such as ``S^* * Q + 1``. Each expression remembers the precedence
of its outermost operation, so that brackets are written only where they are needed. An expression
of more than 100 characters is replaced by the letter E.
"""

from __future__ import annotations

from typing import NamedTuple

_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # precedences, from the lowest
_LONGEST = 100  # characters; a longer expression is replaced by the letter E
_LARGEST_NUMBER = 10**_LONGEST - 1


class Formula(NamedTuple):
    """An expression for a vector bundle, with the precedence of its outermost operation."""

    text: str
    latex: str
    precedence: int = _ATOM

    @staticmethod
    def number(value: int) -> Formula:
        """Return the expression for a trivial bundle, which is its rank unless that is too long.

        INPUT:

        - ``value`` -- integer; the rank, which is negative for the negative of a bundle
        """
        if abs(value) > _LARGEST_NUMBER:
            return Formula("E", "E")
        return Formula(str(value), str(value), _SUM if value < 0 else _ATOM)

    def _as_operand(self, precedence: int) -> Formula:
        """Return this expression, in brackets if its precedence is lower than the given one."""
        if self.precedence >= precedence:
            return self
        return Formula(f"({self.text})", rf"\left({self.latex}\right)")

    def _joined(self, other: Formula, text: str, latex: str, precedence: int) -> Formula:
        """Return two expressions joined by an operator, which is given as text and as LaTeX."""
        return _short(
            f"{self.text}{text}{other.text}", f"{self.latex}{latex}{other.latex}", precedence
        )

    def plus(self, other: Formula) -> Formula:
        """Return the expression for the direct sum of this bundle and another.

        INPUT:

        - ``other`` -- a ``Formula``
        """
        return other if self.text == "0" else self._joined(other, " + ", " + ", _SUM)

    def minus(self, other: Formula) -> Formula:
        """Return the expression for this bundle minus another.

        INPUT:

        - ``other`` -- a ``Formula``
        """
        start, sign = (Formula("", ""), "-") if self.text == "0" else (self, " - ")
        return start._joined(other._as_operand(_PRODUCT), sign, sign, _SUM)

    def times(self, other: Formula) -> Formula:
        """Return the expression for the tensor product with another bundle, omitting a factor 1.

        INPUT:

        - ``other`` -- a ``Formula``
        """
        if "1" in (self.text, other.text):
            return other if self.text == "1" else self
        return self._as_operand(_PRODUCT)._joined(
            other._as_operand(_PRODUCT), " * ", r" \otimes ", _PRODUCT
        )

    def raised(self, exponent: str) -> Formula:
        """Return the expression for a tensor power of this bundle, or for its dual.

        INPUT:

        - ``exponent`` -- string; the digits of the exponent, or ``"*"`` for the dual
        """
        base = self._as_operand(_ATOM)
        power = exponent if exponent == "*" else rf"\otimes {exponent}"
        return _short(f"{base.text}^{exponent}", f"{{{base.latex}}}^{{{power}}}", _POWER)

    def under(self, text: str, latex: str) -> Formula:
        """Return the expression for a function applied to this bundle, such as ``det(S)``.

        INPUT:

        - ``text`` -- the name of the function in plain text
        - ``latex`` -- the name of the function in LaTeX
        """
        return _short(f"{text}({self.text})", rf"{latex}\left({self.latex}\right)", _ATOM)


def _short(text: str, latex: str, precedence: int) -> Formula:
    """Return the ``Formula`` with the given fields, or the letter E if its text is too long."""
    return Formula(text, latex, precedence) if len(text) <= _LONGEST else Formula("E", "E")
