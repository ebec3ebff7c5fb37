"""Ideal sheaves, and what any second basis gets for one small class."""

from itertools import product

import pytest
from sage.combinat.posets.posets import Poset
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GQFunctions, GrassmannianKTheory, LimitError, limits
from sage_kh.geometry.bases._other_basis import OtherBasis
from sage_kh.geometry.bases.ideal_sheaves import IdealSheaves

RINGS = {
    "Gr(2, 5)": lambda: GrassmannianKTheory("Gr(2, 5)"),
    "IG(2, 6)": lambda: GrassmannianKTheory("IG(2, 6)", beta=-1),
    "OG(2, 8)": lambda: GrassmannianKTheory("OG(2, 8)", beta=2),
    "Fl(1, 3; 4)": lambda: FlagKTheory("Fl(1, 3; 4)", base_ring=GF(3)),
    "B2": lambda: FlagKTheory("B2", "roots"),
    "G2/P2": lambda: FlagKTheory("G2/P2", "characters"),
    "F4/P4": lambda: FlagKTheory("F4/P4"),
    "cohomology": lambda: GrassmannianKTheory("LG(3, 6)", "roots", beta=0),
    "quantum": lambda: GrassmannianKTheory("Gr(2, 4)", quantum=True),
}
every_ring = pytest.mark.parametrize("make", RINGS.values(), ids=RINGS)


def sample(random, ring):
    return ring.sum_of_terms((a, random.randint(1, 2)) for a in random.sample(ring.get_order(), 3))


@every_ring
def test_the_change_of_basis_is_that_of_sages_bruhat_order(make):
    X = make()
    ideals, group = X.ideal_sheaves(), WeylGroup(X.cartan_type(), implementation="permutation")
    indices = X.get_order()
    elements = [group.from_reduced_word(X.reduced_word(a)) for a in indices]
    poset = Poset((range(len(indices)), lambda i, j: elements[i].bruhat_le(elements[j])))
    for i, a in enumerate(indices):
        above = [(j, elements[j].length() - elements[i].length()) for j in poset.order_filter([i])]
        terms = [(j, (-X.beta()) ** steps if steps else 1) for j, steps in above]
        assert ideals(X[a]) == ideals.sum_of_terms((indices[j], c) for j, c in terms)
        assert X(ideals[a]) == sum(
            poset.moebius_function(i, j) * c * X[indices[j]] for j, c in terms
        )


@pytest.mark.parametrize("name", ["Gr(2, 5)", "IG(2, 6)", "Q^6"])
def test_ideal_sheaves_are_the_dual_basis(name):
    """That one comes from the left action, with no use of Bruhat order."""
    X = GrassmannianKTheory(name)
    assert set(X.dual_basis()) == set(map(X, X.ideal_sheaves().basis()))


@every_ring
def test_it_is_the_same_ring(random, make):
    X = make()
    ideals = X.ideal_sheaves()
    f, g = sample(random, ideals), sample(random, ideals)
    assert X(f * g) == X(f) * X(g) and f**3 == f * f * f and f * ideals.one() == f
    assert (f + X(g)).parent() is ideals and (X(g) * f).parent() is X
    assert len({f, X(f)}) == 1 and hash(ideals(3)) == hash(X(3)) and ideals(3) ** 2 == 9
    assert f.degree_of_variety() == X(f).degree_of_variety()
    if X.beta() == 0:
        assert f.integral() == X(f).integral()
    elif X.beta() != 2:
        assert f.euler_characteristic() == X(f).euler_characteristic()
    assert ideals.from_vector(f.to_matrix() * g.to_vector()) == f * g
    u, v, w = random.choices(X.get_order(), k=3)
    assert ideals.structure_constant(u, v, w) == (ideals[u] * ideals[v])[w]
    SageTestSuite(ideals).run(raise_on_failure=True)


def test_the_table():
    ideals = GrassmannianKTheory("LG(2, 4)").ideal_sheaves()
    table = ideals.structure_constants()
    assert len(table) == 16 and all(f == ideals[u] * ideals[v] for (u, v), f in table.items())
    assert repr(ideals[1] ** 2) in str(ideals.multiplication_table())


def test_division_and_ideals():
    X = GrassmannianKTheory("LG(3, 6)", base_ring=QQ, beta=-1)
    ideals = X.ideal_sheaves()
    unit = ideals[[]]
    assert unit == X.line_bundle(-1) and ~unit == X.line_bundle(1) and unit.is_unit()
    assert (ideals[2] * unit) / unit == ideals[2] and ideals[2].is_nilpotent()
    assert ideals.quotient(ideals(X[1])).dimension() == X.quotient(X[1]).dimension()


def test_maps_and_other_scalars():
    X, flags = GrassmannianKTheory("LG(2, 4)"), FlagKTheory("C2")
    ideals, t = X.ideal_sheaves(), QQ["t"].gen()
    f = ideals[1]
    assert flags(f) == flags(X(f)) == flags.ideal_sheaves()(f) == f + flags.ideal_sheaves().zero()
    assert GrassmannianKTheory("C1")(f) == GrassmannianKTheory("C1")[1]
    assert ideals(GQFunctions()[2]) == X[2] and ideals(X.tangent_bundle()) == X.tangent_bundle()
    for g in (t * f, f + t, f / 2, f.specialize(0), f.change_ring(GF(2))):
        assert isinstance(g.parent(), IdealSheaves)
    assert (f * f).subs(beta=-1) == f.subs(beta=-1) ** 2 and f + t == X(f) + t


def test_large_spaces():
    X = GrassmannianKTheory("Gr(20, 40)", beta=-1)
    assert X(X.ideal_sheaves()[1]) == X[1] - X[2] - X[1, 1] + X[2, 1]
    for call in (X.ideal_sheaves().one, lambda: FlagKTheory("E8").ideal_sheaves()[1] ** 2):
        with pytest.raises(LimitError):
            call()
    with limits.override(memory=2**20), pytest.raises(LimitError):
        X.ideal_sheaves()(X[[10] * 10])
    with pytest.raises(ValueError, match="needs one rank"):
        FlagKTheory("C").ideal_sheaves()


class Twisted(OtherBasis):
    """The classes times 1 + y + y D, for the divisor D. They are a basis once 1 + y is a unit."""

    _basis_name, _description, _own_parameters = "Y", "twisted classes", ("y",)

    @classmethod
    def _own_scalars(cls, ring, variables):
        return super()._own_scalars(ring, variables).fraction_field()

    def _expansion(self, key):
        X, y = self.schubert_classes(), self._parameters["y"]
        return X[key] * (1 + y + y * X[1])


def test_a_basis_with_scalars_of_its_own():
    X = GrassmannianKTheory("Gr(2, 4)", beta=-1)
    Y = Twisted(X)
    classes, y = Y.schubert_classes(), Y.base_ring().gen()
    assert classes.base_ring() is Y.base_ring() and classes.has_coerce_map_from(X)
    assert Y(X.point()) == Y[2, 2] / (1 + y) and Y(X.ideal_sheaves()[1]) == X.ideal_sheaves()[1]
    for f, g in product([Y[1], Y[[]] + y * Y[2]], repeat=2):
        assert classes(f * g) == classes(f) * classes(g)
        assert (f * g).subs(y=1) == f.subs(y=1) * g.subs(y=1) == classes(f * g).subs(y=1)
    assert repr(Y[1].subs(y=1).parent()).endswith("Rational Field with beta = -1, y = 1")
    assert loads(dumps(Y[1].subs(y=1))).parent() is Y[1].subs(y=1).parent()
    SageTestSuite(Y).run(raise_on_failure=True)
