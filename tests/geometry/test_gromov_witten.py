"""Gromov-Witten invariants of every flag variety."""

from itertools import product

import pytest

from sage_kh import FlagKTheory, GrassmannianKTheory


def quantum(name, *arguments, **options):
    return FlagKTheory(name, *arguments, **options, quantum=True)


@pytest.mark.parametrize("name", ["A2", "C2", "IG(2, 6)"])
def test_in_cohomology_they_are_the_coefficients_of_the_product(random, name):
    Q = quantum(name, beta=0)
    duals = FlagKTheory(name, beta=0).dual_basis()
    for _ in range(4):
        f, g = random.choices(list(Q.basis())[1:], k=2)
        for w, c in f * g:
            for d, count in c.dict().items():
                assert Q.gromov_witten_invariant(f, g, duals[w].leading_support(), d) == count


@pytest.mark.parametrize("name, other", [("G2/P1", "Q^5"), ("IG(1, 4)", "P^3")])
@pytest.mark.parametrize("beta", [None, 0])
def test_they_are_those_of_the_curves_on_the_same_variety(random, name, other, beta):
    P, Q = quantum(name, beta=beta), quantum(other, beta=beta)
    pairs = list(zip(P.basis(), Q.basis()))
    for count, d in product((2, 3), range(4)):
        for _ in range(4):
            own, same = zip(*random.choices(pairs, k=count))
            expected = Q.gromov_witten_invariant(*same, degree=d)
            assert P.gromov_witten_invariant(*own, degree=d) == expected


@pytest.mark.parametrize("name", ["Fl(2; 4)", "A2", "G2/P2"])
@pytest.mark.parametrize("form", [False, "roots"])
def test_two_classes_follow_from_three(random, name, form):
    """A third point may have the class 1 in K-theory, and a divisor in cohomology."""
    K, H = quantum(name, form), quantum(name, form, beta=0)
    node, *others = K.marked_nodes()
    for entry in (1, 1, 2):
        d = [entry, *[1] * len(others)]
        f, g = random.choices(list(K.basis())[-3:], k=2)
        two = K.gromov_witten_invariant(f, g, degree=d)
        assert K.gromov_witten_invariant(f, g, K.one(), d) == -K.beta() * two
        three = H.gromov_witten_invariant(H(f), H(g), H.from_reduced_word([node]), d)
        assert three == entry * H.gromov_witten_invariant(H(f), H(g), degree=d) == entry * H(K(two))


def test_curves_through_general_points():
    K = quantum("A2", beta=-1)
    point = K.point()
    values = {
        d: K.gromov_witten_invariant(point, point, degree=d) for d in product(range(3), repeat=2)
    }
    assert values == {d: int(min(d) >= 1) for d in values}
    assert K.gromov_witten_invariant(point, point, degree={1: 1, 2: 5}) == 1
    assert K.gromov_witten_invariant(point.subs(q=0), K.one(), 0) == 1
    P = GrassmannianKTheory("P^3", beta=0, quantum=True, parameters={"q": 5})
    assert (
        P.gromov_witten_invariant([3], [3], 1) == 1 == P.gromov_witten_invariant([3], [2], [2], 1)
    )
    assert P.gromov_witten_invariant(u=[3], v=[2], w=[2], degree=(1,)) == 1


def test_bad_arguments_name_their_cause():
    Q = quantum("C2", beta=0)
    f = Q.point()
    for arguments, keywords, error, cause in [
        ((f, f, f, f), {"degree": (1, 1)}, TypeError, "two or three classes"),
        ((f, f, f, f), {}, TypeError, "two or three classes"),
        ((f,), {"degree": (1, 1)}, TypeError, "two or three classes"),
        ((f, f, Q.one()), {}, TypeError, r"degree=\(1, 1\)"),
        ((f, f, f, 1), {}, ValueError, r"marked nodes \[1, 2\]"),
        ((f, f, f, (1, -1)), {}, ValueError, "the degree"),
        ((f, f, f, {3: 1}), {}, ValueError, "3 is none"),
    ]:
        with pytest.raises(error, match=cause):
            Q.gromov_witten_invariant(*arguments, **keywords)
