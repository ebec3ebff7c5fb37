"""Compiled products and transitions, at random points. Like all fuzzing, it needs no Sage."""

import os
from collections import Counter
from contextlib import suppress
from functools import partial

import pytest
from reference import groups, tableaux
from reference.series import PRIME, Point

from sage_kh.core.functions import _transition_recurrence
from sage_kh.core.functions._k_stanley import by_tableaux, by_transitions, coefficient
from sage_kh.core.functions._shifted_products import multiply, multiply_sums, structure_constant
from sage_kh.core.functions._threads import LazyThreadPool
from sage_kh.core.functions._transition_recurrence import run_transitions
from sage_kh.core.geometry.products._multiply_classes import multiply_classes
from sage_kh.core.geometry.varieties._scope import Scope
from sage_kh.core.geometry.varieties._variety import flag_variety
from sage_kh.core.limits import LimitError, limits
from sage_kh.core.permutations._cartan import TYPES, A, B, C, D
from sage_kh.core.permutations._families import rectangle_element, skew_element
from sage_kh.core.permutations._shapes import contains, trapezoid
from sage_kh.core.permutations._signed import hecke_product, inverse, trimmed
from sage_kh.core.tableaux._shape_counts import count_by_shape
from sage_kh.core.weyl._one_line_group import one_line_group

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100")) // 5
BASES = pytest.mark.parametrize("basis", ["GQ", "GP"])


def value(expansion, basis, point):
    seen = {shape: c for shape, c in expansion.items() if len(shape) <= len(point.x)}
    return sum(c * point.basis_function(basis, shape) for shape, c in seen.items()) % PRIME


def point_at_one(random, variables):
    return Point(Point.random(random, variables).x, 1)


@BASES
@pytest.mark.parametrize("bits", [3, 62, 200])
def test_products_of_sums_are_exact(random, basis, bits):
    shapes, point = (
        [s for s in tableaux.strict_partitions(9) if len(s) < 4],
        point_at_one(random, 6),
    )
    for _ in range(ROUNDS):
        left, right = (
            {shape: random.randrange(-(2**bits), 2**bits) for shape in random.sample(shapes, 3)}
            for _ in range(2)
        )
        found = multiply_sums(left, right, basis)
        assert (
            value(found, basis, point)
            == value(left, basis, point) * value(right, basis, point) % PRIME
        )
        expected = Counter()
        for first, a in left.items():
            for second, b in right.items():
                expected.update({s: a * b * c for s, c in multiply(first, second, basis).items()})
        assert found == {shape: c for shape, c in expected.items() if c}


@BASES
def test_wide_and_tall_shapes_take_more_words(random, basis):
    point = point_at_one(random, 3)
    for left, right in [((70, 3), (66, 2)), ((300,), (400,)), ((10**4, 2), (3, 1))]:
        factors = point.basis_function(basis, left) * point.basis_function(basis, right)
        assert value(multiply(left, right, basis), basis, point) == factors % PRIME
    tall = (45, 43, *range(40, 0, -1))
    row, column = (multiply(tall, shape, basis) for shape in ((2,), (2, 1)))
    assert multiply_sums(row, {(2, 1): 1}, basis) == multiply_sums(column, {(2,): 1}, basis)


@BASES
def test_a_pruned_product_is_part_of_the_whole(random, basis):
    shapes = tableaux.strict_partitions(10)
    for _ in range(ROUNDS):
        left, right = random.choices(shapes, k=2)
        whole = multiply(left, right, basis)
        for shape in (random.choice(sorted(whole)), random.choice(shapes)):
            assert structure_constant(left, right, shape, basis) == whole.get(shape, 0)
            inside = {other: c for other, c in whole.items() if contains(shape, other)}
            assert multiply_sums({left: 1}, {right: 1}, basis, shape) == inside


