"""The subcommands of ``sage-kh``.

Each subcommand is the function of the same name. It takes the options that ``_arguments.parse``
returns, prints its result, and returns the exit status.
"""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

from .._text import typeset
from .._text.cartan import type_of
from .._text.data_files.reader import read_permutations
from .._text.data_files.rows import ExpandedElement, read_arguments
from .._text.words import read_word
from ..core.functions import _k_stanley
from ..core.insertion._bijection import insert_word
from ..core.permutations._cartan import TYPES, C, Cartan
from ..core.permutations._signed import OneLine, latex_form
from ..core.tableaux._set_valued import entry_text
from ..jobs._dask_cluster import connect
from ..jobs._statement_names import PARAMETERS
from . import _classes, _products

SUCCESS, COUNTEREXAMPLE, ERROR = range(3)


def print_diagnostic(kind: str, message: object) -> None:
    """Print a message to the standard error. Its ``kind`` is ``"error"`` or ``"warning"``."""
    print(f"sage-kh: {kind}: {typeset.escaped(str(message))}", file=sys.stderr)


def _elements(options: Namespace) -> Iterator[tuple[int, OneLine | ValueError, Cartan]]:
    """Yield (line number, element, Cartan type) for each element in the file or standard input.

    For a line that cannot be read, a ``ValueError`` takes the place of the element.
    """
    path = "-" if options.file is None else options.file
    with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream:
        for number, w in read_permutations(stream, options.header):
            if isinstance(w, ValueError):
                yield number, w, C
                continue
            try:
                yield number, tuple(w), _type_in_file(w, options.type)
            except ValueError as error:
                yield number, error, C


def _type_in_file(w: OneLine, named: Cartan | None) -> Cartan:
    """Return the Cartan type of an element ``w`` that was read from a file.

    ``named`` is the value of ``--type``, and must agree with a type that the file records. Without
    either, the basis of a recorded expansion decides, and the default is type C.
    """
    if recorded := type_of(w):
        if named not in (None, recorded):
            raise ValueError(
                f"the file records type {recorded}, and --type is {named}; "
                "leave out --type to read the file in its own type"
            )
        return recorded
    if named or not isinstance(w, ExpandedElement):
        return named or C
    cartan, *others = (cartan for cartan in TYPES.values() if cartan.basis == w.basis)
    if others:
        raise ValueError(
            f"an expansion in {w.basis} is of type {cartan} or {others[0]}; say which with --type"
        )
    return cartan


def expand(options: Namespace) -> int:
    """Print the expansion of the K-Stanley function of each element, and return the exit status.

    The elements come from the arguments, a file or the standard input. An invalid line is reported,
    and does not stop the other lines.
    """
    if options.entries and options.file:
        raise ValueError("give a signed permutation or --file, not both")
    if options.entries and options.entries != ["-"]:
        if options.header is not None:
            raise ValueError("--header and --no-header go with a file")
        element = read_arguments(options.entries)
        print(_expansion_line(element, options.type or C, options, labelled=False))
        return SUCCESS
    if not options.file and not options.entries and sys.stdin.isatty():
        raise ValueError("give a signed permutation, such as -2,3,1, or --file PATH")
    status, number = SUCCESS, 0
    for number, w, cartan in _elements(options):
        try:
            if isinstance(w, ValueError):
                raise w
            print(_expansion_line(w, cartan, options, labelled=True), flush=True)
        except ValueError as error:
            print_diagnostic("error", f"line {number}: {error}")
            status = ERROR
    if not number:
        source = "the input" if options.file in (None, "-") else options.file
        raise ValueError(f"{source} has no signed permutations, so nothing was expanded")
    return status


def _expansion_line(w: OneLine, cartan: Cartan, options: Namespace, labelled: bool) -> str:
    """Return the text of the K-Stanley expansion of ``w``, or of its coefficient at ``--shape``.

    With ``labelled``, plain text starts with the element. JSON and LaTeX always name it.
    """
    basis, degree = cartan.basis, cartan.length(w)
    conjectural, latex = options.algorithm == "tableaux", options.format == "latex"
    shape = None if options.shape is None else _products.read_index(options.shape, basis)
    if shape is None or conjectural:
        expansion = _k_stanley.expand(w, cartan, options.algorithm)
    else:
        expansion = {shape: _k_stanley.coefficient(w, shape, cartan)}
    if shape is not None:
        expansion = {shape: expansion[shape]} if expansion.get(shape) else {}
    if options.format == "json":
        terms = _products.json_terms(expansion, degree)
        flags: dict[str, Any] = {"conjectural": True} if conjectural else {}
        flags |= {} if shape is None else {"only": shape}
        return json.dumps(
            {"permutation": w, "type": cartan, "basis": basis, "terms": terms, **flags}
        )
    name = f"G^{cartan}_{{{latex_form(w)}}}"
    if shape is None:
        text = typeset.expansion_text(expansion, basis, degree, latex)
    else:
        text = typeset.coefficient_text(expansion.get(shape, 0), sum(shape) - degree, latex)
        name = rf"[{typeset.latex_basis_element(basis, shape)}]\, {name}"
    if options.format == "latex":
        remark = r" \quad \text{(conjectural)}" if conjectural else ""
        return f"{name} = {text}{remark}"
    label = f"{list(w)}: " if labelled else ""
    return f"{label}{text}  (conjectural)" if conjectural else label + text


