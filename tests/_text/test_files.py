import io
import json
from itertools import permutations

import pytest

from sage_kh._text.data_files.reader import read_permutations
from sage_kh.cli import main
from sage_kh.core.limits import limits

BOTH = [(-2, 3, 1), (2, 1, 3)]
FORMS = {
    "Python": "[[-2, 3, 1], [2, 1, 3]]\n",
    "tuples": "[(-2, 3, 1),\n (2, 1, 3)]\n",
    "JSON": json.dumps(BOTH, indent=2),
    "NumPy's str": "[[-2  3  1]\n [ 2  1  3]]\n",
    "NumPy's repr": "array([[-2,  3,  1],\n       [ 2,  1,  3]], dtype=int8)\n",
    "NumPy's floats": "[[-2.  3.  1.]\n [ 2.  1.  3.]]\n",
    "NumPy's scalars": "[[np.int64(-2), np.int64(3), np.int64(1)], [2, 1, 3]]\n",
    "NumPy's arrays": "[array([-2,  3,  1]), array([2, 1, 3])]\n",
    "GAP": "L := [ [ -2, 3, 1 ], \n  [ 2, 1,\\\n 3 ] ];;\n",
    "Maple": "L := [[-2, 3, 1], [2, 1, 3]]:\n",
    "Mathematica": "Out[3]= {{-2, 3, 1}, {2, 1, 3}}\n",
    "Mathematica's lines": "{-2, 3, 1}\n{2, 1, 3}\n",
    "pandas": ",0,1,2\n0,-2,3,1\n1,2,1,3\n",
    "pandas with no index": "0,1,2\n-2,3,1\n2,1,3\n",
    "pandas with tabs": "\ta\tb\tc\n0\t-2\t3\t1\n1\t2\t1\t3\n",
    "write.csv": '"","V1","V2","V3"\n"1",-2,3,1\n"2",2,1,3\n',
    "write.csv2": '"";"V1";"V2";"V3"\n"1";-2;3;1\n"2";2;1;3\n',
    "columns in another order": "w3,w2,w1\n1,3,-2\n3,1,2\n",
    "columns as text sorts them": "\tw(2)\tw(1)\tw(3)\n0\t3\t-2\t1\n1\t1\t2\t3\n",
    "a title": "My elements\nw3,w2,w1\n1,3,-2\n3,1,2\n",
    "a note": "w1,w2,w3,note\n-2,3,1,my example\n\n# a comment\n2,1,3,one, or #2\n",
    "numbers that are notes": 'id;x0;x1;x2;length;my note\n1;-2;3;1;4;"a;b"\n2;2.0;1;3;1\n',
    "one column": 'name,permutation\nfirst,"[-2, 3, 1]"\nsecond one,2 1 3\n',
    "write.table with a note": '"V2" "V1" "V3" "note"\n"1" 3 -2 1 "a b"\n"2" 1 2 3 "c"\n',
    "a length beside the element": 'length,perm\n3,"-2,3,1"\n1,"2,1,3"\n',
    "a length beside unnumbered entries": "length;a;b;c\n3;-2;3;1\n1;2;1;3\n",
    "a count whose heading starts with #": "w1,w2,w3,# of terms\n-2,3,1,4\n2,1,3,4\n",
    "line breaks in notes": 'w1,w2,w3,"my\nnote"\n-2,3,1,"as in\n1,2,3\n#\n[]"\n2,1,3,5"\n',
    "headings that are no names": "size (cm),w\n1,-2 3 1\n2,2 1 3\n",
    "the letter s for the entries": "s1,s2,s3\n-2,3,1\n2,1,3\n",
    "a title with a space": "Signed permutation\n-2 3 1\n2 1 3\n",
    "a title with the name of a note": "Elements of small length\n-2 3 1\n2 1 3\n",
    "MATLAB": "A = [-2 3 1; 2 1 3];\n",
    "MATLAB on two lines": "[-2, 3, 1\n  2, 1, 3]\n",
    "columns": "[-2; 3; 1]\n[2\n1\n3]\n",
    "NumPy's broken rows": "[[-2  3\n   1]\n [ 2  1\n   3]]\n",
    "LaTeX": "$\\overline{2}\\,3\\,1$\n[2,\\,1,\\,3]\n",
    "JSON with notes": json.dumps({"all": [{"permutation": w, "note": '#"] [1]'} for w in BOTH]}),
    "Markdown": "```json\n// a comment\n[[-2, 3, 1], [2, 1, 3]]\n```\n",
    "exponents": "-2.00E+00;3E+00;1\n2.000000000000000000e+00 1 3\n",
    "FindStat": "# Values\n[-2,3,1] => 4\n[2,1,3]   => -1\n",
    "write.table": '"V1" "V2" "V3"\n"1" -2 3 1\n"2" 2 1 3\n',
}


def read(text, encoding="utf-8"):
    return [w for _, w in read_permutations(io.BufferedReader(io.BytesIO(text.encode(encoding))))]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_in_every_encoding_and_line_ending(form):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
        for ending in ("\n", "\r\n", "\r"):
            assert read(FORMS[form].replace("\n", ending), encoding) == BOTH


def test_the_output_of_expand_reads_back(capsys):
    main(["expand", "-2,3,1", "--json"])
    main(["expand", "2,1,3", "--json"])
    lines = capsys.readouterr().out
    assert read(lines) == BOTH
    assert read(json.dumps(list(map(json.loads, lines.splitlines())), indent=1)) == BOTH


