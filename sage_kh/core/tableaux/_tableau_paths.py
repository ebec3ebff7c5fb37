"""Decomposition tableaux and pseudo tableaux as paths, whose labels are the rows from the top.

``core/_paths.py`` lists, counts and samples the paths of a graph. The conditions on a decomposition
tableau (``_decomposition.py``) concern only adjacent rows. A tableau of w is a top row R over a
tableau of an element x with x o R = w, where o is the 0-Hecke product. So a node needs to hold only
x and R. A *pseudo tableau* has rows that weakly fall and then weakly rise, and has none of the five
forbidden configurations that ``_decomposition.configurations`` lists.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import comb
from typing import Any

from .._budget import Budget, check_limits, require_entries
from .._paths import Paths
from ..permutations._cartan import C, Cartan
from ..permutations._shapes import Shape
from ..permutations._signed import OneLine, Word, hecke_product
from ._chains import count_chains
from ._counting import by_tableaux, has_one_reduced_tableau
from ._decomposition import configurations, reading_letters
from ._rows import next_rows


class TableauPaths(Paths):
    """The decomposition tableaux of an element, or all those whose letters are below a rank.

    A node is (the element that is left, the last row, the lengths of the rows to come, the number
    of cells to come). The element, the lengths and the number of cells are each None if they
    are not prescribed.

    INPUT:

    - ``w`` -- a signed permutation, or None for any
    - ``rank`` -- a strict upper bound for the letters, which is used if ``w`` is None
    - ``shape`` -- the shape, or None for any
    - ``reduced`` -- whether to take only the tableaux whose reading word is reduced
    - ``size`` -- the number of cells, or None for any
    - ``cartan`` -- the type, B, C or D
    """

    def __init__(
        self,
        w: OneLine | None,
        rank: int,
        shape: Shape | None,
        reduced: bool,
        size: int | None = None,
        cartan: Cartan = C,
    ) -> None:
        super().__init__((w, (), shape, size), Budget("the tableau search", w or ()))
        self._rank, self._type = rank, cartan
        self._reduced = reduced or (w is not None and has_one_reduced_tableau(w, cartan))
        self._is_whole_rank = w is None and shape is None and size is None
        self._unrestricted = w if shape is None and size is None and not reduced else None

    def branches(self, node: Any) -> Iterator[tuple[Any, Any]]:
        """Yield an edge for each row that can come next, by length and then by its entries."""
        w, above, shape, size = node
        if shape == () or w == () or size == 0:
            return
        lengths: Sequence[int]
        if shape:
            lengths = [shape[0]]
        elif size is None or w:
            lengths = [0]  # which asks for all lengths in one search
        else:
            lengths = range(1, size + 1)
        rank = self._rank if w is None else len(w)
        rows = []
        for wanted in lengths[: 2 * rank]:
            if w is None and not above:
                require_entries(self._top_row_count(wanted), width=rank)
            rows += next_rows(rank, w, above, wanted, self._type, self._reduced)
        for row, rest in sorted(rows, key=lambda pair: (len(pair[0]), pair)):
            if size is None or len(row) + self._type.length(rest) <= size:
                element_left = None if w is None else rest
                shape_left = None if shape is None else shape[1:]
                size_left = None if size is None else size - len(row)
                yield row, (element_left, row, shape_left, size_left)

    def leads_to(self, node: Any, rest: Sequence[Any]) -> bool:
        """Return whether the lower rows ``rest`` are a tableau of the element of a node."""
        w, *_ = node
        return w is None or w == hecke_product(reading_letters(rest, self._type))

    def _top_row_count(self, cells: int) -> int:
        """Return about how many rows have this many cells, or any number of cells if that is 0."""
        if not self._type.has_long_root:
            entries = max(2 * self._rank - 1, 0)
            return comb(entries, cells) if cells else 2**entries
        if not cells:
            return 4**self._rank // 3
        return sum(comb(2 * larger, cells - 1) for larger in range(self._rank))

    def is_final(self, node: Any) -> bool:
        w, _, shape, size = node
        return not w and not shape and not size

    def _cardinality(self) -> int:
        """Return the number of tableaux, by a compiled count if shape and size are unrestricted."""
        if self._is_whole_rank:
            require_entries(4 ** min(self._rank, 100) // 3, width=self._rank)  # for the rows
            return count_chains(self._rank, self._type)
        if self._unrestricted is None or self.start in self._counts:
            return super()._cardinality()
        return sum(by_tableaux(self._unrestricted, self._type).values())


class PseudoPaths(Paths):
    """The pseudo tableaux of one size. A node is (the last row, the number of cells to come).

    INPUT:

    - ``size`` -- the number of cells
    - ``max_entry`` -- the upper bound for the entries
    """

    def __init__(self, size: int, max_entry: int) -> None:
        super().__init__(((), size), Budget("the tableau search"))
        self._max_entry = max_entry

    def branches(self, node: Any) -> Iterator[tuple[Any, Any]]:
        """Yield an edge for each weakly unimodal row that can come next, by length.

        The rows are built one cell at a time, each with whether it has begun to rise.
        """
        above, size = node
        bound = above[0] if above else self._max_entry + 1
        rows: list[tuple[Word, bool]] = [((), False)]
        longest = min(size, len(above) - 1) if above else size
        for cells in range(1, longest + 1):
            require_entries(sum(bound - row[-1] if rises else bound for row, rises in rows), cells)
            rows = [
                ((*row, letter), rises or (bool(row) and letter > row[-1]))
                for row, rises in rows
                for letter in range(row[-1] if rises else 0, bound)
            ]
            for row, _ in rows:
                check_limits()
                if not above or not any(configurations((above, row))):
                    yield row, (row, size - cells)

    def is_final(self, node: Any) -> bool:
        _, size = node
        return not size
