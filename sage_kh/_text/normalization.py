"""Removing from typed text the differences that do not affect its meaning.

Text pasted from a paper or a web page has typographic minus signs, invisible characters and the
spacing commands of LaTeX.
"""

from __future__ import annotations

import re
import unicodedata

_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_BRACKETS = {"[": "]", "(": ")"}
_LATEX_FILLER = re.compile(r"\\[,;:! ]|\\q?quad|\\left|\\right|[$~]")


def normalized(text: str) -> str:
    """Return text with ASCII minus signs and digits, and with LaTeX's spacing replaced by spaces.

    INPUT:

    - ``text`` -- string
    """
    text = unicodedata.normalize("NFKC", text.translate(_MINUS_SIGNS))
    return _LATEX_FILLER.sub(" ", re.sub("[\ufeff\u200b]", "", text)).strip()


def without_brackets(text: str) -> str:
    """Return text without its first and last character, if they are matching round or square
    brackets.

    INPUT:

    - ``text`` -- string
    """
    if text and _BRACKETS.get(text[0]) == text[-1]:
        return text[1:-1].strip()
    return text
