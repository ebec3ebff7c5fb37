"""Running the transition recurrence: from which element, and on how many threads."""

from __future__ import annotations

from typing import Any

from .._budget import Budget
from .._progress import Progress
from ..limits import _CEILINGS, LimitError
from ..permutations._cartan import Cartan
from ..permutations._shapes import Expansion
from ..permutations._signed import OneLine, inverse
from ._crew import thread_count
from ._single_steps import after_single_steps
from ._transitions import Frontier, TooFewLimbs, TooFewPositions

_WIDE = 32  # entries, past which storing each element of a mere chain costs more than its step
_SMALL = 30_000  # elements, which take less time than planning does


def run_transitions(
    w: OneLine, cartan: Cartan, spare: int | None, budget: Budget, threads: int | None = None
) -> Expansion:
    """The terms whose size is at most ``spare`` above the length. The threads change no result."""
    if cartan.has_signs and len(w) > _WIDE:
        w = after_single_steps(w, cartan)
    limbs, padding = 1, 0 if cartan.has_signs else len(w)
    with Progress("transitions", "elements") as progress:
        while True:
            start = (*range(1, padding + 1), *(value + padding for value in w))
            try:
                return _attempt(start, cartan, spare, limbs, threads, budget, progress)
            except TooFewLimbs:
                limbs *= 2
            except TooFewPositions:
                most = 2 * _CEILINGS["rank"]
                if not padding or len(start) >= most:
                    raise LimitError(
                        f"a transition passed rank {most}, the most that fits"
                    ) from None
                padding = min(2 * padding, most - len(w))


def _attempt(
    w: OneLine,
    cartan: Cartan,
    spare: int | None,
    limbs: int,
    threads: int | None,
    budget: Budget,
    progress: Progress,
) -> Expansion:
    frontier = Frontier(w, cartan, spare, limbs, 1, budget)
    if frontier.run(None, progress, _SMALL) is not None:
        return frontier.result()
    del frontier
    from concurrent.futures import ThreadPoolExecutor

    # An element and its inverse have one function. The work at beta = 0 shows which is cheaper,
    # where the difference is clear.
    if cartan.has_signs and spare != 0 and w != inverse(w):
        work: Any = Frontier(w, cartan, 0, limbs, 1, budget).run(None, progress)
        if Frontier(inverse(w), cartan, 0, limbs, 1, budget).run(None, progress, work * 4 // 5):
            w = inverse(w)
    threads = threads or thread_count()
    frontier = Frontier(w, cartan, spare, limbs, threads, budget)
    with ThreadPoolExecutor(threads) as pool:
        frontier.run(pool, progress)
    return frontier.result()
