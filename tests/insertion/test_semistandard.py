"""The semistandard insertions, as bijections and as the reason for the expansions."""

from collections import defaultdict
from itertools import combinations, pairwise, product

import pytest
from reference import groups, involutions, tableaux
from sage.combinat.rsk import RSK, RSK_inverse

from sage_kh import (
    IncreasingShiftedTableau,
    IncreasingShiftedTableaux,
    RuleKraskiewiczHecke,
    RuleOrthogonalHecke,
    RuleSymplecticHecke,
    ShiftedSetValuedTableau,
    ShiftedSetValuedTableaux,
    StrictDecompositionTableaux,
    UnimodalFactorization,
    UnimodalFactorizations,
    kraskiewicz_hecke,
    semistandard_insertion,
    semistandard_insertion_inverse,
    signed_permutation,
)


def checked(Q):
    """The same tableau through the constructor, which refuses one that is not semistandard."""
    return ShiftedSetValuedTableau(Q.to_list())


@pytest.mark.parametrize("factors", [2, 3])
def test_reduced_factorizations_correspond_to_pairs_of_tableaux(factors):
    for w in groups.group(3):
        size = groups.length(w)
        pairs = []
        for u in UnimodalFactorizations(w, factors, size):
            P, Q = semistandard_insertion(u)
            assert tableaux.kraskiewicz(list(u.word()))[0] == P and Q.weight() == u.weight()
            assert semistandard_insertion_inverse(P, Q) == u
            pairs.append((P, Q))
        assert sorted(pairs) == sorted(
            (P, Q)
            for P in StrictDecompositionTableaux(w, reduced=True)
            for Q in ShiftedSetValuedTableaux(P.shape(), factors, size=size)
        )


def test_the_turn_is_primed_when_the_least_letter_is_left_of_the_bar():
    recorded = {text: semistandard_insertion(text)[1] for text in ("(1|02)", "(10|2)", "(0|0)")}
    assert recorded == {"(1|02)": [[1, 1, 1]], "(10|2)": [[-1, 1, 1]], "(0|0)": [[[-1, 1]]]}


def test_other_factorizations_come_back_or_have_no_vee():
    images, refused = set(), 0
    for w, size in product(groups.group(3), range(7)):
        for u in UnimodalFactorizations(w, 2, size):
            P, standard = kraskiewicz_hecke(u.word())
            fillings = ShiftedSetValuedTableaux(P.shape(), weight=u.weight())
            possible = [T for T in fillings if T.standardization() == standard]
            try:
                pair = semistandard_insertion(u)
            except ValueError as error:
                assert "form no vee" in str(error)
                assert not any(is_vees(T) for T in possible)
                refused += 1
            else:
                assert pair[0] == P and pair[1] in possible
                assert semistandard_insertion_inverse(*pair) == u
                images.add(pair)
    assert refused > 100
    for P in StrictDecompositionTableaux(rank=3):
        for Q in (
            Q for size in range(7) for Q in ShiftedSetValuedTableaux(P.shape(), 2, size=size)
        ):
            if (P, Q) not in images:
                with pytest.raises(ValueError, match="no factorization inserts"):
                    semistandard_insertion_inverse(P, Q)


def is_vees(T):
    """Whether no two steps in a row of one factor share a cell."""
    standard = T.standardization()
    return not any(
        b == a + 1 and x.integer() == y.integer()
        for cell in T.cells()
        for (a, b), (x, y) in zip(pairwise(standard(cell)), pairwise(T(cell)))
    )


def test_the_error_shows_the_steps_that_form_no_vee():
    where = "step 2 is in row 1 and column 2, step 3 is in row 1 and column 3, step 4 is in row 1"
    with pytest.raises(ValueError, match=f"factor 2, 2 to 4, form no vee: {where} and column 3"):
        semistandard_insertion("(|3)(20|0)")


def falling_factorizations(letters, count):
    falling = [list(c) for k in range(letters + 1) for c in combinations(range(letters, 0, -1), k)]
    return map(list, product(falling, repeat=count))


def is_symplectic(word):
    return involutions.involution(word, 2 * max(word, default=1), True) is not None


def without_empty_end(factors):
    return without_empty_end(factors[:-1]) if factors and not factors[-1] else factors


@pytest.mark.parametrize("rule, letters", [("orthogonal", 4), ("symplectic", 5)])
def test_falling_factorizations_correspond_to_pairs_of_tableaux(rule, letters):
    recorded = defaultdict(list)
    for factors in falling_factorizations(letters, 3):
        if rule == "orthogonal" or is_symplectic(sum(factors, [])):
            P, Q = semistandard_insertion(factors, rule)
            assert Q.weight() == list(map(len, without_empty_end(factors)))
            assert semistandard_insertion_inverse(P, Q, rule) == without_empty_end(factors)
            recorded[P].append(Q)
    for P, found in recorded.items():
        assert sorted(found) == sorted(
            ShiftedSetValuedTableaux(P.shape(), 3, primed_diagonal=False)
        )
    if rule == "orthogonal":
        assert set(recorded) == {P for P in IncreasingShiftedTableaux(max_entry=4) if len(P) <= 3}


