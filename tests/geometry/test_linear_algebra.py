"""Sage's vectors, matrices, ideals and quotients in the rings of one rank."""

from itertools import product

import pytest
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ

from sage_kh import FlagKTheory, GQFunctions, GrassmannianKTheory, signed_permutation

pytestmark = pytest.mark.touches_sage

SCALARS = [(ZZ, None), (ZZ, -1), (QQ, -1), (QQ, None), (GF(2), 1), (QQ["t"], None)]
SPACES = [(GrassmannianKTheory, "C3"), (GrassmannianKTheory, "D5"), (FlagKTheory, "B2")]
SPACES += [(FlagKTheory, "SL(3)/B"), (GrassmannianKTheory, "OG(1, 6)")]


def rings(scalars):
    cases = [make(name, False, *given) for (make, name), given in product(SPACES, scalars)]
    return pytest.mark.parametrize("ring", cases, ids=str)


def sample(random, ring, lowest=0):
    values = [1, 2, -3, ring.beta(), 1 + ring.beta()]
    indices = random.sample(ring.get_order()[lowest:], 3)
    return ring.sum_of_terms((a, random.choice(values)) for a in indices)


@rings([*SCALARS, (LaurentPolynomialRing(ZZ, "t1, t2"), None)])
def test_a_matrix_times_a_vector_is_the_product(random, ring):
    f, g = sample(random, ring), sample(random, ring)
    assert ring.from_vector(f.to_matrix() * g.to_vector()) == f * g
    assert f.dense_coefficient_list() == list(f.to_vector()) == list(vector(f))
    assert list(ring.basis()) == sum(ring.basis()).monomials()
    times = ring.module_morphism(lambda a: f * ring[a], codomain=ring)
    assert times.matrix() == f.to_matrix() == times.matrix(side="right").transpose()
    assert ring.module_morphism(matrix=f.to_matrix(), codomain=ring)(g) == f * g


@rings([(QQ, -1), (GF(2), 1)])
def test_kernels_and_the_abstract_algebra(random, ring):
    f, g = sample(random, ring, 1), sample(random, ring)
    kernel = ring.module_morphism(lambda a: f * ring[a], codomain=ring).kernel_basis()
    assert kernel and not any(f * x for x in (*kernel, *ring.annihilator_basis([f])))
    assert len(kernel) == len(ring.annihilator_basis([f])) == f.to_matrix().right_nullity()
    assert len(ring.radical_basis()) == ring.dimension() - 1
    assert all(x.is_nilpotent() for x in ring.radical_basis())
    if hasattr(ring, "to_finite_dimensional_algebra"):  # SageMath 9.5 has none
        A = ring.to_finite_dimensional_algebra()
        assert ring.from_vector((A(f.to_vector()) * A(g.to_vector())).vector()) == f * g


@rings(SCALARS)
def test_ideals_and_quotients(random, ring):
    f, g, h = sample(random, ring, 1), sample(random, ring), sample(random, ring)
    ideal, quotient = ring.ideal(f), ring.quotient(f)
    assert f * g in ideal and f.divides(f * g) and 1 + f * g not in ideal and not f.divides(1)
    assert quotient(f) == 0 and quotient(h + f * g) == quotient(h) and quotient(1) != 0
    assert hash(quotient(h + f * g)) == hash(quotient(h)) and ideal.reduce(h) - h in ideal
    assert quotient(g) * quotient(h) == quotient(g * h)
    assert ideal == ring.ideal(f, f * g) == ring.ideal(-f) and ring.ideal(f * f) < ideal
    assert g * h - f in ring.ideal(f, g) and ring.ideal(f, 1 + f).is_trivial()
    if ring.base_ring().is_field():
        assert (h in ideal) == (h.to_vector() in f.to_matrix().column_space())


def test_divisibility_sees_the_scalars():
    H = GrassmannianKTheory("C2", beta=0)  # where X[1]^2 = 2 X[2]
    assert H[1].divides(2 * H[2]) and not H[1].divides(H[2]) and H[1].divides(H[2, 1])
    assert H[1].change_ring(QQ).divides(H[2])
    K = GrassmannianKTheory("C2")
    assert K[1].divides(2 * K[2]) and not K[1].divides(K.beta() * K[2])
    T = GrassmannianKTheory("C2", equivariant=True, beta=0)
    assert T[1].divides(T[1] * T[2]) and not T[1].divides(T[2]) and not T[2].divides(T[1])


def test_what_cannot_be_right_is_refused():
    GQ = GQFunctions()
    assert GQ[1] * GQ[2] in GQ.ideal(GQ[1]) and GQ[3] not in GQ.ideal(GQ[2])
    assert GQ.ideal(GQ[1]) == GQ.ideal(-GQ[1]) != GQ.ideal(GQ[2])
    for call in (lambda: GQ.quotient(GQ[1]), lambda: GQ[3] in GQ.ideal(GQ[1], GQ[2])):
        with pytest.raises(NotImplementedError, match="infinite rank"):
            call()
    L = GrassmannianKTheory("C2", False, Zmod(4), 1)
    with pytest.raises(NotImplementedError, match="ideals need scalars"):
        L.quotient(L[1])
    with pytest.raises(ArithmeticError, match="zero divisor"):
        L[1] ** 2 / L[1]


def test_nilpotents_and_units_in_all_ranks():
    L, F = (make("C", False, GF(2), 0) for make in (GrassmannianKTheory, FlagKTheory))
    assert L[1].is_nilpotent() and F[[-1]].is_nilpotent() and not F[2, 1].is_nilpotent()
    assert (1 + L[1]).is_unit() and ~(1 + F[[-1]]) == 1 + F[[-1]] and not (1 + F[2, 1]).is_unit()
    assert not GrassmannianKTheory("B", False, GF(2), 0)[1].is_nilpotent()
    T = GrassmannianKTheory("C2", True, GF(2), 0)
    assert T[1].is_nilpotent() == (T[1] ** 4 == 0) is True
    assert signed_permutation([-1, 2]) in FlagKTheory("C")[[-1]].support()


def test_the_dimension_of_a_quotient():
    H = GrassmannianKTheory("Gr(2, 4)", beta=0, base_ring=QQ)
    assert H.quotient(H.ideal(H[1])).dimension() == 2
    assert H.quotient([H[1], H[2]]).dimension() == 1 and H.quotient(H.one()).dimension() == 0
    # In characteristic 2, the square of the divisor of a quadric threefold is 0.
    for field, dimension in ((QQ, 1), (GF(2), 2)):
        Q = GrassmannianKTheory("Q^3", beta=0, base_ring=field)
        assert Q.quotient(Q[1]).dimension() == dimension
    with pytest.raises(TypeError, match="a field as its base_ring"):
        H.change_ring(ZZ).quotient(H.change_ring(ZZ)[1]).dimension()
