"""Section 5."""

from collections import Counter
from itertools import product

import pytest
from reference import groups, tableaux
from sage.combinat.rsk import RSK, RSK_inverse

from sage_kh import (
    PseudoStrictDecompositionTableaux,
    RuleKraskiewiczHecke,
    StandardShiftedSetValuedTableaux,
    StrictDecompositionTableau,
    StrictDecompositionTableaux,
    grassmannian_tableau,
    kraskiewicz,
    kraskiewicz_hecke,
    kraskiewicz_hecke_inverse,
    kraskiewicz_hecke_inverse_trace,
    kraskiewicz_hecke_trace,
)
from sage_kh.core.insertion._insertion import WorkingTableau


def test_the_inverse_undoes_every_insertion_of_rank_5():
    valid = set(tableaux.strict_decomposition_tableaux(5))
    products = {rows: groups.hecke(tableaux.reading_word(rows), 5) for rows in valid}
    rules = Counter()
    for rows, letter in product(valid, range(5)):
        log = []
        working = WorkingTableau(rows, log)
        ending = working.insert(letter)
        w = products[rows]
        assert products[working.to_rows()] == max(w, groups.times(w, letter), key=groups.length)
        forward = log.copy()
        assert working.uninsert(*ending) == letter and working.to_rows() == rows
        assert log == forward + forward[::-1]
        rules.update(rule for entry in forward for rule in (entry[2], entry[4]))
    assert len(valid) * 5 == 176_800
    assert set(rules) == {"R1", "R2", "R3", "L1", "L2(I)", "L2(II)", None}


@pytest.mark.parametrize("letters, size, trials", [(12, 200, 150), (40, 600, 5), (3000, 300, 2)])
def test_long_random_words(random, letters, size, trials):
    for _ in range(trials):
        word = [random.randrange(letters) for _ in range(size)]
        P, Q = kraskiewicz_hecke(word)
        assert kraskiewicz_hecke_inverse(P.to_list(), Q.to_list()) == word
        assert all(map(tableaux.fits_under, P, P[1:]))
        if letters < 20:
            assert groups.hecke(P.reading_word(), letters) == groups.hecke(word, letters)


def test_insertion_is_a_bijection_on_short_words():
    for rank, size in [(3, p) for p in range(8)] + [(4, 6)]:
        pairs = {
            (P, Q)
            for P in StrictDecompositionTableaux(rank=rank)
            for Q in StandardShiftedSetValuedTableaux(P.shape(), size)
        }
        words = list(product(range(rank), repeat=size))
        images = list(map(kraskiewicz_hecke, words))
        assert set(images) == pairs and len(pairs) == len(words)
        for word, (P, Q) in zip(words, images):
            assert groups.hecke(P.reading_word(), rank) == groups.hecke(word, rank)
            assert kraskiewicz_hecke_inverse(P, Q) == list(word)


def test_the_lemmas_on_bumping():
    pseudo = PseudoStrictDecompositionTableaux()
    for T, letter in product(StrictDecompositionTableaux(rank=4), range(4)):
        step = T.insertion_trace(letter)
        for path in (step.right_path(), step.left_path()):
            assert path == sorted(path, reverse=True)
        for row in step.rows[:-1]:
            assert row.letter < row.bumped > row.output and row.bumped > min(row.between)
            assert [*step.result[: row.row - 1], row.between, *T[row.row :]] in pseudo
        assert step.result == T.insert(letter)


def test_insertion_undoes_res():
    for shape in tableaux.strict_partitions(7):
        for size in range(sum(shape), sum(shape) + 4):
            for T in StandardShiftedSetValuedTableaux(shape, size):
                assert kraskiewicz_hecke(T.residue()) == (grassmannian_tableau(shape), T)


def test_reduced_words_insert_as_for_kraskiewicz():
    for w in groups.group(4):
        if groups.length(w) <= 11:
            for word in groups.reduced_words(w):
                assert kraskiewicz(word) == tableaux.kraskiewicz(word)
    for word in groups.words_up_to(3, 5):
        if groups.length(groups.hecke(word, 3)) < len(word):
            with pytest.raises(ValueError, match="not reduced"):
                kraskiewicz(word)


