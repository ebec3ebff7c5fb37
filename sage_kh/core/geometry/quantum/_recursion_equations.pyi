from array import array
from collections.abc import Callable
from typing import Any

from ..._progress import Progress

class InexactDivision(ArithmeticError): ...

class ChevalleyTerm:
    other: int
    step: int
    count: int
    monomial: int
    power: int
    def __init__(self, other: int, step: int, count: int, monomial: int, power: int) -> None: ...

class RecursionEquations:
    size: int
    def __init__(
        self,
        lengths: list[int],
        degrees: list[int],
        terms: list[list[list[ChevalleyTerm]]],
        values: array[int],
    ) -> None: ...
    def solve(
        self,
        v: int,
        scalars: RecursionScalars,
        weight_of: Callable[[int], int],
        class_bits: int,
        progress: Progress,
    ) -> list[dict[int, Any]]: ...

class ColumnEquations:
    w: int
    is_classical: bool
    is_factor: bool
    sources: list[Any]
    def descend(
        self, scalars: RecursionScalars, sources: list[Any], diagonal: Any
    ) -> list[Any]: ...
    def remainder(self, scalars: RecursionScalars, entries: list[Any]) -> Any: ...
    def attempt(self, scalars: RecursionScalars, diagonal: Any) -> list[Any] | None: ...

class RecursionScalars:
    one: Any
    def __init__(self, one: Any) -> None: ...
