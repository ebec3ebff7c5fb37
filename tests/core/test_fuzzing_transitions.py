"""The compiled transitions against their plain version, the other methods, and identities."""

import os
from math import prod

import pytest
from reference import monk
from reference.series import PRIME

from sage_kh.core._budget import Budget
from sage_kh.core.arithmetic._coefficients import exactly
from sage_kh.core.arithmetic._overflow import Overflow
from sage_kh.core.arithmetic._packed_monomials import factors
from sage_kh.core.functions._stable_grothendieck import (
    littlewood_richardson,
    skew_element,
    skew_schur,
)
from sage_kh.core.functions._transition_recurrence import run_transitions
from sage_kh.core.geometry.bases._from_polynomials import as_classes
from sage_kh.core.geometry.products._multiply_classes import algorithms_for, multiply_classes
from sage_kh.core.geometry.quantum import _quantum_product as quantum
from sage_kh.core.geometry.quantum._quantum_task import QuantumProduct
from sage_kh.core.geometry.varieties._scope import Scope
from sage_kh.core.geometry.varieties._variety import flag_variety
from sage_kh.core.permutations._cartan import TYPES, A
from sage_kh.core.permutations._shapes import subshapes
from sage_kh.core.permutations._signed import padded, trimmed
from sage_kh.core.polynomials._grothendieck import grothendieck
from sage_kh.core.transitions._bruhat_graph import BruhatGraph
from sage_kh.core.transitions._monk import ClassSumBuilder
from sage_kh.core.transitions._transition_graph import TransitionRecurrence
from sage_kh.core.weyl._one_line_group import one_line_group
from sage_kh.core.weyl._root_coordinates import lowest_forms

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100")) // 10
BOTH_TORI = pytest.mark.parametrize("has_torus", [False, True])


def element(random, cartan, n, longest=99):
    while True:
        w = trimmed(cartan.unrank(n, random.randrange(cartan.order(n))))
        if cartan.length(w) <= longest:
            return w


def residues(random, count):
    return [random.randrange(2, PRIME) for _ in range(count)]


def value(c, z):
    if isinstance(c, int):
        return c
    terms = c.to_dict().items()
    return sum(k * prod(pow(z[i - 1], e, PRIME) for _, i, e in factors(m)) for m, k in terms)


def plain(vector):
    return {w: c if isinstance(c, int) else c.to_dict() for w, c in vector.items()}


def plain_parts(parts):
    return {d: plain(f) for d, f in parts.items() if f}


