"""Products on every kind of space, bundles, and quantum products."""

import subprocess
from argparse import Namespace
from pathlib import Path
from time import perf_counter
from typing import Any

from peer import release_product
from timing import peer, ratio, seconds

import sage_kh as kh

RANK_6 = [-2, 4, 6, 5, -1, 3], [3, 6, -2, 4, 5, 1]
STAIRCASE = [6, 5, 4, 3, 2, 1]
# The ring, its type, the factors, and for each form of the torus the target against 5acabc6.
RELEASED = [
    ("FlagKTheory", "C6", *RANK_6, {False: 30}),
    ("FlagKTheory", "B6", *RANK_6, {False: 30}),
    ("FlagKTheory", "D7", RANK_6[0], [3, 7, -2, 4, 6, -1, 5], {False: 30}),
    ("FlagKTheory", "C7", [-1, 5, 7, 3, 6, 4, 2], [-5, 4, 1, -2, 3, 7, 6], {False: 30}),
    ("GrassmannianKTheory", "C6", [6, 4, 2], [5, 3, 1], {True: 10, "characters": 30}),
    ("FlagKTheory", "C5", [-2, 4, -1, 5, 3], [-1, 5, -2, 4, 3], {True: 20, "characters": 50}),
]


def product_time(ring: Any, left: list[int], right: list[int]) -> float:
    ring.an_element() ** 2  # Sage finds its coercions here
    return seconds(lambda: ring[left] * ring[right], repeats=5)


def with_release(options: Namespace, name: str, ours: float, target: str, *task: Any) -> None:
    if theirs := options.release and peer(options, *task):
        ratio(f"release / {name}", theirs["seconds"], ours, target)
    else:
        print(f"{name}: {ours:.3g} s")


def spaces(options: Namespace) -> None:
    for ring, letter, left, right, targets in RELEASED:
        old = {"cartan_type": letter, "equivariant": any(targets)}
        theirs = options.release and peer(options, "release_product", ring, old, left, right)
        for form, target in targets.items():
            ours, terms = release_product(ring, {**old, "equivariant": form}, left, right)
            name = f"{ring}({letter!r}, {form!r}): {left} * {right}, {terms} terms"
            if theirs and theirs["terms"] != terms:
                raise SystemExit(f"{name}: the release has {theirs['terms']}")
            if theirs:
                ratio(f"release / {name}", theirs["seconds"], ours, f">= {target}")
            else:
                print(f"{name}: {ours:.3g} s")
    table = seconds(kh.GrassmannianKTheory("IG(3, 12)").multiplication_table)
    task = "release_product", "FlagKTheory", {"cartan_type": "C6"}, *RANK_6
    with_release(options, "the table of IG(3, 12), against C6", table, ">= 0.2", *task)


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


def bundles(options: Namespace) -> None:
    X, L = kh.GrassmannianKTheory("Gr(2, 21)", beta=0), kh.GrassmannianKTheory("C8", beta=-1)
    for name, call in [
        (
            "c_38 on Gr(2, 21)",
            lambda: X.tautological_bundle().dual().symmetric_power(37).chern_class(38),
        ),
        ("O(5) on LG(8, 16)", lambda: L(L.line_bundle(5))),
    ]:
        label = f"{name}, against the table of LG(7, 14)"
        with_release(options, label, seconds(call, repeats=3), ">= 1", "release_table", "C7")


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
