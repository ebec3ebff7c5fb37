"""The description of a job, and the outcome of one of its shards.

A job checks one statement on many cases. A shard is a function without arguments that checks some
of the cases and returns an ``Outcome``. Shards can be pickled, so they can run in any process.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from .._text.typeset import escaped
from ..core.permutations._cartan import C, Cartan
from .reports import Counterexample, LeftOut

MOST_SHARDS = 256  # into which a list of cases is cut
_LONGEST_ERROR = 300  # characters


@dataclass
class Outcome:
    """The counts and the counterexamples of one shard, or the sum of several such outcomes."""

    elements: int = 0
    tableaux: int = 0
    counterexamples: list[Counterexample] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    code: str = ""  # the digest of the code that ran the shard
    # The remaining fields are for a user's function.
    files: dict[str, str] = field(default_factory=dict)  # the digest of each file that it read
    grown_table: str = ""  # the name of a variable in which it kept data between elements
    # From a worker, the positions in the shard of the counterexamples and of the elements left
    # out, each with its verdict: False, or the text of an error.
    failures: dict[int, bool | str] | None = None

    def add(self, other: Outcome) -> None:
        """Add the counts, counterexamples and undecided elements of ``other`` to this outcome."""
        self.elements += other.elements
        self.tableaux += other.tableaux
        self.counterexamples += other.counterexamples
        self.left_out += other.left_out


class FunctionIdentity(NamedTuple):
    """The two digests by which a checkpoint recognises a user's function."""

    function: str  # of its code and its variables
    runtime: str  # of the versions, options and environment variables that it runs with


@dataclass
class Job:
    """A check of one statement, cut into shards, with what is needed to run them.

    The ``statement`` and the ``parameters`` must determine the shards, because a checkpoint records
    only those two and the number of shards. ``elements`` is the total number of cases.
    ``error_bound`` bounds the probability that a false statement is reported to hold.
    """

    statement: str
    parameters: dict[str, Any]
    shards: Sequence[Callable[[], Outcome]]
    elements: int
    error_bound: float = 0.0
    worker_bytes: int = 0  # the memory that each worker needs for itself
    shared_bytes: int = 0  # the memory of the tables that the processes of a local pool share
    key: Hashable = None  # the key of the tables in _worker_tables
    build_tables: Callable[[], Any] | None = None
    count_tableaux: Callable[[], int] | None = None  # an independent count of the total
    needs_sage: bool = False  # if so, a shard must run in the main thread of its process
    identity: FunctionIdentity | None = None  # for a user's function with a checkpoint
    confirm: Callable[[int, Outcome], None] | None = None  # tests a shard's outcome in the caller
    # The job that version 0.2.0 made of the same call, if its shards are not those of this job.
    legacy: Job | None = None


def _check_all(check: Callable[[Any], Outcome], cases: Sequence[Any]) -> Outcome:
    """Return the sum of the outcomes of ``check`` on each of the cases."""
    total = Outcome()
    for case in cases:
        total.add(check(case))
    return total


def job_of_cases(
    statement: str,
    parameters: dict[str, Any],
    check: Callable[[Any], Outcome],
    cases: Sequence[Any],
) -> Job:
    """Return the job that calls ``check`` on each case of a list.

    INPUT:

    - ``statement`` -- the name of the statement, for the report and the checkpoint
    - ``parameters`` -- the bounds of the check, which must determine the cases
    - ``check`` -- a function that can be pickled, from one case to its outcome
    - ``cases`` -- a nonempty sequence
    """
    count = min(len(cases), MOST_SHARDS)
    # Cases tend to grow harder, so they are assigned to the shards in rotation.
    shards = [partial(_check_all, check, cases[first::count]) for first in range(count)]
    return Job(statement, parameters, shards, len(cases))


def error_in_one_line(error: BaseException) -> str:
    """Return the class and the text of an error, shortened, and with control characters escaped."""
    text = escaped(" ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":"))
    return text if len(text) <= _LONGEST_ERROR else text[:_LONGEST_ERROR] + "..."


def type_parameter(cartan: Cartan) -> dict[str, str]:
    """Return the entry for a Cartan type in the parameters of a job.

    There is no entry for type C, which is the default in stored checkpoints and reports.
    """
    return {} if cartan == C else {"cartan_type": str(cartan)}
