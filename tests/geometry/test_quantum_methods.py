"""The core's quantum products, against the recursion in plain Python and against each other."""

import pytest
from reference.quantum import Ring
from sage.combinat.root_system.cartan_matrix import CartanMatrix

from sage_kh._text.spaces import read_space
from sage_kh.core.geometry.quantum._by_generators import GENERATORS
from sage_kh.core.geometry.quantum._by_recursion import RECURSION
from sage_kh.core.geometry.quantum._quantum_chevalley import CHEVALLEY
from sage_kh.core.geometry.quantum._quantum_task import QuantumProduct
from sage_kh.core.geometry.varieties._curve_degrees import degrees_of
from sage_kh.core.geometry.varieties._scope import Scope

SPACES = {
    "A2": [1, 2],
    "A3": [1, 3],
    "B3": [2],
    "C2": [1, 2],
    "C3": [2],
    "D4": [2],
    "G2": [1, 2],
    "F4": [4],
    "A1xB2": [1, 3],
}
EVERY_SPACE = pytest.mark.parametrize("name", SPACES)
BOTH_THEORIES = pytest.mark.parametrize("in_K_theory", [False, True])


def variety_of(name):
    return read_space(name, None, SPACES[name], of_shapes=False).variety


def element(word, group):
    w = ()
    for node in word:
        w = group.right_step(w, group.letter(node))
    return w


def check_row(method, name, in_K_theory, choose):
    """Compare the products of one class, whose word is chosen from a list, with the reference's."""
    variety = variety_of(name)
    group, degrees = variety.group, degrees_of(variety)
    ring = Ring(CartanMatrix(name).rows(), SPACES[name], in_K_theory)
    v = choose([tuple(i + 1 for i in w) for w in ring.classes])
    for u, expected in ring.row(v).items():
        scope = Scope() if in_K_theory else Scope(False, len(u) + len(v))
        task = QuantumProduct({element(u, group): 1}, {element(v, group): 1}, variety, scope)
        found = {(w, d): c for d, f in method.run(task).items() for w, c in f.items()}
        assert found == {
            (element(w, group), degrees.packed(d)): c for (w, d), c in expected.items()
        }


@EVERY_SPACE
def test_the_degree_of_q_is_that_of_the_first_chern_class(name):
    ring = Ring(CartanMatrix(name).rows(), SPACES[name], in_K_theory=False)
    assert degrees_of(variety_of(name)).of_q == ring.degrees_of_q


@EVERY_SPACE
@BOTH_THEORIES
def test_chevalleys_rule(random, name, in_K_theory):
    check_row(CHEVALLEY, name, in_K_theory, lambda _: (random.choice(SPACES[name]),))


@EVERY_SPACE
@BOTH_THEORIES
def test_the_recursion(random, name, in_K_theory):
    check_row(RECURSION, name, in_K_theory, lambda words: random.choice(words[3:]))


@EVERY_SPACE
@BOTH_THEORIES
def test_the_generators(random, name, in_K_theory):
    check_row(GENERATORS, name, in_K_theory, lambda words: random.choice(words[-4:]))
