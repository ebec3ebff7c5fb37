from ..permutations._cartan import C, Cartan

_Ints = tuple[int, ...]

def next_rows(
    rank: int,
    element: _Ints | None,
    above: _Ints,
    length: int,
    cartan: Cartan = C,
    reduced: bool = False,
) -> list[tuple[_Ints, _Ints]]: ...
