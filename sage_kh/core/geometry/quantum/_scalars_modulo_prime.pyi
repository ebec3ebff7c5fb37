from ._recursion_equations import Equations, Scalars

class Residues(Scalars):
    def __init__(self, equations: Equations, heights: list[list[int]], prime: int) -> None: ...
