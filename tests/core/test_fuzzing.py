"""Seeded fuzzing. It needs no Sage, and FUZZ_ROUNDS makes it longer, as `make asan` does."""

import io
import os
from contextlib import suppress

import pytest
from reference import groups, involutions, tableaux

from sage_kh._text.data_files.reader import read_permutations
from sage_kh._text.permutations import read_permutation
from sage_kh._text.shapes import read_shape
from sage_kh._text.words import read_word
from sage_kh.conjectures._kernels.cosets import coset_count
from sage_kh.conjectures._kernels.tableaux import TableauSweep
from sage_kh.conjectures._kernels.transitions import TransitionSweep
from sage_kh.core.functions._k_stanley import by_tableaux, by_transitions
from sage_kh.core.functions._shifted_products import multiply
from sage_kh.core.insertion._bijection import RULES, insert_word, recover_word
from sage_kh.core.insertion._insertion import WorkingTableau
from sage_kh.core.limits import LimitError, limits
from sage_kh.core.permutations import _signed
from sage_kh.core.permutations._cartan import B, C, D
from sage_kh.core.permutations._families import trapezoid_element
from sage_kh.core.permutations._shapes import trapezoid
from sage_kh.core.tableaux._chains import count_chains
from sage_kh.core.tableaux._rows import next_rows

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100"))
PIECES = [*'0112233-,; \t[](){}_s.#"+e−\u0304٣²\0', r"\bar", r"\overline{", "10", "9" * 30]


def cell_count(working):
    return sum(map(len, working.to_rows()))


def test_readers_give_a_valid_value_or_a_value_error(random):
    permutations = words = shapes = 0
    for _ in range(100 * ROUNDS):
        text = "".join(random.choices(PIECES, k=random.randrange(9)))
        with suppress(ValueError):
            w = read_permutation(text)
            assert sorted(map(abs, w)) == list(range(1, len(w) + 1))
            permutations += bool(w)
        with suppress(ValueError):
            word = read_word(text)
            assert min(word, default=0) >= 0
            words += bool(word)
        with suppress(ValueError):
            shape = read_shape(text)
            assert shape == tuple(sorted(set(shape), reverse=True))
            shapes += bool(shape)
    assert min(permutations, words, shapes) > ROUNDS


def test_any_bytes_are_a_file(random):
    for _ in range(10 * ROUNDS):
        data = bytes(random.choices(b"12-,\n\r\0\xff\xfe\xef\xbb\xbf", k=random.randrange(30)))
        lines = list(read_permutations(io.BufferedReader(io.BytesIO(data))))
        assert all(isinstance(value, (tuple, ValueError)) for _, value in lines)


@pytest.mark.filterwarnings("ignore:the first line")
def test_any_nesting_is_a_file(random):
    pieces = [*"[[]]{}(),,\n \\12-:", '"permutation":', '"a":', "array(", "...", ":=", "int8(1)"]
    accepted = 0
    for _ in range(50 * ROUNDS):
        text = "[[" + "".join(random.choices(pieces, k=random.randrange(14)))
        for _, w in read_permutations(io.BufferedReader(io.BytesIO(text.encode()))):
            if not isinstance(w, ValueError):
                assert sorted(map(abs, w)) == list(range(1, len(w) + 1))
                accepted += bool(w)
    assert accepted


def test_insertion_inverts(random):
    for _ in range(ROUNDS):
        letters = [random.randrange(2 ** random.choice((2, 4, 61))) for _ in range(12)]
        word = random.choices(letters, k=random.randrange(150))
        assert recover_word(*insert_word(tuple(word))) == word


def test_rows_that_are_no_tableau_lose_no_cells(random):
    undone = 0
    for _ in range(10 * ROUNDS):
        rows = [
            random.choices(range(5), k=random.randint(1, 5)) for _ in range(random.randrange(5))
        ]
        working, cells = WorkingTableau(rows, []), sum(map(len, rows))
        cells += working.insert(random.randrange(5))[1]
        assert cell_count(working) >= cells
        with suppress(ValueError):
            working.uninsert(random.randrange(-1, 6), random.random() < 0.5)
            undone += 1
        assert cell_count(working) >= cells - 1
    assert undone > ROUNDS


