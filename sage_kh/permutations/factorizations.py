r"""
Unimodal factorizations

A *unimodal factorization* of a word `a_1 \cdots a_p` is a sequence of nonzero *indices*
`i_1, \ldots, i_p` that increases weakly in the order `-1 \prec 1 \prec -2 \prec 2 \prec \cdots`.
Letters with equal negative indices must decrease strictly, or *fall*. Letters with equal positive
indices must increase strictly, or *rise*. The `k`-th *factor* consists of the letters with the
indices `-k` and `k`.

By Proposition 3.2 of [AHHP2025]_, the K-Stanley function of a signed permutation `w` is

.. MATH::

    G^C_w = \sum \beta^{p - \ell(w)}\, x_{|i_1|} \cdots x_{|i_p|},

summed over the unimodal factorizations of all words with the 0-Hecke product `w`.

The other types restrict the indices. For `G^B_w`, the letter 0 has a positive index. For `G^D_w`,
the letter 1 has a negative index and `1'` has a positive one. For `G^A_w`, every index is negative.

EXAMPLES::

    sage: from sage_kh import *
    sage: UnimodalFactorizations([-2, 3, 1], weight=[3]).list()
    [(10|2), (1|02)]
    sage: UnimodalFactorizations([-2, 3, 1], weight=[3], cartan_type='B').list()
    [(1|02)]
    sage: UnimodalFactorizations([-1, 3, -2], weight=[3], cartan_type='D').list()
    [(1|1'2)]
"""

from __future__ import annotations

import re
from collections.abc import Sized
from typing import Any

from .._framework.bounds import IndexBounds, IndexedSet, weight_of
from .._framework.sets import product_mismatch
from .._framework.values import Value
from .._text.cartan import read_cartan_type, read_typed_element, type_of
from .._text.objects import WordInLetters
from .._text.primed import with_primes
from .._text.reading import is_sequence, read_integer, read_sequence
from .._text.tableaux import read_factors
from .._text.words import read_word
from ..core.limits import limits
from ..core.permutations._automata import PrefixAutomaton
from ..core.permutations._cartan import TYPES, C, Cartan, D
from ..core.permutations._signed import OneLine, Word, hecke_product, trimmed
from ..core.permutations._word_paths import FactorizationPaths
from ..core.tableaux._set_valued import entry_order
from .words import HeckeWord, HeckeWords

_Pairs = tuple[tuple[int, int], ...]


def _is_pair(data: Any) -> bool:
    return isinstance(data, Sized) and len(data) == 2


def _letters_and_indices(data: Any) -> list[Any]:
    """Return the pairs (letter, index) of a user's factorization, without checking their order.

    The data are such pairs, or text such as "(10|2)", or a list with the pair (falling letters,
    rising letters) of each factor.
    """
    data = read_factors(data) if isinstance(data, str) else data
    pairs = read_sequence(data, "a factorization", "word_length")
    if not all(map(_is_pair, pairs)):
        raise TypeError(
            "a factorization needs an index for each letter, or a bar in each factor between its "
            "falling and its rising letters. The least letter may go on either side, so write "
            "'(10|2)(|0)' or [([1, 0], [2]), ([], [0])] for the factors 102 and 0"
        )
    if pairs and all(is_sequence(half) for pair in pairs for half in pair):
        pairs = [
            (letter, sign * index)
            for index, factor in enumerate(pairs, 1)
            for sign, half in zip((-1, 1), factor)
            for letter in half
        ]
    return pairs


def _read_pairs(data: Any, cartan: Cartan) -> _Pairs:
    """Return the pairs (letter, index) of a user's factorization, checked for a Cartan type."""
    pairs = _letters_and_indices(data)
    word = read_word((letter for letter, _ in pairs), cartan)
    indices = [read_integer(index, "an index") for _, index in pairs]
    if 0 in indices:
        raise ValueError("an index cannot be zero")
    limits._check("word_length", max(map(abs, indices), default=0), "the number of factors")
    for k in range(1, len(word)):
        if entry_order(indices[k - 1]) > entry_order(indices[k]):
            raise ValueError(f"the index {indices[k]} cannot follow {indices[k - 1]}")
        if indices[k - 1] == indices[k] and (word[k] - word[k - 1]) * indices[k] <= 0:
            direction = "rise" if indices[k] > 0 else "fall"
            raise ValueError(f"the letters with index {indices[k]} must {direction}")
    for letter, index in zip(word, indices):
        if not (cartan.may_fall(letter) if index < 0 else cartan.may_rise(letter)):
            (name,) = with_primes((letter,))
            side = "right" if index < 0 else "left"
            raise ValueError(f"in type {cartan}, the letter {name} must stand {side} of its bar")
    return tuple(zip(word, indices))


