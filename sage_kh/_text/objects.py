"""Reading input: objects."""

from __future__ import annotations

from typing import Any


class NodeList(list[Any]):
    """A word in Sage's nodes of type B, C or D. The readers of letters and indices refuse it."""

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def is_ring_element(data: Any) -> bool:
    """Whether this is one of Sage's scalars. A polynomial can be iterated, but is no list."""
    if not hasattr(data, "parent") or hasattr(data, "nrows"):
        return False
    return hasattr(data.parent(), "ideal") and hasattr(data.parent(), "characteristic")


def class_names(data: Any) -> set[str]:
    """The names of an object's class and its bases, which tell Sage's objects with no import."""
    return {cls.__name__ for cls in type(data).__mro__}


def kind_of(data: Any) -> str | None:
    """What a typed object stands for. A plain sequence stands for whatever is asked."""
    if type(data) in (list, tuple, str):
        return None
    if isinstance(data, NodeList):
        return "word in Sage's nodes"
    classes = class_names(data)
    if classes & {"HeckeWord", "LetterList", "UnimodalFactorization", "FiniteWord_class"}:
        return "word"
    if classes & {"Partition", "SkewPartition"}:
        return "shape"
    return "group element" if hasattr(data, "reduced_word") else None


def is_word(data: Any) -> bool:
    """Return whether an object is a word by its class. A bare list is not."""
    return kind_of(data) == "word"


def in_whole_group(data: Any) -> Any:
    """Move an element of a subgroup of a Weyl group to that Weyl group, and leave all else."""
    if hasattr(data, "is_conjugate") and hasattr(data, "matrix") and not hasattr(data, "length"):
        group = data.parent()
        while group.ambient() is not group and not hasattr(group, "index_set"):
            group = group.ambient()
        return group(data.matrix()) if hasattr(group, "index_set") else data.matrix()
    return data
