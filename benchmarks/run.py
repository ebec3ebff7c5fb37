"""Measure sage_kh against its targets. The manual's page on benchmarks gives the method."""

import argparse
import subprocess
import sys
from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path
from random import Random

from bundle_methods import bundle_methods
from memory import memory
from methods import methods
from objects import properties, semistandard, subwords
from quantum import quantum, quantum_methods
from questions import questions
from release import against_release, exceptional
from rings import duals, geometry, growth
from shifted import shifted
from timing import peer, ratio, seconds
from wide import wide

import sage_kh as kh

RANK_10 = [-5, -2, -1, 3, 4, 8, 9, 10, 6, 7]


def random_elements(cartan_type: str, count: int, rank: int = 8) -> list[list[int]]:
    random, group, elements = Random(8), kh.HyperoctahedralGroup(rank), []
    while len(elements) < count:
        w = list(group.unrank(random.randrange(int(group.cardinality()))))
        if cartan_type != "D" or sum(value < 0 for value in w) % 2 == 0:
            elements.append(w)
    return elements


def expansions(options: Namespace) -> None:
    cases = [("the rank 10 example", "C", [RANK_10])]
    cases += [(f"20 elements of rank 8, type {t}", t, random_elements(t, 20)) for t in "CBD"]
    for name, cartan_type, elements in cases:
        ours = sum(seconds(kh.k_stanley, w, cartan_type, repeats=5) for w in elements)
        if options.schurp is None:
            print(f"k_stanley on {name}: {ours:.4g} s")
            continue
        theirs = 0.0
        for w in elements:
            result = peer(options, "schurp_expansions", cartan_type, [w])
            terms = [[list(shape), c(1)] for shape, c in kh.k_stanley(w, cartan_type)]
            if sorted(terms) != sorted(result["terms"][0]):
                raise SystemExit(f"schurp disagrees on {w} in type {cartan_type}")
            theirs += result["seconds"]
        ratio(f"schurp / k_stanley on {name}", theirs, ours, ">= 200")


def tableaux(_: Namespace) -> None:
    def search(letter: str) -> float:
        return sum(
            seconds(kh.k_stanley, w, letter, "tableaux") for w in random_elements(letter, 100, 9)
        )

    unit = search("C")
    for letter in "BD":
        ratio(
            f"tableaux of 100 elements of rank 9, type {letter} / C", search(letter), unit, "<= 10"
        )


def insertion(_: Namespace) -> None:
    from sage.combinat.rsk import RSK

    long = Random(20).choices(range(20), k=200_000)
    short = long[:20_000]
    ours = seconds(kh.kraskiewicz_hecke, short, repeats=9)
    positive = [letter + 1 for letter in short]
    theirs = seconds(lambda: RSK(positive, insertion=RSK.rules.Hecke), repeats=3)
    ratio("Sage's Hecke RSK / kraskiewicz_hecke on 20,000 letters", theirs, ours, ">= 5")
    ratio("200,000 / 20,000 letters", seconds(kh.kraskiewicz_hecke, long, repeats=9), ours, "<= 12")


def scaling(_: Namespace) -> None:
    def cycle(n: int) -> list[int]:
        return [*range(2, n + 1), 1]

    for name, call, make, n in [
        ("kraskiewicz_hecke(range(n))", kh.kraskiewicz_hecke, range, 10**4),
        ("k_stanley of an n-cycle", kh.k_stanley, cycle, 1000),
    ]:
        large, small = (seconds(call, make(size), repeats=5) for size in (10 * n, n))
        ratio(f"{name}, n = {10 * n} / n = {n}", large, small, "near 10")
    longest = kh.HyperoctahedralGroup(400).long_element()
    print(f"the longest element of rank 400: {seconds(kh.k_stanley, longest, repeats=3):.3g} s")


