from ..permutations._cartan import C, Cartan

def count_by_shape(
    element: tuple[int, ...],
    weight: int = 1,
    cartan: Cartan = C,
    reduced: bool = False,
) -> dict[tuple[int, ...], int]: ...
