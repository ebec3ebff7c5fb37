from itertools import product

import pytest
from reference import groups
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.weyl_group import WeylGroup

from sage_kh import HyperoctahedralGroup, signed_permutation

pytestmark = pytest.mark.touches_sage

W = HyperoctahedralGroup(3)


def test_the_group_is_all_signed_permutations():
    assert sorted(w.one_line() for w in W) == sorted(groups.group(3))
    assert [W.unrank(i) for i in range(48)] == list(W)


def test_elements_act_as_those_of_the_weyl_group():
    G = WeylGroup(["C", 3])
    assert G.has_coerce_map_from(W) and W.has_coerce_map_from(G)
    for w in W:
        g = G.from_reduced_word([3 - i for i in w.reduced_word()])
        assert g == w and w == g and not g != w and not w != g  # noqa: SIM202
        assert hash(W(g)) == hash(w) and G(w) == g and W(g).one_line() == w.one_line()
        assert g.length() == w.length() == groups.length(w.one_line())
        assert g.order() == w.order()
        for side in ("left", "right"):
            assert sorted(3 - i for i in g.descents(side=side)) == w.descents(side=side)
        for v in W.gens():
            assert g * v == w * v == G(w) * G(v) and v * g == v * w
            assert g != w * v and w * v != g


def test_sage_coxeter_methods_agree_with_the_matrix_group(random):
    G = WeylGroup(W.cartan_type())
    assert W.degrees() == G.degrees() and W.coxeter_matrix() == G.coxeter_matrix()
    assert set(map(W, G.reflections())) == set(W.reflections())
    for _ in range(25):
        u, v = (W.unrank(random.randrange(48)) for _ in range(2))
        g, h = G(u), G(v)
        assert (u.bruhat_le(v), u.weak_le(v)) == (g.bruhat_le(h), g.weak_le(h))
        assert sorted(u.reduced_words()) == sorted(g.reduced_words())
        assert set(u.bruhat_lower_covers()) == set(map(W, g.bruhat_lower_covers()))
        assert u.hecke_product(v) == W(g.apply_demazure_product(h))
        assert u.absolute_length() == g.absolute_length()


def test_conversions_keep_words():
    S, B = SignedPermutations(3), WeylGroup(["B", 3])
    for w in W:
        word = [3 - i for i in w.reduced_word()]
        for target in (S, B):
            assert target(w) == target.from_reduced_word(word) and W(target(w)) == w
        assert W(w.matrix()) == w
    D = WeylGroup(["D", 3])
    assert all(groups.length(W(d).one_line(), "D") == d.length() and D(W(d)) == d for d in D)
    assert W(Permutation([2, 3, 1])) == W(WeylGroup(["A", 2]).from_reduced_word([1, 2]))
    with pytest.raises(ValueError, match="type A, B, C or D"):
        signed_permutation(WeylGroup(["G", 2]).an_element())
    with pytest.raises(TypeError, match="types B, C and D"):
        WeylGroup(["A", 3])(W.one())


def test_hecke_products():
    for word in groups.words_up_to(3, 6):
        assert W.from_hecke_word(word).one_line() == groups.hecke(word, 3)


def test_ranks_multiply():
    for u, v in product(HyperoctahedralGroup(2), W):
        assert u * v == W(u) * v and (v * u).parent() is W
    assert signed_permutation([-2, 3, 1]) == signed_permutation([-2, 3, 1, 4])


def test_rank_zero_and_large_ranks():
    assert HyperoctahedralGroup(0).list() == [signed_permutation([])]
    large = HyperoctahedralGroup(3000)
    assert large.from_hecke_word([2999, 0, 2999]).reduced_word() == [2999, 0]
    assert large.long_element().length() == 3000**2


def test_refusals():
    with pytest.raises(ValueError, match="needs rank 4"):
        W([1, 2, 4, 3])
    with pytest.raises(ValueError, match="do not include 3"):
        W.from_hecke_word([3])
    with pytest.raises(ValueError, match="nonnegative"):
        HyperoctahedralGroup(-1)


@pytest.mark.parametrize("rank", [0, 1, 7, 33])
def test_equal_elements_have_equal_hashes(random, rank):
    for _ in range(5):
        entries = groups.random_element(random, rank, "D")
        twins = [signed_permutation(entries, (t, rank + more)) for t in "BCD" for more in (0, 1, 5)]
        assert all(u == v for u, v in product(twins, repeat=2)) and len(set(twins)) == 1