@pytest.mark.parametrize("letter", [A, B, C, D])
def test_transitions_are_the_defining_product_on_any_threads(random, monkeypatch, letter):
    monkeypatch.setattr(_transition_recurrence, "_FEW_ELEMENTS", 3)
    point, basis = point_at_one(random, 5), {"A": "G", "C": "GQ"}.get(letter, "GP")
    expected = point.defining_product(5, letter)
    for w in random.sample(sorted(expected), min(ROUNDS, 100)):
        found = run_transitions(w, letter, None, random.randint(1, 4))
        assert value(found, basis, point) == expected[w]
        shape = random.choice(sorted(found))
        assert coefficient(w, shape, letter) == found[shape]
    w = groups.random_element(random, 9, letter)
    w = tuple(map(abs, w)) if letter == "A" else w
    assert run_transitions(w, letter, None, 1) == run_transitions(w, letter, None, 3)


def test_multiplicities_past_64_bits_are_exact(monkeypatch):
    w, weight = (3, -1, 5, 4, 8, 2, 7, 6), 2**62 + 1
    expected = {shape: weight * c for shape, c in by_transitions(w).items()}
    monkeypatch.setattr(
        _transition_recurrence,
        "TransitionFrontier",
        partial(_transition_recurrence.TransitionFrontier, weight=weight),
    )
    assert by_transitions(w) == expected and max(expected.values()) > 2**66


def test_large_vexillary_elements_have_one_tableau(random):
    staircase = tuple(range(30, 0, -2))
    assert by_tableaux(rectangle_element(10, 20, 5)) == {trapezoid(10, 20): 1}
    assert by_tableaux(skew_element(staircase, ())) == {staircase: 1}
    for w in (rectangle_element(5, 9, 3), skew_element((17, 12, 9, 4, 1), ())):
        assert by_tableaux(w) == count_by_shape(w)


@pytest.mark.parametrize("letter", [B, C, D])
def test_classes_associate(random, letter):
    for _ in range(ROUNDS // 4):
        space = flag_variety(one_line_group(letter, random.choice((3, None))))
        times = partial(multiply_classes, variety=space, scope=Scope())
        u, v, w = ({trimmed(groups.random_element(random, k, letter)): 1} for k in (3, 2, 2))
        assert times(times(u, v), w) == times(u, times(v, w))


def test_a_refused_product_leaves_nothing_wrong(random):
    expected, answers = multiply((5, 3, 1), (4, 2), "GQ"), 0
    for _ in range(ROUNDS):
        with suppress(LimitError), limits.override(memory=random.randrange(400_000)):
            assert multiply((5, 3, 1), (4, 2), "GQ") == expected
            answers += 1
    assert 0 < answers < ROUNDS and by_transitions((2, 1)) == {(1,): 1}


@BASES
@pytest.mark.parametrize("threads", [1, 3])
def test_a_product_is_the_same_on_any_threads(monkeypatch, basis, threads):
    left, right = {(5, 3, 1): 2**61, (4, 2): -1}, {(4, 2, 1): 3}
    expected = multiply_sums(left, right, basis)
    monkeypatch.setattr(LazyThreadPool, "LEAST_TERMS", 1)
    monkeypatch.setattr(LazyThreadPool, "size", threads)
    assert multiply_sums(left, right, basis) == expected
    with limits.override(memory=60_000), pytest.raises(LimitError):
        multiply_sums(left, right, basis)


@pytest.mark.parametrize("letter", [B, C, D])
def test_wide_elements_skip_no_transition(random, monkeypatch, letter):
    for _ in range(ROUNDS):
        start = random.randrange(3)
        word = [*range(start + 1, 200)][:: random.choice((1, -1))]
        word.insert(random.randrange(200), random.randrange(1, 200))
        w = hecke_product([letter.first_letter] * (not start) + word)
        with limits.override(dense_rank=999), monkeypatch.context() as patch:
            found = by_transitions(w, letter)
            patch.setattr(_transition_recurrence, "_LARGE_RANK", 999)
            assert found == by_transitions(inverse(w), letter) == by_tableaux(w, letter)


@pytest.mark.parametrize("letter", "BCD")
def test_a_few_chains_give_the_whole_expansion(random, letter):
    cartan, answered = TYPES[letter], 0
    for _ in range(60):
        rank = random.randint(2, 8)
        w = cartan.unrank(rank, random.randrange(cartan.order(rank)))
        terms = _transition_recurrence._by_chains(w, cartan)
        assert terms is None or terms == _transition_recurrence._by_frontier(w, cartan, None, 1)
        answered += terms is not None
    assert 10 < answered < 60
