"""Running the transition recurrence: from which element, and on how many threads."""

from __future__ import annotations

from collections import Counter
from math import inf
from typing import Any

from .._progress import Progress
from ..arithmetic._linear_combination import LinearCombination
from ..arithmetic._overflow import retry_on_overflow
from ..limits import _CEILINGS, LimitError
from ..permutations._cartan import Cartan
from ..permutations._shapes import Expansion, Shape
from ..permutations._signed import OneLine, inverse
from ._single_transitions import after_single_steps, children
from ._threads import thread_count
from ._transition_frontier import TransitionFrontier

_LARGE_RANK = (
    32  # entries, past which storing each element of a mere chain costs more than its step
)
_FEW_CHAINS = 64  # which are followed one by one. More are likely to meet, and are better stored
_FEW_ELEMENTS = 30_000  # elements, which take less time than planning does
_CLEARLY_LESS = 0.8  # of an element's work, below which its inverse is expanded instead


def run_transitions(
    w: OneLine, cartan: Cartan, max_beta_power: int | None, threads: int | None = None
) -> Expansion:
    """The terms whose size is at most ``max_beta_power`` above the length. The threads change no result."""
    if cartan.has_signs and len(w) > _LARGE_RANK:
        # An element and its inverse have one function, and a chain runs down from the last descent.
        nearer = min(w, inverse(w), key=_last_descent)
        if (terms := _by_chains(nearer, cartan)) is not None:
            largest = inf if max_beta_power is None else cartan.length(w) + max_beta_power
            return {shape: count for shape, count in terms.items() if sum(shape) <= largest}
        w = after_single_steps(w, cartan)
    return _by_frontier(w, cartan, max_beta_power, threads)


def _last_descent(w: OneLine) -> int:
    """Its position, from 1, or 0 if the entries increase."""
    return next((r for r in range(len(w) - 1, 0, -1) if w[r - 1] > w[r]), 0)


def _by_chains(w: OneLine, cartan: Cartan) -> Expansion | None:
    """The whole expansion if the transitions seldom branch, and otherwise None."""
    terms: LinearCombination[Shape] = LinearCombination()
    waiting = [(w, 1)]
    room = _FEW_CHAINS
    while waiting:
        start, multiplicity = waiting.pop()
        end = after_single_steps(start, cartan)
        branches = children(end, cartan, room)
        if branches is None:
            return None
        room -= len(branches)
        waiting += [(u, multiplicity * count) for u, count in Counter(branches).items()]
        if not branches:
            (shape,) = _by_frontier(end, cartan, 0, 1)  # it increases, so it is one shape
            terms.add_term(shape, multiplicity)
    return terms


def _by_frontier(
    w: OneLine, cartan: Cartan, max_beta_power: int | None, threads: int | None
) -> Expansion:
    """Run the compiled recurrence, and start again with more room if it runs out."""
    most = 2 * _CEILINGS["rank"]

    def attempt(limbs: int, positions: int) -> Expansion:
        # Type A needs fixed points before the element, and fills the positions with them.
        if positions >= 2 * most or (cartan.has_signs and positions > first_positions):
            raise LimitError(f"a transition passed rank {most}, the most that fits")
        padding = 0 if cartan.has_signs else min(positions, most) - len(w)
        start = (*range(1, padding + 1), *(value + padding for value in w))
        return _run_frontier(start, cartan, max_beta_power, limbs, threads, progress)

    first_positions = 2 * len(w)
    with Progress("transitions", "elements") as progress:
        return retry_on_overflow(attempt, limbs=1, positions=first_positions)


def _run_frontier(
    w: OneLine,
    cartan: Cartan,
    max_beta_power: int | None,
    limbs: int,
    threads: int | None,
    progress: Progress,
) -> Expansion:
    """Try on one thread first. A large expansion starts again, planned and on all threads."""
    frontier = TransitionFrontier(w, cartan, max_beta_power, limbs, 1)
    if frontier.run(None, progress, _FEW_ELEMENTS) is not None:
        return frontier.result()
    del frontier
    from concurrent.futures import ThreadPoolExecutor

    # An element and its inverse have one function. The work at beta = 0 shows which is cheaper.
    if cartan.has_signs and max_beta_power != 0 and w != inverse(w):
        work: Any = TransitionFrontier(w, cartan, 0, limbs, 1).run(None, progress)
        of_inverse = TransitionFrontier(inverse(w), cartan, 0, limbs, 1)
        if of_inverse.run(None, progress, int(_CLEARLY_LESS * work)):
            w = inverse(w)
        del of_inverse
    threads = threads or thread_count()
    frontier = TransitionFrontier(w, cartan, max_beta_power, limbs, threads)
    with ThreadPoolExecutor(threads) as pool:
        frontier.run(pool, progress)
    return frontier.result()
