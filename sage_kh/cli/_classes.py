"""The command that multiplies two Schubert classes."""

from __future__ import annotations

import json
from argparse import Namespace

from .._text import spaces, typeset
from .._text.polynomials import Coefficient, sum_text
from ..core.geometry import _laurent
from ..core.geometry._grassmannians import grassmannian
from ..core.geometry._products import multiply_classes
from ..core.geometry._quantum import QuantumProduct, degree_of_q, quantum_product
from ..core.geometry._scope import Scope
from ..core.geometry._subspaces import classical_group
from ..core.geometry._variety import Variety
from ..core.permutations._signed import OneLine, latex_form


def _read_space(options: Namespace) -> tuple[Variety, bool]:
    """The space, and whether its classes are named by shapes."""
    if options.space is not None and (options.type or options.rank is not None):
        raise ValueError("--space names the type and the rank, so it takes neither")
    of_shapes = options.grassmannian or options.dimension is not None
    of_shapes |= spaces.names_a_grassmannian(options.space or "")
    data = (options.type or "C", options.rank) if options.space is None else options.space
    dimensions = options.dimensions if options.dimension is None else options.dimension
    space = spaces.read_space(data, dimensions, of_shapes)
    if options.quantum:
        spaces.check_quantum_product(space, of_shapes)
    return space, of_shapes


def _read_class(text: str, space: Variety, of_shapes: bool) -> OneLine:
    if of_shapes:
        return grassmannian(space).element(spaces.read_class_shape(text, grassmannian(space)))
    w = spaces.read_point(text, classical_group(space))
    spaces.check_descents(w, space, False)
    return w


def _coefficient(
    c: _laurent.Coefficient, degree: int, space: Variety, form: str | None
) -> Coefficient:
    if isinstance(c, int):
        return Coefficient({0: c}, degree, {})
    if form == "characters":
        return Coefficient(c.times((-1) ** abs(degree)).to_dict(), None, {}, "z{1}".format)
    if form == "roots":
        polynomial = _laurent.in_roots(c, space.group)
        assert polynomial is not None  # by the theorem of Anderson, Griffeth and Miller
        return Coefficient(polynomial.to_dict(), degree, {}, lambda _, i: f"r{i - 1}")
    top, bottom = _laurent.as_fraction(c)
    return Coefficient(top.to_dict(), degree, bottom)


def _product(
    u: OneLine, v: OneLine, space: Variety, scope: Scope, options: Namespace
) -> dict[int, _laurent.Vector]:
    """The classes that go with each power of q."""
    if not options.quantum:
        return {0: multiply_classes({u: 1}, {v: 1}, space, scope, options.algorithm)}
    shapes = grassmannian(space)
    task = QuantumProduct({shapes.shape(u): 1}, {shapes.shape(v): 1}, shapes, scope)
    parts = quantum_product(task, options.algorithm)
    return {d: {shapes.element(a): c for a, c in f.items()} for d, f in parts.items()}


def classes(options: Namespace) -> str:
    (space, of_shapes), latex = _read_space(options), options.format == "latex"
    u, v = (_read_class(text, space, of_shapes) for text in (options.left, options.right))
    group, scope = classical_group(space), Scope(options.equivariant or bool(options.scalars))
    length = group.length

    def index(w: OneLine) -> tuple[int, ...]:
        return grassmannian(space).shape(w) if of_shapes else w

    def label(key: tuple[int, ...]) -> str:
        if not latex:
            return f"X{list(key)}"
        return typeset.latex_basis_element("X", key) if of_shapes else f"X_{{{latex_form(key)}}}"

    terms = []
    for d, vector in sorted(_product(u, v, space, scope, options).items()):
        degree = length(u) + length(v) - (d and d * degree_of_q(grassmannian(space)))
        for size, key, w in sorted((length(w), index(w), w) for w in vector):
            c = _coefficient(vector[w], degree - size, space, options.scalars)
            terms.append((key, c._replace(q=d)))
    if options.format == "json":
        name = "shape" if of_shapes else "permutation"
        about = {"type": group.cartan, "rank": group.rank, "equivariant": scope.has_torus}
        is_named = options.space or options.dimension or options.dimensions
        asked = {"scalars": options.scalars, "quantum": options.quantum}
        asked["space"] = is_named and spaces.space_name(space, of_shapes)
        about |= {key: value for key, value in asked.items() if value}
        listed = [{name: key, **c.to_json()} for key, c in terms]
        return json.dumps({"factors": [index(u), index(v)], **about, "terms": listed})
    text = sum_text(((label(key), c) for key, c in terms), latex)
    return f"{label(index(u))} {label(index(v))} = {text}" if latex else text
