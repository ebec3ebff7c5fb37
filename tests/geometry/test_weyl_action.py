"""The left action of the Weyl group, and the classes of the fixed points."""

import pytest
from sage.combinat.root_system.weyl_group import WeylGroup

from sage_kh import FlagKTheory, GrassmannianKTheory

RINGS = {
    "Gr(2, 4)": lambda: GrassmannianKTheory("Gr(2, 4)", True),
    "C2": lambda: FlagKTheory("C2", "characters"),
    "OG(1, 6)": lambda: GrassmannianKTheory("OG(1, 6)", "roots", beta=0),
    "OG(3, 7)": lambda: GrassmannianKTheory("OG(3, 7)", True, beta=0),
    "G2/P1": lambda: FlagKTheory("G2/P1", "characters"),
}
every_ring = pytest.mark.parametrize("make", RINGS.values(), ids=RINGS)


def elements(X, random, count):
    return random.sample(list(WeylGroup(X.cartan_type())), count)


def sample(X, random):
    scalars = X.base_ring().gens()
    return X.sum(random.choice(scalars) * X[a] for a in random.sample(X.get_order(), 2))


@every_ring
def test_the_action_moves_the_values_at_the_points(make, random):
    X = make()
    f = sample(X, random)
    w, *points = elements(X, random, 4)
    for v in points:
        assert f.weyl_action(w).restriction(w * v) == X(f.restriction(v)).weyl_action(w)


@pytest.mark.parametrize(
    "make", [*RINGS.values(), lambda: GrassmannianKTheory("Gr(2, 4)", "characters", quantum=True)]
)
def test_it_is_an_action_by_maps_of_rings(make, random):
    X = make()
    f, g = sample(X, random), X.point()
    u, w = elements(X, random, 2)
    assert (f * g).weyl_action(w) == f.weyl_action(w) * g.weyl_action(w)
    assert f.weyl_action(u * w) == f.weyl_action(w).weyl_action(u)


def test_characters_are_permuted_and_bundles_are_fixed():
    X = GrassmannianKTheory("Gr(1, 3)", "characters")
    z1, z2, z3 = X.base_ring().gens()
    assert X(z1 * z2**2).weyl_action([2, 3, 1]) == z2 * z3**2
    assert X(X.tangent_bundle()).weyl_action([2, 3, 1]) == X.tangent_bundle()


@every_ring
def test_a_fixed_point_has_a_value_at_itself_alone(make):
    X = make()
    for v in X.get_order():
        point = X.fixed_point_class(v)
        assert point.euler_characteristic() == 1
        assert [u for u in X.get_order() if point.restriction(u)] == [v]


def test_without_a_torus_nothing_moves():
    X = FlagKTheory("G2")
    assert X[1, 2].weyl_action([2, 1]) == X[1, 2] and X.fixed_point_class([1]) == X.point()
    with pytest.raises(ValueError):
        X[1].weyl_action([3])


def test_all_ranks_and_values():
    stable, flags = FlagKTheory("C", True), FlagKTheory("C3", True)
    assert flags(stable[2, -1].weyl_action([3, -1, 2])) == flags[2, -1].weyl_action([3, -1, 2])
    with pytest.raises(TypeError, match="has a value"):
        flags[2, -1].subs(b1=1).weyl_action([2, 1])


@pytest.mark.parametrize("name", ["Gr(2, 4)", "Q^3", "G2/P2"])
def test_fractions_in_the_roots_hold_every_translate(name):
    polynomials = FlagKTheory(name, "roots")
    with pytest.raises(ValueError, match="no polynomial in the roots"):
        polynomials.fixed_point_class([])
    fractions = FlagKTheory(name, "roots", polynomials.base_ring().fraction_field())
    in_b = FlagKTheory(name, True)
    assert in_b(fractions.fixed_point_class([])) == in_b.fixed_point_class([])
