"""Sage's methods and arithmetic, compared with the same on truncations."""

import operator

import pytest
from sage.categories.tensor import tensor
from sage.combinat.sf.sf import SymmetricFunctions
from sage.matrix.constructor import matrix
from sage.rings import lazy_series_ring
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_kh import GPFunctions, GQFunctions, k_stanley, stanley_symmetric_function

pytestmark = pytest.mark.touches_sage

Lazy = getattr(lazy_series_ring, "LazySymmetricFunctions", None)
needs_series = pytest.mark.skipif(Lazy is None, reason="this Sage has no lazy series")

GQ, GP, Q0 = GQFunctions(), GPFunctions(), GQFunctions(QQ, beta=0)
beta, t = GQ.beta(), QQ["t"].gen()
s, s_beta = SymmetricFunctions(QQ).s(), SymmetricFunctions(QQ["beta"]).s()
f = k_stanley([-2, 3, 1])
SAMPLES = {"GQ": f, "GP": GP[1] - 2 * GP[2, 1], "GQ at 0": Q0[2, 1] + Q0[1]}

EXCEPTIONS = {
    "tells of the implementation": """base_extend base_ring category dump dumps get_custom_name
        parent rename reset_name save change_ring cartesian_product tensor""",
    "is about the element's own basis, as for each of Sage's bases": """canonical_matrix
        coefficient coefficients coproduct coproduct_iterated dense_coefficient_list items length
        leading_coefficient leading_item leading_monomial leading_support leading_term
        map_coefficients map_item map_support map_support_skip_none monomial_coefficients monomials
        restrict_partition_lengths restrict_parts support support_of_term terms to_matrix to_vector
        trailing_coefficient trailing_item trailing_monomial trailing_support trailing_term
        degree_on_basis""",
    "sees all degrees at once, so is tested apart": """degree maximal_degree expand is_homogeneous
        homogeneous_degree principal_specialization eval_at_permutation_roots truncate""",
    "gives a list or a tensor": """convolution_power_of_id convolution_product powers
        internal_coproduct kronecker_coproduct""",
    "has no value on a Schur function": """additive_order inverse inverse_of_unit is_square
        is_unit n numerical_approx order sqrt squarefree_part""",
}
SKIPPED = {name for names in EXCEPTIONS.values() for name in names.split()}
ONE_FUNCTION = """arithmetic_product gcd inner_plethysm inner_tensor internal_product itensor
    kronecker_product left_padded_kronecker_product plethysm reduced_kronecker_product scalar
    scalar_hl scalar_jack scalar_qt scalar_t skew_by"""
ARGUMENTS = {
    **dict.fromkeys(["homogeneous_component", "restrict_degree", "theta"], (3,)),
    **dict.fromkeys(["adams_operator", "frobenius", "verschiebung"], (2,)),
    "bernstein_creation_operator": (3,),
    "character_to_frobenius_image": (3,),
    "hl_creation_operator": ([2], 2),
    **dict.fromkeys(["nabla", "omega_qt", "theta_qt"], (ZZ(2), ZZ(3))),
    "exponential_specialization": (ZZ(2),),
}
PARAMETERS = {"scalar_hl": (2,), "scalar_t": (2,), "scalar_jack": (2,), "scalar_qt": (2, 3)}
NEEDS_FINITE = """character_to_frobenius_image exponential_specialization factor gcd inner_plethysm
    is_schur_positive left_padded_kronecker_product radical reduced_kronecker_product"""
DEGREE = 4


def low_terms(value, degree=DEGREE):
    """Monomial coefficients as text, so that equal values in different rings compare equal."""
    if hasattr(value, "unit") and hasattr(value, "universe"):  # a factorization, in any basis
        return [low_terms(value.value(), degree), sorted(power for _, power in value)]
    if hasattr(value, "symmetric_function"):
        value = value.symmetric_function(degree + 1)
    if hasattr(value, "omega"):
        value = value.parent().realization_of().m()(value)
        return {tuple(a): repr(c) for a, c in value if sum(a) <= degree}
    return {(): repr(value)} if value != 0 else {}


def assert_same(method, ours, theirs, given):
    assert low_terms(getattr(ours, method)(*given)) == low_terms(getattr(theirs, method)(*given))


def arguments_of(method, schur):
    function = (schur[1] + 2 * schur[2],) * (method in ONE_FUNCTION.split())
    return function + ARGUMENTS.get(method, ()) + PARAMETERS.get(method, ())


SCHUR_METHODS = [x for x in dir(s[1]) if x[0] != "_" and x not in SKIPPED]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("method", SCHUR_METHODS)
def test_every_method_of_a_schur_function(method):
    ours, given = SAMPLES["GQ at 0"] + Q0[2], arguments_of(method, s)
    if method == "gcd":
        ours, given = ours * Q0[1], (Q0[1] * Q0[3],)
        assert (ours.gcd(*given) / Q0[1]).is_unit()
    else:
        assert_same(method, ours, s(ours), given)