@BOTH_TORI
@pytest.mark.parametrize("letter, n", [("A", 5), ("A", 6), ("B", 3), ("C", 3), ("D", 4)])
def test_the_plain_version(random, letter, n, has_torus):
    cartan, terms = TYPES[letter], 0
    variety = flag_variety(one_line_group(cartan, n - cartan.entries(0)))
    z = residues(random, n) if has_torus else None

    def product(u, v, method):
        found = multiply_classes(
            {trimmed(u): 1}, {trimmed(v): 1}, variety, Scope(has_torus), method
        )
        return monk.total(*((value(c, z), {padded(w, n): 1}) for w, c in found.items()))

    for _ in range(ROUNDS):
        u, v = (padded(element(random, cartan, n, variety.dimension // 2), n) for _ in "uv")
        expected = monk.Flags(letter, n, z).product(u, v, lambda *uv: product(*uv, "left action"))
        assert product(u, v, "transitions") == expected
        terms += len(expected)
    assert terms > ROUNDS


@pytest.mark.parametrize("n, has_torus", [(2, True), (4, True), (5, False), (6, False)])
def test_the_plain_version_of_the_quantum_product(random, n, has_torus):
    variety = flag_variety(one_line_group(A, n - 1))
    z, q = residues(random, n) if has_torus else None, residues(random, n - 1)
    for _ in range(ROUNDS):
        u, v = element(random, A, n, 8), element(random, A, n)
        task = QuantumProduct({u: 1}, {v: 1}, variety, Scope(has_torus))
        found = monk.total(
            *(
                (value(c, z) * prod(map(pow, q, task.degrees.entries(d))), {padded(w, n): 1})
                for d, f in quantum.quantum_product(task, "transitions").items()
                for w, c in f.items()
            )
        )
        assert found == monk.Flags("A", n, z, q).product(padded(u, n), padded(v, n)) != {}


@BOTH_TORI
@pytest.mark.parametrize("in_k_theory", [False, True])
def test_each_quantum_method_on_partial_flags(random, has_torus, in_k_theory):
    used = set()
    for _ in range(2 * ROUNDS):
        n = random.randint(3, 4 if has_torus else 6)
        marked = random.choices(range(1, n), k=2 if n == 6 else random.randint(1, 3))
        variety = flag_variety(one_line_group(A, n - 1), marked)
        u, v = (variety.minimal_representative(element(random, A, n)) for _ in "uv")
        scope = Scope(has_torus)
        if not in_k_theory:
            scope = Scope(has_torus, A.length(u) + A.length(v), is_cohomology=True)
        task = QuantumProduct({u: 3}, {v: -(2**70)}, variety, scope)
        expected = plain_parts(quantum.quantum_product(task, "transitions"))
        for name in quantum.algorithms_for(task):
            assert plain_parts(quantum.quantum_product(task, name)) == expected != {}, name
            used.add(name)
    assert used >= {"transitions", "recursion", "curves"}


@pytest.mark.parametrize("marked", [[1, 2], [2, 3], [1, 3], [2]])
def test_quantum_cohomology_of_factors_that_move_few_of_the_positions(random, marked):
    variety = flag_variety(one_line_group(A, 10), marked)
    for _ in range(ROUNDS):
        u, v = (variety.minimal_representative(element(random, A, 4)) for _ in "uv")
        task = QuantumProduct({u: 1}, {v: 1}, variety, Scope(False, A.length(u) + A.length(v)))
        found = plain_parts(quantum.quantum_product(task, "transitions"))
        assert found == plain_parts(quantum.quantum_product(task, "generators"))


@pytest.mark.parametrize("letter", "ABCD")
@pytest.mark.parametrize("rank", [3, 4, None])
def test_equivariant_cohomology_is_the_lowest_form_of_k_theory(random, letter, rank):
    cartan = TYPES[letter]
    variety, n = flag_variety(one_line_group(cartan, rank)), cartan.entries(rank or 3)
    for _ in range(ROUNDS // 2):
        u, v = (element(random, cartan, n, 5) for _ in "uv")
        degree = cartan.length(u) + cartan.length(v)
        whole = multiply_classes({u: 1}, {v: 2}, variety, Scope(True, degree), "left action")
        expected = plain(lowest_forms(whole, degree, variety.group))
        arguments = {u: 1}, {v: 2}, variety, Scope(True, degree, is_cohomology=True)
        for name in algorithms_for(*arguments):
            if name != "fixed points" or rank == 3:
                assert plain(multiply_classes(*arguments, name)) == expected, name


@BOTH_TORI
@pytest.mark.parametrize("letter, n", [("A", 6), ("B", 4), ("C", 4), ("D", 4)])
def test_an_upper_bound_keeps_the_classes_below_it(random, letter, n, has_torus):
    cartan, dropped = TYPES[letter], 0
    group = one_line_group(cartan, n - cartan.entries(0))
    for _ in range(ROUNDS):
        left, right = ({element(random, cartan, n, 6): 1} for _ in "uv")
        whole = plain(multiply_classes(left, right, flag_variety(group), Scope(has_torus)))
        w = random.choice([*whole, element(random, cartan, n)])
        scope = Scope(has_torus, cartan.length(w), upper_bound=w)
        found = plain(multiply_classes(left, right, flag_variety(group), scope, "transitions"))
        assert found.items() <= whole.items()
        assert all(x in found for x in whole if group.bruhat_le(x, w))
        dropped += sum(cartan.length(x) <= scope.longest for x in whole) - len(found)
    assert dropped


@BOTH_TORI
@pytest.mark.parametrize("letter", "ABCD")
@pytest.mark.parametrize("lowest_degree", [False, True])
def test_the_polynomial_of_a_class_expands_to_the_class(random, letter, has_torus, lowest_degree):
    cartan = TYPES[letter]
    for _ in range(ROUNDS // 2):
        n = 3 if cartan.has_signs else 5
        w, factor = element(random, cartan, n), random.choice([1, -7, 10**25])
        found = grothendieck(w, cartan, has_torus, lowest_degree)
        functions = {a: {m: factor * c for m, c in f.items()} for a, f in plain(found).items()}
        scope = Scope(has_torus, cartan.length(w), True) if lowest_degree else Scope(has_torus)
        for rank in (None, n, n - 2):
            group = one_line_group(cartan, rank)
            expected = {w: {0: factor} if has_torus else factor} if group.contains(w) else {}
            assert plain(as_classes(functions, group, scope)) == expected


@pytest.mark.parametrize("shift", [7, 11, 12, 30, 70, 300])
def test_ranks_past_one_word(random, shift):
    """Once they have as many first fixed points as letters, more only shift a product's terms."""

    def shifted(w, count):
        return trimmed((*range(1, count + 1), *(value + count for value in w)))

    variety = flag_variety(one_line_group(A, None))
    u, v = (element(random, A, 4, 3) or (2, 1) for _ in "uv")
    for scope in (Scope(), Scope(False, A.length(u) + A.length(v))):
        small = multiply_classes(
            {shifted(u, 6): 1}, {shifted(v, 6): 1}, variety, scope, "left action"
        )
        left, right = {shifted(u, shift): 1}, {shifted(v, shift): 1}
        if shift < 100 or scope != Scope():
            found = multiply_classes(left, right, variety, scope, "transitions")
            assert found == {shifted(w, shift - 6): c for w, c in small.items()}


@pytest.mark.parametrize("letter", "BCD")
@pytest.mark.parametrize("n", [13, 22])
def test_signed_ranks_past_one_word(letter, n):
    variety = flag_variety(one_line_group(TYPES[letter], n + 1))
    left, right = (
        {(*range(1, n - 2), n, n - 2, n - 1): 1},
        {(-2, -1, *range(3, n - 1), n, n - 1): 1},
    )
    found = multiply_classes(left, right, variety, Scope(), "transitions")
    assert found == multiply_classes(left, right, variety, Scope(), "left action") != {}


@pytest.mark.parametrize("bits", [30, 31, 61, 62, 63, 64, 200])
def test_coefficients_near_and_past_one_word(random, bits):
    variety = flag_variety(one_line_group(A, None))
    left, right = ({(1, 3, 5, 2, 4): 1, element(random, A, 5): -1} for _ in "uv")
    small = multiply_classes(left, right, variety, Scope(), "transitions")
    for a, b in [(2**bits - 1, 1), (1, -(2**bits)), (2**bits, 2**bits + 1)]:
        factors = {w: a * c for w, c in left.items()}, {w: b * c for w, c in right.items()}
        found = multiply_classes(*factors, variety, Scope(), "transitions")
        assert found == {w: a * b * c for w, c in small.items()} != {}


def test_the_quantum_recurrence_has_no_cycle_in_a_small_group():
    def ends(ring):
        graph = BruhatGraph(one_line_group(A, 5), 6, 6, ring, is_quantum=True)
        classes = dict.fromkeys(map(trimmed, A.elements(6)), 1)
        return TransitionRecurrence(
            ClassSumBuilder(graph, False, False), classes, 999
        ).increasing_elements()

    assert exactly(ends, Budget("a test"), 0, 0) == [()]


def test_skew_schur_functions_are_those_of_the_transitions(random):
    for _ in range(5 * ROUNDS):
        parts = random.choices(range(1, random.randint(2, 9)), k=random.randint(1, 7))
        outer = tuple(sorted(parts, reverse=True))
        inner = random.choice(list(subshapes(outer, None, False)))
        expected = run_transitions(skew_element(outer, inner), A, 0)
        assert skew_schur(outer, inner) == expected
        assert all(littlewood_richardson(a, inner, outer) == c for a, c in expected.items())


def test_a_key_that_is_too_short_is_reported():
    def product(ring):
        total = ClassSumBuilder(BruhatGraph(one_line_group(A, None), 3, 2, ring), False, True)
        TransitionRecurrence(total, {(3, 2, 1): 1}, 99).grow(99)

    with pytest.raises(Overflow, match="positions"):
        exactly(product, Budget("a test"), 0, 0)
