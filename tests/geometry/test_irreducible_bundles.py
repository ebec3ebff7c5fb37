"""Irreducible bundles, their weights, Segre classes and push-forwards."""

from collections import Counter

import pytest
from sage.combinat.root_system.weyl_characters import WeylCharacterRing

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError
from sage_kh.core.geometry.bundles._chern import CHERN_METHODS, ChernTask

SPACES = ["Gr(2, 5)", "Q^5", "Q^6", "IG(2, 6)", "OG(3, 7)", "D4/P3", "G2/P1", "F4/P4", "A1xB2/P2"]


def small_weight(X, random):
    """It is dominant for the Levi factor."""
    rank, marked = X.cartan_type().rank(), X.marked_nodes()
    chosen = random.sample(range(1, rank + 1), 2)
    return [random.randint(-2, 1) if i in marked else int(i in chosen) for i in range(1, rank + 1)]


@pytest.mark.parametrize("name", SPACES)
def test_the_weights_are_those_of_sages_characters(name):
    """The Levi module is the part of the group's that is level with the highest weight."""
    X = FlagKTheory(name)
    characters = WeylCharacterRing(X.cartan_type())
    space, nodes = characters.space(), X.cartan_type().index_set()
    coweights = [space.fundamental_weight(i) for i in X.marked_nodes()]
    for node in nodes[:1] + nodes[-1:]:
        top = space.fundamental_weight(node)
        expected = {
            tuple(weight.scalar(space.simple_coroot(i)) for i in nodes): count
            for weight, count in characters(top).weight_multiplicities().items()
            if not any((top - weight).inner_product(x) for x in coweights)
        }
        weights = X.irreducible_bundle(top).weights()
        assert Counter(tuple(weight[i] for i in nodes) for weight in weights) == expected
        assert weights[0] == weights[0].parent().fundamental_weight(node)


@pytest.mark.parametrize("name", [name for name in SPACES if name != "F4/P4"])
def test_it_is_the_push_forward_of_a_line_bundle(name, random):
    X = FlagKTheory(name, beta=-1)
    flags = FlagKTheory(X.cartan_type(), beta=-1)
    for _ in range(2):
        weight = small_weight(X, random)
        E, line = X.irreducible_bundle(weight), flags.line_bundle(weight)
        assert X(E) == flags(line).pushforward(X) == X(line.pushforward(X))
        assert X(E).euler_characteristic() == line.euler_characteristic()


@pytest.mark.parametrize("torus", [False, "characters"])
@pytest.mark.parametrize("source, target", [("A3", "Gr(2, 4)"), ("B2", "Q^3"), ("G2", "G2/P2")])
def test_push_forwards_of_bundles_and_of_classes_agree(source, target, torus, random):
    X, Y = (FlagKTheory(name, torus, beta=-1) for name in (source, target))
    for _ in range(3):
        weight = [random.randint(-3, 2) for _ in X.marked_nodes()]
        E = X.tangent_bundle().twist(weight) - X.line_bundle(weight) ** 2
        assert Y(E.pushforward(Y)) == X(E).pushforward(Y)


@pytest.mark.parametrize("torus", [False, "characters"])
def test_tautological_bundles(torus):
    X = GrassmannianKTheory("Gr(2, 5)", torus)
    assert X.irreducible_bundle([1, 0, 0, 0]) == X.tautological_bundle().dual()
    assert X.irreducible_bundle([0, 0, 0, 1]) == X.quotient_bundle()
    assert X.irreducible_bundle([1, 0, 0, 1]) == X.tangent_bundle() == X.cotangent_bundle().dual()
    X = GrassmannianKTheory("OG(2, 8)", torus)
    assert X.irreducible_bundle([1, 0, 0, 0]) == X.tautological_bundle().dual()


def test_spinor_bundles():
    """The spin representation is an extension of a spinor bundle by a twist of one."""
    X = GrassmannianKTheory("Q^7")
    spinor = X.irreducible_bundle([0, 0, 0, 1])
    assert spinor + spinor.dual() == 16 and spinor.twist(-1) == spinor.dual()
    X = GrassmannianKTheory("Q^6", beta=0)
    one, other = X.irreducible_bundle([0, 0, 1, 0]), X.irreducible_bundle([0, 0, 0, 1])
    assert one != other and one + other.twist(-1) == 8
    assert one.total_chern_class() * other.twist(-1).total_chern_class() == 1
    task = ChernTask(one._characters, X._data.variety, range(1, 5), False, False)
    first, second = (method.run(task) for method in CHERN_METHODS if method.applies(task))
    assert first == second


@pytest.mark.parametrize("torus", [False, True])
def test_segre_classes_invert_chern_classes(torus):
    E = GrassmannianKTheory("LG(2, 4)", torus).tangent_bundle()
    for n in range(1, 4):
        assert not sum(E.segre_class(k) * E.chern_class(n - k) for k in range(n + 1))


def test_refusals():
    X = GrassmannianKTheory("Gr(2, 4)")
    with pytest.raises(ValueError, match="1 is not marked"):
        X.irreducible_bundle([-1, 0, 0])
    assert X.tangent_bundle().twist(X.canonical_bundle()) == X.tangent_bundle().twist(-4)
    with pytest.raises(ValueError, match="needs a line bundle"):
        X.line_bundle(1).twist(X.tangent_bundle())
    with pytest.raises(ValueError, match="is a difference"):
        (-X.tangent_bundle()).weights()
    with pytest.raises(TypeError, match="no projection"):
        X.tangent_bundle().pushforward(GrassmannianKTheory("P^3"))
    for call in (
        lambda: FlagKTheory("E8/P8").irreducible_bundle([3] * 8),
        lambda: X.irreducible_bundle([10**12, 0, 0]),
        X.bundles()(10**12).weights,
    ):
        with pytest.raises(LimitError):
            call()
