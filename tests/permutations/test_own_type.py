"""Every function takes an element in the element's own Cartan type, and a bare list in type C."""

import pytest
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.coxeter_group import CoxeterGroup
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer import Integer

import sage_kh as kh
from sage_kh import HeckeWord, HyperoctahedralGroup, k_stanley, signed_permutation

pytestmark = pytest.mark.touches_sage

# The one-line form of one element of each type.
ENTRIES = {"A": [1, 4, 2, 3], "B": [-2, 1, 3], "C": [-2, 1, 3], "D": [-2, 1, -3]}
FUNCTIONS = [
    k_stanley,
    kh.stanley_symmetric_function,
    lambda w, **named: kh.k_stanley_coefficient(w, [2], **named),
    kh.transition,
    lambda w, **named: kh.transition_graph(w, **named).name(),
    kh.grothendieck_polynomial,
    lambda w, **named: kh.PipeDreams(w, **named).cardinality(),
    lambda w, **named: kh.UnimodalFactorizations(w, 2, **named).cardinality(),
    lambda w, **named: k_stanley(kh.HeckeWords(w, 6, **named).first()),
]


def in_own_group(letter):
    entries = ENTRIES[letter]
    return Permutation(entries) if letter == "A" else signed_permutation(entries, letter)


def spellings(letter):
    """The element of a type as each kind of object that knows that type."""
    w = in_own_group(letter)
    nodes = list(w.reduced_word()) if letter == "A" else [3 - max(a, 0) for a in w.reduced_word()]
    g = WeylGroup([letter, 3]).from_reduced_word(nodes)
    yield from (w, loads(dumps(w)), g, g.parent().subgroup([g]).gen(0))
    yield RootSystem([letter, 3]).root_lattice().weyl_group().from_reduced_word(nodes)
    if letter in "AD":
        yield CoxeterGroup([letter, 3]).from_reduced_word(nodes)
    word = kh.HeckeWords(w, w.length() + 1).first()
    yield from (word, word * [], [] + word, loads(dumps(word)))
    yield kh.UnimodalFactorizations(w, 3).first()
    yield kh.FlagKTheory([letter, 3])[ENTRIES[letter]].support()[0]
    if letter == "A":
        yield SymmetricGroup(4)(list(w))
        yield SymmetricGroup([4, 2, 3, 1])([(2, 4, 3)])
    else:
        yield from (signed_permutation(g), ~~w, w**1, w * w.parent().one(), w.hecke_product([]))
        yield from (w.reduced_word(), w.reduced_words()[0], loads(dumps(w.reduced_word())))
        yield w.reduced_word()[:1] + w.reduced_word()[1:]
        yield from (HeckeWord(w.reduced_word()), word.signed_permutation())


@pytest.mark.parametrize("letter", "ABCD")
def test_every_function_uses_the_type_of_its_element(letter):
    expected = k_stanley(ENTRIES[letter], letter)
    assert expected.parent()._basis_name == {"A": "G", "C": "GQ"}.get(letter, "GP")
    for w in spellings(letter):
        assert repr(k_stanley(w)) == repr(expected), type(w)
        assert repr(k_stanley(w, "C")) == repr(k_stanley(ENTRIES[letter]))
    for w in list(spellings(letter))[:3]:
        for function in FUNCTIONS:
            assert repr(function(w)) == repr(function(ENTRIES[letter], cartan_type=letter))


@pytest.mark.parametrize("letter", "ABCD")
def test_the_truncation_is_of_the_elements_type(letter):
    w = in_own_group(letter)
    degree = w.length() + 1
    expected = k_stanley(ENTRIES[letter], letter).symmetric_function(degree)
    for algorithm in ("transitions", "factorizations"):
        assert kh.k_stanley_truncation(w, degree, algorithm) == expected
    if letter != "C":
        with pytest.raises(TypeError, match=f"is of type {letter}"):
            kh.k_stanley_truncation(w, degree, "product")


def test_known_values():
    assert repr(k_stanley(WeylGroup("D4").simple_reflection(4))) == "GP[1]"
    assert repr(k_stanley(WeylGroup("B2").simple_reflection(2))) == "GP[1]"
    assert repr(k_stanley(Permutation([1, 3, 2]))) == "G[1]"
    assert {u.parent() for u in kh.transition(in_own_group("B") ** 3)} <= {
        HyperoctahedralGroup(n, "B") for n in range(5)
    }


