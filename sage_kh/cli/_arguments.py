"""The parser for the arguments of ``sage-kh``, with one function for each subcommand."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from .. import __version__
from .._text.typeset import escaped
from ..core.insertion._bijection import RULES
from ..core.permutations._cartan import TYPES
from ..jobs._statement_names import PARAMETERS

_STATEMENTS = ("main", *PARAMETERS)


class _Parser(argparse.ArgumentParser):
    """An argument parser that escapes control characters in its error messages."""

    def error(self, message: str) -> NoReturn:
        super().error(escaped(message))


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Return the options in a list of command-line arguments.

    The attribute ``command`` names the subcommand. A usage error exits with status 2.
    """
    parser = _Parser(
        prog="sage-kh",
        description="K-theoretic Schubert calculus (arXiv:2503.16641).",
        epilog="Exit status: 0 success, 1 counterexample, 2 error, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"sage-kh {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    _add_expand(commands)
    _add_product(commands)
    _add_polynomial(commands)
    _add_classes(commands)
    _add_insert(commands)
    _add_verify(commands)
    # No option starts with a digit, and a leading space keeps argparse from seeing one in -2,3,1.
    options = parser.parse_args([f" {a}" if re.match(r"-[0-9.]", a) else a for a in arguments])
    if files := getattr(options, "file", None):
        if len(files) > 1:
            parser.error("--file is given more than once; run the command for each file")
        (options.file,) = files
    for name in ("file", "checkpoint"):
        if getattr(options, name, None):
            setattr(options, name, re.sub(r"^ (?=-[0-9.])", "", getattr(options, name)))
    return options


def _cartan_type(text: str) -> str:
    """Return the Cartan type of a letter, or any other text unchanged for argparse to refuse."""
    return TYPES.get(text.upper(), text)


def _add_formats(command: argparse.ArgumentParser, *formats: str) -> None:
    """Add ``--format`` to a subcommand, and a flag such as ``--json`` for each format but text."""
    group = command.add_mutually_exclusive_group()
    group.add_argument("--format", choices=("text", *formats), default="text", help="of the output")
    for name in formats:
        group.add_argument(
            f"--{name}", dest="format", action="store_const", const=name, help=f"--format {name}"
        )


def _add_file(command: argparse.ArgumentParser, group: Any) -> None:
    """Add ``--header`` to a subcommand, and ``--file`` to ``group``.

    The ``group`` is the subcommand itself, or one of its groups of mutually exclusive options.
    """
    group.add_argument(
        "--file", action="append", metavar="PATH", help="a list or a table of elements; - for stdin"
    )
    command.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row of the file is a header, where the row does not show that",
    )


def _add_expand(commands: Any) -> None:
    """Add the subcommand ``expand``, which expands the K-Stanley functions of some elements."""
    command = commands.add_parser("expand", help="expand a K-Stanley function in GQ, GP or G")
    command.add_argument("entries", nargs="*", help="a signed permutation, such as -2,3,1")
    _add_file(command, command)
    command.add_argument(
        "--type",
        type=_cartan_type,
        choices=("A", "B", "C", "D"),
        help="(default: the type that the file records, or else C)",
    )
    command.add_argument("--shape", help="give only the coefficient of this shape, such as 3,1")
    command.add_argument(
        "--algorithm",
        choices=("transitions", "tableaux"),
        default="transitions",
        help="transitions (default) are proved; tableaux are conjectural",
    )
    _add_formats(command, "json", "latex")


def _add_product(commands: Any) -> None:
    """Add the subcommand ``product``, which multiplies two GQ, GP or G functions."""
    command = commands.add_parser("product", help="multiply two GQ, GP or G functions")
    command.add_argument("left", help="a shape, such as 5,2,1")
    command.add_argument("right", help="another shape")
    command.add_argument("--basis", type=str.upper, choices=("GQ", "GP", "G"), default="GQ")
    command.add_argument("--shape", help="give only the coefficient of this shape")
    _add_formats(command, "json", "latex")


def _add_polynomial(commands: Any) -> None:
    """Add the subcommand ``polynomial``, which prints a Grothendieck polynomial."""
    command = commands.add_parser("polynomial", help="give a Grothendieck polynomial")
    command.add_argument("entries", nargs="+", help="a signed permutation, such as 2,-1")
    command.add_argument("--type", type=_cartan_type, choices=("A", "B", "C", "D"), default="C")
    command.add_argument("--double", action="store_true", help="with the variables b1, b2, ...")
    _add_formats(command, "json", "latex")


def _add_classes(commands: Any) -> None:
    """Add the subcommand ``classes``, which multiplies two Schubert classes.

    The variety is given either by ``--space``, or by a type, a rank and further options.
    """
    command = commands.add_parser("classes", help="multiply two Schubert classes in K-theory")
    add = command.add_argument
    add("left", help="a signed permutation, such as -2,1; in an exceptional type, a word")
    add("right", help="another one")
    add("--space", metavar="NAME", help="such as 'Gr(3, 6)', 'Fl(1, 3; 5)', 'E6/P1' or 'A1xA2'")
    add("--type", type=str.upper, choices=tuple("ABCDEFG"), help="(default: C)")
    add("--rank", type=int, metavar="N", help="of the variety (default: all ranks at once)")
    add("--grassmannian", action="store_true", help="the factors are shapes, such as 3,1")
    kind = command.add_mutually_exclusive_group()
    kind.add_argument("--dimension", type=int, metavar="D", help="of a Grassmannian's subspaces")
    kind.add_argument("--dimensions", metavar="LIST", help="of a partial flag, such as 1,3")
    kind.add_argument("--nodes", metavar="LIST", help="the marked ones, in Sage's numbering")
    add("--equivariant", action="store_true", help="with scalars b1, b2, ...")
    add("--scalars", choices=("roots", "characters"), help="with a torus, and r0, ... or z1, ...")
    add("--quantum", action="store_true", help="the quantum product, with a q for each marked node")
    add("--algorithm", metavar="NAME", help="such as 'fixed points' (default: the quickest)")
    _add_formats(command, "json", "latex")


def _add_insert(commands: Any) -> None:
    """Add the subcommand ``insert``, which applies a Hecke insertion to a word."""
    command = commands.add_parser("insert", help="insert a word, and print its two tableaux")
    command.add_argument("letters", nargs="+", help="a word, such as 1,0,2 or 102 or s_1s_0s_2")
    command.add_argument(
        "--rule",
        choices=tuple(RULES),
        default="kraskiewicz",
        help="which Hecke insertion (default: kraskiewicz)",
    )
    _add_formats(command, "json", "latex")


def _add_verify(commands: Any) -> None:
    """Add the subcommand ``verify``, which checks a conjecture.

    ``_commands.verify`` tests which of the options may be combined.
    """
    command = commands.add_parser("verify", help="check a conjecture")
    add = command.add_argument
    add(
        "bound",
        nargs="?",
        type=int,
        metavar="N",
        help="the rank, or the size of shapes or varieties",
    )
    kind = command.add_mutually_exclusive_group()
    kind.add_argument("--fingerprint", action="store_true", help="less memory, tiny error chance")
    kind.add_argument("--random", type=int, metavar="COUNT", help="check a sample of rank N")
    _add_file(command, kind)
    kind.add_argument("--statement", choices=_STATEMENTS, default="main", help="what to check")
    add(
        "--type",
        type=_cartan_type,
        choices=("B", "C", "D"),
        help="(default: the file's, or else C)",
    )
    add("--length", type=int, help="of the elements, with --random")
    add("--seed", type=int, help="with --random or --fingerprint (default: 0)")
    add("--degree", type=int, help="with --statement words")
    where = command.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=int, help="local processes (default: all cores)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    add("--checkpoint", metavar="DIR", help="save finished shards here, and resume from them")
    _add_formats(command, "json")
