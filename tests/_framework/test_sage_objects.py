"""Sage's objects are recognised by their classes, and only once Sage is running."""

import subprocess
import sys

import pytest
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.rational_field import QQ

from sage_kh._text.cartan import type_of
from sage_kh._text.permutations import read_permutation
from sage_kh._text.reading import read_integer

pytestmark = pytest.mark.touches_sage


def printed_by(script):
    return subprocess.check_output([sys.executable, "-c", script], text=True).split()


def test_a_class_that_only_has_the_name_of_one_of_sages_is_a_list():
    class Partition(list):
        pass

    assert read_permutation(Partition([2, 1])) == (2, 1)


def test_a_weight_is_no_group_element():
    weight = RootSystem("A2").ambient_space().an_element()
    assert weight.reduced_word() and type_of(weight) is None
    with pytest.raises(ValueError, match="must be an integer"):
        read_permutation(weight)


def test_the_way_in_which_sage_prints_a_type_does_not_matter(monkeypatch):
    monkeypatch.setattr(type(CartanType("D2")), "_repr_", lambda *_, **__: "a type", raising=False)
    w = WeylGroup("D2").long_element()
    assert type_of(w) == "D" and read_permutation(w) == (-1, -2)


def test_constants_of_rings_that_have_no_conversion_to_the_integers():
    x = QQ["x"].gen()
    for ring in (InfinitePolynomialRing(QQ, "y"), x.parent().quotient(x**2)):
        assert read_integer(ring(-2), "n") == -2
    with pytest.raises(ValueError, match="must be an integer"):
        read_integer(SymmetricFunctions(QQ).s()(2), "n")


def test_sage_may_start_after_an_entry_point_that_needs_none():
    script = """if True:
        import sys
        from sage_kh import verify_elements
        print(verify_elements([range(1, 3)], jobs=1).elements, "sage.structure" in sys.modules)
        from sage_kh._framework.features import start_sage
        start_sage()
        from sage.combinat.partition import Partition
        from sage.combinat.words.word import Word
        had_gap = "sage.libs.gap.libgap" in sys.modules
        by_word, by_list = (verify_elements([w], jobs=1) for w in (Word([1, 0, 2]), [-2, 3, 1]))
        print(by_word.tableaux == by_list.tableaux)
        try:
            verify_elements([Partition([2, 1])], jobs=1)
        except TypeError as error:
            print("is a shape" in str(error), had_gap == ("sage.libs.gap.libgap" in sys.modules))
    """
    assert printed_by(script) == ["1", "False", "True", "True", "True"]
