"""The bridges to Sage's symmetric and quasisymmetric functions."""

import re
from collections import Counter
from itertools import combinations, product

import pytest
import sage.version
from reference import tableaux
from reference.series import PRIME, Point
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings import lazy_series_ring
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

import sage_kh
from sage_kh import (
    GPFunctions,
    GQFunctions,
    k_stanley,
    k_stanley_truncation,
    multipeak_expansion,
    multipeak_function,
)

pytestmark = pytest.mark.touches_sage

GQ, GP = GQFunctions(), GPFunctions()
beta = GQ.beta()
both_rings = pytest.mark.parametrize("ring", [GQ, GP], ids=["GQ", "GP"])


@both_rings
def test_polynomials_at_a_random_point(random, ring):
    point = Point.random(random, 3)
    for f in [
        *map(ring.term, tableaux.strict_partitions(7)),
        ring[2] * ring[2] - 3 + beta * ring[1],
    ]:
        assert point.coefficient(f.expand(3)(*point.x)) == point.value(f) % PRIME
    assert ring[3, 2, 1].expand(2) == 0 and (5 + ring[1]).expand(0) == 5


@both_rings
def test_truncations_agree_with_polynomials_and_with_tableaux(ring):
    f = ring[2, 1] - beta * ring[3] + 2
    g = f.symmetric_function(6)
    assert g.parent() is SymmetricFunctions(ring.base_ring()).monomial()
    assert g == f.symmetric_function(6, algorithm="tableaux")
    whole = {tuple(e): c for e, c in f.expand(6).dict().items() if sum(e) <= 6}
    assert {tuple(e): c for e, c in g.expand(6).dict().items()} == whole


def test_truncations_convert_to_other_bases():
    f = k_stanley([-2, 3, 1])
    g = f.symmetric_function(5)
    Sym = SymmetricFunctions(QQ["beta"])
    for basis in (Sym.s(), Sym.e(), Sym.h(), Sym.p(), Sym.hall_littlewood(t=-1).P()):
        converted = f.symmetric_function(5, basis=basis)
        assert converted.parent() is basis and dict(Sym.m()(converted)) == dict(g)


@both_rings
def test_expanding_a_symmetric_function(ring):
    f = ring[2, 1] * ring[2]
    left, right = ring[2, 1].symmetric_function(6), ring[2].symmetric_function(6)
    expected = ring.sum_of_terms((shape, c) for shape, c in f if sum(shape) <= 6)
    assert ring.from_symmetric_function(left * right, degree=6) == expected
    with pytest.raises(ValueError, match="leaves the span .* in degree 7"):
        ring.from_symmetric_function(f.symmetric_function(6), max_degree=9)


def test_expansions_that_need_another_ring():
    with pytest.raises(ValueError, match="in degree 1.*not in"):
        GQ.from_symmetric_function(GP[1], degree=2)
    rational = GQFunctions(QQ)
    assert rational.from_symmetric_function(GP[1], 2) == rational[1] / 2 - beta * rational[2] / 4
    with pytest.raises(ValueError, match="characteristic"):
        GQFunctions(GF(2)).from_symmetric_function(1, max_degree=2)


def test_lazy_series_or_the_version_they_need():
    f, module = k_stanley([-2, 3, 1]), lazy_series_ring
    if tuple(map(int, sage.version.version.split(".")[:2])) < (9, 8):
        with pytest.raises(ImportError, match="SageMath 9.8"):
            f.lazy_symmetric_function()
        return
    Sym = SymmetricFunctions(GQ.base_ring())
    for basis in (Sym.m(), Sym.s()):
        L = module.LazySymmetricFunctions(basis)
        assert L.has_coerce_map_from(GQ)
        assert L(f)[6] == k_stanley_truncation([-2, 3, 1], 6, "product").homogeneous_component(6)
        assert (L(GQ[1]) * GQ[2])[5] == L(GQ[1] * GQ[2])[5]
        assert L(GQ.zero()) == 0 and L(GQ.one()) == 1


def test_multipeak_functions_by_their_definition():
    alphabet = [0.5, 1, 1.5, 2]
    sets = [c for k in range(4) for c in combinations(alphabet, k + 1)]
    for size, peaks in [(0, []), (1, []), (2, []), (3, []), (3, [2]), (4, [2]), (4, [3])]:
        expected = Counter()
        for S in product(sets, repeat=size):
            ends = [(a[-1], b[0], i in peaks) for i, (a, b) in enumerate(zip(S, S[1:]), 1)]
            if all(a < b or (a == b and (a % 1 != 0) == peak) for a, b, peak in ends):
                entries = [entry for part in S for entry in part]
                ones = sum(entry <= 1 for entry in entries)
                expected[ones, len(entries) - ones] += beta ** (len(entries) - size)
        polynomial = multipeak_function(peaks, size, degree=8).expand(2)
        assert {tuple(e): c for e, c in polynomial.dict().items()} == expected


@pytest.mark.parametrize(
    "shape", [[1], [2], [3], [2, 1], [3, 1], [3, 2], [4, 1], [3, 2, 1]], ids=str
)
def test_the_multipeak_proposition(shape):
    terms = multipeak_expansion(shape, 8).items()
    total = sum(c * multipeak_function(peaks, size, 8) for (size, peaks), c in terms)
    assert total == total.parent()(GQ[shape].symmetric_function(8))


