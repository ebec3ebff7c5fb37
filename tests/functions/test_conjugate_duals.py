"""jp and jq, against Sage's omega and Sage's own products, coproducts and antipodes."""

from itertools import combinations_with_replacement

import pytest
from reference import tableaux
from sage.categories.tensor import tensor
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from sage_kh import DualGPFunctions, DualGQFunctions, DualJPFunctions, DualJQFunctions, GQFunctions

schur = SymmetricFunctions(QQ["beta"]).schur()
gp, gq, jp, jq = DualGPFunctions(), DualGQFunctions(), DualJPFunctions(), DualJQFunctions()


@pytest.mark.parametrize("conjugate, dual", [(jp, gp), (jq, gq)], ids=["jp", "jq"])
def test_they_are_the_images_of_the_duals_under_omega(conjugate, dual):
    for shape in tableaux.strict_partitions(10):
        f, image = conjugate(shape), schur(dual(shape)).omega()
        assert schur(f) == image and f.expand(3) == image.expand(3)
        assert conjugate(image) == f and dual(f.omega()) == dual(shape)


@pytest.mark.parametrize("ring", [jp, jq], ids=["jp", "jq"])
def test_their_hopf_algebra_is_sages(ring):
    functions = list(map(ring, tableaux.strict_partitions(4)))
    for f, g in combinations_with_replacement(functions, 2):
        assert schur(f * g) == schur(f) * schur(g) and f * g / g == f
    for f in functions:
        terms = (c * tensor([schur(ring(a)), schur(ring(b))]) for (a, b), c in f.coproduct())
        assert sum(terms) == schur(f).coproduct()
        assert schur(f.antipode()) == schur(f).antipode()
        assert ring.from_polynomial(f.expand(2)) == f


def test_they_meet_the_other_bases_in_sages_functions():
    assert schur(jp(jq[3, 2])) == schur(jq[3, 2]) and jq(jp(jq[3, 2])) == jq[3, 2]
    assert jp[2, 1] != gp[2, 1]
    assert schur(jp[2, 1] - gp[2, 1]) == schur(jp[2, 1]) - schur(gp[2, 1])
    assert DualJPFunctions(beta=0)[2, 1] == DualGPFunctions(beta=0)[2, 1]
    with pytest.raises(ValueError, match="leaves the span of jp"):
        jp(gp[2, 1])
    with pytest.raises(TypeError, match="dual to no basis here"):
        GQFunctions()[1].pairing(jp[1])
