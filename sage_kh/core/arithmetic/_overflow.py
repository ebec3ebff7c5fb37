"""The one error for a number or a key that does not fit, and the one loop that starts again.

Compiled code is fast because its integers and its packed keys have a fixed size. It starts with
small sizes, and raises ``Overflow`` when one proves too small. So no overflow changes a result.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


class Overflow(ArithmeticError):
    """A size was too small. ``name`` says which, and ``needed`` may give the next value to try."""

    def __init__(self, name: str, needed: int | None = None) -> None:
        super().__init__(name, needed)
        self.name, self.needed = name, needed


def retry_on_overflow(attempt: Callable[..., Result], **sizes: int) -> Result:
    """Return ``attempt(**sizes)``. After an ``Overflow``, call it again with that size enlarged.

    The size is doubled, unless the error gives its next value.
    """
    while True:
        try:
            return attempt(**sizes)
        except Overflow as error:
            if error.name not in sizes:
                raise
            larger = error.needed or 2 * sizes[error.name]
            if larger <= sizes[error.name]:  # another attempt would fail in the same way
                raise
            sizes[error.name] = larger
