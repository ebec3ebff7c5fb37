"""Chern-Schwartz-MacPherson and motivic Chern classes."""

from itertools import product

import pytest
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_kh import FlagKTheory, GrassmannianKTheory, LimitError
from sage_kh.core.geometry.bases._cell_classes import CSM_METHODS, MOTIVIC_METHODS, SchubertCell

SPACES = ["A0", "Gr(2, 5)", "Fl(1, 3; 4)", "IG(2, 6)", "OG(3, 7)", "Q^6", "G2", "A1xB2/P1,2"]
WITH_TORUS = [
    *product(["Gr(2, 4)", "G2/P1"], [True, "roots"]),
    ("A2", True),
    ("Q^3", "roots"),
]
RINGS = [*product([*SPACES, "F4/P4"], [False]), *WITH_TORUS]


def sum_of_forms(X, y):
    cotangent = X.tangent_bundle().dual()
    return X.sum(y**p * X(cotangent.exterior_power(p)) for p in range(X.variety_dimension() + 1))


@pytest.mark.parametrize("name, torus", RINGS)
def test_csm_classes_add_up_to_the_chern_class(name, torus):
    cells = FlagKTheory(name, torus).csm_classes()
    X = cells.schubert_classes()
    assert X(cells.sum(cells.basis())) == X.tangent_bundle().total_chern_class()
    assert all(f.integral() == 1 for f in cells.basis())


@pytest.mark.parametrize("name, torus", [*RINGS, ("Q^4", "characters"), ("C2", "characters")])
def test_motivic_classes_add_up_to_the_forms(name, torus):
    cells = FlagKTheory(name, torus).motivic_chern_classes()
    X, y = cells.schubert_classes(), cells.y()
    assert X(cells.sum(cells.basis())) == sum_of_forms(X, y)
    for a in X.get_order():
        assert cells[a].euler_characteristic() == (-y) ** (X.variety_dimension() - X[a].valuation())


@pytest.mark.parametrize("name", SPACES)
def test_the_methods_agree(name):
    X = FlagKTheory(name, beta=0)
    for w in (w for level in X._data.variety.levels() for w in level):
        cell = SchubertCell(w, X._data.variety, False)
        one, other = (method.run(cell) for method in MOTIVIC_METHODS)
        assert one == other
        one, other = (method.run(cell).items() for method in CSM_METHODS)
        assert {X._from_classes(f, k) for k, f in one} == {X._from_classes(f, k) for k, f in other}


def test_smooth_schubert_varieties_have_their_own_chern_classes():
    """The shapes around [1, 1] are the cells of Gr(2, 4), the zeros of S^* on Gr(2, 5)."""
    X = GrassmannianKTheory("Gr(2, 5)", beta=0)
    cells, normal = X.csm_classes(), X.tautological_bundle().dual()
    inside = cells.sum(cells[a] for a in X.get_order() if len(a) == 2)
    assert X(inside) == X[1, 1] * (X.tangent_bundle() - normal).total_chern_class()


@pytest.mark.parametrize(
    "name, coefficients",
    [
        ("P^2", [1, 2, 1]),
        ("Gr(2, 4)", [1, 3, 4, 4, 4, 1]),
        ("LG(2, 4)", [1, 2, 4, 1]),
        ("G2/P2", [1, 2, 7, 10, 10, 1]),
    ],
)
def test_known_csm_classes(name, coefficients):
    X = FlagKTheory(name, beta=0)
    assert X(X.csm_classes()[[]]).coefficients() == coefficients


def test_known_motivic_classes():
    def open_cell(name):
        cells = GrassmannianKTheory(name).motivic_chern_classes()
        return cells.schubert_classes()(cells[[]]).coefficients()

    y = GrassmannianKTheory("P^2").motivic_chern_classes().y()
    assert open_cell("P^2") == [(1 + y) ** 2, -(1 + y) * (1 + 3 * y), y * (2 + 3 * y)]
    assert open_cell("LG(2, 4)") == [
        (1 + y) ** 3,
        -((1 + y) ** 2) * (1 + 3 * y),
        2 * y * (1 + y) * (1 + 3 * y),
        -(y**2) * (4 + 5 * y),
    ]


