"""The categories say what is true of the rings, and ask for what they need."""

import subprocess
import sys
from itertools import islice, product

import pytest
from sage.categories.algebras import Algebras
from sage.categories.filtered_modules_with_basis import FilteredModulesWithBasis
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

import sage_kh as kh
from sage_kh._rings.algebras import BetaAlgebras
from sage_kh._rings.basis import Basis
from sage_kh.geometry.categories._schubert_bases import SchubertBases

pytestmark = pytest.mark.touches_sage


def test_a_missing_hook_is_named():
    class Unfinished(Basis):
        _basis_name = "U"

        def __init__(self, ring, beta):
            indices = kh.GQFunctions().indices()
            super().__init__({"beta": beta}, indices, BetaAlgebras(ring), keeps_domains=False)

    ring = Unfinished(ZZ, ZZ.zero())
    with pytest.raises(NotImplementedError, match="abstract method _product"):
        ring[1] * ring[1]
    with pytest.raises(AssertionError, match="Not implemented method: _contains"):
        ring._test_not_implemented_methods()


def test_a_quantum_ring_is_no_classical_one():
    classical, quantum = (kh.GrassmannianKTheory("Gr(2, 4)", quantum=q) for q in (False, True))
    assert classical in SchubertBases(classical.base_ring())
    assert quantum not in SchubertBases(quantum.base_ring())


@pytest.mark.parametrize(
    "source, target",
    [
        (kh.GQFunctions, kh.GPFunctions),
        (kh.GQFunctions, kh.GFunctions),
        (kh.GPFunctions, kh.GFunctions),
        (kh.DualGQFunctions, kh.DualGPFunctions),
        (kh.DualJQFunctions, kh.DualJPFunctions),
    ],
)
def test_a_change_of_basis_is_a_morphism_of_algebras(source, target):
    change = target().coerce_map_from(source())
    f, g = source()[2, 1], source()[3] + 1
    assert change.category_for().is_subcategory(Algebras(f.base_ring()))
    assert change(f * g) == change(f) * change(g) and change.section()(change(f)) == f
    assert target(QQ, beta=2)(f) == change(f).specialize(2)
    assert not source().has_coerce_map_from(target())


def test_the_way_back_says_what_is_missing():
    gp, gq, GQ = kh.DualGPFunctions(), kh.DualGQFunctions(), kh.GQFunctions()
    with pytest.raises(ValueError, match=r"needs 1/2.*call gq.change_ring\(QQ\)\(f\)"):
        gq(gp[2])
    assert gq.change_ring(QQ)(gp[2]) == gp[2]
    with pytest.raises(ValueError, match="leaves their span in degree 2"):
        kh.GPFunctions()(kh.GFunctions()[2])
    GP_1 = kh.GPFunctions()[1]
    with pytest.raises(ValueError, match="call GQ.from_symmetric_function"):
        GQ.change_ring(QQ)(GP_1)
    assert GQ.change_ring(QQ).from_symmetric_function(GP_1, max_degree=1) == GQ[1] / 2


def grassmannian(*arguments, **options):
    return kh.GrassmannianKTheory("LG(2, 4)", *arguments, base_ring=QQ, **options)


GRADINGS = {
    "Q": (lambda: kh.GQFunctions(QQ, 0), "graded"),
    "Schur": (lambda: kh.DualGFunctions(QQ, 0), "graded"),
    "cohomology": (lambda: grassmannian(beta=0), "graded"),
    "all ranks": (lambda: kh.GrassmannianKTheory("B", beta=0), "graded"),
    "gq": (lambda: kh.DualGQFunctions(QQ, 1), "filtered"),
    "g": (kh.DualGFunctions, "filtered"),
    "equivariant cohomology": (lambda: grassmannian("roots", beta=0), "filtered"),
    "quantum cohomology": (lambda: grassmannian(beta=0, quantum=True), "filtered"),
    "GQ": (kh.GQFunctions, "neither"),
    "G": (lambda: kh.GFunctions(QQ, -1), "neither"),
    "K-theory": (lambda: grassmannian(beta=-1), "neither"),
    "characters": (lambda: grassmannian("characters"), "neither"),
}
every_grading = pytest.mark.parametrize("make, grading", GRADINGS.values(), ids=GRADINGS)


def low_classes(ring):
    return [(d, f) for d in range(4) for f in ring.basis(d)]


@every_grading
def test_the_category_says_what_the_products_do(make, grading):
    ring = make()
    excesses = {
        ring.degree_on_basis(index) - d - e
        for (d, f), (e, g) in product(low_classes(ring), repeat=2)
        for index in (f * g).support()
    }
    found = "graded" if excesses == {0} else "filtered" if max(excesses) == 0 else "neither"
    algebras = Algebras(ring.base_ring())
    assert found == grading
    assert (ring in algebras.Graded()) == (grading == "graded")
    assert (ring in algebras.Filtered()) == (grading != "neither")
    assert ring in FilteredModulesWithBasis(ring.base_ring())


@every_grading
def test_sages_methods_for_filtered_modules(make, grading):
    ring = make()
    graded = ring.graded_algebra()
    assert graded in Algebras(ring.base_ring()).Graded() and graded.graded_algebra() is graded
    for d in range(4):
        listed = [a for a in islice(ring.indices(), 20) if ring.degree_on_basis(a) == d]
        assert (
            list(ring.basis(d).keys()) == list(ring.homogeneous_component_basis(d).keys()) == listed
        )
        assert ring.homogeneous_component(d).dimension() == len(listed)
    assert not list(ring.basis(-1))
    if grading != "neither":
        for (d, f), (e, g) in product(low_classes(ring), repeat=2):
            symbols = ring.projection(d)(f) * ring.projection(e)(g)
            assert ring.projection(d + e)(f * g) == symbols
        f = ring[1] + 2 * ring[2]
        assert ring.from_graded_conversion()(ring.to_graded_conversion()(f)) == f


def test_the_degree_of_a_class_is_its_codimension():
    X = kh.FlagKTheory("G2")
    f = X[1] + X[2, 1]
    assert X[2, 1].degree() == f.maximal_degree() == 2 and not f.is_homogeneous()
    with pytest.raises(ValueError, match="not homogeneous"):
        f.degree()
    if hasattr(X, "hilbert_series"):  # SageMath 9.5 has none
        assert [X.hilbert_series()[d] for d in range(8)] == [1, 2, 2, 2, 2, 2, 1, 0]
        assert kh.GQFunctions().hilbert_series(7).list() == [1, 1, 1, 2, 2, 3, 4]


def test_too_many_functions_of_one_degree_are_refused():
    with kh.limits.override(memory=2**20), pytest.raises(kh.LimitError):
        kh.GFunctions().basis(500)


def test_a_ring_over_a_prime_field_can_follow_one_over_zero_divisors():
    # Sage keeps the classes of its categories, so only a new process can show a clash among them.
    program = """
from sage_kh._framework.features import start_sage
start_sage()
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage_kh import GQFunctions, GrassmannianKTheory
GrassmannianKTheory("P^2", base_ring=Zmod(4), beta=-1)
GQFunctions(Zmod(4), -1)
print(GrassmannianKTheory("P^2", base_ring=Zmod(3), beta=0)[1] ** 2)
print(GQFunctions(Zmod(5), 0)[1] ** 2)
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout.splitlines() == ["X[2]", "2*GQ[2]"], result.stderr
