from ..permutations._shapes import Expansion, Shape

class BuchTableauCounter:
    def __init__(self, bound: Shape, limbs: int) -> None: ...
    def product(
        self, start: Shape, shape: Shape, inner: Shape, max_beta_power: int
    ) -> Expansion: ...
