"""Every public method of Sage's Weyl group and of its elements, compared with ours."""

import inspect
import re
from itertools import islice, product

import pytest
from sage.algebras.iwahori_hecke_algebra import IwahoriHeckeAlgebra
from sage.algebras.nil_coxeter_algebra import NilCoxeterAlgebra
from sage.combinat.kazhdan_lusztig import KazhdanLusztigPolynomial
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ

from sage_kh import (
    DemihyperoctahedralGroup,
    HeckeWord,
    HyperoctahedralGroup,
    signed_permutation,
)

pytestmark = pytest.mark.touches_sage

W = HyperoctahedralGroup(3)
w = W([-2, 3, 1])
RELABELLED = WeylGroup(W.cartan_type())  # Sage's matrix group with our letters

EXCEPTIONS = {
    "tells of the implementation": """Element algebra_generators base base_ring categories category
        coerce_embedding construction dump dumps element_class get_custom_name inject_variables
        latex_name latex_variable_names parent rename reset_name save variable_name variable_names
        gens_dict gens_dict_recursive objgen objgens gap irreducible_components
        simple_projections""",
    "may choose any element or word": """an_element first last random_element some_elements
        conjugacy_classes_representatives reduced_word reduced_word_reverse_iterator unrank
        reduced_word_graph binary_factorizations coxeter_element standard_coxeter_elements
        random_element_of_length iterator_range unrank_range next deodhar_factor_element
        word_problem cayley_table multiplication_table""",
    "takes a minute in Sage": "kazhdan_lusztig_cells kazhdan_lusztig_cell",
    "is tested apart": """character class_function map subgroups conjugacy_classes_subgroups
        conjugacy_class long_element_hardcoded matrix_space rank reflection_to_coroot
        reflection_to_root coxeter_knuth_graph coxeter_knuth_neighbor""",
    "is the machinery of every parent": """Hom base_extend coerce_map_from convert_map_from
        get_action hom register_action register_coercion register_conversion register_embedding
        representation semidirect_product simple_projection""",
    "has no value in Sage for a finite group with our letters": """base_change_matrix
        braid_group_as_finitely_presented_group cayley_graph_disabled classical
        distinguished_reflections holomorph
        is_pieri_factor left_pieri_factorizations module_composition_factors n numerical_approx
        pieri_factors quotient stanley_symmetric_function_as_polynomial""",
    "needs polyhedra": "bruhat_cone inversion_arrangement permutahedron",
    "is printed by Sage, and returned here": "character_table",
    "draws, or runs Sage's own tests": "plot show",
    "means the same, and is in Schur's Q-functions here": "stanley_symmetric_function",
}
SKIPPED = {name for names in EXCEPTIONS.values() for name in names.split()}


def plain(value, depth=0):
    """A value with group elements as one-line forms, and collections unordered."""
    for wrapped in ("element", "value"):
        if not callable(getattr(value, wrapped, len)):
            return plain(getattr(value, wrapped), depth)
        if hasattr(getattr(value, wrapped, None), "one_line"):
            return getattr(value, wrapped).one_line()
    if hasattr(value, "is_conjugate") and hasattr(value, "matrix"):
        return W(value.matrix()).one_line()
    if hasattr(value, "cover_relations"):
        return sorted(repr(list(map(plain, pair))) for pair in value.cover_relations())
    if hasattr(value, "vertices") and hasattr(value, "edges"):
        return value.order(), value.size()
    if hasattr(value, "nrows"):
        return sorted(sorted(map(repr, row)) for row in value.rows())
    if hasattr(value, "items") and not hasattr(value, "parent"):
        return sorted(repr((plain(k), plain(v))) for k, v in value.items())
    if hasattr(value, "dimension") or hasattr(value, "domain"):
        return type(value).__name__.partition("_with")[0] if depth else None
    if hasattr(value, "relations"):
        return len(value.relations())
    if hasattr(value, "__iter__") and not isinstance(value, str) and depth < 3:
        return sorted(repr(plain(item, depth + 1)) for item in islice(value, 2000))
    ours = "(Demih|H)yperoctahedral group of rank 3( and type B)?"
    return re.sub(f"{ours}|Weyl Group of type .*space.", "W", repr(value))


def arguments(group):
    """For each method that takes some, as elements of the given group."""
    one, v, u = group.one(), group(W([3, -1, -2]).matrix()), group(W([2, 1, 3]).matrix())
    c, twin = group.from_reduced_word(group.index_set()), WeylGroup(group.cartan_type())
    root, x = group.domain().simple_root(1), QQ["x, y, z"].gen()
    table = {
        """absolute_le apply_demazure_product bruhat_le centralizer coerce
        is_conjugate is_parent_of min_demazure_product_greater weak_le""": (v,),
        """apply_conjugation_by_simple_reflection apply_simple_projection apply_simple_reflection
        apply_simple_reflection_left apply_simple_reflection_right elements_of_length
        fuss_catalan_number gen generalized_noncrossing_partitions has_descent has_left_descent
        has_right_descent invariants_of_degree nth_roots powers simple_reflection""": (2,),
        """apply_simple_reflections braid_orbit braid_orbit_iter coset_representative
        demazure_product from_reduced_word inversion_sequence""": ([1, 2],),
        "bruhat_interval bruhat_interval_poset": (one, v),
        "product product_from_element_class_mul": (u, v),
        "ideal prod subgroup submonoid subsemigroup": ([u, v],),
        "cambrian_lattice coxeter_sorting_word is_coxeter_sortable": (group.index_set(),),
        "m_cambrian_lattice": (c, 1),
        "deodhar_lift_up": (group(group.long_element()), []),
        "rational_catalan_number": (5,),
        "deodhar_lift_down": (one, []),
        "action": (root,),
        "algebra": (QQ,),
        "has_coerce_map_from": (ZZ,),
        "intersection is_isomorphic": (twin,),
        "from_morphism morphism_matrix": (lambda vector: -vector if c.length() > 3 else vector,),
        "reynolds_operator": (x**2,),
        "weak_order_ideal": (lambda w: w.length() < 3,),
        "apply_reflections": ([root],),
    }
    return {name: given for names, given in table.items() for name in names.split()}


