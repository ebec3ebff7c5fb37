"""The look that all pictures share. One unit is one cell, or one step of a wire."""

from __future__ import annotations

from colorsys import hsv_to_rgb
from typing import Any

from .features import plotting

INK = "black"
HIGHLIGHT = "#ffe9a8"
INCHES_PER_UNIT = 0.42
_LARGEST_INCHES = 30
_MARGIN = 0.4


def label(text: str, place: tuple[float, float], **options: Any) -> Any:
    """A picture of plain text, which keeps its size against the drawing."""
    picture = plotting().text(text, place, **{"color": INK, "fontsize": 12, "zorder": 5, **options})
    from ._labels import ScaledText

    picture[0] = ScaledText(text, place, picture[0].options())
    picture[0].inches_per_unit = INCHES_PER_UNIT
    return picture


def formula(text: str, place: tuple[float, float], **options: Any) -> Any:
    """A label set as mathematics, with true minus signs and primes."""
    # In braces a comma takes no space, and a leading minus is a sign and not a subtraction.
    code = text.replace(",", "{,}").replace("-", "{-}") if text != "." else r"\cdot"
    return label(f"${code}$", place, **options)


def wire_color(value: int, count: int) -> tuple[float, float, float]:
    """The colour of one of the wires 1, ..., count, and of its negative."""
    return hsv_to_rgb((0.6 + (abs(value) - 1) / count) % 1, 0.85, 0.7)


def finished(parts: list[Any], options: dict[str, Any]) -> Any:
    """Join the parts, at a size in proportion to the drawing so that text fits its place."""
    picture = plotting().Graphics()
    for part in parts:
        for primitive in part:
            picture.add_primitive(primitive)
    box = picture.get_minmax_data()
    bounds = {name: value + (_MARGIN if "max" in name else -_MARGIN) for name, value in box.items()}
    extent = [bounds["xmax"] - bounds["xmin"], bounds["ymax"] - bounds["ymin"]]
    scale = min(INCHES_PER_UNIT, _LARGEST_INCHES / max(extent))
    # Sage pads a figure by a fixed amount.
    figsize = [float(scale * side + 0.3) for side in extent]
    picture.axes(False)
    picture._set_extra_kwds(
        {"figsize": figsize, "aspect_ratio": 1, "axes": False, **bounds, **options}
    )
    return picture
