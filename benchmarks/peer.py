"""Time a peer in a process of its own, so that its caches start cold.

Usage: peer.py TASK [CHECKOUT], with the task's arguments as a JSON list on standard input.
"""

import json
import sys
from collections import Counter
from functools import cache
from importlib import import_module
from pathlib import Path
from time import perf_counter
from typing import Any

Timed = tuple[float, Any]


def schurp_expansions(cartan_type: str, elements: list[list[int]]) -> Timed:
    expand = getattr(import_module("schubert"), f"Grothendieck{cartan_type}").symmetric_simple
    element = import_module("signed").SignedPermutation
    start = perf_counter()
    results = [expand(element(*w)) for w in elements]
    # It encodes a shape as the exponents of a monomial, and beta as -1.
    return perf_counter() - start, [
        [[sorted(monomial.values(), reverse=True), abs(c)] for monomial, c in result.coeffs.items()]
        for result in results
    ]


def schurp_conversion(function: str, expansion: str, variables: int, shape: list[int]) -> Timed:
    """The terms at beta = 1."""
    polynomials = import_module("stable.symmetric").SymmetricPolynomial
    start = perf_counter()
    result = getattr(polynomials, expansion)(
        getattr(polynomials, function)(variables, tuple(shape))
    )
    seconds = perf_counter() - start
    values = {a: c if isinstance(c, int) else sum(c.coeffs.values()) for a, c in result.items()}
    return seconds, [[list(shape), c] for shape, c in values.items()]


def schurp_insertion(rule: str, word: list[int]) -> Timed:
    """The cells of the insertion tableau, with their entries."""
    insert = getattr(import_module("stable.insertion").InsertionAlgorithm, f"{rule}_hecke")
    start = perf_counter()
    P, _ = insert(tuple(word))
    return perf_counter() - start, [[*cell, *entry] for cell, entry in P.boxes.items()]


def schurp_involution(z: list[int], variables: int) -> Timed:
    functions, element = import_module("stable.utils"), import_module("permutations").Permutation
    start = perf_counter()
    result = functions.GP_expansion(functions.involution_GP(variables, element(*z)))
    values = {a: c if isinstance(c, int) else sum(c.coeffs.values()) for a, c in result.items()}
    return perf_counter() - start, [[list(shape), c] for shape, c in values.items()]


def schubmult_product(ring: str, left: list[int], right: list[int]) -> Timed:
    """The terms at beta = 1 and b_i = i + 1, as text."""
    make = getattr(import_module("schubmult"), ring)
    start = perf_counter()
    result = make(left) * make(right)
    seconds, terms = perf_counter() - start, []
    for w, c in result.items():
        c = import_module("sympy").sympify(c)
        values = {x: int(x.name[2:]) + 1 if x.name[:2] == "y_" else 1 for x in c.free_symbols}
        terms.append([list(w), str(c.xreplace(values))])
    return seconds, terms


def schubertpy_product(left: list[int], right: list[int]) -> Timed:
    """A product on IG(3, 10), as text."""
    make = import_module("schubertpy").IsotropicGrassmannian
    start = perf_counter()
    result = make(3, 10).qmult(f"S{left}".replace(" ", ""), f"S{right}".replace(" ", ""))
    return perf_counter() - start, str(result)


def python_quantum_row(matrix: list[list[int]], node: int, in_K: bool, word: list[int]) -> Timed:
    """The recursion in plain Python, with the making of its ring. The terms are at beta = 1."""
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    make = import_module("reference.quantum").Ring
    start = perf_counter()
    row = make(matrix, [node], in_K).row(word)
    seconds = perf_counter() - start
    return seconds, [[u, w, d, c] for u, f in row.items() for (w, (d,)), c in f.items()]


def smirnov_square(cartan_type: str, node: int, word: list[int]) -> Timed:
    """The square of a class in cohomology, once its ring is made."""
    names = dict(vars(import_module("passagemath_combinat")))
    source = Path(sys.path[0], "littlewood-richardson.sage").read_text()
    exec(import_module("sage.repl.preparse").preparse_file(source), names)
    ring = names["CohomologyPartialFlagVariety"](cartan_type, (node,))
    f = ring.module.monomial(ring.weyl_group.from_reduced_word(word))
    start = perf_counter()
    square = ring.cup_product(f, f)
    seconds = perf_counter() - start
    return seconds, [[list(map(int, w.reduced_word())), int(c)] for w, c in square]


def python_type_a(elements: list[list[int]]) -> Timed:
    """The same recurrence as sage_kh's, in plain Python with a cache."""

    def exchanged(w: tuple[int, ...], i: int, j: int) -> tuple[int, ...]:
        return (*w[:i], w[j], *w[i + 1 : j], w[i], *w[j + 1 :])

    @cache
    def expand(w: tuple[int, ...]) -> Counter:
        descents = [i for i in range(len(w) - 1) if w[i] > w[i + 1]]
        r = max(descents, default=-1)
        if len(descents) <= 1:
            return Counter([tuple(w[i] - i - 1 for i in range(r, -1, -1) if w[i] > i + 1)])
        if w[0] != 1:
            return expand((1, *(value + 1 for value in w)))
        ends = [exchanged(w, r, max(s for s in range(r, len(w)) if w[s] < w[r]))]
        for i in range(r):
            covered = [u for u in ends if u[i] < u[r] and not any(u[i] < x < u[r] for x in u[i:r])]
            ends += [exchanged(u, i, r) for u in covered]
        total: Counter = Counter()
        for u in ends[1:]:
            total.update(expand(u))
        return total

    start, results = perf_counter(), []
    for w in elements:
        expand.cache_clear()
        results.append(expand(tuple(w)))
    return perf_counter() - start, [[[list(a), c] for a, c in f.items()] for f in results]


if __name__ == "__main__":
    sys.path[:0] = sys.argv[2:]
    sys.setrecursionlimit(10**4)
    seconds, terms = globals()[sys.argv[1]](*json.load(sys.stdin))
    json.dump({"seconds": seconds, "terms": terms}, sys.stdout)
