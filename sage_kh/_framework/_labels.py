"""A text in a plot whose font size follows the scale of the plot.

This module imports Sage's plotting, which is optional, so it is imported only to draw a picture.
"""

from __future__ import annotations

from typing import Any

from sage.plot.text import Text


class ScaledText(Text):
    """A label that shrinks and grows with its picture, so that it stays inside its cell."""

    inches_per_unit: float  # the scale at which the text has its nominal font size

    def _render_on_subplot(self, subplot: Any) -> None:
        """Add the text to matplotlib's axes, and rescale its font whenever it is drawn."""
        super()._render_on_subplot(subplot)
        artist = subplot.texts[-1]
        points, draw = artist.get_fontsize(), artist.draw

        def draw_to_scale(renderer: Any) -> None:
            origin, corner = subplot.transData.transform([(0, 0), (1, 1)])
            inches = min(abs(corner - origin)) / subplot.figure.dpi
            artist.set_fontsize(max(1, points * inches / self.inches_per_unit))
            draw(renderer)

        artist.draw = draw_to_scale
