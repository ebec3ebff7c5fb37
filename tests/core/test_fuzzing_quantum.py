"""Every method for a quantum product against every other, on random sums."""

import os

import pytest

from sage_kh.core.geometry.quantum._quantum_product import algorithms_for, quantum_product
from sage_kh.core.geometry.quantum._quantum_task import QuantumProduct
from sage_kh.core.geometry.varieties._scope import Scope
from sage_kh.core.geometry.varieties._variety import flag_variety
from sage_kh.core.limits import LimitError, limits
from sage_kh.core.permutations._cartan import TYPES
from sage_kh.core.weyl._dynkin_diagrams import Component
from sage_kh.core.weyl._one_line_group import one_line_group
from sage_kh.core.weyl._word_group import word_group

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100")) // 25
GROUPS = [one_line_group(cartan, 3) for cartan in TYPES.values()]
GROUPS.append(word_group((Component("G", 2), Component("A", 1))))


def terms(parts):
    """At the identity of the torus, if there is one."""
    pairs = (((d, w), c) for d, f in parts.items() for w, c in f.items())
    return {
        key: value for key, c in pairs if (value := c if isinstance(c, int) else c.value_at_one())
    }


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.name)
def test_the_methods_agree(random, group):
    for _ in range(ROUNDS):
        variety = flag_variety(group, random.sample(group.letters, random.randint(1, 2)))
        lengths = random.choices(range(1, variety.dimension + 1), k=2)
        factors = [{w: random.randint(1, 2**70) for w in variety.level(n)[:2]} for n in lengths]
        for longest in (Scope().longest, sum(lengths)):
            task = QuantumProduct(*factors, variety, Scope(False, longest))
            with_torus = QuantumProduct(*factors, variety, Scope(True, longest))
            expected = terms(quantum_product(with_torus, "recursion"))
            assert all(terms(quantum_product(task, x)) == expected for x in algorithms_for(task))


def test_a_refusal_at_any_point_leaves_later_products_right(random):
    variety = flag_variety(one_line_group(TYPES["C"], 3), [0, 1])
    task = QuantumProduct({variety.point: 1}, {variety.level(4)[0]: 1}, variety, Scope())
    expected, refusals = quantum_product(task), 0
    for _ in range(3 * ROUNDS):
        with limits.override(memory=int(2 ** random.uniform(16, 21))):
            try:
                assert quantum_product(task, random.choice(["recursion", "generators"])) == expected
            except LimitError:
                refusals += 1
    assert 0 < refusals < 3 * ROUNDS and quantum_product(task, "recursion") == expected


def test_characters_past_a_word_are_refused():
    variety = flag_variety(one_line_group(TYPES["A"], 90), [1])
    (w,) = variety.level(45)
    task = QuantumProduct({w: 1}, {w: 1}, variety, Scope())
    with pytest.raises(LimitError, match="62 bits"):
        quantum_product(task, "recursion")
    assert terms(quantum_product(task)) == {(0, variety.point): 1}