# Tableau, letter, then for its top row: right rule, bumped, left rule, output, new row. Where
# an example starts at left insertion, the letter is the one that leads there.
ROW_EXAMPLES = [
    ([[3, 0]], 2, "R1", None, None, None, (3, 0, 2)),
    ([[3, 0, 2]], 1, "R1", 2, "L1", 0, (3, 2, 1)),
    ([[2, 0, 1]], 0, "R2", 1, "L1", 0, (2, 1, 0)),
    ([[2, 0, 1]], 1, "R3", None, None, None, (2, 0, 1)),
    ([[4, 2, 0, 1, 3], [2, 0, 1]], 1, "R3", 2, "L2(I)", 1, (4, 2, 0, 1, 3)),
    ([[4, 3, 1, 0, 1, 3], [3, 2]], 1, "R3", 3, "L2(I)", 2, (4, 3, 1, 0, 1, 3)),
    ([[5, 4, 2, 4], [0, 1]], 3, "R1", 4, "L2(II)", 1, (5, 4, 2, 3)),
    ([[4, 2, 1, 3], [0, 1, 3]], 1, "R3", 2, "L2(II)", 1, (4, 2, 1, 3)),
    ([[4, 2, 1, 2], [2, 3]], 0, "R1", 2, "L2(II)", 1, (4, 2, 1, 0)),
    ([[4, 1, 0, 1], [3, 0]], 0, "R3", 1, "L2(I)", 0, (4, 1, 0, 1)),
    ([[3, 0, 2, 3], [0, 1]], 2, "R3", 3, "L2(I)", 1, (3, 0, 2, 3)),
    ([[3, 0, 2, 3], [0, 1]], 0, "R2", 2, "L1", 0, (3, 2, 0, 3)),
    ([[4, 1, 0, 1, 3], [1, 0, 1]], 1, "R3", 3, "L1", 1, (4, 3, 0, 1, 3)),
]


@pytest.mark.parametrize("example", ROW_EXAMPLES, ids=lambda example: str(example[:2]))
def test_the_examples_of_row_insertion_and_its_inverse(example):
    rows, letter, *expected = example
    log = []
    working = WorkingTableau(rows, log)
    ending = working.insert(letter)
    assert [*log[0][2:6], log[0][-1]] == expected
    assert working.uninsert(*ending) == letter and log[-1] == log[0]


@pytest.mark.parametrize(
    "upper, lower, letter", [((4, 3, 1, 0, 1, 3), [3, 2], 1), ((3, 0, 2, 3), [0, 1], 0)]
)
def test_inverse_examples_1_and_8_undo_no_insertion(upper, lower, letter):
    members = StrictDecompositionTableaux(rank=5, shape=[len(upper), len(lower)])
    tops = [T.insertion_trace(a).rows[0] for T in members if T[1] == lower for a in range(5)]
    outputs = {row.output for row in tops if row.after == upper}
    assert outputs and letter not in outputs


def test_the_example_with_bumping_paths():
    first = [8, 7, 6, 4, 3, 1, 0, 1, 3, 4, 7]
    T = StrictDecompositionTableau([first, [7, 6, 4, 2, 1, 0, 3, 4, 7], [6, 4, 1, 3], [5]])
    step = T.insertion_trace(0)
    assert step.result == [first, [7, 6, 4, 3, 1, 0, 3, 4, 7], [6, 4, 3, 2], [5, 1]]
    assert [row[1:6] for row in step.rows] == [
        (0, "R3", 1, "L2(I)", 0),
        (0, "R3", 3, "L1", 2),
        (2, "R1", 3, "L1", 1),
        (1, "R1", None, None, None),
    ]
    assert (step.right_path(), step.left_path()) == ([7, 7, 6, 5], [6, 5, 5])


def test_known_insertions_and_the_witnesses_of_corrections():
    P = [[2, 1, 0], [1, 0]]
    assert kraskiewicz_hecke("102010") == (P, [[[1], [2], [3]], [[4, 5], [6]]])
    assert kraskiewicz_hecke("120210") == (P, [[[1], [2], [4]], [[3, 5], [6]]])
    assert StrictDecompositionTableau([[0, 1]]).insert(0) == [[1, 0], [0]]
    assert StrictDecompositionTableau([[2, 1, 2], [0]]).insert(0) == [[2, 1, 0], [0, 1]]
    assert kraskiewicz_hecke_inverse(*kraskiewicz_hecke("0211")) == [0, 2, 1, 1]


def test_the_inverse_trace_mirrors_the_trace(random):
    word = [random.randrange(5) for _ in range(40)]
    forward = kraskiewicz_hecke_trace(word)
    backward = kraskiewicz_hecke_inverse_trace(*kraskiewicz_hecke(word))
    assert forward[-1].result == kraskiewicz_hecke(word)[0] and len(backward) == 40
    for step, undoing in zip(forward, backward[::-1]):
        assert undoing.rows == step.rows[::-1] and undoing.right_path() == step.right_path()


def test_the_rule_for_rsk():
    for word in map(list, groups.words_up_to(3, 4)):
        P, Q = RSK(word, insertion=RuleKraskiewiczHecke)
        assert kraskiewicz_hecke(word) == (P, Q)
        array = RSK_inverse(P, Q, insertion=RuleKraskiewiczHecke)
        assert array[1] == word and RSK(*array, insertion=RuleKraskiewiczHecke) == [P, Q]
    with pytest.raises(ValueError, match="top row"):
        RSK([1, 1], [1, 0], insertion=RuleKraskiewiczHecke)


def test_the_inverse_refuses_bad_pairs():
    with pytest.raises(ValueError, match="condition"):
        kraskiewicz_hecke_inverse([[0, 0]], [[1, 2]])
    with pytest.raises(ValueError, match="not standard"):
        kraskiewicz_hecke_inverse([[0, 1]], [[1, 1]])
    with pytest.raises(ValueError, match="shape"):
        kraskiewicz_hecke_inverse([[0, 1]], [[None, 1]])
