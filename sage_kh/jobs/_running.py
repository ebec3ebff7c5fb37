"""Running a job: reading its checkpoint, running the missing shards, and making the report.

The outcome of each shard is validated as it arrives, and only then saved. A report is made only if
the outcomes account for every case of the job. ``_executors`` decides where the shards run.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, NamedTuple

from .._text.reading import read_flag, read_optional
from ..core._machine import available_memory
from ..core._progress_bars import progress_bar
from ..core.limits import LimitError
from . import _worker_tables
from ._checkpoints import Checkpoint, StoredShard
from ._dask_cluster import missing_package_error, require_same_code
from ._executors import start_shards
from ._job import Job, Outcome, error_in_one_line
from .reports import Report, VerificationError

_FINDING_BYTES = 500  # the memory of one counterexample, or of one element left out


class Options(NamedTuple):
    """The options that say how to run a job. None changes its verdict or its counterexamples."""

    jobs: int | None = None
    executor: Executor | None = None
    checkpoint: Any = None
    progress: bool | None = None


def read_options(given: dict[str, Any]) -> Options:
    """Return the validated options in the keyword arguments of a public ``verify_`` function.

    A Dask client is replaced by its executor.
    """
    if unknown := given.keys() - Options._fields:
        raise TypeError(
            f"there is no option {min(unknown)!r}; the options are {', '.join(Options._fields)}"
        )
    jobs = read_optional(given.get("jobs"), "the number of jobs")
    options = Options(**{**given, "jobs": jobs})
    if jobs == 0:
        raise ValueError("the number of jobs must be at least 1")
    if options.executor is not None and jobs is not None:
        raise ValueError("give an executor or a number of jobs, not both")
    if options.progress is not None:
        read_flag(options.progress, "progress")
    if options.executor is None:
        return options
    if hasattr(options.executor, "get_executor"):  # a Dask client
        return options._replace(executor=options.executor.get_executor())
    if not (hasattr(options.executor, "submit") and hasattr(options.executor, "shutdown")):
        raise TypeError("the executor must be a concurrent.futures executor or a Dask Client")
    return options


def run(job: Job, options: Options, resume: bool = True, reuse: bool = True) -> Report:
    """Run a job and return its report.

    INPUT:

    - ``job`` -- the job
    - ``options`` -- where to run the shards, and the checkpoint folder if there is one
    - ``resume`` -- if false, refuse a checkpoint that already holds shards
    - ``reuse`` -- if false, run the stored shards again and replace them
    """
    store, stored = None, {}
    if options.checkpoint is not None:
        if job.legacy:
            _migrate_checkpoint(job.legacy, options, resume)
        store = Checkpoint(options.checkpoint, job)
        stored = _stored_shards(store, resume) if reuse else {}
    # The limits may have been raised since a shard left an element out.
    read = {
        i: x.outcome for i, x in stored.items() if not x.rerun_reason and not x.outcome.left_out
    }
    pending = [index for index in range(len(job.shards)) if index not in read]
    report = _report(job, read | _run_shards(job, pending, options, store, stored))
    if job.identity:
        report = replace(report, resumed=sum(outcome.elements for outcome in read.values()))
    return report


def _stored_shards(store: Checkpoint, resume: bool) -> dict[int, StoredShard]:
    """Return the shards in a checkpoint by their indices. Without ``resume``, it must have none."""
    stored = store.open()
    if stored and not resume:
        raise VerificationError(
            f"{store.folder} already holds work on this check; pass resume=True to go on from "
            "that work, or use a new folder to start again"
        )
    return stored


def _migrate_checkpoint(legacy: Job, options: Options, resume: bool) -> None:
    """Empty a checkpoint in version 1 of the format that holds the shards of the job ``legacy``.

    The stored shards are first run again, and a different result raises ``VerificationError``. Any
    other folder is left as it is.
    """
    store = Checkpoint(options.checkpoint, legacy)
    if store.is_in_version_1():
        stored = _stored_shards(store, resume)
        _run_shards(legacy, sorted(stored), options, store, stored)
        store.clear()


def _run_shards(
    job: Job,
    pending: list[int],
    options: Options,
    store: Checkpoint | None,
    stored: dict[int, StoredShard],
) -> dict[int, Outcome]:
    """Run the shards with the indices ``pending``, and return their outcomes by index.

    Each outcome is validated and then saved in the checkpoint ``store``, if there is one. If it
    replaces a shard in ``stored`` that has a reason to be run again, the two must agree.
    """
    outcomes = {}
    free_bytes = available_memory()
    with ExitStack() as stack:
        stack.callback(_worker_tables.release, job.key)
        results = start_shards(job, pending, options.executor, options.jobs, stack)
        done = len(job.shards) - len(pending)
        bar = progress_bar(options.progress, "shard", len(job.shards), done)
        if bar is not None:
            stack.enter_context(bar)
        for index, result in results:
            outcome = outcomes[index] = _outcome_of_shard(result, index, store)
            require_same_code(outcome.code, f"the worker of shard {index}")
            if job.confirm:
                job.confirm(index, outcome)
            if store:
                if index in stored and stored[index].rerun_reason:
                    _require_agreement(stored[index], outcome, f"shard {index} in {store.folder}")
                store.save(index, outcome)
            free_bytes -= _FINDING_BYTES * (len(outcome.counterexamples) + len(outcome.left_out))
            if free_bytes < 0:
                raise LimitError(
                    "the elements on which the statement fails or is undecided do not fit in "
                    "memory; check a smaller rank, or a sample"
                )
            if bar is not None:
                bar.update()
    return outcomes


def _require_agreement(stored: StoredShard, new: Outcome, name: str) -> None:
    """Raise ``VerificationError`` if a stored shard disagrees with the outcome of its new run.

    Elements that either run left undecided are not compared. ``name`` names the shard in the error.
    """
    old = stored.outcome
    undecided = {element.permutation for element in old.left_out + new.left_out}
    disputed = set(old.counterexamples) ^ set(new.counterexamples)
    elements = {found.permutation for found in disputed} - undecided
    if elements:
        difference = f"only one of the two runs finds a counterexample at {list(min(elements))}"
    elif not undecided and (old.elements, old.tableaux) != (new.elements, new.tableaux):
        difference = "the two runs count different numbers of elements or of tableaux"
    else:
        return
    raise VerificationError(
        f"{name} was run again, because {stored.rerun_reason}, and the result differs: "
        f"{difference}. The stored shard is kept as it was; for the results of today's code and "
        "data, use a new folder"
    )


def _outcome_of_shard(
    result: Callable[[], Outcome], index: int, store: Checkpoint | None
) -> Outcome:
    """Return ``result()``, which is the outcome of the shard with this index.

    An unexpected error becomes a ``VerificationError`` that names the shard and says how to resume.
    """
    try:
        return result()
    except (LimitError, VerificationError):
        raise
    except Exception as error:
        if isinstance(error, (ImportError, AttributeError)) and "sage_kh" in str(error):
            raise missing_package_error(f"the worker of shard {index}", error) from error
        advice = store.how_to_resume if store else "a checkpoint folder would keep the rest"
        raise VerificationError(
            f"shard {index} did not finish ({error_in_one_line(error)}); {advice}"
        ) from error


def _report(job: Job, outcomes: dict[int, Outcome]) -> Report:
    """Return the report on a job, from the outcomes of all its shards.

    The numbers of elements and of tableaux must equal the job's own, independent counts.
    """
    total = Outcome()
    for index in sorted(outcomes):
        total.add(outcomes[index])
    reached = total.elements + len(total.left_out)
    if set(outcomes) != set(range(len(job.shards))) or reached != job.elements:
        raise VerificationError(f"only {reached} of {job.elements} elements were checked")
    found = sorted(total.counterexamples, key=lambda c: (len(c.permutation), c.permutation))
    if job.count_tableaux and total.tableaux != (chains := job.count_tableaux()):
        raise VerificationError(
            f"the sweep counted {total.tableaux} tableaux, but there are {chains} chains of "
            "rows; this is a fault in sage_kh, in the machine or in the checkpoint"
        )
    return Report(
        job.statement,
        job.parameters,
        total.elements,
        total.tableaux,
        found,
        job.error_bound,
        sorted(total.left_out),
    )
