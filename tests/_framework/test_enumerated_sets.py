from itertools import islice

import pytest

import sage_kh as kh

pytestmark = pytest.mark.touches_sage

W = kh.HyperoctahedralGroup(3)
FINITE = [
    W,
    kh.HeckeWords([-2, 3, 1], 5),
    kh.UnimodalFactorizations([-2, 3, 1], 2),
    kh.StrictDecompositionTableaux([3, -1, 4, 2]),
    kh.StrictDecompositionTableaux(rank=3),
    kh.StrictDecompositionTableaux(max_entry=2, size=3),
    kh.PseudoStrictDecompositionTableaux(max_entry=2, size=3),
    kh.StandardShiftedSetValuedTableaux([3, 1], 6),
    kh.ShiftedSetValuedTableaux([2, 1], max_entry=2),
]
INFINITE = [
    kh.HeckeWords([-2, 3, 1]),
    kh.StrictDecompositionTableaux(),
    kh.StrictDecompositionTableaux(shape=[2, 1]),
    kh.StandardShiftedSetValuedTableaux([2, 1]),
]


@pytest.mark.parametrize("parent", FINITE + INFINITE, ids=str)
def test_ranks_are_places_in_the_listing(parent):
    listed = list(islice(parent, 60))
    assert [parent.unrank(i) for i in range(len(listed))] == listed
    assert [parent.rank(x) for x in listed] == list(range(len(listed)))
    assert list(parent[1:5]) == listed[1:5]
    assert parent and all(x in parent for x in listed)


@pytest.mark.parametrize("parent", FINITE, ids=str)
def test_the_last_object_ends_the_listing(parent):
    listed = list(parent)
    assert parent.last() == parent[-1] == listed[-1] and len(listed) == parent.cardinality()


@pytest.mark.parametrize("parent", FINITE[1:], ids=str)
def test_objects_equal_and_read_back_what_they_print(parent):
    for x in islice(parent, 40):
        assert parent(repr(x)) == x
        if "(" not in repr(x) and "'" not in repr(x):
            assert x == eval(repr(x))


def test_huge_sets_answer_from_their_counts():
    for huge in (
        kh.HeckeWords(W.long_element(), 70),
        kh.StandardShiftedSetValuedTableaux([6, 4, 2, 1], 70),
    ):
        assert huge.cardinality() > 10**30 and huge
        assert huge.rank(huge.last()) == huge.cardinality() - 1
        assert [huge.rank(x) for x in huge[10**29 : 10**29 + 2]] == [10**29, 10**29 + 1]


def test_an_empty_set_is_false():
    assert not kh.HeckeWords([-2, 3, 1], 2)
    assert not kh.StrictDecompositionTableaux([-2, 3, 1], shape=[4])


@pytest.mark.parametrize(
    "name", [name for name in kh.__all__ if name[0].isupper() and name[:4] != "Rule"]
)
def test_errors_about_arguments_show_no_private_name(name):
    with pytest.raises(TypeError) as error:
        getattr(kh, name)(no_such_argument=1)
    assert "classcall" not in str(error.value)
