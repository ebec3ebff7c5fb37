"""The characters by which a homogeneous bundle is stored.

A bundle is determined in K-theory by the character of its fibre. In a classical type without a
torus, the whole vector space V is a trivial bundle, so in K-theory one large successive quotient of
the tautological flag equals rank(V) minus the other successive quotients. That substitution gives
the *short character*, which has the same class in fewer variables. On P^40, the short character of
the 20th exterior power of the quotient bundle has 21 weights, though its fibre has too many weights
to list.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..._budget import Budget
from ...limits import LimitError
from ._characters import Character

CharacterFunction = Callable[[], Character]


class EquivalentCharacters(NamedTuple):
    """The character of a bundle's fibre and its short character. At least one is not None."""

    fibre: Character | None
    short: Character | None = None

    @property
    def known(self) -> list[Character]:
        """The characters that are not None, with the character of the fibre first."""
        return [character for character in self if character is not None]

    @property
    def smallest(self) -> Character:
        """The known character with the fewest weights."""
        return min(self.known, key=len)

    @property
    def in_few_variables(self) -> Character:
        """The short character if it is known, and otherwise the character of the fibre."""
        return self.known[-1]

    def mapped(self, function: Callable[[Character], Character]) -> EquivalentCharacters:
        """Return the images under a function, which must not increase the number of weights."""
        return EquivalentCharacters(
            *(None if character is None else function(character) for character in self)
        )


def compute_characters(
    task: str, fibre: CharacterFunction | None, short: CharacterFunction | None
) -> EquivalentCharacters:
    """Return the character of a fibre and the short character, or one of the two.

    The functions ``fibre`` and ``short`` compute them, and one function may be None. If both are
    given, each runs on a small budget, and a character that exceeds the budget is left out. If both
    characters exceed it, return the first one that fits within the full limits. ``task`` names the
    computation in error messages.
    """
    if fibre is None or short is None:
        with Budget(task):
            return EquivalentCharacters(fibre and fibre(), short and short())
    found = _on_trial(task, fibre)
    if found is not None and len(found) <= 1:
        return EquivalentCharacters(found)  # no other character would be shorter
    characters = EquivalentCharacters(found, _on_trial(task, short))
    if characters.known:
        return characters
    with suppress(LimitError):
        return compute_characters(task, fibre, None)
    return compute_characters(task, None, short)


def _on_trial(task: str, make: CharacterFunction) -> Character | None:
    """Return ``make()``, or None if it exceeds the small budget of ``Budget.trial``."""
    try:
        with Budget.trial(task):
            return make()
    except LimitError:
        return None


def apply_operation(
    task: str, operation: Callable[..., Character], *operands: EquivalentCharacters
) -> EquivalentCharacters:
    """Return the characters of the result of an operation on bundles, such as a tensor product.

    ``operation`` takes one character of each operand. The class of its result in
    K-theory must depend only on the classes of the operands.
    """

    def on_fibres() -> Character:
        return operation(*(characters.fibre for characters in operands))

    def on_short_characters() -> Character:
        return operation(*(characters.in_few_variables for characters in operands))

    has_fibres = all(characters.fibre is not None for characters in operands)
    has_short_characters = any(characters.short is not None for characters in operands)
    return compute_characters(
        task,
        on_fibres if has_fibres else None,
        on_short_characters if has_short_characters else None,
    )
