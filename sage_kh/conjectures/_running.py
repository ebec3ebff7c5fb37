"""Running a job's shards, and joining their outcomes into a report."""

from __future__ import annotations

import pickle
import threading
import warnings
from collections.abc import Callable, Hashable
from concurrent.futures import Executor, Future
from contextlib import ExitStack, suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple
from uuid import uuid4

from .._text.reading import read_optional
from ..core._machine import available_memory
from ..core._progress import progress_bar
from ..core.limits import LimitError, limits
from . import _tables
from ._checkpoints import Checkpoint
from ._cluster import Watch, client_of, missing_package, require_same_code
from ._code import CODE
from ._jobs import Job, Outcome
from ._main_thread import MainThread
from ._relay import Results, from_new_process
from ._workers import has_other_threads, local_pool, start_method, worker_count
from .reports import Report, VerificationError

_FINDING_BYTES = 500  # of a counterexample, or of an element left out


class Options(NamedTuple):
    """How to run a job. None of these changes its report."""

    jobs: int | None = None
    executor: Executor | None = None
    checkpoint: Any = None
    progress: bool | None = None


def read_options(given: dict[str, Any]) -> Options:
    """Check the keyword arguments that every public function here passes on."""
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
    if options.executor is not None and not hasattr(options.executor, "shutdown"):
        raise TypeError(
            "a concurrent.futures executor is needed; for Dask, pass client.get_executor()"
        )
    return options


def run(job: Job, options: Options) -> Report:
    """Run the shards that the checkpoint lacks, and join all outcomes."""
    store = None if options.checkpoint is None else Checkpoint(options.checkpoint, job)
    outcomes = store.open() if store else {}
    # The limits may have been raised since a shard left an element out.
    pending = [i for i in range(len(job.shards)) if i not in outcomes or outcomes[i].left_out]
    trusted = [x for x in outcomes.values() if not x.left_out and x.code not in ("", CODE)]
    if trusted:
        warnings.warn(
            f"{len(trusted)} of the {len(job.shards)} shards in {options.checkpoint} were done by "
            "other code than this sage_kh, and are taken on trust; use a new folder to check them "
            "again",
            stacklevel=3,
        )
    room = available_memory()
    with ExitStack() as stack:
        stack.callback(_tables.release, job.key)
        results = _start(job, pending, options.executor, options.jobs, stack)
        done = len(job.shards) - len(pending)
        bar = progress_bar(options.progress, "shard", len(job.shards), done)
        if bar is not None:
            stack.enter_context(bar)
        for index, result in results:
            outcome = outcomes[index] = _finished(result, index, store is not None)
            require_same_code(outcome.code, f"the worker of shard {index}")
            if store:
                store.save(index, outcome)
            room -= _FINDING_BYTES * (len(outcome.counterexamples) + len(outcome.left_out))
            if room < 0:
                raise LimitError(
                    "the elements on which the statement fails or is undecided do not fit in "
                    "memory; check a smaller rank, or a sample"
                )
            if bar is not None:
                bar.update()
    return _report(job, outcomes)


def _signed(shard: Callable[[], Outcome]) -> Outcome:
    """Run a shard, and mark its outcome with the digest of this process's code."""
    outcome = shard()
    outcome.code = CODE
    return outcome


def _run_pickled(shard: bytes, values: dict[str, int]) -> Outcome:
    """Run a shard under the caller's limits."""
    with limits.override(**values):
        return _signed(pickle.loads(shard))


def _run_remotely(
    code: str,
    shard: bytes,
    values: dict[str, int],
    key: Hashable,
    _attempt: str,
    needs_sage: bool,
) -> Outcome:
    """Run a shard on a worker. Other code might misread it, so it comes pickled.

    Dask names a task after its arguments, so each attempt has one of its own.
    """
    if code != CODE:
        return Outcome(code=CODE)
    call = partial(_run_pickled, shard, values)
    try:
        if needs_sage and threading.current_thread() is not threading.main_thread():
            with _tables.borrowed(key, MainThread) as main_thread:
                return main_thread.run(call)
        return call()
    finally:
        _tables.release_when_idle(key)


