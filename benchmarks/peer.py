"""Time emarberg/schurp in a process of its own, so that its caches start cold.

Usage: peer.py CHECKOUT TYPE, with a JSON list of elements on standard input.
"""

import json
import sys
from importlib import import_module
from time import perf_counter


def main() -> None:
    checkout, cartan_type = sys.argv[1:]
    sys.path.insert(0, checkout)
    expand = getattr(import_module("schubert"), f"Grothendieck{cartan_type}").symmetric_simple
    element = import_module("signed").SignedPermutation
    elements = json.load(sys.stdin)
    start = perf_counter()
    results = [expand(element(*w)) for w in elements]
    seconds = perf_counter() - start
    # It encodes a shape as the exponents of a monomial, and beta as -1.
    terms = [
        [[sorted(monomial.values(), reverse=True), abs(c)] for monomial, c in result.coeffs.items()]
        for result in results
    ]
    json.dump({"seconds": seconds, "terms": terms}, sys.stdout)


if __name__ == "__main__":
    main()
