from collections import defaultdict

from ...arithmetic._linear_combination import LinearCombination

def add_without_rim_hooks(
    parts: defaultdict[int, LinearCombination[tuple[int, ...]]],
    terms: dict[tuple[int, ...], int],
    rows: int,
    size: int,
    factor: int,
) -> None: ...
