"""An insertion tableau keeps its rule, and a recording tableau keeps what it records."""

from copy import copy, deepcopy
from itertools import product

import pytest
from reference import involutions
from sage.combinat.permutation import Permutation
from sage.combinat.rsk import RSK, RSK_inverse
from sage.misc.persist import dumps, loads

import sage_kh as kh
from sage_kh.insertion.traces import InsertionStep

pytestmark = pytest.mark.touches_sage

NAMES = ["kraskiewicz", "orthogonal", "symplectic"]
SHIFTED = pytest.mark.parametrize("name", NAMES[1:])
TWINS = [lambda T: T, copy, deepcopy, lambda T: loads(dumps(T))]
WORD = [4, 2, 3, 1]


def insertion(name):
    """The insertion of a word, its inverse, and its rule for RSK."""
    functions = f"{name}_hecke", f"{name}_hecke_inverse", f"Rule{name.title()}Hecke"
    return [getattr(kh, function) for function in functions]


def words(name, length):
    """The words in the letters 1 to 4 that an insertion takes."""
    every = map(list, product(range(1, 5), repeat=length))
    return [word for word in every if involutions.involution(word, 6, name == "symplectic")]


def sources(name):
    """The insertion tableau of WORD, from each function that gives one."""
    insert, _, rule = insertion(name)
    P, is_symplectic = insert(WORD)[0], name == "symplectic"
    step = getattr(kh, f"{name}_hecke_trace")([*WORD, 2])[-1]
    z = involutions.involution(WORD, 6, is_symplectic)
    of_involution = kh.involution_tableaux(z, symplectic=is_symplectic)
    return [
        P,
        RSK(WORD, insertion=rule)[0],
        RSK([1, 1, 2, 2], WORD, insertion=rule)[0],
        kh.semistandard_insertion([WORD[:2], WORD[2:]], name)[0],
        step.tableau,
        insert(WORD[:3])[0].insert(WORD[3]),
        insert([])[0].insert_word(WORD),
        insert(WORD[:3])[0].insertion_trace(WORD[3]).result,
        kh.IncreasingShiftedTableau([]).insert_word(WORD, is_symplectic),
        kh.IncreasingShiftedTableau(P),
        kh.IncreasingShiftedTableau(P.to_list(), symplectic=is_symplectic),
        kh.IncreasingShiftedTableaux(max_entry=9)(P),
        next(T for T in of_involution if T == P),
        of_involution(P.to_list()),
        P.restrict(9),
        P.rectify(),
        P.reverse_slide().slide(),
    ]


@SHIFTED
@pytest.mark.parametrize("twin", TWINS)
def test_the_methods_of_a_tableau_use_its_insertion(name, twin):
    insert, invert, _ = insertion(name)
    P, Q = insert(WORD)
    z = involutions.involution(WORD, 6, name == "symplectic")
    with_this_tableau = [word for word in words(name, 4) if insert(word)[0] == P]
    for T in map(twin, sources(name)):
        assert T == P and hash(T) == hash(P)
        assert tuple(T.involution()) == tuple(z[: len(T.involution())]) and len(T.involution()) > 4
        assert sorted(map(list, T.hecke_words(4))) == with_this_tableau
        assert T.insert(2) == T.insertion_trace(2).result == insert([*WORD, 2])[0]
        assert T.insertion_trace(2).rule == InsertionStep(T, 2).rule == name
        assert invert(T, Q) == WORD


def test_an_argument_overrides_the_insertion_of_a_tableau():
    P, _ = kh.symplectic_hecke([2, 1])
    assert P.involution() == [4, 3, 2, 1] and P.involution(symplectic=False) == [1, 4, 3, 2]
    assert P.hecke_words(2, symplectic=False).list() == [[3, 2], [2, 3]]
    assert P.insertion_trace(1, symplectic=False).result == P.insert(1, False) == [[1, 2, 3]]
    assert kh.IncreasingShiftedTableau(P.to_list()).involution() == [1, 4, 3, 2]


