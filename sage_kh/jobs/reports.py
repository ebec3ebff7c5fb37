r"""
Reports of checks

A report exists only for a check that has reached every element. Two reports of one check are equal,
however the work was shared out or resumed.

EXAMPLES::

    sage: from sage_kh import *
    sage: report = verify_conjecture(3)
    sage: report.holds, report.elements, report.tableaux, report.counterexamples
    (True, 48, 64, [])
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from .._text.cartan import with_cartan_type
from .._text.typeset import escaped
from ._statement_names import QUANTUM_SIGNS, RANK_OF_VARIETIES

# A report that leaves elements out has format 2, so that a reader of format 1 cannot think that it
# holds. A report that says how much was read from a checkpoint has format 3.
_FORMATS = (1, 2, 3)
_MOST_LINES = 10  # that a report prints of each of its lists
_NAMES = {
    "skew-GP": "skew GP conjecture",
    "lattice-GP": "lattice GP conjecture",
    "words": "word identity",
    "two-term": "two-term statement",
    "two-term-distinct": "two-term statement for distinct shapes",
    QUANTUM_SIGNS: "quantum sign conjecture",
}
_CASES = {QUANTUM_SIGNS: ("variety", "varieties")}
PROPERTY = "property"  # the statement of a report on a user's own function
# MathJax reads no command inside a text, so these characters are set between two texts.
_IN_MATHEMATICS = {
    **{character: "\\" + character for character in "_{}$%&#"},
    "\\": r"\backslash",
    "^": r"\hat{}",
    "~": r"\sim",
}


class VerificationError(RuntimeError):
    r"""
    The error for a check that could not finish, and so says nothing of the conjecture.

    EXAMPLES::

        sage: from sage_kh import *
        sage: folder = tmp_dir()
        sage: verify_conjecture(2, checkpoint=folder).holds
        True
        sage: verify_conjecture(3, checkpoint=folder)
        Traceback (most recent call last):
        ...
        VerificationError: ... holds the work of another job, ...
    """


@dataclass(frozen=True)
class Counterexample:
    r"""
    A coefficient, at `\beta = 1`, on which a conjecture and a proved method disagree.

    INPUT:

    - ``permutation`` -- the element at which the statement fails, as a tuple
    - ``shape`` -- the index of the coefficient, as a tuple
    - ``conjectured`` -- the value that the statement predicts
    - ``proved`` -- the value that the proved method gives
    - ``note`` -- (default: empty) a further description of the case

    For the tableau rules, ``conjectured`` is the number of tableaux of ``permutation`` with
    this ``shape``. For the word identity, the shape is the exponent vector of a monomial.
    For a user's property, the shape is empty, ``conjectured`` is true and ``proved`` is false.
    If the function was given a word, ``permutation`` is its Hecke product and ``note`` is the word.
    The tuple ``permutation`` keeps the Cartan type of the check, so ``k_stanley`` uses that type.
    For the quantum signs, ``permutation`` is the word of one factor, and ``shape`` that of a class
    with the negative coefficient ``proved``. The note has the variety and the other factor.

    EXAMPLES::

        sage: from sage_kh import *
        sage: verify_statement('two-term', rank=3).counterexamples[0]
        Counterexample(permutation=(-1, 3, 2), shape=(3,), conjectured=0, proved=1,
                       note='F = 2*Q[2]')
    """

    permutation: tuple[int, ...]
    shape: tuple[int, ...]
    conjectured: int
    proved: int
    note: str = ""

    def _to_dict(self) -> dict[str, Any]:
        """Return the counterexample as data for JSON."""
        return {**vars(self), "permutation": list(self.permutation), "shape": list(self.shape)}

    @classmethod
    def _from_dict(cls, data: dict[str, Any]) -> Counterexample:
        """Return the counterexample that ``_to_dict`` turned into ``data``."""
        return cls(
            **{**data, "permutation": tuple(data["permutation"]), "shape": tuple(data["shape"])}
        )


@dataclass(frozen=True, order=True)
class LeftOut:
    r"""
    An element that was not decided, with the limit that it passed or the error that it raised.

    INPUT:

    - ``permutation`` -- the element, as a tuple
    - ``reason`` -- the text of the error

    EXAMPLES::

        sage: from sage_kh import *
        sage: with limits.override(memory=20000):
        ....:     report = verify_elements([[2, 1], [3, -1, 5, 4, 8, 2, 7, 6]])
        sage: report.holds, report.elements, report.left_out[0].permutation
        (False, 1, (3, -1, 5, 4, 8, 2, 7, 6))
    """

    permutation: tuple[int, ...]
    reason: str

    def _to_dict(self) -> dict[str, Any]:
        """Return the element and its reason as data for JSON."""
        return {"permutation": list(self.permutation), "reason": self.reason}

    @classmethod
    def _from_dict(cls, data: dict[str, Any]) -> LeftOut:
        """Return the object that ``_to_dict`` turned into ``data``."""
        return cls(tuple(data["permutation"]), data["reason"])


@dataclass(frozen=True, repr=False)
class Report:
    r"""
    The outcome of a check. It is true when the statement holds.

    The ``verify_`` functions make reports. Each argument is also an attribute.

    INPUT:

    - ``statement`` -- ``'main'``, ``'property'``, or a name that ``verify_statement`` takes
    - ``parameters`` -- what was checked, such as the rank and the seed
    - ``elements`` -- the number of cases checked
    - ``tableaux`` -- the number of tableaux counted
    - ``counterexamples`` -- a list of :class:`Counterexample` objects
    - ``error_bound`` -- 0 for an exact check; with fingerprints, a bound on the chance,
      over the seed, that a false statement is reported to hold
    - ``left_out`` -- a list of :class:`LeftOut` objects, for the elements past a limit, and those
      on which a user's function raised an error
    - ``resumed`` -- for a user's function, the number of elements whose results were read from a
      checkpoint, and not computed in this call

    EXAMPLES::

        sage: from sage_kh import *
        sage: verify_conjecture(4)
        The main conjecture holds on W_4: 384 elements and 1,052 tableaux, checked exactly.
    """

    statement: str
    parameters: dict[str, Any]
    elements: int
    tableaux: int
    counterexamples: list[Counterexample]
    error_bound: float = 0.0
    left_out: list[LeftOut] = field(default_factory=list)
    resumed: int = field(default=0, compare=False)

    def __post_init__(self) -> None:
        """Give each listed element the Cartan type of the check, so that functions use it."""
        if letter := self.parameters.get("cartan_type"):
            for fields in map(vars, (*self.counterexamples, *self.left_out)):
                fields["permutation"] = with_cartan_type(fields["permutation"], letter)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @property
    def holds(self) -> bool:
        r"""
        Return whether every element was checked, and no counterexample was found.

        EXAMPLES::

            sage: from sage_kh import *
            sage: verify_statement('two-term', rank=3).holds
            False
        """
        return not self.counterexamples and not self.left_out

    @property
    def rank(self) -> int | None:
        r"""
        Return the rank of the elements, or ``None`` if the check had no rank.

        EXAMPLES::

            sage: from sage_kh import *
            sage: verify_conjecture(2).rank
            2
        """
        return self.parameters.get("rank")

    def __bool__(self) -> bool:
        return self.holds

    def _scope(self) -> str:
        """Return a phrase for the range of the check, such as "on W_4" or "up to size 5"."""
        given = self.parameters
        group = f"{given.get('cartan_type', 'W')}_{self.rank}"
        if self.statement == QUANTUM_SIGNS:
            return f"up to rank {RANK_OF_VARIETIES} and {given['size']} classes"
        if "size" in given:
            return f"up to size {given['size']}"
        if "count" in given:
            length = "" if given["length"] is None else f" of length {given['length']}"
            return f"on a sample{length} from {group} with seed {given['seed']}"
        if "degree" in given:
            return f"on {group} up to degree {given['degree']}"
        return f"on {group}" if "rank" in given else "on the given elements"

    def _verdict(self) -> str:
        """Return the words for the result: the statement holds, fails, or is undecided."""
        if self.holds:
            return "holds"
        return "FAILS" if self.counterexamples else "is UNDECIDED"

    def _name(self) -> str:
        """Return the name of the statement for use in a sentence, such as "main conjecture"."""
        if self.statement == PROPERTY:
            return f"property {self.parameters.get('name', '')}".rstrip()
        if "cartan_type" in self.parameters:
            return f"type {self.parameters['cartan_type']} conjecture"
        return _NAMES.get(self.statement, f"{self.statement} conjecture")

    def _summary(self) -> str:
        """Return one sentence with the statement, the verdict, the counts and the method."""
        one, many = _CASES.get(self.statement, ("element", "elements"))
        counts = f"{self.elements:,} {one if self.elements == 1 else many}"
        if self.tableaux == 1:
            counts += " and 1 tableau"
        elif self.tableaux:
            counts += f" and {self.tableaux:,} tableaux"
        method = "one by one" if self.statement == PROPERTY else "exactly"
        if self.error_bound:
            method = f"by fingerprints, with a chance of error of at most {self.error_bound:.1e}"
        return f"The {self._name()} {self._verdict()} {self._scope()}: {counts}, checked {method}."

    def _line(self, found: Counterexample) -> str:
        """Return the line of the printed report that describes a counterexample."""
        if self.statement == PROPERTY:
            return f"{found.note or list(found.permutation)} is a counterexample"
        note = f" ({found.note})" if found.note else ""
        bound = "at least " if self.statement == QUANTUM_SIGNS else ""
        return (
            f"{list(found.permutation)} at {list(found.shape)}: "
            f"conjectured {bound}{found.conjectured}, proved {found.proved}{note}"
        )

    def __repr__(self) -> str:
        """Return the summary, followed by the first counterexamples and undecided elements."""
        lines = [self._summary()]
        if self.resumed:
            share = f"{self.resumed:,} of {self.elements + len(self.left_out):,} elements"
            lines.append(f"  The results for {share} were read from the checkpoint, and not run.")
        lines += [f"  {self._line(found)}" for found in self.counterexamples[:_MOST_LINES]]
        if len(self.counterexamples) > _MOST_LINES:
            lines.append(f"  ... {len(self.counterexamples):,} counterexamples in all")
        for element in self.left_out[:_MOST_LINES]:
            lines.append(f"  {list(element.permutation)} was left out: {element.reason}")
        if len(self.left_out) > _MOST_LINES:
            lines.append(f"  ... {len(self.left_out):,} elements left out in all")
        return "\n".join(map(escaped, lines))

    def _latex_(self) -> str:
        """Return the printed report as a LaTeX array of lines of text."""

        def between_texts(match: re.Match[str]) -> str:
            letter, rank = match.groups()
            formula = f"{letter}_{{{rank}}}" if letter else _IN_MATHEMATICS[match[0]]
            return rf"}}{formula}\text{{"

        special = re.escape("".join(_IN_MATHEMATICS))
        lines = re.sub(rf"\b([WABD])_(\d+)|[{special}]", between_texts, repr(self)).split("\n")
        body = r" \\ ".join(rf"\text{{{line}}}" for line in lines)
        return rf"\begin{{array}}{{l}}{body}\end{{array}}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Report.from_dict, (self.to_dict(),)

    def to_dict(self) -> dict[str, Any]:
        r"""
        Return the report as data for JSON, as ``sage-kh verify --json`` prints it.

        EXAMPLES::

            sage: from sage_kh import *
            sage: verify_conjecture(2).to_dict()['tableaux']
            8
        """
        left_out = [element._to_dict() for element in self.left_out]
        return {
            "rank": self.rank,
            "holds": self.holds,
            "elements": self.elements,
            "tableaux": self.tableaux,
            "counterexamples": [found._to_dict() for found in self.counterexamples],
            "error_bound": self.error_bound,
            "statement": self.statement,
            "parameters": dict(self.parameters),
            "format": 3 if self.resumed else 2 if left_out else 1,
            **({"resumed": self.resumed} if self.resumed else {}),
            **({"left_out": left_out} if left_out else {}),
        }

    @staticmethod
    def from_dict(data: dict[str, Any]) -> Report:
        r"""
        Return the report that :meth:`to_dict` turned into a dictionary.

        INPUT:

        - ``data`` -- a dictionary from :meth:`to_dict`, or the parsed output of
          ``sage-kh verify --json``

        EXAMPLES::

            sage: from sage_kh import *
            sage: report = verify_conjecture(2)
            sage: Report.from_dict(report.to_dict()) == report
            True
        """
        if data.get("format") not in _FORMATS:
            raise ValueError(f"this release reads report formats 1 to 3, not {data.get('format')}")
        return Report(
            data["statement"],
            data["parameters"],
            data["elements"],
            data["tableaux"],
            [Counterexample._from_dict(found) for found in data["counterexamples"]],
            data["error_bound"],
            [LeftOut._from_dict(element) for element in data.get("left_out", [])],
            data.get("resumed", 0),
        )