def differences(theirs, ours, group):
    given, same = arguments(WeylGroup(group.cartan_type())), arguments(group)
    for name in (x for x in dir(theirs) if x[0] != "_" and x not in SKIPPED):
        if callable(method := getattr(theirs, name)) and not inspect.isclass(method):
            expected = plain(method(*given.get(name, ())))
            if (got := plain(getattr(ours, name)(*same.get(name, ())))) != expected:
                yield name, str(expected)[:150], str(got)[:150]


GROUPS = pytest.mark.parametrize(
    "group", [HyperoctahedralGroup(3, "B"), W, DemihyperoctahedralGroup(3)], ids=["B", "C", "D"]
)


@GROUPS
@pytest.mark.filterwarnings("ignore")
def test_every_method_of_the_group(group):
    assert not "\n".join(map(str, differences(WeylGroup(group.cartan_type()), group, group)))


@GROUPS
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("entries", [[-2, 3, -1], [1, -3, -2], [1, 2, 3], [1, -2, -3]], ids=str)
def test_every_method_of_an_element(group, entries):
    ours = group(entries)
    theirs = WeylGroup(group.cartan_type())(ours.matrix())
    assert not "\n".join(map(str, differences(theirs, ours, group)))


def test_the_methods_that_the_walk_leaves_out():
    square = HyperoctahedralGroup(2)  # the dihedral group of order 8
    if hasattr(RELABELLED, "subgroups"):  # SageMath 9.5 has neither
        assert (len(square.subgroups()), len(square.conjugacy_classes_subgroups())) == (10, 8)
    for make in (square.character, square.class_function)[
        : 1 + hasattr(RELABELLED, "class_function")
    ]:
        assert make([1] * 5) == square.trivial_character()
    assert sorted(square.map(lambda v: v.length())) == [0, 1, 1, 2, 2, 3, 3, 4]
    assert square.long_element_hardcoded() == [-1, -2] and square.matrix_space().nrows() == 2
    assert len(square.conjugacy_class([-1, 2])) == len(square([2, 1]).conjugacy_class()) == 2
    for name, *given in [["classical"], ["module_composition_factors"], ["quotient", square]]:
        with pytest.raises((ValueError, NotImplementedError)):
            getattr(square, name)(*given)
    for root in W.domain().positive_roots():
        t = W.reflections()[root]
        assert sum(c * W.domain().simple_root(i) for i, c in t.reflection_to_root()) == root
        coroot = sum(c * W.domain().simple_coroot(i) for i, c in t.reflection_to_coroot())
        assert coroot == root.associated_coroot()
    assert square.gap().Size() == 8 and w.gap().Order() == 6
    assert W.prod(W(g) ** k for g, k in w.word_problem(list(W.gens()))) == w


def test_the_orders_on_a_whole_group():
    twins = {v: RELABELLED(v.matrix()) for v in W}
    for (u, g), (v, h) in product(twins.items(), repeat=2):
        assert u.bruhat_le(v) == g.bruhat_le(h) and u.weak_le(v, "left") == g.weak_le(h, "left")
    for u, g in twins.items():
        for name in ("bruhat_lower_covers", "bruhat_upper_covers", "inversions"):
            assert plain(getattr(u, name)()) == plain(getattr(g, name)())


def test_the_orders_at_large_ranks_and_across_ranks():
    top = HyperoctahedralGroup(200).long_element()
    assert top.bruhat_le(top) and w.bruhat_le(top) and not top.bruhat_le(w)
    assert len(top.bruhat_lower_covers()) == 200 and top.bruhat_upper_covers() == []
    assert len(HyperoctahedralGroup(16).long_element().inversions()) == 256
    assert signed_permutation([-1]).bruhat_le(w)
    assert signed_permutation([2, 1]).weak_le(signed_permutation([3, 2, 1]))
    assert (w[0], w[-1], w[1:], len(w)) == (-2, 1, (3, 1), 3)


def test_what_takes_a_weyl_group_takes_ours():
    assert len(W.conjugacy_classes()) == W.character_table().nrows() == 10
    assert len(W.algebra(QQ).center_basis()) == 10
    subgroup = W.subgroup([w])
    assert subgroup.order() == 6 and {W(g) for g in subgroup} == {w**k for k in range(6)}
    assert NilCoxeterAlgebra(W).dimension() == 48
    assert W.demazure_product(HeckeWord([1, 0, 0, 2])) == w
    q = LaurentPolynomialRing(ZZ, "q").gen()
    ours, theirs = KazhdanLusztigPolynomial(W, q), KazhdanLusztigPolynomial(RELABELLED, q)
    values = [ours.P(W.one(), v) for v in W]
    assert values == [theirs.P(RELABELLED.one(), RELABELLED(v.matrix())) for v in W]
    assert 1 + q in values
    H = IwahoriHeckeAlgebra(W, q**2)
    assert H.T()[0] ** 2 == (q**2 - 1) * H.T()[0] + q**2 and len(H.T()(H.Cp()[w])) == 8
    assert W.bruhat_poset().cardinality() == W.weak_poset().cardinality() == 48
