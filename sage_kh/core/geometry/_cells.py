"""The elements that index Schubert classes, without their last fixed points."""

from __future__ import annotations

from ..permutations._signed import (
    OneLine,
    exchanged_values,
    has_descent,
    padded,
    reflect,
    trimmed,
)


def right_step(w: OneLine, letter: int) -> OneLine:
    result = list(padded(w, abs(letter) + 1))
    reflect(result, letter)
    return trimmed(result)


def is_descent(w: OneLine, letter: int) -> bool:
    return abs(letter) < len(w) and has_descent(w, letter)


def left_step(w: OneLine, letter: int) -> tuple[OneLine, bool]:
    """The letter times w, and whether that is shorter."""
    low, high = exchanged_values(letter)
    image = {low: high, high: low, -low: -high, -high: -low}
    w = padded(w, high)
    below, above = (w.index(v) + 1 if v in w else -w.index(-v) - 1 for v in (low, high))
    return trimmed([image.get(value, value) for value in w]), below > above