def _print_result(options: Namespace) -> int:
    """Print the text from the function of ``_products`` that the subcommand names, and return 0."""
    print(getattr(_products, options.command)(options))
    return SUCCESS


product = polynomial = _print_result


def classes(options: Namespace) -> int:
    """Print the product of two Schubert classes, and return the exit status."""
    print(_classes.classes(options))
    return SUCCESS


def insert(options: Namespace) -> int:
    """Print the insertion tableau P and the recording tableau Q of a word, and return 0."""
    P, Q = insert_word(read_word(" ".join(options.letters)), options.rule)
    if options.format == "json":
        rule = {} if options.rule == "kraskiewicz" else {"rule": options.rule}
        print(json.dumps({"P": P, "Q": Q, **rule}))
        return SUCCESS
    texts = {
        "P": [list(map(str, row)) for row in P],
        "Q": [[",".join(map(entry_text, cell)) for cell in row] for row in Q],
    }
    for name, rows in texts.items():
        grid = typeset.shifted_grid(rows)
        if options.format == "latex":
            print(f"{name} = {typeset.ytableau(grid)}")
        else:
            print(f"{name} =", *typeset.boxed_lines(grid, unicode=False), sep="\n")
    return SUCCESS


def verify(options: Namespace) -> int:
    """Run a check, print its report, and return the exit status."""
    for name, allowed, partner in (
        ("length", options.random is not None, "--random"),
        ("seed", options.random is not None or options.fingerprint, "--random or --fingerprint"),
        ("type", options.statement == "main", "the main conjecture, and not with --statement"),
        ("header", options.file is not None, "--file"),
        ("degree", options.statement == "words", "--statement words"),
    ):
        if getattr(options, name) is not None and not allowed:
            raise ValueError(f"--{name} goes with {partner}")
    if (options.bound is None) == (options.file is None):
        raise ValueError("give a rank, as in `sage-kh verify 6`, or --file PATH, but not both")
    with ExitStack() as stack:
        running = {"jobs": options.jobs, "checkpoint": options.checkpoint}
        if options.scheduler:
            client = stack.enter_context(connect(options.scheduler))
            running["executor"] = client.get_executor()
        report = _report(options, running)
    print(json.dumps(report.to_dict()) if options.format == "json" else report)
    if report.holds:
        return SUCCESS
    return COUNTEREXAMPLE if report.counterexamples else ERROR  # an element was left out


def _elements_of_one_type(options: Namespace) -> tuple[list[Any], Cartan]:
    """Return the elements in the file, and their common Cartan type.

    If a line is invalid or the types differ, raise ``ValueError``.
    """
    lines = list(_elements(options))
    bad = [(number, w) for number, w, _ in lines if isinstance(w, ValueError)]
    for number, error in bad:
        print_diagnostic("error", f"line {number}: {error}")
    if bad:
        raise ValueError("nothing was checked")
    cartan, *others = sorted({cartan for _, _, cartan in lines}) or [C]
    if others:
        raise ValueError(
            f"the file has elements of types {cartan} and {others[0]}; check each type in a file "
            "of its own"
        )
    return [w for _, w, _ in lines], cartan


def _report(options: Namespace, running: dict[str, Any]) -> Any:
    """Run the check that the options select, and return its report.

    ``running`` has the keyword arguments ``jobs``, ``checkpoint`` and perhaps ``executor``.
    """
    # Imported here, so that the other commands start at once.
    from ..conjectures import verify as checks

    bound, seed = options.bound, options.seed or 0
    if options.type:
        running["cartan_type"] = options.type
    if options.file is not None:
        elements, running["cartan_type"] = _elements_of_one_type(options)
        return checks.verify_elements(elements, **running)
    if options.random is not None:
        return checks.verify_random(bound, options.length, options.random, seed=seed, **running)
    if options.statement == "main":
        return checks.verify_conjecture(
            bound, fingerprint=options.fingerprint, seed=seed, **running
        )
    bounds = {PARAMETERS[options.statement][0]: bound, "degree": options.degree}
    return checks.verify_statement(options.statement, **bounds, **running)
