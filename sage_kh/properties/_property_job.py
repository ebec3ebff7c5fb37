"""The job of running a user's function, and of confirming in the caller what workers found.

A shard is a block of elements that is run and saved as a unit.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from itertools import accumulate
from math import isqrt
from random import Random
from typing import Any
from uuid import uuid4

from .._text.reading import shown
from .._text.typeset import escaped
from ..jobs._checkpoints import file_digest
from ..jobs._job import FunctionIdentity, Job, Outcome, error_in_one_line
from ..jobs.reports import PROPERTY, Counterexample, LeftOut, VerificationError
from ._arguments import Block, ShardedArguments, report_label
from ._opened_files import files_read
from ._pickling import PortableFunction

Shard = Block | list[Any]
Verdict = bool | str  # the function's answer, or the text of the error that it raised


class StatefulFunctionError(Exception):
    """A worker's copy of the function kept data between elements, in the variable named."""


def _truth_value(answer: Any) -> bool:
    """Convert a NumPy Boolean. Refuse all else, such as the None of a missing ``return``."""
    kind = type(answer)
    if kind.__module__ == "numpy" and kind.__name__.startswith("bool"):
        return bool(answer)
    raise TypeError(
        f"the function must return True or False, not {shown(answer)} of type {kind.__name__}"
    )


def _verdict(function: Callable[[Any], Any], member: Any) -> Verdict:
    try:
        answer = function(member)
        return answer if type(answer) is bool else _truth_value(answer)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # Sage's errors for signals are no Exception
        return error_in_one_line(error)


def _run_shard(test: PortableFunction, shard: Shard, has_checkpoint: bool) -> Outcome:
    """Run the function on one shard. A member on which it raises an error is left out."""
    with ExitStack() as stack:
        if test.session:
            stack.enter_context(test.session.applied())
        tables = test.dependencies.tables if test.session or has_checkpoint else []
        sizes = [len(table) for _, table in tables]
        paths = stack.enter_context(files_read()) if has_checkpoint else set()
        failures = [
            (position, member, verdict)
            for position, member in enumerate(shard)
            if (verdict := _verdict(test.function, member)) is not True
        ]

    outcome = Outcome(len(shard))
    if test.session:
        outcome.failures = {position: verdict for position, _, verdict in failures}
    grown = (name for (name, table), size in zip(tables, sizes) if len(table) != size)
    outcome.grown_table = next(grown, "")
    for path in paths - test.file_digests.keys():
        test.file_digests[path] = file_digest(path)
    # The function may have kept what it read for an earlier shard.
    outcome.files = dict(test.file_digests)
    for _, member, verdict in failures:
        w, text = report_label(member)
        if isinstance(verdict, str):
            outcome.left_out.append(LeftOut(w, f"at {text}, {verdict}" if text else verdict))
            outcome.elements -= 1
        else:
            outcome.counterexamples.append(Counterexample(w, (), True, False, text))
    return outcome


def _samples(shards: list[Shard]) -> list[list[int]]:
    """Choose about sqrt(N) of the N members, with a fixed seed, by their index in each shard."""
    starts = list(accumulate(map(len, shards), initial=0))
    samples: list[list[int]] = [[] for _ in shards]
    for position in Random(0).sample(range(starts[-1]), isqrt(starts[-1] - 1) + 1):
        index = bisect(starts, position) - 1
        samples[index].append(position - starts[index])
    return samples


def _verdict_text(verdict: Verdict) -> str:
    return f"raised {verdict}" if isinstance(verdict, str) else f"returned {verdict}"


def _confirm(
    test: PortableFunction,
    shards: list[Shard],
    samples: list[list[int]],
    index: int,
    outcome: Outcome,
) -> None:
    """Try a worker's failures and a sample of its shard again here, and refuse a difference."""
    if outcome.failures is None:
        return
    if outcome.grown_table:
        raise StatefulFunctionError(outcome.grown_table)
    for position in sorted({*outcome.failures, *samples[index]}):
        member = shards[index][position]
        here = _verdict(test.function, member)
        there = outcome.failures.get(position, True)
        if here != there and not (isinstance(here, str) and isinstance(there, str)):
            if isinstance(there, str):
                cause = "a worker lacks a package, a file or the memory that the function needs"
            else:
                cause = (
                    "the function depends on something that a worker does not share: a file, a "
                    "setting of an installed library, a cache, chance, the time, or earlier calls"
                )
            w, text = report_label(member)
            raise VerificationError(
                f"on {escaped(text) or list(w)}, the function {_verdict_text(there)} in a worker, "
                f"but {_verdict_text(here)} in this process. The likely cause is that {cause}. "
                "Leave out jobs and executor to run the whole check in this process"
            )


def property_job(
    test: PortableFunction, members: ShardedArguments, identity: FunctionIdentity | None
) -> Job:
    """Return the job that runs a function on some members.

    The ``identity`` has the digests of the function and its runtime, which a checkpoint stores.
    """
    name = getattr(test.function, "__name__", None)  # a lambda has none to report
    named = {"name": name} if isinstance(name, str) and name.isidentifier() else {}
    shards = list(members.shards)
    return Job(
        PROPERTY,
        named | members.parameters,
        [partial(_run_shard, test, shard, identity is not None) for shard in shards],
        sum(map(len, shards)),
        key=uuid4().hex,
        needs_sage=True,
        identity=identity,
        confirm=partial(_confirm, test, shards, _samples(shards)),
    )