@needs_series
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("method", SCHUR_METHODS)
def test_the_same_methods_of_an_infinite_series(method):
    ours, given = SAMPLES["GP"].specialize(-1), arguments_of(method, s)
    if method in NEEDS_FINITE.split():
        with pytest.raises(TypeError, match=r"call f.truncate"):
            getattr(ours, method)(*given)
    else:
        theirs = ours.truncate(2 * DEGREE + 1 if method == "verschiebung" else DEGREE + 3, s)
        assert_same(method, ours, theirs, given)


def test_the_methods_that_the_walk_leaves_out():
    g, theirs = Q0[2, 1] + Q0[1], s(Q0[2, 1] + Q0[1])
    for name in ("internal_coproduct", "kronecker_coproduct"):
        assert tensor([s, s])(getattr(g, name)()) == getattr(theirs, name)()
    assert g.principal_specialization(3) == theirs.principal_specialization(3)
    assert g.eval_at_permutation_roots([2, 1]) == theirs.eval_at_permutation_roots([2, 1])
    assert f.eval_at_permutation_roots([1, 1]) == f.expand(2)(1, 1)
    assert (g.restrict_parts(1), g.restrict_partition_lengths(2)) == (Q0[1], Q0[2, 1])
    assert g.restrict_partition_lengths(2, exact=False) == g and g.degree_on_basis([3, 1]) == 4
    assert (f.is_nonzero(), f.is_trivial_zero(), (f - f).is_trivial_zero()) == (True, False, True)
    assert f.lift_to_precision(9) == f and f.prec() == Infinity
    for name in ("define", "set", "shift"):
        with pytest.raises(TypeError, match="no meaning"):
            getattr(f, name)(1)


ANALYTIC = """arccos arccot arcsin arcsinh arctan arctanh compositional_inverse cos cosh cot coth
    csc csch dilog euler exp functorial_composition hypergeometric jacobi_theta legendre_transform
    log nth_root plethystic_inverse polylog q_pochhammer restrict revert sec sech sin sinh sqrt
    suspension tan tanh"""
SERIES_ARGUMENTS = {"hypergeometric": ([1], [2]), "polylog": (2,), "q_pochhammer": (ZZ(2),)}
SERIES_ARGUMENTS |= {"jacobi_theta": (ZZ(2),), "nth_root": (3,), "restrict": (2, 3)}
# Sage itself has no value for these: they need pi, or divide by a function with no constant term.
NO_SERIES = {"arccos", "arccot", "cot", "coth", "csc", "csch"}


@needs_series
@pytest.mark.parametrize("method", [x for x in ANALYTIC.split() if Lazy and hasattr(Lazy(s)(1), x)])
def test_every_method_of_a_lazy_series(method):
    ours = GPFunctions(QQ, -1)[1] + (method in ("log", "sqrt", "nth_root"))
    ours = GPFunctions(QQ, -1)[2] if method == "legendre_transform" else ours
    theirs, given = Lazy(s)(ours.truncate(DEGREE + 4, s)), SERIES_ARGUMENTS.get(method, ())
    if method == "functorial_composition":
        ours, theirs, given = Q0[1] + Q0[2], Lazy(s)(s(Q0[1] + Q0[2])), (Lazy(s)(s[1] + s[2]),)
    if method in NO_SERIES:
        for x in (ours, theirs):
            with pytest.raises((TypeError, ValueError, ZeroDivisionError, ImportError)):
                low_terms(getattr(x, method)())
    else:
        assert_same(method, ours, theirs, given)


@needs_series
def test_an_element_is_its_series():
    series = Lazy(s_beta)(f)
    assert Q0((Q0[2, 1] * Q0[1] ** 2).squarefree_part()) == 4 * Q0[2, 1]
    assert not {name for name in dir(series) if name[0] != "_"} - set(dir(f))
    assert low_terms((1 + f).nth_root(3) ** 3) == low_terms((1 + f).sqrt() ** 2) == low_terms(1 + f)
    assert f in series.parent() and series == f and f == f.lazy_symmetric_function()
    assert "Sage's ``nabla``" in f.nabla.__doc__ and "EXAMPLES" in f.nabla.__doc__


