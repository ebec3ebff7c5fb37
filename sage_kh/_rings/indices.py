"""The index sets of bases. A *key* is an index as a tuple, as the core and pickles hold it."""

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
    """A subclass reads a key, makes its index and back, gives its degree, and lists all keys."""

    _member_bytes = 700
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
    def _is_spelling(data: Any) -> bool:
        """Whether an argument is meant as an index, and not as a scalar."""
        if isinstance(data, str):
            is_list = re.fullmatch(r"[][()0-9, -]*", data) or "\\" in data
            return bool(is_list) and not _ONE_NUMBER.fullmatch(data)
        if isinstance(data, Element):
            return data.parent() not in Rings()
        return isinstance(data, Iterable) and getattr(data, "ndim", 1) > 0

    def _refuse_run_of_digits(self, text: str) -> None:
        """Digits with no commas are a number, unless they might be an index or a binary word."""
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
        """The length of the words in 0 and 1 by which other programs name these indices."""
        return None

    def _latex_key(self, key: Key) -> str:
        """The subscript of a basis element."""
        return ",".join(map(str, key)) or r"\emptyset"

    def __contains__(self, data: Any) -> bool:
        try:
            self._read(data)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def _members(self) -> Iterator[Element]:
        """The indices, in the order of the basis."""
        return map(self._index, self._keys())

    def __bool__(self) -> bool:
        return True

    def _an_element_(self) -> Element:
        return [*islice(self, 5)][-1]
