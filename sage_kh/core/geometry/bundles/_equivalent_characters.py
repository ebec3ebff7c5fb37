"""A bundle by the weights of its fibre, and by a shorter character where there is one."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..._budget import Budget
from ...limits import LimitError
from ._characters import Character

CharacterFunction = Callable[[Budget], Character]


class EquivalentCharacters(NamedTuple):
    """Characters with one class in K-theory. At least one is there.

    In a classical type without a torus, the whole vector space is a trivial bundle. So one large
    block of the flag is a difference of that and the others, in few variables. Then a power of Q
    on P^30 has a short form of a few weights, though its fibre has too many to list.
    """

    fibre: Character | None
    short: Character | None = None

    @property
    def known(self) -> list[Character]:
        return [character for character in self if character is not None]

    @property
    def smallest(self) -> Character:
        return min(self.known, key=len)

    @property
    def in_few_variables(self) -> Character:
        """The short form if it is known, and otherwise the fibre."""
        return self.known[-1]

    def mapped(self, function: Callable[[Character], Character]) -> EquivalentCharacters:
        """For a function that makes no more weights."""
        return EquivalentCharacters(
            *(None if character is None else function(character) for character in self)
        )


def compute_characters(
    task: str, fibre: CharacterFunction | None, short: CharacterFunction | None
) -> EquivalentCharacters:
    """Keep each form that is quick to make. If neither is, keep the first that fits."""
    if fibre is None or short is None:
        return EquivalentCharacters(fibre and fibre(Budget(task)), short and short(Budget(task)))
    found = _on_trial(task, fibre)
    # No form is shorter than that of a line bundle.
    characters = EquivalentCharacters(
        found, None if found is not None and len(found) <= 1 else _on_trial(task, short)
    )
    if characters.known:
        return characters
    with suppress(LimitError):
        return compute_characters(task, fibre, None)
    return compute_characters(task, None, short)


def _on_trial(task: str, make: CharacterFunction) -> Character | None:
    """The character, or None if a small budget is not enough to make it."""
    try:
        return make(Budget.trial(task))
    except LimitError:
        return None


def apply_operation(
    task: str, operation: Callable[..., Character], *operands: EquivalentCharacters
) -> EquivalentCharacters:
    """Apply a function of some characters and a budget, which respects their classes."""

    def on_fibres(budget: Budget) -> Character:
        return operation(*(characters.fibre for characters in operands), budget=budget)

    def on_short_characters(budget: Budget) -> Character:
        return operation(*(characters.in_few_variables for characters in operands), budget=budget)

    has_fibres = all(characters.fibre is not None for characters in operands)
    has_short_characters = any(characters.short is not None for characters in operands)
    return compute_characters(
        task,
        on_fibres if has_fibres else None,
        on_short_characters if has_short_characters else None,
    )
