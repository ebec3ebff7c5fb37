"""The paper's conjectures and Hawkes's, one case at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import product
from typing import Any

from ..core._budget import Budget
from ..core.functions._expansion import by_transitions
from ..core.functions._monomial_coefficients import multipeak_monomials, target_monomials
from ..core.functions._shifted_products import multiply
from ..core.limits import LimitError
from ..core.permutations import _families
from ..core.permutations._automata import PrefixAutomaton
from ..core.permutations._cartan import B, C, Cartan
from ..core.permutations._shapes import (
    Expansion,
    Shape,
    compositions,
    partitions_up_to,
    shifted_copy,
    subshapes,
    term_order,
    trapezoid,
)
from ..core.permutations._signed import OneLine, peak_set
from ..core.permutations._word_paths import WordPaths
from ..core.tableaux._counting import by_whole_search
from ..core.tableaux._lattice import LatticePaths
from ..jobs._job import Job, Outcome, job_of_cases
from ..jobs._statement_names import QUANTUM_SIGNS
from ..jobs.reports import Counterexample, LeftOut
from ._quantum_signs import quantum_signs_job

_LARGEST_RANK = 10
_LARGEST_SIZE = 30


def differences(
    w: OneLine, conjectured: Expansion, proved: Expansion, note: str = ""
) -> list[Counterexample]:
    """A counterexample for each shape at which two expansions differ."""
    return [
        Counterexample(w, shape, conjectured.get(shape, 0), proved.get(shape, 0), note)
        for shape in sorted(conjectured.keys() | proved.keys(), key=term_order)
        if conjectured.get(shape, 0) != proved.get(shape, 0)
    ]


def _compared(w: OneLine, counts: Expansion, proved: Expansion, note: str) -> Outcome:
    """The outcome of one case, from a rule's numbers of tableaux and a proved expansion."""
    return Outcome(1, sum(counts.values()), differences(w, counts, proved, note))


def _against_tableaux(w: OneLine, proved: Expansion, note: str = "", cartan: Cartan = C) -> Outcome:
    """Compare a proved expansion with the tableaux of w."""
    return _compared(w, by_whole_search(w, cartan), proved, note)


def check_element(w: OneLine, cartan: Cartan = C) -> Outcome:
    """The main conjecture, for one element."""
    return _against_tableaux(w, by_transitions(w, cartan), "", cartan)


def check_unless_too_large(w: OneLine, cartan: Cartan) -> Outcome:
    """The same, but an element past a limit is left out and raises no error."""
    try:
        return check_element(w, cartan)
    except LimitError as error:
        return Outcome(left_out=[LeftOut(w, str(error))])


def _skew_note(outer: Shape, inner: Shape) -> str:
    """How a report names a skew shape."""
    return f"shape {list(outer)} / {list(inner)}"


def _check_skew(case: tuple[Shape, Shape], cartan: Cartan = C) -> Outcome:
    """The rule for one skew shape, which is the main conjecture for its element."""
    outer, inner = case
    w = _families.skew_element(outer, inner)
    return _against_tableaux(w, by_transitions(w, cartan), _skew_note(outer, inner), cartan)


def _check_lattice(case: tuple[Shape, Shape], cartan: Cartan) -> Outcome:
    """Hawkes's rule for one skew shape, against the transitions."""
    outer, inner = case
    w = _families.skew_element(outer, inner)
    counts = LatticePaths(outer, inner, cartan).counts_by_weight()
    return _compared(w, counts, by_transitions(w, cartan), _skew_note(outer, inner))


def _check_trapezoid(case: tuple[Shape, int, int]) -> Outcome:
    """The rule for a shape times a trapezoid, against the product by the Pieri rule."""
    left, a, b = case
    note = f"GQ{list(left)} * GQ{list(trapezoid(a, b))}"
    proved = multiply(left, trapezoid(a, b), "GQ")
    return _against_tableaux(_families.trapezoid_element(left, a, b), proved, note)


def _check_GQ_GS(case: tuple[Shape, Shape]) -> Outcome:
    """The rule for a shape times a GS function, against the product by the Pieri rule."""
    left, partition = case
    proved: Counter[Shape] = Counter()
    for right, factor in by_transitions(_families.skew_element(*shifted_copy(partition))).items():
        proved.update({shape: factor * c for shape, c in multiply(left, right, "GQ").items()})
    note = f"GQ{list(left)} * GS{list(partition)}"
    return _against_tableaux(_families.product_element(left, partition), proved, note)


def _skew_cases(size: int) -> Iterator[Any]:
    return ((outer, inner) for outer in partitions_up_to(size, True) for inner in subshapes(outer))


def _GS_cases(size: int) -> Iterator[Any]:
    return map(shifted_copy, partitions_up_to(size, False))


