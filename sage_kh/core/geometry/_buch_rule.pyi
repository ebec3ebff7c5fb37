from .._budget import Budget

class Fillings:
    def __init__(
        self, start: tuple[int, ...], shape: tuple[int, ...], rows: int, width: int, budget: Budget
    ) -> None: ...
    def terms(self, spare: int) -> dict[tuple[int, ...], int]: ...

def without_rim_hooks(
    terms: dict[tuple[int, ...], int], rows: int, size: int, factor: int
) -> dict[int, dict[tuple[int, ...], int]]: ...
