from array import array
from collections.abc import Callable
from typing import Any

from ..._progress import Progress

class Inexact(ArithmeticError): ...

class Term:
    other: int
    step: int
    count: int
    monomial: int
    power: int
    def __init__(self, other: int, step: int, count: int, monomial: int, power: int) -> None: ...

class Equations:
    size: int
    def __init__(
        self,
        lengths: list[int],
        degrees: list[int],
        terms: list[list[list[Term]]],
        values: array[int],
    ) -> None: ...
    def solve(
        self,
        v: int,
        scalars: Scalars,
        weight_of: Callable[[int], int],
        class_bits: int,
        progress: Progress,
    ) -> list[dict[int, Any]]: ...

class Column:
    w: int
    is_classical: bool
    is_factor: bool
    sources: list[Any]
    def descend(self, scalars: Scalars, sources: list[Any], diagonal: Any) -> list[Any]: ...
    def remainder(self, scalars: Scalars, entries: list[Any]) -> Any: ...
    def attempt(self, scalars: Scalars, diagonal: Any) -> list[Any] | None: ...

class Scalars:
    one: Any
    def __init__(self, one: Any) -> None: ...