def test_the_row_search_keeps_to_the_definition(random):
    rows = list(tableaux.unimodal_rows(6))
    for above in random.sample(rows, min(ROUNDS, len(rows))):
        found = [row for row, _ in next_rows(6, None, above, 0)]
        assert sorted(found) == sorted(row for row in rows if tableaux.fits_under(above, row))


def test_the_two_expansions_agree(random):
    for _ in range(ROUNDS):
        w = groups.random_element(random, random.randrange(9))
        assert by_tableaux(w) == by_transitions(w)
        sparse = _signed.hecke_product(random.choices(range(60), k=4))
        assert by_tableaux(sparse) == by_transitions(sparse)


@pytest.mark.parametrize("cartan_type", [B, D])
def test_types_b_and_d_ignore_inversion(random, cartan_type):
    for _ in range(ROUNDS):
        w = groups.random_element(random, random.randrange(1, 9), cartan_type)
        assert by_transitions(w, cartan_type) == by_transitions(_signed.inverse(w), cartan_type)
        assert len(w) > 7 or by_tableaux(w, cartan_type) == by_transitions(w, cartan_type)


def test_the_pieri_rule_agrees_with_transitions(random):
    shapes = tableaux.strict_partitions(12)
    for _ in range(ROUNDS):
        left, (a, b) = random.choice(shapes), sorted(random.choices(range(1, 4), k=2))
        assert multiply(left, trapezoid(a, b), "GQ") == by_transitions(
            trapezoid_element(left, a, b)
        )


@pytest.mark.parametrize("point", [None, list(range(2**61 - 18, 2**61))], ids=["exact", "residues"])
@pytest.mark.parametrize("letter", [B, C, D])
def test_a_sweep_survives_a_tiny_cache(point, letter):
    for rank in range(2, 6 if ROUNDS <= 100 else 7):
        counting = TableauSweep(rank, point, letter)
        expanding, total = TransitionSweep(point, 30_000, letter), 0
        for index in range(coset_count(rank, letter)):
            elements, answers, count = counting.shard(index)
            assert answers == list(map(expanding.answer, elements))
            total += count
        assert total == count_chains(rank, letter)


def test_a_refusal_midway_leaves_nothing_wrong(random):
    w = (3, -1, 5, 4, 8, 2, 7, 6)
    expected, refusals = by_transitions(w), 0
    for _ in range(ROUNDS // 5):
        for expand in (by_tableaux, by_transitions):
            try:
                with limits.override(memory=random.randrange(200_000)):
                    assert expand(w) == expected
            except LimitError:
                refusals += 1
    assert 0 < refusals < 2 * (ROUNDS // 5) and by_tableaux(w) == expected


@pytest.mark.parametrize("rule", ["orthogonal", "symplectic"])
def test_shifted_insertion_inverts(random, rule):
    is_symplectic = rule == "symplectic"
    for _ in range(ROUNDS):
        z, word = involutions.start(10, is_symplectic), []
        for letter in random.choices(range(1, 9), k=40):
            if (following := involutions.step(z, letter, is_symplectic)) is not None:
                z = following
                word.append(letter)
        working = RULES[rule]()
        endings = [working.insert(letter) for letter in word]
        assert [working.uninsert(*ending) for ending in reversed(endings)] == word[::-1] != []
        assert cell_count(working) == 0


@pytest.mark.parametrize("rule", ["orthogonal", "symplectic"])
def test_shifted_insertion_survives_any_order_of_calls(random, rule):
    """Letters that are not symplectic, and false endings, may be refused but lose no cell."""
    undone = 0
    for _ in range(ROUNDS):
        working, cells = RULES[rule](), 0
        for _ in range(40):
            cells += working.insert(random.randrange(1, 9))[1]
        assert cell_count(working) == cells
        for _ in range(40):
            cells = cell_count(working)
            grew, is_column = random.choices((False, True), k=2)
            try:
                working.uninsert(random.randrange(-1, 5), grew, is_column)
            except ValueError as error:
                has_corner = "no word inserts" in str(error)
                assert cell_count(working) == cells - (grew and has_corner)
            else:
                assert cell_count(working) == cells - grew
                undone += 1
    assert undone > ROUNDS
