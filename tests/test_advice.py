"""Where a refusal gives advice, following it works."""

import re

import pytest
from sage.combinat.partition import Partition
from sage.combinat.rsk import RSK
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

import sage_kh as kh

pytestmark = pytest.mark.touches_sage

Gr, Fl = kh.GrassmannianKTheory, kh.FlagKTheory
GQ, GP, G = kh.GQFunctions(), kh.GPFunctions(), kh.GFunctions()
schur = SymmetricFunctions(QQ["beta"]).schur()
of_type_D = kh.signed_permutation([-2, -1], "D")

BETA_RING = "Univariate Polynomial Ring in beta over Integer Ring"

# A call that is refused, the advice in its message, a call that follows it, and the printed result.
CASES = [
    (
        lambda: kh.grothendieck_polynomial(Partition([2, 1])),
        "call grassmannian_signed_permutation",
        lambda: kh.grothendieck_polynomial(kh.grassmannian_signed_permutation(Partition([2, 1]))),
        "GQ[2, 1]",
    ),
    (
        lambda: kh.k_stanley(Partition([2, 2]), "A"),
        "weyl_group_element",
        lambda: kh.k_stanley(Gr("Gr(2, 4)").weyl_group_element([2, 2]), "A"),
        "G[2, 2]",
    ),
    (
        lambda: kh.StrictDecompositionTableaux(3),
        "rank=3",
        lambda: kh.StrictDecompositionTableaux(rank=3).cardinality(),
        "64",
    ),
    (
        lambda: kh.verify_conjecture(4, predicate=len),
        "no option 'predicate'; the options are jobs, executor, checkpoint, progress",
        lambda: (
            kh.verify_conjecture(4, jobs=1, executor=None, checkpoint=None, progress=False).tableaux
        ),
        "1052",
    ),
    (
        lambda: kh.verify_random(3, job=1),
        "no option 'job'",
        lambda: kh.verify_random(3, jobs=1).elements,
        "10",
    ),
    (lambda: schur(GQ[1]), "f.truncate(d)", lambda: schur(GQ[1].truncate(2)), "2*s[1]"),
    (
        lambda: G(schur[2]),
        "from_symmetric_function",
        lambda: G.from_symmetric_function(schur[2], max_degree=3),
        "G[2] - beta*G[2, 1]",
    ),
    (
        lambda: kh.GQFunctions(beta=-1)[1].is_schur_positive(),
        "f.truncate(d) first",
        lambda: kh.GQFunctions(beta=-1)[1].truncate(2).is_schur_positive(),
        "True",
    ),
    (
        lambda: GQ[1].pairing(kh.DualGFunctions()[1]),
        "scalar",
        lambda: GQ[1].scalar(kh.DualGFunctions()[1]),
        "2",
    ),
    (
        lambda: kh.GQFunctions(-1),
        "beta=-1",
        lambda: kh.GQFunctions(beta=-1),
        "GQ functions over Integer Ring with beta = -1",
    ),
    (lambda: kh.k_stanley([-1], "A"), "type B, C or D", lambda: kh.k_stanley([-1], "B"), "GP[1]"),
    (
        lambda: kh.HeckeWord(of_type_D),
        "reduced_word()",
        lambda: kh.HeckeWord(of_type_D.reduced_word()),
        "[1']",
    ),
    (
        lambda: kh.StrictDecompositionTableaux(of_type_D),
        "as a list",
        lambda: kh.StrictDecompositionTableaux(list(of_type_D)).first(),
        "[[1, 0], [0]]",
    ),
    (
        lambda: RSK([[1, 1], [2, 1]], insertion=kh.RuleOrthogonalHecke),
        "as two arguments",
        lambda: RSK([1, 1], [2, 1], insertion=kh.RuleOrthogonalHecke),
        "[[[1, 2]], [[{1}, {1}]]]",
    ),
    (
        lambda: kh.kraskiewicz([0, 0]),
        "kraskiewicz_hecke",
        lambda: kh.kraskiewicz_hecke([0, 0]),
        "([[0]], [[{1, 2}]])",
    ),
    (
        lambda: Gr("G(2, 4)"),
        "'Gr(3, 5)'",
        lambda: Gr("Gr(3, 5)"),
        f"K-theory of Gr(3, 5) over {BETA_RING}",
    ),
    (
        lambda: Gr("OG(3, 8)"),
        "FlagKTheory",
        lambda: Fl("OG(3, 8)"),
        f"K-theory of OF(3; 8) over {BETA_RING}",
    ),
    (
        lambda: Gr("A3", dimension=[1, 2]),
        "FlagKTheory",
        lambda: Fl("A3", dimensions=[1, 2]),
        f"K-theory of Fl(1, 2; 4) over {BETA_RING}",
    ),
    (
        lambda: Fl("E6", dimensions=[1]),
        "nodes",
        lambda: Fl("E6", nodes=[1]),
        f"K-theory of E6/P1 over {BETA_RING}",
    ),
    (lambda: Fl("C").point(), "['C', 3]", lambda: Fl(["C", 3]).point(), "X[-1, -2, -3]"),
    (
        lambda: Fl("C2", "characters", beta=0),
        "'roots'",
        lambda: Fl("C2", "roots", beta=0),
        "Equivariant cohomology of Sp(4)/B over Multivariate Polynomial Ring in r0, r1 "
        "over Integer Ring with beta = 0",
    ),
    (
        lambda: Gr("P^1", "roots").tangent_bundle().chern_class(1),
        "equivariant=True",
        lambda: Gr("P^1", True).tangent_bundle().chern_class(1).subs(b1=0, b2=0),
        "2*X[1]",
    ),
    (
        lambda: Gr("P^1", quantum=True)[1].polynomial(),
        "subs(q=0)",
        lambda: Gr("P^1", quantum=True)[1].subs(q=0).polynomial(),
        "a1",
    ),
    (
        lambda: ((Q := Gr("P^1", quantum=True))[1] ** 2).coefficient(Q.q()),
        "f.q_coefficient(d)",
        lambda: (Gr("P^1", quantum=True)[1] ** 2).q_coefficient(1),
        "X[]",
    ),
    (
        lambda: Fl("A2", quantum=True)(Fl("A2")[2, 1]),
        "quantize",
        lambda: Fl("A2", quantum=True).quantize(Fl("A2")[2, 1]),
        "X[2, 1]",
    ),
    (
        lambda: Fl("C", quantum=True),
        "type such as ['C', 3]",
        lambda: Fl(["C", 3], quantum=True),
        "Quantum K-theory of Sp(6)/B over Multivariate Polynomial Ring in beta, q1, q2, q3 "
        "over Integer Ring",
    ),
    (
        lambda: (-Gr("P^1", True).tangent_bundle()).total_chern_class(),
        "chern_class",
        lambda: (-(T := Gr("P^1", True).tangent_bundle())).chern_class(2) - T.chern_class(1) ** 2,
        "0",
    ),
    (
        lambda: QQ["a"].hom([Gr("P^1", False, QQ, 0)[1]]).kernel(),
        "presentation()",
        lambda: Gr("P^1", False, QQ, 0).presentation().gen(),
        "x1",
    ),
    (
        lambda: Gr("P^1")(Gr("P^1").motivic_chern_classes()[1]),
        "its schubert_classes()",
        lambda: (M := Gr("P^1").motivic_chern_classes()).schubert_classes()(M[1]),
        "X[1]",
    ),
]


@pytest.mark.parametrize(
    "refused, advice, advised, printed", CASES, ids=[case[1] for case in CASES]
)
def test_the_advice_works(refused, advice, advised, printed):
    with pytest.raises((TypeError, ValueError), match=re.escape(advice)):
        refused()
    assert repr(advised()) == printed
