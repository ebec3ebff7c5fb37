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

# A call that is refused, words from its message, and the call that those advise.
CASES = [
    (
        lambda: kh.grothendieck_polynomial(Partition([2, 1])),
        "call grassmannian_signed_permutation",
        lambda: kh.grothendieck_polynomial(kh.grassmannian_signed_permutation(Partition([2, 1]))),
    ),
    (
        lambda: kh.k_stanley(Partition([2, 2]), "A"),
        "weyl_group_element",
        lambda: kh.k_stanley(Gr("Gr(2, 4)").weyl_group_element([2, 2]), "A") == G[2, 2],
    ),
    (
        lambda: kh.StrictDecompositionTableaux(3),
        "rank=3",
        lambda: kh.StrictDecompositionTableaux(rank=3).cardinality(),
    ),
    (
        lambda: kh.verify_conjecture(4, predicate=len),
        "no option 'predicate'; the options are jobs, executor, checkpoint, progress",
        lambda: kh.verify_conjecture(4, jobs=1, executor=None, checkpoint=None, progress=False),
    ),
    (lambda: kh.verify_random(3, job=1), "no option 'job'", lambda: kh.verify_random(3, jobs=1)),
    (lambda: schur(GQ[1]), "f.truncate(d)", lambda: schur(GQ[1].truncate(2))),
    (
        lambda: G(schur[2]),
        "from_symmetric_function",
        lambda: G.from_symmetric_function(schur[2], max_degree=3),
    ),
    (
        lambda: kh.GQFunctions(beta=-1)[1].is_schur_positive(),
        "f.truncate(d) first",
        lambda: kh.GQFunctions(beta=-1)[1].truncate(2).is_schur_positive(),
    ),
    (
        lambda: GQ[1].pairing(kh.DualGFunctions()[1]),
        "scalar",
        lambda: GQ[1].scalar(kh.DualGFunctions()[1]),
    ),
    (lambda: kh.GQFunctions(-1), "beta=-1", lambda: kh.GQFunctions(beta=-1)),
    (lambda: kh.k_stanley([-1], "A"), "type B, C or D", lambda: kh.k_stanley([-1], "B")),
    (
        lambda: kh.HeckeWord(of_type_D),
        "reduced_word()",
        lambda: kh.HeckeWord(of_type_D.reduced_word()),
    ),
    (
        lambda: kh.StrictDecompositionTableaux(of_type_D),
        "as a list",
        lambda: kh.StrictDecompositionTableaux(list(of_type_D)).first(),
    ),
    (
        lambda: RSK([[1, 1], [2, 1]], insertion=kh.RuleOrthogonalHecke),
        "as two arguments",
        lambda: RSK([1, 1], [2, 1], insertion=kh.RuleOrthogonalHecke),
    ),
    (lambda: kh.kraskiewicz([0, 0]), "kraskiewicz_hecke", lambda: kh.kraskiewicz_hecke([0, 0])),
    (lambda: Gr("G(2, 4)"), "'Gr(3, 5)'", lambda: Gr("Gr(3, 5)")),
    (lambda: Gr("OG(3, 8)"), "FlagKTheory", lambda: Fl("OG(3, 8)")),
    (lambda: Gr("A3", dimension=[1, 2]), "FlagKTheory", lambda: Fl("A3", dimensions=[1, 2])),
    (lambda: Fl("E6", dimensions=[1]), "nodes", lambda: Fl("E6", nodes=[1])),
    (lambda: Fl("C").point(), "['C', 3]", lambda: Fl(["C", 3]).point()),
    (lambda: Fl("C2", "characters", beta=0), "'roots'", lambda: Fl("C2", "roots", beta=0)),
    (
        lambda: Gr("P^1", "roots").tangent_bundle().chern_class(1),
        "equivariant=True",
        lambda: Gr("P^1", True).tangent_bundle().chern_class(1),
    ),
    (
        lambda: Gr("P^1", quantum=True)[1].polynomial(),
        "subs(q=0)",
        lambda: Gr("P^1", quantum=True)[1].subs(q=0).polynomial(),
    ),
    (
        lambda: ((Q := Gr("P^1", quantum=True))[1] ** 2).coefficient(Q.q()),
        "f.q_coefficient(d)",
        lambda: (Gr("P^1", quantum=True)[1] ** 2).q_coefficient(1),
    ),
    (
        lambda: Fl("A2", quantum=True)(Fl("A2")[2, 1]),
        "quantize",
        lambda: Fl("A2", quantum=True).quantize(Fl("A2")[2, 1]),
    ),
    (lambda: Fl("C", quantum=True), "type such as ['C', 3]", lambda: Fl(["C", 3], quantum=True)),
    (
        lambda: (-Gr("P^1", True).tangent_bundle()).total_chern_class(),
        "chern_class",
        lambda: (-Gr("P^1", True).tangent_bundle()).chern_class(2),
    ),
    (
        lambda: QQ["a"].hom([Gr("P^1", False, QQ, 0)[1]]).kernel(),
        "presentation()",
        lambda: Gr("P^1", False, QQ, 0).presentation().gen(),
    ),
    (
        lambda: Gr("P^1")(Gr("P^1").motivic_chern_classes()[1]),
        "its schubert_classes()",
        lambda: (M := Gr("P^1").motivic_chern_classes()).schubert_classes()(M[1]),
    ),
]


@pytest.mark.parametrize("refused, advice, advised", CASES, ids=[case[1] for case in CASES])
def test_the_advice_works(refused, advice, advised):
    with pytest.raises((TypeError, ValueError), match=re.escape(advice)):
        refused()
    assert advised()