def _trapezoid_cases(size: int) -> Iterator[Any]:
    """Each shape with the two sides of a trapezoid, up to a total size."""
    for a, b in product(range(1, size + 1), repeat=2):
        if a <= b and a * b <= size:
            yield from ((left, a, b) for left in partitions_up_to(size - a * b, True))


def _GQ_GS_cases(size: int) -> Iterator[Any]:
    """Each strict partition with an ordinary one, up to a total size."""
    for left in partitions_up_to(size, True):
        yield from ((left, right) for right in partitions_up_to(size - sum(left), False))


BY_SIZE: dict[str, tuple[Callable[[int], Iterator[Any]], Callable[[Any], Outcome]]] = {
    "skew": (_skew_cases, _check_skew),
    "skew-GP": (_skew_cases, partial(_check_skew, cartan=B)),
    "lattice": (_skew_cases, partial(_check_lattice, cartan=C)),
    "lattice-GP": (_skew_cases, partial(_check_lattice, cartan=B)),
    "GS": (_GS_cases, _check_skew),
    "trapezoid": (_trapezoid_cases, _check_trapezoid),
    "GQ-GS": (_GQ_GS_cases, _check_GQ_GS),
}

# For each statement, the public function that gives the tableaux of one case.
_RULES = {
    "skew": "skew_rule_tableaux(outer, inner)",
    "skew-GP": "skew_GP_rule_tableaux(outer, inner)",
    "lattice": "lattice_tableaux(outer, inner)",
    "lattice-GP": "lattice_tableaux(outer, inner, basis='GP')",
    "GS": "GS_rule_tableaux(partition)",
    "trapezoid": "trapezoid_rule_tableaux(shape, a, b)",
    "GQ-GS": "GQ_GS_rule_tableaux(shape, partition)",
}

_CACHED_MULTIPEAKS = 256
_multipeak = lru_cache(maxsize=_CACHED_MULTIPEAKS)(multipeak_monomials)


def _check_words(rank: int, degree: int, index: int) -> Outcome:
    """G^C_w against the sum of K_Peak over its words with no letter twice in a row."""
    w = C.unrank(rank, index)
    automaton = PrefixAutomaton(w)
    conjectured: Counter[Shape] = Counter()
    for size in range(automaton.depth, degree + 1):
        words = WordPaths(automaton, size, repeats=False)
        for peaks, count in Counter(map(peak_set, words)).items():
            conjectured.update({a: count * c for a, c in _multipeak(peaks, size, degree).items()})
    symmetric = target_monomials(automaton, degree)
    proved = {
        exponents: symmetric.get(tuple(sorted(exponents, reverse=True)), 0)
        for size in range(automaton.depth, degree + 1)
        for exponents in compositions(size)
    }
    return Outcome(1, 0, differences(w, conjectured, proved))


def _check_two_terms(rank: int, distinct: bool, index: int) -> Outcome:
    """If F^C_w is a sum of two Q-functions, then G^C_w has one more term, with coefficient beta."""
    w = C.unrank(rank, index)
    lowest = by_transitions(w, lowest_degree=True)
    if sum(lowest.values()) != 2 or (distinct and len(lowest) == 1):
        return Outcome(1)
    proved = by_transitions(w)
    factor = "2*" if len(lowest) == 1 else ""
    note = "F = " + " + ".join(f"{factor}Q{list(shape)}" for shape in sorted(lowest))
    third = [shape for shape in proved if sum(shape) == sum(min(lowest)) + 1]
    if not third:
        return Outcome(1, 0, [Counterexample(w, (), 1, 0, f"{note}; no third shape")])
    conjectured = {**lowest, min(third, key=term_order): 1}
    return Outcome(1, 0, differences(w, conjectured, proved, note)[:1])


def statement_job(statement: str, parameters: dict[str, int]) -> Job:
    """The job that checks a named statement within its bounds."""
    if statement == QUANTUM_SIGNS:
        return quantum_signs_job(parameters["size"])
    if parameters.get("size", 0) > _LARGEST_SIZE:
        raise LimitError(
            f"the check of '{statement}' stops at size {_LARGEST_SIZE}; for one larger case, "
            f"count the tableaux of {_RULES[statement]}"
        )
    if parameters.get("rank", 0) > _LARGEST_RANK:
        raise LimitError(
            f"the check of '{statement}' stops at rank {_LARGEST_RANK}; for a sample of a larger "
            "rank, write the statement as a function, and call verify_property with a count"
        )
    if statement in BY_SIZE:
        cases, check = BY_SIZE[statement]
        return job_of_cases(statement, parameters, check, list(cases(parameters["size"])))
    rank = parameters["rank"]
    if statement == "words":
        Budget("the word identity").require(_CACHED_MULTIPEAKS * 200 * 2 ** parameters["degree"])
        check = partial(_check_words, rank, parameters["degree"])
    else:
        check = partial(_check_two_terms, rank, statement == "two-term-distinct")
    return job_of_cases(statement, parameters, check, range(C.order(rank)))
