"""The one place that enforces ``limits.memory`` and ``limits.dense_rank``.

An algorithm runs inside ``with Budget("the product"):``, and counts no bytes. Two things watch it.

- The containers of ``core/arithmetic`` are refused a block of memory that would pass the limit.
- The *periodic check* compares the limit with the memory that the process has gained since the
  outermost budget began. It also answers Ctrl-C, and shows that a long call is still at work.
  Compiled loops reach it through ``poll``. Python's loops reach it through ``check_limits``, or
  through a ``Progress`` or a ``LinearCombination``, which call that function.

An algorithm that knows the size of its answer also refuses in advance, with ``require_entries`` or
``require_bytes``.

For a permutation of high rank the answer may be tiny or astronomical, and no formula tells which.
So if more than ``limits.dense_rank`` of its entries are not fixed points, the computation gets only
a *trial*: little memory and few steps of search, after which it is refused.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from typing import Any, TypeVar, cast

from ._budget_checks import Budget as Budget
from ._budget_checks import available_bytes as available_bytes
from ._budget_checks import check_limits as check_limits
from ._budget_checks import count_work as count_work
from ._budget_checks import for_other_thread as for_other_thread
from ._budget_checks import moved_entries as moved_entries
from ._budget_checks import require_bytes as require_bytes
from ._budget_checks import require_entries as require_entries
from ._budget_checks import results_of_call

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")
Item = TypeVar("Item")


def within_budget(task: str) -> Callable[[Function], Function]:
    """Return a decorator that runs a function in ``Budget(task)``, so its steps share one limit."""
    budget = Budget(task)

    def decorator(function: Function) -> Function:
        @wraps(function)
        def limited(*arguments: Any, **options: Any) -> Any:
            with budget:
                return function(*arguments, **options)

        return cast(Function, limited)

    return decorator


def checked(items: Iterable[Item]) -> Iterator[Item]:
    """Yield the items, and run the periodic check before each. This suits a comprehension."""
    for item in items:
        check_limits()
        yield item


def once_per_call(function: Callable[..., Result]) -> Callable[..., Result]:
    """Return a function that keeps its results until the outermost budget ends.

    No caller may change a result. Outside every budget nothing is kept.
    """

    def remembered(*arguments: Any) -> Result:
        results = results_of_call()
        key = function, arguments
        if key not in results:
            results[key] = function(*arguments)
        return results[key]

    return remembered
