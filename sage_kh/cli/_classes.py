r"""The text that the subcommand ``classes`` prints: a product of two Schubert classes.

The product is taken in the ordinary, equivariant or quantum K-theory of a flag variety:

.. MATH::

    X_u X_v = \sum_{w, d} c_{u,v}^{w,d}\, q^d X_w,

where only `d = 0` occurs unless the product is quantum. The coefficient `c_{u,v}^{w,d}` is
homogeneous of degree `\ell(u) + \ell(v) - \ell(w) - \deg q^d`, where `\beta` has degree `-1`. The
core omits the powers of `\beta`, and they are restored here from that degree.
"""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from .._text import typeset
from .._text.classes import read_class, read_class_shape
from .._text.degrees import quantum_names
from .._text.polynomials import PrintedScalar, sum_text
from .._text.spaces import Space, names_a_grassmannian, read_space
from ..core.arithmetic import _coefficients
from ..core.geometry.products._multiply_classes import multiply_classes
from ..core.geometry.quantum._quantum_product import quantum_product
from ..core.geometry.quantum._quantum_task import QuantumProduct
from ..core.geometry.varieties._curve_degrees import degrees_of
from ..core.geometry.varieties._grassmannians import grassmannian
from ..core.geometry.varieties._scope import Scope
from ..core.geometry.varieties._subspaces import classical_group, is_classical
from ..core.permutations._signed import latex_form
from ..core.weyl._root_coordinates import in_roots
from ..core.weyl._weyl_group import Element, WeylGroup

_PrintedIndex = tuple[int, ...]  # a class as it prints: a shape, a one-line form or a word


def _read_space(options: Namespace) -> Space:
    """Return the flag variety that the options name, by ``--space`` or by a type and a rank."""
    if options.space is not None and (options.type or options.rank is not None):
        raise ValueError("--space names the type and the rank, so it takes neither")
    of_shapes = options.grassmannian or options.dimension is not None
    of_shapes |= names_a_grassmannian(options.space or "")
    data = (options.type or "C", options.rank) if options.space is None else options.space
    dimensions = options.dimensions if options.dimension is None else options.dimension
    return read_space(data, dimensions, options.nodes, of_shapes)


def _read_class(text: str, space: Space) -> Element:
    """Return the Weyl group element that indexes the Schubert class that a text names."""
    if space.of_shapes:
        shape = read_class_shape(text, space)
        return grassmannian(space.variety).element(shape)
    return read_class(text, space)


def _printed_index(w: Element, space: Space) -> _PrintedIndex:
    """Return the shape of ``w`` if shapes index the classes of the space, or else ``w``."""
    return grassmannian(space.variety).shape(w) if space.of_shapes else w


def _label(key: _PrintedIndex, space: Space, latex: bool) -> str:
    """Return the name of the Schubert class with this printed index, as text or as LaTeX."""
    if not latex:
        return f"X{list(key)}"
    if space.of_shapes:
        return typeset.latex_basis_element("X", key)
    return f"X_{{{latex_form(key) if is_classical(space.variety) else typeset.latex_word(key)}}}"


def _printed_coefficient(
    c: _coefficients.Coefficient, degree: int, group: WeylGroup, form: str | None
) -> PrintedScalar:
    """Return a structure constant of this ``degree``, ready to print.

    The ``form`` chooses the variables of an equivariant constant: z1, z2, ... for ``"characters"``,
    one variable for each simple root for ``"roots"``, and b1, b2, ... for None.
    """
    if isinstance(c, int):
        return PrintedScalar({0: c}, degree, {})
    if form == "characters":
        return PrintedScalar(c.times((-1) ** abs(degree)).to_dict(), None, {}, "z{1}".format)
    if form == "roots":
        polynomial, before = in_roots(c, group), group.first_root_number - 1
        assert polynomial is not None  # by the theorem of Anderson, Griffeth and Miller
        return PrintedScalar(polynomial.to_dict(), degree, {}, lambda _, i: f"r{before + i}")
    top, bottom = _coefficients.as_fraction(c)
    return PrintedScalar(top.to_dict(), degree, bottom)


def _parts_by_q_degree(
    u: Element, v: Element, space: Space, scope: Scope, options: Namespace
) -> Iterator[tuple[dict[str, int], int, _coefficients.Vector]]:
    """Yield the part of the product of the classes u and v at each monomial in the q variables.

    A part is a triple of the exponents by variable, the degree of the monomial, and its coefficient
    as a dictionary from elements to scalars. The degrees increase. An ordinary product has one
    part.
    """
    if not options.quantum:
        yield {}, 0, multiply_classes({u: 1}, {v: 1}, space.variety, scope, options.algorithm)
        return
    names = quantum_names(space)
    degrees = degrees_of(space.variety)
    task = QuantumProduct({u: 1}, {v: 1}, space.variety, scope)
    parts = quantum_product(task, options.algorithm)
    for d in sorted(parts, key=lambda d: (degrees.weight(d), d)):
        powers = {name: power for name, power in zip(names, degrees.entries(d)) if power}
        yield powers, degrees.weight(d), parts[d]


def _terms(
    u: Element, v: Element, space: Space, scope: Scope, options: Namespace
) -> Iterator[tuple[_PrintedIndex, PrintedScalar]]:
    """Yield the printed index and the coefficient of each term of the product of the classes u, v.

    The terms are sorted by their monomial in the q variables, then by length, and then by index.
    """
    group = space.variety.group
    for powers, weight, vector in _parts_by_q_degree(u, v, space, scope, options):
        degree = group.length(u) + group.length(v) - weight
        for length, key, w in sorted(
            (group.length(w), _printed_index(w, space), w) for w in vector
        ):
            coefficient = _printed_coefficient(vector[w], degree - length, group, options.scalars)
            yield key, coefficient._replace(q=powers)


def _ring_description(space: Space, scope: Scope, options: Namespace) -> dict[str, Any]:
    """Return the entries of the JSON output that describe the ring.

    The entries ``scalars``, ``quantum`` and ``space`` appear only if an option asks for them.
    """
    group = space.variety.group
    name = classical_group(space.variety).cartan if is_classical(space.variety) else group.name
    is_named = options.space or options.dimension or options.dimensions or options.nodes
    asked = {"scalars": options.scalars, "quantum": options.quantum}
    asked["space"] = is_named and space.name
    description = {"type": name, "rank": group.rank, "equivariant": scope.has_torus}
    return description | {key: value for key, value in asked.items() if value}


def classes(options: Namespace) -> str:
    """Return the text of the product of the two Schubert classes that the options name."""
    space, latex = _read_space(options), options.format == "latex"
    scope = Scope(has_torus=options.equivariant or bool(options.scalars))
    u, v = (_read_class(text, space) for text in (options.left, options.right))
    factors = [_printed_index(u, space), _printed_index(v, space)]
    terms = _terms(u, v, space, scope, options)
    if options.format == "json":
        element = "permutation" if is_classical(space.variety) else "word"
        listed = [{"shape" if space.of_shapes else element: key, **c.to_json()} for key, c in terms]
        return json.dumps(
            {"factors": factors, **_ring_description(space, scope, options), "terms": listed}
        )
    text = sum_text(((_label(key, space, latex), c) for key, c in terms), latex)
    if not latex:
        return text
    return f"{' '.join(_label(key, space, latex) for key in factors)} = {text}"