class UnimodalFactorization(Value, WordInLetters):
    r"""
    A word with a compatible sequence of indices, which cuts it into unimodal factors.

    It prints with one pair of brackets for each factor, and a bar between the falling and the
    rising letters. Iteration gives the pairs of a letter and its index.

    INPUT:

    - ``word`` -- the letters. Without ``indices`` it is the whole factorization: its printed form,
      or the pairs of a letter and its index, or a list as :meth:`factors` returns
    - ``indices`` -- (optional) a nonzero integer for each letter
    - ``cartan_type`` -- ``'A'``, ``'B'``, ``'C'`` or ``'D'`` (default: the type of the word, as for
      :class:`~sage_kh.permutations.words.HeckeWord`)

    EXAMPLES::

        sage: from sage_kh import *
        sage: UnimodalFactorization([1, 0, 2, 0], [-1, 1, 1, -3])
        (1|02)()(0|)
        sage: _ == UnimodalFactorization("(1|02)()(0|)")
        True
        sage: UnimodalFactorization([([1], [0, 2]), ([], []), ([0], [])])
        (1|02)()(0|)
        sage: UnimodalFactorization([1, 0], [1, 1])
        Traceback (most recent call last):
        ...
        ValueError: the letters with index 1 must rise
    """

    _kind = "factorization"

    @staticmethod
    def __classcall_private__(
        cls: Any, word: Any, indices: Any = None, cartan_type: Any = None
    ) -> UnimodalFactorization:
        """Return the factorization, in the set of all factorizations of its 0-Hecke product."""
        cartan = type_of(word) if cartan_type is None else read_cartan_type(cartan_type, "ABCD")[0]
        if indices is None:
            pairs = _letters_and_indices(word)
            word, indices = [letter for letter, _ in pairs], [index for _, index in pairs]
        word = read_word(word, cartan)
        cartan = cartan or (D if D.first_letter in word else C)
        indices = read_sequence(indices, "the indices", "word_length")
        if len(word) != len(indices):
            raise ValueError(f"there are {len(word)} letters but {len(indices)} indices")
        return UnimodalFactorizations(hecke_product(word), cartan_type=cartan)(zip(word, indices))  # type: ignore[call-arg]

    @property
    def _cartan(self) -> Cartan:
        return self.parent()._type

    def _letters(self) -> Word:
        return with_primes(tuple(letter for letter, _ in self._data))

    def _listed(self) -> list[Any]:
        return list(map(list, zip(self._letters(), self.indices())))

    def _repr_(self) -> str:
        """Return text such as (10|2)(|0), with commas if some letter has several digits."""
        are_digits = all(len(str(abs(letter))) == 1 for letter, _ in self._data)
        separator = "" if are_digits else ","
        texts = [[separator.join(map(str, half)) for half in pair] for pair in self.factors()]
        text = "".join(f"({a}|{b})" if a or b else "()" for a, b in texts) or "()"
        # Without any comma, each digit would be read back as a letter.
        return text if separator in text else re.sub("[0-9]+'?", r"\g<0>,", text, count=1)

    def _latex_(self) -> str:
        return self._repr_().replace("|", r"{\mid}")

    def word(self) -> HeckeWord:
        r"""
        Return the word of this factorization, without its indices.

        EXAMPLES::

            sage: from sage_kh import *
            sage: UnimodalFactorization([1, 0, 2], [-1, 1, 2]).word()
            [1, 0, 2]
        """
        words = HeckeWords(self.parent()._element, len(self), True, self._cartan)
        return words(self._letters())

    def signed_permutation(self) -> Any:
        r"""
        Return the 0-Hecke product of the word.

        EXAMPLES::

            sage: from sage_kh import *
            sage: UnimodalFactorization("(1|02)").signed_permutation()
            [-2, 3, 1]
        """
        return self.word().signed_permutation()

    def indices(self) -> list[int]:
        r"""
        Return the list of the indices of the letters, which are negative for falling letters.

        EXAMPLES::

            sage: from sage_kh import *
            sage: UnimodalFactorization([1, 0, 2], [-1, 1, 2]).indices()
            [-1, 1, 2]
        """
        return [index for _, index in self._data]

    def weight(self) -> list[int]:
        r"""
        Return the list of the numbers of letters in the factors, up to the last nonempty factor.

        EXAMPLES::

            sage: from sage_kh import *
            sage: UnimodalFactorization([1, 0, 2], [-1, 1, 3]).weight()
            [2, 0, 1]
        """
        return weight_of(self.indices())

    def factors(self) -> list[tuple[list[int], list[int]]]:
        r"""
        Return the list of the factors, each as the pair of its falling and its rising letters.

        EXAMPLES::

            sage: from sage_kh import *
            sage: UnimodalFactorization([1, 0, 2], [-1, 1, 2]).factors()
            [([1], [0]), ([], [2])]
        """
        factors: list[tuple[list[int], list[int]]] = [([], []) for _ in self.weight()]
        for letter, index in self._listed():
            factors[abs(index) - 1][index > 0].append(letter)
        return factors


