"""The group of type D against Sage's, and the type that is read from its elements."""

import pytest
from reference import groups
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite

from sage_kh import (
    DemihyperoctahedralGroup,
    FlagKTheory,
    GPFunctions,
    HeckeWord,
    HeckeWords,
    HyperoctahedralGroup,
    SignedDecompositionTableau,
    SignedDecompositionTableaux,
    StrictDecompositionTableaux,
    UnimodalFactorizations,
    grothendieck_polynomial,
    k_stanley,
    k_stanley_coefficient,
    k_stanley_truncation,
    signed_permutation,
    stanley_symmetric_function,
    verify_elements,
)

D, SAGE = DemihyperoctahedralGroup(4), WeylGroup(["D", 4])
NODE = {-1: 4, 1: 3, 2: 2, 3: 1}
GP = GPFunctions()


def test_elements_are_those_of_sages_group():
    assert sorted(w.one_line() for w in D) == sorted(groups.group(4, "D"))
    assert [D.unrank(i) for i in range(192)] == list(D) and list(map(D.rank, D)) == [*range(192)]
    assert SAGE.has_coerce_map_from(D) and D.has_coerce_map_from(SAGE)
    for w in D:
        g = SAGE.from_reduced_word([NODE[i] for i in w.reduced_word()])
        assert g == w and w == g and hash(D(g)) == hash(w) and D(g).one_line() == w.one_line()
        assert w.length() == g.length() == len(w.reduced_word())
        for side in ("left", "right"):
            assert sorted(NODE[i] for i in w.descents(side=side)) == g.descents(side=side)
        assert set(w.bruhat_lower_covers()) == set(map(D, g.bruhat_lower_covers()))
        assert set(w.bruhat_upper_covers()) == set(map(D, g.bruhat_upper_covers()))
        assert set(w.inversions()) == set(map(D, g.inversions()))


def test_the_orders_are_sages(random):
    for _ in range(400):
        u, v = (D.unrank(random.randrange(192)) for _ in "uv")
        g, h = SAGE(u), SAGE(v)
        assert u.bruhat_le(v) == g.bruhat_le(h) == u.bruhat_le(list(v)) == u.bruhat_le(h)
        assert u.weak_le(v) == g.weak_le(h) and u.weak_le(v, "left") == g.weak_le(h, "left")
        assert u.hecke_product(v) == u.apply_demazure_product(v) == g.apply_demazure_product(h)


def test_roots_and_commutation_classes():
    for root in D.domain().positive_roots():
        t, simple = D.reflections()[root], D.domain().simple_roots()
        assert sum(c * simple[i] for i, c in t.reflection_to_root()) == root
    # Fan and Stembridge count (n + 3) C_n / 2 - 1 fully commutative elements.
    commutative = [w for w in D if w.is_fully_commutative()]
    assert len(commutative) == 7 * 14 // 2 - 1
    for w in commutative:
        assert w.heap().linear_extensions().cardinality() == len(w.reduced_words())
    for w in D:
        assert w.is_vexillary() == (stanley_symmetric_function(w).coefficients() == [1])
        assert not w.is_k_grassmannian() or k_stanley(w) == GP[w.grassmannian_shape()]


@pytest.mark.parametrize("rank", range(4))
def test_small_ranks(rank):
    group = DemihyperoctahedralGroup(rank)
    SageTestSuite(group).run(raise_on_failure=True)
    assert group.long_element().length() == rank * (rank - 1)
    assert group.cardinality() == len(set(group)) == [1, 1, 4, 24][rank]


def test_it_is_a_subgroup_of_the_signed_permutations():
    v, sign = signed_permutation([-2, -1], "D"), signed_permutation([-1])
    assert v == signed_permutation([-2, -1]) == D(v) and (v * D.one()).parent() is D
    assert (D(v) * sign).parent() is HyperoctahedralGroup(4) and v * sign == [2, -1]
    assert WeylGroup(["C", 2])(v).length() == SignedPermutations(2)(v).length() == 3
    assert not D.has_coerce_map_from(HyperoctahedralGroup(2))
    with pytest.raises(ValueError, match="odd number of signs"):
        SAGE(sign)


def test_everything_that_makes_an_element_keeps_its_type():
    ring = FlagKTheory("D3")
    made = [
        ring[-2, -1].support()[0],
        loads(dumps(ring[-2, -1])).support()[0],
        FlagKTheory("D")[-2, -1].support()[0],
        signed_permutation(SAGE.simple_reflection(4)),
        HeckeWord("1'").signed_permutation(),
        SignedDecompositionTableau([[-1]], "D").signed_permutation(),
    ]
    for v in made:
        assert v.length() == 1 and not ring[2, 1].support()[0].bruhat_le(v)
        assert not signed_permutation([2, 1]).bruhat_le(v)


def test_everything_that_takes_an_element_reads_its_type():
    v, g = D([-2, -1]), SAGE.simple_reflection(4)
    assert k_stanley(v) == v.k_stanley_symmetric_function() == k_stanley(HeckeWord("1'")) == GP[1]
    assert k_stanley_coefficient(v, [1]) == 1
    assert k_stanley_truncation(v, 3) == GP[1].symmetric_function(3)
    assert v.stanley_symmetric_function() == stanley_symmetric_function([-2, -1], "D")
    assert grothendieck_polynomial(v) == grothendieck_polynomial([-2, -1], "D")
    assert repr(k_stanley(v, "C")) == "GQ[2, 1]"
    for w in (v, g):
        assert SignedDecompositionTableaux(w).list() == [[[-1]]]
        assert HeckeWords(w, 2).list() == [[-1, -1]] == v.hecke_words(2).list()
        assert verify_elements([w], jobs=1).parameters["cartan_type"] == "D"
        assert repr(UnimodalFactorizations(w, 2).list()) == "[(|1'), (|1')(|1'), ()(|1')]"
        with pytest.raises(TypeError, match="of type D"):
            StrictDecompositionTableaux(w)
    for call in (v.is_top, v.is_skew, v.skew_shape, v.skew_witness):
        with pytest.raises(TypeError, match="of type D"):
            call()