@pytest.mark.parametrize("name, torus", [("Gr(2, 4)", False), ("G2/P1", False), ("A2", True)])
def test_segre_classes_add_up_to_one(name, torus):
    X = FlagKTheory(name, torus)
    for make in (X.csm_classes, X.motivic_chern_classes):
        chern, segre = make(), make(segre=True)
        classes = chern.schubert_classes()
        space = classes(chern.sum(chern.basis()))
        assert segre.sum(segre.basis()) == 1
        assert all(space * classes(segre[a]) == chern[a] for a in X.get_order())


@pytest.mark.parametrize("name", ["Gr(2, 4)", "B2"])
def test_csm_classes_are_dual_to_the_opposite_segre_classes(name):
    X = FlagKTheory(name, beta=0)
    chern, segre, opposite = X.csm_classes(), X.csm_classes(segre=True), X.opposite_classes()
    for a, b in product(X.get_order(), repeat=2):
        (dual,) = X(opposite[b]).support()
        assert (X(chern[a]) * X(segre[dual])).integral() == (a == b)


@pytest.mark.parametrize("torus", [False, True, "roots"])
@pytest.mark.parametrize("segre", [False, True])
@pytest.mark.parametrize("method", ["csm_classes", "motivic_chern_classes"])
def test_each_is_the_same_ring(method, segre, torus):
    X = GrassmannianKTheory("P^1" if torus else "Q^3", torus)
    cells = getattr(X, method)(segre=segre)
    classes = cells.schubert_classes()
    assert getattr(classes, method)(segre=segre) is cells is loads(dumps(cells))
    assert classes(cells[1] * cells[[]]) == classes(cells[1]) * classes(cells[[]])
    assert cells(X[1]) == classes[1]
    SageTestSuite(cells).run(raise_on_failure=True)


def test_forgetting_the_torus_and_giving_y_a_value():
    cells = FlagKTheory("C2", "characters").motivic_chern_classes()
    plain = FlagKTheory("C2").motivic_chern_classes()
    X = plain.schubert_classes()
    for a in X.get_order():
        assert X(cells[a]) == X(plain[a])
        # At y = 0, a cell's class is the ideal sheaf of its boundary.
        assert plain[a].subs(y=0) == FlagKTheory("C2", beta=-1).ideal_sheaves()[a]


def test_a_quantum_ring_has_the_same_classes():
    quantum = GrassmannianKTheory("P^2", beta=0, quantum=True)
    for segre in (False, True):
        classical = GrassmannianKTheory("P^2", beta=0).csm_classes(segre)
        expected = classical.schubert_classes()(classical[[]]).coefficients()
        assert quantum(quantum.csm_classes(segre)[[]]).coefficients() == expected


def test_small_cells_of_large_spaces():
    X = GrassmannianKTheory("Gr(10, 20)", beta=0)
    line = [10] * 9 + [9]
    assert X(X.csm_classes()[line]) == X[line] + X.point()
    for large in (X, FlagKTheory("E8", beta=0), FlagKTheory("E6/P1", True, beta=0)):
        with pytest.raises(LimitError):
            large.csm_classes()[[]].integral()
    with pytest.raises(LimitError):
        FlagKTheory("E8/P8").motivic_chern_classes()[[]].integral()


def test_refusals():
    X = GrassmannianKTheory("P^2", beta=1)
    with pytest.raises(ValueError, match="need beta = 0"):
        X.csm_classes()
    with pytest.raises(ValueError, match="need beta = -1"):
        X.motivic_chern_classes()
    with pytest.raises(TypeError, match="True or False"):
        X.csm_classes("yes")
    with pytest.raises(TypeError, match="not an integral domain"):
        GrassmannianKTheory("P^2", base_ring=Zmod(4)).motivic_chern_classes()
    cells = GrassmannianKTheory("P^2", base_ring=GF(3)).motivic_chern_classes()
    with pytest.raises(ZeroDivisionError, match="no basis"):
        cells[1].subs(y=2)
    cells = GrassmannianKTheory("P^1", True).csm_classes()
    with pytest.raises(ZeroDivisionError, match="no basis"):
        cells[[]].subs(b1=1, b2=0).parent().one()
