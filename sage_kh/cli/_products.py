r"""The text that the subcommands ``product`` and ``polynomial`` print.

``product`` expands a product of two functions in one of the bases `GQ`, `GP` and `G`, such as

.. MATH::

    GQ_\lambda \cdot GQ_\mu = \sum_\nu c_{\lambda\mu}^\nu\,
        \beta^{|\nu| - |\lambda| - |\mu|} GQ_\nu.

``polynomial`` gives a single or double Grothendieck polynomial. Both are homogeneous if `\beta` has
degree `-1`. So the core computes at `\beta = 1`, and the powers of `\beta` are restored here.
"""

from __future__ import annotations

import json
from argparse import Namespace
from typing import Any

from .._text import typeset
from .._text.cartan import check_rank
from .._text.data_files.rows import read_arguments
from .._text.polynomials import PrintedScalar, sum_text
from .._text.shapes import read_partition, read_shape
from ..core.functions._shifted_products import multiply_sums
from ..core.functions._stable_grothendieck import multiply_G
from ..core.permutations._shapes import Expansion, Shape, term_order
from ..core.permutations._signed import latex_form, trimmed
from ..core.polynomials._grothendieck import grothendieck


def json_terms(expansion: Expansion, degree: int) -> list[dict[str, Any]]:
    """Return the sorted terms of a homogeneous expansion of this ``degree``, as data for JSON.

    Each term has a shape, an integer coefficient, and the exponent ``sum(shape) - degree`` of beta.
    """
    return [
        {"shape": shape, "coefficient": expansion[shape], "beta": sum(shape) - degree}
        for shape in sorted(expansion, key=term_order)
    ]


def read_index(text: str, basis: str) -> Shape:
    """Return the partition that a text names. It must be strict unless the basis is ``"G"``."""
    return read_partition(text) if basis == "G" else read_shape(text)


def product(options: Namespace) -> str:
    """Return the text of a product of two basis functions, or of its coefficient at ``--shape``."""
    basis = options.basis
    latex = options.format == "latex"
    left = read_index(options.left, basis)
    right = read_index(options.right, basis)
    degree = sum(left) + sum(right)
    shape = None if options.shape is None else read_index(options.shape, basis)
    size = None if shape is None else sum(shape)
    if basis != "G":
        expansion = multiply_sums({left: 1}, {right: 1}, basis, shape, size)
    else:
        expansion = multiply_G(left, right, size)
    if shape is not None:
        expansion = {shape: expansion[shape]} if shape in expansion else {}

    if options.format == "json":
        description = {"factors": [left, right], "basis": basis}
        if shape is not None:
            description["only"] = shape
        return json.dumps({**description, "terms": json_terms(expansion, degree)})
    if shape is not None:
        return typeset.coefficient_text(expansion.get(shape, 0), sum(shape) - degree, latex)
    text = typeset.expansion_text(expansion, basis, degree, latex)
    factors = " ".join(typeset.latex_basis_element(basis, factor) for factor in (left, right))
    return f"{factors} = {text}" if latex else text


def polynomial(options: Namespace) -> str:
    """Return the text of the Grothendieck polynomial of the element that the options name.

    In types B, C and D it is a sum of GP or GQ functions with polynomial coefficients.
    """
    given = read_arguments(options.entries)
    cartan = options.type
    check_rank(given, cartan, None)
    vector = grothendieck(trimmed(given), cartan, options.double)
    degree = cartan.length(given)
    terms = {
        shape: PrintedScalar(vector[shape].to_dict(), degree - sum(shape), {})
        for shape in sorted(vector, key=term_order)
    }
    basis = cartan.basis
    if options.format == "json":
        listed = [{"shape": shape, **c.to_json()} for shape, c in terms.items()]
        description = {
            "permutation": given,
            "type": cartan,
            "double": options.double,
            "basis": basis,
        }
        return json.dumps({**description, "terms": listed})

    latex = options.format == "latex"

    def label(shape: Shape) -> str:
        if not cartan.has_signs:
            return ""  # type A has only the polynomial
        return typeset.latex_basis_element(basis, shape) if latex else f"{basis}{list(shape)}"

    text = sum_text(((label(shape), c) for shape, c in terms.items()), latex)
    return rf"\mathfrak{{G}}^{cartan}_{{{latex_form(given)}}} = {text}" if latex else text
