"""Bott's theorem, and what it leaves open."""

import pytest
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.misc.persist import dumps, loads

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError

SPACES = ["Gr(2, 4)", "A2", "Q^5", "IG(2, 6)", "OG(3, 8)", "B2", "G2/P1", "G2/P2", "A1xA2/P1,2"]


def random_bundle(X, random):
    """A true bundle, which is often only filtered by irreducible ones."""
    nodes, marked = X.cartan_type().index_set(), X.marked_nodes()

    def twist():
        return [random.randint(-4, 2) * (i in marked) for i in nodes]

    node = random.choice(nodes)
    irreducible = X.irreducible_bundle([int(i == node) for i in nodes])
    parts = [irreducible, X.tangent_bundle(), X.cotangent_bundle().exterior_power(2)]
    one, other = random.sample(parts, 2)
    return (one.twist(twist()) + X.line_bundle(twist())) * other


def dual(character):
    """Sage has this for the simple types alone."""
    ring, longest = character.parent(), character.parent().space().weyl_group().long_element()
    return ring.sum(count * ring(-longest.action(weight)) for weight, count in character)


def dimensions(groups):
    return {i: group.degree() for i, group in groups.items()}


@pytest.mark.parametrize("name", SPACES)
def test_the_groups_have_the_euler_characteristic(name, random):
    """The class of the bundle gives that, by Demazure's operators."""
    X = FlagKTheory(name, beta=-1)
    for _ in range(4):
        E = random_bundle(X, random)
        bounds = E.cohomology_bounds()
        total = sum((-1) ** i * most.degree() for i, (_, most) in bounds.items())
        assert total == X(E).euler_characteristic() == E.hilbert_polynomial()(0)
        assert E.hilbert_polynomial()(-2) == X(E).hilbert_polynomial()(-2)
        assert all(
            min((most - least).coefficients(), default=0) >= 0 for least, most in bounds.values()
        )


@pytest.mark.parametrize("name", SPACES)
def test_serre_duality(name, random):
    X = FlagKTheory(name)
    for _ in range(4):
        E = random_bundle(X, random)
        duals = {
            X.variety_dimension() - i: (dual(least), dual(most))
            for i, (least, most) in E.cohomology_bounds().items()
        }
        assert (E.dual() * X.canonical_bundle()).cohomology_bounds() == duals


@pytest.mark.parametrize("name", [*SPACES, "A3", "F4/P4", "E6/P1"])
def test_the_hodge_numbers_of_the_space(name):
    X = FlagKTheory(name)
    for p, count in enumerate(X.betti_numbers()[:6]):
        assert X.cotangent_bundle().exterior_power(p).cohomology() == {p: count}


@pytest.mark.parametrize("name", ["Gr(2, 4)", "Q^5", "IG(2, 6)", "Q^6", "G2/P1", "A1xA2/P1,2"])
@pytest.mark.parametrize("torus", ["characters", True])
def test_the_torus_sees_the_same_representations(name, torus):
    X = FlagKTheory(name, torus)
    E = X.tangent_bundle() * X.cotangent_bundle().exterior_power(2) + X.tangent_bundle()
    total = sum((-1) ** i * most for i, (_, most) in E.cohomology_bounds().items())
    assert X.weyl_character(E.euler_characteristic()) == total
    weight = [int(i in X.marked_nodes()) for i in X.cartan_type().index_set()]
    sections = X.weyl_character(X.line_bundle(weight).euler_characteristic(), shift=weight)
    assert sections == WeylCharacterRing(X.cartan_type(), style="coroots")(tuple(weight))


def test_known_groups():
    G2, A4 = (WeylCharacterRing(name, style="coroots") for name in ("G2", "A4"))
    assert FlagKTheory("G2").line_bundle([-4, -3]).cohomology() == {6: G2(2, 1)}
    assert G2(2, 1).degree() == 189
    X = GrassmannianKTheory("Gr(2, 5)", "characters")
    sections = X.tautological_bundle().dual()
    assert sections.cohomology() == {0: A4(1, 0, 0, 0)}
    assert X.weyl_character(sections.euler_characteristic()) == A4(1, 0, 0, 0)
    assert X.quotient_bundle().cohomology() == {0: A4(0, 0, 0, 1)}
    assert X.tangent_bundle().cohomology() == {0: A4(1, 0, 0, 1)}
    assert dimensions(FlagKTheory("E8/P8").line_bundle(-30).cohomology()) == {57: 248}


