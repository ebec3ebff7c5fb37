"""The mechanism behind ``limits.memory``: the containers, and the periodic check."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from sage_kh import LimitError, limits
from sage_kh.core._budget import (
    Budget,
    available_bytes,
    count_work,
    for_other_thread,
    once_per_call,
    require_entries,
)
from sage_kh.core.arithmetic._laurent_polynomials import LaurentRing
from sage_kh.core.arithmetic._linear_combination import LinearCombination
from sage_kh.core.arithmetic._overflow import Overflow, retry_on_overflow
from sage_kh.core.arithmetic._packed_monomials import a_variable


def dense_polynomial(degree):
    """It has (degree + 1)^3 terms, of 16 bytes each."""
    ring = LaurentRing(3, 0, False, 7, False)
    x, y, z = (
        ring.polynomial({k * a_variable(i): 1 for k in range(degree + 1)}) for i in (1, 2, 3)
    )
    return x * y * z


def test_containers_are_refused_and_give_their_memory_back():
    with limits.override(memory=10**6), Budget("the outer task"):
        with pytest.raises(LimitError, match="the inner task needs more"), Budget("the inner task"):
            dense_polynomial(50)
        for _ in range(20):
            assert len(dense_polynomial(19)) == 8000
        kept = dense_polynomial(19)
        assert 10**6 - 2 * 16 * len(kept) < available_bytes() < 10**6 - 16 * len(kept)
        with pytest.raises(LimitError, match="the outer task needs more"):
            LinearCombination((k, 1) for k in range(10**5))
    with limits.override(memory=10**6):
        assert len(dense_polynomial(50)) == 51**3  # outside a budget, as in a sweep


def test_the_periodic_check_sees_what_no_container_holds():
    script = """if True:
        from sage_kh import LimitError, limits
        from sage_kh.core._budget import Budget, check_limits
        limits.memory, kept = 100 * 2**20, []
        try:
            with Budget("a test"):
                while len(kept) < 1000:
                    kept.append(b"x" * 2**20)
                    check_limits()
        except LimitError:
            print(len(kept))
    """
    assert 100 <= int(subprocess.check_output([sys.executable, "-c", script])) < 200


def test_only_a_large_input_is_on_trial():
    with Budget("a small search", moved=limits.dense_rank):
        count_work(10**30)
        require_entries(10**6)
    for large_step in (lambda: count_work(10**30), lambda: require_entries(10**6)):
        refusal = pytest.raises(LimitError, match="moving 17 entries.*dense_rank")
        with refusal, Budget("a large search", moved=17):
            large_step()


def test_a_budget_holds_in_another_thread_only_if_it_is_passed_on():
    with limits.override(memory=10**6), Budget("a test"), ThreadPoolExecutor(1) as pool:
        with pytest.raises(LimitError, match="a test"):
            pool.submit(for_other_thread(dense_polynomial), 50).result()
        assert len(pool.submit(dense_polynomial, 50).result()) == 51**3


def test_results_last_as_long_as_the_outermost_budget():
    new_list = once_per_call(list)
    with Budget("a test"):
        with Budget("a step"):
            first_list = new_list()
        assert new_list() is first_list
    assert new_list() is not first_list


def test_an_overflow_enlarges_only_the_size_that_it_names():
    tried = []

    def attempt(limbs, bits):
        tried.append((limbs, bits))
        if limbs < 3:
            raise Overflow("limbs")
        if bits < 20:
            raise Overflow("bits", 20)
        raise Overflow("positions")

    with pytest.raises(Overflow, match="positions"):
        retry_on_overflow(attempt, limbs=1, bits=7)
    assert tried == [(1, 7), (2, 7), (4, 7), (4, 20)]


def test_an_inner_budget_that_was_left_open_ends_with_the_outer_one():
    def suspended():
        with Budget("the inner task"):
            yield

    with limits.override(memory=10**6):
        with Budget("the outer task"):
            next(inner := suspended())
        assert len(dense_polynomial(50)) == 51**3
        with pytest.raises(LimitError, match="a later task"), Budget("a later task"):
            inner.close()
            dense_polynomial(50)


def test_huge_binomial_coefficients_count_towards_the_limit():
    power = LaurentRing(1, 0, False, 31, True).monomial(10**6 * a_variable(1))
    with limits.override(memory=2**24), pytest.raises(LimitError), Budget("a test"):
        power.translated(1)
