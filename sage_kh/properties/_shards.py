"""The job of running a user's function on the elements of a group or of a list."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from itertools import permutations
from typing import Any

from sage.combinat.permutation import Permutations

from .._text.reading import shown
from ..conjectures._cases import Cases
from ..conjectures._jobs import Job, Outcome, job_of_cases, type_parameter
from ..conjectures.reports import PROPERTY, Counterexample, LeftOut
from ..core.limits import LimitError
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._signed import OneLine
from ..permutations.group import _group_of
from ._sending import Parcel

_MOST_ELEMENTS = C.order(10)
# The elements of a shard start with the same absolute values. With this many, W_6 has 120 shards.
_SHARED_ENTRIES = 3
_LONGEST_REASON = 300  # characters


@lru_cache(maxsize=32)
def _element_maker(cartan: Cartan, n: int) -> Callable[[OneLine], Any]:
    """The map from one-line forms with n entries to the elements of their group."""
    if cartan.has_signs:
        group = _group_of(cartan, n)
        return partial(group.element_class, group)
    symmetric_group = Permutations(n)
    return lambda w: symmetric_group(list(w))


def _truth_value(answer: Any) -> bool:
    """Take NumPy's truth values too. Another answer may come of a missing ``return`` or ``all``."""
    kind = type(answer)
    if kind.__module__ == "numpy" and kind.__name__.startswith("bool"):
        return bool(answer)
    raise TypeError(
        f"the function must return True or False, not {shown(answer)} of type {kind.__name__}"
    )


def _reason(error: BaseException) -> str:
    """An error in one line."""
    text = " ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":")
    return text if len(text) <= _LONGEST_REASON else text[:_LONGEST_REASON] + "..."


def _outcome(test: Parcel, cartan: Cartan, n: int, elements: Iterable[OneLine]) -> Outcome:
    """Run the function on some elements. One on which it raises an error is left out."""
    outcome = Outcome()
    function = test.function
    element = _element_maker(cartan, n)
    for w in elements:
        try:
            answer = function(element(w))
            holds = answer if type(answer) is bool else _truth_value(answer)
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # Sage's errors for signals are no Exception
            outcome.left_out.append(LeftOut(w, _reason(error)))
            continue
        outcome.elements += 1
        if not holds:
            outcome.counterexamples.append(Counterexample(w, (), True, False))
    return outcome


def _check_block(test: Parcel, cartan: Cartan, n: int, start: OneLine) -> Outcome:
    return _outcome(test, cartan, n, cartan.elements(n, start))


def _check_one(test: Parcel, cartan: Cartan, w: OneLine) -> Outcome:
    return _outcome(test, cartan, len(w), [w])


def _name_parameter(test: Parcel) -> dict[str, str]:
    """A lambda has no name to report."""
    name = getattr(test.function, "__name__", None)
    return {"name": name} if isinstance(name, str) and name.isidentifier() else {}


def group_job(test: Parcel, rank: int, cartan: Cartan) -> Job:
    """The job for a whole group."""
    n = cartan.entries(rank)
    if cartan.order(n) > _MOST_ELEMENTS:
        raise LimitError(
            f"a check of a whole group stops at {_MOST_ELEMENTS:,} elements, and {cartan}{rank} "
            "has more; give a count, for a random sample"
        )
    starts = permutations(range(1, n + 1), min(n, _SHARED_ENTRIES))
    shards = [partial(_check_block, test, cartan, n, start) for start in starts]
    parameters = {**_name_parameter(test), "rank": rank, **type_parameter(cartan)}
    return Job(PROPERTY, parameters, shards, cartan.order(n))


def list_job(test: Parcel, cases: Cases) -> Job:
    """The job for a list or a sample."""
    parameters = {**_name_parameter(test), **cases.parameters}
    check = partial(_check_one, test, cases.cartan)
    return job_of_cases(PROPERTY, parameters, check, cases.elements)
