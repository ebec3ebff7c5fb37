"""Reading input: normalization."""

from __future__ import annotations

import re
import unicodedata

_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_BRACKETS = {"[": "]", "(": ")"}
_LATEX_FILLER = re.compile(r"\\[,;:! ]|\\q?quad|\\left|\\right|[$~]")


def normalized(text: str) -> str:
    """Text without LaTeX's spacing, and with plain minus signs and digits."""
    text = unicodedata.normalize("NFKC", text.translate(_MINUS_SIGNS))
    return _LATEX_FILLER.sub(" ", re.sub("[\ufeff\u200b]", "", text)).strip()


def without_brackets(text: str) -> str:
    """Text without one pair of brackets around all of it."""
    if text and _BRACKETS.get(text[0]) == text[-1]:
        return text[1:-1].strip()
    return text
