"""Fast conversion between tuples and Sage's partitions or permutations.

A product may have millions of terms, and Sage's constructors would take longer to make their
indices than the product takes. The ``Assembler`` of ``_assembly.pyx`` fills in the objects
directly. It is tested on import, and Sage's constructor is used if the test fails.
"""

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
    """Return whether ``candidate`` has the fields and the behaviour of ``model``.

    The model comes from Sage's constructor. ``method`` names a method without arguments that reads
    every entry.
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
    """Return a function from tuples to the elements of ``parent``.

    The assembler writes Sage's private fields, so it is used only if it agrees with Sage's
    constructor on all ``samples``, also in the result of the method named ``method``.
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
    """Return the parts of a partition as a tuple of Python's integers.

    INPUT:

    - ``partition`` -- one of Sage's partitions, whose list is read since its iterator is slower
    """
    return tuple(map(int, getattr(partition, "_list", partition)))
