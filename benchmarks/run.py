"""Measure sage_kh against its targets. The manual's page on benchmarks gives the method."""

import argparse
import json
import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter
from typing import Any

import sage_kh as kh

RANK_10 = [-5, -2, -1, 3, 4, 8, 9, 10, 6, 7]


def seconds(call: Callable[..., Any], *arguments: Any, repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = perf_counter()
        call(*arguments)
        times.append(perf_counter() - start)
    return median(times)


def ratio(name: str, first: float, second: float, target: str) -> None:
    print(f"{name}: {first:.4g} s / {second:.4g} s = {first / second:.4g} (target {target})")


def peer(checkout: str, cartan_type: str, elements: list[list[int]]) -> dict[str, Any]:
    command = [sys.executable, Path(__file__).with_name("peer.py"), checkout, cartan_type]
    return json.loads(subprocess.check_output(command, input=json.dumps(elements), text=True))


def random_elements(cartan_type: str, count: int) -> list[list[int]]:
    random, group, elements = Random(8), kh.HyperoctahedralGroup(8), []
    while len(elements) < count:
        w = list(group.unrank(random.randrange(int(group.cardinality()))))
        if cartan_type != "D" or sum(value < 0 for value in w) % 2 == 0:
            elements.append(w)
    return elements


def expansions(checkout: str | None) -> None:
    cases = [("the rank 10 example", "C", [RANK_10])]
    cases += [(f"20 elements of rank 8, type {t}", t, random_elements(t, 20)) for t in "CBD"]
    for name, cartan_type, elements in cases:
        ours = sum(seconds(kh.k_stanley, w, cartan_type, repeats=5) for w in elements)
        if checkout is None:
            print(f"k_stanley on {name}: {ours:.4g} s")
            continue
        theirs = 0.0
        for w in elements:
            result = peer(checkout, cartan_type, [w])
            terms = [[list(shape), c(1)] for shape, c in kh.k_stanley(w, cartan_type)]
            if sorted(terms) != sorted(result["terms"][0]):
                raise SystemExit(f"schurp disagrees on {w} in type {cartan_type}")
            theirs += result["seconds"]
        ratio(f"schurp / k_stanley on {name}", theirs, ours, ">= 200")


def insertion(_: str | None) -> None:
    from sage.combinat.rsk import RSK

    long = Random(20).choices(range(20), k=200_000)
    short = long[:20_000]
    ours = seconds(kh.kraskiewicz_hecke, short, repeats=9)
    positive = [letter + 1 for letter in short]
    theirs = seconds(lambda: RSK(positive, insertion=RSK.rules.Hecke), repeats=3)
    ratio("Sage's Hecke RSK / kraskiewicz_hecke on 20,000 letters", theirs, ours, ">= 5")
    ratio("200,000 / 20,000 letters", seconds(kh.kraskiewicz_hecke, long, repeats=9), ours, "<= 12")


def counting(_: str | None) -> None:
    longest = kh.HyperoctahedralGroup(6).long_element()
    for p in (50, 100, 200):
        words = seconds(longest.hecke_words(p).cardinality)
        tableaux = seconds(kh.StandardShiftedSetValuedTableaux([7, 5, 3, 1], p).cardinality)
        print(f"p = {p}: H_p(w_0) of W_6 in {words:.3g} s, ShSet_p(7531) in {tableaux:.3g} s")
    w = kh.rectangle_signed_permutation(15, 25, 10)
    print(f"all 18 vexillary patterns at rank 50: {seconds(w.is_vexillary):.3g} s")


def products(_: str | None) -> None:
    GQ = kh.GQFunctions()
    unit = seconds(kh.k_stanley, RANK_10, repeats=9)
    for right in ([4, 2], [4, 2, 1]):
        time = seconds(GQ.product_on_basis, [5, 2, 1], right, repeats=9)
        ratio(f"GQ[5, 2, 1] * GQ{right} / the rank 10 example", time, unit, "<= 20")
    large = [7, 4, 2, 1], [6, 3, 2]
    time = seconds(GQ.product_on_basis, *large)
    tracemalloc.start()
    GQ.product_on_basis(*large)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    print(f"GQ{large[0]} * GQ{large[1]}: {time:.3g} s, {peak:.1f} MB (target 60 s, 1000 MB)")
    f = GQ[4, 2, 1]
    # Degree 14 has too many tableaux to list, so a lower degree gives a lower bound.
    listing = seconds(f.symmetric_function, 9, "tableaux")
    ours = seconds(f.symmetric_function, 14, repeats=3)
    ratio("listing GQ[4, 2, 1] to degree 9 / symmetric_function(14)", listing, ours, ">= 100")


def sweeps(checkout: str | None) -> None:
    def verify(*arguments: str) -> None:
        command = [sys.executable, "-m", "sage_kh", "verify", *arguments]
        subprocess.run(command, check=True, capture_output=True)

    ours = seconds(verify, "6", repeats=5)
    if checkout is None:
        print(f"sage-kh verify 6: {ours:.3g} s")
    else:
        theirs = peer(checkout, "C", list(map(list, kh.HyperoctahedralGroup(5))))["seconds"]
        ratio("schurp on W_5 / sage-kh verify 6", theirs, ours, ">= 5")
    for sweep in (["7"], ["8", "--fingerprint"], ["8"]):
        one, two = (seconds(verify, *sweep, "--jobs", jobs) for jobs in "12")
        ratio(f"verify {' '.join(sweep)}, one process / two", one, two, ">= 1.7")


def main() -> None:
    parts = {part.__name__: part for part in (expansions, insertion, counting, products, sweeps)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    parser.add_argument("--schurp", metavar="PATH", help="your checkout of emarberg/schurp")
    options = parser.parse_args()
    if not set(options.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    if options.schurp and not Path(options.schurp, "schubert.py").is_file():
        parser.error(f"{options.schurp} is no checkout of emarberg/schurp")
    kh.GQFunctions(), kh.GPFunctions()  # Sage starts here, outside the timings
    sys.stdout.reconfigure(line_buffering=True)
    for name in options.parts or parts:
        parts[name](options.schurp)


if __name__ == "__main__":
    main()
