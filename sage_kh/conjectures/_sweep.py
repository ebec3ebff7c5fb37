"""A tableau conjecture on a whole group."""

from __future__ import annotations

import struct
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from ..core._budget import Budget
from ..core.limits import LimitError
from ..core.permutations._cartan import C, Cartan
from ..core.permutations._shapes import Expansion
from ..core.permutations._signed import OneLine
from ..core.tableaux._chains import count_chains
from ..jobs import _table_cache
from ..jobs._job import Job, Outcome, type_parameter
from ..jobs.reports import Counterexample, VerificationError
from ._kernels.cosets import coset_count
from ._kernels.tableaux import TableauSweep
from ._kernels.terms import LARGEST_RANK, MODULUS, SHAPE_SHIFT
from ._kernels.transitions import TransitionSweep
from ._statements import check_element, differences


class _MemorySizes(NamedTuple):
    tables: int  # of the tableaux, which forked workers share
    worker: int  # all else of one worker
    cache: int  # of transitions, within that


_LEAST_MEASURED_RANK = 6
# By rank and exactness, the sizes in MB.
# They are bounds for measured peaks, and extrapolated for an exact check of rank 9.
_MEGABYTES = {
    (6, False): (5, 25, 20),
    (6, True): (5, 45, 40),
    (7, False): (20, 120, 70),
    (7, True): (50, 550, 400),
    (8, False): (250, 900, 600),
    (8, True): (900, 3600, 2150),
    (9, False): (3000, 6600, 4400),
    (9, True): (45_000, 20_000, 10_000),
}


class _Unlimited(Budget):
    """The machine's memory bounds a sweep, and ``limits.memory`` does not."""

    def spend(self, size: int) -> None:
        pass


class _Sweep(NamedTuple):
    """All that determines the tables of a sweep, so that a process can keep them under it."""

    rank: int
    seed: int | None  # None for an exact check
    cartan: Cartan

    def sizes(self) -> _MemorySizes:
        """In bytes."""
        megabytes = _MEGABYTES[max(self.rank, _LEAST_MEASURED_RANK), self.seed is None]
        return _MemorySizes(*(10**6 * size for size in megabytes))

    def build_tables(self) -> tuple[TableauSweep, TransitionSweep]:
        """The two sides: the one that counts tableaux, and the one that expands."""
        point = None if self.seed is None else _fingerprint_point(self.seed)
        return (
            TableauSweep(self.rank, point, _Unlimited("the sweep"), self.cartan),
            TransitionSweep(point, self.sizes().cache, self.cartan),
        )

    def count_tableaux(self) -> int:
        return count_chains(self.rank, _Unlimited("the sweep"), self.cartan)


def sweep_job(rank: int, fingerprint: bool, seed: int, cartan: Cartan = C) -> Job:
    """The job that checks a whole group, with one shard for each coset."""
    if rank > LARGEST_RANK:
        raise LimitError(
            f"a sweep of rank {rank} would need more than 50 GB of memory, even with "
            f"fingerprints, and the compiled sweep stops at rank {LARGEST_RANK}; check a sample "
            "(verify_random, --random) or your own list (verify_elements, --file) instead"
        )
    parameters: dict[str, object] = {"rank": rank, "fingerprint": fingerprint}
    if fingerprint:
        parameters["seed"] = seed
    parameters |= type_parameter(cartan)
    if cartan.order(rank) == 1:
        return Job("main", parameters, [partial(check_element, (), cartan)], 1)
    sweep = _Sweep(rank, seed if fingerprint else None, cartan)
    return Job(
        "main",
        parameters,
        shards=[partial(_check_shard, sweep, index) for index in range(coset_count(rank, cartan))],
        elements=cartan.order(rank),
        # Schwartz and Zippel: a shape has at most 2 * rank - 1 parts, each with its own variable.
        error_bound=(2 * rank - 1) / (MODULUS - 1) if fingerprint else 0.0,
        worker_bytes=sweep.sizes().worker,
        shared_bytes=sweep.sizes().tables,
        key=sweep,
        build_tables=sweep.build_tables,
        count_tableaux=sweep.count_tableaux,
    )


def _fingerprint_point(seed: int) -> list[int]:
    """The residue that stands for each part in a fingerprint. None is zero."""
    digests = (sha256(f"{seed} {part}".encode()).digest() for part in range(2 * LARGEST_RANK))
    return [1 + int.from_bytes(digest, "big") % (MODULUS - 1) for digest in digests]


def _check_shard(sweep: _Sweep, index: int) -> Outcome:
    """Compare the two sides on each element of one coset."""
    with _table_cache.tables_in_use(sweep, sweep.build_tables) as (counting, expanding):
        elements, counted, tableaux = counting.shard(index)
        found = []
        for w, conjectured in zip(elements, counted, strict=True):
            proved = expanding.answer(w)
            if conjectured != proved:
                found += _counterexamples_at(sweep, w, conjectured, proved)
    return Outcome(len(elements), tableaux, found)


def _counterexamples_at(
    sweep: _Sweep, w: OneLine, conjectured: bytes, proved: bytes
) -> list[Counterexample]:
    """The coefficients behind two answers that differ."""
    if sweep.seed is None:
        found = differences(w, _unpacked(conjectured), _unpacked(proved))
    else:
        found = check_element(w, sweep.cartan).counterexamples
    if not found:
        raise VerificationError(
            f"the sweep's two answers for {list(w)} differ, but its coefficients agree; "
            "this is a fault in sage_kh or in the machine"
        )
    return found


def _unpacked(terms: bytes) -> Expansion:
    """The expansion in the kernels' packed terms."""
    pairs = (divmod(term, 1 << SHAPE_SHIFT) for (term,) in struct.iter_unpack("=Q", terms))
    return {
        tuple(part for part in range(2 * LARGEST_RANK, 0, -1) if shape >> (part - 1) & 1): count
        for shape, count in pairs
    }
