"""Patterns, families of signed permutations, and heaps (sections 2, 3 and 7.3)."""

from itertools import product

import pytest
from reference import groups, tableaux
from sage.combinat.partition import Partitions
from sage.combinat.posets.posets import Poset

from sage_kh import (
    Heap,
    HyperoctahedralGroup,
    StrictDecompositionTableaux,
    grassmannian_signed_permutation,
    k_stanley,
    rectangle_signed_permutation,
    shifted_trapezoid,
    signed_permutation,
    skew_signed_permutation,
)

TOP_PATTERNS = [(-1, -2), (1, -2), (-3, 2, -1), (-3, 2, 1), (3, 2, -1), (3, 2, 1)]


def test_patterns(random):
    patterns = [pattern for rank in range(4) for pattern in groups.group(rank)]
    for _ in range(40):
        w = groups.random_element(random, 6)
        for pattern in [*patterns, groups.random_element(random, 4), w, (*w, 7)]:
            assert signed_permutation(w).has_pattern(pattern) == groups.has_pattern(w, pattern)


@pytest.mark.parametrize("rank, count", [(2, 8), (3, 41), (4, 235), (5, 1454), (6, 9521)])
def test_number_of_vexillary_elements(rank, count):
    assert sum(w.is_vexillary() for w in HyperoctahedralGroup(rank)) == count


def test_vexillary_means_one_term():
    for w in HyperoctahedralGroup(5):
        f = k_stanley(w)
        assert w.is_vexillary() == (list(f.coefficients()) == [1])
        if w.is_vexillary():
            (tableau,) = StrictDecompositionTableaux(w)
            assert list(f.support()) == [w.vexillary_shape()] == [tableau.shape()]


def test_fully_commutative_and_top_by_reduced_words():
    for w in HyperoctahedralGroup(4):
        assert w.is_fully_commutative() == groups.is_fully_commutative(w.one_line())
        assert w.is_top() == groups.is_top(w.one_line())


@pytest.mark.parametrize("rank, count", [(2, 6), (3, 20), (4, 70), (5, 252)])
def test_top_elements_avoid_patterns_and_have_shapes(rank, count):
    top = [w for w in HyperoctahedralGroup(rank) if w.is_top()]
    avoiding = [w for w in HyperoctahedralGroup(rank) if not any(map(w.has_pattern, TOP_PATTERNS))]
    assert len(top) == count and top == avoiding
    assert all(skew_signed_permutation(*w.skew_shape()) == w for w in top)


def test_the_heap_of_a_shape_is_its_diagram():
    for outer, inner in tableaux.skew_shapes(8):
        cells = tableaux.diagram(outer, inner)
        w = skew_signed_permutation(outer, inner)
        assert w.one_line() == groups.hecke([j - i for i, j in cells], len(w.one_line()))
        covers = [((i, j), c) for i, j in cells for c in ((i + 1, j), (i, j + 1)) if c in cells]
        assert w.length() == len(cells) and w.heap().is_isomorphic(Poset((cells, covers)))


def test_linear_extensions_of_a_heap_are_the_reduced_words():
    for w in HyperoctahedralGroup(4):
        if w.is_fully_commutative() and w.length():
            words = [tuple(a for _, a in order) for order in w.heap().linear_extensions()]
            assert sorted(words) == sorted(groups.reduced_words(w.one_line()))


def test_the_heap_of_any_word():
    for word in groups.words_up_to(3, 4):
        elements = list(enumerate(word, 1))
        relations = [
            (x, y) for x, y in product(elements, repeat=2) if x < y and abs(x[1] - y[1]) < 2
        ]
        expected = Poset((elements, relations))
        assert sorted(Heap(word).cover_relations()) == sorted(expected.cover_relations())


def test_grassmannian_elements():
    for shape in tableaux.strict_partitions(9):
        w = grassmannian_signed_permutation(shape)
        assert list(w) == sorted(w) and w.grassmannian_shape() == list(shape)
        assert ~w == skew_signed_permutation(shape)
    for w, k in product(HyperoctahedralGroup(3), range(4)):
        longer = [(w * s).length() > w.length() for s in w.parent().gens()]
        assert w.is_k_grassmannian(k) == all(longer[j] for j in range(3) if j != k)


