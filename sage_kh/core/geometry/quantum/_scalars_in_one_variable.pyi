from ._recursion_equations import RecursionEquations, RecursionScalars

class ScalarsInOneVariable(RecursionScalars):
    def __init__(self, equations: RecursionEquations, heights: list[list[int]]) -> None: ...
