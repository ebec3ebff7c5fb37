import pytest
from sage.combinat.partition import Partition
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

import sage_kh as kh

W = kh.HyperoctahedralGroup(3)
w = W([-2, 3, 1])


def test_the_notations_of_the_paper():
    assert kh.signed_permutation(r"\overline{1}\overline{3}2\overline{2}31") == w
    assert kh.signed_permutation(vector([-2, 3, 1])) == w
    assert kh.ShiftedSetValuedTableau([[1, -2]]) == kh.ShiftedSetValuedTableau([[1, "2'"]])
    assert repr(kh.UnimodalFactorization("(|012)(3|01)")) == "(|012)(3|01)"
    assert kh.HeckeWord([1, 0]) * kh.HeckeWord([2]) == kh.HeckeWord([1, 0, 2])


def test_typed_objects_keep_their_meaning():
    assert kh.k_stanley(kh.HeckeWord([1, 2])) == kh.k_stanley([2, 3, 1])
    assert W.demazure_product(kh.HeckeWord([1, 0, 0, 2])) == w
    by_shape = kh.StrictDecompositionTableaux(shape=[2, 1])
    assert kh.StrictDecompositionTableaux(Partition([2, 1])) == by_shape
    with pytest.raises(TypeError, match="shape"):
        kh.k_stanley(Partition([2, 1]))


def test_what_one_function_returns_the_next_accepts():
    GQ, T = kh.GQFunctions(), kh.content_tableau([4, 2], [1])
    skew = kh.StandardShiftedSetValuedTableaux([4, 2], 5, inner=[1]).first()
    assert GQ.skew(skew.shape()) == GQ.skew([4, 2], [1]) and T
    v = kh.HyperoctahedralGroup(4)(w)
    assert {v: 1}[kh.StrictDecompositionTableaux(v).first().signed_permutation()] == 1
    P, Q = kh.kraskiewicz_hecke("102010")
    assert [[{1}, {2}, {3}], [{4, 5}, {6}]] == Q
    assert kh.kraskiewicz_hecke(P.hecke_word())[0] == P
    assert [P.entry(cell) for cell in P.cells()] == list(P.entries()) == [2, 1, 0, 1, 0]


def test_the_defining_product_can_be_typed():
    ring = ZZ["beta", "x", "y"]
    u, product = kh.beta_hecke_algebra(3, ring), 1
    for x in ring.gens()[1:]:
        for i in (2, 1, 0, 0, 1, 2):
            product *= 1 + x * u[i]
    for v in W:
        assert product.coefficient(v) == ring(str(kh.k_stanley(v).expand(2, alphabet="x,y")))


def test_single_rows_insert_as_in_a_tableau():
    for T in kh.StrictDecompositionTableaux(rank=4)[1:]:
        row, below = [*T.to_list(), []][:2]
        for letter in range(4):
            step = kh.row_insertion(letter, row, below)
            assert step.row == T.insert(letter)[0]
            if step.output is not None:
                assert kh.inverse_row_insertion(step.output, step.row, below)[:2] == (row, letter)


def test_factorizations_insert_like_their_words():
    """Section 7.2: the reduced ones always do, and others may meet its obstruction."""
    with pytest.raises(ValueError, match="obstruction of section 7.2"):
        kh.semistandard_insertion("(20|0)")
    for factorization in kh.UnimodalFactorizations(w, 2, w.length()):
        P, Q = kh.semistandard_insertion(factorization)
        assert kh.kraskiewicz_hecke(factorization.word())[0] == P
        assert list(map(len, Q)) == list(P.shape())
        assert sum(len(cell) for row in Q for cell in row) == len(factorization.word())


def test_the_two_term_statement_holds_for_distinct_shapes():
    assert not kh.verify_statement("two-term", rank=4, jobs=1)
    assert kh.verify_statement("two-term-distinct", rank=4, jobs=1)
