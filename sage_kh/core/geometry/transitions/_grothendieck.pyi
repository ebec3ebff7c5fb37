from ..._progress import Progress
from .._sparse import Polynomial, Ring
from .._weyl_group import Element

def polynomial_of_permutation(
    w: Element, is_double: bool, is_cohomology: bool, ring: Ring, progress: Progress
) -> Polynomial: ...
