from collections import Counter, defaultdict
from itertools import islice, product

import pytest
from reference import groups, tableaux
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads

from sage_kh import (
    GPFunctions,
    HeckeWord,
    HeckeWords,
    SignedDecompositionTableau,
    SignedDecompositionTableaux,
    StrictDecompositionTableau,
    k_stanley,
    kraskiewicz_hecke,
    skew_GP_rule_tableaux,
    verify_conjecture,
    verify_elements,
    verify_random,
    verify_statement,
)
from sage_kh.core.functions._k_stanley import by_tableaux, by_transitions
from sage_kh.core.permutations._cartan import B, D
from sage_kh.jobs._random_elements import draws, sample

TYPES = pytest.mark.parametrize("letter", [B, D])
COUNTS = {"B": [2, 10, 106, 2290, 100774, 9106154], "D": [1, 4, 30, 450, 13882, 876478]}


def product_of(word, rank, letter):
    w = groups.identity(rank)
    for a in word:
        step = groups.PRIMED_ONE if a == -1 and letter == "D" else abs(a)
        w = max(w, groups.times(w, step), key=lambda v: groups.length(v, letter))
    return w


@TYPES
def test_the_search_is_the_definition_on_rank_4(letter):
    expected, everything = defaultdict(set), tableaux.signed_decomposition_tableaux(4, letter)
    for rows in everything:
        expected[product_of(tableaux.reading_word(rows), 4, letter)].add(rows)
    assert set(expected) == set(groups.group(4, letter))
    for w, members in expected.items():
        found = SignedDecompositionTableaux(w, cartan_type=letter)
        assert sorted(T._data for T in found) == sorted(members) and found.cardinality() == len(
            members
        )
        assert by_tableaux(w, letter) == Counter(tuple(map(len, rows)) for rows in members)
        assert all(list(T.signed_permutation()) == list(w) for T in found)
        reduced = SignedDecompositionTableaux(w, reduced=True, cartan_type=letter)
        assert reduced.list() == [T for T in found if T.size() == groups.length(w, letter)]
        assert reduced.list() == [T for T in found if T.is_reduced()]
    whole = SignedDecompositionTableaux(rank=4, cartan_type=letter)
    assert sorted(T._data for T in whole) == sorted(everything)
    of_shape = SignedDecompositionTableaux(rank=4, shape=[4, 2], cartan_type=letter)
    assert of_shape.cardinality() == sum(tuple(map(len, rows)) == (4, 2) for rows in everything)


@TYPES
def test_the_constructor_is_the_definition(letter):
    valid = set(tableaux.signed_decomposition_tableaux(3, letter))
    everything = SignedDecompositionTableaux(cartan_type=letter)
    for entries in product(range(-2, 3), repeat=5):
        rows = entries[:3], entries[3:]
        assert (rows in everything) == (rows in valid)


@TYPES
def test_the_conjecture_and_its_counts(letter):
    for rank, count in enumerate(COUNTS[letter], 1):
        assert SignedDecompositionTableaux(rank=rank, cartan_type=letter).cardinality() == count
        for fingerprint in (False, True):
            report = verify_conjecture(rank, cartan_type=letter, fingerprint=fingerprint, jobs=1)
            assert report.holds and report.tableaux == count
    for w in groups.group(5, letter):
        assert by_tableaux(w, letter) == by_transitions(w, letter)
    w = [-2, 3, -1]
    assert k_stanley(w, letter, algorithm="tableaux") == k_stanley(w, letter)
    assert (
        verify_random(7, cartan_type=letter).holds
        and verify_elements([w], cartan_type=letter).holds
    )


def test_samples_of_type_d_are_uniform():
    counts = Counter(islice(draws(4, 3, 0, D)[1], 3200))
    assert set(counts) == {w for w in groups.group(4, "D") if groups.length(w, "D") == 3}
    assert all(150 < count < 250 for count in counts.values())
    assert set(sample(3, None, 500, 0, D)) == set(groups.group(3, "D"))


def test_the_rule_for_skew_gp():
    f = GPFunctions(beta=1).skew([5, 3, 1], [2])
    assert (
        Counter(T.shape() for T in skew_GP_rule_tableaux([5, 3, 1], [2]))
        == f.monomial_coefficients()
    )
    assert verify_statement("skew-GP", size=7).holds


@pytest.mark.parametrize(
    "rows, letter, cause",
    [
        ([[1, 1]], "B", r"condition 1 .* cell \(0, 0\).* cell \(0, 1\)"),
        ([[-1, 0], [1]], "B", r"condition 2 .* cell \(1, 0\)"),
        ([[-2, 2], [1]], "B", r"condition 3 .* cell \(0, 1\).* cell \(1, 0\).* cell \(0, 0\)"),
        ([[-1, 0]], "D", "no entry of type D"),
        ([[1], [0]], "B", "not a strict partition"),
        ([[1]], "C", "must be 'B' or 'D'"),
    ],
)
def test_an_error_names_the_cells_and_the_condition(rows, letter, cause):
    with pytest.raises(ValueError, match=cause):
        SignedDecompositionTableau(rows, cartan_type=letter)


def test_a_tableau_behaves_like_sages():
    S = SignedDecompositionTableaux([-3, -4, 2, -1, 5], cartan_type="B")
    T = S.random_element()
    assert S.unrank(S.rank(T)) == T == SignedDecompositionTableau(repr(T)) == T.to_list()
    assert loads(dumps(T)) == T and T.hecke_word().signed_permutation() == T.signed_permutation()
    assert [T(*cell) for cell in T.cells()] == list(T.entries()) and sum(T.weight()) == T.size()
    assert "-" in latex(SignedDecompositionTableau([[-1]]))
    labels = [part.string for part in T.plot() if hasattr(part, "string")]
    assert sorted(labels) == sorted(f"${entry}$".replace("-", "{-}") for entry in T.entries())
    assert SignedDecompositionTableau([[1]]) != SignedDecompositionTableau([[1]], "D")
    assert SignedDecompositionTableau([[1]]) != StrictDecompositionTableau([[1]])


def test_hecke_words_of_type_d():
    expected = defaultdict(list)
    for word in product((-1, 1, 2), repeat=4):
        expected[product_of(word, 3, "D")].append(list(word))
    for w, words in expected.items():
        assert HeckeWords(w, 4, cartan_type="D").list() == words
    word = HeckeWord([-1, 2, 1], "D")
    assert (
        repr(word) == "[1', 2, 1]" == repr(loads(dumps(word))) == repr(HeckeWord([2]) ** 0 * word)
    )
    for typed in (repr(word), "1′21", "s_{1'}s_2s_1", r"1^\prime 2 1", ["1'", 2, 1], list(word)):
        assert HeckeWord(typed) == word
    assert repr(SignedDecompositionTableau([[-1]], "D").hecke_word()) == "[1']"
    assert k_stanley(word) == k_stanley(word.signed_permutation(), "D")
    for call in (lambda: HeckeWord("1'0"), lambda: kraskiewicz_hecke(word), lambda: word * [0]):
        with pytest.raises(ValueError, match="type D"):
            call()
