"""The words that share an insertion tableau."""

from collections import defaultdict
from itertools import islice, product

import pytest
from reference import groups, involutions, tableaux

from sage_kh import (
    HyperoctahedralGroup,
    IncreasingShiftedTableau,
    LimitError,
    StrictDecompositionTableau,
    StrictDecompositionTableaux,
    kraskiewicz_hecke,
    orthogonal_hecke,
    signed_permutation,
    symplectic_hecke,
)


def classes(words, tableau_of):
    found = defaultdict(list)
    for word in words:
        found[tableau_of(word)].append(word)
    return found


def test_the_words_of_a_tableau_are_those_that_insert_to_it():
    found = classes(product(range(3), repeat=6), lambda word: kraskiewicz_hecke(word)[0])
    for P in StrictDecompositionTableaux(rank=3):
        words = P.hecke_words(6)
        assert sorted(map(tuple, words)) == found[P] and words.cardinality() == len(found[P])
        assert all(word.signed_permutation() == P.signed_permutation() for word in words)


@pytest.mark.parametrize("insert", [orthogonal_hecke, symplectic_hecke])
def test_the_words_of_an_increasing_tableau(insert):
    def tableau_of(word):
        try:
            return insert(word)[0]
        except ValueError as error:
            assert "not symplectic" in str(error)

    found = classes(product(range(1, 6), repeat=5), tableau_of)
    found.pop(None, None)
    is_symplectic = insert is symplectic_hecke
    allowed = [
        word
        for word in product(range(1, 6), repeat=5)
        if involutions.involution(word, 6, is_symplectic) is not None
    ]
    assert sorted(word for words in found.values() for word in words) == allowed
    for P, words in found.items():
        assert sorted(map(tuple, P.hecke_words(5, is_symplectic))) == words


@pytest.mark.parametrize(
    "P", [StrictDecompositionTableau([[2, 0, 2], [1]]), IncreasingShiftedTableau([[1, 2], [3]])]
)
def test_words_are_ranked_counted_and_sampled(P):
    words = P.hecke_words()
    assert [words.rank(word) for word in islice(words, 50)] == list(range(50))
    large = P.hecke_words(80)
    word = large.random_element()
    assert large.cardinality() > 10**20 and large[large.rank(word)] == word in words
    assert P.hecke_words(2).is_empty()
    with pytest.raises(ValueError, match=r"it inserts to \[\[1\]\]"):
        words([1, 1])


def test_the_empty_tableau_has_one_word_and_a_skew_one_none():
    assert StrictDecompositionTableau([]).hecke_words().list() == [[]]
    with pytest.raises(ValueError, match="straight shape"):
        IncreasingShiftedTableau([[None, 1]]).hecke_words(1)


def test_the_moves_join_the_reduced_words_of_one_tableau():
    for w in groups.group(4):
        if groups.length(w) <= 9:
            found = classes(groups.reduced_words(w), lambda a: str(tableaux.kraskiewicz(a)[0]))
            components = signed_permutation(w).coxeter_knuth_graph().connected_components(sort=True)
            assert sorted(components) == sorted(map(sorted, found.values()))


def test_a_move_replaces_four_letters_by_four_with_their_tableau():
    def is_move(a, b):
        return a != b and any(
            a[:k] == b[:k]
            and a[k + 4 :] == b[k + 4 :]
            and tableaux.kraskiewicz(a[k : k + 4])[0] == tableaux.kraskiewicz(b[k : k + 4])[0]
            for k in range(len(a))
        )

    for w in HyperoctahedralGroup(3):
        graph, words = w.coxeter_knuth_graph(), groups.reduced_words(tuple(w))
        for a in words:
            expected = {b for b in words if is_move(a, b)}
            assert w.coxeter_knuth_neighbor(a) == set(graph[a]) == expected


def test_bad_input_for_the_moves():
    w = signed_permutation([2, 1])
    with pytest.raises(ValueError, match="adds no length"):
        w.coxeter_knuth_neighbor([1, 1])
    with pytest.raises(ValueError, match="its Hecke product"):
        w.coxeter_knuth_neighbor([0])
    with pytest.raises(TypeError, match="type D, which has no Kraśkiewicz insertion"):
        signed_permutation([2, 1], "D").coxeter_knuth_graph()
    with pytest.raises(LimitError, match="the graph of the reduced words"):
        HyperoctahedralGroup(5).long_element().coxeter_knuth_graph()
