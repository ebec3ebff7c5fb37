from .._budget import Budget

class Fillings:
    def __init__(
        self, start: tuple[int, ...], shape: tuple[int, ...], rows: int, width: int, budget: Budget
    ) -> None: ...
    def terms(self, spare: int) -> dict[tuple[int, ...], int]: ...
