"""Products of type A and quantum products, against other programs."""

import subprocess
from argparse import Namespace
from pathlib import Path
from time import perf_counter
from typing import Any

from timing import ratio, seconds

import sage_kh as kh

STAIRCASE = [6, 5, 4, 3, 2, 1]


def product_time(ring: Any, left: list[int], right: list[int]) -> float:
    ring.an_element() ** 2  # Sage finds its coercions here
    return seconds(lambda: ring[left] * ring[right], repeats=5)


def type_a(_: Namespace) -> None:
    import lrcalc

    for beta, left, right, target in [
        (0, [2, 5, 8, 1, 4, 9, 3, 7, 6], [1, 4, 7, 3, 9, 2, 8, 6, 5], "> 1"),
        (None, [1, 3, 6, 2, 8, 4, 7, 5], [2, 5, 1, 7, 3, 8, 4, 6], ">= 0.1"),
    ]:
        ours = product_time(kh.FlagKTheory(["A", len(left) - 1], beta=beta), left, right)
        theirs = seconds(lrcalc.schubmult, left, right, len(left), repeats=5)
        ratio(f"lrcalc / flags in C^{len(left)}, beta = {beta}", theirs, ours, target)
    for quantum, call, target in [(False, lrcalc.mult, 1 / 3), (True, lrcalc.mult_quantum, 1 / 5)]:
        ring = kh.GrassmannianKTheory("Gr(7, 16)", beta=0, quantum=quantum)
        theirs = seconds(call, STAIRCASE, STAIRCASE, 7, 9, repeats=5)
        ours = product_time(ring, STAIRCASE, STAIRCASE)
        ratio(f"lrcalc / Gr(7, 16), quantum = {quantum}", theirs, ours, f">= {target:.2}")


def quantum(options: Namespace) -> None:
    ring = kh.GrassmannianKTheory("Gr(4, 8)", beta=-1, quantum=True)
    ours, w = product_time(ring, [3, 2, 1], [3, 2, 1]), "1 3 5 7 2 4 6"
    if options.schubmult:
        script = Path(options.schubmult).with_name("grothmult_q")
        times = []
        for factors in ("1 - 1", f"{w} - {w}"):  # the first is its start-up
            start = perf_counter()
            arguments = f"{factors} --parabolic 4 4 --beta=-1 --no-print".split()
            subprocess.run([script, *arguments], check=True, timeout=options.patience)
            times.append(perf_counter() - start)
        ratio("schubmult / quantum Gr(4, 8)", times[1] - times[0], ours, ">= 1000")
    else:
        print(f"quantum Gr(4, 8): {ours:.3g} s")
    tables = (kh.GrassmannianKTheory("LG(6, 12)", beta=-1, quantum=x) for x in (True, False))
    ratio(
        "LG(6, 12), quantum / classical table",
        *(seconds(K.multiplication_table) for K in tables),
        "<= 50",
    )
