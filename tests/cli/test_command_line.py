import json
import subprocess
import sys

import pytest
from reference import groups

import sage_kh
from sage_kh import k_stanley
from sage_kh.cli import main
from sage_kh.cli._arguments import _STATEMENTS
from sage_kh.jobs._statement_names import PARAMETERS

EXPANSION = "GQ[2, 1] + GQ[3] + beta*GQ[3, 1]"
WITHOUT_SAGE = "import sys; sys.modules['sage'] = sys.modules['passagemath_combinat'] = None; "


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(list(map(str, arguments)))
        return (status, *capsys.readouterr())

    return run


def without_sage(code, *arguments, stdin=b""):
    command = [sys.executable, "-c", WITHOUT_SAGE + code, *arguments]
    return subprocess.run(command, input=stdin, capture_output=True)


@pytest.mark.parametrize(
    "entries", [["-2,3,1"], ["-2", "3", "1"], ["-2,", "3,", "1"], ["--", "-231"]]
)
def test_expand(run, entries):
    assert run("expand", *entries) == (0, EXPANSION + "\n", "")


def test_expand_prints_what_sage_prints(run, random):
    for cartan_type in "BCD" * 5:
        w = groups.random_element(random, 4, cartan_type)
        assert run("expand", w, "--type", cartan_type)[1] == f"{k_stanley(w, cartan_type)}\n"
    assert run("expand", "[]")[1] == f"{k_stanley([])}\n"


def test_formats(run):
    assert json.loads(run("expand", "--json", "-2,3,1")[1]) == {
        "permutation": [-2, 3, 1],
        "type": "C",
        "basis": "GQ",
        "terms": [
            {"shape": [2, 1], "coefficient": 1, "beta": 0},
            {"shape": [3], "coefficient": 1, "beta": 0},
            {"shape": [3, 1], "coefficient": 1, "beta": 1},
        ],
    }
    latex = r"G^C_{\overline{2}\,3\,1} = GQ_{2,1} + GQ_{3} + \beta GQ_{3,1}"
    assert run("expand", "-2,3,1", "--latex")[1] == latex + "\n"
    for form in ("text", "json", "latex"):
        assert "conjectural" in run("expand", "-1", "--algorithm", "tableaux", "--format", form)[1]
    assert json.loads(run("insert", "1,0,2,0,1,0", "--json")[1]) == {
        "P": [[2, 1, 0], [1, 0]],
        "Q": [[[1], [2], [3]], [[4, 5], [6]]],
    }
    assert (
        run("insert", "102010") == run("insert", *"102010")
        and "| 4,5 |" in run("insert", "102010")[1]
    )


def test_good_lines_are_answered_beside_bad_ones(run, tmp_path):
    path = tmp_path / "elements.csv"
    path.write_text("-2;3;1\n\n1;1\n2;1\n", encoding="utf-16")
    status, output, errors = run("expand", "--file", path)
    assert (status, output) == (2, f"[-2, 3, 1]: {EXPANSION}\n[2, 1]: GQ[1]\n")
    assert errors == "sage-kh: error: line 3: 1 is repeated, up to sign, in [1, 1]\n"
    assert "line 1: [-2, 3, 1] has an odd" in run("expand", "--file", path, "--type", "D")[2]
    assert run("verify", "--file", path)[:2] == (2, "")


