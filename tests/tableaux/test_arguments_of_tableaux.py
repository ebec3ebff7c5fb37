"""Flags, shapes and spellings that every kind of tableau reads alike."""

from itertools import product

import pytest
from sage.combinat.partition import Partition
from sage.combinat.rsk import RSK
from sage.combinat.shifted_primed_tableau import ShiftedPrimedTableau
from sage.combinat.skew_partition import SkewPartition

import sage_kh as kh
from sage_kh.insertion.traces import InsertionStep, InsertionTrace

P = kh.IncreasingShiftedTableau([[2, 4]])
CLASSES = [
    kh.StrictDecompositionTableau,
    kh.PseudoStrictDecompositionTableau,
    kh.SignedDecompositionTableau,
    kh.IncreasingShiftedTableau,
    kh.ShiftedSetValuedTableau,
    kh.StandardShiftedSetValuedTableau,
]


@pytest.mark.parametrize(
    "call",
    [
        lambda flag: kh.StrictDecompositionTableaux([2, 1], reduced=flag),
        lambda flag: kh.SignedDecompositionTableaux([2, 1], reduced=flag),
        lambda flag: kh.ShiftedSetValuedTableaux([1], 1, primed_diagonal=flag),
        lambda flag: kh.StandardShiftedSetValuedTableaux([1], 1, consecutive=flag),
        lambda flag: kh.IncreasingShiftedTableaux(involution=[2, 1], symplectic=flag),
        lambda flag: kh.IncreasingShiftedTableau([[2]], symplectic=flag),
        lambda flag: kh.is_unimodal([], strict=flag),
        lambda flag: P.cells(shifted=flag),
        lambda flag: P.involution(symplectic=flag),
        lambda flag: P.insert(2, symplectic=flag),
        lambda flag: P.insert_word([2], symplectic=flag),
        lambda flag: P.insertion_trace(2, symplectic=flag),
        lambda flag: P.hecke_words(2, symplectic=flag),
        lambda flag: InsertionStep([[1]], 0, inverse=flag),
        lambda flag: InsertionTrace([], inverse=flag),
        lambda flag: RSK([1], insertion=kh.RuleOrthogonalHecke, check_standard=flag),
    ],
)
def test_a_flag_is_true_or_false(call):
    call(True), call(False)
    with pytest.raises(TypeError, match="must be True or False, not 'no'"):
        call("no")


@pytest.mark.parametrize("cls", CLASSES)
def test_a_shape_is_no_tableau_and_no_row(cls):
    for rows in (SkewPartition([[3, 1], [2]]), [Partition([1])]):
        with pytest.raises(TypeError, match="shape"):
            cls(rows)


@pytest.mark.parametrize(
    "call",
    [
        lambda: kh.ShiftedSetValuedTableau([[Partition([2, 1])]]),
        lambda: kh.semistandard_insertion(SkewPartition([[3, 1], [2]]), "orthogonal"),
        lambda: kh.semistandard_insertion([Partition([2, 1])], "orthogonal"),
        lambda: RSK(Partition([1, 1]), [2, 1], insertion=kh.RuleOrthogonalHecke),
        lambda: RSK(Partition([2, 1]), insertion=kh.RuleKraskiewiczHecke),
        lambda: kh.IncreasingShiftedTableau([[1, 2, 4], [3]]).reverse_slide(Partition([1, 1])),
        lambda: kh.IncreasingShiftedTableaux(involution=Partition([2, 1])),
        lambda: kh.row_insertion(0, Partition([2, 1])),
        lambda: kh.residue_inverse(Partition([1])),
    ],
)
def test_a_shape_is_no_other_list(call):
    with pytest.raises(TypeError, match="shape"):
        call()


def test_equal_tableaux_have_equal_hashes():
    tableaux = [cls([[1, 2]]) for cls in CLASSES]
    tableaux += [kh.SignedDecompositionTableau([[1, 2]], "D"), ((1, 2),)]
    tableaux += [*kh.kraskiewicz_hecke([1, 2]), *kh.orthogonal_hecke([1, 2])]
    tableaux += kh.semistandard_insertion([[2], [1]], "orthogonal")
    tableaux += [*kh.StrictDecompositionTableaux([1, 3, 4, 2]), *kh.involution_tableaux([3, 2, 1])]
    equal = [(S, T) for S, T in product(tableaux, repeat=2) if S == T]
    assert len(equal) > 3 * len(tableaux) and all(hash(S) == hash(T) for S, T in equal)
    of_sage = ShiftedPrimedTableau([[1, 2]])
    assert all(cls([[1, 2]]) != of_sage for cls in CLASSES)


def test_digits_beside_spaces_in_a_factorization_are_refused():
    with pytest.raises(ValueError, match="ambiguous"):
        kh.semistandard_insertion("(|0 12)")
    assert kh.semistandard_insertion("(|0, 12)")[0] == [[0, 12]]
    assert kh.semistandard_insertion("(|012)")[0] == [[0, 1, 2]]
