from itertools import combinations, islice

import pytest
from reference import involutions
from sage.combinat.skew_tableau import SkewTableau
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art

from sage_kh import (
    IncreasingShiftedTableau,
    IncreasingShiftedTableaux,
    StandardShiftedSetValuedTableaux,
    orthogonal_hecke,
)

SHAPES = [
    ((), ()),
    ((3,), ()),
    ((3, 1), ()),
    ((3, 2, 1), ()),
    ((4, 2, 1), (2,)),
    ((4, 3, 1), (3, 1)),
    ((3, 1), (3,)),
    ((3, 1), (2, 1)),
]


@pytest.mark.parametrize("outer, inner", SHAPES)
def test_the_set_is_its_definition(outer, inner):
    S = IncreasingShiftedTableaux(outer, 5, inner)
    expected = list(involutions.increasing_tableaux(outer, inner, 5))
    assert sorted(repr(T) for T in S) == sorted(map(repr, expected)) and len(S) == len(expected)
    assert [S.rank(T) for T in S] == list(range(len(S))) and S[-1] == S.list()[-1]
    assert all(IncreasingShiftedTableau(repr(T)) == T == T.to_list() for T in S)
    endless = IncreasingShiftedTableaux(outer, inner=inner)
    assert set(islice(endless, len(S))) == set(S) and endless[endless.rank(S[-1])] == S[-1]
    every_shape = IncreasingShiftedTableaux(max_entry=5, inner=inner)
    assert {T for T in every_shape if T.outer_shape() == list(outer)} == set(S)


@pytest.mark.parametrize("symplectic", [False, True])
@pytest.mark.parametrize("inner", [(), (1,), (2, 1)])
def test_an_involution_has_the_tableaux_of_its_words(symplectic, inner):
    by_involution = {}
    for T in IncreasingShiftedTableaux(max_entry=5, inner=inner):
        by_involution.setdefault(
            involutions.involution(T.reading_word(), 6, symplectic), set()
        ).add(T)
    others = by_involution.pop(None, set())
    for z, expected in by_involution.items():
        S = IncreasingShiftedTableaux(None, None, inner, z, symplectic)
        assert set(S) == expected and [S.rank(T) for T in S] == list(range(len(expected)))
        assert not any(T in S for T in islice(others, 3))
        T = S.random_element()
        assert list(T.involution(symplectic)) == list(z[: len(T.involution(symplectic))])
        assert T in IncreasingShiftedTableaux(T.shape(), involution=z, symplectic=symplectic).list()


def test_slides_keep_the_involution_and_the_longest_increasing_run(random):
    S = IncreasingShiftedTableaux([6, 4, 3, 1], 6, [4, 2, 1])
    orders = IncreasingShiftedTableaux([4, 2, 1], 7).list()
    for T in (S[random.randrange(len(S))] for _ in range(100)):
        P, slid = orthogonal_hecke(T.reading_word())[0], T.slide(T.inner_corners())
        for R in (T.rectify(), T.rectify(random.choice(orders)), slid.rectify()):
            assert IncreasingShiftedTableau(R.to_list()) == R and not R.inner_shape()
            assert R.involution() == T.involution() and len(R[0]) == len(P[0])


def subsets(cells):
    return (list(c) for size in range(1, len(cells) + 1) for c in combinations(cells, size))


@pytest.mark.parametrize("outer, inner", [([4, 2], []), ([5, 3, 1], [3, 1]), ([4, 2], [4, 1])])
def test_slides_and_reverse_slides_undo_each_other(outer, inner):
    def cells(shape):
        return {(i, j) for i, part in enumerate(shape) for j in range(part)}

    for T in IncreasingShiftedTableaux(outer, 6, inner):
        for corners in subsets(T.outside_corners()):
            S = IncreasingShiftedTableau(T.reverse_slide(corners).to_list())
            assert cells(S.outer_shape()) == cells(outer) | set(corners)
            assert S.slide(list(cells(S.inner_shape()) - cells(inner))) == T
        for corners in subsets(T.inner_corners()):
            S = T.slide(corners)
            assert S.reverse_slide(list(cells(outer) - cells(S.outer_shape()))) == T


def test_standard_tableaux_rectify_to_their_insertion_tableaux():
    standard = [T for T in IncreasingShiftedTableaux([5, 3, 1], 6, [2, 1]) if T.is_standard()]
    assert len(standard) == StandardShiftedSetValuedTableaux([5, 3, 1], 6, [2, 1]).cardinality()
    assert all(T.rectify() == orthogonal_hecke(T.reading_word())[0] for T in standard)


def test_away_from_the_diagonal_a_slide_is_sages():
    def unshifted(T):
        return [[None] * i + row for i, row in enumerate(T)]

    T = IncreasingShiftedTableau([[2, 5], [1, 3, 6], [4]], inner=[5, 3, 2])
    assert SkewTableau(unshifted(T)).slide((0, 4)).to_list() == unshifted(T.slide((0, 4)))


def test_inherited_methods():
    T = IncreasingShiftedTableau([[None, 1, 3], [2, 4]])
    assert (T.size(), T.height(), T.entries(), T.corners(), T(1, 1)) == (
        4,
        2,
        (1, 3, 2, 4),
        [(1, 1)],
        4,
    )
    assert T.to_chain() == [[1], [2], [2, 1], [3, 1], [3, 2]] and T.restrict(2) == [[None, 1], [2]]
    assert list(T.to_word_by_column()) == [2, 1, 4, 3] and T.is_standard() and T.weight() == [1] * 4
    assert r"\cdot" in latex(T) and "| . | 1 | 3 |" in str(ascii_art(T)) and len(T.plot()) == 10


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: IncreasingShiftedTableau([[1, 1]]), "row 1 does not increase"),
        (lambda: IncreasingShiftedTableau([[0, 1]]), "start at 1"),
        (lambda: IncreasingShiftedTableau([[1, 2], [3, 4]]), "not a strict partition"),
        (lambda: IncreasingShiftedTableau([[None, 1]]).slide((0, 1)), "no inner corner"),
        (lambda: IncreasingShiftedTableau([[1]]).reverse_slide((1, 0)), "no outside corner"),
        (lambda: IncreasingShiftedTableau([[None, 1]]).rectify([[1, 2]]), "must have the shape"),
        (lambda: IncreasingShiftedTableau([[None, 1]]).insert(1), "straight shape"),
        (lambda: IncreasingShiftedTableaux([2], 2)([[1, 3]]), "it has the entry 3"),
        (lambda: IncreasingShiftedTableaux(involution=[2, 3, 1]), "no involution"),
        (lambda: IncreasingShiftedTableaux(involution=[1, 2], symplectic=True), "fixes 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