@pytest.fixture
def save(tmp_path):
    def save(text, name="elements"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


ELEMENTS = "[]\n1\n2,1,4,3\n2,1,3,4,5,6,7,8,10,9\n"


@pytest.mark.parametrize("cartan_type", "ABCD")
@pytest.mark.parametrize("form", ["text", "json", "latex"])
@pytest.mark.parametrize("more", [[], ["--shape", "3,1"], ["--algorithm", "tableaux"]])
def test_every_output_of_expand_reads_back(run, save, cartan_type, form, more):
    if cartan_type == "A" and "tableaux" in more:
        more = ["--shape", "1"]
    elements = save(ELEMENTS + ("" if cartan_type == "A" else "-2,3,-1\n"))
    expected = run("expand", "--file", elements, "--type", cartan_type)
    output = run("expand", "--file", elements, "--type", cartan_type, "--format", form, *more)[1]
    path = save(output, "output")
    assert run("expand", "--file", path, "--type", cartan_type) == expected and expected[0] == 0
    if form != "text":
        assert run("expand", "--file", path) == expected


@pytest.mark.parametrize("cartan_type", "BCD")
@pytest.mark.parametrize("form", ["json", "latex", "table", "report"])
def test_a_file_is_read_in_the_type_that_it_records(run, save, cartan_type, form):
    found = [{"permutation": [-2, 3, -1]}]
    text = {
        "table": f'type,w\n{cartan_type},"-2,3,-1"',
        "report": json.dumps(
            {"counterexamples": found, "parameters": {"cartan_type": cartan_type}}
        ),
    }.get(form) or run("expand", "-2,3,-1", "--type", cartan_type, "--format", form)[1]
    path, plain = save(text), save("-2,3,-1", "plain")
    for command in (["expand"], ["verify", "--jobs", 1]):
        expected = run(*command, "--file", plain, "--type", cartan_type)
        assert run(*command, "--file", path) == expected and expected[0] == 0
        status, output, errors = run(*command, "--file", path, "--type", "DB"[cartan_type == "D"])
        assert (status, output) == (2, "") and f"records type {cartan_type}" in errors


def test_one_check_has_one_type(run, save):
    path = save(run("expand", "2,1", "--json", "--type", "B")[1] + "2,1\n")
    assert run("expand", "--file", path)[1] == "[2, 1]: 2*GP[1] + beta*GP[2]\n[2, 1]: GQ[1]\n"
    status, output, errors = run("verify", "--file", path)
    assert (status, output) == (2, "") and "types B and C" in errors


def test_the_user_decides_whether_a_row_of_column_numbers_is_a_header(run, save):
    path = save("1,2,3\n-2,3,1\n")
    status, _, errors = run("expand", "--file", path)
    assert status == 2 and "--header" in errors and "--no-header" in errors
    assert run("verify", "--file", path)[:2] == (2, "")
    assert "1 element and" in run("verify", "--file", path, "--header")[1]
    assert "2 elements and" in run("verify", "--file", path, "--no-header")[1]
    assert run("expand", "--file", path, "--header") == (0, f"[-2, 3, 1]: {EXPANSION}\n", "")


@pytest.mark.parametrize("command", ["expand", "verify"])
@pytest.mark.parametrize("text", ["", "w1,w2\n", "[]\n"])
def test_a_file_with_no_element_is_an_error(run, save, command, text):
    assert run(command, "--file", save(text))[:2] == (2, "")


def test_a_second_file_does_not_replace_the_first(run, save, capsys):
    with pytest.raises(SystemExit, match="2"):
        run("verify", "--file", save("1,1"), "--file", save("2,1", "other"))
    assert "more than once" in capsys.readouterr().err


@pytest.mark.parametrize(
    "command",
    [
        "product {} 1",
        "product 20 2 --shape {}",
        "product 1 {} --basis G",
        "classes {} 1 --grassmannian",
    ],
)
def test_digits_that_may_be_one_part_or_two_are_refused(run, command):
    status, _, errors = run(*command.format("21").split())
    assert status == 2 and "write 2,1" in errors and "or 21, with the comma" in errors
    assert [run(*command.format(shape).split())[0] for shape in ("2,1", "21,", "12")] == [0, 0, 0]


@pytest.mark.parametrize("bad", ["\x1b[2J", "\0", "\x9b", "\u202e", "\r", "\x07"])
def test_control_characters_are_never_echoed(run, save, capsys, bad):
    errors = ""
    for text in (f"2,{bad}x", f'[[1, "{bad}"]]', f"w1,w3,{bad}\n1,2", f"[[1], {bad}x]"):
        errors += run("expand", "--file", save(text))[2]
    if bad != "\0":
        errors += run("expand", "--file", save("", bad))[2]
    for arguments in (
        ["insert", bad + "x"],
        ["classes", 1, 1, "--space", bad],
        ["product", bad, "x"],
    ):
        errors += run(*arguments)[2]
    for arguments in (["verify", 1, bad], ["expand", f"--{bad}"]):
        with pytest.raises(SystemExit):
            run(*arguments)
        errors += capsys.readouterr().err
    assert errors.count("error") >= 9 and errors.replace("\n", "").isprintable()


def test_verify(run, tmp_path):
    status, output, errors = run("verify", 4, "--json")
    expected = {"rank": 4, "holds": True, "elements": 384, "tableaux": 1052, "counterexamples": []}
    assert (status, errors) == (0, "") and expected.items() <= json.loads(output).items()
    assert run("verify", 3, "--statement", "two-term")[0] == 1
    assert run("verify", 2, "--statement", "words", "--degree", 5)[0] == 0
    assert "seed 2: 3 elements" in run("verify", 9, "--random", 3, "--length", 7, "--seed", 2)[1]
    (tmp_path / "list").write_text("-2 3 1\n")
    assert "1 element and 3 tableaux" in run("verify", "--file", tmp_path / "list")[1]
    assert set(_STATEMENTS) == {"main", *PARAMETERS}


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("expand 1.5", "float"),
        ("expand --file missing", "No such file"),
        ("expand 1 --file missing", "not both"),
        ("insert 0 1000000000000", "SAGE_KH_MAX_LETTER"),
        ("expand 1,2 -2,-1", "several entries"),
        ("expand (1,3,2)", "write [1,3,2]"),
        ("expand (3,1,2)", "[2, 3, 1] for the cycle"),
        ("polynomial (1,2)", "cycle notation"),
        ("expand 2,1 --header", "go with a file"),
        ("verify 3 --no-header", "goes with --file"),
        ("verify -1", "nonnegative"),
        ("verify 9", "GB"),
        ("verify", "give a rank"),
        ("verify 3 --jobs 0", "at least 1"),
        ("verify 3 --length 2", "goes with --random"),
        ("verify 3 --statement words", "rank and degree"),
    ],
)
def test_errors(run, arguments, message):
    status, output, errors = run(*arguments.split())
    assert (status, output) == (2, "") and message in errors