@pytest.mark.parametrize("function", FUNCTIONS)
def test_sages_signed_permutations_have_two_readings(function):
    v = SignedPermutations(3)([2, 1, 3])
    with pytest.raises(ValueError, match=r"signed_permutation\(v\) for \[1, 3, 2\].* list\(v\)"):
        function(v)
    assert repr(function(signed_permutation(v))) == repr(function([1, 3, 2]))
    assert repr(function(list(v))) == repr(function([2, 1, 3]))


def test_a_coxeter_group_does_not_tell_type_B_from_type_C():
    g = CoxeterGroup(["C", 2]).simple_reflection(2)
    with pytest.raises(ValueError, match="cartan_type='B' or cartan_type='C'"):
        k_stanley(g)
    assert repr([k_stanley(g, "B"), k_stanley(g, "C")]) == "[GP[1], GQ[1]]"


def test_a_matrix_has_two_readings():
    m = Permutation([2, 1, 3]).to_matrix()
    with pytest.raises(TypeError, match="two readings"):
        kh.grothendieck_polynomial(m, "A")
    assert signed_permutation(m) == [1, 3, 2]


def test_the_group_of_type_B_is_sages():
    W, G = HyperoctahedralGroup(3, "B"), WeylGroup(["B", 3])
    SageTestSuite(W).run(raise_on_failure=True)
    assert W.weyl_group() is G and G.has_coerce_map_from(W) and W.has_coerce_map_from(G)
    assert HyperoctahedralGroup(3, "C") is HyperoctahedralGroup(3) is not W
    space = W.domain()
    for root in space.positive_roots():
        t = W.reflections()[root]
        assert sum(c * space.simple_root(i) for i, c in t.reflection_to_root()) == root
        coroot = sum(c * space.simple_coroot(i) for i, c in t.reflection_to_coroot())
        assert coroot == root.associated_coroot()
    assert (signed_permutation([1, 2, -4, -3], "D") * W.one()).parent() is HyperoctahedralGroup(
        4, "B"
    )


@pytest.mark.parametrize(
    "poset",
    [
        lambda W: W.bruhat_poset(),
        lambda W: W.bruhat_poset(facade=True),
        lambda W: W.weak_lattice(),
        lambda W: W.shard_poset(),
        lambda W: W.absolute_poset(),
        lambda W: W.noncrossing_partition_lattice(),
        lambda W: W.bruhat_interval_poset(W.one(), W.long_element()),
    ],
)
def test_a_poset_has_the_elements_of_its_own_group(poset):
    groups = [HyperoctahedralGroup(2, letter) for letter in "BCBC"]
    posets = list(map(poset, groups))
    for W, P in zip(groups, posets):
        assert {P.unwrap(x).parent() for x in P} == {W}
        assert P.is_isomorphic(posets[0]) and type(P) is type(posets[0])


def test_a_product_of_types_B_and_C_is_refused():
    b, c = signed_permutation([2, -1], "B"), signed_permutation([-1, 2])
    word_b, word_c = HeckeWord([1], "B"), HeckeWord([0])
    for multiply in (
        lambda: b * c,
        lambda: c * b,
        lambda: b.hecke_product(c),
        lambda: c.apply_demazure_product(b),
        lambda: word_b * word_c,
        lambda: word_c + word_b,
    ):
        with pytest.raises(TypeError, match="could be of either"):
            multiply()
    assert k_stanley(b * signed_permutation(c, "B")) == k_stanley([-2, -1], "B")
    assert k_stanley(word_b * HeckeWord(word_c, "B")) == k_stanley([-2, 1], "B")
    assert c.bruhat_le(b) and not b.bruhat_le(c) and b in c.parent()


def test_the_main_conjecture_is_checked_in_the_elements_type():
    assert kh.verify_elements([in_own_group("B")], jobs=1).parameters["cartan_type"] == "B"
    with pytest.raises(ValueError, match="of type A.* cartan_type='C'"):
        kh.verify_elements([in_own_group("A")], jobs=1)
    assert kh.verify_elements([in_own_group("A")], cartan_type="C", jobs=1)
    with pytest.raises(ValueError, match="types C and D"):
        kh.verify_elements([in_own_group("C"), in_own_group("D")], jobs=1)


@pytest.mark.parametrize("letter", "ABD")
def test_a_counterexample_keeps_the_type_of_its_check(letter):
    report = kh.verify_property(lambda w: w.length() != 1, 3, letter)
    for twin in (report, loads(dumps(report)), kh.Report.from_dict(report.to_dict())):
        assert len(twin.counterexamples) == 3
        for found in twin.counterexamples:
            assert kh.k_stanley(found.permutation) == kh.k_stanley(list(found.permutation), letter)


def test_a_number_is_no_cartan_type():
    with pytest.raises(ValueError, match="the Cartan type must be"):
        kh.k_stanley([2, 1], Integer(-1))