class _RemoteCall:
    """Runs as it is unpickled. A Dask worker that cannot unpickle a task dies in silence, so the
    task is ``pickle.loads`` itself, and a missing package is an ordinary error."""

    def __init__(self, *arguments: Any) -> None:
        self._arguments = arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_remotely, self._arguments


def _start(
    job: Job, pending: list[int], executor: Executor | None, jobs: int | None, stack: ExitStack
) -> Results:
    """Start the shards. Then yield each one's number, and a call that gives its outcome."""
    if not pending:
        return iter(())
    if executor is not None:
        client = client_of(executor)
        watch = client and Watch(client, job)
        if watch:
            stack.callback(watch.release_tables)
        futures: dict[Future[Outcome], int] = {}
        stack.callback(lambda: [future.cancel() for future in futures])  # the executor lives on
        return _submit(job, pending, executor, futures, job.key, watch)

    method = start_method()
    requested = jobs and min(jobs, len(pending))
    if method == "fork":
        count = worker_count(requested, job.worker_bytes, job.shared_bytes)
    else:
        count = worker_count(requested, job.worker_bytes + job.shared_bytes)
    if min(count, len(pending)) == 1:
        return ((index, partial(_signed, job.shards[index])) for index in pending)
    in_pool = partial(_in_pool, job, pending, count, method, limits._values())
    # A lock that another thread holds would hang a forked worker. A spawned one would run the
    # caller's script again. A new process has neither threads nor a script.
    if method == "fork" and not has_other_threads():
        return in_pool(stack)
    return from_new_process(in_pool, stack)


def _in_pool(
    job: Job, pending: list[int], count: int, method: str, values: dict[str, int], stack: ExitStack
) -> Results:
    """Start the shards on children of this process, under the caller's limits."""
    stack.enter_context(limits.override(**values))
    # Forked workers share tables that are built first. Spawned ones each build their own.
    tables = job.build_tables() if job.build_tables and method == "fork" else None
    pool = stack.enter_context(local_pool(count, method, partial(_tables.adopt, job.key, tables)))
    return _submit(job, pending, pool, {}, None, None)


def _submit(
    job: Job,
    pending: list[int],
    executor: Executor,
    futures: dict[Future[Outcome], int],
    key: Hashable,
    watch: Watch | None,
) -> Results:
    """Hand all shards to an executor.

    Then yield them as they finish, and keep looking at a cluster.
    """
    values = limits._values()
    attempt = uuid4().hex
    done: SimpleQueue[Future[Outcome]] = SimpleQueue()
    for index in pending:
        shard = pickle.dumps(job.shards[index])
        call = _RemoteCall(CODE, shard, values, key, f"{attempt} {index}", job.needs_sage)
        try:
            future = executor.submit(pickle.loads, pickle.dumps(call))
        except RuntimeError as error:
            raise VerificationError(f"the executor refused shard {index}: {error}") from error
        futures[future] = index
        future.add_done_callback(done.put)

    def results() -> Results:
        while futures:
            if watch:
                watch.look()
            with suppress(Empty):
                finished = done.get(timeout=1)
                yield futures.pop(finished), finished.result

    return results()


def _finished(result: Callable[[], Outcome], index: int, saved: bool) -> Outcome:
    """The outcome of a shard, or an error that says why there is none and how to go on."""
    try:
        return result()
    except (LimitError, VerificationError):
        raise
    except Exception as error:
        if isinstance(error, (ImportError, AttributeError)) and "sage_kh" in str(error):
            raise missing_package(f"the worker of shard {index}", error) from error
        advice = "the same command resumes" if saved else "a checkpoint folder would keep the rest"
        raise VerificationError(
            f"shard {index} did not finish ({type(error).__name__}: {error}); {advice}"
        ) from error


def _report(job: Job, outcomes: dict[int, Outcome]) -> Report:
    """Join the outcomes, and check their totals against the job's own counts."""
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