def test_commands_work_without_sage():
    code = "from sage_kh.cli import main; sys.exit(main())"
    assert (
        without_sage(code, "expand", stdin=b"-2 3 1").stdout.decode()
        == f"[-2, 3, 1]: {EXPANSION}\n"
    )
    assert without_sage(code, "insert", "102").returncode == 0
    assert b"holds" in without_sage(code, "verify", "4").stdout


def test_a_sage_class_says_what_to_install():
    errors = without_sage("from sage_kh import GQFunctions").stderr.decode()
    assert "ImportError: this part of sage_kh needs SageMath" in errors and "passagemath" in errors


def test_products_polynomials_and_classes_are_those_of_sage(run):
    G2 = sage_kh.FlagKTheory("G2/P2", "roots")

    def read(text, ring):
        names = {**ring.base_ring().gens_dict_recursive(), ring.prefix(): ring}
        return eval(text.replace("^", "**").replace("[]", "[()]"), names)

    GQ, K = sage_kh.GQFunctions(), sage_kh.FlagKTheory(["D", 3], True)
    X, Z = sage_kh.GrassmannianKTheory("OG(2, 8)", "roots"), sage_kh.FlagKTheory("A3", "characters")
    Q = sage_kh.GrassmannianKTheory("OG(3, 7)", "roots", quantum=True)
    flags = sage_kh.FlagKTheory("A2", quantum=True)
    IG = sage_kh.GrassmannianKTheory("IG(2, 6)", quantum=True)
    QG = sage_kh.FlagKTheory("G2", "roots", quantum=True)
    F = sage_kh.FlagKTheory("C3", dimensions=[1, 3])
    L, f = sage_kh.GrassmannianKTheory("B4"), sage_kh.grothendieck_polynomial([3, -1, 2], "B", True)
    for arguments, expected in [
        ("product 3,1 2", GQ[3, 1] * GQ[2]),
        ("product 2,2 1 --basis G", sage_kh.GFunctions()[2, 2] * sage_kh.GFunctions()[1]),
        ("expand 2,1,4,3 --type A", k_stanley([2, 1, 4, 3], "A")),
        ("polynomial 3,-1,2 --type B --double", f),
        ("classes -2,-1 3,-2,-1 --type D --rank 3 --equivariant", K[-2, -1] * K[3, -2, -1]),
        ("classes 3,1 2 --space OG(4,9) --algorithm fixed_points", L[3, 1] * L[2]),
        (
            "classes 2431 3,1 --space E6/P1",
            sage_kh.FlagKTheory("E6/P1")[2, 4, 3, 1] * sage_kh.FlagKTheory("E6/P1")[3, 1],
        ),
        ("classes 1,2 2 --type G --rank 2 --nodes 2 --scalars roots", G2[1, 2] * G2[2]),
        ("classes 3,1 2 --type B --rank 4 --grassmannian --nodes 4", L[3, 1] * L[2]),
        ("classes 3,1 2 --type B --rank 4 --grassmannian", L[3, 1] * L[2]),
        ("classes 2,0 2,1 --space OG(2,8) --scalars roots", X[2, 0] * X[2, 1]),
        ("classes 2 2 --type D --rank 4 --dimension 2 --scalars roots", X[2] ** 2),
        ("classes 3,1 3,2 --space OG(3,7) --scalars roots --quantum", Q[3, 1] * Q[3, 2]),
        ("classes 3,2,1 2,3,1 --space Fl(3) --quantum", flags[3, 2, 1] * flags[2, 3, 1]),
        ("classes 1,2 2,1 --space G2 --quantum --scalars roots", QG[1, 2] * QG[2, 1]),
        ("classes 2 2,1 --space IG(2,6) --quantum --algorithm recursion", IG[2] * IG[2, 1]),
        ("classes 2,3,1 1,3,2 --type A --rank 3 --scalars characters", Z[2, 3, 1] * Z[1, 3, 2]),
        ("classes -1,3,2 1,3,2 --rank 3 --dimensions 1,3", F[-1, 3, 2] * F[1, 3, 2]),
    ]:
        assert read(run(*arguments.split())[1], expected.parent()) == expected
        terms = json.loads(run(*arguments.split(), "--json")[1])["terms"]
        # A class has a term for each monomial in the q.
        classes = {
            str(t.get("shape") or t.get("permutation") or t.get("word") or []) for t in terms
        }
        assert len(classes) == len(expected)
        assert "=" in run(*arguments.split(), "--latex")[1]
    assert run("polynomial", "1,3,2", "--type", "A")[1].strip() == "a1 + a2 + beta*a1*a2"
    for arguments, cause in [
        ("classes 1 1 --space Gr(2,4) --rank 3", "takes neither"),
        ("classes 1 1 --grassmannian --quantum", "one rank"),
        ("classes 2,1 2,1 --space Fl(2;4)", "descent"),
        ("classes 1,3 1 --space E6/P1", "ends in the node 3"),
        ("classes 1 1 --type E --rank 9", "unknown type"),
        ("product 2,2 1", "not a strict partition"),
        ("classes -1 2,1 --type D", "odd number of signs"),
        ("classes 5 1 --grassmannian --rank 4", "too wide"),
        ("expand -1 --type A", "has signs"),
    ]:
        status, _, error = run(*arguments.split())
        assert status == 2 and cause in error


