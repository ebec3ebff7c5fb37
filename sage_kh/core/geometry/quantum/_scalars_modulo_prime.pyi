from ._recursion_equations import RecursionEquations, RecursionScalars

class ScalarsModuloPrime(RecursionScalars):
    def __init__(
        self, equations: RecursionEquations, heights: list[list[int]], prime: int
    ) -> None: ...
