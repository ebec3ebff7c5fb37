"""The choice of how to run the transition recurrence of a K-Stanley function.

The recurrence writes G_w as a sum of functions G_u, where we call each u a *child* of w. It is
stated in ``_transition_step.pxd``. Three choices affect the time and never the result:

- An element of large rank often has a long chain of transitions with one child each. Those are made
  in place, by ``_single_transitions.pyx``. Other elements go to ``_transition_frontier.pyx``, which
  stores them and so expands each only once.
- In types B, C and D, G_w is also the function of the inverse of w, which may need less work.
- A large expansion runs on several threads.
"""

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

# Above this rank, storing an element that has one child costs more than its transition.
_LARGE_RANK = 32
# ``_by_chains`` gives up after this many branches. More branches are likely to reach the same
# element, and ``TransitionFrontier`` expands such an element only once.
_FEW_CHAINS = 64
# Expanding this many elements takes less time than starting threads and trying the inverse.
_FEW_ELEMENTS = 30_000
# The inverse is expanded in place of an element if it needs at most this fraction of the work.
_CLEARLY_LESS = 0.8


def run_transitions(
    w: OneLine, cartan: Cartan, max_beta_power: int | None, threads: int | None = None
) -> Expansion:
    """Return the expansion of G_w as {shape: coefficient}. The caller opens the budget.

    INPUT:

    - ``w`` -- a signed permutation in one-line form
    - ``cartan`` -- its Cartan type
    - ``max_beta_power`` -- by how much the size of a shape may exceed the length of w, or None
    - ``threads`` -- the number of threads for a large expansion; by default ``thread_count()``
    """
    if cartan.has_signs and len(w) > _LARGE_RANK:
        # G_w is also the function of the inverse of w. Transitions move the last descent down to 0,
        # so start from whichever of the two has the earlier last descent.
        nearer = min(w, inverse(w), key=_last_descent)
        if (terms := _by_chains(nearer, cartan)) is not None:
            largest = inf if max_beta_power is None else cartan.length(w) + max_beta_power
            return {shape: count for shape, count in terms.items() if sum(shape) <= largest}
        w = after_single_steps(w, cartan)
    return _by_frontier(w, cartan, max_beta_power, threads)


def _last_descent(w: OneLine) -> int:
    """Return the last position r with w(r) > w(r + 1), or 0 if the entries increase."""
    return next((r for r in range(len(w) - 1, 0, -1) if w[r - 1] > w[r]), 0)


def _by_chains(w: OneLine, cartan: Cartan) -> Expansion | None:
    """Return the expansion of G_w by transitions in place, or None if they branch too often."""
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
            (shape,) = _by_frontier(end, cartan, 0, 1)  # increasing, so G_end has one term
            terms.add_term(shape, multiplicity)
    return terms


def _by_frontier(
    w: OneLine, cartan: Cartan, max_beta_power: int | None, threads: int | None
) -> Expansion:
    """Return the expansion of G_w by ``TransitionFrontier``, restarting it after an overflow.

    The arguments are as for ``run_transitions``.
    """
    most = 2 * _CEILINGS["rank"]

    def attempt(limbs: int, positions: int) -> Expansion:
        """Return the expansion, with room for ``limbs`` words and ``positions`` entries."""
        # In type A, fixed points are put in front of w to fill the positions. In the other types
        # more positions cannot help, so a request for more is an error.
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
    """Return the expansion of G_w, with coefficients of ``limbs`` machine words.

    It is tried on one thread first. If it proves large, it starts again on all threads, from w or
    from its inverse.
    """
    frontier = TransitionFrontier(w, cartan, max_beta_power, limbs, 1)
    if frontier.run(None, progress, _FEW_ELEMENTS) is not None:
        return frontier.result()
    del frontier
    from concurrent.futures import ThreadPoolExecutor

    # G_w is also the function of the inverse of w. Expanding both at beta = 0 estimates which of
    # the two needs less work.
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
