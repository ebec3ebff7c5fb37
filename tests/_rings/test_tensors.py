"""Tensor products read keys, and substitute, as their factors do."""

import pickle

import pytest
from sage.categories.tensor import tensor
from sage.combinat.free_module import CombinatorialFreeModule_Tensor
from sage.combinat.sf.sf import SymmetricFunctions
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite

import sage_kh as kh

pytestmark = pytest.mark.touches_sage

BASES = [kh.GQFunctions, kh.GPFunctions, kh.GFunctions, kh.DualGPFunctions, kh.DualGFunctions]


@pytest.mark.parametrize("make", BASES)
def test_a_key_is_read_in_every_form(make):
    ring = make()
    f = ring[2, 1].coproduct()
    for (left, right), c in f:
        for form in (tuple, list, ring.term, lambda shape: shape):
            assert f[form(left), form(right)] == f.coefficient([form(left), form(right)]) == c
    assert f[(1,), (2,)] == 1 and f[[3], []] == 0
    with pytest.raises(ValueError, match="must decrease"):
        f[[1, 2], []]
    with pytest.raises(ValueError, match="each of 2 factors"):
        f[[1], [1], [1]]


def test_keys_of_longer_and_mixed_tensors():
    X, GQ = kh.FlagKTheory("C2"), kh.GQFunctions()
    s = SymmetricFunctions(GQ.base_ring()).schur()
    assert tensor([GQ[1].coproduct(), 3 * X[2, 1]])[(), (1,), (2, 1)] == 3
    assert tensor([X[[-1]], s[2]])[(-1,), (2,)] == 1


@pytest.mark.parametrize("make", BASES)
def test_the_coproduct_commutes_with_substitution(make):
    f = make()[2, 1] * (1 + make().beta())
    for beta in (0, 2):
        moved, expected = f.coproduct().subs(beta=beta), f.subs(beta=beta).coproduct()
        assert moved == expected and moved.parent() is expected.parent()
    with pytest.raises(ValueError, match="beta is 2 already"):
        moved.subs(beta=0)
    SageTestSuite(f.coproduct()).run(raise_on_failure=True)


def test_the_first_factor_chooses_the_class_and_saving_keeps_it():
    GQ = kh.GQFunctions()
    s = SymmetricFunctions(GQ.base_ring()).schur()
    sages = tensor([s[1], GQ[2]])
    assert type(sages.parent()).__base__ is CombinatorialFreeModule_Tensor
    for f in (sages, tensor([s[1], s[2]]), tensor([GQ[2], s[1]]), GQ[2].coproduct()):
        for copy in (loads(dumps(f)), pickle.loads(pickle.dumps(f))):
            assert copy == f and copy.parent() is f.parent()


@pytest.mark.parametrize("make", [kh.GQFunctions, lambda: kh.GrassmannianKTheory("C2")])
def test_a_tensor_of_sages_class_equals_ours(make):
    """Files from earlier releases hold such tensors."""
    ring = make()
    f = tensor([ring[1] + ring.beta() * ring[2], ring[2]])
    _, arguments, options = f.parent()._reduction
    stored = CombinatorialFreeModule_Tensor(*arguments, **options)._from_dict(dict(f))
    assert stored.parent() is not f.parent()
    assert stored == f == stored and stored != 2 * f != stored
    assert f.parent()(stored)[(2,), (2,)] == ring.beta()
    assert loads(dumps(stored)).parent() is f.parent()