def operands():
    numbers = [
        2,
        ZZ(-3),
        QQ(1) / 2,
        GF(5)(3),
        beta,
        t,
        QQ["beta"].gen() + 1,
        ZZ["beta", "t"].gen(1),
    ]
    Sym = SymmetricFunctions(QQ)
    bases = [s[2], Sym.p()[1], s_beta[1, 1], SymmetricFunctions(QQ["t"]).e()[2] * t]
    bases += [SymmetricFunctions(ZZ).h()[1], SymmetricFunctions(GF(5)).m()[1]]
    ours = [
        *SAMPLES.values(),
        GQFunctions(beta=-1)[1],
        GPFunctions(GF(5))[2],
        GQFunctions(beta=t)[1],
    ]
    return ours, numbers + bases + ours + ([Lazy(s)(s[1])] if Lazy else [])


def have_a_sum(x, y):
    """Whether two operands agree on beta and on the characteristic, and this Sage holds both."""
    rings = [getattr(z, "parent", lambda: ZZ)() for z in (x, y)]
    has_fifths = ["Rational" in repr(R) for R in rings]
    if any(has_fifths) and any("size 5" in repr(R) for R in rings):
        return False
    betas = {repr(R.beta()) for R in rings if hasattr(R, "beta")}
    sages = [R.base_ring() for R in rings if hasattr(R, "realization_of") and "Symm" in repr(R)]
    # SageMath 9.5 never extends the scalars of its own symmetric functions.
    is_rigid = sages and not s.has_coerce_map_from(SymmetricFunctions(ZZ).s())
    if is_rigid and not all(sages[0].has_coerce_map_from(R.base_ring()) for R in rings):
        return False
    return len(betas) == 1 and bool(Lazy or not (betas - {"0"} and sages))


def test_mixed_arithmetic(random):
    ours, others = operands()
    for _ in range(250):
        pair = [random.choice(ours), random.choice(others)]
        random.shuffle(pair)
        operation = random.choice([operator.add, operator.sub, operator.mul])
        if not have_a_sum(*pair):
            with pytest.raises(TypeError):
                operation(*pair)
            continue
        result = operation(*pair)
        ring = result.base_ring()
        scalars = PolynomialRing(GF(5) if ring.characteristic() else QQ, ["beta", "t"])
        m = SymmetricFunctions(scalars).m()

        def rebuilt(x, m=m, scalars=scalars):
            terms = low_terms(x, 3).items()
            return m.sum(scalars(c) * m(list(a)) for a, c in terms)

        expected = operation(*map(rebuilt, pair))
        assert low_terms(rebuilt(result), 3) == low_terms(expected, 3), (pair, operation)


def test_finite_elements_are_symmetric_functions():
    assert s(Q0[2, 1]) == 4 * s[2, 1] and s.has_coerce_map_from(Q0) and Q0(s(Q0[3])) == Q0[3]
    assert f.specialize(0) == stanley_symmetric_function([-2, 3, 1])
    assert f.subs(beta=0) == f.specialize(0) and f.subs(beta=0).degree() == 3
    assert s(stanley_symmetric_function([-2, 3, 1], basis=s)) == s(f.specialize(0))
    with pytest.raises(TypeError, match=r"f.truncate\(d\)"):
        s_beta(f)


def test_beta_is_no_other_variable():
    with pytest.raises(TypeError, match="no variable beta"):
        GQ[1].symmetric_function(2, basis=SymmetricFunctions(QQ["t"]).s())
    with pytest.raises(TypeError, match="no variable t"):
        GQ(t)
    assert k_stanley([-2, 3, 1], beta=t)[3, 1] == t
    assert k_stanley([-2, 3, 1], ["B", 3]) == k_stanley([-2, 3, 1], "b3")


def test_constructions_over_the_rings():
    z, y = PolynomialRing(Q0, "z").gen(), PowerSeriesRing(GQ, "y").gen()
    assert (Q0[1] * z)[1] == Q0[1] == (z * Q0[1])[1]
    assert (1 / (1 - GQ[1] * y).O(3))[2] == GQ[1] ** 2
    assert (matrix(GQ, [[GQ[1], 1], [0, GQ[2]]]) * GQ[1]).det() == GQ[1] ** 3 * GQ[2]


def test_division_and_units():
    assert 2 * (f / 2) == f and (f / 2).base_ring() is QQ["beta"]
    assert (GQ[1] * GQ[2]) / GQ[2] == GQ[1] and (f * GP[2, 1]) // GP[2, 1] == f
    assert GQ.one().is_unit() and not GQ.is_field() and GQ.is_integral_domain()


def test_no_constructor_lets_in_a_bad_index():
    assert GQ.sum_of_monomials([(2, 1)])[2, 1] == 1 and GQ(range(2, 0, -1)) == GQ[2, 1]
    for make in (GQ.monomial, GQ.term, GQ.basis().__getitem__, lambda a: GQ._from_dict({a: 1})):
        with pytest.raises(ValueError, match="strict"):
            make((2, 2))
    with pytest.raises(ValueError, match="strict"):
        GQ.sum_of_monomials([(2, 2)])
