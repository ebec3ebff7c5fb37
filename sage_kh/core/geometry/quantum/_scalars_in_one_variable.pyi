from ._recursion_equations import Equations, Scalars

class OneVariable(Scalars):
    def __init__(self, equations: Equations, heights: list[list[int]]) -> None: ...