def counting(_: Namespace) -> None:
    longest = kh.HyperoctahedralGroup(6).long_element()
    for p in (50, 100, 200):
        words = seconds(longest.hecke_words(p).cardinality)
        tableaux = seconds(kh.StandardShiftedSetValuedTableaux([7, 5, 3, 1], p).cardinality)
        print(f"p = {p}: H_p(w_0) of W_6 in {words:.3g} s, ShSet_p(7531) in {tableaux:.3g} s")
    w = kh.rectangle_signed_permutation(15, 25, 10)
    print(f"all 18 vexillary patterns at rank 50: {seconds(w.is_vexillary):.3g} s")


def products(_: Namespace) -> None:
    GQ = kh.GQFunctions()
    unit = seconds(kh.k_stanley, RANK_10, repeats=9)
    for right in ([4, 2], [4, 2, 1]):
        time = seconds(GQ.product_on_basis, [5, 2, 1], right, repeats=9)
        ratio(f"GQ[5, 2, 1] * GQ{right} / the rank 10 example", time, unit, "<= 20")
    f = GQ[4, 2, 1]
    # Degree 14 has too many tableaux to list, so a lower degree gives a lower bound.
    listing = seconds(f.symmetric_function, 9, "tableaux")
    ours = seconds(f.symmetric_function, 14, repeats=3)
    ratio("listing GQ[4, 2, 1] to degree 9 / symmetric_function(14)", listing, ours, ">= 100")


def sweeps(options: Namespace) -> None:
    def verify(*arguments: str) -> None:
        command = [sys.executable, "-m", "sage_kh", "verify", *arguments]
        subprocess.run(command, check=True, capture_output=True)

    ours = seconds(verify, "6", repeats=5)
    if options.schurp is None:
        print(f"sage-kh verify 6: {ours:.3g} s")
    else:
        theirs = peer(
            options, "schurp_expansions", "C", list(map(list, kh.HyperoctahedralGroup(5)))
        )["seconds"]
        ratio("schurp on W_5 / sage-kh verify 6", theirs, ours, ">= 5")
    unit = seconds(verify, "7")
    for letter in "BD":
        ratio(f"verify 7, type {letter} / C", seconds(verify, "7", "--type", letter), unit, "<= 6")
    for sweep in (["7"], ["8", "--fingerprint"]):
        one, two = (seconds(verify, *sweep, "--jobs", jobs) for jobs in "12")
        ratio(f"verify {' '.join(sweep)}, one process / two", one, two, ">= 1.7")


def main() -> None:
    listed = [wide, expansions, tableaux, insertion, scaling, counting, products, growth, duals]
    listed += [shifted, geometry, against_release, exceptional, methods, quantum]
    listed += [quantum_methods, bundle_methods, questions]
    listed += [subwords, semistandard, properties, sweeps, memory]
    parts = {part.__name__: part for part in listed}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    parser.add_argument("--schurp", metavar="PATH", help="your checkout of emarberg/schurp")
    parser.add_argument(
        "--schubmult",
        metavar="PYTHON",
        default=find_spec("schubmult") and sys.executable,
        help="a Python that has the extra 'bench' (default: this one, if it has schubmult)",
    )
    parser.add_argument(
        "--smirnov", metavar="PATH", help="your checkout of msmirnov18/littlewood-richardson-rule"
    )
    parser.add_argument("--release", metavar="PATH", help="a folder with another sage_kh, built")
    parser.add_argument("--patience", type=float, default=45, help="seconds for a call to a peer")
    parser.add_argument("--seed", type=int, help="for the inputs of 'wide' (default: a new one)")
    parser.add_argument("--only", default="", help="run the features of 'wide' with this in a name")
    options = parser.parse_args()
    if not set(options.parts) <= set(parts):
        parser.error(f"the parts are {', '.join(parts)}")
    if options.schurp and not Path(options.schurp, "schubert.py").is_file():
        parser.error(f"{options.schurp} is no checkout of emarberg/schurp")
    kh.GQFunctions(), kh.GPFunctions()  # Sage starts here, outside the timings
    sys.stdout.reconfigure(line_buffering=True)
    for name in options.parts or parts:
        parts[name](options)


if __name__ == "__main__":
    main()
