"""Bundles in every type: each method against the others, powers, and Sage's characters."""

from math import comb, prod

import pytest
from reference import root_systems
from sage.combinat.partition import Partitions
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.persist import dumps, loads
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError, limits
from sage_kh.core.geometry._method_choice import named, ranked
from sage_kh.core.geometry.bundles._bundle_classes import CLASS_METHODS, UntwistedCharacter
from sage_kh.core.geometry.bundles._chern import CHERN_METHODS, ChernTask
from sage_kh.core.geometry.bundles._equivalent_characters import EquivalentCharacters
from sage_kh.core.geometry.bundles._riemann_roch import SchubertSum
from sage_kh.geometry.bundles._riemann_roch import chern_character_methods, dual_methods

Fl, Gr = FlagKTheory, GrassmannianKTheory
CLASSICAL = ["Fl(2; 5)", "Fl(1, 3; 4)", "IF(1; 6)", "OF(2; 7)", "OF(1; 8)", "D4/P3", "D3/P1,2"]
EXCEPTIONAL = ["G2/B", "G2/P1", "F4/P4", "E6/P1", "A1xB2/P1,3"]


def assert_all_agree(methods, tasks):
    found = [method.run(task) for task in tasks for method in ranked(methods, task)]
    assert len(found) > 1 and found[0] and all(other == found[0] for other in found)


def on_marked(ring, random, low, high):
    nodes = ring.cartan_type().index_set()
    return [random.randint(low, high) if i in ring.marked_nodes() else 0 for i in nodes]


@pytest.mark.parametrize("name", CLASSICAL + EXCEPTIONAL)
def test_the_methods_and_the_forms_agree(random, name):
    X = Fl(name)
    T, variety = X.tangent_bundle(), X._data.variety
    E = T.exterior_power(2) - 3 * T.dual()
    for longest in (2, variety.dimension):
        assert_all_agree(
            CLASS_METHODS, [UntwistedCharacter(f, variety, longest) for f in E._characters.known]
        )
    E = T * X.line_bundle(on_marked(X, random, -1, 1)) - X.line_bundle(on_marked(X, random, 1, 2))
    for lowest_degree in (True, False):
        characters = map(EquivalentCharacters, E._characters.known)
        tasks = [ChernTask(f, variety, range(1, 3), False, lowest_degree) for f in characters]
        assert_all_agree(CHERN_METHODS, tasks)
    if name in CLASSICAL:
        sums = ChernTask(E._characters, variety, range(1, 4), False, True, are_power_sums=True)
        found = [{k: f for k, f in m.run(sums).items() if f} for m in ranked(CHERN_METHODS, sums)]
        assert found[0] == found[1]


def test_enough_primes_are_taken_for_large_chern_classes():
    X = Gr("Gr(2, 9)")
    E = X.tautological_bundle().dual().symmetric_power(13).adams_operator(1000)
    for lowest_degree in (True, False):
        task = ChernTask(E._characters, X._data.variety, range(12, 15), False, lowest_degree)
        by_series, by_points = (
            named(CHERN_METHODS, name).run(task) for name in ("series", "fixed points")
        )
        assert by_series == by_points and min(by_points[14].values()) > 2**180


@pytest.mark.parametrize("name", CLASSICAL + EXCEPTIONAL[:3])
def test_the_methods_for_duals_and_chern_characters_agree(random, name):
    X = Fl(name, base_ring=QQ, beta=1)
    u, v = (X._read(w) for w in random.sample(X.indices().list(), 2))
    task = SchubertSum({u: 2**70, v: -3}, X._data.variety)
    assert_all_agree(dual_methods(X), [task])
    if name in CLASSICAL:
        assert_all_agree(chern_character_methods(X), [task])


@pytest.mark.parametrize(
    "name, labels",
    [
        ("G2/B", (2, 1)),
        ("F4/P1,4", (1, 0, 0, 2)),
        ("E6/P2", (0, 3, 0, 0, 0, 0)),
        ("E7/P7", (0, 0, 0, 0, 0, 0, 4)),
        ("E8/P8", (0, 0, 0, 0, 0, 0, 0, 2)),
        ("A1xG2/P1,3", (3, 0, 1)),
    ],
)
def test_borel_and_weil(name, labels):
    X = Fl(name, beta=-1)
    module = WeylCharacterRing(X.cartan_type(), style="coroots")(*labels)
    L = X.line_bundle(module.highest_weight())
    assert X.line_bundle(labels) == L
    assert L.euler_characteristic() == X(L).euler_characteristic() == module.degree()


