"""The Weyl groups of the geometry, against Sage's."""

from collections import Counter

import pytest
from sage.combinat.root_system.root_system import RootSystem

from sage_kh.core.geometry.varieties._variety import flag_variety
from sage_kh.core.permutations._cartan import TYPES
from sage_kh.core.weyl._dynkin_diagrams import Component
from sage_kh.core.weyl._one_line_group import one_line_group
from sage_kh.core.weyl._word_group import word_group


def in_words(name):
    return word_group(tuple(Component(part[0], int(part[1:])) for part in name.split("x")))


GROUPS = [one_line_group(TYPES[name[0]], int(name[1])) for name in ("A3", "B3", "C3", "D2", "D4")]
GROUPS += map(in_words, ("G2", "F4", "E6", "B2xC3", "A1xD4"))
EVERY_GROUP = pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.name)


def lattice_of(group):
    return RootSystem(group.name).root_lattice()


def in_sage(group, w):
    word = [group.node(letter) for letter in group.reduced_word(w)]
    return lattice_of(group).weyl_group().from_reduced_word(word)


def some_element(random, group):
    w = ()
    for letter in random.choices(group.letters, k=random.randrange(25)):
        w = group.right_step(w, letter)
    return w


@EVERY_GROUP
def test_the_cartan_matrix_is_sages(group):
    lattice = RootSystem(group.name).weight_lattice()
    rows, denominator = group.root_coordinates(group.torus_rank)
    for letter in group.letters:
        labels = {group.node(a): label for a, label in group.root_labels(letter).items()}
        assert labels == dict(lattice.simple_root(group.node(letter)))
        columns = zip(*([c * x for x in rows[i - 1]] for i, c in group.root(letter).items()))
        on_roots = dict(enumerate(map(sum, columns), group.first_root_number))
        assert +Counter(on_roots) == {max(letter, 0): denominator} and min(on_roots.values()) == 0


@EVERY_GROUP
def test_steps_and_orders_are_sages(random, group):
    for _ in range(6):
        u, w = some_element(random, group), some_element(random, group)
        theirs, letter = in_sage(group, w), random.choice(group.letters)
        assert group.length(w) == theirs.length()
        assert sorted(map(group.node, group.descents(w))) == sorted(theirs.descents())
        assert in_sage(group, group.product(u, w)) == in_sage(group, u) * theirs
        assert group.bruhat_le(u, w) == in_sage(group, u).bruhat_le(theirs)
        other, is_shorter = group.left_step(w, letter)
        assert in_sage(group, other) == theirs.apply_simple_reflection_left(group.node(letter))
        assert is_shorter == theirs.has_descent(group.node(letter), side="left")
        assert {in_sage(group, v) for v in group.covers_below(w)} == {*theirs.bruhat_lower_covers()}


@EVERY_GROUP
@pytest.mark.parametrize(
    "kind, change",
    [("covers_above", lambda _: 1), ("quantum_edges", lambda height: 1 - 2 * height)],
)
def test_edges_have_sages_roots_and_coroots(random, group, kind, change):
    lattice = lattice_of(group)
    reflections = {
        root: lattice.weyl_group().from_reduced_word(root.associated_reflection())
        for root in lattice.positive_roots()
    }
    for w in (some_element(random, group), some_element(random, group), group.longest()):
        letter = random.choice(group.letters)
        theirs, expected, found = in_sage(group, w), {}, {}
        for root, reflection in reflections.items():
            coroot = root.associated_coroot()
            length = theirs.length() + change(sum(coroot.coefficients()))
            if coroot[group.node(letter)] and (theirs * reflection).length() == length:
                coordinates = Counter()
                for node, c in theirs.action(root):
                    coordinates.update(
                        {i: c * x for i, x in group.root(group.letter(node)).items()}
                    )
                moved = {i: c for i, c in coordinates.items() if c}
                expected[theirs * reflection] = dict(coroot), moved
        for edge in getattr(group, kind)(w, letter):
            coroot = {group.node(a): c for a, c in edge.coroot.items()}
            found[in_sage(group, edge.element)] = coroot, edge.moved_root
        assert found == expected


@pytest.mark.parametrize("name", ["A4", "B4", "C4", "D4"])
def test_one_line_forms_fall_as_words_do(name):
    group, words = one_line_group(TYPES[name[0]], 4), in_words(name)

    def as_word(w):
        return words.element(map(group.node, group.reduced_word(w)))

    for w in (w for level in flag_variety(group).levels() for w in level):
        for letter in group.letters:
            expected = sorted(
                edge.element for edge in words.quantum_edges(as_word(w), group.node(letter))
            )
            assert (
                sorted(as_word(edge.element) for edge in group.quantum_edges(w, letter)) == expected
            )


@EVERY_GROUP
def test_the_classes_of_a_variety_are_the_shortest_of_their_cosets(random, group):
    choices = [[letter] for letter in group.letters[:2]] + [random.sample(group.letters, 2), []]
    for marked in choices:
        variety = flag_variety(group, marked)
        levels = list(variety.levels())
        assert [len(level) for level in levels] == variety.counts_up_to(variety.dimension)
        assert sum(map(len, levels)) == variety.class_count and [*levels[-1]] == [variety.point]
        w = some_element(random, group)
        others = [group.node(letter) for letter in group.letters if letter not in marked]
        shortest = variety.minimal_representative(w)
        assert in_sage(group, shortest) == in_sage(group, w).coset_representative(others)
        assert levels[group.length(shortest)][shortest] == variety.weight(w)
