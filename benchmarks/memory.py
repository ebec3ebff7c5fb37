"""Peak memory against ``limits.memory``, for each kind of computation, in a new process.

Usage: memory.py [NAME]
"""

import resource
import subprocess
import sys
from argparse import Namespace
from random import Random

import sage_kh as kh
from sage_kh.core._machine import resident_memory

LIMIT = 100 * 2**20
DENSE = [-3, -9, 4, -5, 12, -10, -6, 1, -14, 7, 13, 11, 2, 8]
CALLS = {
    "a power in GQ": lambda: kh.GQFunctions()[1] ** 10**6,
    "a power of a class": lambda: kh.FlagKTheory("C")[[-1]] ** 1000,
    "a product in GQ": lambda: kh.GQFunctions().product_on_basis([10, 8, 6, 4, 2], [9, 7, 5, 3, 1]),
    "a product in GP": lambda: kh.GPFunctions().product_on_basis([10, 8, 6, 4, 2], [9, 6, 4, 2]),
    "a product in G": lambda: kh.GFunctions()[7, 6, 5, 4, 3, 2, 1] ** 2,
    "a coproduct": lambda: kh.GQFunctions()[13, 11, 9, 7, 5, 3].coproduct(),
    "a change of basis": lambda: kh.GFunctions()(kh.GQFunctions()[14, 11, 8, 5, 2]),
    "transitions": lambda: kh.k_stanley(DENSE),
    "the tableau search": lambda: kh.k_stanley(DENSE, algorithm="tableaux"),
    "a truncation": lambda: kh.GQFunctions()[7, 5, 3, 1].symmetric_function(40),
    "a polynomial in x": lambda: kh.GQFunctions()[3, 1].expand(9),
    "a truncation of a dual function": lambda: kh.DualGFunctions()[range(8, 0, -1)].truncate(37),
    "a term of a series": lambda: kh.GQFunctions()[7, 5, 3, 1].degree_negation()[40],
    "a list of partitions": lambda: kh.GFunctions().basis(70),
    "a coproduct of G": lambda: kh.GFunctions()[range(7, 0, -1)].coproduct(),
    "a multipeak function": lambda: kh.multipeak_function([2], 3, 18),
    "counting words": lambda: kh.HeckeWords(DENSE, 120).cardinality(),
    "counting tableaux": lambda: kh.StrictDecompositionTableaux(rank=12).cardinality(),
    "a list of words": lambda: kh.HeckeWords([-2, 3, 1], 19).list(),
    "a list of tableaux": lambda: kh.StandardShiftedSetValuedTableaux([3, 1], 15).list(),
    "a list of elements": lambda: kh.DemihyperoctahedralGroup(7).list(),
    "a list of classes": lambda: kh.FlagKTheory("C6").basis().list(),
    "a trace": lambda: kh.kraskiewicz_hecke_trace(Random(1).choices(range(20), k=10**5)),
    "a list of covers": lambda: kh.HyperoctahedralGroup(5000).one().bruhat_upper_covers(),
    "a double polynomial": lambda: kh.grothendieck_polynomial([-4, 6, -1, -5, 3, 2], double=True),
    "a product of classes": lambda: kh.FlagKTheory("C")[-1, 5, 7, 3, 6, 4, 2] ** 2,
    "an equivariant product": lambda: kh.FlagKTheory("C6", True)[-2, 4, 6, 5, -1, 3] ** 2,
    "a product in one rank": lambda: kh.FlagKTheory("C8")[-1, 5, 8, 3, 7, 4, 6, 2] ** 2,
    "a product in the roots": lambda: kh.GrassmannianKTheory("C6", "roots")[5, 3, 1] ** 2,
    "a product in characters": lambda: kh.GrassmannianKTheory("C9", "characters")[8, 6, 4, 2] ** 2,
    "a quantum table": lambda: kh.GrassmannianKTheory("C7", quantum=True).multiplication_table(),
    "a quantum power": lambda: (1 + kh.GrassmannianKTheory("Gr(2, 4)", quantum=True)[1]) ** 2000,
    "a quantum row": lambda: kh.FlagKTheory("F4/P2", "characters", quantum=True).point() ** 2,
    "a quantum row in one variable": lambda: (Q := kh.FlagKTheory("F4/P2", quantum=True)).product(
        Q.point(), Q.point(), "recursion"
    ),
    "quantum generators": lambda: (Q := kh.FlagKTheory("A5", quantum=True)).product(
        Q.point(), Q.point(), "generators"
    ),
    "quantum curves": lambda: (
        Q := kh.GrassmannianKTheory("C8", "characters", quantum=True)
    ).product(Q[8, 6, 4, 2], Q[7, 5, 3], "curves"),
    "rim hooks": lambda: (
        kh.GrassmannianKTheory("Gr(11, 22)", beta=0, quantum=True)[range(11, 0, -1)] ** 2
    ),
    "a quantum row with a torus": lambda: (
        Q := kh.FlagKTheory("E6/P2", "characters", quantum=True)
    ).product(Q.point(), Q.point(), "recursion"),
    "quantum transitions": lambda: kh.FlagKTheory("A6", quantum=True).point() ** 2,
    "a product in type A": lambda: kh.FlagKTheory("A")[1, 4, 7, 10, 2, 5, 8, 11, 3, 9, 6] ** 2,
    "a product in cohomology": lambda: (
        kh.FlagKTheory("A", beta=0)[1, 4, 7, 10, 12, 2, 5, 11, 8, 3, 9, 6] ** 2
    ),
    "equivariant cohomology": lambda: (
        kh.FlagKTheory("A8", True, beta=0)[2, 5, 8, 1, 4, 9, 3, 7, 6] ** 2
    ),
    "a double Schubert polynomial": lambda: kh.grothendieck_polynomial(
        [1, 9, 8, 7, 6, 5, 4, 3, 2], "A", double=True, beta=0
    ),
    "a polynomial of type A": lambda: kh.grothendieck_polynomial([1, *range(10, 1, -1)], "A"),
    "a double polynomial of type A": lambda: kh.grothendieck_polynomial(
        [1, 8, 7, 6, 5, 4, 3, 2], "A", double=True
    ),
    "a coproduct of a Schur function": lambda: kh.GFunctions(beta=0)[range(9, 0, -1)].coproduct(),
    "classes of one codimension": lambda: kh.FlagKTheory("C9").basis(30),
    "a power of a bundle": lambda: kh.GrassmannianKTheory("C5").tangent_bundle().symmetric_power(5),
    "a Chern class": lambda: kh.GrassmannianKTheory("C8").tangent_bundle().chern_class(18),
    "an equivariant bundle": lambda: (X := kh.FlagKTheory("C6", "characters"))(
        X.line_bundle([2] * 6)
    ),
    "increasing tableaux": lambda: kh.IncreasingShiftedTableaux(max_entry=40).cardinality(),
    "an involution": lambda: kh.involution_k_stanley(
        [i + 1 - 2 * (i % 2 == 0) for i in range(1, 33)]
    ),
    "tables of fixed points": lambda: [
        kh.FlagKTheory(name).product(f, f, "fixed points")
        for name in ("F4/B", "E8/P8", "E7/P2", "E6/P4", "E7/P6", "E7/P3")
        for f in [sum(kh.FlagKTheory(name).basis(3))]
    ],
    "a product by a divisor": lambda: (X := kh.FlagKTheory("C"))[range(-1, -13, -1)] * X[2, 1],
    "an exceptional product": lambda: kh.FlagKTheory("E8")[2, 3, 4, 2, 3, 5, 4, 6] ** 2,
    "an exceptional product with a torus": lambda: (
        sum(kh.FlagKTheory("E8/P8", "characters").basis(20)) ** 2
    ),
    "a Schur functor": lambda: (
        kh.GrassmannianKTheory("Gr(3, 7)", True).tangent_bundle().schur_functor([6, 4, 2, 1])
    ),
    "an exceptional Chern class": lambda: kh.FlagKTheory("E7/P6").tangent_bundle().chern_class(30),
    "a random pipe dream": lambda: kh.PipeDreams(range(-1, -8, -1), 12).random_element(),
    "excited diagrams": lambda: kh.ExcitedDiagrams(range(15, 0, -2), range(60, 0, -1))[10**9],
    "pseudo tableaux": lambda: kh.PseudoStrictDecompositionTableaux(
        size=16, max_entry=12
    ).cardinality(),
    "tableaux of an involution": lambda: kh.involution_tableaux(
        [i + 1 - 2 * (i % 2 == 0) for i in range(1, 33)]
    ).cardinality(),
    "a random word": lambda: kh.HeckeWords(range(-1, -6, -1), 400).random_element(),
    "a pipe dream's weight": lambda: kh.PipeDreams(range(8, 0, -1), 0, "A", True)[0].weight(),
    "an excited weight": lambda: kh.ExcitedDiagrams([8] * 8, [8] * 8, "A")[0].weight(),
    "a sum of weights": lambda: sum(D.weight() for D in kh.ExcitedDiagrams([7] * 7, [8] * 8, "A")),
    "lattice tableaux": lambda: kh.lattice_tableaux(range(14, 0, -2), [9, 5, 2]).cardinality(),
    "a graph of transitions": lambda: kh.transition_graph(DENSE),
    "a graph of words": lambda: kh.signed_permutation([-3, -5, 2, -4, 1]).coxeter_knuth_graph(),
    "a table of cells": lambda: kh.FlagKTheory("E7/P1").csm_classes()[[]].integral(),
    "a table of motivic classes": lambda: (
        kh.FlagKTheory("E7/P7").motivic_chern_classes()[[]].euler_characteristic()
    ),
    "a cell with a torus": lambda: (
        kh.FlagKTheory("Q^12", "characters").motivic_chern_classes()[[]].euler_characteristic()
    ),
    "a fixed point": lambda: kh.FlagKTheory("E7/P7", "characters").fixed_point_class([]),
    "an opposite class": lambda: (
        kh.FlagKTheory("E7/P7", "characters").opposite_classes()[6, 7].euler_characteristic()
    ),
    "an opposite class in the roots": lambda: (
        kh.FlagKTheory("E6/P1", "roots").opposite_classes()[1].euler_characteristic()
    ),
    "ideal sheaves": lambda: (X := kh.GrassmannianKTheory("Gr(11, 22)")).ideal_sheaves()(
        X[4, 3, 2]
    ),
    "a presentation": lambda: kh.FlagKTheory("Gr(5, 11)").presentation(),
    "an irreducible bundle": lambda: kh.FlagKTheory("E7/P7").irreducible_bundle(
        [1, 1, 0, 0, 1, 0, 0]
    ),
    "a Todd class": lambda: kh.FlagKTheory("E7/P2", beta=0).tangent_bundle().todd_class(),
    "the dual of a class": lambda: kh.GrassmannianKTheory("Gr(6, 13)")[2, 1].dual(),
    "a degeneracy locus": lambda: (
        kh.GrassmannianKTheory("Gr(7, 14)", True).tautological_bundle().degeneracy_locus(7, 0)
    ),
    "Weyl's formula": lambda: (
        kh.GrassmannianKTheory("P^1700").line_bundle(3).euler_characteristic()
    ),
    "a Hilbert polynomial": lambda: kh.FlagKTheory("E7/P4")[[4]].hilbert_polynomial(),
    "a Hodge diamond": lambda: (
        kh.FlagKTheory("Gr(6, 10)")
        .irreducible_bundle([0, 0, 1] + [0] * 6)
        .zero_locus()
        .hodge_diamond()
    ),
    "a table": lambda: kh.GrassmannianKTheory("C7").multiplication_table(),
}


def measure(name: str) -> None:
    kh.FlagKTheory("C2", True)[[-1]] ** 2, kh.GQFunctions()[1].truncate(2)  # Sage starts here
    kh.limits.memory, start, outcome = LIMIT, resident_memory(), "answered"
    try:
        CALLS[name]()
    except kh.LimitError:
        outcome = "refused"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    print(f"{name}: {outcome} at {(peak - start) / LIMIT:.2f} of the limit (target <= 1.3)")


def memory(_: Namespace) -> None:
    for name in CALLS:
        subprocess.run([sys.executable, __file__, name], check=True)


if __name__ == "__main__":
    measure(sys.argv[1])