class UnimodalFactorizations(IndexedSet):
    r"""
    The unimodal factorizations of the Hecke words of a signed permutation.

    The set is infinite unless ``max_entry`` or ``weight`` is given.

    INPUT:

    - ``w`` -- a signed permutation
    - ``max_entry`` -- (optional) the number of factors, some of which may be empty
    - ``size`` -- (optional) the number of letters
    - ``weight`` -- (optional) the number of letters in each factor
    - ``cartan_type`` -- ``'A'``, ``'B'``, ``'C'`` or ``'D'``; by default the type of ``w``, and
      ``'C'`` for a bare list

    EXAMPLES::

        sage: from sage_kh import *
        sage: U = UnimodalFactorizations([-2, 3, 1], max_entry=10, size=12); U
        Unimodal factorizations of [-2, 3, 1] of size 12 with entries up to 10
        sage: U.cardinality()
        5581982640

    TESTS::

        sage: TestSuite(UnimodalFactorizations([-2, 3, 1], 2, 3)).run()
    """

    Element = UnimodalFactorization

    @staticmethod
    def __classcall_private__(
        cls: Any,
        w: Any,
        max_entry: Any = None,
        size: Any = None,
        weight: Any = None,
        cartan_type: Any = None,
    ) -> UnimodalFactorizations:
        """Return the unique set for these arguments, after checking them."""
        w, cartan = read_typed_element(w, cartan_type)
        bounds = IndexBounds.read(max_entry, size, weight, cartan.length(w))
        # Pickles of type C name no type, and equal sets must get equal arguments.
        letter = () if cartan == C else (str(cartan),)
        return super().__classcall__(cls, w, *bounds, *letter)

    def __init__(
        self,
        w: OneLine,
        max_entry: int | None,
        size: int | None,
        weight: tuple[int, ...] | None,
        letter: str = "C",
    ) -> None:
        self._element = w
        self._w, self._type = trimmed(w), TYPES[letter]
        self._bounds = IndexBounds(max_entry, size, weight)
        self._key = "factorizations", self._w, self._bounds, letter
        super().__init__(finite=self._bounds.max_entry is not None)

    def _repr_(self) -> str:
        in_type = "" if self._type == C else f" in type {self._type}"
        return f"Unimodal factorizations of {list(self._w)}{in_type}{self._bounds.describe()}"

    def _make_paths(self) -> FactorizationPaths:
        factors, size, weight = self._bounds
        automaton = PrefixAutomaton(self._w, self._type)
        return FactorizationPaths(automaton, factors or 0, size, weight, self._type)

    def _stage(self, number: int) -> UnimodalFactorizations:
        return UnimodalFactorizations(self._w, number, self._bounds.size, None, self._type)

    def _read(self, data: Any) -> _Pairs:
        return _read_pairs(data, self._type)

    def _excludes(self, pairs: _Pairs) -> str | None:
        """Return why a factorization is not in this set, or None if it is."""
        word = tuple(letter for letter, _ in pairs)
        return self._bounds.excludes([index for _, index in pairs]) or product_mismatch(
            word, self._w
        )