def test_a_list_may_be_one_very_long_line():
    assert read(json.dumps(BOTH * 60_000)) == BOTH * 60_000


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(1,2)(3,-3)", "cycle notation"),
        ("0,-2,3,1\n1,2,1,3", "index of the row"),
        ("[[-2,3,1],[2,1]", "never closed"),
        ("w1,w3\n2,1", "a gap or a repeat"),
        ("u1,u2,v1,v2\n2,1,1,2", "two lists"),
        ("note,w1,w2\na,1,2,1", "4 cells"),
        ("w2,w1,note\n2,,a", "entry 1"),
        ("w2,w1\n#N/A,1", "spreadsheet error"),
        ("w1,w2,note\n,,a", "are empty"),
        ("[[1,,2]]", "empty"),
        ("[[1, 2, ..., 9]]", "NumPy left out"),
        ("[[1], 2]", "outside"),
        ('{"rank": 3}', "no key"),
        ("[[2,1]]]", "closes no list"),
        ('[{"permutation": [2, 1]}, {"perm": [1, -2]}]', "no key"),
        ('{"a": {"permutation": [2, 1]}, "b": {"perm": [1, -2]}}', "no key"),
        ('{"permutation": [2, 1], "permutation": [1, -2]}', "repeats a key"),
        ('[{"permutation": [2, 1]} {"permutation" [1]}]', "JSON is broken"),
        ('w,note\n2 1,"open\n1 2,x\n', "never closed"),
        ('w,note\n2 1,"open\n1 2,"x"\n', "never closed"),
        ("id,w\n#1,2 1", "comment or a row"),
        ("w,x1,x2\n-1,2,1", "two lists"),
        ("[2 1; 1 3 2]", "differ in length"),
        ("[2, 1] [1]", "several lists"),
        ('{"a": [1, -2], "b": {"permutation": [2, 1]}}', "no key"),
        ("weight,a,b\n3,1,2", "names no element"),
        ("2*beta*GP[2, 1] + GP[3]", "does not name its element"),
        ("[]", "no elements"),
        ("2,1'", "integer"),
        ("[" * 99, "nested too deeply"),
    ],
)
def test_errors_name_their_cause(text, cause):
    assert any(cause in str(w) for w in read(text) if isinstance(w, ValueError))


def is_refused(text):
    found = read(text)
    return found and all(isinstance(w, ValueError) for w in found)


@pytest.mark.parametrize("header", ["", "a,b\n"])
@pytest.mark.parametrize(
    "row",
    [
        '3,"1,-2"',
        "3,'1 -2'",
        '"1,-2",3',
        "3;1,-2",
        "3\t1 -2",
        "3,1 -2",
        '"3;1,-2"',
        '["3", "1,-2"]',
    ],
)
def test_cells_are_never_joined_into_one_element(header, row):
    assert is_refused(header + row)


@pytest.mark.parametrize(
    "text",
    ["[ (1,2), (1,3,2) ]", "(1,2)\n(1,3,2)", "[ ( 1, 2) ]", "(1 3 2)", "[ (2,1)(3,4) ]"]
    + ['name,w\na,"(1,3,2)"', '{"permutation": "(1,3,2)"}', "{Cycles[{{1, 2}}]}"],
)
def test_cycles_are_not_taken_for_one_line_forms(text):
    assert is_refused(text)


def test_tuples_as_python_prints_them_are_one_line_forms():
    elements = list(permutations([1, 2, 3]))
    assert read(repr(elements).replace(" ", "")) == elements
    assert read(repr(elements)) == read("\n".join(map(repr, elements))) == elements


@pytest.mark.parametrize("title", ["", "Title\n"])
@pytest.mark.parametrize(
    "line", ["s_1s_0", "s1 s0", "s[1]", "s1*s2", "s1,s0", "r1r2", "e", "w0", "NA", "GQ[1]"]
)
def test_what_may_be_meant_as_an_element_is_no_header(title, line):
    error, element = read(f"{title}{line}\n2,1\n")
    assert isinstance(error, ValueError) and element == (2, 1)


def test_a_missing_bracket_spoils_only_its_line():
    error, element = read("[-2, 3, 1\n[2, 1]\n")
    assert "never closed" in str(error) and element == (2, 1)


def test_a_spreadsheet_of_another_code_page_is_read_unless_an_entry_is_damaged():
    table = "Numéro;w1;w2;État\n1;2;1;déjà vu\n2;–2;1;\n"
    element, error = read(table, "cp1252")
    assert element == (2, 1) and "save the file as UTF-8" in str(error)
    assert read(table) == [(2, 1), (-2, 1)]
    assert read("Données\n2;1\n", "cp1252") == [(2, 1)]
    assert all(isinstance(w, ValueError) for w in read("–1\n", "cp1252") or [None])


@pytest.mark.parametrize("separator", ",;\t ")
def test_a_first_row_that_may_be_a_header_or_the_identity_is_refused(separator):
    error, element = read("1,2,3\n\n-2,3,1\n".replace(",", separator))
    assert "header" in str(error) and element == (-2, 3, 1)


@pytest.mark.parametrize(
    "text", ["1,2", "[1,2]\n[2,1]", "w1,w2\n1,2\n2,1", "1,2\n2,1,3", "12\n21", "(1, 2)\n(2, 1)"]
)
def test_a_first_row_that_cannot_be_a_header_is_the_identity(text):
    assert read(text)[0] == (1, 2)


def test_lists_keep_to_the_limit_on_rank():
    with limits.override(rank=2):
        assert all("limit" in str(error) for error in read(FORMS["Python"]))
