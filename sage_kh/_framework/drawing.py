"""The colours, labels and scale that all pictures share.

One unit of length is the side of a cell of a diagram, or one step of a wiring diagram.
"""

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
    """Return a ``Graphics`` object with a text whose size follows the scale of the picture.

    INPUT:

    - ``text`` -- string
    - ``place`` -- the coordinates (x, y) of the text
    - ``options`` -- options for Sage's ``text``
    """
    picture = plotting().text(text, place, **{"color": INK, "fontsize": 12, "zorder": 5, **options})
    from ._labels import ScaledText

    picture[0] = ScaledText(text, place, picture[0].options())
    picture[0].inches_per_unit = INCHES_PER_UNIT
    return picture


def formula(text: str, place: tuple[float, float], **options: Any) -> Any:
    """Return a ``Graphics`` object with a text that is typeset as mathematics.

    INPUT:

    - ``text`` -- string of LaTeX, without dollar signs
    - ``place`` -- the coordinates (x, y) of the text
    - ``options`` -- options for Sage's ``text``
    """
    # In braces a comma takes no space, and a leading minus is a sign and not a subtraction.
    code = text.replace(",", "{,}").replace("-", "{-}") if text != "." else r"\cdot"
    return label(f"${code}$", place, **options)


def wire_color(value: int, count: int) -> tuple[float, float, float]:
    """Return the colour of a wire of a wiring diagram, as its red, green and blue components.

    INPUT:

    - ``value`` -- the number of the wire; the wires i and -i have one colour
    - ``count`` -- the number of positive wires
    """
    return hsv_to_rgb((0.6 + (abs(value) - 1) / count) % 1, 0.85, 0.7)


def finished(parts: list[Any], options: dict[str, Any]) -> Any:
    """Return one picture made of several parts, without axes, at a size proportional to its extent.

    INPUT:

    - ``parts`` -- list of ``Graphics`` objects
    - ``options`` -- dictionary of options for ``show``, which override the defaults
    """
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