def test_insert_takes_each_rule(run):
    found = json.loads(run("insert", "451132", "--rule", "orthogonal", "--json")[1])
    assert (found["P"], found["Q"]) == sage_kh.orthogonal_hecke("451132")
    assert found["rule"] == "orthogonal"
    assert "5',6'" in run("insert", "423122", "--rule", "symplectic")[1]
    status, _, error = run("insert", "232", "--rule", "symplectic")
    assert status == 2 and "letter number 3" in error


@pytest.mark.parametrize(
    "text", ["[-2, -1]: GP[1]", '{"permutation": [-2, -1], "basis": "GP", "terms": []}']
)
def test_an_expansion_in_gp_needs_its_type(run, save, text):
    status, output, errors = run("expand", "--file", save(text))
    assert (status, output) == (2, "") and "type B or D; say which with --type" in errors
    assert run("expand", "--file", save(text), "--type", "D")[1].strip() == "[-2, -1]: GP[1]"


def test_an_expansion_in_g_is_of_type_a(run, save):
    assert run("expand", "--file", save("[2, 1]: G[1]"))[1].strip() == "[2, 1]: G[1]"
    assert run("verify", "--file", save("[2, 1]: G[1]"))[0] == 2


@pytest.mark.parametrize(
    "text, cause",
    [
        ("[[(1, 2)], [(1, 3, 2)]]", "lists of cycles"),
        ('reduced_word\n"1,2"', "names no element"),
        ('id,shape\n7,"2,1"', "names no element"),
        ("n,x,y\n3,1,-2", "names no element"),
    ],
)
def test_other_data_is_not_read_as_one_line_forms(run, save, text, cause):
    status, output, errors = run("expand", "--file", save(text))
    assert (status, output) == (2, "") and cause in errors