@pytest.mark.parametrize("name", ["GQ", "GP", "G", "DualGP", "DualGQ", "DualG"])
@pytest.mark.parametrize("beta", [None, -1])
def test_a_symmetric_polynomial_expands_as_far_as_its_variables_decide(name, beta):
    ring = getattr(sage_kh, f"{name}Functions")(beta=beta)
    f = ring[2, 1] * ring[2] + 3
    for count in (1, 2, 3):
        found = ring.from_polynomial(f.expand(count))
        assert found.expand(count) == f.expand(count) and max(map(len, found.support())) <= count
        if "Dual" not in name:  # whose tall shapes vanish in few variables
            assert found == f.restrict_partition_lengths(count, exact=False)
    assert found == f
    for convert in (ring, ring.from_symmetric_function):
        with pytest.raises(TypeError, match="call from_polynomial"):
            convert(f.expand(2))


def test_polynomials_that_do_not_expand():
    beta, x, y = ZZ["beta, x, y"].gens()
    assert GPFunctions(beta=2).from_polynomial(x + y + beta * x * y) == GPFunctions(beta=2)[1]
    with pytest.raises(ValueError, match="not symmetric in x and y"):
        GPFunctions().from_polynomial(x + 2 * y)
    with pytest.raises(ValueError, match=r"m\[1, 1\] is left over"):
        GPFunctions().from_polynomial(x + y)
    with pytest.raises(ValueError, match="no finite sum of GQ"):
        GQFunctions(QQ).from_polynomial(x + y + beta * x * y)


@pytest.mark.parametrize("name", ["GQ", "GP", "G"])
@pytest.mark.parametrize("beta", [None, -1])
def test_a_truncation_converts_back_up_to_its_own_degree(name, beta):
    ring = getattr(sage_kh, f"{name}Functions")(beta=beta)
    f = ring[1] + 2 * ring[2, 1] - ring[4]
    assert ring.from_symmetric_function(ring[1].truncate(3)) == ring[1]
    assert ring.from_symmetric_function(f.truncate(4)) == f + ring[4]
    assert ring.from_symmetric_function(f.symmetric_function(4), 4) == f
    assert ring.from_symmetric_function(f.truncate(6), max_degree=2) == ring[1]
    assert ring.from_symmetric_function(f, max_degree=4) == f
    for bound in ({"degree": 3}, {"degree": 4}):
        with pytest.raises(ValueError, match=r"function\(f\);.*function\(f, max_degree=[34]\)"):
            ring.from_symmetric_function(ring[1].truncate(3), **bound)
    with pytest.raises(ValueError, match="no highest degree.*max_degree=d"):
        ring.from_symmetric_function(f)
    with pytest.raises(TypeError, match="only max_degree"):
        ring.from_symmetric_function(f, 3, max_degree=3)


def test_a_named_bound_takes_a_finite_function_as_it_stands():
    G, m = sage_kh.GFunctions(), SymmetricFunctions(beta.parent()).m()
    f = G.from_symmetric_function(m[1], max_degree=3)
    assert f == G[1] - beta * G[1, 1] + beta**2 * G[1, 1, 1] and f.symmetric_function(3) == m[1]


@pytest.mark.parametrize("name", ["DualG", "DualGP", "DualGQ", "DualJP", "DualJQ"])
def test_a_finite_expansion_needs_no_bound(name):
    ring = getattr(sage_kh, f"{name}Functions")()
    f = ring[3, 1] + ring[2]
    for bound in ((), (4,), (6,)):
        assert ring.from_symmetric_function(f.truncate(9), *bound) == f


def test_the_advice_of_each_refused_conversion_works():
    kinds = ["G", "GP", "GQ", "DualG", "DualGP", "DualGQ", "DualJP", "DualJQ"]
    rings = {ring.prefix(): ring for ring in (getattr(sage_kh, f"{x}Functions")() for x in kinds)}
    G, advised = rings["G"], 0
    functions = [ring[2] for ring in rings.values()] + [G(GP[2]), G[1], G[1].truncate(2)]
    for target, f in product(rings.values(), functions):
        try:
            assert target(f).truncate(5) == f.truncate(5)
        except (TypeError, ValueError) as error:
            calls = re.findall(r"call (\w+(?:\.\w+)*\(.*?f(?:, max_degree=d)?\))", str(error))
            assert calls or "is left over" in str(error) or "change_ring(QQ) first" in str(error)
            if calls:
                result = eval(calls[-1], {**rings, "QQ": QQ, "f": f, "d": 4})
                assert result.truncate(5) == f.truncate(5)
                advised += 1
    assert advised > 30
    with pytest.raises(ValueError, match=r"infinite sum.*GQ.change_ring\(QQ\).from_symmetric"):
        GQ(GP[2])


@pytest.mark.parametrize(
    "call",
    [
        lambda flag: GQ.skew([2, 1], [1], double_slash=flag),
        lambda flag: GQ[1].restrict_degree(2, exact=flag),
        lambda flag: GQ[1].restrict_partition_lengths(2, exact=flag),
    ],
)
def test_a_flag_is_true_or_false(call):
    assert call(True) != call(False)
    with pytest.raises(TypeError, match="must be True or False"):
        call("no")