def test_it_is_of_the_bundle_as_it_was_built():
    X = GrassmannianKTheory("P^1")
    split, trivial = X.line_bundle(-2) + 1, 2 * X.line_bundle(-1)
    assert split == trivial and trivial.cohomology() == {}
    assert dimensions(split.cohomology()) == {0: 1, 1: 1}
    assert dimensions(split.symmetric_power(2).cohomology()) == {0: 1, 1: 4}
    assert dimensions(split.adams_operator(-2).cohomology()) == {0: 6}
    assert loads(dumps(split)).cohomology() == split.cohomology()


def test_a_pull_back_and_a_summand_keep_their_groups():
    X, flags = GrassmannianKTheory("Gr(2, 4)"), FlagKTheory("A3")
    for E in (X.tautological_bundle().symmetric_power(3), X.cotangent_bundle() + 1):
        assert E.pullback(flags).cohomology() == E.cohomology()
    assert flags.tautological_bundle(2).cohomology() == {}
    assert (flags.cotangent_bundle() + 1).cohomology() == {0: 1, 1: 3}


def test_groups_that_could_cancel_are_named():
    """The quotient of the trivial bundle by O(-1) has no cohomology after this twist."""
    E = GrassmannianKTheory("Q^3").quotient_bundle().twist(-1)
    message = r"B2\(0,0\) in H\^0, B2\(0,0\) in H\^1. So h\^0 is from 0 to 1"
    with pytest.raises(ValueError, match=message):
        E.cohomology()
    assert (E + 1).cohomology_bounds() == {0: (1, 2), 1: (0, 1)}


@pytest.mark.parametrize("name", ["Q^3", "Q^4", "Q^5", "OG(2, 7)", "IG(2, 6)", "OG(3, 7)"])
def test_the_bounds_hold_where_an_exact_sequence_gives_the_truth(name):
    """Where V and S have no group in one degree, those of V/S are theirs."""
    X = GrassmannianKTheory(name)
    S, Q = X.tautological_bundle(), X.quotient_bundle()
    for k in range(-7, 2):
        whole = dimensions(((S + Q).rank() * X.line_bundle(k)).cohomology())
        part = dimensions(S.twist(k).cohomology())
        if whole.keys().isdisjoint(part):
            for i, (least, most) in Q.twist(k).cohomology_bounds().items():
                assert least.degree() <= whole.get(i, 0) + part.get(i + 1, 0) <= most.degree()


def test_a_direct_image_has_the_same_groups():
    flags, X = FlagKTheory("C3"), GrassmannianKTheory("IG(2, 6)")
    line = flags.line_bundle([1, -6, 1])
    assert line.pushforward(X).cohomology() == line.cohomology() != {}
    with pytest.raises(ValueError, match="higher direct images"):
        flags.line_bundle([-2, 1, -2]).pushforward(X).cohomology()


def test_a_difference_is_refused():
    X = GrassmannianKTheory("Gr(2, 4)")
    S = X.tautological_bundle()
    for E in (4 - S, (S + S) - S, (-S) * (-S), S.adams_operator(2), ~(S - 1), X.bundles()(-1)):
        with pytest.raises(ValueError, match="needs a true bundle"):
            (E.dual() + 1).symmetric_power(2).cohomology()
    assert (4 - S).determinant().cohomology()[0].degree() == 6


def test_characters_that_are_no_representations():
    X = GrassmannianKTheory("P^2", "characters")
    with pytest.raises(ValueError, match="does not fix"):
        X.weyl_character(X.base_ring().gen())
    with pytest.raises(TypeError, match="has no torus"):
        GrassmannianKTheory("P^2").weyl_character(1)
    assert X.weyl_character(0) == 0 and X.weyl_character(3) == 3


def test_a_bundle_can_be_doubled_many_times():
    X = GrassmannianKTheory("IG(2, 6)")
    E = X.cotangent_bundle() + 1
    for _ in range(100):
        E += E
    assert E.cohomology() == {0: 2**100, 1: 2**100}


def test_a_line_bundle_of_high_rank():
    assert GrassmannianKTheory("P^40").line_bundle(3).cohomology()[0].degree() == 12341


def test_what_is_too_large():
    too_many_weights = GrassmannianKTheory("P^40").quotient_bundle().exterior_power(20)
    for E in (GrassmannianKTheory("P^9000").line_bundle(2), too_many_weights):
        with pytest.raises(LimitError):
            E.cohomology()
