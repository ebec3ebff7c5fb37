"""Orthogonal and symplectic Hecke insertion, and the functions of involutions."""

from argparse import Namespace
from random import Random

from timing import compare, peer, ratio, seconds

import sage_kh as kh
from sage_kh.core.permutations._involutions import act


def random_word(length: int, is_symplectic: bool) -> list[int]:
    """Letters up to 19. The involution soon stops changing, and then so do the allowed letters."""
    random, word = Random(20), []
    while len(word) < 2000:
        letter = random.randint(1, 19)
        word += [letter] * (not act([*word, letter], is_symplectic)[1])
    return (word + word[-500:] * (length // 500))[:length]


def shifted(options: Namespace) -> None:
    for rule in ("orthogonal", "symplectic"):
        insert, word = getattr(kh, f"{rule}_hecke"), random_word(200_000, rule == "symplectic")
        short, middle, long = (
            seconds(insert, word[:n], repeats=9) for n in (2000, 20_000, 200_000)
        )
        ratio(f"{rule}, 200,000 / 20,000 letters", long, middle, "near 10")
        if options.schurp:
            theirs = peer(options, "schurp_insertion", rule, word[:2000])
            P = insert(word[:2000])[0]
            terms = [[i + 1, j + 1, a] for (i, j), a in zip(P.cells(True), P.entries())]
            compare(f"schurp / {rule} on 2,000 letters", options, theirs, short, terms, ">= 100")
    z = [9, 5, 3, 7, 2, 8, 4, 6, 1, 10]
    f, ours = kh.involution_k_stanley(z), seconds(kh.involution_k_stanley, z, repeats=5)
    print(f"involution_k_stanley({z}): {ours:.3g} s")
    if options.schurp:
        theirs = peer(options, "schurp_involution", z, max(map(len, f.support())))
        terms = [[list(shape), c(1)] for shape, c in f]
        compare("schurp / involution_k_stanley", options, theirs, ours, terms, ">= 100")
