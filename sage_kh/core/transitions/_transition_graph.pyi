from collections.abc import Callable, Iterator
from typing import TypeVar

from .._progress import Progress
from ..arithmetic._coefficients import Coefficient, Vector
from ..weyl._weyl_group import Element
from ._monk import ClassSum, ClassSumBuilder

_Value = TypeVar("_Value")

class TransitionRecurrence:
    accumulator: ClassSumBuilder
    def __init__(
        self, accumulator: ClassSumBuilder, classes: Vector, longest_element: int
    ) -> None: ...
    def __len__(self) -> int: ...
    def grow(self, most_nodes: int) -> bool: ...
    def increasing_elements(self) -> list[Element]: ...
    def evaluate(
        self, step: Callable[[int, list[_Value]], _Value], progress: Progress
    ) -> Iterator[tuple[Coefficient, _Value]]: ...
    def transition(self, number: int) -> tuple[int, int, list[tuple[int, int]]]: ...
    def times(
        self, at_increasing: Callable[[Element, int], ClassSum], longest: int, progress: Progress
    ) -> ClassSum: ...
