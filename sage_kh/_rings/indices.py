"""The sets that index the bases, such as the strict partitions or a Weyl group.

An *index* is one of Sage's partitions or permutations, as users see it. Its *key* is the tuple of
its entries, which the algorithms in ``sage_kh.core`` and the pickles hold. Each index has a degree:
the size of a partition, or the codimension of a Schubert class.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from sage.categories.rings import Rings
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._framework.indexing import Listing
from .._text.reading import shown
from ..core.limits import LimitError
from .partitions import to_partition, to_shape

Key = tuple[int, ...]
BasisCoefficients = dict[Key, Element]

_ONE_NUMBER = re.compile(r"[ (]*-?[0-9]+[ )]*")


class Indices(Listing, UniqueRepresentation, Parent):
    """The set of the indices of a basis.

    A subclass supplies ``_read``, which returns the key for a user's input; ``_keys``, which yields
    all keys in the order of the basis; and ``_keys_of_degree``. Unless its indices are partitions,
    it also supplies ``_index`` and ``_key``, which convert between keys and indices, and
    ``_degree``, which returns the degree of a key.
    """

    _member_width = 66
    _read: Callable[[Any], Key]
    _keys: Callable[[], Iterator[Key]]
    _keys_of_degree: Callable[[int], list[Key]]
    _index: Callable[[Key], Element] = staticmethod(to_partition)
    _key: Callable[[Element], Key] = staticmethod(to_shape)
    _degree: Callable[[Key], Any] = staticmethod(sum)  # type: ignore[assignment]

    def __call__(self, data: Any) -> Element:
        return self._index(self._read(data))

    _element_constructor_ = __call__

    @staticmethod
    def _is_index_input(data: Any) -> bool:
        """Return whether an argument is meant as an index, and not as a scalar."""
        if isinstance(data, str):
            is_list = re.fullmatch(r"[][()0-9, -]*", data) or "\\" in data
            return bool(is_list) and not _ONE_NUMBER.fullmatch(data)
        if isinstance(data, Element):
            return data.parent() not in Rings()
        return isinstance(data, Iterable) and getattr(data, "ndim", 1) > 0

    def _refuse_run_of_digits(self, text: str) -> None:
        """Raise a ValueError if a string such as "21" could be an index as well as a number.

        Digits with no commas are read as a number, unless they start with 0, or are also the
        entries of an index, or a word in 0 and 1 that names one.
        """
        signed_digits = [int(digit) for digit in re.findall("-?[0-9]", text)]
        if len(signed_digits) < 2 or not _ONE_NUMBER.fullmatch(text):
            return
        is_binary_word = set(signed_digits) == {0, 1} and len(signed_digits) == self._word_length()
        is_index = 0 not in signed_digits and signed_digits in self
        if signed_digits[0] == 0 or is_binary_word or is_index:
            raise ValueError(
                f"{shown(text)} is ambiguous; write a number without quotes, "
                "and an index as a list, such as [2, 1]"
            )

    def _word_length(self) -> int | None:
        """Return the length of the words in 0 and 1 that name these indices, or None if none do."""
        return None

    def _latex_key(self, key: Key) -> str:
        """Return the LaTeX subscript of the basis element with this key."""
        return ",".join(map(str, key)) or r"\emptyset"

    def __contains__(self, data: Any) -> bool:
        """Return whether ``data`` is an index in any accepted form."""
        try:
            self._read(data)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def _members(self) -> Iterator[Element]:
        """Return an iterator over the indices, in the order of the basis."""
        return map(self._index, self._keys())

    def __bool__(self) -> bool:
        return True

    def _an_element_(self) -> Element:
        return [*islice(self, 5)][-1]
