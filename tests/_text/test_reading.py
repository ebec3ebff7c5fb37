"""Typed input, and files."""

import codecs
import io

import numpy
import pytest
from reference import groups
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.words.word import Word
from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from sage_kh._text.data_files.reader import read_permutations
from sage_kh._text.permutations import read_permutation
from sage_kh._text.shapes import read_partition, read_shape, read_signed_parts
from sage_kh._text.words import read_word
from sage_kh.core.permutations._signed import latex_form

pytestmark = pytest.mark.touches_sage


@pytest.mark.parametrize(
    "typed",
    [
        "-2,3,1",
        "-2 3 1",
        " [-2, 3, 1] ",
        "(-2,3,1)",
        "−2, 3, 1",
        "–2;3;1;",
        "-2\t+3\u00a01",
        "-231",
        "2\u030431",
        "2\u0305 3 1",
        r"\overline{2}31",
        r"$\bar{2}31$",
        r"\bar 2 3 1",
        r"\overline{2}\,31",
        r"\left(\overline{2}, 3, 1\right)",
        [Integer(-2), numpy.int8(3), 1],
        numpy.array([-2, 3, 1]),
    ],
    ids=repr,
)
def test_forms_of_a_signed_permutation(typed):
    w = read_permutation(typed)
    assert w == (-2, 3, 1) and all(type(entry) is int for entry in w)


def test_compact_input_is_read_only_if_one_reading_is_valid():
    assert read_permutation(r"\overline{521}34891067") == (-5, -2, -1, 3, 4, 8, 9, 10, 6, 7)
    assert read_permutation("1\u03040\u0304123456789") == (-10, *range(1, 10))
    assert read_permutation(r"\overline{10} 1 2 3 4 5 6 7 8 9 12 11")[::10] == (-10, 12)
    with pytest.raises(ValueError, match="ambiguous; type it with commas: 1,2,3,.* or 12,3,"):
        read_permutation("123456789101112")
    with pytest.raises(ValueError, match="no way to split"):
        read_permutation("12345678911")


def test_printed_forms_read_back(random):
    for rank in range(25):
        w = groups.random_element(random, rank)
        forms = [str(list(w)), str(w), " ".join(map(str, w)), *[latex_form(w)] * bool(rank)]
        assert [read_permutation(form) for form in forms] == [w] * len(forms)


@pytest.mark.parametrize(
    "typed, message",
    [
        ("1.0,2", "float 1.0"),
        ("2 1e0", "float 1e0"),
        ([1.0, 2], "float"),
        ([RDF(1)], "float"),
        ([numpy.float32(1)], "float"),
        ([True], "integer, not True"),
        ("0,1", "zero"),
        ("10", "zero"),
        ("1,-1,2", "1 is repeated"),
        ("1 3", "2 is missing"),
        ("12,3", "1 is missing"),
        ("1,,2", "entry 2 .* is empty"),
        ("--1", "integer"),
        ("1-2,3", "not one entry"),
        ("[1,2", "integer"),
        ("one", "integer, not 'one'"),
    ],
    ids=repr,
)
def test_bad_signed_permutations_are_refused_by_name(typed, message):
    with pytest.raises(ValueError, match=message):
        read_permutation(typed)


@pytest.mark.parametrize(
    "typed",
    [
        "102010",
        "1 0 2 0 1 0",
        "(1,0,2,0,1,0)",
        "s_1s_0s_2s_0s_1s_0",
        r"s_{1} \circ s_0 \cdot s2*s0 s[1] s₀",
        Word([1, 0, 2, 0, 1, 0]),
        Word("102010"),
        numpy.array([1, 0, 2, 0, 1, 0], dtype=numpy.uint8),
    ],
    ids=repr,
)
def test_forms_of_a_word(typed):
    assert read_word(typed) == (1, 0, 2, 0, 1, 0)


