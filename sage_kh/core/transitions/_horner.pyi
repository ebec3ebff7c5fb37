from .._progress import Progress
from ..arithmetic._laurent_polynomials import Polynomial
from ..weyl._weyl_group import Element
from ._monk import ClassSum, ClassSumBuilder

def expand_polynomial(
    polynomials: dict[Element, Polynomial],
    total: ClassSumBuilder,
    longest: int,
    is_in_y: bool,
    progress: Progress,
) -> ClassSum: ...
