"""Every method for a product of classes against every other, on random sums."""

import os

import pytest

from sage_kh.core.geometry.products._multiply_classes import algorithms_for, multiply_classes
from sage_kh.core.geometry.varieties._scope import Scope
from sage_kh.core.geometry.varieties._variety import flag_variety
from sage_kh.core.permutations._cartan import TYPES
from sage_kh.core.weyl._dynkin_diagrams import Component
from sage_kh.core.weyl._one_line_group import one_line_group
from sage_kh.core.weyl._word_group import word_group

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "100")) // 10
GROUPS = [one_line_group(cartan, rank) for cartan in TYPES.values() for rank in (3, 4)]
GROUPS += [word_group((Component(*kind),)) for kind in (("G", 2), ("F", 4), ("E", 6))]


def random_sum(random, variety, longest, bits):
    classes = [w for length in range(longest + 1) for w in variety.level(length)]
    chosen = random.choices(classes, k=random.randint(1, 3))
    return {w: random.randint(1, 2**bits) * random.choice((1, -1)) for w in chosen}


def plain(vector):
    return {w: c if isinstance(c, int) else c.to_dict() for w, c in vector.items()}


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.name)
@pytest.mark.parametrize("bits", [2, 20, 36, 70])
def test_all_methods_agree(random, group, bits):
    """Large coefficients need more primes, and take the transitions to Python's integers."""
    terms = 0
    for _ in range(ROUNDS):
        count = random.randint(1, 3) if group.rank < 6 else 1
        variety = flag_variety(group, random.choices(group.letters, k=count))
        has_torus = random.random() < 0.3
        scope = Scope(has_torus, random.choice((4, 6) if has_torus else (5, 8, 99)))
        left, right = (
            random_sum(random, variety, most, bits) for most in (random.randint(1, 4), 4)
        )
        names = algorithms_for(left, right, variety, scope)
        expected = plain(multiply_classes(left, right, variety, scope))
        for name in names:
            assert plain(multiply_classes(left, right, variety, scope, name)) == expected, name
        terms += len(expected)
    assert terms


@pytest.mark.parametrize("has_torus", [False, True])
def test_divisors_of_e8_commute(random, has_torus):
    """No other method reaches the classes whose covers have coroots with coefficients up to 6."""
    group = word_group((Component("E", 8),))
    variety, largest = flag_variety(group), 0
    while largest < 6:
        w = group.element(random.choices(group.letters, k=random.randrange(1000, 1002)))
        found = max((cover.coroot[4] for cover in group.covers_above(w, 4)), default=0)
        if found <= largest:
            continue
        largest, scope = found, Scope(has_torus, len(w) + 3)
        results = []
        for order in ((4, 5), (5, 4)):
            f = {w: 1}
            for letter in order:
                f = multiply_classes(f, {(letter,): 1}, variety, scope, "chevalley")
            results.append(plain(f))
        assert results[0] == results[1] != {}