def test_other_input():
    assert read_word("[10]") == read_word("10,") == read_word("s_{10}") == (10,)
    assert read_word("") == read_permutation("[]") == ()
    assert read_permutation(Permutation([2, 3, 1])) == (2, 3, 1)
    assert read_shape(Partition([3, 1])) == read_shape("3,1,0") == (3, 1)
    assert read_shape(numpy.array([3])) == read_shape(numpy.int64(3)) == (3,)
    with pytest.raises(TypeError, match="quotes"):
        read_word(102)
    with pytest.raises(TypeError, match="sequence"):
        read_word({1, 2})
    with pytest.raises(ValueError, match="nonnegative"):
        read_word("1,-2")


def lines_of(data):
    return list(read_permutations(io.BufferedReader(io.BytesIO(data))))


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding, mark",
    [
        ("utf-8", b""),
        ("utf-8", codecs.BOM_UTF8),
        ("cp1252", b""),
        ("utf-16-le", codecs.BOM_UTF16_LE),
        ("utf-16-be", codecs.BOM_UTF16_BE),
        ("utf-16-le", b""),
        ("utf-16-be", b""),
        ("utf-32-le", codecs.BOM_UTF32_LE),
    ],
)
def test_files(encoding, mark, newline):
    lines = ["sep=;", "# café", "-2,3,1", "", '"-2";"3";"1";;', ";;;", "-2\t3\t1 # again", '"2,1"']
    expected = [(3, (-2, 3, 1)), (5, (-2, 3, 1)), (7, (-2, 3, 1)), (8, (2, 1))]
    assert lines_of(mark + newline.join(lines).encode(encoding)) == expected


@pytest.mark.parametrize("line", ["2,1,#N/A", "#DIV/0!;2;1", ",2,1", "\t2\t1", "2\t\t1", "2;;1"])
def test_a_lost_cell_is_never_read_as_a_shorter_element(line):
    ((_, error),) = lines_of(line.encode())
    assert isinstance(error, ValueError)
    assert lines_of(b"\t2 1 #NB!") == [(1, (2, 1))]


def test_a_bad_line_spoils_only_itself():
    found = lines_of(b"1,1\n\xff1\n" + b"1," * 2**20 + b"\n-1\n")
    assert [type(value) for _, value in found[:3]] == [ValueError] * 3 and found[3] == (4, (-1,))


@pytest.mark.parametrize("read", [read_partition, read_shape, read_signed_parts])
def test_digits_that_could_be_one_part_or_several_are_refused(read):
    for text in ("21", "(21)", " 321 "):
        with pytest.raises(ValueError, match=r"ambiguous; write (3,)?2,1 .* with the comma"):
            read(text)
    assert [read(text) for text in ("21,", "[21]", "2,1", "12")] == [(21,), (21,), (2, 1), (12,)]


def test_digits_with_one_reading_as_a_strict_partition():
    assert (read_shape("22"), read_shape("10"), read_partition("10")) == ((22,), (10,), (10,))


@pytest.mark.parametrize("text", ["(1,2)", "(1, 3, 2)", "(3 1 2)", "(132)"])
def test_text_that_sage_reads_as_another_cycle_is_refused(text):
    with pytest.raises(ValueError, match=r"two readings; write \[.*one-line form, or \[.*cycle"):
        read_permutation(text)


def test_round_brackets_with_one_reading():
    texts = ["(2,3,1)", "(2,1)", "(-3,1,2)", "(1)"]
    assert list(map(read_permutation, texts)) == [(2, 3, 1), (2, 1), (-3, 1, 2), (1,)]


def test_a_group_element_is_no_word():
    with pytest.raises(TypeError, match=r"reduced_word\(\).*list\(w\)"):
        read_word(Permutation([2, 1, 3]))
    with pytest.raises(TypeError, match=r"reduced_word\(\)"):
        read_word(WeylGroup("C3").simple_reflection(1))