@pytest.mark.parametrize(
    "name, labels", [("G2/B", (1, 1)), ("F4/P4", (0, 0, 0, 1)), ("E6/P1", (1, 0, 0, 0, 0, 0))]
)
def test_borel_and_weil_with_a_torus(name, labels):
    X = Fl(name, "characters")
    module = WeylCharacterRing(X.cartan_type(), style="coroots")(*labels)
    top = module.highest_weight()
    pairs = list(zip(X.base_ring().gens(), top.parent().simple_coroots()))
    expected = sum(
        count * prod(z ** ZZ((top - weight).scalar(coroot)) for z, coroot in pairs)
        for weight, count in module.weight_multiplicities().items()
    )
    assert X.line_bundle(labels).euler_characteristic() == expected


@pytest.mark.parametrize("name", [*EXCEPTIONAL, "D4/P3"])
def test_the_theorems_that_the_tangent_bundle_obeys(random, name):
    K = Fl(name, beta=-1)
    T, dimension = K.tangent_bundle(), K.variety_dimension()
    assert T.rank() == dimension and T.chern_class(dimension) == K.dimension() * K.point()
    for p in range(3):
        assert T.dual().exterior_power(p).euler_characteristic() == (-1) ** p * len(K.basis(p))
    E, todd = T * K.line_bundle(on_marked(K, random, -2, 2)), T.todd_class()
    value = E.euler_characteristic()
    assert value == K(E).euler_characteristic() == (E.chern_character() * todd).integral()
    assert (E.dual() * K.canonical_bundle()).euler_characteristic() == (-1) ** dimension * value
    assert K(E).dual() == K(E.dual()) and K(E).chern_character() == E.chern_character()
    assert (T + E).total_chern_class() == T.total_chern_class() * E.total_chern_class()


@pytest.mark.parametrize("name", EXCEPTIONAL[:3])
def test_the_tangent_bundle_restricts_to_the_roots(random, name):
    X = Fl(name, "characters")
    kind, points = X.cartan_type(), X.indices().list()
    torus, lattice = root_systems.Torus(random, kind.cartan_matrix(), -1), kind.root_system()
    roots = [
        [-int(lattice.weight_lattice()(root)[i]) for i in kind.index_set()]
        for root in lattice.root_lattice().positive_roots()
        if any(root[i] for i in X.marked_nodes())
    ]
    T = X.tangent_bundle()
    expected = [sum(torus.character(torus.moved(v, root)) for root in roots) for v in points]
    assert torus.restrictions(X(T), points) == [x % root_systems.PRIME for x in expected]
    assert X(T).dual() == X(T.dual()) and Fl(name, beta=-1)(T.chern_class(2)) == Fl(
        name, beta=-1
    ).tangent_bundle().chern_class(2)
    with pytest.raises(TypeError, match="needs type A, B, C or D"):
        X.tautological_bundle()


def test_the_other_family_has_its_own_tautological_bundle():
    X, Y = (Gr("D4", node=node) for node in (3, 4))
    S, F = X.tautological_bundle(), Fl("D4")
    assert list(X(S)) == list(Y(Y.tautological_bundle())) and F(S) != F(Y.tautological_bundle())
    assert S.dual().exterior_power(2) == X.tangent_bundle() and S.dual() == X.quotient_bundle()
    for name, ranks in [("Gr(0, 3)", (0, 3)), ("Gr(3, 3)", (3, 0)), ("OG(0, 5)", (0, 5))]:
        point = Gr(name)
        assert (point(point.tautological_bundle()), point(point.quotient_bundle())) == ranks