@pytest.mark.parametrize("own, other", [pair for pair in product(NAMES, NAMES) if len({*pair}) > 1])
def test_a_tableau_of_one_insertion_is_refused_by_another(own, other):
    (insert, own_inverse, own_rule), (_, invert, rule) = insertion(own), insertion(other)
    P, Q = insert([2, 4])
    for call in (
        invert,
        getattr(kh, f"{other}_hecke_inverse_trace"),
        lambda P, Q: RSK_inverse(P, Q, insertion=rule),
        lambda P, Q: kh.semistandard_insertion_inverse(P, Q, other),
    ):
        with pytest.raises(ValueError, match=f"{own}_hecke_inverse, {own_rule.__name__}"):
            call(P, Q)
    assert own_inverse(P, Q) == invert(P.to_list(), Q) == [2, 4]


def test_an_increasing_tableau_is_no_decomposition_tableau():
    with pytest.raises(ValueError, match="increasing tableau"):
        kh.kraskiewicz_hecke_inverse(kh.IncreasingShiftedTableau([[1, 2]]), [[1, 2]])


@pytest.mark.parametrize("name", NAMES)
def test_the_top_row_of_an_array_only_names_the_entries(name):
    _, _, rule = insertion(name)
    for word in words(name, 3):
        P, Q = RSK([1, 2, 3], word, insertion=rule)
        other_P, other_Q = RSK([1, 2, 4], word, insertion=rule)
        assert other_P == P and repr(other_Q) == repr(Q).replace("3", "4")


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("twin", TWINS)
def test_rsk_inverts_a_word_and_an_array(name, twin):
    _, _, rule = insertion(name)
    for word in words(name, 3):
        for pair in (RSK(word, insertion=rule), RSK([1, 2, 3], word, insertion=rule)):
            P, Q = map(twin, pair)
            assert RSK_inverse(P, Q, insertion=rule) == [[1, 2, 3], word]
            assert RSK_inverse(P, Q, "list", rule) == list(RSK_inverse(P, Q, "word", rule)) == word
        assert kh.semistandard_insertion_inverse(P, Q) == kh.semistandard_insertion_inverse(
            P.to_list(), Q.to_list(), name
        )
    with pytest.raises(ValueError, match="must be 'array'"):
        RSK_inverse(*RSK([1, 3], [2, 4], insertion=rule), "word", rule)


@SHIFTED
def test_a_word_and_an_array_are_not_taken_for_each_other(name):
    insert, invert, rule = insertion(name)
    P, Q = RSK([1, 2], [4, 2], insertion=rule)
    with pytest.raises(ValueError, match="call semistandard_insertion_inverse"):
        invert(P, Q)
    assert kh.semistandard_insertion_inverse(P, Q) == [[4], [2]]
    assert invert(P, Q.to_list()) == [2, 4]
    with pytest.raises(ValueError, match="a word or an array"):
        rule().backward_rule(P, Q.to_list())
    assert rule().backward_rule(P, kh.ShiftedSetValuedTableau(Q.to_list())) == [[1, 2], [4, 2]]
    P, Q = insert([4, 2, 2])
    with pytest.raises(ValueError, match=f"call {name}_hecke_inverse"):
        kh.semistandard_insertion_inverse(P, Q)
    assert RSK_inverse(P, Q.restrict(2), "list", rule) == [4, 2]


@pytest.mark.parametrize("name", NAMES)
def test_equal_traces_have_equal_hashes(name):
    trace = getattr(kh, f"{name}_hecke_trace")
    assert len({twin(trace(word)) for twin in TWINS for word in (WORD, "4231")}) == 1
    assert len({trace(WORD)[-1], insertion(name)[0](WORD[:3])[0].insertion_trace(WORD[3])}) == 1


def test_rsk_takes_the_entries_of_a_permutation_as_sage_does():
    p = Permutation(WORD)
    for rule in (kh.RuleKraskiewiczHecke, kh.RuleOrthogonalHecke):
        assert RSK(p, insertion=rule) == RSK(WORD, insertion=rule)
    with pytest.raises(TypeError, match=r"reduced_word\(\).*list\(w\)"):
        kh.kraskiewicz_hecke(p)
