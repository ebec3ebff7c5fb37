from ..arithmetic._laurent_polynomials import LaurentRing
from ..weyl._weyl_group import Element, WeylGroup

class BruhatGraph:
    def __init__(
        self,
        group: WeylGroup,
        positions: int,
        last_position: int,
        ring: LaurentRing,
        is_quantum: bool = False,
        upper_bound: Element | None = None,
        is_mirrored: bool = False,
    ) -> None: ...
