"""A bundle by the weights of its fibre, and by a shorter character where there is one."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from ..._budget import Budget
from ...limits import LimitError
from ._characters import Character

Maker = Callable[[Budget], Character]


class Forms(NamedTuple):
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

    def mapped(self, function: Callable[[Character], Character]) -> Forms:
        """For a function that makes no more weights."""
        return Forms(*(None if character is None else function(character) for character in self))


def made(task: str, fibre: Maker | None, short: Maker | None) -> Forms:
    """Keep each form that is quick to make. If neither is, keep the first that fits."""
    if fibre is None or short is None:
        return Forms(fibre and fibre(Budget(task)), short and short(Budget(task)))
    found = _on_trial(task, fibre)
    # No form is shorter than that of a line bundle.
    forms = Forms(found, None if found is not None and len(found) <= 1 else _on_trial(task, short))
    if forms.known:
        return forms
    with suppress(LimitError):
        return made(task, fibre, None)
    return made(task, None, short)


def _on_trial(task: str, make: Maker) -> Character | None:
    """The character, or None if a small budget is not enough to make it."""
    try:
        return make(Budget.trial(task))
    except LimitError:
        return None


def applied(task: str, operation: Callable[..., Character], *operands: Forms) -> Forms:
    """Apply a function of some characters and a budget, which respects their classes."""

    def on_fibres(budget: Budget) -> Character:
        return operation(*(forms.fibre for forms in operands), budget=budget)

    def on_short_forms(budget: Budget) -> Character:
        return operation(*(forms.in_few_variables for forms in operands), budget=budget)

    has_fibres = all(forms.fibre is not None for forms in operands)
    has_short_forms = any(forms.short is not None for forms in operands)
    return made(
        task, on_fibres if has_fibres else None, on_short_forms if has_short_forms else None
    )
