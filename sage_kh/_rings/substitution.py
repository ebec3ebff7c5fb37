r"""Substitution of values for the variables in the scalars of an element.

A substitution is a map of rings `\phi: R \to S`. It sends `\sum c_\lambda B_\lambda` over R to
`\sum \phi(c_\lambda) B_\lambda` in the algebra over S, whose parameters, such as beta, are the
images of the old parameters. If a value is itself a function or a class, each product
`\phi(c_\lambda) B_\lambda` is multiplied out.
"""

from __future__ import annotations

from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, get_coercion_model
from sage.structure.parent import Parent

from .._text.reading import shown
from .construction import has_functions
from .scalars.maps import Images, convert, substituted
from .scalars.operations import occurring
from .scalars.towers import variable, variable_name


def read_values(in_dict: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """Return the arguments of ``subs`` as one dictionary from names of variables to values.

    INPUT:

    - ``in_dict`` -- a dictionary from variables or names to values, or None
    - ``keywords`` -- a dictionary from names to values, which takes precedence
    """
    values = dict(keywords)
    for key, value in (in_dict or {}).items():
        name = key if isinstance(key, str) else variable_name(py_scalar_to_element(key))
        if not name:
            raise ValueError(f"only a variable takes a value, and {shown(key)} is none")
        values.setdefault(name, value)
    return {name: py_scalar_to_element(value) for name, value in values.items()}


def substitute(f: Element, values: dict[str, Any]) -> Element:
    """Return ``f`` with values for some variables and parameters.

    As in Sage, a name that is neither a variable nor a parameter is ignored.

    INPUT:

    - ``f`` -- an element of an algebra of this package
    - ``values`` -- a dictionary from names to elements of rings
    """
    algebra = f.parent()
    values = algebra._with_own_names(values)
    images = {x: c for x, c in values.items() if variable(f.base_ring(), x) is not None}
    wanted = {x: c for x, c in values.items() if x in algebra._parameters and x not in images}
    if not all(isinstance(c, Element) for c in (images | wanted).values()):
        raise TypeError(f"the values must be elements of rings, not {shown(values)}")

    if any(has_functions(c.parent()) for c in images.values()):
        f = _with_functions(f, images)
    elif images:
        f = _with_scalars(f, images)
    return _with_parameters(f, wanted) if wanted else f


def _with_parameters(f: Element, wanted: Images) -> Element:
    """Return ``f`` with the ``wanted`` values for parameters, whatever their variables' names.

    This raises a ValueError if a parameter has another value already.
    """
    algebra = f.parent()
    # A ring that became classical, or lost its torus, no longer has those parameters.
    wanted = {x: c for x, c in wanted.items() if x in algebra._parameters}
    if any(has_functions(c.parent()) for c in wanted.values()):
        raise TypeError(f"a parameter of {algebra} must stay a scalar")
    images = {}
    for x, value in wanted.items():
        own = algebra._parameters[x]
        if name := variable_name(own):
            images[name] = value
        elif own != value:
            raise ValueError(f"{x} is {own} already, so it cannot become {value}")
    return _with_scalars(f, images) if images else f


def _with_scalars(f: Element, images: Images) -> Element:
    """Return ``f`` with scalar values for some variables, over a ring that has the values."""
    ring = substituted(f.base_ring(), images)
    try:
        return f._mapped(f.parent()._over(ring, images), images)
    except ArithmeticError:  # the value of a variable that was a unit may be none
        return f._mapped(f.parent()._over(ring.fraction_field(), images), images)


def _with_functions(f: Element, images: Images) -> Element:
    """Return ``f`` with values for some variables, of which some are functions or classes."""
    functions = {x: g for x, g in images.items() if has_functions(g.parent())}
    if any(functions.keys() & occurring(c) for c in f.parent()._parameters.values()):
        raise TypeError(f"a parameter of {f.parent()} must stay a scalar")
    # A function's variable leaves the scalars, which gain the function's own.
    scalars = {x: g.base_ring().zero() if x in functions else g for x, g in images.items()}
    algebra: Parent = f.parent()._over(substituted(f.base_ring(), scalars), scalars)
    target = get_coercion_model().common_parent(algebra, *functions.values())
    return target.sum(convert(c, target, images) * algebra.term(a) for a, c in f)
