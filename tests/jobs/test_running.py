"""A job gives a report only if its shards account for every case."""

import os

import pytest

from sage_kh import VerificationError
from sage_kh.jobs import _running
from sage_kh.jobs._job import Job, Outcome


def die():
    os._exit(1)


def test_a_missing_shard_never_holds():
    with pytest.raises(VerificationError, match="did not finish"):
        _running.run(Job("main", {}, [Outcome, die], 0), _running.Options(jobs=2))
    with pytest.raises(VerificationError, match="only 0 of 5"):
        _running.run(Job("main", {}, [Outcome], 5), _running.Options(jobs=1))
