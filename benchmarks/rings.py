"""Large products and expansions, the duals, type A, and the geometry."""

import operator
from argparse import Namespace
from random import Random
from time import perf_counter
from typing import Any

from timing import compare, peer, ratio, seconds

import sage_kh as kh

PRODUCTS = [
    ([7, 4, 2, 1], [6, 3, 2]),
    ([8, 6, 4, 2], [7, 5, 3, 1]),
    ([9, 6, 4, 2, 1], [8, 5, 3, 1]),
    ([9, 7, 5, 3, 1], [8, 6, 4, 2]),
    ([10, 8, 6, 4, 2], [9, 7, 5, 3, 1]),
]
ELEMENTS = [
    [8, 5, -2, 1, 12, -10, 9, 6, 13, 7, -11, -4, -3],
    [-3, -9, 4, -5, 12, -10, -6, 1, -14, 7, 13, 11, 2, 8],
]
CLASSES = [([3, -2, 1], [2, -3, 1]), ([2, -1, 4, 3], [-3, 4, 1, 2]), ([3, -1, 4, 2], [2, 4, -3, 1])]


def timed(call: Any, *arguments: Any) -> tuple[float, Any]:
    start = perf_counter()
    result = call(*arguments)
    return perf_counter() - start, result


def growth(_: Namespace) -> None:
    GQ = kh.GQFunctions()
    cases = [(GQ.product_on_basis, GQ.structure_constant, pair) for pair in PRODUCTS]
    cases += [(kh.k_stanley, kh.k_stanley_coefficient, [w]) for w in ELEMENTS]
    for whole, single, arguments in cases:
        time, f = timed(whole, *arguments)
        lowest = min(map(sum, f.support()))
        shape = max((a for a in f.support() if sum(a) == lowest), key=lambda a: f[a](1))
        terms, f = len(f), None  # the collector would count them in the next time
        one = seconds(single, *arguments, shape, repeats=3)
        ratio(f"{arguments}, {terms} terms / the coefficient of {shape}", time, one, ">= 20")


def duals(options: Namespace) -> None:
    from sage.combinat.sf.sf import SymmetricFunctions
    from sage.rings.rational_field import QQ

    schur, G = SymmetricFunctions(QQ["beta"]).s(), kh.GFunctions()
    for ring, target, function, expansion in [
        (kh.DualGPFunctions(), schur, "dual_stable_grothendieck_p", "schur_expansion"),
        (kh.DualGQFunctions(), schur, "dual_stable_grothendieck_q", "schur_expansion"),
        (kh.GPFunctions(), G, "stable_grothendieck_p", "grothendieck_expansion"),
    ]:
        name = f"{ring.prefix()}[5, 3, 1] in {target.prefix()}"
        f, ours = target(ring[5, 3, 1]), seconds(target, ring[5, 3, 1], repeats=5)
        print(f"{name}: {ours:.3g} s")
        if options.schurp:
            theirs = peer(options, "schurp_conversion", function, expansion, 5, [5, 3, 1])
            terms = [[list(shape), c(1)] for shape, c in f]
            compare(f"schurp / {name}", options, theirs, ours, terms, ">= 100")
    random = Random(11)
    elements = [random.sample(range(1, 12), 11) for _ in range(40)]
    ours = sum(seconds(kh.k_stanley, w, "A", repeats=5) for w in elements)
    terms = [sorted([list(a), c(1)] for a, c in kh.k_stanley(w, "A")) for w in elements]
    theirs = peer(options, "python_type_a", elements)
    theirs = theirs and {**theirs, "terms": list(map(sorted, theirs["terms"]))}
    compare(
        "plain Python / k_stanley on 40 elements of S_11", options, theirs, ours, terms, ">= 100"
    )


def _number(c: Any) -> str:
    values = [1 if x == "beta" else int(x[1:]) + 1 for x in c.parent().variable_names()]
    return str(c.numerator()(*values) / (c.denominator()(*values) if len(values) > 1 else 1))


def geometry(options: Namespace) -> None:
    table = seconds(kh.GrassmannianKTheory(["C", 7]).multiplication_table)
    print(f"the multiplication table of LG(7, 14): {table:.3g} s")
    for letter in "CBD":
        for torus, pair in [(True, CLASSES[0]), *((False, pair) for pair in CLASSES)]:
            # In type D, the entry 1 changes sign to make each element even.
            u, v = ([-x if abs(x) == 1 and letter == "D" else x for x in w] for w in pair)
            K = kh.FlagKTheory(letter, torus)
            f, ours = K[u] * K[v], seconds(operator.mul, K[u], K[v], repeats=3)
            name = f"{'equivariant ' * torus}{letter} {u} * {v}, {len(f)} terms"
            if options.schubmult:
                theirs = peer(options, "schubmult_product", f"{'D' * torus}G{letter}x", u, v)
                terms = [[list(w), _number(c)] for w, c in f]
                compare(f"schubmult / {name}", options, theirs, ours, terms, ">= 20")
            else:
                print(f"{name}: {ours:.3g} s")
