import re
from collections import Counter, defaultdict
from itertools import islice, product
from math import prod

import pytest
from reference import groups
from sage.misc.randstate import set_random_seed

from sage_kh import (
    HeckeWord,
    HeckeWords,
    HyperoctahedralGroup,
    ShiftedSetValuedTableaux,
    StandardShiftedSetValuedTableaux,
    StrictDecompositionTableaux,
    UnimodalFactorization,
    UnimodalFactorizations,
    k_stanley,
)


def test_hecke_words_by_filtering():
    expected = defaultdict(list)
    for word in groups.words_up_to(3, 6):
        expected[groups.hecke(word, 3), len(word)].append(word)
    for w, size, repeats in product(groups.group(3), range(7), (True, False)):
        words = [a for a in expected[w, size] if repeats or all(x != y for x, y in zip(a, a[1:]))]
        H = HeckeWords(w, size, repeats)
        assert H.cardinality() == len(words) and list(map(tuple, H)) == words
        assert [H.unrank(i) for i in range(len(words))] == words
        assert all(word in H for word in words)


def test_the_words_of_section_2():
    words = "1002 1020 1022 1102 1120 1200 1202 1220"
    assert HeckeWords([-2, 3, 1], 4).list() == list(map(HeckeWord, words.split()))
    assert [1, 0, 1, 2] not in HeckeWords([-2, 3, 1], 4) and "junk" not in HeckeWords([-1], 1)


def test_words_of_a_rank_add_up():
    assert sum(w.hecke_words(40).cardinality() for w in HyperoctahedralGroup(3)) == 3**40


def test_words_are_counted_by_pairs_of_tableaux():
    for w in HyperoctahedralGroup(4):
        shapes = Counter(T.shape() for T in StrictDecompositionTableaux(w))
        for p in range(13):
            pairs = (
                a * StandardShiftedSetValuedTableaux(s, p).cardinality() for s, a in shapes.items()
            )
            assert w.hecke_words(p).cardinality() == sum(pairs)


def test_iteration_is_lazy():
    longest = HyperoctahedralGroup(30).long_element()
    first, second = islice(longest.hecke_words(2000), 2)
    assert first != second and second.signed_permutation() == longest
    assert [len(word) for word in islice(HeckeWords([-2, 3, 1]), 4)] == [3, 3, 4, 4]


def test_factorizations_by_filtering():
    expected = defaultdict(set)
    for word in groups.words_up_to(3, 5):
        for indices in product((-1, 1, -2, 2), repeat=len(word)):
            if groups.is_compatible(word, indices):
                expected[groups.hecke(word, 3), len(word)].add(tuple(zip(word, indices)))
    for w, size in product(groups.group(3), range(6)):
        U = UnimodalFactorizations(w, 2, size)
        assert {tuple(map(tuple, u)) for u in U} == expected[w, size]
        assert U.cardinality() == len(expected[w, size])
        for first in range(size + 1):
            weighted = [u for u in U if u.weight()[:1] == [first] or not size]
            assert UnimodalFactorizations(w, weight=[first, size - first]).list() == weighted
    U = UnimodalFactorizations([-2, 3, 1], 2)
    assert Counter(map(len, U)) == Counter(
        {size: UnimodalFactorizations([-2, 3, 1], 2, size).cardinality() for size in range(13)}
    )


def test_the_factorization_of_section_3():
    word = [0, 1, 2, 3, 0, 1, 4, 2, 3, 3, 0, 1, 2, 5, 0, 1]
    indices = [1, 1, 1, -2, 2, 2, -4, -4, 4, -5, 5, 5, 5, -6, 6, 6]
    u = UnimodalFactorization(word, indices)
    assert repr(u) == "(|012)(3|01)()(42|3)(3|012)(5|01)" and u.weight() == [3, 3, 0, 3, 4, 3]
    with pytest.raises(ValueError, match="16 letters but 15 indices"):
        UnimodalFactorization(word, indices[1:])
    with pytest.raises(ValueError, match="-1 cannot follow 1"):
        UnimodalFactorization([0, 1], [1, -1])


@pytest.mark.parametrize(
    "members",
    [
        HeckeWords([-2, 3, 1], 5),
        UnimodalFactorizations([2, 1], 2, 2),
        StandardShiftedSetValuedTableaux([3, 1], 7, consecutive=False),
        ShiftedSetValuedTableaux([2], 2, size=2),
        StrictDecompositionTableaux([3, -1, 4, 2]),
        StrictDecompositionTableaux(rank=2),
    ],
    ids=repr,
)
def test_sampling_is_uniform(members):
    listed = members.list()
    assert [type(members).unrank(members, i) for i in range(len(listed))] == listed
    set_random_seed(1)
    counts = Counter(type(members).random_element(members) for _ in range(200 * len(listed)))
    assert set(counts) == set(listed) and all(140 < count < 260 for count in counts.values())


def test_a_factorization_from_its_factors():
    for f in UnimodalFactorizations([-2, 3, 1], 3, 4):
        assert UnimodalFactorization(f.factors()) == f
    with pytest.raises(TypeError, match="a bar in each factor") as refusal:
        UnimodalFactorization([[1, 0, 2], [0]])
    advised = re.search("write (.*) or (.*) for", str(refusal.value)).groups()
    assert {repr(UnimodalFactorization(eval(text))) for text in advised} == {"(10|2)(|0)"}


@pytest.mark.parametrize("letter", "BCD")
def test_factorizations_add_up_to_the_function_of_their_type(letter):
    for w in groups.group(3, letter):
        polynomial = k_stanley(w, letter, beta=1).expand(2)
        x, y = polynomial.parent().gens()
        weights = Counter(
            tuple(u.weight()) for u in UnimodalFactorizations(w, 2, None, None, letter)
        )
        terms = (c * prod(map(pow, (x, y), weight)) for weight, c in weights.items())
        assert sum(terms) == polynomial


@pytest.mark.parametrize("letter, w", [("B", [-2, 3, 1]), ("D", [3, -2, -1])])
def test_factorizations_of_types_B_and_D_are_read_back(letter, w):
    U = UnimodalFactorizations(w, 2, cartan_type=letter)
    for rank, u in enumerate(U):
        forms = repr(u), u.factors(), u.to_list(), u
        assert all(U(form) == UnimodalFactorization(form) == u for form in forms)
        assert UnimodalFactorization(u.word(), u.indices()) == u and U.rank(u) == rank
        assert u.signed_permutation() == w and u.word() in HeckeWords(w, cartan_type=letter)
    assert repr(UnimodalFactorization("(11,|1')")) == "(11,|1')"


@pytest.mark.parametrize(
    "text, letter, cause",
    [
        ("(10|)", "B", "0 must stand right"),
        ("(2|1)", "D", "1 must stand left"),
        ("(1'|)", None, "1' must stand right"),
        ("(|0)", "D", "no letter 0"),
        ("(|1')", "C", "type D"),
        ("(|2')", None, "must be an integer"),
    ],
)
def test_a_factorization_keeps_to_its_type(text, letter, cause):
    with pytest.raises(ValueError, match=cause):
        UnimodalFactorization(text, cartan_type=letter)
