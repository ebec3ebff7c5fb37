r"""
Heaps

The heap of a word orders two positions when their letters do not commute. Its linear
extensions are the words that commutations reach.

EXAMPLES::

    sage: from sage_kh import *
    sage: heap = skew_signed_permutation([5, 3, 1], [2]).heap()
    sage: heap.linear_extensions().cardinality()
    42
    sage: StandardShiftedSetValuedTableaux([5, 3, 1], 7, inner=[2]).cardinality()
    42
"""

from __future__ import annotations

from typing import Any

from sage.combinat.posets.posets import FinitePoset
from sage.graphs.digraph import DiGraph

from .._framework.drawing import INK, finished, formula
from .._framework.features import plotting
from .._framework.values import name_constructor
from .._text.graphs import latex_graph
from .._text.primed import with_primes
from .._text.words import read_word
from ..core._budget import require_entries
from ..core.permutations._cartan import C, D
from ..core.permutations._signed import PRIMED_ONE
from ._letter_lists import LetterList


class Heap(FinitePoset):
    r"""
    The heap of a word: a Sage poset on the pairs ``(position, letter)``, from position 1.

    EXAMPLES::

        sage: from sage_kh import *
        sage: heap = Heap([1, 0, 2]); heap
        Heap of the word [1, 0, 2]
        sage: sorted(heap.cover_relations())
        [[(1, 1), (2, 0)], [(1, 1), (3, 2)]]

    TESTS::

        sage: TestSuite(heap).run()
    """

    @staticmethod
    def __classcall_private__(cls: Any, word: Any = None, **poset: Any) -> FinitePoset:
        for name in poset.keys() - {"hasse_diagram", "elements", "category", "facade", "key"}:
            raise TypeError(f"Heap() got an unexpected keyword argument {name!r}")
        if poset or isinstance(word, DiGraph):
            # Sage's own methods rebuild posets through the class, with other elements.
            return FinitePoset(*([] if word is None else [word]), **poset)
        elements = list(enumerate(with_primes(read_word(word, None)), 1))
        require_entries(len(elements), width=len(elements), task="the heap")
        diagram = DiGraph()
        diagram.add_vertices(elements)
        latest: dict[int, int] = {}
        for position, letter in elements:
            own = latest.get(letter, 0)
            # The letter 1' stands where 1 does, next to 2.
            near = [abs(letter) - 1, abs(letter) + 1]
            if letter == 2:
                near.append(PRIMED_ONE)
            covered = [latest[other] for other in near if latest.get(other, 0) > own]
            if own and not covered:
                covered = [own]  # with no neighbour between them, it rests on its own letter
            for earlier in covered:
                diagram.add_edge(elements[earlier - 1], (position, letter))
            latest[letter] = position
        diagram = diagram.transitive_reduction()
        return super().__classcall__(cls, diagram, elements=elements, facade=True)

    def __reduce__(self) -> tuple[Any, ...]:
        return Heap, (list(self.word()),)

    def _repr_(self) -> str:
        return f"Heap of the word {self.word()}"

    def _places(self) -> dict[tuple[int, int], tuple[int, int]]:
        """Each letter keeps to its column, and falls as far as it can."""
        levels = enumerate(self.level_sets())
        return {
            element: (int(element[1]), level) for level, members in levels for element in members
        }

    def _latex_(self) -> str:
        # Only the letters that occur get a column.
        columns = {int(letter): column for column, letter in enumerate(sorted(set(self.word())))}
        places = {element: (columns[x], level) for element, (x, level) in self._places().items()}
        labels = {place: str(letter) for (_, letter), place in places.items()}
        return latex_graph(
            labels, [(places[low], places[high]) for low, high in self.cover_relations()]
        )

    def word(self) -> list[int]:
        r"""
        Return the word.

        EXAMPLES::

            sage: from sage_kh import *
            sage: Heap("102").word()
            [1, 0, 2]
        """
        letters = [letter for _, letter in sorted(self)]
        return LetterList(letters, D if PRIMED_ONE in letters else C)

    def plot(self, **options: Any) -> Any:
        r"""
        Return the Hasse diagram, with one column for each letter.

        EXAMPLES::

            sage: from sage_kh import *
            sage: Heap("102").plot()
            Graphics object consisting of 8 graphics primitives
        """
        draw = plotting()
        places = self._places()
        parts = [
            draw.line([places[low], places[high]], color=INK, zorder=0)
            for low, high in self.cover_relations()
        ]
        for (_, letter), place in places.items():
            parts.append(draw.circle(place, 0.32, fill=True, facecolor="white", edgecolor=INK))
            parts.append(formula(str(letter), place))
        return finished(parts, options)


def _heap_of(w: Any) -> Heap:
    """The heap that all reduced words of a fully commutative element share."""
    if not w.is_fully_commutative():
        raise ValueError(
            f"{w} is not fully commutative, so its heap depends on the word; call Heap(word)"
        )
    return Heap(w.reduced_word())


name_constructor(Heap)
