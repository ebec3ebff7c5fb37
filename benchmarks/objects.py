"""A user's own conjecture, and the objects behind the functions."""

from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from random import Random
from typing import Any

from timing import ratio, seconds

import sage_kh as kh


def _is_short(w: Any) -> bool:
    return w.length() <= 36


def _has_term(w: Any) -> bool:
    return len(kh.k_stanley(w)) > 0


def properties(_: Namespace) -> None:
    group = kh.HyperoctahedralGroup(6)
    for name, test in (("the length", _is_short), ("k_stanley", _has_term)):
        task = f"verify_property of {name} on W_6"
        check = partial(kh.verify_property, test, 6)
        plain = seconds(lambda test=test: [w for w in group if not test(w)], repeats=3)
        one, two = (seconds(partial(check, jobs=jobs), repeats=3) for jobs in (1, 2))
        ratio(f"{task}, one process / a loop", one, plain, "<= 1.3")
        ratio(f"{task}, one process / two", one, two, ">= 1.5")
        # Beside another thread, as in a notebook, the workers must load Sage.
        with ThreadPoolExecutor(1) as thread:
            thread.submit(int).result()
            two = seconds(partial(check, jobs=2), repeats=3)
        ratio(f"{task}, one process / two, beside a thread", one, two, ">= 1.5")


def subwords(_: Namespace) -> None:
    random, group = Random(6), kh.HyperoctahedralGroup(6)
    elements = [group.unrank(random.randrange(int(group.cardinality()))) for _ in range(20)]
    times = [
        (
            seconds(kh.PipeDreams(w, 3).cardinality),
            seconds(lambda w=w: kh.grothendieck_polynomial(w).expand(3)),
        )
        for w in elements
    ]
    name = "counting pipe dreams / the polynomial in 3 variables"
    ratio(f"{name}, 20 elements of W_6", *map(sum, zip(*times)), "<= 1")
    ratio(f"{name}, the worst of them", *max(times, key=lambda t: t[0] / t[1]), "<= 1")

    shape, point = [4, 2, 1], [6, 5, 4, 3, 2, 1]
    X = kh.GrassmannianKTheory("C6", equivariant=True)
    counting = seconds(kh.ExcitedDiagrams(shape, point).cardinality)
    value = seconds(X(shape).restriction, point)
    ratio("counting excited diagrams of 421 in 654321 / the restriction", counting, value, "<= 1")


def _runs(word: list[int]) -> list[list[int]]:
    """The longest strictly falling runs of a word."""
    runs: list[list[int]] = []
    for letter in word:
        if runs and letter < runs[-1][-1]:
            runs[-1].append(letter)
        else:
            runs.append([letter])
    return runs


def semistandard(_: Namespace) -> None:
    random = Random(20)
    # A random word meets the obstruction, so this one is reduced.
    w = [value * random.choice((1, -1)) for value in random.sample(range(1, 221), 220)]
    word = kh.signed_permutation(w).reduced_word()[:20_000]
    factorization = kh.UnimodalFactorization([(run, []) for run in _runs(word)])
    cases = [("kraskiewicz", kh.kraskiewicz_hecke, word, factorization)]
    word = random.choices(range(1, 21), k=20_000)
    cases.append(("orthogonal", kh.orthogonal_hecke, word, _runs(word)))
    word = random.choices(range(2, 42, 2), k=20_000)
    cases.append(("symplectic", kh.symplectic_hecke, word, _runs(word)))
    for rule, insert, word, factors in cases:
        ours = seconds(kh.semistandard_insertion, factors, rule, repeats=9)
        name = f"semistandard / standard {rule} insertion of {len(word):,} letters"
        ratio(name, ours, seconds(insert, word, repeats=9), "<= 3")