def test_long_reduced_factorizations_come_back(random):
    for _ in range(5):
        word = signed_permutation(groups.random_element(random, 60)).reduced_word()
        indices, index = [], -1
        for before, letter in pairwise([None, *word]):
            while before is not None and ((letter - before) * index <= 0 or random.random() < 0.1):
                index, before = -index if index < 0 else -index - 1, None
            indices.append(index)
        u = UnimodalFactorization(word, indices)
        P, Q = semistandard_insertion(u)
        assert len(u) > 1000 and semistandard_insertion_inverse(P, checked(Q)) == u


@pytest.mark.parametrize(
    "rule, letters", [("orthogonal", range(1, 40)), ("symplectic", range(2, 40))]
)
def test_long_falling_factorizations_come_back(rule, letters, random):
    factors = []
    while len(factors) < 300:
        factor = sorted(random.sample(letters, random.randrange(1, 8)), reverse=True)
        if rule == "orthogonal" or is_symplectic(sum(factors, []) + factor):
            factors.append(factor)
    P, Q = semistandard_insertion(factors, rule)
    assert semistandard_insertion_inverse(P, checked(Q), rule) == factors


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: semistandard_insertion("(1|2)", "hecke"), ValueError, "the rule must be"),
        (lambda: semistandard_insertion("(1|1')"), ValueError, "of type D"),
        (lambda: semistandard_insertion([[1, 0, 2]]), TypeError, "a bar in each factor"),
        (lambda: semistandard_insertion([[1, 2]], "orthogonal"), ValueError, "factor 1 must"),
        (lambda: semistandard_insertion([[3], [1, 1]], "orthogonal"), ValueError, "factor 2 must"),
        (lambda: semistandard_insertion([[1, 0]], "orthogonal"), ValueError, "start at 1"),
        (lambda: semistandard_insertion([2, 1], "orthogonal"), TypeError, "a list of letters"),
        (lambda: semistandard_insertion("(1|)", "orthogonal"), TypeError, "falling factors"),
        (lambda: semistandard_insertion([[1]], "symplectic"), ValueError, "not symplectic"),
        (lambda: semistandard_insertion_inverse([[0]], [[1, 1]]), ValueError, "P has shape"),
        (
            lambda: semistandard_insertion_inverse([[1]], [[-1]], "orthogonal"),
            ValueError,
            "diagonal",
        ),
        (
            lambda: semistandard_insertion_inverse(IncreasingShiftedTableau([[2]]), [[1]]),
            ValueError,
            "pass rule=",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_rsk_takes_unimodal_factorizations_as_arrays():
    for u in UnimodalFactorizations([-2, -3, 1], 3, 5):
        array = [u.indices(), list(u.word())]
        pair = RSK(*array, insertion=RuleKraskiewiczHecke)
        assert pair == list(semistandard_insertion(u))
        assert RSK_inverse(*pair, insertion=RuleKraskiewiczHecke) == array
    assert RSK(["1'", 1], [1, 0], insertion=RuleKraskiewiczHecke) == [[[1, 0]], [[1, 1]]]


@pytest.mark.parametrize(
    "rule, name", [(RuleOrthogonalHecke, "orthogonal"), (RuleSymplecticHecke, "symplectic")]
)
def test_rsk_takes_falling_factorizations_as_arrays(rule, name):
    for factors in falling_factorizations(3, 3):
        word = sum(factors, [])
        top = [number for number, factor in enumerate(factors, 1) for _ in factor]
        if name == "orthogonal" or is_symplectic(word):
            pair = RSK(top, word, insertion=rule)
            assert pair == list(semistandard_insertion(factors, name))
            assert RSK_inverse(*pair, insertion=rule) == [top, word]


@pytest.mark.parametrize(
    "top, word, cause",
    [
        ([2, 1], [2, 1], "increase weakly"),
        ([-1, 1], [2, 1], "positive"),
        ([0, 1], [2, 1], "nonzero"),
        ([1, 1], [1, 2], "strictly decrease"),
        ([1], [2, 1], "the top row has 1"),
    ],
)
def test_rsk_refuses_an_array_that_is_no_factorization(top, word, cause):
    with pytest.raises(ValueError, match=cause):
        RSK(top, word, insertion=RuleOrthogonalHecke)
