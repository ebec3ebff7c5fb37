"""A check, cut into shards that can run anywhere."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from .._text.typeset import escaped
from ..core.permutations._cartan import C, Cartan
from .reports import Counterexample, LeftOut

MOST_SHARDS = 256
_LONGEST_ERROR = 300  # characters


@dataclass
class Outcome:
    """What one shard found, or several together."""

    elements: int = 0
    tableaux: int = 0
    counterexamples: list[Counterexample] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    code: str = ""  # the digest of the code that ran the shard
    # The remaining fields are for a user's function.
    files: dict[str, str] = field(default_factory=dict)  # the digest of each file that it read
    grown_table: str = ""  # the name of a variable in which it kept data between elements
    # From a worker, the places of the counterexamples and of the elements left out, with their
    # verdicts: False, or the text of an error.
    failures: dict[int, bool | str] | None = None

    def add(self, other: Outcome) -> None:
        self.elements += other.elements
        self.tableaux += other.tableaux
        self.counterexamples += other.counterexamples
        self.left_out += other.left_out


class FunctionIdentity(NamedTuple):
    """The digests by which a checkpoint knows a user's function."""

    function: str  # of its code and its variables
    runtime: str  # of the versions, options and environment variables that it runs with


@dataclass
class Job:
    """The statement and parameters must determine the shards: checkpoints rely on that."""

    statement: str
    parameters: dict[str, Any]
    shards: Sequence[Callable[[], Outcome]]
    elements: int
    error_bound: float = 0.0
    worker_bytes: int = 0
    shared_bytes: int = 0  # for tables that the processes of a local pool share
    key: Hashable = None  # under which a process keeps the tables
    build_tables: Callable[[], Any] | None = None
    count_tableaux: Callable[[], int] | None = None  # by another method than the shards'
    needs_sage: bool = False  # and so a main thread to run in
    identity: FunctionIdentity | None = None
    confirm: Callable[[int, Outcome], None] | None = None  # tests a shard's outcome in the caller
    # The job that version 0.2.0 made of the same call, if its shards are not those of this job.
    legacy: Job | None = None


def _check_all(check: Callable[[Any], Outcome], cases: Sequence[Any]) -> Outcome:
    """The sum of the outcomes of some cases."""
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
    """A job that runs one check on each case of a list."""
    count = min(len(cases), MOST_SHARDS)
    # Cases tend to grow harder, so they are dealt out like cards.
    shards = [partial(_check_all, check, cases[first::count]) for first in range(count)]
    return Job(statement, parameters, shards, len(cases))


def error_in_one_line(error: BaseException) -> str:
    """Return the class and the text of an error, shortened, and with control characters escaped."""
    text = escaped(" ".join(f"{type(error).__name__}: {error}".split()).removesuffix(":"))
    return text if len(text) <= _LONGEST_ERROR else text[:_LONGEST_ERROR] + "..."


def type_parameter(cartan: Cartan) -> dict[str, str]:
    """Type C goes unsaid, as in the checkpoints and reports that know no other."""
    return {} if cartan == C else {"cartan_type": str(cartan)}
