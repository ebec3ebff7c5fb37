"""Monomial coefficients at beta = 1, by one transfer step for each variable."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Any, TypeVar

from .._budget import Budget, check_limits, require_entries, within_budget
from ..arithmetic._linear_combination import LinearCombination
from ..permutations._automata import Automaton, State
from ..permutations._shapes import Expansion, Shape, with_zeros
from ..tableaux._shape_automaton import ShapeAutomaton

Node = TypeVar("Node", bound=Hashable)


def _by_exponent(ways: dict[tuple[Node, int], int]) -> list[tuple[int, dict[Node, int]]]:
    """The steps that use the variable at all, grouped by rising exponent."""
    moves: dict[int, dict[Node, int]] = {}
    for (node, exponent), count in ways.items():
        if exponent:
            moves.setdefault(exponent, {})[node] = count
    return sorted(moves.items())


def transfer(
    start: Node,
    step: Callable[[Node], dict[tuple[Node, int], int]],
    degree: int,
    budget: Budget,
    variables: int | None = None,
    symmetric: bool = True,
) -> Iterator[tuple[Shape, dict[Node, int]]]:
    """Yield each exponent vector with the number of ways in which it reaches each node.

    One variable leads from a node to ``step(node)`` = {(node, exponent): ways}. The vectors
    are the partitions, or else the compositions, up to the degree.
    """
    steps: dict[Node, list[tuple[int, dict[Node, int]]]] = {}
    stack: list[tuple[Shape, dict[Node, int]]] = [((), {start: 1})]
    entries = 0  # the steps that are stored, and the vectors that the caller has been given
    while stack:
        exponents, ways = stack.pop()
        entries += 1
        yield exponents, ways
        most = degree - sum(exponents)
        if symmetric and exponents:
            most = min(most, exponents[-1])
        if not most or len(exponents) == variables:
            continue
        extended: dict[int, LinearCombination[Node]] = defaultdict(LinearCombination)
        with budget:
            for node, count in ways.items():
                if node not in steps:
                    steps[node] = _by_exponent(step(node))
                    entries += sum(len(moves) for _, moves in steps[node])
                check_limits(entries)
                for exponent, moves in steps[node]:
                    if exponent > most:
                        break
                    extended[exponent].add_multiple(moves, count)
        stack.extend(((*exponents, exponent), counts) for exponent, counts in extended.items())


def automaton_transfer(
    automaton: Automaton, degree: int, negative_zero: bool, variables: int | None = None
) -> Iterator[tuple[Shape, dict[State, int]]]:
    """Multiply out the factors (1 + x u_i), for i falling to 0 and then rising, for each x."""

    def step(first: State) -> dict[tuple[State, int], int]:
        """The ways in which one variable leads from a state to each other, by its exponent."""
        most = degree - automaton.depth + automaton.distance[first]
        total: Counter[tuple[State, int]] = Counter()
        # Factor 2i is u_i on the way up, and factor -2i - 1 is u_i on the way down.
        layer: dict[tuple[State, Any], int] = {(first, None): 1}
        for exponent in range(most + 1):
            following: Counter[tuple[State, Any]] = Counter()
            for (state, last), count in layer.items():
                total[state, exponent] += count
                check_limits(len(following) + len(total))
                if exponent == most:
                    continue
                for letter, after in automaton.moves(state).items():
                    for factor in (-2 * letter - 1, 2 * letter):
                        if (last is None or factor > last) and (factor != -1 or negative_zero):
                            following[after, factor] += count
            layer = following
            if not layer:
                break
        return total

    return transfer(automaton.start, step, degree, automaton.budget, variables)


def target_monomials(automaton: Automaton, degree: int) -> Expansion:
    """The monomial coefficients of the function of an automaton's words."""
    vectors, target = automaton_transfer(automaton, degree, True), automaton.target
    with automaton.budget:
        return {exponents: ways[target] for exponents, ways in vectors if target in ways}


def _at_shapes(
    vectors: Iterator[tuple[Shape, dict[State, int]]], shape_of: dict[State, Shape]
) -> Iterator[tuple[Shape, Expansion]]:
    """Yield each exponent vector of ``transfer`` with its coefficients at the wanted shapes."""
    for exponents, ways in vectors:
        found = {shape_of[state]: count for state, count in ways.items() if state in shape_of}
        if found:
            yield exponents, found


def _padded_shapes(shapes: list[Shape]) -> tuple[dict[State, Shape], State]:
    """Return {shape padded with zeros to a common height: shape}, and the union of the shapes."""
    height = max(map(len, shapes), default=0)
    shape_of = {with_zeros(shape, height): shape for shape in shapes}
    return shape_of, tuple(map(max, zip(*shape_of)))


def shape_monomials(
    shapes: list[Shape], basis: str, degree: int, variables: int | None = None
) -> Iterator[tuple[Shape, Expansion]]:
    """Yield each partition with its coefficient in GQ or GP of each of the shapes."""
    shape_of, union = _padded_shapes(shapes)
    vectors = automaton_transfer(ShapeAutomaton(union), degree, basis == "GQ", variables)
    return _at_shapes(vectors, shape_of)


def branching_monomials(
    shapes: list[Shape],
    step: Callable[[Shape, Shape], dict[tuple[Shape, int], int]],
    degree: int,
    variables: int | None = None,
) -> Iterator[tuple[Shape, Expansion]]:
    """The same for any basis, where one variable takes ``step(shape, a shape around all)``."""
    shape_of, union = _padded_shapes(shapes)
    empty, budget = (0,) * len(union), Budget("the monomials")
    vectors = transfer(empty, lambda inner: step(inner, union), degree, budget, variables)
    return _at_shapes(vectors, shape_of)


@within_budget("the multipeak function")
def multipeak_monomials(peaks: tuple[int, ...], size: int, degree: int) -> Expansion:
    """The coefficients of a multipeak function on the monomial quasisymmetric functions."""

    def spread(opened: int, primed: bool) -> Iterator[tuple[int, int]]:
        """Put one letter in a run of the sets; yield the sets then in use, and its copies."""
        yield opened, 0
        for first in range(max(opened, 1), min(opened + 1, size) + 1):
            for last in range(first, size + 1):
                yield last, last - first + 1
                if (last in peaks) != primed:
                    break

    def step(opened: int) -> dict[tuple[int, int], int]:
        return Counter(
            (end, primes + plain)
            for middle, primes in spread(opened, True)
            for end, plain in spread(middle, False)
        )

    if size > degree:
        return {}
    require_entries(2**degree, degree)
    vectors = transfer(0, step, degree, Budget("the multipeak function"), symmetric=False)
    return {exponents: ways[size] for exponents, ways in vectors if size in ways}
