"""The one place where a method is chosen."""

from __future__ import annotations

import gc
from collections.abc import Callable, Sequence
from operator import itemgetter
from typing import Generic, TypeVar

from ..limits import LimitError

# After a refusal, a method is worth a try if it is quick, or if the estimates, which err by a
# factor of about 4 each, cannot tell it from the first.
_QUICK_SECONDS = 20
_UNCERTAINTY = 16
# Below this, no other method could save much more than the time of its own estimate.
_NEGLIGIBLE_SECONDS = 2e-4

_LARGEST_EXPONENT = 300  # so that a product of three estimates is still a float

Task = TypeVar("Task")
Answer = TypeVar("Answer")


class Method(Generic[Task, Answer]):
    """One way to do a task.

    Its cost is an estimate of its seconds, and affects no result. The constants of each estimate
    are fitted to timings; ``benchmarks/methods.py`` shows how well they choose.
    """

    def __init__(
        self,
        name: str,
        needs: str,
        applies: Callable[[Task], bool],
        cost: Callable[[Task], float],
        run: Callable[[Task], Answer],
    ) -> None:
        self.name, self.needs = name, needs
        self.applies, self.cost, self.run = applies, cost, run


def power_of_two(exponent: float) -> float:
    """For estimates, which may pass the range of floats."""
    return 2.0 ** min(exponent, _LARGEST_EXPONENT)


def _with_costs(
    methods: Sequence[Method[Task, Answer]], task: Task
) -> list[tuple[float, Method[Task, Answer]]]:
    """The methods that apply, each after its cost, from the cheapest."""
    applying = [(method.cost(task), method) for method in methods if method.applies(task)]
    return sorted(applying, key=itemgetter(0))


def ranked(methods: Sequence[Method[Task, Answer]], task: Task) -> list[Method[Task, Answer]]:
    """Those that apply, from the cheapest."""
    return [method for _, method in _with_costs(methods, task)]


def by_cheapest(methods: Sequence[Method[Task, Answer]], task: Task) -> Answer:
    """Return the answer of the method with the least estimate.

    The methods are asked in their order, and no more are asked once one has a negligible estimate.
    If a method passes a limit, the next is tried. If all do, the refusal is the first one's.
    """
    refusals: list[str] = []
    candidates = []
    for method in methods:
        if not method.applies(task):
            continue
        cost = method.cost(task)
        if cost >= _NEGLIGIBLE_SECONDS:
            candidates.append((cost, method))
            continue
        try:
            return method.run(task)
        except LimitError as error:
            refusals.append(str(error))
    candidates.sort(key=itemgetter(0))
    least_cost = 0 if refusals else candidates[0][0]
    for cost, method in candidates:
        if refusals and cost >= max(_QUICK_SECONDS, _UNCERTAINTY * least_cost):
            break
        if refusals:
            gc.collect()  # or what the refused method left behind would add to the next one's peak
        try:
            return method.run(task)
        except LimitError as error:
            refusals.append(str(error))  # the error itself would keep the method's memory
    raise LimitError(refusals[0])


def named(methods: Sequence[Method[Task, Answer]], name: object) -> Method[Task, Answer]:
    """The method of a name, in any case, and with spaces or underscores."""
    for method in methods:
        if isinstance(name, str) and name.lower().replace("_", " ") == method.name:
            return method
    names = ", ".join(repr(method.name) for method in methods)
    raise ValueError(f"there is no algorithm {name!r}; the algorithms are {names}")


def by_name(methods: Sequence[Method[Task, Answer]], name: object, task: Task) -> Answer:
    """The answer of the method that the user named, which must apply."""
    method = named(methods, name)
    if not method.applies(task):
        others = ", ".join(repr(other.name) for other in ranked(methods, task))
        raise ValueError(f"the algorithm {method.name!r} needs {method.needs}; here, use {others}")
    return method.run(task)