def test_skew_elements_by_search():
    """Rank 5 has room for the fixed points that a larger k needs."""
    large = HyperoctahedralGroup(5)
    for k in range(3):
        grassmannian = [u for u in large if u.is_k_grassmannian(k)]
        for v in HyperoctahedralGroup(3):
            products = ((u, v * u) for u in grassmannian)
            assert v.is_skew(k) == any(
                w.is_k_grassmannian(k) and w.length() == v.length() + u.length()
                for u, w in products
            )
    for v in HyperoctahedralGroup(4):
        window = [-a for a in reversed(v.one_line())] + list(v)
        ranks = tuple(sorted(window).index(a) + 1 for a in window)
        assert v.is_skew() != groups.has_pattern(ranks, (4, 3, 2, 1))
        for k in [None, 4] * v.is_skew():
            k, u, w = v.skew_witness(k)
            assert v * u == w and w.length() == v.length() + u.length()
            assert u.is_k_grassmannian(k) and w.is_k_grassmannian(k)


def test_worked_examples():
    assert list(grassmannian_signed_permutation([4, 1])) == [-4, -1, 2, 3]
    assert list(skew_signed_permutation([4, 1])) == [-2, 3, 4, -1]
    word = [4, 5, 1, 2, 3, 4, 0, 1, 2, 3, 0, 1, 0]
    w = HyperoctahedralGroup(6).from_reduced_word(word)
    assert skew_signed_permutation([6, 5, 4, 2, 1], [4, 1]) == w
    assert sorted(signed_permutation([-2, 3, 1]).reduced_words()) == [[1, 0, 2], [1, 2, 0]]


def test_rank_50():
    w = grassmannian_signed_permutation([50, 31, 20, 7])
    assert w.is_vexillary() and w.is_top() and w.vexillary_shape() == [50, 31, 20, 7]
    assert rectangle_signed_permutation(15, 25, 10).vexillary_shape() == shifted_trapezoid(15, 25)
    v = skew_signed_permutation([50, 40, 30], [20, 3])
    assert v.is_fully_commutative() and not v.is_vexillary() and v.heap().cardinality() == 97


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: skew_signed_permutation([2, 2]), "not a strict partition"),
        (lambda: skew_signed_permutation([3], [2, 1]), "does not fit"),
        (lambda: grassmannian_signed_permutation([1, 2]), "must decrease"),
        (lambda: shifted_trapezoid(3, 2), "0 < a <= b"),
        (lambda: signed_permutation([2, 1]).grassmannian_shape(), "not Grassmannian"),
        (lambda: signed_permutation([3, 2, 1]).skew_shape(), "not top"),
        (lambda: signed_permutation([4, 3, 2, 1]).skew_witness(), "not skew"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def k_strict_shapes(k, rank):
    shapes = (shape for size in range(rank**2) for shape in Partitions(size, max_length=rank - k))
    return [
        shape
        for shape in shapes
        if all(a <= rank + k and (a > b or a <= k) for a, b in zip(shape, [*shape[1:], 0]))
    ]


@pytest.mark.parametrize("k", [1, 2, 3])
def test_k_strict_shapes_name_the_k_grassmannian_elements(k):
    shapes = k_strict_shapes(k, 4)
    elements = [grassmannian_signed_permutation(shape, 4, k) for shape in shapes]
    assert sorted(elements) == sorted(
        w for w in HyperoctahedralGroup(4) if set(w.descents()) <= {k}
    )
    for shape, w in zip(shapes, elements):
        parts = [k - a if a < 0 else sum(b > a for b in w[:k]) for a in w[k:]]
        assert shape == list(filter(None, parts)) and w.length() == shape.size()


@pytest.mark.parametrize("k", [1, 2])
def test_skew_elements_come_from_the_compatible_shapes(k):
    element_of = {
        shape: grassmannian_signed_permutation(shape, 4, k) for shape in k_strict_shapes(k, 4)
    }
    for (outer, w), (inner, u) in product(element_of.items(), repeat=2):
        if (w * ~u).length() + u.length() == w.length():
            v = skew_signed_permutation(outer, inner, k)
            assert ~v * u == w and v.is_skew(k) and (~v).is_skew(k)
        else:
            with pytest.raises(ValueError, match="not compatible|does not fit"):
                skew_signed_permutation(outer, inner, k)


def test_a_shape_must_be_k_strict():
    for call in (grassmannian_signed_permutation, skew_signed_permutation):
        with pytest.raises(ValueError, match="not 1-strict"):
            call([2, 2], k=1)
