"""Between tuples and Sage's partitions or permutations, of which a product may make very many."""

from __future__ import annotations

from collections.abc import Callable

from sage.combinat.partition import Partitions
from sage.combinat.permutation import Permutations
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..core.permutations._shapes import Shape
from ._assembly import Assembler

Maker = Callable[[tuple[int, ...]], Element]


def _is_like_model(candidate: Element, model: Element, method: str) -> bool:
    """Whether an object has the fields of one from Sage's constructor, and behaves as that does.

    ``method`` names a method without arguments that reads every entry.
    """
    return (
        type(candidate) is type(model)
        and candidate.parent() is model.parent()
        and hash(candidate) == hash(model)
        and vars(candidate).keys() == vars(model).keys()
        and candidate == model
        and [(type(x), x) for x in candidate] == [(Integer, x) for x in model]
        and candidate.size() == model.size()
        and getattr(candidate, method)() == getattr(model, method)()
    )


def _quickest_maker(
    parent: Parent, samples: list[tuple[int, ...]], method: str, assembler: type = Assembler
) -> Maker:
    """Return a function from tuples to the elements of the parent.

    The assembler writes Sage's private fields, so it serves only if it makes the samples right.
    """

    def constructed(entries: tuple[int, ...]) -> Element:
        return parent.element_class(parent, list(map(Integer, entries)))

    try:
        assembled = assembler(constructed(()), Element.__init__, Integer).assemble
        if all(_is_like_model(assembled(x), constructed(x), method) for x in samples):
            return assembled
    except Exception:  # nobody knows how a later Sage would fail
        pass
    return constructed


# The last sample of each has an entry past the assembler's table of small integers.
to_partition = _quickest_maker(Partitions(), [(), (3, 1, 1), (300, 2)], "conjugate")
to_permutation = _quickest_maker(Permutations(), [(), (2, 3, 1), (*range(300, 0, -1),)], "inverse")


def to_shape(partition: Element) -> Shape:
    """The parts as Python's integers. Sage's own iterator is slower than its list."""
    return tuple(map(int, getattr(partition, "_list", partition)))
