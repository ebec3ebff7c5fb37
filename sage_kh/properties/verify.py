r"""
Checking a conjecture of your own

Write the conjecture as a function of a group element, which returns ``True`` or ``False``. The
manual has :doc:`a worked example </own_conjecture>`.

EXAMPLES::

    sage: from sage_kh import *
    sage: verify_property(lambda w: k_stanley(w) == k_stanley(w^-1), 3, jobs=1)
    The property holds on W_3: 48 elements, checked one by one.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace
from typing import Any
from uuid import uuid4

from .._text.cartan import read_group
from .._text.reading import is_sequence, shown
from ..conjectures._cases import read_list, read_sample
from ..conjectures._jobs import Job
from ..conjectures._running import Options, read_options, run
from ..conjectures.reports import Report
from ..core._budget import Budget
from ..core.permutations._cartan import C
from ._identity import identity
from ._sending import Parcel
from ._shards import group_job, list_job

_FAMILIES = "ABCD"


def _able_to_run(test: Parcel, job: Job, options: Options) -> Options:
    """The options, after a trial of sending the function. The default may become one process."""
    if options.jobs == 1:
        return options
    try:
        # An executor is given all shards at once, each with its own copy.
        Budget("a copy for each shard").require(len(test.packed) * len(job.shards))
    except Exception as error:
        cause = f"the function cannot be sent to other processes ({error})"
        if options.jobs is not None or options.executor is not None:
            raise ValueError(f"{cause}; let it build that data itself, or pass jobs=1") from error
        warnings.warn(f"{cause}, so the check runs in this one", stacklevel=3)
        return options._replace(jobs=1)
    return options


def verify_property(
    test: Callable[[Any], bool],
    rank: Any = None,
    cartan_type: Any = None,
    *,
    elements: Any = None,
    count: Any = None,
    length: Any = None,
    seed: Any = 0,
    **options: Any,
) -> Report:
    r"""
    Check that a function is true on a whole group, on a random sample of it, or on a list.

    INPUT:

    - ``test`` -- a function of an element that returns ``True`` or ``False``. It gets a
      ``Permutation`` in type A, and otherwise a signed permutation. Types B and C have the same
      group, so the function must name the type itself where that matters
    - ``rank`` -- the rank of the group; in type A, an element has one entry more
    - ``cartan_type`` -- ``'A'``, ``'B'``, ``'C'`` or ``'D'``; by default that of the elements, and
      otherwise ``'C'``
    - ``elements`` -- a list to check in place of a group. It may also stand in the rank's place
    - ``count`` -- (optional) check only this many independent, uniformly random elements
    - ``length``, ``seed`` -- (default: any, and 0) the length of those, and what chooses them
    - ``options`` -- ``jobs``, ``executor``, ``checkpoint`` and ``progress``, as for
      :mod:`the built-in checks <sage_kh.conjectures.verify>`

    OUTPUT: a :class:`~sage_kh.conjectures.reports.Report`. An element on which the function raises
    an error, or returns anything else, is listed in its ``left_out``, and then it does not hold.

    Other processes work on copies of the function and of the variables that it reads. They may not
    get Sage's global options. With ``jobs=1`` the function itself runs here.

    EXAMPLES::

        sage: from sage_kh import *
        sage: def one_term(w):
        ....:     return len(k_stanley(w)) == 1
        sage: verify_property(one_term, 3)
        The property one_term FAILS on W_3: 48 elements, checked one by one.
          [-3, 2, -1] is a counterexample
          ...
        sage: verify_property(one_term, [[-2, 1], [2, -1, 3]], jobs=1)
        The property one_term holds on the given elements: 2 elements, checked one by one.
        sage: verify_property(lambda w: w.length() == 9, 20, 'A', count=5, length=9, jobs=1)
        The property holds on a sample of length 9 from A_20 with seed 0: 5 elements, ...

    An error is never taken for an answer::

        sage: verify_property(lambda w: 1 / w.length() > 0, 2, 'D', jobs=1)
        The property is UNDECIDED on D_2: 3 elements, checked one by one.
          [1, 2] was left out: ZeroDivisionError: rational division by zero
    """
    if not callable(test):
        raise TypeError(f"the test must be a function of an element, not {shown(test)}")
    how = read_options(options)
    parcel = Parcel(test)
    if elements is None and (is_sequence(rank) or isinstance(rank, (set, frozenset))):
        rank, elements = None, rank
    if (rank is None) == (elements is None):
        raise ValueError("give either a rank or a list of elements")
    if count is None and length is not None:
        raise ValueError("a length is for a sample; give its count too")

    if elements is not None:
        if count is not None:
            raise ValueError("a sample is taken from a group; give a rank, and no list")
        job = list_job(parcel, read_list(elements, cartan_type, _FAMILIES))
    else:
        cartan_type = C if cartan_type is None else cartan_type
        rank, cartan = read_group(rank, cartan_type, _FAMILIES, "rank")
        if count is None:
            job = group_job(parcel, rank, cartan)
        else:
            job = list_job(parcel, read_sample(rank, cartan, length, count, seed))

    with nullcontext("") if how.checkpoint is None else identity(test) as digest:
        job = replace(job, key=uuid4().hex, needs_sage=True, function=digest)
        return run(job, _able_to_run(parcel, job, how))