def test_schur_functors_are_sages_polynomials_in_the_symmetric_powers():
    X, functions = Gr("Gr(2, 5)", "characters"), SymmetricFunctions(ZZ)
    S, Q = X.tautological_bundle(), X.quotient_bundle()
    for E in (Q, 2 * S + 1, Q - S, -2 * S, X.bundles()(4), X.bundles()(0)):
        for shape in (shape for size in range(5) for shape in Partitions(size)):
            terms = functions.h()(functions.s()[shape])
            expected = X.bundles().sum(prod(map(E.symmetric_power, a), start=c) for a, c in terms)
            assert E.schur_functor(shape)._characters == expected._characters, (E, shape)


def test_schur_functors_cost_what_their_answers_do():
    assert Gr("Gr(2, 5)").tautological_bundle().schur_functor([1] * 25) == 0
    assert Gr("Gr(3, 6)").quotient_bundle().schur_functor([12] * 12) == 0
    X = Gr("Gr(4, 8)")
    for E in (X.tautological_bundle(), X.quotient_bundle()):
        assert E.schur_functor([8] * 4) == E.determinant() ** 8
        assert E.schur_functor([1, -1]) == E * E.dual() - 1 == E.schur_functor("1, 0, 0, -1")
        assert E.schur_functor([-1, -2]) == E.dual().schur_functor([2, 1])
    assert (
        X.tautological_bundle().schur_functor([20, 10, 5]).rank() == 11 * 6 * 6 * 17 * 12 * 23 // 12
    )
    with limits.override(memory=2**20):
        assert X.bundles()(3).schur_functor([30] * 30) == 0
        assert X.bundles()(30).schur_functor([30] * 30) == 1
        assert (X.tautological_bundle() - 2).schur_functor([30] * 30) == 0
    assert X.bundles()(2000).schur_functor([1] * 1000) == comb(2000, 1000)
    for E, parts, cause in [
        (X.line_bundle(1), [1, -1], "more parts than the rank 1"),
        (X.quotient_bundle() - X.line_bundle(1), [1, -1], "true bundle"),
        (X.quotient_bundle(), [-1, 1], "must decrease"),
    ]:
        with pytest.raises(ValueError, match=cause):
            E.schur_functor(parts)
    with pytest.raises(LimitError, match="this power"):
        X.tangent_bundle().schur_functor([500, 300])


def test_powers_cost_what_their_answers_do():
    T = Gr("Gr(4, 8)").tangent_bundle()
    assert (
        T.exterior_power(16) == T.determinant()
        and T.exterior_power(15) == T.determinant() * T.dual()
    )
    E = Gr("Gr(2, 4)").quotient_bundle().symmetric_power(300)
    assert (E.rank(), E.euler_characteristic()) == (301, 4590551)
    T = Fl("E8/P8").tangent_bundle()
    assert T.exterior_power(57) == T.parent()._ring.line_bundle(29)


def test_a_fibre_that_is_too_large_to_list_has_a_short_form():
    P = Gr("P^40", beta=-1)
    E = P.tangent_bundle().dual().exterior_power(20)
    assert (
        E._characters.fibre is None and E.rank() == comb(40, 20) and E.euler_characteristic() == 1
    )
    assert loads(dumps(E)) == E and P(E).euler_characteristic() == 1
    E = Gr("Gr(2, 6)").quotient_bundle().symmetric_power(5000)
    assert E.euler_characteristic() == comb(5005, 5)


def test_small_classes_of_large_spaces():
    for beta in (0, -1):
        X = Gr("Gr(14, 28)", beta=beta)
        assert X.quotient_bundle().chern_class(14) == X[14]
    X = Gr("Gr(20, 40)")
    L = X.line_bundle(1)
    assert L != 1 and L + L.dual() != 2 and X.tautological_bundle() + X.quotient_bundle() == 40
    for name in ("A6", "E8"):
        F, H = Fl(name, beta=-1), Fl(name, base_ring=QQ, beta=0)
        assert F.point().chern_character() == H.point()
        assert F.point().dual() == (-1) ** F.variety_dimension() * F.point()
    F, H = Fl("A6", beta=-1), Fl("A6", base_ring=QQ, beta=0)
    curve = F.point().divided_difference(3)
    # The normal bundle of a Schubert curve of the complete flags has degree 0.
    assert curve.chern_character() == H[curve.leading_support()] and curve.dual() == curve
    E8 = Fl("E8", beta=0)
    assert E8.tangent_bundle().chern_class(1) == 2 * sum(E8.basis(1))
